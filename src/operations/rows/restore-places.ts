// Where the lines and columns of a restored table stand.
import { NONE } from "../../align/matching.js";
import { Trail } from "../../align/trail.js";
import { hasNumberedRows } from "../../game/identity.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import type { ColumnSource } from "../../lint/repair.js";
import { formerOrder, formerPlaces, writtenSince } from "../../lint/repair/order.js";
import { NUMBERED_TABLES } from "../../mod/references/numbered.js";
import { referencesByNumber, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import type { Pair } from "./target.js";
import type { TwoTables } from "./two-tables.js";

export interface Arrangement {
  lines: Pair[];
  /** From the state whose numbers the rows get back. What was written for other numbers since then follows its row. */
  basis: Trail;
}

export function restoredLines(both: TwoTables, rows: readonly Pair[], isReordered = false): Arrangement {
  const { table, old, trail, name, result } = both;
  const order = isReordered ? formerOrder(trail, table, hasNumberedRows(name)) : [...table.table.rows.keys()];
  if (order.some((line, at) => line !== at)) result.done.push("Put the order back.");
  const leaving = new Set(rows.filter(({ from }) => from === NONE).map(({ to }) => to));
  for (const to of leaving) result.done.push(`Took ${both.called(table, to)} out.`);

  const lines = order.filter((to) => !leaving.has(to)).map((to) => ({ from: trail.indexBefore(name, to) ?? NONE, to }));
  const append = (line: Pair): unknown =>
    lines.splice(lines.findLastIndex(({ from, to }) => table.isRow(to) || old.isRow(from)) + 1, 0, line);
  const counts = [NUMBERED_TABLES, SAVED_BY_NUMBER, NUMBERED_BY_ENGINE].some((tables) => tables.includes(name));
  const places = formerPlaces(trail, table);
  const formerOf = (line: Pair | undefined): number => (line ? (places[line.to] ?? line.from) : NONE);
  let basis = both.sinceHead;
  for (const from of new Set(rows.flatMap((row) => (row.to === NONE ? row.from : [])).sort((a, b) => a - b))) {
    const row = old.rowAt(from);
    const isCommitted = counts && row && !both.isInHead(row) && row.number < table.rowCount;
    if (isCommitted && !mayTakeItsNumber(both, row)) {
      append({ from, to: NONE });
      result.done.push(`Brought ${both.called(old, from)} back at the end, so that no other row gets another number.`);
      continue;
    }
    if (isCommitted) basis = trail;
    const above = lines.reduce(
      (best, it, at) => (formerOf(it) < from && formerOf(it) > formerOf(lines[best]) ? at : best),
      -1,
    );
    lines.splice(above + 1, 0, { from, to: NONE });
    const usurper = counts ? lines.findIndex(({ to }) => places[to] === from) : -1;
    if (usurper >= 0) append(lines.splice(usurper, 1)[0]!);
    result.done.push(`Brought ${both.called(old, from)} back.`);
  }
  return { lines, basis };
}

/**
 * Once its deletion is committed, the rows below keep their new numbers: unless references still count on the old ones,
 * or none counts on the new ones and nothing has happened to the table since.
 */
function mayTakeItsNumber({ name, states, trail, old, table }: TwoTables, row: GameRow): boolean {
  const references = NUMBERED_TABLES.includes(name) ? referencesByNumber(states.now, name) : [];
  const fresh = new Set(writtenSince(trail, references));
  const isStale = (reference: Reference): boolean => {
    const meant = old.rows[reference.target?.number ?? Number(reference.text)];
    return !fresh.has(reference) && meant !== undefined && meant.number >= row.number && !trail.keepsNumber(meant);
  };
  if (references.some(isStale)) return true;
  if ([...fresh].some(({ target }) => target && target.number >= row.number)) return false;
  const previous = states.beforeLastChangeTo(table.path);
  return previous !== undefined && new Trail(states.then, previous).after(row) !== undefined;
}

/** Undefined if the header stays as it is. `cellsOf` gives a column of the commit's, for each line on disk. */
export function restoredHeader(
  { old, table, columns }: TwoTables,
  chosen: readonly Pair[],
  cellsOf: (from: number) => string[],
): ColumnSource[] | undefined {
  const [then, now] = [old.table.columns, table.table.columns];
  let header = now.map((name, to) => ({ name, cells: to as ColumnSource["cells"], from: columns.backward[to]! }));
  const unmoved = new Set(columns.unmoved());
  for (const { from, to } of chosen.toSorted((a, b) => a.from - b.from)) {
    const at = header.findIndex(({ cells }) => cells === to);
    header = header.filter((_, nth) => nth !== at);
    if (from === NONE) continue;
    const place = unmoved.has(from) ? at : header.findLastIndex((it) => it.from < from && unmoved.has(it.from)) + 1;
    header.splice(place, 0, { name: then[from]!, cells: to === NONE ? cellsOf(from) : to, from });
    unmoved.add(from);
  }
  const isSame =
    header.length === now.length && header.every(({ name, cells }, at) => cells === at && name === now[at]);
  return isSame ? undefined : header.map(({ name, cells }) => ({ name, cells }));
}
