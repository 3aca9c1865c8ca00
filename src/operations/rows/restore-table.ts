// Works out the edits that make rows, cells, columns or the order of a table what a commit had.
import { NONE } from "../../align/matching.js";
import { nameOfRow } from "../../align/row-name.js";
import { cellAt, unquote, withCell } from "../../formats/table/cells.js";
import { KEYS } from "../../game/schema/targets.js";
import { quoted } from "../../lint/problem.js";
import type { FileEdit } from "../../lint/repair.js";
import { carry } from "../../lint/repair/carry.js";
import { idColumnsOf, numbersOf, rearranging, rewriting } from "../../lint/repair/order.js";
import { referencesByName, type Reference } from "../../mod/references/references.js";
import { countOf } from "../../text/terminal.js";
import { restoredHeader, restoredLines } from "./restore-places.js";
import type { Pair, Restoration, States, Target } from "./target.js";
import { TwoTables, type RowPair } from "./two-tables.js";

/** Without a target, every row that was deleted comes back. */
export function restoreTable(states: States, name: string, target?: Target): Restoration {
  const both = new TwoTables(states, name);
  const { old, table, trail, result } = both;
  const wanted = target
    ? (target.rows ?? [])
    : old.rows.flatMap((row) => (trail.after(row) ? [] : { from: row.index, to: NONE }));
  const rows = wanted.map((row) => both.row(row));
  const columns = (target?.columns ?? []).map((column) => both.column(column));
  const paired = rows.filter(({ from, to }) => from !== NONE && to !== NONE);
  const everyLine = columns.length > 0 ? both.pairedLines : [];
  const { lines, basis } = restoredLines(both, rows, target?.order);
  const numbers = numbersOf(
    table,
    lines.map(({ from, to }) => (to === NONE ? old.table.rows[from]! : to)),
  );

  const renamed = paired.filter((row) => getsNameBack(both, row));
  const named = new Set([...renamed, ...rows.filter(({ to }) => to === NONE)].map(({ from }) => from));
  const numberOf = new Map(lines.map(({ from }, at) => [from, numbers[at]]));
  const sources = new Set([...rows, ...everyLine].flatMap(({ from }) => old.rowAt(from) ?? []));
  const carried = carry(trail, [...sources], ({ owner, index }) =>
    owner === old ? { number: numberOf.get(index), keepsName: named.has(index) } : {},
  );
  const cellsOf = (from: number): readonly string[] =>
    old.isRow(from) ? carried.cellsOf(old.rowAt(from)!) : old.table.rows[from]!.split("\t");
  for (const reference of carried.lost) mindLost(both, reference, rows, columns);

  const texts = [...table.table.rows];
  for (const row of paired)
    texts[row.to] = restoredLine(both, row, texts[row.to]!, cellsOf(row.from), renamed.includes(row));
  for (const column of columns.filter(({ from, to }) => from !== NONE && to !== NONE)) {
    for (const { from, to } of everyLine) texts[to] = withCell(texts[to]!, column.to, cellsOf(from)[column.from] ?? "");
  }
  const file = table.path;
  const edits = texts.flatMap((text, row): FileEdit | [] =>
    text === table.table.rows[row] ? [] : { kind: "line", file, row, text },
  );

  const formerLines = new Map(everyLine.map(({ from, to }) => [to, from]));
  const header = restoredHeader(both, columns, (from) =>
    texts.map((_, to) => (formerLines.has(to) ? (cellsOf(formerLines.get(to)!)[from] ?? "") : "")),
  );
  if (header) edits.push({ kind: "columns", file, columns: header });
  if (columns.length > 0 && edits.length > 0) result.done.push(`Put the column ${target!.columns!.join(", ")} back.`);

  const written = lines.map(({ from, to }, at) =>
    to === NONE ? returningLine(both, from, cellsOf(from), numbers[at]!) : to,
  );
  const isRearranged = written.length !== texts.length || written.some((line, at) => line !== at);
  const isInRestoredCell = (edit: FileEdit): boolean =>
    edit.file === file &&
    "column" in edit &&
    cellAt(texts[edit.row]!, table.columnIndex(edit.column)) !== table.rowAt(edit.row)!.get(edit.column);
  const following = [
    ...(isRearranged ? rearranging(basis, table, written) : []),
    ...renamed.flatMap((row) => renaming(both, row)),
  ].filter((edit) => !isInRestoredCell(edit));
  const count = following.filter(({ kind }) => kind === "word").length;
  if (count > 0) result.done.push(`Rewrote ${countOf(count, "reference")} to keep the meaning.`);
  return { ...result, edits: [...edits, ...following].map((edit) => ({ ...edit, encoding: old.table.encoding })) };
}

