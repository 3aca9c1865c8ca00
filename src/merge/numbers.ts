import { NONE } from "../align/matching.js";
import { isDividerRow } from "../game/identity.js";
import { withCell } from "../table/cells.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Decide } from "./dispute.js";
import { idOf, type Item, type Items } from "./items.js";
import { eachSide, eachVersion, otherSide, type Side } from "./versions.js";

/** The number that the game gives each row. An absent row, an empty line and the divider take none. */
export function gameNumbers(rows: readonly (string | undefined)[]): number[] {
  let next = 0;
  return rows.map((row) => (!row || isDividerRow(row) ? NONE : next++));
}

/**
 * Gives the rows their running numbers. One that a side set to follow the row's position moves on
 * with the row; one that neither side touched stays, however far it has drifted. A disputed number
 * is written into `unnumbered` too, since it is an edit like any other.
 */
export function renumber(
  context: MergeContext,
  { items, order, columns }: { items: Items; order: readonly Item[]; columns: readonly Column[] },
  unnumbered: (string | undefined)[],
  decide: Decide,
): (string | undefined)[] {
  const lines = [...unnumbered];
  const positions = gameNumbers(lines);
  const sidePositions = eachSide((side) => gameNumbers(context.grids[side].rows));

  columns.forEach((column, at) => {
    if (!context.identity.runningNumbers.includes(column.name.toLowerCase())) return;
    const sides = [context.first, otherSide(context.first)].filter((side) => column[side] !== NONE);
    const cells = eachVersion((version) =>
      context.grids[version].rows.map((_, row) => context.cell(version, row, column[version])),
    );
    const follows = eachSide((side) => followsPosition(cells[side], sidePositions[side], items[side]));

    const numberFor = (item: Item, slot: number): string | undefined => {
      const position = positions[slot]!;
      const valueOf = (side: Side): string => cells[side][item[side]]!;
      const setters = sides.filter((side) => item[side] !== NONE && valueOf(side) !== cells.base[item.base]);
      const [chosen, rival] = setters.filter(
        (side) => !follows[side][item[side]] && (item.base !== NONE || valueOf(side) !== ""),
      );
      if (chosen && rival && item.base !== NONE && valueOf(chosen) !== valueOf(rival)) {
        const values = eachVersion((version) => cells[version][item[version]]);
        const id = `cell ${idOf(item)} ${idOf(column)}`;
        const choice = decide({ id, row: context.label(item), column: column.name, values, typed: "the cell" });
        const decided = typeof choice === "string" ? values[choice]! : choice.value;
        unnumbered[slot] = withCell(unnumbered[slot]!, at, decided);
        return decided;
      }
      if (chosen) return valueOf(chosen);
      const followers = setters.filter((side) => follows[side][item[side]]);
      const side = followers.find((follower) => sidePositions[follower][item[follower]] === position) ?? followers[0];
      if (!side) return undefined;
      const shift = position - sidePositions[side][item[side]]!;
      return shift === 0 ? valueOf(side) : String(Number(valueOf(side)) + shift);
    };

    order.forEach((item, slot) => {
      const number = positions[slot] === NONE ? undefined : numberFor(item, slot);
      if (number !== undefined) lines[slot] = withCell(lines[slot]!, at, number);
    });
  });
  return lines;
}

/** A number follows position if it is the position, or counts on from or up to a row that base had. */
function followsPosition(cells: readonly string[], positions: readonly number[], items: readonly Item[]): boolean[] {
  const runs: { offset: number; rows: number[] }[] = [];
  cells.forEach((cell, row) => {
    if (positions[row] === NONE || !/^\d{1,9}$/.test(cell)) return;
    const offset = Number(cell) - positions[row]!;
    if (runs.at(-1)?.offset === offset) runs.at(-1)!.rows.push(row);
    else runs.push({ offset, rows: [row] });
  });
  const follows = cells.map(() => false);
  for (const { offset, rows } of runs) {
    const isCounting = offset === 0 || (rows.length > 1 && rows.some((row) => items[row]!.base !== NONE));
    for (const row of rows) follows[row] = isCounting;
  }
  return follows;
}
