// The one answer to "what kind of file is this?". A new kind is a folder beside this file, and a line here.
// A binary one also needs a line in textconv.ts, and one that can be merged a line in merge/merge.ts.
import { InputError } from "../errors.js";
import type { KindOfFile, TomlForm } from "./file-kind.js";
import { JSON_FILE } from "./json/kind.js";
import { folderOf } from "./paths.js";
import { SAVE_FILE } from "./save/kind.js";
import type { Sheet } from "./sheet.js";
import type { StringEdit } from "./string-edit.js";
import { STRINGS_FILE } from "./strings/kind.js";
import { hasTableName, isTablePath, isText, TABLE_FILE } from "./table/kind.js";
import { TBL_FILE } from "./tbl/kind.js";
import { TABLE_TOML } from "./toml/form.js";
import type { Table } from "./table/table.js";

/** The first that fits a file counts. */
export const FILE_KINDS = {
  table: TABLE_FILE,
  strings: STRINGS_FILE,
  tbl: TBL_FILE,
  json: JSON_FILE,
  save: SAVE_FILE,
} satisfies Record<string, KindOfFile>;

export type FileKind = keyof typeof FILE_KINDS;
export type Format = Exclude<FileKind, "save">;

const KINDS = Object.keys(FILE_KINDS) as FileKind[];
const FORMATS = KINDS.filter((kind): kind is Format => FILE_KINDS[kind].holds !== undefined);

/** What the game takes a path for. Undefined for a file that is not the game's, such as a README or a tool's config. */
export const kindOf = (path: string): FileKind | undefined => KINDS.find((kind) => FILE_KINDS[kind].isAt(path));

/** Whether a change to this file can change the mod. */
export const isGameData = (path: string): boolean => FORMATS.some((format) => FILE_KINDS[format].isAt(path));

/** Whether the file is the game's, and has rows or strings that other files can refer to. */
export function holdsRows(path: string): boolean {
  const kind = kindOf(path);
  return kind !== undefined && FILE_KINDS[kind].readSheet !== undefined;
}

/** Where no `excel` folder has tables, they may lie loose, as when that folder itself is given. */
export function looseTableFolders(paths: readonly string[]): string[] {
  return paths.some(isTablePath) ? [] : [...new Set(paths.filter(hasTableName).map(folderOf))];
}

/** `kindOf` for a whole mod, whose other files tell a loose table of its own from a note that is named like a table. */
export function kindsAmong(paths: readonly string[]): Map<string, FileKind> {
  const loose = new Set(looseTableFolders(paths));
  const kinds = new Map<string, FileKind>();
  for (const path of paths) {
    const kind = !isText(path) ? kindOf(path) : isTablePath(path) || loose.has(folderOf(path)) ? "table" : undefined;
    if (kind) kinds.set(path, kind);
  }
  return kinds;
}

/** How to read a file that git or a person hands over, wherever it lies. Outside the game's folders, content decides. */
export function formatOf(path: string, versions: readonly (Uint8Array | undefined)[]): Format {
  return (
    FORMATS.find((format) => FILE_KINDS[format].isAt(path.replaceAll("\\", "/"))) ??
    FORMATS.find((format) => FILE_KINDS[format].recognizes?.(path, versions)) ??
    "table"
  );
}

/** Whether the file has no lines, so that neither conflict markers nor a line merge may touch it. */
export const isBinaryFormat = (path: string): boolean => FILE_KINDS[formatOf(path, [])].isBinary === true;

/** One version of a string file may have lost what it is recognised by. */
function kindWithRows(path: string, bytes: Uint8Array): KindOfFile {
  const kind = FILE_KINDS[formatOf(path, [bytes])];
  return kind.readSheet ? kind : STRINGS_FILE;
}

/** `lines` is the same file from `parseTable`, if at hand. Throws if it is neither a table nor a string file. */
export const readSheet = (path: string, bytes: Uint8Array, lines?: Table): Sheet =>
  kindWithRows(path, bytes).readSheet!(bytes, path, lines);

/** A string file of any kind after the edits. What they do not name keeps its bytes. */
export function editStrings(path: string, bytes: Uint8Array, edits: readonly StringEdit[]): Uint8Array {
  const edit = kindWithRows(path, bytes).editStrings;
  if (!edit) throw new InputError("this is no string file", { file: path });
  return edit(bytes, edits, path);
}

export const TOML_FORMS: readonly TomlForm[] = FORMATS.flatMap((format) => FILE_KINDS[format].toml ?? []);

/** What a TOML text compiles to. */
export const formOfToml = (text: string): TomlForm => TOML_FORMS.find(({ isToml }) => isToml?.(text)) ?? TABLE_TOML;
