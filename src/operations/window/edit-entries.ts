// What a person did to one file, each thing once, with what puts it back.
import { NONE } from "../../align/matching.js";
import { isPaired, shownCells, type Changes, type Column, type RowChange } from "../../diff/changes.js";
import type { FileDiff } from "../../diff/file-diff.js";
import { noteColumns } from "../../diff/notes/columns.js";
import { noteBlankRows } from "../../diff/notes/form.js";
import { movedBlocks, noteMovedRows } from "../../diff/notes/moves.js";
import { cellText } from "../../diff/sheet.js";
import { findSweeps, SWEEP_ROWS, type Sweep } from "../../diff/sweeps.js";
import { unquote } from "../../formats/table/cells.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { RestoreOptions } from "../rows/restore.js";

export interface EditEntry {
  /** What was done. The edit of a single row has none, and goes by the row's name. */
  titles: string[];
  /** Each holds only the cells that belong to this entry. */
  rows: RowChange[];
  button: string;
  target: Pick<RestoreOptions, "rows" | "columns" | "order">;
}

/** From this many, rows that share only the column of their edit are one entry too. */
const COLUMN_ROWS = 12;

export function entriesOf({ status, changes, rows }: FileDiff): EditEntry[] {
  if (!changes || status !== "changed") return [];
  const withCells = (keeps: (column: Column) => boolean): RowChange[] =>
    rows
      .map((row) => ({ ...row, cells: row.cells.filter(({ column, isNoted }) => !isNoted && keeps(column)) }))
      .filter((row) => row.cells.length > 0 || !isPaired(row));
  // A string file's columns are its entries' members, which come and go with them.
  const isOwnEntry = (column: Column): boolean => changes.after.kind === "table" && !isPaired(column);
  const { sweeps, rest } = findSweeps(withCells((column) => !isOwnEntry(column)));
  const groups = [...groupBy(rest, likenessOf).values()].filter(
    (group) => group.length >= (isPaired(group[0]!) ? COLUMN_ROWS : SWEEP_ROWS),
  );
  const grouped = new Set(groups.flat());
  const blanks = changes.rows.filter((row) => !isPaired(row) && row.isNoted);
  const ofWholeFile: EditEntry[] = [
    {
      titles: changes.after.kind === "table" ? noteColumns(changes) : [],
      rows: withCells(isOwnEntry).filter(isPaired),
      button: "Put the columns back",
      target: { columns: reshapedColumns(changes) },
    },
    { titles: noteMovedRows(changes), rows: [], button: "Put the order back", target: { order: true } },
    { titles: noteBlankRows(changes), rows: [], button: "Put back", target: targetOf(blanks) },
  ];
  return [
    ...ofWholeFile.filter(({ titles }) => titles.length > 0),
    ...sweeps.map((sweep) => entryOf(sweep.rows, sweepTitle(changes, sweep))),
    ...groups.map((group) => entryOf(group, groupTitle(changes, group))),
    ...rest.filter((row) => !grouped.has(row)).map((row) => entryOf([row])),
  ];
}

export const targetOf = (rows: readonly RowChange[]): EditEntry["target"] => ({
  rows: rows.map(({ from, to, cells }) =>
    cells.length > 0 ? { from, to, columns: cells.map(({ column }) => column.name) } : { from, to },
  ),
});

function entryOf(rows: RowChange[], ...titles: string[]): EditEntry {
  const [{ from, to }, them] = [rows[0]!, rows.length > 1 ? "the rows" : "the row"];
  const button = from === NONE ? `Take ${them} out` : to === NONE ? `Bring ${them} back` : `Put ${them} back`;
  return { titles, rows, button, target: targetOf(rows) };
}

function likenessOf({ from, to, cells }: RowChange): string {
  return from === NONE ? "added" : to === NONE ? "removed" : cells.map(({ column }) => column.to).join();
}

function groupTitle(changes: Changes, group: readonly RowChange[]): string {
  const [first, count] = [group[0]!, countOf(group.length, "row")];
  if (!isPaired(first)) return `${count} ${likenessOf(first)}`;
  const columns = shownCells(changes, first).map(({ column }) => column.name);
  return `${columns.join(", ")} changed in ${count}`;
}

function sweepTitle({ after }: Changes, { edits, rows }: Sweep): string {
  const deeds = edits.map(({ column: { name }, rule }) => {
    if ("multiply" in rule) return `${name} multiplied by ${rule.multiply}`;
    if ("add" in rule) return `${name} ${rule.add > 0 ? "raised" : "lowered"} by ${Math.abs(rule.add)}`;
    return rule.set === "" ? `${name} emptied` : `${name} set to "${cellText(after, rule.set)}"`;
  });
  return `${deeds.join(", ")} in ${countOf(rows.length, "row")}`;
}

/** Those that were added, removed, renamed or moved. */
function reshapedColumns({ before, after, columns, alignment }: Changes): string[] {
  const moved = movedBlocks(alignment.columns).flat();
  const isRenamed = ({ from, to }: Column): boolean =>
    unquote(before.columns[from] ?? "") !== unquote(after.columns[to] ?? "");
  return columns
    .filter((column) => !isPaired(column) || isRenamed(column) || moved.includes(column.to))
    .map(({ name }) => name);
}
