import { InputError } from "../../errors.js";
import { MARKERS_LEFT } from "../../formats/conflict-markers.js";
import type { FileOutline } from "../../formats/file-kind.js";
import { parseJson } from "../../formats/json/parse.js";
import { FILE_KINDS, formatOf, type Format } from "../../formats/kind.js";
import { mayHoldAny } from "../../formats/strings/skim.js";
import { parseStringFile, type StringFile } from "../../formats/strings/string-file.js";
import { decodeText } from "../../formats/table/encoding.js";
import { whyNotATable, type NotATable } from "../../formats/table/recognize.js";
import { parseTable } from "../../formats/table/table.js";
import { GRAPHICS_INDEXES } from "../../game/schema/graphics.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
import { GameTable } from "../table/game-table.js";
import type { WorkspaceFile } from "./workspace.js";

/** Each is a search through the file. Beyond this many, parsing it is as quick. */
const MOST_SOUGHT = 8;

/** Why a file is of no use to the game. */
export interface Unreadable {
  kind: NotATable["kind"] | "invalid" | "quoted";
  line: number | undefined;
  reason: string;
}

/** What a file turned out to hold. */
export interface Content extends FileOutline {
  unreadable?: Unreadable;
  table?: GameTable;
  /** Of a graphics index: what stands behind each key. */
  values?: readonly unknown[];
}

/** One version of a file, parsed at most once however many trees have it. */
export class ModFile {
  readonly kind: Format;
  /** For people. */
  readonly path: string;
  /** Equal ids mean equal content. */
  readonly id: string;
  /** The same table in another folder, which is parsed in its place. */
  twin: ModFile | undefined;
  private parsed: Content | undefined;
  private wholeStrings: StringFile | undefined;

  constructor(
    /** The same in every state of the mod: a table's name, or such as "strings/ui.json". */
    readonly name: string,
    readonly origin: WorkspaceFile,
  ) {
    const { source } = origin.owner;
    this.kind = name.includes("/") ? formatOf(name, []) : "table";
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
      return mayHoldAny(this.origin.read(), texts);
    } catch {
      // Parsing it will say what is wrong.
      return true;
    }
  }

  /** Whether it was asked for, and only its Git LFS pointer could be had. */
  get isLeftInLfs(): boolean {
    return this.parsed?.unreadable?.kind === "lfs-pointer";
  }

  /** Why it cannot be read, if it cannot. */
  get error(): InputError | undefined {
    const { unreadable } = this.content;
    return unreadable && new InputError(unreadable.reason, { file: this.path, line: unreadable.line });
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
      return contentOf(this.origin.read(), this);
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

function contentOf(bytes: Uint8Array, { kind, name, path }: ModFile): Content {
  if (kind === "table") {
    const table = parseTable(bytes, path);
    const unreadable = whyNotATable(table) ?? whyQuoted(table.columns);
    return unreadable ? { unreadable } : { table: new GameTable(name, path, table) };
  }
  if (!GRAPHICS_INDEXES.some((index) => index.path === name)) return FILE_KINDS[kind].outline?.(bytes, path) ?? {};
  // One object, or a list of objects with one key each.
  const objects = [parseJson(decodeText(bytes).text, path)].flat().map((entry) => entry ?? {});
  return { keys: objects.flatMap(Object.keys), values: objects.flatMap(Object.values) };
}

function whyQuoted(columns: readonly string[]): Unreadable | undefined {
  const named = columns.filter(Boolean);
  if (named.filter((column) => /^".*"$/.test(column)).length * 2 <= named.length) return undefined;
  const reason = `the column names are in quotes, as in ${named.find((column) => column.startsWith('"'))}, so the game finds none of them; save the table again without "Quote all text cells"`;
  return { kind: "quoted", line: 1, reason };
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
