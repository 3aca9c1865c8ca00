import { Buffer } from "node:buffer";

const TAB = 9;

// A filled cell takes four numbers: its row, where it starts and ends, and the place of the next one in its column.
const ROW = 0;
const START = 1;
const END = 2;
const NEXT = 3;
const SIZE = 4;

/** Finds the filled cells of all rows in one pass. Most cells are empty, so this is far cheaper than splitting rows. */
export class CellIndex {
  /** How many cells each row has. */
  readonly widths: Uint32Array;
  /** Starts with an empty cell for each column, from which that column's chain hangs. A NEXT of 0 ends a chain. */
  private chains: Uint32Array;
  private readonly columns: (readonly string[] | undefined)[];

  constructor(
    private readonly texts: readonly string[],
    columnCount: number,
  ) {
    this.chains = new Uint32Array((2 * columnCount + 16 * texts.length) * SIZE);
    this.columns = new Array(columnCount).fill(undefined);
    this.widths = new Uint32Array(texts.length);
    const lastInColumn = new Uint32Array(columnCount).map((_, column) => column * SIZE);
    // A typed array is read several times faster than a slice of a string.
    const line = Buffer.alloc(2 * texts.reduce((longest, text) => Math.max(longest, text.length), 0) + 2);
    const units = new Uint16Array(line.buffer, line.byteOffset, line.length / 2);
    let free = columnCount * SIZE;
    for (let row = 0; row < texts.length; row++) {
      if (free + columnCount * SIZE > this.chains.length) this.grow();
      const length = line.write(texts[row]!, "utf16le") / 2;
      units[length] = TAB;
      free = this.scan(row, units, length, lastInColumn, free);
    }
  }

  private grow(): void {
    const { chains } = this;
    this.chains = new Uint32Array(Math.ceil(chains.length * 2.5));
    this.chains.set(chains);
  }

  /** `units` is the row with a tab after it. Returns the next free place. */
  private scan(row: number, units: Uint16Array, length: number, lastInColumn: Uint32Array, free: number): number {
    const { chains } = this;
    let column = 0;
    for (let start = 0, at = 0; at <= length; at++) {
      if (units[at] !== TAB) continue;
      if (at > start && column < lastInColumn.length) {
        chains[free + ROW] = row;
        chains[free + START] = start;
        chains[free + END] = at;
        chains[lastInColumn[column]! + NEXT] = free;
        lastInColumn[column] = free;
        free += SIZE;
      }
      start = at + 1;
      column++;
    }
    this.widths[row] = column;
    return free;
  }

  /** From top to bottom. */
  eachFilled(column: number, visit: (cell: string, row: number) => void): void {
    const { chains, texts } = this;
    for (let place = chains[column * SIZE + NEXT]!; place !== 0; place = chains[place + NEXT]!) {
      const row = chains[place + ROW]!;
      visit(texts[row]!.slice(chains[place + START], chains[place + END]), row);
    }
  }

  cell(row: number, column: number): string {
    if (this.chains[column * SIZE + NEXT] === 0) return "";
    return (this.columns[column] ?? this.cut(column))[row]!;
  }

  private cut(column: number): readonly string[] {
    const cells = new Array<string>(this.texts.length).fill("");
    this.eachFilled(column, (cell, row) => (cells[row] = cell));
    return (this.columns[column] = cells);
  }
}
