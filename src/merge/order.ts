// Puts the rows, columns or JSON entries of both sides in one order.
//
// Items that both sides kept and neither moved are fixed points. Between two of those lies a gap, into which each side
// has put a run of its own: what it added, what it moved there, and what only it kept. The result has the first side's
// run and then the second's, gap after gap.
import { longestRise, NONE } from "../align/matching.js";
import { isAddedByBoth, isAddedOnlyBy, isOnBothSides, type Item, type Items } from "./items.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

/** A place in the result. An item that the sides moved to different places has two, each for one side. */
export interface Place {
  item: Item;
  onlyFor?: Side;
  /** Room for the row that loses the item's own place to a rival. */
  isSpare?: true;
}

/**
 * Where the second side's own items go, if it has them just above an item that both sides added: directly above that
 * item, or else below or above the first side's whole run, which then stays in one piece.
 */
export type Precedence = (addedByBoth: Item) => "above it" | "below the run" | "above the run";

/** Every item that either side has, with both sides' moves. */
export function mergeOrder(items: Items, first: Side, precedence: Precedence = () => "above it"): Place[] {
  const moved = eachSide((side) => movedAmong(items.common, side));
  const places = new Arrangement(items, moved, first, precedence).places;
  if (moved.ours.size === 0 || moved.theirs.size === 0 || keepsAgreedOrder(items, places)) return places;

  // The two sets of moves do not add up, so whatever the sides order differently is in dispute.
  const differing = movedAmong(items.ours.filter(isCommon), "theirs");
  return new Arrangement(items, { ours: differing, theirs: differing }, first, precedence).places;
}

const isCommon = (item: Item): boolean => item.base !== NONE && isOnBothSides(item);

/** The fewest of `items` that a side must have moved to get them into its own order. */
function movedAmong(items: readonly Item[], side: Side): Set<Item> {
  if (items.every((item, index) => index === 0 || items[index - 1]![side] < item[side])) return new Set();
  const stays = new Uint8Array(items.length);
  for (const index of longestRise(items.map((item) => item[side]))) stays[index] = 1;
  return new Set(items.filter((_, index) => !stays[index]));
}

/** Walks down both sides at once, from one fixed point to the next. */
class Arrangement {
  readonly places: Place[] = [];
  /** On each side, the first item that the walk has not passed. */
  private readonly next: Sides<number> = { ours: 0, theirs: 0 };
  private readonly second: Side;
  private readonly ridersAfter: Map<Item, Item[]>;
  private readonly ridersBefore: Map<Item, Item[]>;
  private readonly riders: Set<Item>;

  constructor(
    private readonly items: Items,
    private readonly moved: Sides<Set<Item>>,
    private readonly first: Side,
    private readonly precedence: Precedence,
  ) {
    this.second = otherSide(first);
    this.ridersAfter = ridersOf(items, moved, first, "after");
    this.ridersBefore = ridersOf(items, moved, this.second, "before");
    this.riders = new Set([...this.ridersAfter.values(), ...this.ridersBefore.values()].flat());

    for (const item of items.ours) {
      if (!isCommon(item) || moved.ours.has(item) || moved.theirs.has(item)) continue;
      if (this.next.ours < item.ours || this.next.theirs < item.theirs) this.fillGap(item);
      this.pass(item);
    }
    this.fillGap(eachSide((side) => items[side].length));
  }

  /** Places both runs up to `end`. What both sides put into the gap appears once, and parts it into smaller gaps. */
  private fillGap(end: Sides<number>): void {
    const { next } = this;
    const inBoth = this.items.ours
      .slice(next.ours, end.ours)
      .filter((item) => item.theirs >= next.theirs && item.theirs < end.theirs)
      .filter((item) => !isAddedByBoth(item) || this.precedence(item) !== "below the run");
    longestRise(inBoth.map(({ theirs }) => theirs)).forEach((index, nth) => {
      const item = inBoth[index]!;
      // Further down, what stands between two shared items has to stay between them.
      const goesAhead = nth === 0 && isAddedByBoth(item) && this.precedence(item) === "above the run";
      this.placeRuns(item, goesAhead ? this.second : this.first);
      this.pass(item);
    });
    this.placeRuns(end, this.first);
  }

  private placeRuns(end: Sides<number>, leading: Side): void {
    const { next, items } = this;
    for (const side of [leading, otherSide(leading)]) {
      for (; next[side] < end[side]; next[side]++) this.placeIfOwn(side, items[side][next[side]]!);
    }
  }

  /** Places an item that both sides have reached. */
  private pass(item: Item): void {
    this.add({ item });
    this.next.ours++;
    this.next.theirs++;
  }

  /** Places an item of a side's run, unless its place is settled elsewhere. */
  private placeIfOwn(side: Side, item: Item): void {
    if (!isOnBothSides(item)) {
      if (!this.riders.has(item)) this.add({ item });
    } else if (isAddedByBoth(item)) {
      if (side === this.first) this.add({ item });
    } else if (this.moved[side].has(item)) {
      this.add(this.moved[otherSide(side)].has(item) ? { item, onlyFor: side } : { item });
    }
  }

  private add(place: Place): void {
    if (this.riders.size === 0) return void this.places.push(place);
    for (const item of this.ridersBefore.get(place.item) ?? []) this.places.push({ item });
    this.places.push(place);
    for (const item of this.ridersAfter.get(place.item) ?? []) this.places.push({ item });
  }
}

/**
 * Riders are items that `side` added inside a block which the other side moved. They travel with the block, and are
 * listed under the neighbour that they stand before or after.
 */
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
function keepsAgreedOrder(items: Items, places: readonly Place[]): boolean {
  return SIDES.every((side) => {
    const other = otherSide(side);
    const position = new Map(
      places.flatMap(({ item, onlyFor }, index) => (onlyFor === other ? [] : [[item, index] as const])),
    );
    const common = items[side].filter(isCommon);
    return common.every((item, index) => {
      const previous = common[index - 1];
      return !previous || previous[other] > item[other] || position.get(previous)! < position.get(item)!;
    });
  });
}
