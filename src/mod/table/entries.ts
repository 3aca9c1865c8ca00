import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { GameRow } from "./game-table.js";

/** The column that a real entry fills, where that is not the first. */
const ENTRY_COLUMNS = new Map([
  ...BASE_ITEMS.map((table): [string, string] => [table, "code"]),
  ["cubemain", "enabled"],
  ["setitems", "item"],
  ["uniqueitems", "code"],
]);

/** A remark, or the end marker of monequip.txt. */
export const isRemark = ({ text }: GameRow): boolean =>
  text[0] === "@" || (text[0] === "*" && text.startsWith("*end*"));

/** False for filler rows, section headings and disabled recipes, which need not be complete. */
export function isEntry(row: GameRow): boolean {
  const column = ENTRY_COLUMNS.get(row.owner.name);
  if (column === "enabled") return row.integer(column) !== 0;
  return !/^(|null|expansion)$/i.test((column ? row.get(column) : row.owner.cell(row.index, 0)).trim());
}

/** Whether a switch that the table has, such as `spawnable`, is off. */
export const isOff = (row: GameRow, column: string): boolean => row.owner.has(column) && !row.integer(column);
