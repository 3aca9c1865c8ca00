import { NONE, type Matching } from "../align/matching.js";
import { eachSide, otherSide, type Side, type Sides, type Versions } from "./versions.js";

/** One row or column, by its index in each version; NONE where a version lacks it. */
export type Item = Versions<number>;

export interface Items extends Sides<Item[]> {
  /** Those of base that both sides still have, in base's order. */
  common: Item[];
}

/** Each side's items in its own order. `additions` pairs ours with theirs where both added the same. */
export function itemsOf(fromBase: Sides<Matching>, additions: Matching): Items {
  const ours = new Array<Item>(additions.forward.length);
  const theirs = new Array<Item>(additions.backward.length);
  const common: Item[] = [];
  const [toOurs, toTheirs] = [fromBase.ours.forward, fromBase.theirs.forward];
  for (let base = 0; base < toOurs.length; base++) {
    const item = { base, ours: toOurs[base]!, theirs: toTheirs[base]! };
    if (item.ours !== NONE) ours[item.ours] = item;
    if (item.theirs !== NONE) theirs[item.theirs] = item;
    if (item.ours !== NONE && item.theirs !== NONE) common.push(item);
  }
  for (const index of fromBase.ours.added())
    ours[index] = { base: NONE, ours: index, theirs: additions.forward[index]! };
  for (const index of fromBase.theirs.added()) {
    theirs[index] = ours[additions.backward[index]!] ?? { base: NONE, ours: NONE, theirs: index };
  }
  return { ours, theirs, common };
}

export const isOnBothSides = (item: Item): boolean => item.ours !== NONE && item.theirs !== NONE;
export const isAddedByBoth = (item: Item): boolean => item.base === NONE && isOnBothSides(item);
export const isAddedOnlyBy = (item: Item, side: Side): boolean => item.base === NONE && item[otherSide(side)] === NONE;

/** The side that still has an item which the other deleted. */
export function keeperOf(item: Item): Side | undefined {
  if (item.base === NONE || isOnBothSides(item)) return undefined;
  return item.ours === NONE ? "theirs" : "ours";
}

export const idOf = (item: Item): string => `${item.base},${item.ours},${item.theirs}`;

/** For the values of a dispute over where an item stands. */
export function neighboursOf(item: Item, nameAt: (side: Side, index: number) => string): Sides<string> {
  return eachSide((side) => (item[side] === 0 ? "first" : `after ${nameAt(side, item[side] - 1)}`));
}
