// Joins the two alignments with base, and pairs the rows that both sides added.
import { Matching, NONE } from "../align/matching.js";
import { RowView } from "../align/row-view.js";
import { Similarity } from "../align/similarity.js";
import { hasRowPerStep, isPlaceholderName } from "../game/identity.js";
import { groupBy } from "../util/group-by.js";
import type { MergeContext } from "./context.js";
import { isOnBothSides, itemsOf, type Items } from "./items.js";
import type { Place } from "./order.js";
import type { UniqueValues } from "./unique-values.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

export interface Rows extends Items {
  /** Rows of base whose counterpart on that side is a guess, or another row in its place. */
  unsure: Sides<Set<number>>;
  /** New rows of ours, each with a new row of theirs of the same name that may or may not be meant as the same. */
  lookalikes: Map<number, number>;
}

/** Two new rows of one name are one row if they have this much more in common than they differ. */
const NEAR_COPY = 2;

/** Which row is which across all three versions. */
export function correspondRows(context: MergeContext, columns: readonly Place[], keys: UniqueValues): Rows {
  const fromBase = eachSide((side) => context.alignments[side].rows);
  const views = eachSide((side) => viewOf(context, columns, side));
  const unsure = eachSide((side) => context.alignments[side].unsure);

  // A row that took another's place keeps that place, unless it is really one that the other side added too.
  const newRows = eachSide((side) => new Set(fromBase[side].added().map(views[side].signature)));
  for (const side of SIDES) {
    const other = otherSide(side);
    for (const [base, row] of context.alignments[side].replaced) {
      // Rows that follow the last one are simply new.
      if (base >= endOfRows(context.grids.base.rows)) continue;
      const isAddedTwice = views[side].key(row) !== "" && newRows[other].has(views[side].signature(row));
      if (isAddedTwice && !context.alignments[other].replaced.has(base) && !holdsPlace(context, keys, base)) continue;
      fromBase[side].link(base, row);
      unsure[side].add(base);
    }
  }
  for (const side of SIDES) {
    // The other side's deletion must not reach a row that may only have taken the deleted one's place.
    for (const base of fromBase[otherSide(side)].removed()) {
      const row = fromBase[side].forward[base]!;
      if (row === NONE || !context.isEntry(side, row)) continue;
      const isRenamed = keys.at(side, row) !== keys.at("base", base);
      const wasSpare = isRenamed ? holdsPlace(context, keys, base) : !context.isEntry("base", base);
      if (wasSpare || (isRenamed && unsure[side].has(base))) fromBase[side].unlink(base);
    }
  }
  // The mod's row in the place of one that the patch needs does not stand in for it.
  for (const base of Object.keys(context.upgrade?.needed ?? {}).map(Number)) {
    if (unsure.ours.has(base) && fromBase.ours.forward[base] !== NONE) fromBase.ours.unlink(base);
  }
  const { additions, lookalikes } = matchAdditions(context, fromBase, views, keys);
  return { ...itemsOf(fromBase, additions), unsure, lookalikes };
}

/** Empty lines at the end of a file are no rows. */
export const endOfRows = (rows: readonly string[]): number => rows.findLastIndex(Boolean) + 1;

/** A filler keeps the rows below it on their numbers, so taking it into use is never a deletion. */
function holdsPlace(context: MergeContext, keys: UniqueValues, row: number): boolean {
  return keys.at("base", row) === "" || isPlaceholderName(context.labelAt("base", row));
}

/** A side's rows, reduced to the columns that the other side has too. */
function viewOf(context: MergeContext, places: readonly Place[], side: Side): RowView {
  const shared = places
    .filter(({ item, onlyFor }) => isOnBothSides(item) && onlyFor !== "theirs")
    .map(({ item }) => item);
  const keyColumns = context.identity.key.map((name) => context.columnIn("ours", name));
  const key = shared.filter(({ ours }) => keyColumns.includes(ours));
  const content = shared.filter(({ ours }) => !keyColumns.includes(ours) && !context.isRunningNumber("ours", ours));
  const indexes = (items: typeof shared): number[] => items.map((item) => item[side]);
  return new RowView(context.grids[side], indexes(key), indexes(content));
}

/** Pairs the rows that both sides added: equal rows, near copies of one name, and variants within a block that both have. */
function matchAdditions(
  context: MergeContext,
  fromBase: Sides<Matching>,
  views: Sides<RowView>,
  keys: UniqueValues,
): { additions: Matching; lookalikes: Rows["lookalikes"] } {
  const additions = new Matching(views.ours.count, views.theirs.count);
  const lookalikes = new Map<number, number>();
  const added = eachSide((side) => fromBase[side].added());
  if (added.ours.length === 0 || added.theirs.length === 0) return { additions, lookalikes };

  /** The unpaired rows of one label, first with first and second with second. "" is no label. */
  const pairsBy = (label: (side: Side, row: number) => string): [number, number][] => {
    const ours = added.ours.filter((row) => additions.forward[row] === NONE);
    const theirs = added.theirs.filter((row) => additions.backward[row] === NONE);
    const theirGroups = groupBy(theirs, (row) => label("theirs", row));
    theirGroups.delete("");
    return [...groupBy(ours, (row) => label("ours", row))].flatMap(([name, rows]) =>
      (theirGroups.get(name) ?? []).slice(0, rows.length).map((row, nth): [number, number] => [rows[nth]!, row]),
    );
  };
  const linkAll = (pairs: [number, number][]): void => pairs.forEach((pair) => additions.link(...pair));
  const above = eachSide((side) => rowsAbove(fromBase, side));
  linkAll(pairsBy((side, row) => `${above[side][row]} ${views[side].signature(row)}`));
  // A blank row or heading that each side put somewhere else is two rows.
  linkAll(pairsBy((side, row) => (views[side].isBlank(row) ? "" : views[side].signature(row))));

  const similarity = new Similarity(views.ours, views.theirs);
  const uniqueName = (side: Side, row: number): string => {
    const name = keys.at(side, row)!;
    return keys.namesOneRow(name) ? name : "";
  };
  for (const [ours, theirs] of pairsBy(uniqueName)) {
    const { differing } = similarity.overlap(ours, theirs);
    const evidence = similarity.evidence(ours, theirs);
    // A mod and the game, which never spoke, need more than a name in common.
    const isSlip = differing <= (context.upgrade ? 0 : 1);
    if (isSlip || hasRowPerStep(context.table) || evidence >= NEAR_COPY * differing) additions.link(ours, theirs);
    else if (evidence >= differing) lookalikes.set(ours, theirs);
  }

  const isVariant = (ours: number, theirs: number): boolean =>
    fromBase.ours.backward[ours] === NONE &&
    fromBase.theirs.backward[theirs] === NONE &&
    additions.areFree(ours, theirs) &&
    views.ours.key(ours) === views.theirs.key(theirs) &&
    similarity.kinship(ours, theirs) === "same";
  for (const step of [1, -1]) {
    for (const ours of step > 0 ? added.ours : added.ours.toReversed()) {
      const theirs = additions.forward[ours]!;
      if (theirs === NONE || views.ours.isBlank(ours)) continue;
      if (isVariant(ours + step, theirs + step)) additions.link(ours + step, theirs + step);
    }
  }
  return { additions, lookalikes };
}

/** For each row of a side, the nearest row of base above it that both sides still have. */
function rowsAbove(fromBase: Sides<Matching>, side: Side): Int32Array {
  let place = NONE;
  return fromBase[side].backward.map((base) => {
    if (base !== NONE && fromBase[otherSide(side)].forward[base] !== NONE) place = base;
    return place;
  });
}
