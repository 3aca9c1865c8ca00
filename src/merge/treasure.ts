// A treasure class is a list of drops with their chances, whichever columns they stand in.
//
// With negative Picks the chances are counts: the class drops that many of each entry in turn, until its picks run out.
// Picks and the list then belong together.
import { Matching, NONE } from "../align/matching.js";
import { gapsOf } from "../align/passes/progress.js";
import { columnIndex, unquote } from "../formats/table/cells.js";
import { isTreasureTable } from "../game/identity.js";
import { slotsOf } from "../game/schema/slots.js";
import { listOf } from "../text/terminal.js";
import { describeStep, editorsIn } from "./causes.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Cause, Decide } from "./dispute.js";
import { idOf, isAddedOnlyBy, isOnBothSides, itemsOf, keeperOf, type Item } from "./items.js";
import { mergeOrder } from "./order.js";
import type { Seating } from "./seating.js";
import type { ReadCell } from "./slots.js";
import { eachSide, eachVersion, otherSide, SIDES, VERSIONS } from "./versions.js";
import type { Side, Sides, Version, Versions } from "./versions.js";

interface Drop {
  item: string;
  prob: string;
}

interface DropList {
  picks: number;
  drops: Drop[];
}

const nameOf = ({ item }: Drop): string => unquote(item).toLowerCase();
const textOf = (drop: Drop): string => `${nameOf(drop)}\t${unquote(drop.prob)}`;
const namesIn = ({ drops }: DropList): string => drops.map(nameOf).join("\t");
const isSame = (a: DropList, b: DropList): boolean =>
  a.picks === b.picks && a.drops.map(textOf).join("\n") === b.drops.map(textOf).join("\n");
const countOf = (drops: readonly Drop[]): number => drops.reduce((sum, { prob }) => sum + (Number(prob) || 0), 0);
/** How many picks are left when all has dropped. Below zero, the end of the list never drops. */
const slackOf = ({ picks, drops }: DropList): number => -picks - countOf(drops);

/** The lists of a table's rows, by the positions of their cells among the result's columns. */
export class TreasureLists {
  private readonly picks: number;
  private readonly slots: [item: number, prob: number][];

  constructor(
    private readonly context: MergeContext,
    private readonly columns: readonly Column[],
  ) {
    const names = columns.map((column) => (isOnBothSides(column) ? column.name : ""));
    this.picks = columnIndex(names, "picks");
    this.slots = slotsOf(context.table)
      .map(({ heads, values }): [number, number] => [columnIndex(names, heads[0]!), columnIndex(names, values[0]!)])
      .filter((slot) => !slot.includes(NONE));
  }

  /** By position, the merged cells. Undefined where merging cell by cell does as well. */
  merge(item: Item, cellOf: ReadCell, decide: Decide): Map<number, string> | undefined {
    const read = eachVersion((version) => this.read((at) => cellOf(version, at)!));
    const isCounted = VERSIONS.some((version) => read[version].picks < 0);
    const lists = isCounted ? read : eachVersion((version) => ({ ...read[version], picks: 0 }));
    const { base, ours, theirs } = lists;
    if (isSame(base, ours) || isSame(base, theirs) || isSame(ours, theirs)) return undefined;
    if (!isCounted && SIDES.every((side) => namesIn(lists[side]) === namesIn(base))) return undefined;

    const positions = [...(isCounted ? [this.picks] : []), ...this.slots.flat()];
    const cellsOf = (list: DropList): Map<number, string> => {
      const author = VERSIONS.findLast((version) => isSame(lists[version], list));
      return author ? new Map(positions.map((at) => [at, cellOf(author, at)!])) : this.write(list, isCounted);
    };
    const merger = new ListMerger(lists, this.context.first, isCounted);
    const fits = ({ drops }: DropList): boolean => drops.length <= this.slots.length;
    if (merger.clean && fits(merger.clean)) return cellsOf(merger.clean);

    const outcomes = { base, ...eachSide((side) => [merger.wayOf(side), lists[side]].find(fits)!) };
    const blend = merger.blend && fits(merger.blend) ? merger.blend : undefined;
    const names = positions.map((at) => this.columns[at]!.name);
    const choice = decide({
      id: `drops ${idOf(item)}`,
      kind: "cell",
      row: this.context.label(item),
      at: item,
      column: isCounted ? "Picks and drops" : "drops",
      columns: names,
      ...(isCounted && { reason: "with negative Picks, they belong together" }),
      values: eachVersion((version) => describe(outcomes[version])),
      ...(blend && { ways: { blend: { does: `It becomes ${describe(blend)}` } } }),
      causes: editorsIn(this.context).flatMap((side) => merger.causesBy(side)),
    });
    if (typeof choice !== "string")
      return new Map(choice.value.split("\t").map((cell, nth) => [positions[nth]!, cell]));
    return cellsOf(choice === "blend" ? blend! : outcomes[choice as Version]);
  }

