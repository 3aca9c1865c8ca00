// The order of rows in an upgrade, where saves or the game's code know them by their numbers.
import { NONE } from "../align/matching.js";
import type { MergeContext } from "./context.js";
import { endOfRows } from "./correspond.js";
import { gameNumbers } from "./game-numbers.js";
import { keeperOf, type Item, type Items } from "./items.js";
import type { Place } from "./order.js";
import { eachSide, eachVersion, type Side } from "./versions.js";

export interface PinnedOrder {
  places: Place[];
  /** Rows that the other side deleted, and that stay since pinned rows follow them. */
  held: ReadonlySet<Item>;
}

/** The pinned side's rows, then those that are left of the other. Empty lines at the end stay there. */
export function pinnedOrder(context: MergeContext, items: Items, pinned: Side): PinnedOrder {
  const ends = eachSide((side) => endOfRows(context.grids[side].rows));
  const fixed = pinned === "ours" ? items.ours.slice(0, ends.ours) : gamesPart(context, items);
  const order = new Set([
    ...fixed,
    ...items.ours.slice(0, ends.ours),
    ...items.theirs.slice(0, ends.theirs),
    ...items.ours,
    ...items.theirs,
  ]);
  return {
    places: Array.from(order, (item) => ({ item })),
    held: new Set(fixed.filter((item) => keeperOf(item) === pinned)),
  };
}

/**
 * As many rows as the new patch has. A row that it added or moved gets its number. Under every other number the mod
 * has run with its own choice of row, and keeps it.
 */
function gamesPart(context: MergeContext, items: Items): Item[] {
  const numbers = eachVersion((version) => gameNumbers(context.grids[version].rows));
  const numbered = eachSide((side) => items[side].filter((item) => numbers[side][item[side]] !== NONE));
  const isClaimed = (item: Item): boolean =>
    item.theirs !== NONE &&
    (numbers.base[item.base] !== numbers.theirs[item.theirs] ||
      (item.ours === NONE && !context.isEntry("base", item.base) && context.isEntry("theirs", item.theirs)));
  const seats = numbered.theirs.map((item, number) => {
    const own = numbered.ours[number];
    if (isClaimed(item)) return item;
    return own && !isClaimed(own) && keeperOf(own) !== "ours" ? own : undefined;
  });

  const seated = new Set(seats);
  const sit = (item: Item | undefined, number: number): void => {
    if (seats[number] || seated.has(item)) return;
    seats[number] = item;
    seated.add(item);
  };
  numbered.theirs.forEach(sit);
  const standing = numbered.theirs.filter((item) => !seated.has(item));
  for (const number of seats.keys()) if (!seats[number]) sit(standing.shift(), number);

  // A row without a number, such as the divider, stays above the number that it is above in the game.
  const end = endOfRows(context.grids.theirs.rows);
  return items.theirs.slice(0, end).map((item) => seats[numbers.theirs[item.theirs]!] ?? item);
}
