import type { Grid } from "../../formats/table/table.js";
import { scanCells, SPOT_SIZE, type ScannedCells } from "./cell-scanner.js";

export type CellNumbers = ScannedCells["numbers"];

/**
 * A table's cells by column, and by position in `Table.rows`. Most are empty and the rest repeat, so a column is a list of
 * numbers that stand for values. A column's strings are made when they are asked for.
 */
export class CellIndex {
  private readonly scanned: ScannedCells;
  private readonly rows: readonly string[];
  private readonly values: (readonly string[] | undefined)[];

  constructor(grid: Grid) {
    this.scanned = scanCells(grid);
    this.rows = grid.rows;
    this.values = new Array(grid.columns.length);
  }

  /** How many cells each row has. */
  get widths(): Uint16Array {
    return this.scanned.widths;
  }

  cell(row: number, column: number): string {
    const number = this.scanned.numbers[column * this.rows.length + row]!;
    return number === 0 ? "" : (this.values[column] ??= this.distinct(column))[number - 1]!;
  }

  /** For each row a number: 0 for an empty cell, and equal only for equal cells. Undefined if all are empty. */
  numbersOf(column: number): CellNumbers | undefined {
    const { counts, numbers } = this.scanned;
    return counts[column] ? numbers.subarray(column * this.rows.length, (column + 1) * this.rows.length) : undefined;
  }

  /** The values of a column's filled cells, with next to no repeats. They are not kept: most columns are read once. */
  distinct(column: number): readonly string[] {
    const kept = this.values[column];
    if (kept) return kept;
    const { counts, lastSpots, spots } = this.scanned;
    const values = new Array<string>(counts[column]!);
    for (let nth = values.length - 1, at = lastSpots[column]!; nth >= 0; nth--, at = spots[at + 3]!) {
      values[nth] = this.rows[spots[at]!]!.slice(spots[at + 1], spots[at + 2]);
    }
    return values;
  }

  /** Every value of the table, or those that are wanted by their length and the code of their first character. */
  allValues(isWanted: (length: number, first: number) => boolean = () => true): string[] {
    const {
      rows,
      scanned: { spots },
    } = this;
    const values: string[] = [];
    for (let at = 0; at < spots.length; at += SPOT_SIZE) {
      const row = rows[spots[at]!]!;
      const start = spots[at + 1]!;
      if (isWanted(spots[at + 2]! - start, row.charCodeAt(start))) values.push(row.slice(start, spots[at + 2]));
    }
    return values;
  }
}
