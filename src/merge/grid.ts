// The merge of rows and columns that tables and string files share.
import { NONE } from "../align/matching.js";
import { remember } from "../util/remember.js";
import { arrangeColumns, mergeColumns, type Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import { correspondRows, endOfRows, type Rows } from "./correspond.js";
import type { Decide, Dispute } from "./dispute.js";
import { Clashes } from "./duplicates.js";
import type { MergedRows } from "./file-merge.js";
import { idOf, neighboursOf, type Item } from "./items.js";
import { renumber } from "./numbers.js";
import { mergeOrder, type Place } from "./order.js";
import { pinnedOrder, type PinnedOrder } from "./pinned-order.js";
import { Rivals } from "./rivals.js";
import { RowMerger } from "./row.js";
import { settleCountedIds, settleScarceNumbers } from "./seating.js";
import { dropNeededClasses } from "./treasure.js";
import { UniqueValues } from "./unique-values.js";

/** The result for one set of decisions. The lists have an entry per place, so that two results compare line by line. */
export interface MergedGrid {
  columns: Column[];
  /** Undefined where the place stays empty. */
  rows: (string | undefined)[];
  /** The rows before renumbering, which one decision can carry to every row below it. */
  unnumbered: (string | undefined)[];
  /** Whose row it is: the place's own item, unless an answer moved another there. */
  origins: Item[];
}

/** Works out once what is which and what goes where, and then gives the result for any decisions. */
export class GridMerge {
  readonly items: Rows;
  readonly places: readonly Place[];
  readonly columnPlaces: readonly Place[];
  private readonly keys: UniqueValues;
  private readonly rivals: Rivals;
  private readonly held: ReadonlySet<Item>;
  private readonly undisputed = new Map<string, Map<Item, string | undefined>>();
  private foundClashes: Clashes | undefined;

  constructor(readonly context: MergeContext) {
    this.keys = new UniqueValues(context, context.identity.key);
    this.columnPlaces = arrangeColumns(context);
    this.items = correspondRows(context, this.columnPlaces, this.keys);
    this.rivals = new Rivals(context, this.items, this.keys);
    const { places, held } = this.arrangeRows();
    this.places = this.rivals.withSpares(places);
    this.held = held;
  }

  /** `decide` may be asked about one dispute more than once. */
  run(decide: Decide): MergedGrid {
    const { context, items, places, rivals } = this;
    const columns = mergeColumns(context, this.columnPlaces, places, decide);
    const lines = this.mergeRows(columns, decide);
    const seating = { lines, origins: places.map(({ item }) => item) };
    rivals.settle(places, columns, seating, this.clashes, decide);
    const winners = this.clashes.settle(columns, seating, decide);
    places.forEach(({ item, onlyFor }, at) => {
      if (onlyFor && this.decidePlace(item, decide) !== onlyFor) lines[at] = undefined;
    });
    dropNeededClasses(context, columns, seating);
    settleCountedIds(context, seating, winners, decide);
    settleScarceNumbers(context, this.keys, seating, decide);

    const { origins } = seating;
    return { columns, rows: renumber(context, { items, origins, columns }, lines, decide), unnumbered: lines, origins };
  }

  /** Whether a row that the other side deleted stays, so that the pinned side's rows below it keep their numbers. */
  isHeld(item: Item): boolean {
    return this.held.has(item);
  }

  /** A typed cell, unless it is a new name or id that would clash in its turn. */
  checkTyped(cell: string, dispute: Dispute): string {
    if (dispute.kind === "clash") this.clashes.requireFree(cell.split("\t"), dispute.columns!);
    return cell;
  }

  /** A row that raised no question is the same under any decisions that leave the same columns. */
  private mergeRows(columns: readonly Column[], decide: Decide): (string | undefined)[] {
    const known = remember(this.undisputed, columns.map(idOf).join(" "), () => new Map());
    let questions = 0;
    const merger = new RowMerger(this.context, columns, (dispute) => (questions++, decide(dispute)));
    return this.places.map(({ item, isSpare }) => {
      if (isSpare || this.rivals.has(item)) return undefined;
      if (known.has(item)) return known.get(item);
      const before = questions;
      const line = this.held.has(item) ? merger.take(item, this.context.first) : merger.merge(item);
      if (questions === before && line !== this.context.grids.ours.rows[item.ours]) known.set(item, line);
      return line;
    });
  }

  /** Found late, since the ids of new strings are changed first. */
  private get clashes(): Clashes {
    return (this.foundClashes ??= new Clashes(this.context, this.items, this.places, this.keys));
  }

  private arrangeRows(): PinnedOrder {
    const { first, pinned, isNumbered, grids } = this.context;
    if (pinned) return pinnedOrder(this.context, this.items, pinned);
    const end = endOfRows(grids[first].rows);
    // The first side's rows keep their numbers. Without numbers, order matters more: a treasure class follows its parts.
    const usual = isNumbered ? "below the run" : "above the run";
    return {
      places: mergeOrder(this.items, first, (item) => (item[first] >= end ? "above it" : usual)),
      held: new Set(),
    };
  }

  private decidePlace(item: Item, decide: Decide): ReturnType<Decide> {
    return decide({
      id: `place ${idOf(item)}`,
      kind: "place",
      row: this.context.label(item),
      at: item,
      reason: "the sides put this row in different places",
      values: { base: undefined, ...neighboursOf(item, (side, row) => this.context.labelAt(side, row)) },
    });
  }
}

export function rowsOf({ columns, rows, origins }: MergedGrid): MergedRows {
  return {
    columns: columns.map(({ name }) => name),
    rows: rows.flatMap((text, place) => (text === undefined ? [] : [{ text, at: origins[place]! }])),
  };
}

/** For each place, what `textOf` makes of its row of base. */
export const basePerPlace = ({ places }: GridMerge, textOf: (row: number) => string): string[] =>
  places.map(({ item, onlyFor, isSpare }) => (item.base === NONE || onlyFor || isSpare ? "" : textOf(item.base)));
