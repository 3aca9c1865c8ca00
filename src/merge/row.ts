import { NONE } from "../align/matching.js";
import { remember } from "../util/remember.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Rows } from "./correspond.js";
import type { Choice, Decide } from "./dispute.js";
import {
  becameTwoThings,
  BEYOND_HEADER,
  describeEdits,
  editsOf,
  isTakenOnlyBy,
  overflowOf,
  wasFiller,
  type Edit,
} from "./edits.js";
import { idOf, isAddedOnlyBy, isOnBothSides, keeperOf, type Item } from "./items.js";
import { isDisputedAsOne, placeSlots, showSlot, type PlacedSlot, type ReadCell } from "./slots.js";
import type { UniqueValues } from "./unique-values.js";
import {
  changedOne,
  eachSide,
  eachVersion,
  otherSide,
  SIDES,
  type Side,
  type Sides,
  type Version,
  type Versions,
} from "./versions.js";

/** Merges single rows into the result's columns. Running numbers are left for `renumber`. */
export class RowMerger {
  /** Whether a version has exactly the result's columns, so that its rows can be taken as they are. */
  private readonly fits: Versions<boolean>;
  private readonly isNumber: boolean[];
  private slots: Map<number, PlacedSlot> | undefined;

  constructor(
    private readonly context: MergeContext,
    private readonly columns: readonly Column[],
    private readonly unsure: Rows["unsure"],
    private readonly keys: UniqueValues,
    private readonly decide: Decide,
  ) {
    this.fits = eachVersion(
      (version) =>
        context.grids[version].columns.length === columns.length &&
        columns.every((column, at) => column[version] === at),
    );
    this.isNumber = columns.map((column) => context.isRunningNumberColumn(column));
  }

  /** The row's text in the result, or undefined if it is gone. */
  merge(item: Item): string | undefined {
    const keeper = keeperOf(item);
    if (keeper) return this.mergeDeletion(item, keeper);
    if (!isOnBothSides(item)) return this.take(item, item.ours === NONE ? "theirs" : "ours");

    const { base, ours, theirs } = this.context.grids;
    const texts = { base: base.rows[item.base], ours: ours.rows[item.ours], theirs: theirs.rows[item.theirs] };
    if (this.fits.ours && this.fits.theirs) {
      if (texts.ours === texts.theirs || (this.fits.base && texts.theirs === texts.base)) return texts.ours;
      if (this.fits.base && texts.ours === texts.base) return texts.theirs;
    }
    const choice = item.base === NONE ? undefined : this.decideWholeRow(item);
    return choice ? this.take(item, choice as Version) : this.mergeCells(item, texts);
  }

  private mergeDeletion(item: Item, keeper: Side): string | undefined {
    const edits = editsOf(this.context, item, keeper);
    if (edits.length === 0) return undefined;
    const choice = this.decide({
      id: `row ${idOf(item)}`,
      kind: "row",
      row: this.context.labelAt("base", item.base),
      at: item,
      reason: `${otherSide(keeper)} deleted this row, and ${keeper} edited it`,
      values: { base: "as it was", ...eachSide((side) => (side === keeper ? describeEdits(edits) : "deleted")) },
    });
    return choice === otherSide(keeper) ? undefined : this.take(item, choice as Version);
  }

  /** Two sets of edits must not be blended where they may not be edits of one thing. */
  private decideWholeRow(item: Item): Choice | undefined {
    const { context, keys } = this;
    // An id belongs to the place, whatever row stands there.
    const edits = eachSide((side) =>
      editsOf(context, item, side).filter(({ column }) => !context.identity.ids.includes(column.toLowerCase())),
    );
    if (edits.ours.length === 0 || edits.theirs.length === 0) return undefined;
    if (keys.at("ours", item.ours) === keys.at("theirs", item.theirs) && oneIncludesTheOther(edits)) return undefined;

    const reason = this.whyNotToBlend(item, edits);
    if (!reason) return undefined;
    return this.decide({
      id: `row ${idOf(item)}`,
      kind: "row",
      row: context.labelAt("base", item.base),
      at: item,
      reason,
      values: { base: "as it was", ...eachSide((side) => describeEdits(edits[side])) },
    });
  }

  private whyNotToBlend(item: Item, edits: Sides<Edit[]>): string | undefined {
    const { context, keys } = this;
    if (wasFiller(context, keys, item, edits)) return "both sides took this spare row into use";
    if (becameTwoThings(context, keys, item, edits)) return "each side made something else of this row";
    const unsure = SIDES.find((side) => this.unsure[side].has(item.base));
    return unsure && `${otherSide(unsure)} edited this row, and ${unsure} may have replaced it with another`;
  }

  /** One version's row, in the result's columns. */
  take(item: Item, version: Version): string {
    const text = this.context.grids[version].rows[item[version]]!;
    if (this.fits[version] || text === "") return text;
    const cells = text.split("\t");
    const overflow = overflowOf(cells, this.context.grids[version].columns.length);
    const isEntry = this.context.isEntry(version, item[version]);
    const cellIn = (column: Column): string =>
      column[version] !== NONE ? (cells[column[version]] ?? "") : isEntry ? filledDownIn(this.context, column) : "";
    return [...this.columns.map(cellIn), ...(overflow ? [overflow] : [])].join("\t");
  }

