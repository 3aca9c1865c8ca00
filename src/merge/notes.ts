import { NONE } from "../align/matching.js";
import { countOf } from "../text/terminal.js";
import type { GridMerge, MergedGrid } from "./grid.js";
import { idOf, isAddedByBoth, isAddedOnlyBy, keeperOf } from "./items.js";
import { gameNumbers } from "./numbers.js";
import { eachSide, otherSide, SIDES } from "./versions.js";

const EXAMPLES = 5;

export function listSome(items: readonly string[]): string {
  const rest = items.length - EXAMPLES;
  return items.slice(0, EXAMPLES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function noteAdditions({ context, items }: GridMerge, noun: string): string[] {
  const added = eachSide((side) => context.alignments[side].rows.added().map((row) => items[side][row]!));
  const twice = added.ours.filter(isAddedByBoth).map((item) => context.label(item));
  const own = eachSide((side) => added[side].filter((item) => isAddedOnlyBy(item, side)).length);
  return [
    own.ours > 0 &&
      own.theirs > 0 &&
      `kept the new ${noun}s of both sides: ${own.ours} from ours, ${own.theirs} from theirs`,
    twice.length > 0 && `kept once the ${countOf(twice.length, noun)} that both sides added: ${listSome(twice)}`,
  ].filter((note) => note !== false);
}

/** New rows that stand elsewhere than their author saw them. What refers to them by number has to follow. */
export function noteNewNumbers({ context, slots }: GridMerge, merged: MergedGrid): string[] {
  if (slots.every(({ item }) => item.base !== NONE)) return [];
  const numbers = gameNumbers(merged.rows);
  return SIDES.flatMap((side) => {
    const former = gameNumbers(context.grids[side].rows);
    const shifted = slots.flatMap(({ item }, slot) => {
      const [from, to] = [former[item[side]], numbers[slot]];
      const isNew = item.base === NONE && item[side] !== NONE;
      const isToldAlready = side === context.first && item[otherSide(side)] !== NONE;
      return isNew && !isToldAlready && from !== to ? [`${context.label(item)} (${from} -> ${to})`] : [];
    });
    return shifted.length > 0
      ? [`renumbered ${countOf(shifted.length, "new row")} from ${side}: ${listSome(shifted)}`]
      : [];
  });
}

/** Cells of new rows that went with a column which the other side deleted. */
export function noteDroppedCells({ context, items, columnSlots }: GridMerge, merged: MergedGrid): string[] {
  const kept = new Set(merged.columns.map(idOf));
  return columnSlots.flatMap(({ item: column }) => {
    const side = keeperOf(column);
    if (!side || kept.has(idOf(column)) || context.isRunningNumber(side, column[side])) return [];
    const rows = items[side].filter(
      (item) => isAddedOnlyBy(item, side) && context.value(side, item[side], column[side]),
    );
    const name = context.grids.base.columns[column.base]!;
    const note = `${otherSide(side)} deleted the column ${name}, so it is gone from ${countOf(rows.length, "new row")} of ${side} too`;
    return rows.length > 0 ? [`${note}: ${listSome(rows.map((item) => context.label(item)))}`] : [];
  });
}
