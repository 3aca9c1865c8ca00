import { InputError } from "../../errors.js";
import { checkFileSize } from "../../limits.js";
import { parseJson } from "../json/parse.js";
import { decodeText, type DecodedText } from "../table/encoding.js";
import type { Grid } from "../table/table.js";

/** Normally `id`, `Key` and one text per language; a hand-edited file may hold anything. */
export type StringEntry = Readonly<Record<string, unknown>>;

/** A JSON string table of Resurrected. `layoutOf` finds where its entries stand in the text. */
export interface StringFile extends DecodedText {
  entries: StringEntry[];
}

export function parseStringFile(bytes: Uint8Array, file?: string): StringFile {
  checkFileSize(bytes.length, file);
  const decoded = decodeText(bytes);
  const entries = parseJson(decoded.text, file);
  if (!Array.isArray(entries)) throw new InputError("a string table must be a JSON list of entries", { file, line: 1 });
  const odd = entries.findIndex((entry) => typeof entry !== "object" || entry === null || Array.isArray(entry));
  if (odd >= 0) throw new InputError(`entry ${odd + 1} of the string table is not a { ... } object`, { file });
  return { ...decoded, entries };
}

/** Every member name that the entries use, in order of first use. */
export function memberNamesOf(entries: readonly StringEntry[]): string[] {
  const names = new Set<string>();
  for (const entry of entries) for (const name in entry) names.add(name);
  return [...names];
}

/** One row per entry. A cell is its value as JSON, which holds no tab; an absent member is "". */
export function stringsAsGrid(entries: readonly StringEntry[], columns: string[] = memberNamesOf(entries)): Grid {
  const cell = (entry: StringEntry, name: string): string =>
    Object.hasOwn(entry, name) ? JSON.stringify(entry[name]) : "";
  return { columns, rows: entries.map((entry) => columns.map((name) => cell(entry, name)).join("\t")) };
}
