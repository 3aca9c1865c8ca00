import { arrangeColumns, mergeColumns, type Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import { correspondRows, type Rows } from "./correspond.js";
import type { Decide } from "./dispute.js";
import { settleCollisions } from "./duplicates.js";
import { idOf, neighboursOf, type Item } from "./items.js";
import { renumber } from "./numbers.js";
import { mergeOrder, type Slot } from "./order.js";
import { RowMerger } from "./row.js";
import { UniqueValues } from "./unique-values.js";

/** The result for one set of decisions. */
export interface MergedGrid {
  columns: Column[];
  /** One per slot, so that two results compare line by line; undefined where the slot stays empty. */
  rows: (string | undefined)[];
  /** The rows before renumbering, which one decision can carry to every row below it. */
  unnumbered: (string | undefined)[];
}

/** Works out once what is which and what goes where, and then gives the result for any decisions. */
export class GridMerge {
  readonly items: Rows;
  readonly slots: readonly Slot[];
  readonly columnSlots: readonly Slot[];
  private readonly keys: UniqueValues;

  constructor(readonly context: MergeContext) {
    this.keys = new UniqueValues(context, context.identity.key);
    this.columnSlots = arrangeColumns(context);
    this.items = correspondRows(context, this.columnSlots, this.keys);
    this.slots = mergeOrder(this.items, context.first);
  }

  /** `decide` may be asked about one dispute more than once. */
  run(decide: Decide): MergedGrid {
    const { context, items, slots } = this;
    const columns = mergeColumns(context, this.columnSlots, slots, decide);
    const merger = new RowMerger(context, columns, items.unsure, this.keys, decide);
    const lines = slots.map(({ item }) => merger.merge(item));
    for (const values of [this.keys, ...context.identity.ids.map((id) => new UniqueValues(context, [id]))]) {
      settleCollisions(context, { items, slots, values, columns }, lines, decide);
    }

    const unnumbered = slots.map(({ item, onlyFor }, slot) =>
      onlyFor && this.decidePlace(item, decide) !== onlyFor ? undefined : lines[slot],
    );
    const rows = renumber(context, { items, slots, columns }, unnumbered, decide);
    return { columns, rows, unnumbered };
  }

  private decidePlace(item: Item, decide: Decide): ReturnType<Decide> {
    return decide({
      id: `place ${idOf(item)}`,
      row: this.context.label(item),
      reason: "the sides put this row in different places",
      values: { base: undefined, ...neighboursOf(item, (side, row) => this.context.labelAt(side, row)) },
    });
  }
}