  private mergeCells(item: Item, texts: Versions<string | undefined>): string {
    const { context, columns } = this;
    const cells = eachVersion((version) => texts[version]?.split("\t"));
    let differs = false;
    const mergeCell = (base: string | undefined, ours: string, theirs: string, at: number): string => {
      if (ours === theirs) return ours;
      const [was, a, b] = [base && context.meaning(base), context.meaning(ours), context.meaning(theirs)];
      if (a === b) return ours === base ? theirs : ours;
      differs = true;
      if (a === was) return theirs;
      if (b === was || this.isNumber[at]) return ours;
      const values = { base, ours, theirs };
      const column = columns[at];
      const choice = this.decide({
        id: `cell ${idOf(item)} ${column ? idOf(column) : "beyond"}`,
        kind: "cell",
        row: context.label(item),
        at: item,
        column: column?.name ?? BEYOND_HEADER,
        columns: column ? [column.name] : [],
        ...(base === undefined && { reason: "both sides added this row" }),
        values,
        typed: "the cell",
      });
      return typeof choice === "string" ? values[choice as Version]! : choice.value;
    };

    const cellOf = (version: Version, at: number): string | undefined =>
      cells[version] && (cells[version][columns[at]![version]] ?? "");
    const settledSlots = new Map<PlacedSlot, string[]>();
    const merged = columns.map((column, at) => {
      const [ours, theirs] = [cells.ours![column.ours] ?? "", cells.theirs![column.theirs] ?? ""];
      if (!isOnBothSides(column)) return ours || theirs || this.fillerCell(item, column);
      const slot = ours === theirs ? undefined : (this.slots ??= placeSlots(context.table, columns)).get(at);
      const isSettled = slot && remember(settledSlots, slot, () => this.settleSlot(item, slot, cellOf)).length > 0;
      differs ||= isSettled === true;
      return isSettled ? ours : mergeCell(cellOf("base", at), ours, theirs, at);
    });
    for (const [slot, settled] of settledSlots) settled.forEach((cell, nth) => (merged[slot.cells[nth]!] = cell));
    const overflow = eachVersion(
      (version) => cells[version] && overflowOf(cells[version], context.grids[version].columns.length),
    );
    merged.push(mergeCell(overflow.base, overflow.ours!, overflow.theirs!, columns.length));

    // Where only quotes differ, a mixture would be a line that nobody wrote.
    if (!differs && this.fits.ours && this.fits.theirs) return changedOne(texts)!;
    const width = Math.max(this.widthOf(cells), merged.findLastIndex(Boolean) + 1);
    return Array.from({ length: width }, (_, at) => merged[at] ?? "").join("\t");
  }

  /** A filler that one side took into use is as good as new, to a column that the other side added. */
  private fillerCell(item: Item, column: Column): string {
    const { context } = this;
    const adder = column.ours === NONE ? "theirs" : "ours";
    const filledDown = filledDownIn(context, column);
    return filledDown && isTakenOnlyBy(context, item, otherSide(adder)) ? filledDown : "";
  }

  /** The cells of a slot that is disputed as one; none for any other. */
  private settleSlot(item: Item, slot: PlacedSlot, cellOf: ReadCell): string[] {
    const { context } = this;
    const meaningOf: ReadCell = (version, at) => {
      const cell = cellOf(version, at);
      return cell && context.meaning(cell);
    };
    if (!isDisputedAsOne(slot, meaningOf)) return [];
    const names = slot.cells.map((at) => this.columns[at]!.name);
    const cells = eachVersion((version) => slot.cells.map((at) => cellOf(version, at)!));
    const choice = this.decide({
      id: `slot ${idOf(item)} ${idOf(this.columns[slot.cells[0]!]!)}`,
      kind: "cell",
      row: context.label(item),
      at: item,
      column: `${names[0]}..${names.at(-1)}`,
      columns: names,
      reason: item.base === NONE ? "both sides added this row" : "these cells belong together",
      values: eachVersion((version) => (item[version] === NONE ? undefined : showSlot(cells[version]))),
      typed: names.join(" | "),
    });
    return typeof choice === "string" ? cells[choice as Version] : choice.value.split("\t");
  }

  /** Short and long rows stay so, as far as a side has them in the result's columns. */
  private widthOf(cells: Versions<string[] | undefined>): number {
    const widths = eachVersion((version) => (this.fits[version] ? cells[version]?.length : undefined));
    const isEmptyLine = SIDES.every((side) => cells[side]!.length === 1 && cells[side]![0] === "");
    return changedOne(widths) ?? widths.ours ?? widths.theirs ?? (isEmptyLine ? 0 : this.columns.length);
  }
}

/** What a column that one side added holds in the rows that the other side brings. */
function filledDownIn(context: MergeContext, column: Column): string {
  const adder = SIDES.find((side) => isAddedOnlyBy(column, side));
  return adder ? context.fillingOf(adder, column[adder]).filledDown : "";
}

function oneIncludesTheOther(edits: Sides<Edit[]>): boolean {
  const texts = eachSide((side) => edits[side].map(({ column, to }) => `${column.toLowerCase()}\t${to}`));
  return SIDES.some((side) => texts[side].every((edit) => texts[otherSide(side)].includes(edit)));
}