  /** The row without these drops, given in lower case, and without the picks that they took. */
  without(line: string, isGone: (name: string) => boolean): string {
    const cells = line.split("\t");
    const { picks, drops } = this.read((at) => cells[at] ?? "");
    const kept = drops.filter((drop) => !isGone(nameOf(drop)));
    if (kept.length === drops.length) return line;
    const fewer = Math.min(-1, picks + countOf(drops) - countOf(kept));
    this.write({ picks: fewer, drops: kept }, picks < 0).forEach((cell, at) => (cells[at] = cell));
    return cells.join("\t");
  }

  private read(cellAt: (at: number) => string): DropList {
    const drops = this.slots.map(([item, prob]) => ({ item: cellAt(item), prob: cellAt(prob) }));
    return {
      picks: this.picks === NONE ? 0 : Number(cellAt(this.picks)) || 0,
      drops: drops.filter(({ item, prob }) => item !== "" || prob !== ""),
    };
  }

  private write({ picks, drops }: DropList, withPicks: boolean): Map<number, string> {
    const cells = new Map(withPicks ? [[this.picks, String(picks)]] : []);
    this.slots.forEach(([item, prob], nth) =>
      cells.set(item, drops[nth]?.item ?? "").set(prob, drops[nth]?.prob ?? ""),
    );
    return cells;
  }
}

function describe({ picks, drops }: DropList): string {
  const list = drops.map(({ item, prob }) => `${unquote(item)} (${prob})`).join(", ") || "nothing";
  return picks === 0 ? list : `Picks ${picks}: ${list}`;
}

/** Takes the classes that the mod leaves deleted out of the lists in which the patch has put them. */
export function dropNeededClasses(
  context: MergeContext,
  columns: readonly Column[],
  { lines, origins }: Seating,
): void {
  const needed = context.upgrade?.needed;
  if (!needed || !isTreasureTable(context.table)) return;
  const gone = origins.filter(
    (item, at) => needed[item.base] && keeperOf(item) === "theirs" && lines[at] === undefined,
  );
  const names = new Set(gone.map(({ base }) => context.labelAt("base", base).toLowerCase()));
  const lists = new TreasureLists(context, columns);
  lines.forEach((line, at) => {
    const own = context.grids.ours.rows[origins[at]!.ours]?.toLowerCase().split("\t") ?? [];
    if (line) lines[at] = lists.without(line, (name) => names.has(name) && !own.includes(name));
  });
}

/** One list in its three versions. */
class ListMerger {
  /** The result, where nothing is in dispute. */
  readonly clean: DropList | undefined;
  /** Their edits applied to our list, as far as they can be. */
  readonly blend: DropList | undefined;
  private readonly fromBase: Sides<Matching>;
  private readonly merged: Sides<Drop[]>;

  constructor(
    private readonly lists: Versions<DropList>,
    first: Side,
    private readonly isCounted: boolean,
  ) {
    const { base, ours, theirs } = lists;
    this.fromBase = eachSide((side) => matchDrops(base.drops, lists[side].drops));
    const additions = new Matching(ours.drops.length, theirs.drops.length);
    linkByName(additions, ours.drops, theirs.drops, this.fromBase.ours.added(), this.fromBase.theirs.added());
    const places = mergeOrder(itemsOf(this.fromBase, additions), first);
    this.merged = eachSide((winner) =>
      places.flatMap(({ item, onlyFor }) =>
        onlyFor && onlyFor !== (isCounted ? winner : first) ? [] : (this.mergeDrop(item, winner) ?? []),
      ),
    );

    const drops = this.merged.ours;
    const timesIn = (list: readonly Drop[], drop: Drop): number =>
      list.filter((each) => nameOf(each) === nameOf(drop)).length;
    const isDoubled = drops.some((drop) =>
      SIDES.every((side) => timesIn(drops, drop) > timesIn(lists[side].drops, drop)),
    );
    const isOrderOpen = places.some(
      ({ item }, at) => at > 0 && isAddedOnlyBy(places[at - 1]!.item, first) && isAddedOnlyBy(item, otherSide(first)),
    );
    const isAgreed = isSame({ picks: 0, drops }, { picks: 0, drops: this.merged.theirs }) && !isDoubled;
    const picks = isCounted ? this.picksFor(drops) : 0;
    this.clean = isAgreed && picks !== undefined && !(isCounted && isOrderOpen) ? { picks, drops } : undefined;
    if (this.isAllCounted() && !isDoubled)
      this.blend = { drops, picks: Math.min(-1, picks ?? ours.picks + theirs.picks - base.picks) };
  }

