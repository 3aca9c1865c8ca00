import { GAME_VERSIONS, type GameVersion } from "../formats/config/config.js";
import { SCHEMA_TABLES, shippedColumns } from "./schema/columns.js";

/** Tables that differ in all three versions. One or two of them usually settle the matter. */
export const TELLING_TABLES = ["itemtypes", "skills", "uniqueitems", "treasureclassex", "misc", "monstats"];

/** More than a misspelt header or a missing column can account for. */
const CLEAR_LEAD = 3;

/**
 * The versions that the headers fit best, oldest first; several where they do not tell.
 * `headerOf` is asked for as few tables as possible.
 */
export function versionsFitting(headerOf: (table: string) => readonly string[] | undefined): GameVersion[] {
  const misfits = GAME_VERSIONS.map(() => 0);
  for (const table of new Set([...TELLING_TABLES, ...SCHEMA_TABLES])) {
    const header = headerOf(table);
    if (!header) continue;
    const columns = new Set(header.map((column) => column.toLowerCase()));
    misfitsOf(table, columns).forEach((misfit, index) => (misfits[index]! += misfit));
    const [best, second] = misfits.toSorted((a, b) => a - b);
    if (second! - best! >= CLEAR_LEAD) break;
  }
  return GAME_VERSIONS.filter((_, index) => misfits[index] === Math.min(...misfits));
}

/** By version: the columns that it does not have, and those of its own that are absent. */
function misfitsOf(table: string, columns: ReadonlySet<string>): number[] {
  const counts = GAME_VERSIONS.map((version) => {
    const shipped = shippedColumns(table, version);
    const present = shipped.filter((column) => columns.has(column)).length;
    return { present, absent: shipped.length - present };
  });
  // In a table that is cut down to a few columns, an absent one says nothing.
  const isWhole = counts.some(({ present, absent }) => present > absent);
  return counts.map(({ present, absent }) => columns.size - present + (isWhole ? absent : 0));
}
