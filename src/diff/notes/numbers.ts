import { cellAt } from "../../formats/table/cells.js";
import type { Grid } from "../../formats/table/table.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { isPaired, type CellChange, type Changes, type Column, type RowChange } from "../changes.js";
import { namesOfSpan } from "./moves.js";

interface Shift {
  row: RowChange;
  cell: CellChange;
  by: number;
}

/** An id that the game reads is worth a look of its own, unless this many shifted alike. */
const SHIFTED_TOGETHER = 3;
const COUNTING_SHARE = 0.9;
const WHOLE_NUMBER = /^\d{1,9}$/;

/** One note per renumbered column. Marks the cells that it accounts for. */
export function noteRenumbering(changes: Changes): string[] {
  const shifts = changes.rows.flatMap((row) =>
    row.cells
      .filter(({ before, after }) => WHOLE_NUMBER.test(before) && WHOLE_NUMBER.test(after))
      .map((cell) => ({ row, cell, by: Number(cell.after) - Number(cell.before) }))
      .filter(({ cell, by }) => by !== 0 && isPaired(cell.column)),
  );
  return [...groupBy(shifts, ({ cell }) => cell.column)].flatMap(([column, inColumn]) => {
    const noted = renumbered(changes, column, inColumn);
    if (noted.length === 0) return [];
    for (const { cell } of noted) cell.isNoted = true;
    const span = namesOfSpan(changes, noted[0]!.row.to, noted.at(-1)!.row.to);
    return [`"${column.name}" renumbered ${describeShifts(noted)} in ${countOf(noted.length, "row")}${span}`];
  });
}

function renumbered({ before, after, identity }: Changes, column: Column, shifts: Shift[]): Shift[] {
  const name = column.name.toLowerCase();
  const followsRow = ({ row, by }: Shift): boolean => by === row.to - row.from;
  if (identity.runningNumbers.includes(name)) return shifts.length > 1 ? shifts : shifts.filter(followsRow);
  if (shifts.length < SHIFTED_TOGETHER) return [];
  if (identity.ids.includes(name)) {
    const alike = groupBy(shifts, ({ by }) => by);
    return shifts.filter(({ by }) => alike.get(by)!.length >= SHIFTED_TOGETHER);
  }
  const following = shifts.filter(followsRow);
  const isCounter = following.length >= SHIFTED_TOGETHER && countsUp(before, column.from) && countsUp(after, column.to);
  return isCounter ? following : [];
}

/** Mods number their rows in columns of their own, too. */
function countsUp({ rows }: Grid, column: number): boolean {
  const numbers = rows.map((row) => cellAt(row, column)).flatMap((cell) => (cell ? Number(cell) : []));
  const steps = numbers.filter((number, nth) => number - 1 === numbers[nth - 1]).length;
  return steps >= (numbers.length - 1) * COUNTING_SHARE;
}

function describeShifts(shifts: readonly Shift[]): string {
  const amounts = [...new Set(shifts.map(({ by }) => by))].sort((a, b) => a - b);
  const [least, most] = [amounts[0]!, amounts.at(-1)!].map((by) => (by > 0 ? `+${by}` : `${by}`));
  return least === most ? `by ${least}` : `by ${least} to ${most}`;
}
