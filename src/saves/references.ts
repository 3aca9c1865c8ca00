// Which rows a save's numbers stand for.
import { cellAt } from "../formats/table/cells.js";
import { numberedCells } from "../mod/items.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { StoredItem } from "./binary/item.js";
import type { ItemFormat } from "./binary/stats.js";
import type { SaveTables } from "./binary/tables.js";
import { V1_10 } from "./binary/versions.js";
import { CLASSES } from "./progress.js";

export interface RowReference {
  table: string;
  number: number;
  /** Undefined if the table has no such row. */
  row: GameRow | undefined;
}

/** What the game stores for an item that was made unique or part of a set although no row fitted it. */
const NO_ROW = 0xfff;
const AURA_DESCRIPTION = 16;

export const reference = (tables: SaveTables, table: string, number: number): RowReference => ({
  table,
  number,
  row: tables.mod.numbered(table)[number],
});

/** The row of uniqueitems.txt or setitems.txt. */
export function namedRow(item: StoredItem, { tables, version }: ItemFormat): RowReference | undefined {
  const number = item.qualityRow ?? NO_ROW;
  if (number === NO_ROW || (item.quality !== "unique" && item.quality !== "set")) return undefined;
  if (item.quality === "unique") return reference(tables, "uniqueitems", number);
  if (version >= V1_10) return reference(tables, "setitems", number);
  const set = tables.mod.numbered("sets")[number]?.get("index");
  const row = tables.mod
    .numbered("setitems")
    .find((row) => row.get("set") === set && row.get("item") === item.base.code);
  return { table: "setitems", number: row?.number ?? number, row };
}

/** Rare names count from 1 through the suffixes, and on through the prefixes. */
export function rareNameRows(item: StoredItem, tables: SaveTables): RowReference[] {
  const suffixes = tables.mod.numbered("raresuffix").length;
  return item.rareNames
    .filter((id) => id !== 0)
    .map((id) =>
      id > suffixes ? reference(tables, "rareprefix", id - suffixes - 1) : reference(tables, "raresuffix", id - 1),
    );
}

export function affixRows(
  item: StoredItem,
  tables: SaveTables,
): Record<"prefixes" | "suffixes" | "auto", RowReference[]> {
  const rows = (table: string, ids: number[]): RowReference[] => ids.map((id) => reference(tables, table, id - 1));
  return {
    prefixes: rows("magicprefix", item.prefixes),
    suffixes: rows("magicsuffix", item.suffixes),
    auto: rows("automagic", item.autoAffix ? [item.autoAffix] : []),
  };
}

/** The game recognises a runeword anew at every load, by its runes and the item's type. */
export function runewordRow(item: StoredItem, tables: SaveTables): GameRow | undefined {
  if (item.runewordId === undefined) return undefined;
  const runes = item.socketed.map(({ base }) => base.code);
  const isOfType = (row: GameRow, stem: string): boolean =>
    numberedCells(row, stem).some((type) => item.base.types.has(type));
  return tables.mod
    .numbered("runes")
    .find(
      (row) =>
        row.get("rune1").trim() === runes[0] &&
        row.integer("complete") !== 0 &&
        numberedCells(row, "rune").join() === runes.join() &&
        isOfType(row, "itype") &&
        !isOfType(row, "etype"),
    );
}

/** A character's skill points are stored in the order of its class's rows in skills.txt. */
export function classSkillRows(classId: number, tables: SaveTables): GameRow[] {
  const code = tables.mod.numbered("playerclass")[classId]?.get("code") ?? CLASSES[classId]?.slice(0, 3).toLowerCase();
  return tables.mod.numbered("skills").filter((row) => cellAt(row.text, row.owner.columnIndex("charclass")) === code);
}

/** The row of skills.txt that a stat's parameter names. A cast or a charged skill has its level in the low six bits. */
export function skillOfStat(stat: GameRow | undefined, param: number): number | undefined {
  const encoding = stat?.integer("encode");
  if (encoding === 2 || encoding === 3) return param >> 6;
  return encoding === 1 || stat?.integer("descfunc") === AURA_DESCRIPTION ? param : undefined;
}
