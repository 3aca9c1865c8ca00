import { NONE } from "../align/matching.js";
import { isDividerRow } from "../game/identity.js";

/** The number that the game gives each row. An absent row, an empty line and the divider take none. */
export function gameNumbers(rows: readonly (string | undefined)[]): number[] {
  let next = 0;
  return rows.map((row) => (!row || isDividerRow(row) ? NONE : next++));
}
