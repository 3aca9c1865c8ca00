import { NONE } from "../align/matching.js";
import { countOf } from "../text/terminal.js";
import type { GridMerge, MergedGrid } from "./grid.js";
import { isAddedByBoth, isAddedOnlyBy } from "./items.js";
import { gameNumbers } from "./numbers.js";
import { eachSide, otherSide, SIDES } from "./versions.js";

const EXAMPLES = 5;

export function listSome(items: readonly string[]): string {
  const rest = items.length - EXAMPLES;
  return items.slice(0, EXAMPLES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function noteAdditions({ context, items }: GridMerge, noun: string): string[] {
  const twice = items.ours.filter(isAddedByBoth).map((item) => context.label(item));
  const own = eachSide((side) => items[side].filter((item) => isAddedOnlyBy(item, side)).length);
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
