import { align, type Alignment } from "../align/align.js";
import { rowLabel, type Identity } from "../align/identity.js";
import { NONE, type Matching } from "../align/matching.js";
import type { Sheet } from "../formats/sheet.js";

/** A column's index in each version, or NONE. Cells beyond the header count as columns too. */
export interface Column {
  name: string;
  from: number;
  to: number;
}

export interface CellChange {
  column: Column;
  before: string;
  after: string;
  /** A note on the file tells of it, so its row need not. */
  isNoted?: boolean;
}

/** A row's index in each version, or NONE. Only a row in both has `cells`; `shownCells` serves for any. */
export interface RowChange {
  from: number;
  to: number;
  cells: CellChange[];
  isNoted?: boolean;
}

/** Every difference between the cells of two sheets. */
export interface Changes {
  before: Sheet;
  after: Sheet;
  identity: Identity;
  alignment: Alignment;
  /** In the new order, then those removed. */
  columns: Column[];
  /** Added, removed and edited rows, from top to bottom. */
  rows: RowChange[];
}

export type RowStatus = "added" | "removed" | "renamed" | "changed";

const NAME_LENGTH = 120;

export function findChanges(before: Sheet, after: Sheet, identity: Identity): Changes {
  const alignment = align(before, after, identity);
  const columns = pairColumns(before, after, alignment.columns);
  const isSameLayout = columns.every(({ from, to }) => from === to);
  const rows: RowChange[] = [];
  for (const { from, to } of inReadingOrder(alignment.rows)) {
    const [oldRow, newRow] = [before.rows[from], after.rows[to]];
    if (oldRow === undefined || newRow === undefined) rows.push({ from, to, cells: [] });
    else if (!isSameLayout || oldRow !== newRow) {
      const cells = compareCells(columns, oldRow, newRow);
      if (cells.length > 0) rows.push({ from, to, cells });
    }
  }
  return { before, after, identity, alignment, columns, rows };
}

function pairColumns(before: Sheet, after: Sheet, matching: Matching): Column[] {
  const beyondHeader = Array.from({ length: Math.max(overhang(before), overhang(after)) }, (_, nth) => ({
    name: `(cell ${nth + 1} past the last column)`,
    from: before.columns.length + nth,
    to: after.columns.length + nth,
  }));
  return [
    ...after.columns.map((name, to) => ({ name, from: matching.backward[to]!, to })),
    ...beyondHeader,
    ...matching.removed().map((from) => ({ name: before.columns[from]!, from, to: NONE })),
  ];
}

/** How many more cells than columns the longest row has. */
function overhang({ columns, rows }: Sheet): number {
  return rows.reduce((most, row) => Math.max(most, cellCount(row) - columns.length), 0);
}

export function cellCount(row: string): number {
  let count = 1;
  for (let at = 0; at < row.length; at++) if (row.charCodeAt(at) === 9) count++;
  return count;
}

/** The new rows in order, and each removed one after the row that it followed. */
function* inReadingOrder(rows: Matching): Generator<{ from: number; to: number }> {
  let [from, to] = [0, 0];
  for (const anchor of [...rows.unmoved(), rows.forward.length]) {
    for (; from < anchor; from++) if (rows.forward[from] === NONE) yield { from, to: NONE };
    const last = rows.forward[anchor] ?? rows.backward.length - 1;
    for (; to <= last; to++) yield { from: rows.backward[to]!, to };
  }
}

function compareCells(columns: readonly Column[], oldRow: string, newRow: string): CellChange[] {
  const [oldCells, newCells] = [oldRow.split("\t"), newRow.split("\t")];
  const cells: CellChange[] = [];
  for (const column of columns) {
    const before = column.from === NONE ? "" : (oldCells[column.from] ?? "");
    const after = column.to === NONE ? "" : (newCells[column.to] ?? "");
    if (before !== after) cells.push({ column, before, after });
  }
  return cells;
}

export const isPaired = ({ from, to }: { from: number; to: number }): boolean => from !== NONE && to !== NONE;

/** The rows that have something to show which no note has said. */
export function shownRows({ rows }: Changes): RowChange[] {
  return rows.filter((row) => (isPaired(row) ? row.cells.some((cell) => !cell.isNoted) : !row.isNoted));
}

/** The cells that differ. For an added or removed row, those that are filled. */
export function changedCells({ before, after, columns }: Changes, row: RowChange): CellChange[] {
  return isPaired(row) ? row.cells : compareCells(columns, before.rows[row.from] ?? "", after.rows[row.to] ?? "");
}

export const shownCells = (changes: Changes, row: RowChange): CellChange[] =>
  changedCells(changes, row).filter((cell) => !cell.isNoted);

/** May be "". */
export function nameIn(sheet: Sheet, identity: Identity, row: number): string {
  const name = rowLabel(sheet, identity, row);
  return name.length > NAME_LENGTH ? `${name.slice(0, NAME_LENGTH)}...` : name;
}

/** The row's latest name. */
export function nameOf({ before, after, identity }: Changes, { from, to }: RowChange): string {
  return to === NONE ? nameIn(before, identity, from) : nameIn(after, identity, to);
}

export function statusOf(changes: Changes, row: RowChange): RowStatus {
  if (!isPaired(row)) return row.from === NONE ? "added" : "removed";
  if (changes.identity.key.length === 0) return "changed";
  const [oldName, newName] = [nameIn(changes.before, changes.identity, row.from), nameOf(changes, row)];
  return oldName && newName && oldName !== newName ? "renamed" : "changed";
}
