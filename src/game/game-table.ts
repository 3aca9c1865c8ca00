import { cellAt, isBlankRow } from "../table/cells.js";
import { lineOfRow, type Table } from "../table/table.js";
import { isDividerRow } from "./identity.js";

/** A table as the game sees it: columns by name in any case, and numbered rows. */
export class GameTable {
  private readonly indexByName = new Map<string, number>();
  private numberedRows: GameRow[] | undefined;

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

  /** By position. A row is not split for the sake of its first few cells, which are mostly keys. */
  cell(index: number): string {
    return !this.split && index < 3 ? cellAt(this.text, index) : (this.cells[index] ?? "");
  }

  /** The cell as written; "" where the column or the cell is absent. */
  get(column: string): string {
    const index = this.owner.columnIndex(column);
    return index < 0 ? "" : this.cell(index);
  }

  /** The cell's leading digits; 0 for a blank or for text. */
  integer(column: string): number {
    return Number.parseInt(this.get(column), 10) || 0;
  }
}
