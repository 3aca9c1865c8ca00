import { wholeNumber } from "../../formats/table/cells.js";
import type { Condition } from "../../game/schema/needs.js";
import { expand } from "../../game/schema/pattern.js";
import type { Selection } from "../../game/selections.js";
import type { GameRow } from "./game-table.js";
import { foldKey } from "./row-index.js";

export const isSet = (cell: string): boolean => cell.trim() !== "" && wholeNumber(cell) !== 0;

export function meets(row: GameRow, conditions: readonly Condition[] = []): boolean {
  return conditions.every(({ columns, range }) =>
    expand(columns).some((column) => {
      if (!range) return isSet(row.get(column));
      const number = wholeNumber(row.get(column));
      return number !== undefined && number >= range[0] && number <= range[1];
    }),
  );
}

/** In the form in which it is matched; "" for a row that is not selected. */
export const selectedIn = (row: GameRow, { column, matching, when }: Selection): string =>
  meets(row, when) ? foldKey(column ? row.get(column) : row.owner.cell(row.index, 0), matching) : "";
