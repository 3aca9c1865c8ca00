// Merges the header: which column is which, in what order they stand, which stay, and what they are called.
import { matchColumnsByName, plainName } from "../align/columns.js";
import { Matching, NONE } from "../align/matching.js";
import type { Grid } from "../formats/table/table.js";
import type { MergeContext } from "./context.js";
import type { Choice, Decide, Dispute } from "./dispute.js";
import { idOf, isAddedOnlyBy, isOnBothSides, itemsOf, keeperOf, neighboursOf, type Item } from "./items.js";
import { mergeOrder, type Place } from "./order.js";
import { changedOne, eachSide, eachVersion, otherSide, SIDES } from "./versions.js";
import type { Side, Sides, Version, Versions } from "./versions.js";

export interface Column extends Item {
  name: string;
}

/** Every column that either side has, in the result's order. Columns that both added under one name are one. */
export function arrangeColumns({ grids, alignments, first, hasBaseColumns }: MergeContext): Place[] {
  const fromBase = eachSide((side) => alignments[side].columns);
  const didBothChange = SIDES.every((side) => !hasBaseColumns[side]);
  if (didBothChange) forgetClashingRenames(grids, fromBase);

  const added = eachSide((side) => fromBase[side].added());
  const names = eachSide((side) => added[side].map((column) => grids[side].columns[column]!));
  const additions = new Matching(grids.ours.columns.length, grids.theirs.columns.length);
  matchColumnsByName(names.ours, names.theirs).forward.forEach((theirs, ours) => {
    if (theirs !== NONE) additions.link(added.ours[ours]!, added.theirs[theirs]!);
  });
  return mergeOrder(itemsOf(fromBase, additions), first);
}

/** A column renamed to what the other side calls another column is a new one, which both sides added. */
function forgetClashingRenames(grids: Versions<Grid>, fromBase: Sides<Matching>): void {
  const names = eachVersion((version) => grids[version].columns.map(plainName));
  const nameOn = (side: Side, base: number): string | undefined => names[side][fromBase[side].forward[base]!];
  const isClashing = (side: Side, base: number): boolean => {
    const name = nameOn(side, base);
    if (name === undefined || name === names.base[base]) return false;
    return names[otherSide(side)].includes(name) && nameOn(otherSide(side), base) !== name;
  };
  const clashing = eachSide((side) => [...names.base.keys()].filter((base) => isClashing(side, base)));
  for (const side of SIDES) for (const base of clashing[side]) fromBase[side].unlink(base);
}

/** The columns of the result. `rows` are searched for edits to a column that the other side deleted. */
export function mergeColumns(
  context: MergeContext,
  places: readonly Place[],
  rows: readonly Place[],
  decide: Decide,
): Column[] {
  const namesOf = (item: Item): Versions<string | undefined> =>
    eachVersion((version) => context.grids[version].columns[item[version]]);
  const ask = (about: string, item: Item, question: Pick<Dispute, "reason" | "values" | "typed">): Choice =>
    decide({ id: `${about} ${idOf(item)}`, kind: "column", column: namesOf(item).base, ...question });

  /** A column that one side deleted goes, unless the other edited it and wins the dispute. */
  const stays = (item: Item): boolean => {
    const keeper = keeperOf(item);
    if (!keeper) return true;
    const mayLiveOn = places.some((place) => isAddedOnlyBy(place.item, otherSide(keeper)));
    const edit = firstEditTo(context, item, keeper, rows, mayLiveOn);
    if (!edit) return false;
    const values = { ...eachSide((side) => (side === keeper ? `kept, with ${edit}` : "deleted")), base: undefined };
    const reason = `${otherSide(keeper)} deleted this column, and ${keeper} edited it`;
    return ask("column", item, { reason, values }) === keeper;
  };

  const standsHere = ({ item, onlyFor }: Place): boolean => {
    if (!onlyFor) return true;
    const values = { ...neighboursOf(item, (side, at) => context.grids[side].columns[at]!), base: undefined };
    return ask("column place", item, { reason: "both sides moved this column", values }) === onlyFor;
  };

  /** A new name beats a change of letter case or quotes, and only two new names are a dispute. */
  const nameOf = (item: Item): string => {
    const names = namesOf(item);
    if (!isOnBothSides(item) || names.ours === names.theirs) return names.ours ?? names.theirs!;
    const { base, ours, theirs } = eachVersion((version) => names[version] && plainName(names[version]));
    if (ours === theirs) return changedOne(names)!;
    if (ours === base || theirs === base) return ours === base ? names.theirs! : names.ours!;
    const reason = "both sides renamed this column";
    const choice = ask("column name", item, { reason, values: names, typed: "its name" });
    return typeof choice === "string" ? names[choice as Version]! : choice.value;
  };

  return places.flatMap((place) =>
    stays(place.item) && standsHere(place) ? [{ ...place.item, name: nameOf(place.item) }] : [],
  );
}

/**
 * The first thing that a side did to a column which the other deleted, in words.
 *
 * A new row whose cell only repeats a value that the other side chose to delete from its own rows is no edit. But where
 * the other side has a new column, the deleted one may live on as that, and then the cell would belong there.
 */
function firstEditTo(
  context: MergeContext,
  column: Item,
  side: Side,
  rows: readonly Place[],
  mayLiveOn: boolean,
): string | undefined {
  const name = context.grids[side].columns[column[side]]!;
  if (plainName(name) !== plainName(context.grids.base.columns[column.base]!)) return `the name ${name}`;
  if (context.isRunningNumber(side, column[side])) return undefined;
  const formerValue = (row: number): string => context.value("base", row, column.base);
  const deletedValues = new Set(mayLiveOn ? [] : context.grids.base.rows.map((_, row) => formerValue(row)));
  for (const { item } of rows) {
    if (item[side] === NONE) continue;
    const value = context.value(side, item[side], column[side]);
    const isEdit =
      item.base === NONE
        ? !isOnBothSides(item) && value !== "" && !deletedValues.has(value)
        : value !== formerValue(item.base);
    if (isEdit) return `${context.labelAt(side, item[side])} = ${value}`;
  }
  return undefined;
}
