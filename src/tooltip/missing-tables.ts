// A mod often ships only the tables that it changes. A tooltip made without the others may look whole, and be wrong.
import { BASE_ITEM_TABLES } from "../game/schema/targets.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { GameTables } from "./game-tables.js";
import type { PropertyCells } from "./properties.js";
import type { Stat } from "./stat.js";

/** What a row draws on besides its properties, by its table. */
const NEEDED_BY_TABLE: Record<string, readonly string[]> = {
  runes: ["gems", ...BASE_ITEM_TABLES, "itemtypes"],
  sets: ["setitems"],
  setitems: ["sets", "itemtypes"],
  gems: ["misc"],
};

const SKILL_TABLES = ["skills", "skilldesc"];

/** What a stat's line takes a name from, by its `descfunc`. */
const NEEDED_BY_DESCRIPTION: Record<number, readonly string[]> = {
  13: ["charstats"],
  14: ["charstats"],
  15: SKILL_TABLES,
  16: SKILL_TABLES,
  22: ["montype"],
  23: ["monstats"],
  24: SKILL_TABLES,
  27: SKILL_TABLES,
  28: SKILL_TABLES,
};

/** The file names of those of `tables` that neither the mod nor its fallback has. */
export const absentAmong = (data: GameTables, tables: readonly string[]): string[] =>
  tables.filter((table, index) => !data.has(table) && tables.indexOf(table) === index).map((table) => `${table}.txt`);

export function tablesForProperties(
  data: GameTables,
  properties: readonly PropertyCells[],
  stats: readonly Stat[],
): string[] {
  if (properties.length === 0) return [];
  const named = stats.flatMap(({ name }) => NEEDED_BY_DESCRIPTION[data.statFacts(name).func] ?? []);
  // Groups of properties came with the version that has this column.
  const mayBeGroups =
    data.mod.numbered("properties")[0]?.owner.has("uirangetype") && properties.some(({ code }) => !data.property(code));
  return ["properties", "itemstatcost", ...named, ...(mayBeGroups ? ["propertygroups"] : [])];
}

/** `lacksBase` is for a unique or set item whose base item was not found. */
export function tablesForRow(row: GameRow, lacksBase: boolean): string[] {
  return [...(NEEDED_BY_TABLE[row.owner.name] ?? ["itemtypes"]), ...(lacksBase ? BASE_ITEM_TABLES : [])];
}
