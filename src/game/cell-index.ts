import { Buffer } from "node:buffer";

const TAB = 9;

/** Where the cells of all rows lie. Most are empty or never asked for, so this is far cheaper than splitting rows. */
export class CellIndex {
  /** How many cells each row has. */
  readonly widths: Uint32Array;
  /** Row after row: the start of each cell, and of the one that would follow. Cells beyond the header are left out. */
  private readonly starts: Uint16Array | Uint32Array;
  /** Where each row's numbers begin in `starts`. */
  private readonly firsts: Uint32Array;
  /** By column, the row after the last that has anything in it. */
  private readonly ends: Uint32Array;

  constructor(
    private readonly texts: readonly string[],
    private readonly columnCount: number,
  ) {
    this.widths = new Uint32Array(texts.length);
    this.firsts = new Uint32Array(texts.length);
    this.ends = new Uint32Array(columnCount);
    let [room, longest] = [0, 0];
    texts.forEach(({ length }, row) => {
      this.firsts[row] = room;
      room += Math.min(length + 1, columnCount) + 1;
      longest = Math.max(longest, length);
    });
    this.starts = longest < 0xffff ? new Uint16Array(room) : new Uint32Array(room);

    // A typed array is read several times faster than a slice of a string.
    const line = Buffer.alloc(2 * (longest + 1));
    const units = new Uint16Array(line.buffer, line.byteOffset, longest + 1);
    texts.forEach((text, row) => this.scan(row, units, line.write(text, "utf16le") / 2));
  }

  private scan(row: number, units: Uint16Array, length: number): void {
    const { starts, ends, columnCount } = this;
    const first = this.firsts[row]!;
    let width = 0;
    units[length] = TAB;
    for (let at = 0; at <= length; at++) {
      if (units[at] !== TAB || ++width > columnCount) continue;
      if (at > starts[first + width - 1]!) ends[width - 1] = row + 1;
      starts[first + width] = at + 1;
    }
    this.widths[row] = width;
  }

  cell(row: number, column: number): string {
    if (column >= this.widths[row]!) return "";
    const place = this.firsts[row]! + column;
    return this.texts[row]!.slice(this.starts[place], this.starts[place + 1]! - 1);
  }

  /** The first row from `row` on that has anything in the column, or -1. */
  nextFilled(row: number, column: number): number {
    const { starts, firsts, widths } = this;
    for (const end = this.ends[column]!; row < end; row++) {
      const place = firsts[row]! + column;
      if (column < widths[row]! && starts[place + 1]! - starts[place]! > 1) return row;
    }
    return -1;
  }
}
