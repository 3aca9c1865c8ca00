// Makes edits in a file's bytes, and leaves every other byte as it is.
import { isAscii } from "node:buffer";
import { InputError } from "../../errors.js";
import { editStrings } from "../../formats/kind.js";
import type { StringEdit } from "../../formats/string-edit.js";
import { cellAt, columnIndex, withCell } from "../../formats/table/cells.js";
import type { CodePage } from "../../formats/table/code-pages.js";
import { decodeText, encodeText, isCodePage } from "../../formats/table/encoding.js";
import { parseTable, serializeTable, usualLineEnd, type Table } from "../../formats/table/table.js";
import { groupBy } from "../../util/group-by.js";
import type { ColumnSource, Edit, FileEdit, Line } from "../repair.js";
import { withGraphicsEntry, withGraphicsKey } from "./graphics.js";

type Read = (file: string) => Uint8Array;

/** The new bytes of each file. Twin tables share strings and graphics, so an edit that comes twice is made once. */
export function applyEdits(edits: readonly FileEdit[], read: Read): Map<string, Uint8Array> {
  const keyOf = (edit: FileEdit): string =>
    JSON.stringify(edit, (name, value) => (name === "edit" ? { ...value, from: undefined } : value));
  const distinct = new Map(edits.map((edit) => [keyOf(edit), edit]));
  const byFile = groupBy(distinct.values(), ({ file }) => file);
  return new Map([...byFile].map(([file, own]) => [file, edited(file, own, read)]));
}

function edited(file: string, edits: readonly FileEdit[], read: Read): Uint8Array {
  const bytes = read(file);
  const ofStrings = edits.flatMap((edit): StringEdit | [] => {
    if (edit.kind === "string-id") return { kind: "set", at: edit.entry, values: { id: edit.id } };
    return edit.kind === "strings" ? edit.edit : [];
  });
  if (ofStrings.length > 0 || edits.some(({ kind }) => kind === "rebuild")) return editStrings(file, bytes, ofStrings);
  if (/\.json$/i.test(file)) {
    const decoded = decodeText(bytes);
    return encodeText(edits.reduce(editJson, decoded.text), decoded, file);
  }
  const codePage = edits.map(({ encoding }) => encoding).find((it): it is CodePage => !!it && isCodePage(it));
  // A code page is only guessed. Read by the same guess, the text that comes in keeps its bytes.
  const table = parseTable(bytes, file, codePage);
  if (codePage && table.encoding === "utf-8" && isAscii(bytes)) table.encoding = codePage;
  editTable(table, edits, read, file);
  return serializeTable(table, file);
}

function editJson(text: string, edit: Edit): string {
  if (edit.kind === "graphics-key") return withGraphicsKey(text, edit.key, edit.to);
  if (edit.kind === "graphics-entry") return withGraphicsEntry(text, edit.key, edit.value);
  return edit.kind === "layout-key" ? text.replaceAll(`"@${edit.key}"`, () => JSON.stringify(`@${edit.to}`)) : text;
}

const TURNS = ["line", "word", "cell", "columns"];

/** Words go from the last to the first, and lines are moved last, so that no edit shifts the place of another. */
function editTable(table: Table, edits: readonly Edit[], read: Read, file: string): void {
  const turnOf = ({ kind }: Edit): number => (TURNS.includes(kind) ? TURNS.indexOf(kind) : TURNS.length);
  const startOf = (edit: Edit): number => (edit.kind === "word" ? edit.start : 0);
  let reshape: (line: string, row?: number) => string = (line) => line;
  for (const edit of edits.toSorted((a, b) => turnOf(a) - turnOf(b) || startOf(b) - startOf(a))) {
    if (edit.kind === "cell" || edit.kind === "word") editCell(table, edit, file);
    else if (edit.kind === "line") table.rows[edit.row] = edit.text;
    else if (edit.kind === "columns") {
      reshape = (line, row) => line && reshaped(line, edit.columns, row);
      Object.assign(table, { columns: edit.columns.map(({ name }) => name), rows: table.rows.map(reshape) });
    } else if (edit.kind === "rows")
      arrange(
        table,
        edit.lines.map((line) => (typeof line === "string" ? reshape(line) : line)),
      );
    else if (edit.kind === "final-line-end") table.lineEnds[table.rows.length] ||= usualLineEnd(table);
    else if (edit.kind === "copy-cells") copyCells(parseTable(read(edit.from), edit.from), table);
  }
}

function reshaped(line: string, columns: readonly ColumnSource[], row = -1): string {
  const own = line.split("\t");
  return columns.map(({ cells }) => (typeof cells === "number" ? own[cells] : cells[row]) ?? "").join("\t");
}

function editCell({ columns, rows }: Table, edit: Extract<Edit, { column: string }>, file: string): void {
  const [column, row] = [columnIndex(columns, edit.column), rows[edit.row]];
  const cell = cellAt(row ?? "", column);
  if (column < 0 || row === undefined || (edit.kind === "word" && !cell.startsWith(edit.was, edit.start)))
    throw new InputError("the file changed while it was being repaired", { file });
  const value =
    edit.kind === "word"
      ? cell.slice(0, edit.start) + edit.value + cell.slice(edit.start + edit.was.length)
      : edit.value;
  rows[edit.row] = withCell(row, column, value);
}

/** Each line takes its line end along. A file that did not end in one still does not. */
function arrange(table: Table, lines: readonly Line[]): void {
  const { rows, lineEnds } = table;
  const usual = usualLineEnd(table);
  const ends = [-1, ...lines].map((line) => (typeof line === "number" && lineEnds[line + 1]) || usual);
  table.rows = lines.map((line) => (typeof line === "number" ? rows[line]! : line));
  table.lineEnds = lineEnds.at(-1) === "" && lines.at(-1) === rows.length - 1 ? [...ends.slice(0, -1), ""] : ends;
}

/** The table keeps its own encoding and line ends. */
function copyCells({ columns, rows, lineEnds }: Table, table: Table): void {
  const usual = usualLineEnd(table);
  const own = new Map(table.rows.map((row, index) => [row, table.lineEnds[index + 1]]));
  const kept = [table.lineEnds[0], ...rows.map((row) => own.get(row))];
  Object.assign(table, { columns, rows, lineEnds: lineEnds.map((end, line) => end && (kept[line] || usual)) });
}