const keyColumnsOf = ({ name, old, table }: TwoTables): string[] =>
  KEYS.flatMap(({ table: owner, column }) => (owner === name && old.has(column) && table.has(column) ? column : []));

/** A name that was committed since is in use, so it only goes back when it is asked for by itself. */
function getsNameBack(both: TwoTables, { from, to, columns }: RowPair): boolean {
  const [was, row] = [both.old.rowAt(from), both.table.rowAt(to)];
  if (!was || !row) return false;
  const renamed = keyColumnsOf(both).filter((column) => was.get(column) !== row.get(column));
  if (columns) return renamed.some((column) => columns.includes(both.table.columnIndex(column)));
  const kept = renamed.find((column) => both.sinceHead.before(row)?.get(column) !== was.get(column));
  if (kept)
    both.result.notices.push(
      `it keeps the name ${quoted(row.get(kept))}. To have ${quoted(was.get(kept))} back, restore its column "${kept}".`,
    );
  return renamed.length > 0 && !kept;
}

function renaming(both: TwoTables, { from, to }: Pair): FileEdit[] {
  const [was, row] = [both.old.rowAt(from)!, both.table.rowAt(to)!];
  const names = new Set(keyColumnsOf(both).map((column) => unquote(row.get(column)).toLowerCase()));
  const uses = referencesByName(both.states.now, names).filter(
    (it) => it.target === row && it.spell(was) !== it.spell(row),
  );
  return uses.map((use) => rewriting(use, use.spell(was)));
}

function restoredLine(
  both: TwoTables,
  row: RowPair,
  text: string,
  cells: readonly string[],
  withName: boolean,
): string {
  const { table, old, columns, result } = both;
  const hasMoved = table.rowAt(row.to)?.number !== old.rowAt(row.from)?.number;
  const kept = [...(withName ? [] : keyColumnsOf(both)), ...(hasMoved ? idColumnsOf(table) : [])].map((it) =>
    table.columnIndex(it),
  );
  const wanted =
    row.columns ?? [...columns.backward.keys()].filter((to) => columns.backward[to] !== NONE && !kept.includes(to));
  const valueOf = (to: number): string => cells[columns.backward[to]!] ?? "";
  const changed = wanted.filter((to) => cellAt(text, to) !== valueOf(to));
  const name = nameOfRow({ owner: table, index: row.to }, both.states.now);
  for (const to of changed)
    result.done.push(`${name} > ${table.table.columns[to]}: ${quoted(cellAt(text, to))} -> ${quoted(valueOf(to))}`);
  if (
    changed.length === 0 &&
    wanted.some((to) => cellAt(old.table.rows[row.from]!, columns.backward[to]!) !== valueOf(to))
  )
    result.notices.push(`${quoted(name)} already means what it meant then, under today's numbers and names.`);
  const line = changed.reduce((edited, to) => withCell(edited, to, valueOf(to)), text);
  // Tabs at the end of the line go back too.
  const bare = (each: string): string => each.replace(/(?<!\t)\t+$/, "");
  return both.hasSameHeader && bare(line) === bare(cells.join("\t")) ? cells.join("\t") : line;
}

function returningLine(
  { table, old, columns, hasSameHeader }: TwoTables,
  from: number,
  cells: readonly string[],
  number: number,
): string {
  const row = old.rowAt(from);
  const placed = hasSameHeader || !old.table.rows[from] ? cells : Array.from(columns.backward, (at) => cells[at] ?? "");
  const ids =
    row && row.number !== number ? idColumnsOf(old).filter((column) => table.has(column) && row.get(column)) : [];
  return ids.reduce((line, column) => withCell(line, table.columnIndex(column), String(number)), placed.join("\t"));
}

/** Once it is committed that a row is gone, its number means another row, and nothing would ever say so. */
function mindLost(both: TwoTables, reference: Reference, rows: readonly RowPair[], columns: readonly Pair[]): void {
  const { row, column, text, countsIn } = reference;
  const [target, from] = [reference.target!, both.old.columnIndex(column)];
  const to = both.columns.forward[from]!;
  const isOfRow = rows.some((it) => it.from === row.index && (it.columns?.includes(to) ?? to !== NONE));
  if (!isOfRow && !columns.some((it) => it.from === from)) return;
  const gone = `${both.called(both.old, row.index)} > ${column} meant ${both.called(target.owner, target.index)} of ${target.owner.name}.txt, which is gone`;
  if (countsIn && !both.isInHead(target))
    both.fail(`${gone}, so ${text} would mean another row. Restore that one first`);
  both.result.notices.push(`${gone}. Restore that too.`);
}
