import { cellAt, isBlankRow } from "../../formats/table/cells.js";
import { lineOfRow, type Table } from "../../formats/table/table.js";
import { isDividerRow } from "../../game/identity.js";
import { remember } from "../../util/remember.js";
import { CellIndex, type CellNumbers } from "./cell-index.js";

/** Twin tables share one. */
const indexes = new WeakMap<Table, CellIndex>();

/** A table as the game sees it: columns by name in any case, and numbered rows. */
export class GameTable {
  private readonly indexByName = new Map<string, number>();
  private numberedRows: GameRow[] | undefined;
  private rowNumbers: Int32Array | undefined;
  private made: (GameRow | undefined)[] | undefined;
  private index: CellIndex | undefined;
  private cellsPassed = 0;

  constructor(
    /** Lower case, without ".txt". */
    readonly name: string,
    readonly path: string,
    readonly table: Table,
  ) {
    table.columns.forEach((column, index) => {
      if (!this.indexByName.has(column.toLowerCase())) this.indexByName.set(column.toLowerCase(), index);
    });
  }

  /** -1 for a column that the table lacks. */
  columnIndex(column: string): number {
    return this.indexByName.get(column) ?? this.otherSpellingOf(column);
  }

  private otherSpellingOf(column: string): number {
    const index = this.indexByName.get(column.toLowerCase()) ?? -1;
    this.indexByName.set(column, index);
    return index;
  }

  has(column: string): boolean {
    return this.columnIndex(column) >= 0;
  }

  /** Indexed by the game's row number. Empty lines and the "Expansion" divider are left out; filler rows count. */
  get rows(): readonly GameRow[] {
    return (this.numberedRows ??= this.table.rows.map((_, at) => this.rowAt(at)).filter((row) => row !== undefined));
  }

  /** By position in `Table.rows`. Undefined for a line that the game leaves out. Made when first asked for. */
  rowAt(index: number): GameRow | undefined {
    const made = (this.made ??= new Array(this.table.rows.length));
    if (made[index] || !this.isRow(index)) return made[index];
    return (made[index] = new GameRow(this, this.table.rows[index]!, index, this.numbers[index]!));
  }

  /** `rows.length`, without making them. */
  get rowCount(): number {
    return (this.numbers.findLast((number) => number >= 0) ?? -1) + 1;
  }

  /** The positions in `Table.rows` of the lines that the game leaves out. */
  get idleLines(): number[] {
    const { numbers } = this;
    const lines: number[] = [];
    for (let at = numbers.indexOf(-1); at >= 0; at = numbers.indexOf(-1, at + 1)) lines.push(at);
    return lines;
  }

  isRow(index: number): boolean {
    return this.numbers[index]! >= 0;
  }

  private get numbers(): Int32Array {
    return (this.rowNumbers ??= rowNumbersOf(this.table.rows));
  }

  get cells(): CellIndex {
    return (this.index ??= remember(indexes, this.table, () => new CellIndex(this.table)));
  }

  /** See `CellIndex.numbersOf`. Undefined too for a column that the table lacks. */
  numbersOf(column: string): CellNumbers | undefined {
    return this.has(column) ? this.cells.numbersOf(this.columnIndex(column)) : undefined;
  }

  /** See `CellIndex.distinct`. */
  distinct(column: string): readonly string[] {
    return this.has(column) ? this.cells.distinct(this.columnIndex(column)) : [];
  }

  /** The whole table is scanned only once picking single cells out has taken about as long as that would. */
  cell(row: number, column: number): string {
    if (this.index) return this.index.cell(row, column);
    const { rows, columns } = this.table;
    this.cellsPassed += column;
    return this.cellsPassed * 4 > rows.length * columns.length
      ? this.cells.cell(row, column)
      : cellAt(rows[row]!, column);
  }
}

/** -1 for a line that the game leaves out. */
function rowNumbersOf(lines: readonly string[]): Int32Array {
  const numbers = new Int32Array(lines.length);
  for (let index = 0, next = 0; index < lines.length; index++) {
    numbers[index] = lines[index] === "" || isDividerRow(lines[index]!) ? -1 : next++;
  }
  return numbers;
}

export class GameRow {
  private parts: string[] | undefined;

  constructor(
    readonly owner: GameTable,
    readonly text: string,
    /** Position in `Table.rows`. */
    readonly index: number,
    /** The number that the game gives it. */
    readonly number: number,
  ) {}

  get line(): number {
    return lineOfRow(this.index);
  }

  get isBlank(): boolean {
    return isBlankRow(this.text);
  }

  get isSplit(): boolean {
    return this.parts !== undefined;
  }

  get cells(): readonly string[] {
    return this.split();
  }

  split(): readonly string[] {
    return (this.parts ??= this.text.split("\t"));
  }

  /** The cell as written; "" where the column or the cell is absent. */
  get(column: string): string {
    const index = this.owner.columnIndex(column);
    if (index < 0) return "";
    return this.parts ? (this.parts[index] ?? "") : this.owner.cell(this.index, index);
  }

  /** The cell's leading digits; 0 for a blank or for text. */
  integer(column: string): number {
    return Number.parseInt(this.get(column), 10) || 0;
  }
}
