import { identityOf, STRING_IDENTITY, type Identity } from "../align/identity.js";
import type { Sheet } from "../formats/sheet.js";

/** `[keys]` of d2git.toml. */
export type ConfiguredKeys = ReadonlyMap<string, readonly string[]>;

/** Stands in for the absent side of a new or removed file. */
export const withoutRows = ({ kind, unit, columns, lineOf }: Sheet): Sheet => ({
  kind,
  unit,
  columns,
  lineOf,
  rows: [],
});

export function identityOfSheets(path: string, sheets: readonly Sheet[], keys?: ConfiguredKeys): Identity {
  return sheets[0]!.kind === "strings" ? STRING_IDENTITY : identityOf(path, sheets, keys);
}

/** "line 70". */
export const placeOf = (sheet: Sheet, row: number): string => `${sheet.unit} ${sheet.lineOf(row)}`;

/** A cell as a person reads it: a string file's text loses its JSON quotes. */
export function cellText(sheet: Pick<Sheet, "kind">, cell: string): string {
  return sheet.kind === "strings" && cell.startsWith('"') && cell !== '""' ? JSON.parse(cell) : cell;
}
