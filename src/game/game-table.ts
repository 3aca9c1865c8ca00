import { cellAt, isBlankRow } from "../table/cells.js";
import { lineOfRow, type Table } from "../table/table.js";
import { CellIndex } from "./cell-index.js";
import { isDividerRow } from "./identity.js";

/** A table as the game sees it: columns by name in any case, and numbered rows. */
export class GameTable {
  private readonly indexByName = new Map<string, number>();
  private numberedRows: GameRow[] | undefined;
  private index: CellIndex | undefined;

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
    return this.indexByName.get(column) ?? this.indexByName.get(column.toLowerCase()) ?? -1;
  }

  has(column: string): boolean {
    return this.columnIndex(column) >= 0;
  }

  /** Indexed by the game's row number. Empty lines and the "Expansion" divider are left out; filler rows count. */
  get rows(): readonly GameRow[] {
    if (this.numberedRows) return this.numberedRows;
    const rows: GameRow[] = [];
    this.table.rows.forEach((text, index) => {
      if (text !== "" && !isDividerRow(text)) rows.push(new GameRow(this, text, index, rows.length));
    });
    return (this.numberedRows = rows);
  }

  /** By the game's row numbers. */
  get cells(): CellIndex {
    return (this.index ??= new CellIndex(
      this.rows.map((row) => row.text),
      this.table.columns.length,
    ));
  }

  /** The whole table is not scanned for the sake of its first few columns, which are mostly keys. */
  cell(row: GameRow, column: number): string {
    return !this.index && column < 3 ? cellAt(row.text, column) : this.cells.cell(row.number, column);
  }
}

export class GameRow {
  private split: string[] | undefined;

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

  get cells(): readonly string[] {
    return (this.split ??= this.text.split("\t"));
  }

  /** The cell as written; "" where the column or the cell is absent. */
  get(column: string): string {
    const index = this.owner.columnIndex(column);
    return index < 0 ? "" : this.owner.cell(this, index);
  }

  /** The cell's leading digits; 0 for a blank or for text. */
  integer(column: string): number {
    return Number.parseInt(this.get(column), 10) || 0;
  }
}
