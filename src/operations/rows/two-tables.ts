// One table as a commit had it and as it is on disk, and what a restoration of it has come to so far.
import { NONE, type Matching } from "../../align/matching.js";
import { nameOfRow } from "../../align/row-name.js";
import { Trail } from "../../align/trail.js";
import { InputError } from "../../errors.js";
import { columnIndex } from "../../formats/table/cells.js";
import { lineOfRow } from "../../formats/table/table.js";
import { quoted } from "../../lint/problem.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { didYouMean } from "../../text/suggest.js";
import type { Pair, Restoration, RowTarget, States } from "./target.js";

/** With the positions on disk of the columns that are wanted. */
export type RowPair = Pair & { columns?: number[] | undefined };

export class TwoTables {
  readonly result: Restoration = { edits: [], done: [], notices: [] };
  readonly old: GameTable;
  readonly table: GameTable;
  readonly trail: Trail;
  readonly sinceHead: Trail;
  readonly columns: Matching;
  private readonly untilHead: Trail;

  constructor(
    readonly states: States,
    readonly name: string,
  ) {
    const { then, head, now } = states;
    [this.old, this.table] = [then.readableTable(name)!, now.readableTable(name)!];
    [this.trail, this.sinceHead, this.untilHead] = [new Trail(then, now), new Trail(head, now), new Trail(then, head)];
    this.columns = this.trail.columnsOf(name);
  }

  get hasSameHeader(): boolean {
    const { forward, backward } = this.columns;
    return forward.length === backward.length && forward.every((to, from) => to === from);
  }

  /** For a row of the commit's, in any table. */
  isInHead(row: GameRow): boolean {
    return this.untilHead.after(row) !== undefined;
  }

  get pairedLines(): Pair[] {
    return this.table.table.rows.flatMap((_, to) => {
      const from = this.trail.indexBefore(this.name, to);
      return from === undefined ? [] : { from, to };
    });
  }

  row({ from: given, to, columns }: RowTarget): RowPair {
    const { old, table, trail, name } = this;
    if (to >= table.table.rows.length || (given ?? 0) >= old.table.rows.length || Math.max(given ?? NONE, to) < 0)
      this.fail("there is no such row");
    const from =
      given ??
      trail.indexBefore(name, to) ??
      this.fail(`${this.states.revision} does not have ${this.called(table, to)} yet`);
    const at = to === NONE ? (trail.indexAfter(name, from) ?? NONE) : to;
    if (at === NONE && columns)
      this.fail(`${this.called(old, from)} is gone. Name no column, to bring the whole row back`);
    return { from, to: at, columns: columns?.map((column) => this.columnOfCell(column)) };
  }

  /** By its name then or now. */
  column(name: string): Pair {
    const [then, now] = [this.old.table.columns, this.table.table.columns];
    const [from, to] = [columnIndex(then, name), columnIndex(now, name)];
    if (to !== NONE) return { from: this.columns.backward[to]!, to };
    if (from !== NONE) return { from, to: this.columns.forward[from]! };
    return this.fail(`it has no column "${name}".${didYouMean(name, [...now, ...then])}`);
  }

  private columnOfCell(name: string): number {
    const { from, to } = this.column(name);
    if (from === NONE) this.fail(`${this.states.revision} does not have the column "${name}" yet`);
    if (to === NONE) this.fail(`the column "${name}" is gone, so the cell has nowhere to go`);
    return to;
  }

  called(owner: GameTable, index: number): string {
    const name = nameOfRow({ owner, index }, this.states.now);
    return name ? quoted(name) : `line ${lineOfRow(index)}`;
  }

  fail(reason: string): never {
    throw new InputError(reason, { file: this.table.path });
  }
}
