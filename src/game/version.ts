import { GAME_VERSIONS, type GameVersion } from "../formats/config/config.js";
import { SCHEMA_TABLES, shippedColumns } from "./schema/columns.js";

/** Tables that differ in all three versions. One or two of them usually settle the matter. */
export const TELLING_TABLES = ["itemtypes", "skills", "uniqueitems", "treasureclassex", "misc", "monstats"];

type HeaderSource = (table: string) => readonly string[] | undefined;

/** More than a misspelt header or a missing column can account for. */
const CLEAR_LEAD = 3;

/**
 * The versions that the headers fit best, oldest first; several where they do not tell.
 * `headerOf` is asked for as few tables as possible.
 */
export function versionsFitting(headerOf: HeaderSource): GameVersion[] {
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

/** The build numbers of the patches that the fingerprints are of: 2.6 and 3.2. */
export const LAST_KNOWN_BUILD = { "2.6": 73090, "3.0": 92777 };

/** A table of a few columns says little. */
const LEAST_TELLING_COLUMNS = 8;

/** Whether these are the game's tables, and not some that only borrow their names. It asks for tables in the same order as `versionsFitting`. */
export function hasGameHeaders(headerOf: HeaderSource, version: GameVersion): boolean {
  let isWhole = false;
  for (const table of new Set([...TELLING_TABLES, ...SCHEMA_TABLES])) {
    const header = headerOf(table)?.map((column) => column.toLowerCase());
    if (!header) continue;
    const shipped = shippedColumns(table, version);
    isWhole = shipped.filter((column) => header.includes(column)).length * 2 > shipped.length;
    if (shipped.length >= LEAST_TELLING_COLUMNS) break;
  }
  return isWhole;
}
