// Inputs for checks that look rows up. A change to such a file can only harm what uses one of a few names.
import { unquote } from "../formats/table/cells.js";
import { newRowsOf } from "../formats/table/new-rows.js";
import { expand } from "../game/schema/pattern.js";
import { TARGETS, type KeyColumn, type TargetName } from "../game/schema/targets.js";
import type { Content } from "../mod/files/mod-file.js";
import { STRINGS } from "../mod/strings/files.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { foldKey, rowIndexOf } from "../mod/table/row-index.js";
import { remember } from "../util/remember.js";
import type { Input } from "./input.js";
import { rowEditOf } from "./row-edit.js";

type IsHarmed = (was: GameRow | undefined, is: GameRow | undefined) => boolean;

const inputsByTarget = new Map<TargetName, Input[]>();

/** For a check that asks whether a name is known, and at most whether its row is a heading. New names do no harm. */
export function knownNamesOf(target: TargetName): Input[] {
  return remember(inputsByTarget, target, () =>
    target === "string" ? [{ file: STRINGS, harmedNames: lostKeys }] : TARGETS[target].keys.map(lostNamesIn),
  );
}

export const lostNamesIn = (key: KeyColumn): Input => ({
  file: key.table,
  columns: key.column,
  harmedNames: (before, after) => namesWhere(isLost, key, before.table!, after.table!),
});

/** For a check that asks whether a table has a row of some number. */
export const rowCountOf = (table: string): Input => ({
  file: table,
  columns: "",
  harmedNames: (before, after) =>
    // Some references count from 1.
    after.table!.rowCount < before.table!.rowCount
      ? numbersBetween(after.table!.rowCount, before.table!.rowCount + 1)
      : [],
});

/** For a check that finds a row by its name, or if `isNumbered` by its number too, and reads these columns of it. */
export function rowsFoundBy(key: KeyColumn, columns = "", { isNumbered = false } = {}): Input {
  const differ: IsHarmed = (was, is) =>
    !was || !is
      ? was !== is
      : isEntry(was) !== isEntry(is) ||
        (isNumbered && was.number !== is.number) ||
        [key.column, ...expand(columns)].some((column) => was.get(column) !== is.get(column));
  return {
    file: key.table,
    columns: columns ? `${key.column}, ${columns}` : key.column,
    key,
    harmedNames({ table: before }, { table: after }) {
      // Under another header, a column may be absent rather than blank.
      const names = rowEditOf(before, after) && namesWhere(differ, key, before!, after!);
      if (!names || !isNumbered) return names;
      const moved = numbersBetween(0, Math.max(before!.rowCount, after!.rowCount)).filter((number) => {
        const [was, is] = [before!.rows[+number], after!.rows[+number]];
        return was?.text !== is?.text && differ(was, is);
      });
      return [...names, ...moved, ...moved.flatMap((number) => nameIn(after!.rows[+number], key) || [])];
    },
  };
}

/** What a reference to the row must start with. */
export const nameIn = (row: GameRow | undefined, { column, matching }: KeyColumn): string =>
  (matching === "name" ? unquote(row?.get(column) ?? "") : foldKey(row?.get(column) ?? "", matching)).trim();

const numbersBetween = (first: number, end: number): string[] =>
  Array.from({ length: end - first }, (_, step) => String(first + step));

const isLost: IsHarmed = (was, is) => (is ? !isEntry(is) && (!was || isEntry(was)) : was !== undefined);

/** With no keys at all, nothing was looked up. */
function lostKeys({ keys: before = [] }: Content, { keys: after = [] }: Content): string[] | undefined {
  return before.length === 0 ? undefined : newRowsOf(after, before).map((index) => before[index]!);
}

function namesWhere(isHarmed: IsHarmed, key: KeyColumn, before: GameTable, after: GameTable): string[] | undefined {
  const { column, matching } = key;
  const edit = rowEditOf(before, after);
  if (!before.has(column) || !after.has(column)) return undefined;
  const touched = edit?.origins ? [...edit.removed, ...edit.added] : [...before.rows, ...after.rows];
  const firstIn = (table: GameTable, row: GameRow): GameRow | undefined =>
    rowIndexOf(table, column, matching).first(row.get(column));
  return touched.flatMap((row) => {
    // This spares indexing a table that only gains rows.
    if (row.owner === after && !isHarmed(undefined, row)) return [];
    return isHarmed(firstIn(before, row), firstIn(after, row)) ? nameIn(row, key) || [] : [];
  });
}
