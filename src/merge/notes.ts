// Says what a merge decided without asking.
import { NONE } from "../align/matching.js";
import { countOf, listSome } from "../text/terminal.js";
import { isTakenOnlyBy } from "./edits.js";
import { gameNumbers } from "./game-numbers.js";
import type { GridMerge, MergedGrid } from "./grid.js";
import { idOf, isAddedByBoth, isAddedOnlyBy, keeperOf, type Item } from "./items.js";
import { eachSide, otherSide, SIDES } from "./versions.js";

export function noteAdditions({ context, places }: GridMerge, { rows, origins }: MergedGrid, noun: string): string[] {
  const placed = new Set(places.flatMap(({ item }) => (item.base === NONE ? item : [])));
  const added = origins.filter((item, place) => placed.has(item) && rows[place] !== undefined);
  const twice = added.filter(isAddedByBoth).map((item) => context.label(item));
  const own = eachSide((side) => added.filter((item) => isAddedOnlyBy(item, side)).length);
  return [
    own.ours > 0 &&
      own.theirs > 0 &&
      `kept the new ${noun}s of both sides: ${own.ours} from ours, ${own.theirs} from theirs`,
    twice.length > 0 && `kept once the ${countOf(twice.length, noun)} that both sides added: ${listSome(twice)}`,
  ].filter((note) => note !== false);
}

/** New rows that stand elsewhere than their author saw them. What refers to them by number has to follow. */
export function noteNewNumbers({ context }: GridMerge, { rows, origins }: MergedGrid): string[] {
  const added: number[] = [];
  for (let place = 0; place < origins.length; place++) if (origins[place]!.base === NONE) added.push(place);
  if (added.length === 0) return [];
  const numbers = gameNumbers(rows);
  return SIDES.flatMap((side) => {
    // A row that both sides added is told once, for the second.
    const own = added.filter((place) =>
      side === context.first ? isAddedOnlyBy(origins[place]!, side) : origins[place]![side] !== NONE,
    );
    const former = own.length > 0 ? gameNumbers(context.grids[side].rows) : [];
    const shifted = own.flatMap((place) => {
      const item = origins[place]!;
      const [from, to] = [former[item[side]], numbers[place]];
      return from !== to && from !== NONE && to !== NONE ? [`${context.label(item)} (${from} -> ${to})`] : [];
    });
    return shifted.length > 0
      ? [`renumbered ${countOf(shifted.length, "new row")} from ${side}: ${listSome(shifted)}`]
      : [];
  });
}

/** What a side's new rows hold in the columns that the other side added and filled. */
export function noteNewColumns({ context }: GridMerge, { columns, rows, origins }: MergedGrid): string[] {
  return SIDES.flatMap((adder) => {
    const side = otherSide(adder);
    const added = columns.filter((column) => isAddedOnlyBy(column, adder) && !context.isRunningNumberColumn(column));
    if (added.length === 0) return [];
    const isNew = (item: Item): boolean =>
      isAddedOnlyBy(item, side)
        ? context.isEntry(side, item[side])
        : item[side] !== NONE && isTakenOnlyBy(context, item, side);
    const labels = origins
      .filter((item, at) => rows[at] !== undefined && isNew(item))
      .map((item) => context.label(item));
    if (labels.length === 0) return [];
    const newRows = `${countOf(labels.length, "new row")} of ${side}`;
    return added.flatMap((column) => {
      const { filledDown, isMostlyFilled } = context.fillingOf(adder, column[adder]);
      const start = `${adder} added the column ${column.name}`;
      if (filledDown)
        return [`${start} and filled it with ${filledDown}, so ${newRows} got that too: ${listSome(labels)}`];
      const needsLook = isMostlyFilled && !column.name.startsWith("*");
      return needsLook ? [`${start} with various values; it is empty in ${newRows}: ${listSome(labels)}`] : [];
    });
  });
}

/** Rows that the other side deleted, and that stay since the rows below them must keep their numbers. */
export function notePinnedRows(grid: GridMerge): string[] {
  const { context, items } = grid;
  const { pinned } = context;
  const kept = pinned ? items[pinned].filter((item) => grid.isHeld(item)) : [];
  if (!pinned || kept.length === 0) return [];
  const what = `${countOf(kept.length, "row")} that ${otherSide(pinned)} deleted`;
  return [
    `kept ${what}, so that no row of ${pinned} changes its number: ${listSome(kept.map((item) => context.label(item)))}`,
  ];
}

/** Cells of new rows that went with a column which the other side deleted. */
export function noteDroppedCells({ context, items, columnPlaces }: GridMerge, merged: MergedGrid): string[] {
  const kept = new Set(merged.columns.map(idOf));
  return columnPlaces.flatMap(({ item: column }) => {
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
