import { keyReader, rowLabel, type Identity } from "../../align/identity.js";
import { InputError } from "../../errors.js";
import type { Sheet } from "../../formats/sheet.js";
import { columnIndex } from "../../formats/table/cells.js";
import { placeOf } from "../sheet.js";

const MOST_LISTED = 10;

export function keysOf(sheet: Sheet, identity: Identity): string[] {
  return sheet.rows.map(keyReader(identity.key.map((name) => columnIndex(sheet.columns, name))));
}

export const labelsOf = (sheet: Sheet, identity: Identity): string[] =>
  sheet.rows.map((_, row) => rowLabel(sheet, identity, row));

/** The rows that a person could mean: by name or key, in that letter case if any has it. */
export function rowsNamed(sheet: Sheet, identity: Identity, name: string): number[] {
  if (name === "") return [];
  const [labels, keys] = [labelsOf(sheet, identity), keysOf(sheet, identity).map((key) => key.replaceAll("\t", " "))];
  const rowsWhere = (test: (text: string) => boolean): number[] =>
    [...sheet.rows.keys()].filter((row) => test(labels[row]!) || test(keys[row]!));
  const [exact, lowerCase] = [rowsWhere((text) => text === name), name.toLowerCase()];
  return exact.length > 0 ? exact : rowsWhere((text) => text.toLowerCase() === lowerCase);
}

/** The one row that a user's word names, if any does. "line:70" names a row by its place. */
export function chooseRow(sheet: Sheet, identity: Identity, name: string | number, file: string): number | undefined {
  if (typeof name === "number") return name in sheet.rows ? name : undefined;
  const rows = rowsNamed(sheet, identity, name);
  if (rows.length > 1) {
    const choices = rows.slice(0, MOST_LISTED).map((row) => placeOf(sheet, row).replace(" ", ":"));
    const more = rows.length > MOST_LISTED ? ", ..." : "";
    throw new InputError(`${rows.length} rows are called "${name}"; ask for one of ${choices.join(", ")}${more}`, {
      file,
    });
  }
  const line = /^(?:line|entry):(\d+)$/.exec(name)?.[1];
  if (rows.length === 1 || line === undefined) return rows[0];
  const row = sheet.rows.findIndex((_, index) => sheet.lineOf(index) === Number(line));
  if (row < 0) throw new InputError(`no row starts at ${sheet.unit} ${line} in the last commit`, { file });
  return row;
}
