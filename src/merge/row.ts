import { NONE } from "../align/matching.js";
import { withCell } from "../formats/table/cells.js";
import { isTreasureTable, membershipColumnOf } from "../game/identity.js";
import { remember } from "../util/remember.js";
import { blendOf, causesOf } from "./causes.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import { deletionDispute } from "./deletion.js";
import type { Decide } from "./dispute.js";
import { BEYOND_HEADER, editsOf, isTakenOnlyBy, overflowOf } from "./edits.js";
import { idOf, isAddedOnlyBy, isOnBothSides, keeperOf, type Item } from "./items.js";
import { isDisputedAsOne, placeSlots, roomBeside, showSlot, type PlacedSlot, type ReadCell } from "./slots.js";
import { TreasureLists } from "./treasure.js";
import { changedOne, eachVersion, otherSide, SIDES, type Side, type Version, type Versions } from "./versions.js";

/** Merges single rows into the result's columns. Running numbers are left for `renumber`. */
export class RowMerger {
  /** Whether a version has exactly the result's columns, so that its rows can be taken as they are. */
  private readonly fits: Versions<boolean>;
  private readonly isNumber: boolean[];
  private readonly treasure: TreasureLists | undefined;
  private readonly filledDown = new Map<Column, string>();
  private slots: Map<number, PlacedSlot> | undefined;

  constructor(
    private readonly context: MergeContext,
    private readonly columns: readonly Column[],
    private readonly decide: Decide,
  ) {
    this.fits = eachVersion(
      (version) =>
        context.grids[version].columns.length === columns.length &&
        columns.every((column, at) => column[version] === at),
    );
    this.isNumber = columns.map((column) => context.isRunningNumberColumn(column));
    this.treasure = isTreasureTable(context.table) ? new TreasureLists(context, columns) : undefined;
  }

  /** The row's text in the result, or undefined if it is gone. */
  merge(item: Item): string | undefined {
    const keeper = keeperOf(item);
    if (keeper) return this.mergeDeletion(item, keeper);
    if (!isOnBothSides(item)) return this.take(item, item.ours === NONE ? "theirs" : "ours");

    const { base, ours, theirs } = this.context.grids;
    const texts = { base: base.rows[item.base], ours: ours.rows[item.ours], theirs: theirs.rows[item.theirs] };
    if (this.fits.ours && this.fits.theirs && texts.ours === texts.theirs) return texts.ours;
    // Where a side did nothing at all to a row, the other's needs no taking apart.
    const idle = SIDES.find((side) => this.context.hasBaseColumns[side] && texts[side] === texts.base);
    if (idle && this.fits[otherSide(idle)]) return texts[otherSide(idle)];
    return this.mergeCells(item, texts);
  }

  private mergeDeletion(item: Item, keeper: Side): string | undefined {
    const { context } = this;
    const edits = editsOf(context, item, keeper);
    const users = keeper === "theirs" ? context.upgrade?.needed?.[item.base] : undefined;
    if (edits.length === 0 && !users) return undefined;
    const deleter = otherSide(keeper);
    const choice = this.decide(deletionDispute(context, item, keeper, edits, users));
    if (!users) return choice === deleter ? undefined : this.take(item, choice as Version);
    if (choice === "only ours" || (choice === "ours" && isTreasureTable(context.table))) return undefined;
    // The mod has filled its place among a class's skills.
    const membership = this.columns.findIndex(({ name }) => name.toLowerCase() === membershipColumnOf(context.table));
    return membership === NONE ? this.take(item, keeper) : withCell(this.take(item, keeper), membership, "");
  }

