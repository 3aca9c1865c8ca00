// A repair is plain data, so that it can be shown first and made later.
import { InputError } from "../errors.js";
import { layoutOf } from "../formats/strings/layout.js";
import { parseStringFile } from "../formats/strings/string-file.js";
import { cellAt, columnIndex, withCell } from "../formats/table/cells.js";
import { encodeText } from "../formats/table/encoding.js";
import { parseTable, serializeTable, usualLineEnd, type Table } from "../formats/table/table.js";

/** `row` is a position in `Table.rows`, and `entry` one among a string file's entries. */
export type Edit =
  | { kind: "cell"; row: number; column: string; value: string }
  /** A name or number within a cell. */
  | { kind: "word"; row: number; column: string; start: number; was: string; value: string }
  | { kind: "final-line-end" }
  | { kind: "copy-cells"; from: string }
  | { kind: "string-id"; entry: number; id: number };

export interface Repair {
  /** An order, such as `Change "373" to "374"`. */
  description: string;
  /** Only made when a person picks it. */
  isGuess?: boolean;
  /** The file to change, which need not be the finding's. */
  file: string;
  edit: Edit;
}

/** The file after the edits, with every other byte as it was. `read` gives another file of the same tree. */
export function withEdits(file: string, edits: readonly Edit[], read: (file: string) => Uint8Array): Uint8Array {
  const ids = new Map(edits.flatMap((edit) => (edit.kind === "string-id" ? [[edit.entry, edit.id]] : [])));
  if (ids.size > 0) return withStringIds(read(file), file, ids);
  const table = parseTable(read(file), file);
  const startOf = (edit: Edit): number => (edit.kind === "word" ? edit.start : 0);
  for (const edit of edits.toSorted((a, b) => startOf(b) - startOf(a))) {
    if (edit.kind === "cell" || edit.kind === "word") editCell(table, edit);
    else if (edit.kind === "final-line-end") table.lineEnds[table.rows.length] ||= usualLineEnd(table);
    else if (edit.kind === "copy-cells") copyCells(parseTable(read(edit.from), edit.from), table);
  }
  return serializeTable(table, file);
}

function editCell({ columns, rows }: Table, edit: Extract<Edit, { column: string }>): void {
  const [column, row] = [columnIndex(columns, edit.column), rows[edit.row]];
  if (column < 0 || row === undefined) throw new InputError("the file changed while it was being repaired");
  let { value } = edit;
  if (edit.kind === "word") {
    const cell = cellAt(row, column);
    value = cell.slice(0, edit.start) + value + cell.slice(edit.start + edit.was.length);
  }
  rows[edit.row] = withCell(row, column, value);
}

/** The table keeps its own encoding and line ends. */
function copyCells({ columns, rows, lineEnds }: Table, table: Table): void {
  const usual = usualLineEnd(table);
  const own = new Map(table.rows.map((row, index) => [row, table.lineEnds[index + 1]]));
  const kept = [table.lineEnds[0], ...rows.map((row) => own.get(row))];
  Object.assign(table, { columns, rows, lineEnds: lineEnds.map((end, line) => end && (kept[line] || usual)) });
}

function withStringIds(bytes: Uint8Array, file: string, ids: ReadonlyMap<number, number>): Uint8Array {
  const strings = parseStringFile(bytes, file);
  const { entries } = layoutOf(strings.text);
  let { text } = strings;
  for (const [entry, id] of [...ids].sort(([a], [b]) => b - a)) {
    const member = entries[entry]?.members.findLast(({ name }) => name === "id");
    if (!member) throw new InputError("the file changed while it was being repaired", { file });
    text = text.slice(0, member.valueStart) + id + text.slice(member.end);
  }
  return encodeText(text, strings, file);
}
