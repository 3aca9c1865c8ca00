// Keeps columns such as *Id in step with the rows' positions.
import { NONE } from "../align/matching.js";
import { withCell } from "../formats/table/cells.js";
import { remember } from "../util/remember.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Decide } from "./dispute.js";
import { gameNumbers } from "./game-numbers.js";
import { idOf, type Item, type Items } from "./items.js";
import { eachSide, eachVersion, otherSide, type Side, type Sides, type Version } from "./versions.js";

/**
 * Gives the rows their running numbers. One that a side set to follow the row's position moves on with the row; one
 * that has drifted on a side and that neither touched stays. A disputed number is written into `unnumbered` too,
 * since it is an edit like any other.
 */
export function renumber(
  context: MergeContext,
  { items, origins, columns }: { items: Items; origins: readonly Item[]; columns: readonly Column[] },
  unnumbered: (string | undefined)[],
  decide: Decide,
): (string | undefined)[] {
  const lines = [...unnumbered];
  columns.forEach((column, at) => {
    if (!context.isRunningNumberColumn(column)) return;
    const numbers = new RunningNumbers(context, items, column);
    gameNumbers(unnumbered).forEach((position, place) => {
      const item = origins[place]!;
      if (position === NONE) return;
      const setters = numbers.settersOf(item);
      if (setters.length === 0) {
        if (numbers.isDisplaced(item, position) || numbers.isLacking(item)) {
          lines[place] = withCell(lines[place]!, at, String(position));
        }
        return;
      }
      const decided = numbers.isDisputed(item, setters) ? numbers.ask(item, decide) : undefined;
      if (decided !== undefined) unnumbered[place] = withCell(unnumbered[place]!, at, decided);
      lines[place] = withCell(lines[place]!, at, decided ?? numbers.numberAt(position, item, setters));
    });
  });
  return lines;
}

/** One column of running numbers, as the three versions have it. */
class RunningNumbers {
  private readonly sides: Side[];
  private readonly positions: Sides<number[]>;
  private readonly following = new Map<Side, boolean[]>();

  constructor(
    private readonly context: MergeContext,
    private readonly items: Items,
    private readonly column: Column,
  ) {
    this.sides = [context.first, otherSide(context.first)].filter((side) => column[side] !== NONE);
    this.positions = eachSide((side) => gameNumbers(context.grids[side].rows));
  }

  /** The sides that gave the row a number, or another one. */
  settersOf(item: Item): Side[] {
    const was = this.valueIn("base", item);
    return this.sides.filter((side) => item[side] !== NONE && this.valueIn(side, item) !== was);
  }

  /** Whether the number is the row's position on both sides, and only their sum moves the row. */
  isDisplaced(item: Item, position: number): boolean {
    const holders = this.sides.filter((side) => item[side] !== NONE);
    return (
      holders.length > 0 &&
      holders.every((side) => {
        const former = this.positions[side][item[side]];
        return former !== position && this.valueIn(side, item) === String(former);
      })
    );
  }

  /** Whether the row comes from a side without the column, and the other side's numbers are positions to the last. */
  isLacking(item: Item): boolean {
    if (this.sides.some((side) => item[side] !== NONE)) return false;
    const side = this.sides[0]!;
    const last = this.positions[side].findLastIndex((position) => position !== NONE);
    return last !== NONE && this.valueIn(side, this.items[side][last]!) === String(this.positions[side][last]);
  }

  isDisputed(item: Item, setters: readonly Side[]): boolean {
    if (item.base === NONE || setters.length < 2) return false;
    return (
      this.valueIn("ours", item) !== this.valueIn("theirs", item) && !setters.some((side) => this.follows(side, item))
    );
  }

  ask(item: Item, decide: Decide): string {
    const { context, column } = this;
    const values = eachVersion((version) => this.valueIn(version, item));
    const id = `cell ${idOf(item)} ${idOf(column)}`;
    const choice = decide({
      id,
      kind: "cell",
      row: context.label(item),
      at: item,
      column: column.name,
      columns: [column.name],
      values,
      typed: "the cell",
    });
    return typeof choice === "string" ? values[choice as Version] : choice.value;
  }

  numberAt(position: number, item: Item, setters: readonly Side[]): string {
    const shiftOf = (side: Side): number => position - this.positions[side][item[side]]!;
    if (setters.length === 1 && shiftOf(setters[0]!) === 0) return this.valueIn(setters[0]!, item);
    const deliberate = setters.find((side) => !this.follows(side, item));
    if (deliberate) return this.valueIn(deliberate, item);
    const side = setters.find((setter) => shiftOf(setter) === 0) ?? setters[0]!;
    const value = this.valueIn(side, item);
    return shiftOf(side) === 0 ? value : String(Number(value) + shiftOf(side));
  }

  private valueIn(version: Version, item: Item): string {
    return this.context.cell(version, item[version], this.column[version]);
  }

  private follows(side: Side, item: Item): boolean {
    return remember(this.following, side, () => this.findFollowing(side))[item[side]]!;
  }

  /** A number follows position if it is the position, or counts on from or up to a row that base had. */
  private findFollowing(side: Side): boolean[] {
    const [items, positions] = [this.items[side], this.positions[side]];
    const runs: { offset: number; rows: number[] }[] = [];
    items.forEach((item, row) => {
      const cell = this.valueIn(side, item);
      if (positions[row] === NONE || !/^\d{1,9}$/.test(cell)) return;
      const offset = Number(cell) - positions[row]!;
      if (runs.at(-1)?.offset === offset) runs.at(-1)!.rows.push(row);
      else runs.push({ offset, rows: [row] });
    });
    const follows = items.map(() => false);
    for (const { offset, rows } of runs) {
      const isCounting = offset === 0 || (rows.length > 1 && rows.some((row) => items[row]!.base !== NONE));
      for (const row of rows) follows[row] = isCounting;
    }
    return follows;
  }
}
