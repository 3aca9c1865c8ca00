// What d2git remembers of the game's own tables: the names in some columns, of all rows or of some.
import { AFFIX_QUALIFIERS } from "./cube.js";
import { CELL_NEEDS, ROW_NEEDS, type Condition } from "./schema/needs.js";
import { NUMBERED_BY_ENGINE } from "./schema/rows.js";
import { BASE_ITEMS, KEYS, NUMBERED_TARGETS, type KeyColumn } from "./schema/targets.js";

/** What a column holds, in the rows that meet the conditions. The column "" is the first. */
export interface Selection extends KeyColumn {
  when?: readonly Condition[];
}

const where = (table: string, column: string, matching: KeyColumn["matching"], columns: string): Selection => ({
  table,
  column,
  matching,
  when: [{ columns }],
});

/** The types for which the game makes classes such as "weap30". */
export const TREASURE_TYPES = where("itemtypes", "code", "code", "treasureclass");
export const STACKABLE_ITEMS = BASE_ITEMS.map((table) => where(table, "code", "code", "stackable"));

/** The column that tells which row of the game's a row is. */
export const labelOf = (table: string): Selection =>
  KEYS.find((key) => key.table === table && key.matching !== "number") ?? { table, column: "", matching: "name" };

/** The rows at the far end of a link from one table to another. */
export const linked = ({ table, column, when }: Omit<Selection, "matching">): Selection => ({
  table,
  column,
  matching: KEYS.find((key) => key.table === table && key.column === column)?.matching ?? "name",
  ...(when && { when }),
});

export const allSelections = (): Selection[] => [
  ...KEYS,
  ...[...NUMBERED_BY_ENGINE, ...Object.values(NUMBERED_TARGETS), ...AFFIX_QUALIFIERS.values()].map(labelOf),
  ...ROW_NEEDS.flatMap(({ table, when, companion }) => [
    linked(companion),
    linked({ table, column: companion.own, when }),
  ]),
  ...CELL_NEEDS.flatMap(({ through }) => (through ? linked(through) : [])),
  TREASURE_TYPES,
  ...STACKABLE_ITEMS,
];
