// A .tbl string's id is its place, and the game's code asks for many by id. So none may move that neither side moved.
import { NONE } from "../align/matching.js";
import { countOf, listSome } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import type { Dispute } from "./dispute.js";
import type { MergedRows } from "./file-merge.js";
import type { GridMerge } from "./grid.js";
import { isOnBothSides, type Item } from "./items.js";
import { otherSide, SIDES, type Side, type Version } from "./versions.js";

export type PlacedString = MergedRows["rows"][number];

/** What the game's own files have in a place that is not in use. */
const FILLER: PlacedString = { text: '"x"\t""', at: { base: NONE, ours: NONE, theirs: NONE } };

const isUnmoved = ({ base, ours, theirs }: Item): boolean => base !== NONE && base === ours && base === theirs;

export class TblIds {
  /** By their place in base: fillers that each side took for a new string of its own. */
  private readonly takenTwice: ReadonlySet<number>;
  private readonly second: Side;

  constructor(private readonly grid: GridMerge) {
    const { context, items } = grid;
    this.second = otherSide(context.first);
    const keyAt = (version: Version, row: number): string => context.cell(version, row, 0);
    const rowsOfKey = (version: Version): Map<string, number[]> =>
      groupBy(context.grids[version].rows.keys(), (row) => keyAt(version, row));
    const renamed = items.common.filter((item) =>
      SIDES.every((side) => keyAt(side, item[side]) !== keyAt("base", item.base)),
    );
    if (renamed.length === 0) {
      this.takenTwice = new Set();
      return;
    }
    const keys = { base: rowsOfKey("base"), ours: rowsOfKey("ours"), theirs: rowsOfKey("theirs") };
    const isFiller = (key: string): boolean => /^"x?"$/i.test(key) || keys.base.get(key)!.length > 1;
    const isOwn = (item: Item, side: Side): boolean => !keys[otherSide(side)].has(keyAt(side, item[side]));
    const taken = renamed.filter((item) => isFiller(keyAt("base", item.base)) && SIDES.every((it) => isOwn(item, it)));
    this.takenTwice = new Set(taken.map(({ base }) => base));
  }

  /** Nobody need choose between two new strings: `hold` keeps both. */
  answerTo({ at, kind }: Dispute): Side | undefined {
    return at && kind !== "place" && this.takenTwice.has(at.base) ? this.grid.context.first : undefined;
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
    const names = listSome(spilled.map(({ at }) => context.label(at)));
    const notes = [
      spilled.length > 0 && `put ${countOf(spilled.length, "string")} at the end, ${why}: ${names}`,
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
