// A .tbl string's id is its place, and the game's code asks for many by id. So none may move that neither side moved.
import { NONE } from "../align/matching.js";
import { cellAt } from "../formats/table/cells.js";
import { countOf, listSome } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import { Tally } from "../util/tally.js";
import type { MergeContext } from "./context.js";
import { alone, type Choice, type Dispute } from "./dispute.js";
import type { MergedRows } from "./file-merge.js";
import type { GridMerge } from "./grid.js";
import { isAddedOnlyBy, isOnBothSides, type Item } from "./items.js";
import { eachSide, otherSide, SIDES, type Side, type Version } from "./versions.js";

export type PlacedString = MergedRows["rows"][number];

/** What the game's own files have in a place that is not in use. */
const FILLER: PlacedString = { text: '"x"\t""', at: { base: NONE, ours: NONE, theirs: NONE } };

const isUnmoved = ({ base, ours, theirs }: Item): boolean => base !== NONE && base === ours && base === theirs;

/** For each string of base, whether only its place tells it from others. */
function fillersOf({ grids }: MergeContext): boolean[] {
  const keys = grids.base.rows.map((row) => cellAt(row, 0));
  const tally = new Tally(keys);
  return keys.map((key) => /^"x?"$/i.test(key) || tally.countOf(key) > 1);
}

/** Corrects the alignments: in a stretch that a side left as long as it was, each filler is still in its place. */
export function alignFillers(context: MergeContext): MergeContext {
  const isFiller = fillersOf(context);
  const { base } = context.grids;
  for (const side of SIDES) {
    const { rows, replaced, unsure } = context.alignments[side];
    const landmarks = rows.unmoved().filter((row) => !isFiller[row]);
    const pairs = [NONE, ...landmarks].flatMap((above, nth) => {
      const shift = (rows.forward[above] ?? NONE) - above;
      const below = landmarks[nth];
      const end = below ?? base.rows.length;
      const own = context.grids[side].rows;
      const isAsLong =
        below === undefined
          ? own.length === end + shift || own[end - 1 + shift] === base.rows.at(-1)
          : rows.forward[below] === below + shift;
      const stretch = Array.from({ length: isAsLong ? end - above - 1 : 0 }, (_, step) => above + 1 + step);
      return stretch.some((row) => isFiller[row]) ? stretch.map((row) => [row, row + shift] as const) : [];
    });
    for (const [row] of pairs) if (isFiller[row] && rows.forward[row] !== NONE) rows.unlink(row);
    for (const [row, place] of pairs) {
      if (!rows.areFree(row, place)) continue;
      rows.link(row, place);
      if (isFiller[row]) unsure.delete(row);
      else unsure.add(row);
    }
    for (const [row, place] of replaced) if (!rows.areFree(row, place)) replaced.delete(row);
  }
  return context;
}

export class TblIds {
  /** By their place in base: fillers that each side took for a new string of its own. */
  private readonly takenTwice: ReadonlySet<number>;
  private readonly second: Side;

  constructor(private readonly grid: GridMerge) {
    const { context, items } = grid;
    this.second = otherSide(context.first);
    const isFiller = fillersOf(context);
    const keyAt = (version: Version, row: number): string => context.cell(version, row, 0);
    const keys = eachSide((side) => new Set(context.grids[side].rows.map((_, row) => keyAt(side, row))));
    const isOwn = (item: Item, side: Side): boolean =>
      keyAt(side, item[side]) !== keyAt("base", item.base) && !keys[otherSide(side)].has(keyAt(side, item[side]));
    const taken = items.common.filter((item) => isFiller[item.base] && SIDES.every((side) => isOwn(item, side)));
    this.takenTwice = new Set(taken.map(({ base }) => base));
  }

  /** Nobody need choose between two new strings: `hold` keeps both. */
  answerTo(dispute: Dispute): Choice | undefined {
    const { at, kind } = dispute;
    return at && kind !== "place" && this.takenTwice.has(at.base) ? alone(this.grid.context.first)(dispute) : undefined;
  }

  /** Between two unmoved strings there is room for as many as base has. What does not fit goes to the end. */
  hold(merged: readonly PlacedString[]): { placed: PlacedString[]; notes: string[] } {
    const { context } = this.grid;
    const spilled: PlacedString[] = [];
    const unmoved = merged.filter(({ at }) => isUnmoved(at)).sort((a, b) => a.at.base - b.at.base);
    let above = NONE;
    const runs = groupBy(merged, ({ at }) => (isUnmoved(at) ? (above = at.base) : above));

    const placed: PlacedString[] = [];
    const place = (string: PlacedString): void => {
      if (!this.takenTwice.has(string.at.base)) return void placed.push(string);
      const rowOf = (side: Side): string => context.grids[side].rows[string.at[side]]!;
      placed.push({ text: rowOf(context.first), at: { ...string.at, [this.second]: NONE } });
      spilled.push({ text: rowOf(this.second), at: { ...FILLER.at, [this.second]: string.at[this.second] } });
    };
    [NONE, ...unmoved.map(({ at }) => at.base)].forEach((start, nth) => {
      const run = runs.get(start) ?? [];
      const end = unmoved[nth]?.at.base ?? placed.length + run.length;
      const excess = Math.max(0, placed.length + run.length - end);
      const leaving = new Set(excess > 0 ? this.byLeastClaim(run).slice(0, excess) : []);
      for (const string of run) {
        if (leaving.has(string)) spilled.push(string);
        else place(string);
      }
      while (placed.length < end) placed.push(FILLER);
    });

    const fillers = placed.filter((string) => string === FILLER).length;
    const why = "so that the strings below keep their ids";
    const namesOf = (strings: readonly PlacedString[]): string => listSome(strings.map(({ at }) => context.label(at)));
    const pushedDown = placed.filter(
      ({ at }, id) => isAddedOnlyBy(at, this.second) && ![id, NONE].includes(at[this.second]),
    );
    const notes = [
      pushedDown.length > 0 &&
        `new ids for ${countOf(pushedDown.length, "string")} from ${this.second}: ${namesOf(pushedDown)}`,
      spilled.length > 0 && `put ${countOf(spilled.length, "string")} at the end, ${why}: ${namesOf(spilled)}`,
      fillers > 0 && `put ${countOf(fillers, "empty string")} called "x" where strings were deleted, ${why}`,
    ].filter((note) => note !== false);
    return { placed: placed.concat(spilled), notes };
  }

  /** New strings give way before old ones, and the second side's before the first's. */
  private byLeastClaim(run: readonly PlacedString[]): PlacedString[] {
    const claimOf = (at: Item): number => {
      if (at.base !== NONE) return isUnmoved(at) ? 5 : this.takenTwice.has(at.base) ? 4 : 3;
      return isOnBothSides(at) ? 2 : at[this.second] === NONE ? 1 : 0;
    };
    return run.toReversed().sort((a, b) => claimOf(a.at) - claimOf(b.at));
  }
}
