// Takes back the edit of one cell or row, and leaves every other byte of the file as it is.
import { NONE } from "../align/matching.js";
import { withoutComments } from "../formats/json/parse.js";
import { layoutOf, type Span } from "../formats/strings/layout.js";
import { cellAt, withCell } from "../formats/table/cells.js";
import { decodeText, encodeText } from "../formats/table/encoding.js";
import { serializeTable, usualLineEnd, type Table } from "../formats/table/table.js";
import { isPaired, shownCells, type CellChange, type Changes, type RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";

/** A cell of a table has nowhere to go once its column is gone. */
const hasPlace = ({ after }: Changes, cell?: CellChange): boolean =>
  after.kind === "strings" || cell?.column.to !== NONE;

/** Only in a table or JSON string file that both versions have. */
export function canPutBack({ status, changes }: FileDiff, cell?: CellChange): boolean {
  if (status !== "changed" || changes?.after.unit !== "line") return false;
  return ["table", "strings"].includes(changes.after.kind) && hasPlace(changes, cell);
}

/** Without `cell`, the whole row, but for what changed all over the file, such as its running number. */
const cellsToPutBack = (changes: Changes, row: RowChange, cell: CellChange | undefined): CellChange[] =>
  cell ? [cell] : shownCells(changes, row).filter((shown) => hasPlace(changes, shown));

/** A removed row returns below the nearest row above it that is still there. */
function placeOfRemoved({ alignment }: Changes, from: number): number {
  return (alignment.rows.forward.subarray(0, from).findLast((to) => to !== NONE) ?? NONE) + 1;
}

/** `table` is the file that `changes.after` was read from. */
export function putBackInTable(table: Table, changes: Changes, row: RowChange, cell?: CellChange): Uint8Array {
  const [rows, lineEnds] = [[...table.rows], [...table.lineEnds]];
  const oldRow = changes.before.rows[row.from];
  const isSameLayout = changes.columns.every(({ from, to }) => from === to);
  if (oldRow === undefined) {
    rows.splice(row.to, 1);
    const [lineEnd] = lineEnds.splice(row.to + 1, 1);
    if (lineEnd === "") lineEnds[row.to] = "";
  } else if (row.to === NONE) {
    const at = placeOfRemoved(changes, row.from);
    const inNewLayout = changes.columns.slice(0, table.columns.length).map(({ from }) => cellAt(oldRow, from));
    rows.splice(at, 0, isSameLayout ? oldRow : inNewLayout.join("\t"));
    lineEnds.splice(lineEnds[at] === "" ? at : at + 1, 0, usualLineEnd(table));
  } else {
    const cells = cellsToPutBack(changes, row, cell);
    rows[row.to] =
      isSameLayout && cells.length === row.cells.length
        ? oldRow
        : cells.reduce((text, { column, before }) => withCell(text, column.to, before), rows[row.to]!);
  }
  return serializeTable({ ...table, rows, lineEnds });
}

/** `bytes` are the string file that `changes.after` was read from. */
export function putBackInStrings(bytes: Uint8Array, changes: Changes, row: RowChange, cell?: CellChange): Uint8Array {
  const file = decodeText(bytes);
  const old = changes.before.source!;
  const lineEnd = file.text.includes("\r\n") ? "\r\n" : "\n";
  const oldText = (start: number, end: number): string => old.text.slice(start, end).replace(/\r?\n/g, lineEnd);
  const oldItem = ({ start, end }: Span): string => oldText(indentStart(old.text, start), end);
  const oldEntry = old.layout().entries[row.from];

  function withOldMember(text: string, { column }: CellChange): string {
    const entry = layoutOf(text).entries[row.to]!;
    const [was, is] = [oldEntry!, entry].map(({ members }) => members.findLast(({ name }) => name === column.name));
    if (!was) return withoutItem(text, is!);
    if (is) return text.slice(0, is.valueStart) + oldText(was.valueStart, was.end) + text.slice(is.end);
    const earlier = oldEntry!.members.slice(0, oldEntry!.members.indexOf(was)).map(({ name }) => name);
    const at = entry.members.findLastIndex(({ name }) => earlier.includes(name)) + 1;
    return withItem(text, entry, entry.members, at, oldItem(was));
  }

  if (isPaired(row)) return encodeText(cellsToPutBack(changes, row, cell).reduce(withOldMember, file.text), file);
  const { list, entries } = layoutOf(file.text);
  if (!oldEntry) return encodeText(withoutItem(file.text, entries[row.to]!), file);
  return encodeText(withItem(file.text, list, entries, placeOfRemoved(changes, row.from), oldItem(oldEntry)), file);
}

const indentStart = (text: string, start: number): number => text.slice(0, start).trimEnd().length;

/** JSON text with one more item of a list or member of an object, at index `at`. */
function withItem(text: string, parent: Span, items: readonly Span[], at: number, item: string): string {
  const offset = items[at - 1]?.end ?? parent.start + 1;
  return text.slice(0, offset) + (at > 0 ? `,${item}` : items.length > 0 ? `${item},` : item) + text.slice(offset);
}

/** One comma goes with it, and the comments round it stay. */
function withoutItem(text: string, { start, end }: Span): string {
  const bare = withoutComments(text);
  const [above, below] = [text.slice(0, indentStart(text, start)), text.slice(end)];
  const withoutAt = (part: string, offset: number): string => part.slice(0, offset) + part.slice(offset + 1);
  const next = bare.slice(end).search(/\S/);
  const previous = indentStart(bare, start) - 1;
  // A comment that runs to the end of its line needs that line end.
  const gap = previous < above.length - 1 && !/^,?\r?\n/.test(below) ? text.slice(above.length, start) : "";
  if (bare[end + next] === ",") return above + gap + withoutAt(below, next);
  return (bare[previous] === "," ? withoutAt(above, previous) : above) + gap + below;
}
