// Carries a table's values into the columns that a patch folded, renamed or replaced.
import { NONE } from "../align/matching.js";
import { cellAt, columnIndex } from "../formats/table/cells.js";
import type { Grid } from "../formats/table/table.js";
import { isDividerRow } from "../game/identity.js";
import { COLUMN_CHANGES, type ColumnChange } from "../game/patches.js";

const has = ({ columns }: Grid, name: string): boolean => columnIndex(columns, name) !== NONE;
const squeezed = (cell: string): string => cell.replaceAll(" ", "");

/** Whether a version of the table is from before the change, and the patch's from after it. */
function isDue({ from, to }: ColumnChange, grid: Grid, patched: Grid): boolean {
  if (!from.every((name) => has(grid, name)) || (to !== undefined && !has(patched, to))) return false;
  return to === undefined || from.includes(to) ? !from.every((name) => has(patched, name)) : !has(grid, to);
}

/** The mod's or the old patch's table, with the changes that lie between it and `patched`. */
export function withColumnChanges<Table extends Grid>(table: string, grid: Table, patched: Grid): Table {
  const all = Object.values(COLUMN_CHANGES).flat();
  const changes = all.filter((change) => change.table === table && isDue(change, grid, patched));
  if (changes.length === 0) return grid;

  const isRetired = (name: string): boolean =>
    !has(patched, name) && changes.some(({ from }) => columnIndex(from, name) !== NONE);
  const changeTo = (name: string): ColumnChange | undefined =>
    changes.find(({ to }) => to?.toLowerCase() === name.toLowerCase());
  const added = changes.flatMap(({ to }) => (to === undefined || has(grid, to) ? [] : to));
  // A renamed column stays where it is.
  const successorOf = (name: string): string[] => added.filter((to) => columnIndex(changeTo(to)!.from, name) === 0);
  const layout = grid.columns.flatMap((name, at) => [
    ...(isRetired(name) ? [] : [{ name, at }]),
    ...successorOf(name).map((to) => ({ name: to, at: NONE })),
  ]);
  const columns = layout.map(({ name }) => name);
  const isOnlyRenamed = layout.every(({ name, at }, nth) => {
    const change = changeTo(name);
    return change ? !change.fold && columnIndex(grid.columns, change.from[0]!) === nth : at === nth;
  });
  if (isOnlyRenamed && columns.length === grid.columns.length) return { ...grid, columns };
  const patchedRows = new Map(patched.rows.map((row) => [cellAt(row, 0), row]));

  const readers = layout.map(({ name, at }): ((cells: string[]) => string) => {
    const change = changeTo(name);
    if (!change) return (cells) => cells[at] ?? "";
    const [sources, target] = [
      change.from.map((from) => columnIndex(grid.columns, from)),
      columnIndex(patched.columns, name),
    ];
    return (cells) => {
      const values = sources.map((source) => cells[source] ?? "");
      if (!change.fold) return values[0]!;
      // The patch's own spacing, so that a mere difference in that is no edit.
      const [cell, patchs] = [change.fold(...values), cellAt(patchedRows.get(cells[0]!) ?? "", target)];
      return squeezed(cell) === squeezed(patchs) ? patchs : cell;
    };
  });
  const rows = grid.rows.map((row) => {
    if (row === "" || (isDividerRow(row) && !row.includes("\t"))) return row;
    const cells = row.split("\t");
    return [...readers.map((read) => read(cells)), ...cells.slice(grid.columns.length)].join("\t");
  });
  return { ...grid, columns, rows };
}
