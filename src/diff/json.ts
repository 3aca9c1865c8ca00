// docs/diff.md describes this format. Others build on it: add, but never change.
import { NONE } from "../align/matching.js";
import { printable } from "../text/terminal.js";
import { changedCells, nameOf, statusOf, type Changes, type RowChange } from "./changes.js";
import { countRows, type Comparison } from "./comparison.js";
import type { FileDiff } from "./file-diff.js";
import type { EntryChange } from "./json-entries.js";
import { lineDiff } from "./line-diff.js";
import { movedBlocks } from "./notes/moves.js";

const FORMAT = 1;

const indexOrNull = (index: number): number | null => (index === NONE ? null : index);

export function renderJson({ before, after, files }: Comparison): string {
  const report = { format: FORMAT, before, after, counts: countRows(files), files: files.map(fileJson) };
  // JSON escapes only some of what a terminal would act on.
  return `${printable(JSON.stringify(report))}\n`;
}

function fileJson(diff: FileDiff): object {
  const { path, oldPath, status, notes, changes, lines } = diff;
  const common = { path, oldPath, status, notes, counts: countRows([diff]) };
  if (diff.entries)
    return { ...common, kind: "text", lines: lineDiff(...diff.texts!), entries: diff.entries.map(entryJson) };
  if (!changes) return { ...common, kind: "text", lines };
  const { before, after, alignment } = changes;
  const columns = changes.columns
    .filter(({ to }) => to < after.columns.length)
    .map(({ from, to }) => ({
      name: after.columns[to] ?? null,
      oldName: before.columns[from] ?? null,
      from: indexOrNull(from),
      to: indexOrNull(to),
    }));
  const moved = new Set(movedBlocks(alignment.rows).flat());
  const edited = new Set(changes.rows.map(({ to }) => to));
  const onlyMoved = [...moved]
    .filter((to) => !edited.has(to))
    .map((to): RowChange => ({ from: alignment.rows.backward[to]!, to, cells: [] }));
  const rows = [
    ...changes.rows.map((row) => rowJson(changes, row, statusOf(changes, row), moved.has(row.to))),
    ...onlyMoved.map((row) => rowJson(changes, row, "moved", true)),
  ];
  return { ...common, kind: after.kind, columns, rows };
}

function entryJson({ names, status, lines, values }: EntryChange): object {
  const valueOf = (json: string | undefined): unknown => json && JSON.parse(json);
  return {
    names,
    status,
    line: lines[status === "removed" ? 0 : 1],
    values: values.map(({ key, before, after }) => ({ key, old: valueOf(before), new: valueOf(after) })),
  };
}

function rowJson(changes: Changes, row: RowChange, status: string, moved: boolean): object {
  const { before, after } = changes;
  // An absent member of a string entry has no value, and so is left out.
  const valueOf = (cell: string): unknown => (after.kind === "table" ? cell : cell ? JSON.parse(cell) : undefined);
  return {
    status,
    name: nameOf(changes, row),
    from: indexOrNull(row.from),
    to: indexOrNull(row.to),
    line: row.to === NONE ? before.lineOf(row.from) : after.lineOf(row.to),
    moved,
    cells: changedCells(changes, row).map((cell) => ({
      column: cell.column.name,
      index: indexOrNull(cell.column.to),
      old: valueOf(cell.before),
      new: valueOf(cell.after),
      noted: cell.isNoted,
    })),
  };
}
