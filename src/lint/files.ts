import { InputError } from "../errors.js";
import { GameTable } from "../game/game-table.js";
import type { WorkspaceFile } from "../game/workspace.js";
import { parseJson } from "../strings/json.js";
import { parseStringFile, type StringFile } from "../strings/string-file.js";
import { parseTbl } from "../strings/tbl.js";
import { decodeText } from "../table/encoding.js";
import { whyNotATable, type NotATable } from "../table/recognize.js";
import { parseTable } from "../table/table.js";

/** Why a file is of no use to the game. */
export interface Unreadable {
  kind: NotATable["kind"] | "invalid";
  line: number | undefined;
  reason: string;
}

/** One version of a file, parsed at most once however many trees have it. */
export class ModFile {
  /** For people. */
  readonly path: string;
  /** Equal ids mean equal content. */
  readonly id: string;
  private parsed: { content?: unknown; unreadable?: Unreadable } | undefined;

  constructor(
    /** See `Place.file`. */
    readonly name: string,
    readonly origin: WorkspaceFile,
  ) {
    const { source } = origin.owner;
    this.path = (source.shownAs ?? "") + origin.path;
    this.id = source.contentId?.(origin.path) ?? this.path;
  }

  get kind(): "table" | "strings" | "tbl" | "graphics" {
    if (!this.name.includes("/")) return "table";
    if (this.name.endsWith(".tbl")) return "tbl";
    return this.name.startsWith("strings/") ? "strings" : "graphics";
  }

  get unreadable(): Unreadable | undefined {
    return this.parse().unreadable;
  }

  get table(): GameTable | undefined {
    return this.kind === "table" ? (this.parse().content as GameTable | undefined) : undefined;
  }

  get strings(): StringFile | undefined {
    return this.kind === "strings" ? (this.parse().content as StringFile | undefined) : undefined;
  }

  /** The keys that a string file or graphics index defines. */
  get keys(): string[] | undefined {
    if (this.kind === "strings") return this.strings?.entries.map((entry) => String(entry["Key"] ?? ""));
    return this.kind === "table" ? undefined : (this.parse().content as string[] | undefined);
  }

  private parse(): NonNullable<ModFile["parsed"]> {
    if (this.parsed) return this.parsed;
    try {
      this.parsed = this.kind === "table" ? this.parseTable() : { content: this.parseOther() };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const kind = error.reason.includes("conflict markers") ? "conflict-markers" : "invalid";
      this.parsed = { unreadable: { kind, line: error.place.line, reason: error.reason } };
    }
    return this.parsed;
  }

  private parseTable(): NonNullable<ModFile["parsed"]> {
    const table = parseTable(this.origin.read(), this.path);
    const unreadable = whyNotATable(table);
    return unreadable ? { unreadable } : { content: new GameTable(this.name, this.path, table) };
  }

  private parseOther(): StringFile | string[] {
    const bytes = this.origin.read();
    if (this.kind === "strings") return parseStringFile(bytes, this.path);
    if (this.kind === "tbl") return parseTbl(bytes, this.path).map(({ key }) => key);
    // An index is one object, or a list of objects with one key each.
    return [parseJson(decodeText(bytes).text, this.path)].flat().flatMap((entry) => Object.keys(entry ?? {}));
  }
}

/** Hands out one `ModFile` for each path and content. */
export class FileCache {
  private readonly files = new Map<string, ModFile>();

  open(name: string, origin: WorkspaceFile): ModFile {
    const file = new ModFile(name, origin);
    const key = `${file.id} ${file.path}`;
    if (!this.files.has(key)) this.files.set(key, file);
    return this.files.get(key)!;
  }
}

/** Fetches the files' bytes with one request to each source. */
export function preload(files: readonly ModFile[]): void {
  for (const source of new Set(files.map((file) => file.origin.owner.source))) {
    source.preload?.(files.filter((file) => file.origin.owner.source === source).map((file) => file.origin.path));
  }
}
