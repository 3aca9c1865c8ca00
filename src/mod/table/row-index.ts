// The one index of a table's rows by what a column holds. Lint and display differ only in how they match.
import { unquote } from "../../formats/table/cells.js";
import type { KeyMatching } from "../../game/schema/targets.js";
import { remember } from "../../util/remember.js";
import type { GameRow, GameTable } from "./game-table.js";

/** A cell in the form in which it is matched. */
export function foldKey(cell: string, matching: KeyMatching): string {
  const text = unquote(cell);
  if (matching === "name") return text.toLowerCase();
  if (matching === "lenient") return text.trim().toLowerCase();
  if (matching === "code") return text.slice(0, 4).trimEnd();
  return /^\s*[-+]?\d+\s*$/.test(text) ? String(Number(text)) : text;
}

export class RowIndex {
  /** By folded key, the position of the first row that has it. */
  private readonly firsts = new Map<string, number>();
  /** All the rows of the keys that several have. */
  private readonly repeats = new Map<string, GameRow[]>();
  private readonly column: number;

  constructor(
    private readonly table: GameTable,
    column: string,
    readonly matching: KeyMatching,
  ) {
    this.column = table.columnIndex(column);
    if (this.column >= 0) table.table.rows.forEach((_, index) => table.isRow(index) && this.add(index));
  }

  get hasRepeats(): boolean {
    return this.repeats.size > 0;
  }

  /** Each key as its first row has it. */
  spellings(): string[] {
    return [...this.firsts.values()].map((index) => this.table.cell(index, this.column));
  }

  first(value: string): GameRow | undefined {
    const index = this.firsts.get(foldKey(value, this.matching));
    return index === undefined ? undefined : this.table.rowAt(index);
  }

  all(value: string): readonly GameRow[] {
    const key = foldKey(value, this.matching);
    const index = this.firsts.get(key);
    return index === undefined ? [] : (this.repeats.get(key) ?? [this.table.rowAt(index)!]);
  }

  private add(index: number): void {
    const { table, firsts, repeats } = this;
    const key = foldKey(table.cell(index, this.column), this.matching);
    if (key === "") return;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, index);
    else remember(repeats, key, () => [table.rowAt(first)!]).push(table.rowAt(index)!);
  }
}

const indexesByTable = new WeakMap<GameTable, Record<KeyMatching, Map<string, RowIndex>>>();
const noIndexes = (): Record<KeyMatching, Map<string, RowIndex>> => ({
  name: new Map(),
  code: new Map(),
  number: new Map(),
  lenient: new Map(),
});

/** Made once for each table, column and matching. */
export function rowIndexOf(table: GameTable, column: string, matching: KeyMatching): RowIndex {
  const indexes = remember(indexesByTable, table, noIndexes)[matching];
  return remember(indexes, column, () => new RowIndex(table, column, matching));
}
