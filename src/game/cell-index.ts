import { Buffer } from "node:buffer";

const TAB = 9;
const NO_CELLS = new Uint32Array();
/** Cells of one or two ASCII characters, which are most, are looked up by those characters in a plain array. */
const SHORT_CELLS = 1 << 14;
/** Longer cells are mostly prose or paths, which seldom repeat and which few rules read. */
const LONGEST_SHARED = 20;
/** Such a cell is kept as this plus where it starts in its row. */
const UNREAD = 1 << 29;

/**
 * A table's cells by column. Most are empty and the rest repeat, so a column
 * is a list of numbers that stand for values. Cells beyond the header are left out.
 */
export class CellIndex {
  /** How many cells each row has. */
  readonly widths: Uint32Array;
  private readonly values = [""];
  private readonly numbers = new Map<string, number>();
  private readonly shortNumbers = new Uint32Array(SHORT_CELLS);
  private readonly columns: Uint32Array[];

  constructor(
    private readonly texts: readonly string[],
    columnCount: number,
  ) {
    this.widths = new Uint32Array(texts.length);
    this.columns = new Array<Uint32Array>(columnCount).fill(NO_CELLS);
    // A typed array is read several times faster than a slice of a string.
    const longest = texts.reduce((most, text) => Math.max(most, text.length), 0);
    const line = Buffer.alloc(2 * (longest + 1));
    const units = new Uint16Array(line.buffer, line.byteOffset, longest + 1);
    texts.forEach((text, row) => {
      units[line.write(text, "utf16le") / 2] = TAB;
      this.widths[row] = this.scan(text, units, row);
    });
    this.numbers.clear();
  }

  private scan(text: string, units: Uint16Array, row: number): number {
    const { columns, shortNumbers, values } = this;
    const { length } = text;
    let column = 0;
    for (let at = 0; at <= length; at++, column++) {
      const first = units[at]!;
      if (first === TAB) continue;
      const start = at;
      while (units[at] !== TAB) at++;
      if (column >= columns.length) continue;
      if (columns[column] === NO_CELLS) columns[column] = new Uint32Array(this.widths.length);
      const cells = columns[column]!;
      const second = units[start + 1]!;
      if (at - start > LONGEST_SHARED) cells[row] = UNREAD + start;
      else if (at - start <= 2 && (first | second) <= 0x7f) {
        cells[row] = shortNumbers[(first << 7) | second] ||= values.push(text.slice(start, at)) - 1;
      } else {
        const above = row > 0 && cells[row - 1]! < UNREAD ? cells[row - 1]! : 0;
        const isRepeat = values[above]!.length === at - start && text.startsWith(values[above]!, start);
        cells[row] = isRepeat ? above : this.numberOf(text.slice(start, at));
      }
    }
    return column;
  }

  private numberOf(value: string): number {
    let number = this.numbers.get(value);
    if (number === undefined) this.numbers.set(value, (number = this.values.push(value) - 1));
    return number;
  }

  cell(row: number, column: number): string {
    return this.textOf(this.columns[column]?.[row] ?? 0, row);
  }

  private textOf(number: number, row: number): string {
    if (number < UNREAD) return this.values[number]!;
    const text = this.texts[row]!;
    const end = text.indexOf("\t", number - UNREAD);
    return text.slice(number - UNREAD, end < 0 ? undefined : end);
  }

  eachFilled(column: number, visit: (value: string, row: number) => void): void {
    const cells = this.columns[column] ?? NO_CELLS;
    for (let row = 0; row < cells.length; row++) if (cells[row] !== 0) visit(this.textOf(cells[row]!, row), row);
  }

  /** The values that a column has, each once. */
  distinct(column: number): string[] {
    const seen = new Set<string>();
    const cells = this.columns[column] ?? NO_CELLS;
    for (let row = 0, last = 0; row < cells.length; row++) {
      const number = cells[row]!;
      if (number !== 0 && (number !== last || number >= UNREAD)) seen.add(this.textOf((last = number), row));
    }
    return [...seen];
  }

  /** Each value of the table that is no longer than a date or a number. */
  get shortValues(): readonly string[] {
    return this.values;
  }
}
