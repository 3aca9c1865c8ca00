import { groupBy, Matching, NONE } from "../align/matching.js";
import { RowView } from "../align/row-view.js";
import { Similarity } from "../align/similarity.js";
import { isPlaceholderName } from "../game/identity.js";
import type { MergeContext } from "./context.js";
import { isOnBothSides, itemsOf, type Items } from "./items.js";
import type { Slot } from "./order.js";
import type { UniqueValues } from "./unique-values.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

export interface Rows extends Items {
  /** Rows of base whose counterpart on that side is a guess, or another row in its place. */
  unsure: Sides<Set<number>>;
}

/** Which row is which across all three versions. */
export function correspondRows(context: MergeContext, columns: readonly Slot[], keys: UniqueValues): Rows {
  const fromBase = eachSide((side) => context.alignments[side].rows);
  const views = eachSide((side) => viewOf(context, columns, side));
  const unsure = eachSide((side) => context.alignments[side].unsure);

  // A row that took another's place keeps that place, unless it is really one that the other side added too.
  const newRows = eachSide((side) => new Set(fromBase[side].added().map(views[side].signature)));
  for (const side of SIDES) {
    const other = otherSide(side);
    for (const [base, row] of context.alignments[side].replaced) {
      if (isAfterLastRow(context.grids.base.rows, base)) continue;
      const isAddedTwice = views[side].key(row) !== "" && newRows[other].has(views[side].signature(row));
      if (isAddedTwice && !context.alignments[other].replaced.has(base) && !holdsPlace(context, keys, base)) continue;
      fromBase[side].link(base, row);
      unsure[side].add(base);
    }
  }
  return { ...itemsOf(fromBase, matchAdditions(fromBase, views, keys)), unsure };
}

/** An empty line at the end of a file is no row, so rows that follow the last one are simply new. */
const isAfterLastRow = (rows: readonly string[], row: number): boolean =>
  rows[row] === "" && rows.slice(row).every((text) => text === "");

/** A filler keeps the rows below it on their numbers, so taking it into use is never a deletion. */
function holdsPlace(context: MergeContext, keys: UniqueValues, row: number): boolean {
  return keys.at("base", row) === "" || isPlaceholderName(context.labelAt("base", row));
}

/** A side's rows, reduced to the columns that the other side has too. */
function viewOf(context: MergeContext, slots: readonly Slot[], side: Side): RowView {
  const shared = slots
    .filter(({ item, onlyFor }) => isOnBothSides(item) && onlyFor !== "theirs")
    .map(({ item }) => item);
  const keyColumns = context.identity.key.map((name) => context.columnIn("ours", name));
  const key = shared.filter(({ ours }) => keyColumns.includes(ours));
  const content = shared.filter(({ ours }) => !keyColumns.includes(ours) && !context.isRunningNumber("ours", ours));
  const indexes = (items: typeof shared): number[] => items.map((item) => item[side]);
  return new RowView(context.grids[side], indexes(key), indexes(content));
}

/** Pairs the rows that both sides added: equal rows, rows of one name, and variants within a block that both have. */
function matchAdditions(fromBase: Sides<Matching>, views: Sides<RowView>, keys: UniqueValues): Matching {
  const additions = new Matching(views.ours.count, views.theirs.count);
  const added = eachSide((side) => fromBase[side].added());
  if (added.ours.length === 0 || added.theirs.length === 0) return additions;

  const linkAlike = (label: (side: Side, row: number) => string): void => {
    const ours = added.ours.filter((row) => additions.forward[row] === NONE);
    const theirs = added.theirs.filter((row) => additions.backward[row] === NONE);
    const theirGroups = groupBy(theirs, (row) => label("theirs", row));
    for (const [name, rows] of groupBy(ours, (row) => label("ours", row))) {
      if (name)
        theirGroups
          .get(name)
          ?.slice(0, rows.length)
          .forEach((row, nth) => additions.link(rows[nth]!, row));
    }
  };
  const places = eachSide((side) => placesOf(fromBase, side));
  linkAlike((side, row) => `${places[side][row]} ${views[side].signature(row)}`);
  // A blank row or heading that each side put somewhere else is two rows.
  linkAlike((side, row) => (/[^\t0]/.test(views[side].content(row)) ? views[side].signature(row) : ""));
  linkAlike((side, row) => (keys.namesOneRow(keys.at(side, row)!) ? keys.at(side, row)! : ""));

  const similarity = new Similarity(views.ours, views.theirs);
  const isVariant = (ours: number, theirs: number): boolean =>
    fromBase.ours.backward[ours] === NONE &&
    fromBase.theirs.backward[theirs] === NONE &&
    additions.areFree(ours, theirs) &&
    views.ours.key(ours) === views.theirs.key(theirs) &&
    similarity.kinship(ours, theirs) === "same";
  for (const step of [1, -1]) {
    for (const ours of step > 0 ? added.ours : added.ours.toReversed()) {
      const theirs = additions.forward[ours]!;
      if (theirs === NONE || !/[^\t0]/.test(views.ours.content(ours))) continue;
      if (isVariant(ours + step, theirs + step)) additions.link(ours + step, theirs + step);
    }
  }
  return additions;
}

/** For each row of a side, the nearest row of base above it that both sides still have. */
function placesOf(fromBase: Sides<Matching>, side: Side): Int32Array {
  let place = NONE;
  return fromBase[side].backward.map((base) => {
    if (base !== NONE && fromBase[otherSide(side)].forward[base] !== NONE) place = base;
    return place;
  });
}
