// Twin tables that differ on purpose in some rows still share the others.
import { nameOfRow } from "../../align/row-name.js";
import { Trail } from "../../align/trail.js";
import { isRunningNumber } from "../../game/identity.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { once } from "../../util/remember.js";
import type { Parent } from "../change.js";
import type { FileEdit, Line } from "../repair.js";
import { carry } from "./carry.js";
import { numbersOf } from "./order.js";

/** A table that has more rows of its own than this is not expected to share a new one. */
const MOST_OWN_ROWS = 10;

/** An edit that the twin lacks. Without `row` it is a deletion, and without `twin` a new row. */
export interface Lag {
  old?: GameRow | undefined;
  row?: GameRow | undefined;
  twin?: GameRow | undefined;
}

const sharedColumns = (first: GameTable, ...others: GameTable[]): string[] =>
  first.table.columns.filter(
    (column) => !isRunningNumber(first.name, column.toLowerCase()) && others.every((other) => other.has(column)),
  );

/** `twinBefore` is the twin table in the parent. */
export function lagsOf(parent: Parent, twinBefore: GameTable, twin: GameTable): Lag[] {
  const [old, table] = [parent.mod.table(twin.name)!, parent.staged.table(twin.name)!];
  const columns = sharedColumns(old, table, twinBefore, twin);
  const isWhole = [old, table, twinBefore, twin].every((each) => each.table.columns.join() === columns.join());
  const keyOf = (row: GameRow): string => {
    if (isWhole) return row.text.trimEnd();
    const cells = row.text.split("\t");
    return columns.map((column) => cells[row.owner.columnIndex(column)] ?? "").join("\t");
  };
  const now = groupBy(twin.rows, keyOf);
  const before = twinBefore.table === twin.table ? now : groupBy(twinBefore.rows, keyOf);
  const isGained = (row: GameRow): boolean =>
    (now.get(keyOf(row))?.length ?? 0) > (before.get(keyOf(row))?.length ?? 0);

  const edited = [...groupBy(old.rows, keyOf)].flatMap(([key, rows]) =>
    rows.flatMap((was, nth): Lag | [] => {
      const [same, row] = [now.get(key), parent.after(was)];
      if (!same?.[nth] || same.length !== before.get(key)?.length || was.isBlank) return [];
      return row && (row.text === was.text || keyOf(row) === key || isGained(row))
        ? []
        : { old: was, row, twin: same[nth] };
    }),
  );
  const nameOf = (row: GameRow): string => nameOfRow(row, parent.staged);
  const names = once(() => new Set(twin.rows.map(nameOf)));
  const isAbsent = (row: GameRow): boolean => !now.has(keyOf(row)) && !(nameOf(row) && names().has(nameOf(row)));
  const added = table.rows.filter((row) => !parent.before(row) && !row.isBlank && isAbsent(row));
  const sharesNewRows = added.length > 0 && old.rows.filter(isAbsent).length <= MOST_OWN_ROWS;
  return [...edited, ...(sharesNewRows ? added.map((row) => ({ row })) : [])];
}

export function catchingUp(mod: Mod, twinMod: Mod, name: string, lags: readonly Lag[]): FileEdit[] {
  const [table, twin, trail] = [mod.table(name)!, twinMod.table(name)!, new Trail(mod, twinMod)];
  const { cellsOf } = carry(
    trail,
    lags.flatMap(({ row }) => row ?? []),
    () => ({ keepsName: true }),
  );
  const valueOf = (row: GameRow, column: string): string => cellsOf(row)[table.columnIndex(column)] ?? "";
  const where = { file: twin.path, encoding: table.table.encoding };

  const cells = lags.flatMap(({ old, row, twin: other }) =>
    (old && row && other ? sharedColumns(table, twin) : [])
      .filter((column) => row!.get(column) !== old!.get(column) && valueOf(row!, column) !== other!.get(column))
      .map((column): FileEdit => ({ kind: "cell", ...where, row: other!.index, column, value: valueOf(row!, column) })),
  );
  const deleted = new Set(lags.flatMap(({ row, twin: other }) => (row ? [] : other!.index)));
  const added = lags.flatMap(({ row, twin: other }) => (other ? [] : row!));
  if (deleted.size + added.length === 0) return cells;

  const fresh = new Set(added);
  const twinAbove = (row: GameRow): number => {
    if (table.rows.slice(row.number).every((below) => fresh.has(below))) return twin.rows.at(-1)?.index ?? -1;
    const above = table.rows.slice(0, row.number).findLast((each) => !fresh.has(each) && trail.after(each));
    return above ? trail.after(above)!.index : -1;
  };
  const below = groupBy(added, twinAbove);
  const entries = [-1, ...twin.table.rows.keys()].flatMap((index) => [
    ...(index < 0 || deleted.has(index) ? [] : [index]),
    ...(below.get(index) ?? []),
  ]);
  const numbers = numbersOf(
    twin,
    entries.map((entry) => (typeof entry === "number" ? entry : entry.text)),
  );
  const lines = entries.map((entry, at): Line => {
    if (typeof entry === "number") return entry;
    const isId = (column: string): boolean =>
      isRunningNumber(name, column.toLowerCase()) && entry.get(column) === String(entry.number);
    const isSameHeader = twin.table.columns.join() === table.table.columns.join();
    const cellIn = (column: string, nth: number): string =>
      isSameHeader ? (cellsOf(entry)[nth] ?? "") : valueOf(entry, column);
    return twin.table.columns.map((column, nth) => (isId(column) ? numbers[at] : cellIn(column, nth))).join("\t");
  });
  return [...cells, { kind: "rows", ...where, lines }];
}
