// Rows that both sides edited, where the two sets of edits may not be edits of one thing.
import { NONE } from "../align/matching.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Rows } from "./correspond.js";
import { deletionOf, winnerIn, type Decide, type Dispute } from "./dispute.js";
import type { Clashes } from "./duplicates.js";
import { becameTwoThings, describeEdits, editsOf, isFilledIn, mayBeFiller, wasFiller, type Edit } from "./edits.js";
import { idOf, type Item } from "./items.js";
import type { Place } from "./order.js";
import { RowMerger } from "./row.js";
import type { Seating } from "./seating.js";
import { describeFree, withFreeValues, type FreeValue, type UniqueValues } from "./unique-values.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

interface Rivalry {
  reason: string;
  edits: Sides<Edit[]>;
  /** The sides that made a new thing of the row. Losing its place must not delete that. */
  makers: Side[];
  /** Where the two may be one row after all, the side that certainly only edited it. */
  editor?: Side;
}

export class Rivals {
  private readonly found = new Map<Item, Rivalry>();

  constructor(
    private readonly context: MergeContext,
    private readonly items: Rows,
    private readonly keys: UniqueValues,
  ) {
    const { grids, hasBaseColumns } = context;
    for (const item of context.upgrade?.isColumnsOnly ? [] : items.common) {
      const was = grids.base.rows[item.base];
      const [ours, theirs] = [grids.ours.rows[item.ours], grids.theirs.rows[item.theirs]];
      if ((hasBaseColumns.ours && ours === was) || (hasBaseColumns.theirs && theirs === was)) continue;
      const rivalry = this.rivalryOver(item);
      if (rivalry) this.found.set(item, rivalry);
    }
  }

  has(item: Item): boolean {
    return this.found.has(item);
  }

  /** Adds a place for each row that may lose its own: at the end, where it renumbers nothing, or else just below. */
  withSpares(places: Place[]): Place[] {
    const { context } = this;
    const spares = new Map<Item, Place>();
    for (const [item, { makers }] of this.found) if (makers.length > 0) spares.set(item, { item, isSpare: true });
    if (spares.size === 0) return places;
    if (!context.isNumbered) {
      return places.flatMap((place) => {
        const spare = spares.get(place.item);
        return spare && spares.delete(place.item) ? [place, spare] : place;
      });
    }
    const isRow = ({ item }: Place): boolean => SIDES.some((side) => context.grids[side].rows[item[side]]);
    return places.toSpliced(places.findLastIndex(isRow) + 1, 0, ...spares.values());
  }

  /** Fills the places of these rows, and the spare ones. */
  settle(
    places: readonly Place[],
    columns: readonly Column[],
    seating: Seating,
    clashes: Clashes,
    decide: Decide,
  ): void {
    if (this.found.size === 0) return;
    const merger = new RowMerger(this.context, columns, () => "ours");
    const names = columns.map(({ name }) => name);
    places.forEach(({ item, isSpare }, at) => {
      const rivalry = this.found.get(item);
      if (!rivalry) return;
      const free = rivalry.makers.length > 0 ? clashes.freeValuesBetween(item) : [];
      const choice = decide(this.disputeOf(item, rivalry, free));
      if (typeof choice !== "string") return;
      const [winner, loser] = [winnerIn(choice), otherSide(winnerIn(choice))];
      if (!isSpare) {
        seating.lines[at] =
          choice === "blend" ? merger.merge(item) : merger.take(item, choice === "base" ? choice : winner);
      } else if (choice === winner && rivalry.makers.includes(loser)) {
        seating.lines[at] = withFreeValues(merger.take(item, loser), names, free);
        seating.origins[at] = { ...item, base: NONE, [winner]: NONE };
      }
    });
  }

  private rivalryOver(item: Item): Rivalry | undefined {
    const { context, keys } = this;
    const unsure = SIDES.find((side) => this.items.unsure[side].has(item.base));
    const isRenamedTwice = SIDES.every((side) => keys.at(side, item[side]) !== keys.at("base", item.base));
    if (!unsure && !isRenamedTwice && !mayBeFiller(context, keys, item.base)) return undefined;
    // An id belongs to the place, whatever row stands there.
    const editsBy = (side: Side): Edit[] =>
      editsOf(context, item, side).filter(({ column }) => !context.identity.ids.includes(column.toLowerCase()));
    const theirs = editsBy("theirs");
    const edits = { theirs, ours: theirs.length > 0 ? editsBy("ours") : [] };
    if (edits.ours.length === 0) return undefined;
    const areNamesakes = keys.at("ours", item.ours) === keys.at("theirs", item.theirs);
    if (areNamesakes && oneIncludesTheOther(edits)) return undefined;

    const isRenamedBy = (side: Side): boolean =>
      !areNamesakes && keys.at(side, item[side]) !== keys.at("base", item.base);
    if (wasFiller(context, keys, item, edits)) {
      const makers = SIDES.filter((side) => isRenamedBy(side) || isFilledIn(context, edits[side]));
      return { reason: "both sides took this spare row into use", edits, makers };
    }
    const makers = SIDES.filter(isRenamedBy);
    if (becameTwoThings(context, keys, item, edits)) {
      return { reason: "each side made something else of this row", edits, makers };
    }
    if (!unsure) return undefined;
    const reason = `${otherSide(unsure)} edited this row, and ${unsure} may have replaced it with another`;
    return { reason, edits, makers, editor: otherSide(unsure) };
  }

  private disputeOf(item: Item, { reason, edits, makers, editor }: Rivalry, free: readonly FreeValue[]): Dispute {
    const { context } = this;
    const labels = eachSide((side) => context.labelAt(side, item[side]));
    const waysOf = (winner: Side): NonNullable<Dispute["ways"]> => {
      const loser = otherSide(winner);
      const stays = `${labels[winner]} from ${winner} stands here`;
      if (!makers.includes(loser)) {
        return { [winner]: { does: `${stays}, without the edit from ${loser}: ${describeEdits(edits[loser])}` } };
      }
      const goes = `goes ${context.isNumbered ? "to the end" : "below it"}${free.length > 0 ? `, as ${describeFree(free)}` : ""}`;
      return {
        [winner]: {
          label: `Keep both, and give the place to ${winner}`,
          does: `${stays}, and ${labels[loser]} from ${loser} ${goes}.`,
        },
        ...deletionOf(loser, labels[loser], `Only ${stays}.`),
      };
    };
    const blend = { does: "It is one row, with the edits of both. A cell that both changed stays as in ours." };
    return {
      id: `row ${idOf(item)}`,
      kind: "row",
      row: context.labelAt("base", item.base),
      at: item,
      reason,
      values: { base: makers.length > 0 ? undefined : "as it was", ...eachSide((side) => describeEdits(edits[side])) },
      ways: { ...waysOf("ours"), ...waysOf("theirs"), ...(editor && { blend }) },
      causes: [
        editor
          ? { before: `${editor} edited`, after: `rows that ${otherSide(editor)} may have replaced` }
          : { before: "each side made something else of", after: "rows" },
      ],
    };
  }
}

function oneIncludesTheOther(edits: Sides<Edit[]>): boolean {
  const texts = eachSide((side) => edits[side].map(({ column, to }) => `${column.toLowerCase()}\t${to}`));
  return SIDES.some((side) => texts[side].every((edit) => texts[otherSide(side)].includes(edit)));
}
