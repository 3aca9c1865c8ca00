import { groupBy } from "../align/matching.js";
import { InputError } from "../errors.js";
import { MARKERS_LEFT } from "../formats/conflict-markers.js";
import { GameTable } from "../game/game-table.js";
import { remember } from "../game/remember.js";
import { GRAPHICS_INDEXES } from "../game/schema/graphics.js";
import { borrow } from "../game/source.js";
import type { WorkspaceFile } from "../game/workspace.js";
import { checkFileSize } from "../limits.js";
import { parseJson } from "../formats/strings/json.js";
import { mayHoldAny, skimStrings, type Outline, type SkimmedStrings } from "../formats/strings/skim.js";
import { parseStringFile, type StringEntry, type StringFile } from "../formats/strings/string-file.js";
import { parseTbl } from "../formats/strings/tbl.js";
import { decodeText } from "../formats/table/encoding.js";
import { whyNotATable, type NotATable } from "../formats/table/recognize.js";
import { parseTable } from "../formats/table/table.js";

/** Each is a search through the file. Beyond this many, parsing it is as quick. */
const MOST_SOUGHT = 8;

/** Why a file is of no use to the game. */
export interface Unreadable {
  kind: NotATable["kind"] | "invalid" | "quoted";
  line: number | undefined;
  reason: string;
}

/** What a file turned out to hold. */
export interface Content {
  unreadable?: Unreadable;
  table?: GameTable;
  /** Those that a string file or graphics index defines, in order. */
  keys?: readonly string[];
  /** Of a JSON string table, beside its keys. */
  ids?: readonly string[];
  /** Of a graphics index: what stands behind each key. */
  values?: readonly unknown[];
  /** Of a JSON string table that is known to be in UTF-8, and regular. */
  skimmed?: SkimmedStrings;
}

/** One version of a file, parsed at most once however many trees have it. */
export class ModFile {
  readonly kind: "table" | "strings" | "tbl" | "graphics" | "json";
  /** For people. */
  readonly path: string;
  /** Equal ids mean equal content. */
  readonly id: string;
  /** The same table in another folder, which is parsed in its place. */
  twin: ModFile | undefined;
  private parsed: Content | undefined;
  private wholeStrings: StringFile | undefined;

  constructor(
    /** See `Place.file`. */
    readonly name: string,
    readonly origin: WorkspaceFile,
  ) {
    const { source } = origin.owner;
    this.kind = roleOf(name);
    this.path = (source.shownAs ?? "") + origin.path;
    this.id = source.contentId?.(origin.path) ?? this.path;
  }

  get content(): Content {
    return (this.parsed ??= this.parse());
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  /** False if its bytes show that it has none of these ids or keys, which is far quicker than parsing it. */
  mayHold(texts: readonly string[]): boolean {
    if (this.isParsed || this.kind !== "strings" || texts.length > MOST_SOUGHT) return true;
    try {
      return mayHoldAny(borrow(this.origin.owner.source, this.origin.path), texts);
    } catch {
      // Parsing it will say what is wrong.
      return true;
    }
  }

  /** Whether it was asked for, and only its Git LFS pointer could be had. */
  get isLeftInLfs(): boolean {
    return this.parsed?.unreadable?.kind === "lfs-pointer";
  }

  get table(): GameTable | undefined {
    return this.content.table;
  }

  /** A JSON string table with all its texts, which few checks need. */
  get strings(): StringFile | undefined {
    if (this.kind !== "strings" || this.content.unreadable) return undefined;
    return (this.wholeStrings ??= parseStringFile(this.origin.read(), this.path));
  }

  private parse(): Content {
    const shared = this.twin?.table?.table;
    if (shared) return { table: new GameTable(this.name, this.path, shared) };
    try {
      return PARSERS[this.kind](borrow(this.origin.owner.source, this.origin.path), this);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kind = kindOfFailure(error.reason);
      return { unreadable: { kind, line: error.place.line, reason: error.reason } };
    }
  }
}

function kindOfFailure(reason: string): Unreadable["kind"] {
  if (reason === MARKERS_LEFT) return "conflict-markers";
  return reason.includes("Git LFS") ? "lfs-pointer" : "invalid";
}

/** Which rules read a file that the workspace has under this name. */
function roleOf(name: string): ModFile["kind"] {
  if (!name.includes("/")) return "table";
  if (name.endsWith(".tbl")) return "tbl";
  if (name.startsWith("strings/")) return "strings";
  return GRAPHICS_INDEXES.some(({ path }) => path === name) ? "graphics" : "json";
}

const PARSERS: Record<ModFile["kind"], (bytes: Uint8Array, file: ModFile) => Content> = {
  table(bytes, { name, path }) {
    const table = parseTable(bytes, path);
    const unreadable = whyNotATable(table) ?? whyQuoted(table.columns);
    return unreadable ? { unreadable } : { table: new GameTable(name, path, table) };
  },
  strings(bytes, { path }) {
    checkFileSize(bytes.length, path);
    const skimmed = skimStrings(bytes);
    return skimmed
      ? { keys: skimmed.keys, ids: skimmed.ids, skimmed }
      : outlineOf(parseStringFile(bytes, path).entries);
  },
  tbl: (bytes, { path }) => ({ keys: parseTbl(bytes, path).map(({ key }) => key) }),
  // One object, or a list of objects with one key each.
  graphics(bytes, { path }) {
    const objects = [parseJson(decodeText(bytes).text, path)].flat().map((entry) => entry ?? {});
    return { keys: objects.flatMap(Object.keys), values: objects.flatMap(Object.values) };
  },
  json(bytes, { path }) {
    checkFileSize(bytes.length, path);
    const { text } = decodeText(bytes);
    // An empty file is how a mod blanks one of the game's out.
    if (text.trim() !== "") parseJson(text, path);
    return {};
  },
};

function whyQuoted(columns: readonly string[]): Unreadable | undefined {
  const named = columns.filter(Boolean);
  if (named.filter((column) => /^".*"$/.test(column)).length * 2 <= named.length) return undefined;
  const reason = `the column names are in quotes, as in ${named.find((column) => column.startsWith('"'))}, so the game finds none of them; save the table again without "Quote all text cells"`;
  return { kind: "quoted", line: 1, reason };
}

function outlineOf(entries: readonly StringEntry[]): Outline {
  return { keys: entries.map(({ Key }) => String(Key ?? "")), ids: entries.map(({ id }) => String(id ?? "")) };
}

/** Hands out one `ModFile` for each path and content. */
export class FileCache {
  private readonly files = new Map<string, ModFile>();
  private readonly firstByContent = new Map<string, ModFile>();

  open(name: string, origin: WorkspaceFile): ModFile {
    const file = new ModFile(name, origin);
    const key = `${file.id} ${file.path}`;
    return remember(this.files, key, () => {
      const first = remember(this.firstByContent, file.id, () => file);
      if (first !== file && first.kind === "table" && file.kind === "table") file.twin = first;
      return file;
    });
  }

  leftInLfs(): string[] {
    return [...new Set([...this.files.values()].filter((file) => file.isLeftInLfs).map(({ path }) => path))];
  }
}

/** Fetches the files' bytes with one request, even where they are of several commits. */
export function preload(files: readonly ModFile[]): void {
  const bySource = groupBy(files, (file) => file.origin.owner.source);
  for (const [source, own] of bySource)
    source.preload?.(
      own.map(({ origin }) => origin.path),
      true,
    );
  for (const source of bySource.keys()) source.preload?.([]);
}
