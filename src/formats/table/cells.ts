/** One cell of a row, without splitting the rest. "" where the row is too short or `column` is -1. */
export function cellAt(row: string, column: number): string {
  if (column < 0) return "";
  let start = 0;
  for (let skipped = 0; skipped < column; skipped++) {
    start = row.indexOf("\t", start) + 1;
    if (start === 0) return "";
  }
  const end = row.indexOf("\t", start);
  return row.slice(start, end < 0 ? undefined : end);
}

/** The row with one cell replaced. A short row grows as far as it must. */
export function withCell(row: string, column: number, value: string): string {
  if (cellAt(row, column) === value) return row;
  const cells = row.split("\t");
  while (cells.length < column) cells.push("");
  cells[column] = value;
  return cells.join("\t");
}

/** The first column of that name in any letter case, or -1. */
export function columnIndex(columns: readonly string[], name: string): number {
  const wanted = name.toLowerCase();
  return columns.findIndex((column) => column.toLowerCase() === wanted);
}

/** A cell without the quotes that Excel puts round commas and quotes. */
export function unquote(cell: string): string {
  if (cell.length < 2 || cell[0] !== '"' || !cell.endsWith('"')) return cell;
  const inner = cell.slice(1, -1);
  if (!inner.includes('"')) return inner;
  // In `"a" or "b"` the quotes are the author's: Excel would have doubled the inner ones.
  return inner.replaceAll('""', "").includes('"') ? cell : inner.replaceAll('""', '"');
}

export const isBlankRow = (row: string): boolean => !/[^\t]/.test(row);

/** The cells of a row, and which of them are filled. Nine in ten are empty, and this never visits those. */
export function splitSparse(row: string): { cells: string[]; filled: number[] } {
  const values = row.match(/[^\t]+/g) ?? [];
  const filled: number[] = [];
  let [offset, letters] = [0, 0];
  for (const value of values) {
    offset = row.indexOf(value, offset);
    filled.push(offset - letters);
    offset += value.length;
    letters += value.length;
  }
  const cells = new Array<string>(row.length - letters + 1).fill("");
  filled.forEach((column, nth) => (cells[column] = values[nth]!));
  return { cells, filled };
}

const WHOLE_NUMBER = /^ *[-+]?\d+ *$/;

/** Undefined unless the cell is a whole number. */
export const wholeNumber = (cell: string): number | undefined => (WHOLE_NUMBER.test(cell) ? Number(cell) : undefined);
