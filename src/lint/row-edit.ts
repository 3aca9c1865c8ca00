// How one version of a table differs from another, by the text of its lines alone. Far quicker than aligning them.
import { newRowsOf } from "../formats/table/new-rows.js";
import type { Table } from "../formats/table/table.js";
import { isEntry, isRemark } from "../mod/table/entries.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { perPair } from "../util/remember.js";

export interface RowEdit {
  /** An edited row is in both lists. */
  removed: GameRow[];
  added: GameRow[];
  /** For each of the other lines, its position before. Undefined unless they are still in that order. */
  origins: Int32Array | undefined;
  /** In lower case. Undefined if more happened than edits to cells, to which rows there are or which of them count. */
  columns: ReadonlySet<string> | undefined;
}

/** Undefined unless both are there, with the same header. */
export const rowEditOf = (before: GameTable | undefined, after: GameTable | undefined): RowEdit | undefined =>
  (before && after && findEdit(before, after)) ?? undefined;

/** Twin tables share this part. */
const lineEditOf = perPair((old: Table, now: Table) => {
  const [removed, added] = [newRowsOf(now.rows, old.rows), newRowsOf(old.rows, now.rows)];
  return { removed, added, origins: originsOf(old.rows, removed, now.rows, added) };
});

const findEdit = perPair((before: GameTable, after: GameTable): RowEdit | null => {
  if (before.table.columns.join("\t") !== after.table.columns.join("\t")) return null;
  const { removed, added, origins } = lineEditOf(before.table, after.table);
  const isInPlace = origins && removed.length === added.length && removed.every((at, nth) => at === added[nth]);
  return {
    removed: removed.flatMap((index) => before.rowAt(index) ?? []),
    added: added.flatMap((index) => after.rowAt(index) ?? []),
    origins,
    columns: isInPlace ? editedColumns(before, after, added) : undefined,
  };
});

function originsOf(
  old: readonly string[],
  removed: number[],
  now: readonly string[],
  added: number[],
): Int32Array | undefined {
  const origins = new Int32Array(now.length);
  for (let to = 0, from = 0, nthRemoved = 0, nthAdded = 0; to < now.length; to++) {
    for (; from === removed[nthRemoved]; from++) nthRemoved++;
    if (to === added[nthAdded]) nthAdded++;
    else if (old[from] === now[to]) origins[to] = from++;
    else return undefined;
  }
  return origins;
}

function editedColumns(before: GameTable, after: GameTable, indexes: readonly number[]): Set<string> | undefined {
  const { columns } = after.table;
  const edited = new Set<string>();
  for (const index of indexes) {
    const [old, now] = [before.rowAt(index), after.rowAt(index)];
    if (!old && !now) continue;
    if (!old || !now || isRemark(old) !== isRemark(now) || isEntry(old) !== isEntry(now)) return undefined;
    // Not through `cells`, which would keep every changed row a second time.
    const [was, is] = [old.text.split("\t"), now.text.split("\t")];
    for (let at = 0; at < columns.length; at++) if (was[at] !== is[at]) edited.add(columns[at]!.toLowerCase());
  }
  return edited;
}
