import { longestRise, NONE } from "../align/matching.js";
import { isAddedOnlyBy, isOnBothSides, type Item, type Items } from "./items.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

/** A place in the result. An item that the sides moved to different places has two, each for one side. */
export interface Slot {
  item: Item;
  onlyFor?: Side;
}

/** Puts every item that either side has in one order, with both sides' moves. At one place, `first`'s additions lead. */
export function mergeOrder(items: Items, first: Side): Slot[] {
  const moved = eachSide((side) => movedAmong(items.common, side));
  const slots = arrange(items, moved, first);
  if (moved.ours.size === 0 || moved.theirs.size === 0 || keepsAgreedOrder(items, slots)) return slots;

  // The two sets of moves do not add up, so whatever the sides order differently is in dispute.
  const differing = movedAmong(items.ours.filter(isCommon), "theirs");
  return arrange(items, { ours: differing, theirs: differing }, first);
}

const isCommon = (item: Item): boolean => item.base !== NONE && isOnBothSides(item);

function movedAmong(items: readonly Item[], side: Side): Set<Item> {
  if (items.every((item, index) => index === 0 || items[index - 1]![side] < item[side])) return new Set();
  const stays = new Uint8Array(items.length);
  for (const index of longestRise(items.map((item) => item[side]))) stays[index] = 1;
  return new Set(items.filter((_, index) => !stays[index]));
}

/** Items that neither side moved are fixed points. Between two of them, each side has a run of its own. */
function arrange(items: Items, moved: Sides<Set<Item>>, first: Side): Slot[] {
  const second = otherSide(first);
  const isFixed = (item: Item): boolean => isCommon(item) && !moved.ours.has(item) && !moved.theirs.has(item);
  const riders = { after: ridersOf(items, moved, first, "after"), before: ridersOf(items, moved, second, "before") };
  const riding = new Set([...riders.after.values(), ...riders.before.values()].flat());

  const slots: Slot[] = [];
  const place = (slot: Slot): void => {
    if (riding.size === 0) return void slots.push(slot);
    for (const item of riders.before.get(slot.item) ?? []) slots.push({ item });
    slots.push(slot);
    for (const item of riders.after.get(slot.item) ?? []) slots.push({ item });
  };
  const placeOwn = (side: Side, item: Item): void => {
    if (!isOnBothSides(item)) {
      if (!riding.has(item)) place({ item });
    } else if (item.base === NONE) {
      if (side === first) place({ item });
    } else if (moved[side].has(item)) place(moved[otherSide(side)].has(item) ? { item, onlyFor: side } : { item });
  };

  const next = { ours: 0, theirs: 0 };
  const placeUpTo = (anchor: Sides<number>): void => {
    for (const side of [first, second]) {
      for (; next[side] < anchor[side]; next[side]++) placeOwn(side, items[side][next[side]]!);
    }
  };
  const passAnchor = (item: Item): void => {
    if (next.ours < item.ours || next.theirs < item.theirs) placeUpTo(item);
    place({ item });
    next.ours++;
    next.theirs++;
  };
  const end: Item = { base: NONE, ours: items.ours.length, theirs: items.theirs.length };
  for (const fixed of items.ours.filter(isFixed).concat(end)) {
    if (next.ours < fixed.ours && next.theirs < fixed.theirs) {
      // What both put into this gap appears once.
      const inBoth = items.ours
        .slice(next.ours, fixed.ours)
        .filter(({ theirs }) => theirs >= next.theirs && theirs < fixed.theirs);
      for (const index of longestRise(inBoth.map(({ theirs }) => theirs))) passAnchor(inBoth[index]!);
    }
    if (fixed === end) placeUpTo(end);
    else passAnchor(fixed);
  }
  return slots;
}

/** Items that `side` added inside a block which the other side moved. They travel with the neighbour they stand `by`. */
function ridersOf(items: Items, moved: Sides<Set<Item>>, side: Side, by: "before" | "after"): Map<Item, Item[]> {
  const other = otherSide(side);
  const riders = new Map<Item, Item[]>();
  if (moved[other].size === 0) return riders;
  const rank = new Map(items[other].filter(isCommon).map((item, index) => [item, index]));
  const travels = (item: Item): boolean => moved[other].has(item) && !moved[side].has(item);

  let previous: Item | undefined;
  let added: Item[] = [];
  for (const item of items[side]) {
    if (isAddedOnlyBy(item, side)) added.push(item);
    if (!isCommon(item)) continue;
    if (previous && travels(previous) && travels(item) && rank.get(item) === rank.get(previous)! + 1) {
      riders.set(by === "after" ? previous : item, added);
    }
    [previous, added] = [item, []];
  }
  return riders;
}

/** Whether neighbours that both sides have in one order are in that order in the result. */
function keepsAgreedOrder(items: Items, slots: readonly Slot[]): boolean {
  return SIDES.every((side) => {
    const other = otherSide(side);
    const position = new Map(
      slots.flatMap(({ item, onlyFor }, index) => (onlyFor === other ? [] : [[item, index] as const])),
    );
    const common = items[side].filter(isCommon);
    return common.every((item, index) => {
      const previous = common[index - 1];
      return !previous || previous[other] > item[other] || position.get(previous)! < position.get(item)!;
    });
  });
}
