// Numbers the cells of a table, in one pass that makes no string.
import { Buffer } from "node:buffer";
import type { Grid } from "../../formats/table/table.js";

const TAB = 9;
const SLOT_COUNT = 8192;
const POOL_UNITS = 1 << 18;

/** A value's row, its start and end there, and the spot of the value before it in its column. */
export const SPOT_SIZE = 4;

export interface ScannedCells {
  /** How many cells each row has. */
  widths: Uint16Array;
  /** Column after column, each cell's number among its column's values, from 1. A few values get two. 0 is an empty cell. */
  numbers: Uint16Array | Uint32Array;
  /** By column, how many values it has, and where the spot of the last one starts. */
  counts: Int32Array;
  lastSpots: Int32Array;
  spots: Int32Array;
}

let scanner: Scanner | undefined;

/** Cells beyond the header are left out. */
export const scanCells = (grid: Grid): ScannedCells => (scanner ??= new Scanner()).scanTable(grid);

/** One serves every table, since fresh memory costs more than scanning does. */
class Scanner {
  /** The latest values, and then the row at hand: a number for each character. A string is read several times slower. */
  private units = new Uint16Array(POOL_UNITS);
  private bytes = Buffer.from(this.units.buffer);
  private unitsUsed = 0;
  /** By hash, the latest value: its number, its start in `units`, its length and its column. A clash forgets the earlier. */
  private readonly slots = new Int32Array(SLOT_COUNT * 4);
  private spots = new Int32Array(POOL_UNITS);
  private spotsUsed = 0;

  scanTable({ rows, columns }: Grid): ScannedCells {
    const cells = {
      widths: new Uint16Array(rows.length),
      numbers: new (rows.length <= 0xffff ? Uint16Array : Uint32Array)(rows.length * columns.length),
      counts: new Int32Array(columns.length),
      lastSpots: new Int32Array(columns.length),
      spots: this.spots,
    };
    this.spotsUsed = 0;
    this.forget();
    for (let row = 0; row < rows.length; row++) {
      const text = rows[row]!;
      if (this.unitsUsed + text.length >= this.units.length) this.makeRoomForUnits(text.length);
      if (this.spotsUsed + columns.length * SPOT_SIZE > this.spots.length) this.makeRoomForSpots();
      this.bytes.write(text, this.unitsUsed * 2, "utf16le");
      cells.widths[row] = this.scanRow(cells, row, text.length);
    }
    cells.spots = this.spots.slice(0, this.spotsUsed);
    return cells;
  }

  /** Returns how many cells the row has. */
  private scanRow({ widths, numbers, counts, lastSpots }: ScannedCells, row: number, size: number): number {
    const { units, slots, spots, unitsUsed: offset } = this;
    const rowCount = widths.length;
    const columnCount = counts.length;
    const end = offset + size;
    let { unitsUsed, spotsUsed } = this;
    let column = 0;
    units[end] = TAB;
    for (let at = offset; at <= end; at++, column++) {
      let unit = units[at]!;
      if (unit === TAB) continue;
      const start = at;
      let hash = column;
      do hash = (hash * 131 + unit) & 0x3fffff;
      while ((unit = units[++at]!) !== TAB);
      if (column >= columnCount) continue;

      const length = at - start;
      const slot = ((hash ^ (hash >> 9)) & (SLOT_COUNT - 1)) * 4;
      const known = slots[slot + 1]!;
      let same = 0;
      if (slots[slot + 2] === length && slots[slot + 3] === column)
        while (same < length && units[known + same] === units[start + same]) same++;
      if (same < length) {
        slots[slot] = ++counts[column]!;
        slots[slot + 1] = unitsUsed;
        slots[slot + 2] = length;
        slots[slot + 3] = column;
        for (let from = start; from < at;) units[unitsUsed++] = units[from++]!;
        spots[spotsUsed] = row;
        spots[spotsUsed + 1] = start - offset;
        spots[spotsUsed + 2] = at - offset;
        spots[spotsUsed + 3] = lastSpots[column]!;
        lastSpots[column] = spotsUsed;
        spotsUsed += SPOT_SIZE;
      }
      numbers[column * rowCount + row] = slots[slot]!;
    }
    this.unitsUsed = unitsUsed;
    this.spotsUsed = spotsUsed;
    return column;
  }

  private forget(): void {
    this.unitsUsed = 0;
    this.slots.fill(0);
  }

  private makeRoomForUnits(length: number): void {
    this.forget();
    if (length < this.units.length) return;
    this.units = new Uint16Array(length * 2);
    this.bytes = Buffer.from(this.units.buffer);
  }

  private makeRoomForSpots(): void {
    const spots = new Int32Array(this.spots.length * 2);
    spots.set(this.spots);
    this.spots = spots;
  }
}