  /** A weighted list keeps the other side's undisputed edits. A counted one is taken whole. */
  wayOf(side: Side): DropList {
    const drops = this.merged[side];
    const isSound = !this.isCounted && new Set(drops.map(nameOf)).size === drops.length;
    return isSound ? { picks: 0, drops } : this.lists[side];
  }

  causesBy(side: Side): Cause[] {
    const { base, [side]: list } = this.lists;
    const matching = this.fromBase[side];
    const changed = base.drops.flatMap((was, at) => {
      const is = list.drops[matching.forward[at]!];
      return is && textOf(is) !== textOf(was) ? { was, is } : [];
    });
    const edits: [verb: string, drops: Drop[]][] = [
      ["took out", matching.removed().map((at) => base.drops[at]!)],
      ["added", matching.added().map((at) => list.drops[at]!)],
      ["replaced", changed.flatMap(({ was, is }) => (nameOf(was) === nameOf(is) ? [] : was))],
      [
        `changed the ${this.isCounted ? "count" : "chance"} of`,
        changed.flatMap(({ was, is }) => (nameOf(was) === nameOf(is) ? was : [])),
      ],
    ];
    const done = edits.filter(([, drops]) => drops.length > 0);
    const isPicksEdit = list.picks !== base.picks && (done.length === 0 || slackOf(list) !== slackOf(base));
    const causeOf = (say: (drops: Drop[]) => string): Cause => {
      const parts = done.map(([verb, drops]) => `${verb} ${say(drops)}`);
      if (isPicksEdit) parts.push(describeStep("Picks", list.picks - base.picks));
      const edit = listOf(parts, "and") || "reordered the drops";
      return { before: `${side} ${edit} in`, after: `classes that ${otherSide(side)} also changed` };
    };
    return [
      causeOf((drops) => drops.map(({ item }) => unquote(item)).join(", ")),
      causeOf((drops) => (drops.length > 1 ? "some drops" : "a drop")),
      { before: "both sides changed the drops of", after: "classes", isLoose: true },
    ];
  }

  private isAllCounted(): boolean {
    return VERSIONS.every((version) => this.lists[version].picks < 0);
  }

  /** Undefined unless the merged list gets the picks that it needs, or is simply one side's. */
  private picksFor(drops: Drop[]): number | undefined {
    const { base, ours, theirs } = this.lists;
    const slack = slackOf(base);
    if (this.isAllCounted() && slack >= 0 && slackOf(ours) === slack && slackOf(theirs) === slack && drops.length > 0) {
      return -countOf(drops) - slack;
    }
    if (ours.picks !== base.picks && theirs.picks !== base.picks && ours.picks !== theirs.picks) return undefined;
    const list = { drops, picks: ours.picks === base.picks ? theirs.picks : ours.picks };
    return isSame(list, ours) || isSame(list, theirs) || (this.isAllCounted() && slackOf(list) >= 0)
      ? list.picks
      : undefined;
  }

  /** As `winner` has it, where the sides' edits of it do not agree. */
  private mergeDrop(item: Item, winner: Side): Drop | undefined {
    const { base, ours, theirs } = eachVersion((version) => this.lists[version].drops[item[version]]);
    const texts = { ours: ours && textOf(ours), theirs: theirs && textOf(theirs), base: base && textOf(base) };
    if (texts.ours === texts.base) return theirs;
    if (texts.theirs === texts.base) return ours;
    if (base && ours && theirs && nameOf(ours) === nameOf(theirs)) {
      if (ours.prob === base.prob) return theirs;
      if (theirs.prob === base.prob) return ours;
    }
    return { ours, theirs }[winner];
  }
}

/** By name. Where as many drops went as came between two that stayed, each took another's place. */
function matchDrops(before: readonly Drop[], after: readonly Drop[]): Matching {
  const matching = new Matching(before.length, after.length);
  linkByName(matching, before, after, [...before.keys()], [...after.keys()]);
  for (const { oldStart, oldEnd, newStart, newEnd } of gapsOf(matching)) {
    const olds = matching.removed().filter((at) => at >= oldStart && at < oldEnd);
    const news = matching.added().filter((at) => at >= newStart && at < newEnd);
    if (olds.length === news.length) olds.forEach((at, nth) => matching.link(at, news[nth]!));
  }
  return matching;
}

function linkByName(
  matching: Matching,
  before: readonly Drop[],
  after: readonly Drop[],
  olds: number[],
  news: number[],
): void {
  for (const from of olds) {
    const to = news.find((at) => matching.areFree(from, at) && nameOf(before[from]!) === nameOf(after[at]!));
    if (to !== undefined) matching.link(from, to);
  }
}