  /** One version's row, in the result's columns. */
  take(item: Item, version: Version): string {
    const text = this.context.grids[version].rows[item[version]]!;
    if (this.fits[version] || text === "") return text;
    const cells = text.split("\t");
    const overflow = overflowOf(cells, this.context.grids[version].columns.length);
    const isEntry = this.context.isEntry(version, item[version]);
    const cellIn = (column: Column): string =>
      column[version] !== NONE ? (cells[column[version]] ?? "") : isEntry ? this.filledDownIn(column) : "";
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
      const blend = column && blendOf(column.name, { base: was, ours: a, theirs: b });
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
        ...(blend && { ways: { blend: { does: `It becomes ${blend}` } } }),
        causes: causesOf(context, item, column?.name ?? BEYOND_HEADER, { base: was, ours: a, theirs: b }),
      });
      if (choice === "blend") return blend!;
      return typeof choice === "string" ? values[choice as Version]! : choice.value;
    };

    const cellOf = (version: Version, at: number): string | undefined =>
      cells[version] && (cells[version][columns[at]![version]] ?? "");
    const drops = item.base !== NONE ? this.treasure?.merge(item, cellOf, this.decide) : undefined;
    const settledSlots = new Map<PlacedSlot, Map<number, string>>();
    const taken = new Set<PlacedSlot>();
    const merged = columns.map((column, at) => {
      const [ours, theirs] = [cells.ours![column.ours] ?? "", cells.theirs![column.theirs] ?? ""];
      if (!isOnBothSides(column)) return ours || theirs || this.fillerCell(item, column);
      if (drops?.has(at)) return drops.get(at)!;
      if (ours === theirs) return ours;
      const slot = (this.slots ??= placeSlots(context.table, columns)).get(at);
      const isSettled = slot && remember(settledSlots, slot, () => this.settleSlot(item, slot, cellOf, taken)).size > 0;
      differs ||= isSettled === true;
      return isSettled ? ours : mergeCell(cellOf("base", at), ours, theirs, at);
    });
    for (const settled of settledSlots.values()) settled.forEach((cell, at) => (merged[at] = cell));
    const overflow = eachVersion(
      (version) => cells[version] && overflowOf(cells[version], context.grids[version].columns.length),
    );
    merged.push(mergeCell(overflow.base, overflow.ours!, overflow.theirs!, columns.length));

    // Where only quotes differ, a mixture would be a line that nobody wrote.
    if (!differs && !drops && this.fits.ours && this.fits.theirs) return changedOne(texts)!;
    const width = Math.max(this.widthOf(cells), merged.findLastIndex(Boolean) + 1);
    merged.length = width;
    return merged.join("\t");
  }

  /** A filler that one side took into use is as good as new, to a column that the other side added. */
  private fillerCell(item: Item, column: Column): string {
    const { context } = this;
    const adder = column.ours === NONE ? "theirs" : "ours";
    const filledDown = this.filledDownIn(column);
    return filledDown && isTakenOnlyBy(context, item, otherSide(adder)) ? filledDown : "";
  }

  /** By position, the cells that settle a slot which is disputed as one; none for any other. */
  private settleSlot(item: Item, slot: PlacedSlot, cellOf: ReadCell, taken: Set<PlacedSlot>): Map<number, string> {
    const { context } = this;
    const meaningOf: ReadCell = (version, at) => {
      const cell = cellOf(version, at);
      return cell && context.meaning(cell);
    };
    if (!isDisputedAsOne(slot, meaningOf)) return new Map();
    const nameAt = (at: number): string => this.columns[at]!.name;
    const names = slot.cells.map(nameAt);
    const cells = eachVersion((version) => slot.cells.map((at) => cellOf(version, at)!));
    const values = eachVersion((version) => (item[version] === NONE ? undefined : showSlot(cells[version])));
    const column = `${names[0]}..${names.at(-1)}`;
    const room = roomBeside(slot, meaningOf, taken);
    if (room) taken.add(room);
    const choice = this.decide({
      id: `slot ${idOf(item)} ${idOf(this.columns[slot.cells[0]!]!)}`,
      kind: "cell",
      row: context.label(item),
      at: item,
      column,
      columns: names,
      reason: item.base === NONE ? "both sides added this row" : "these cells belong together",
      values,
      typed: names.join(" | "),
      ...(room && {
        ways: { both: { does: `The one from theirs goes into ${nameAt(room.heads[0]!)}, which is free.` } },
      }),
      causes: causesOf(context, item, column, values),
    });
    const fill = (target: PlacedSlot, texts: string[]): [number, string][] =>
      target.cells.map((at, nth) => [at, texts[nth]!]);
    if (choice === "both") return new Map([...fill(slot, cells.ours), ...fill(room!, cells.theirs)]);
    return new Map(fill(slot, typeof choice === "string" ? cells[choice as Version] : choice.value.split("\t")));
  }

  /** What a column that one side added holds in the rows that the other side brings. */
  private filledDownIn(column: Column): string {
    return remember(this.filledDown, column, () => {
      const adder = SIDES.find((side) => isAddedOnlyBy(column, side));
      return adder ? this.context.fillingOf(adder, column[adder]).filledDown : "";
    });
  }

  /** Short and long rows stay so, as far as a side has them in the result's columns. */
  private widthOf(cells: Versions<string[] | undefined>): number {
    const widths = eachVersion((version) => (this.fits[version] ? cells[version]?.length : undefined));
    const isEmptyLine = SIDES.every((side) => cells[side]!.length === 1 && cells[side]![0] === "");
    return changedOne(widths) ?? widths.ours ?? widths.theirs ?? (isEmptyLine ? 0 : this.columns.length);
  }
}
