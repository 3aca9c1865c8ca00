// Gives the rows of a table other places, and keeps their ids and the references to them true.
import type { Trail } from "../../align/trail.js";
import { wholeNumber } from "../../formats/table/cells.js";
import { isDividerRow, isRealId, isRunningNumber } from "../../game/identity.js";
import { TARGETS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { NUMBERED_TABLES } from "../../mod/references/numbered.js";
import { referencesByName, referencesByNumber, type Reference } from "../../mod/references/references.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import type { FileEdit, Line } from "../repair.js";

export const rewriting = ({ row, column, start, text }: Reference, value: string): FileEdit => ({
  kind: "word",
  file: row.owner.path,
  row: row.index,
  column,
  start,
  was: text,
  value,
});

/** By line, its former position. A new row in the place of a deleted one counts as that row, rewritten. */
export function formerPlaces(trail: Trail, table: GameTable): (number | undefined)[] {
  const places = table.table.rows.map((_, index) => trail.indexBefore(table.name, index));
  const [taken, old] = [new Set(places), trail.from.table(table.name)!];
  // Empty lines and filler rows are all alike, so the aligner cannot tell which went where. Any will do.
  const spare = groupBy(
    [...old.table.rows.keys()].filter((from) => !taken.has(from)),
    (from) => old.table.rows[from],
  );
  places.forEach((place, index) => taken.add((places[index] = place ?? spare.get(table.table.rows[index])?.shift())));
  places.forEach((place, index) => {
    const above = index === 0 ? -1 : places[index - 1];
    if (place !== undefined || above === undefined || !table.isRow(index)) return;
    if (old.isRow(above + 1) && !taken.has(above + 1)) taken.add((places[index] = above + 1));
  });
  return places;
}

/** The lines in the order that they had, and the new rows below them or else where they are. */
export function formerOrder(trail: Trail, table: GameTable, withNewRowsLast = true): number[] {
  const places = formerPlaces(trail, table);
  const end = (trail.from.table(table.name)!.rows.at(-1)?.index ?? -1) + 0.5;
  let above = -1;
  // A new empty line takes no number, so it stays below the line that it follows.
  const ranks = places.map((place, index) =>
    place !== undefined ? (above = place) : withNewRowsLast && table.isRow(index) ? end : above,
  );
  return [...ranks.keys()].sort((a, b) => ranks[a]! - ranks[b]!);
}

/** The columns in which rows state their own number. */
export function idColumnsOf({ name, table, rows }: GameTable): string[] {
  const isPosition = (column: string): boolean =>
    rows.filter((row) => wholeNumber(row.get(column)) === row.number).length * 10 > rows.length * 9;
  return table.columns
    .map((column) => column.toLowerCase())
    .filter((column) => isRunningNumber(name, column) || (isRealId(name, column) && isPosition(column)));
}

/** The game's number for each of the lines; -1 for one that it leaves out. */
export function numbersOf(table: GameTable, lines: readonly Line[]): number[] {
  let next = 0;
  return lines.map((line) => {
    const isRow = typeof line === "number" ? table.isRow(line) : line !== "" && !isDividerRow(line);
    return isRow ? next++ : -1;
  });
}

/**
 * `trail` leads from the last commit. A number that it has too was not written for the order that is given up, so it stays.
 * One that was written since follows its row.
 */
export function rearranging(trail: Trail, table: GameTable, lines: readonly Line[]): FileEdit[] {
  const numbers = numbersOf(table, lines);
  const moved = new Map<GameRow, number>();
  lines.forEach((line, at) => {
    const row = typeof line === "number" ? table.rowAt(line) : undefined;
    if (row && row.number !== numbers[at]) moved.set(row, numbers[at]!);
  });
  const { path: file, name } = table;
  const columns = idColumnsOf(trail.from.table(name) ?? table).filter((column) => table.has(column));
  const isIdOfPlace = (row: GameRow, column: string): boolean => {
    const [id, was] = [wholeNumber(row.get(column)), trail.before(row)?.get(column)];
    return was === undefined ? id !== undefined : id === row.number && was !== row.get(column);
  };
  const ids = [...moved].flatMap(([row, number]) =>
    columns.filter((column) => isIdOfPlace(row, column)).map((column) => ({ row, column, value: String(number) })),
  );

  // People read a number off the id column. Where that was not brought up to date, they wrote the old number.
  const showsItsNumber = (row: GameRow): boolean =>
    columns.length === 0 || (wholeNumber(row.get(columns[0]!)) ?? row.number) === row.number;
  const counting = moved.size > 0 && NUMBERED_TABLES.includes(name) ? referencesByNumber(trail.to, name) : [];
  const byNumber = writtenSince(trail, counting).flatMap((reference) => {
    const { target, text } = reference;
    if (!target || !moved.has(target)) return [];
    const spelt = (number: number): string => String(Number(text) - target.number + number);
    const hasFollowed = numbersBefore(trail, reference).includes(spelt(trail.before(target)?.number ?? NaN));
    return hasFollowed || showsItsNumber(target) ? rewriting(reference, spelt(moved.get(target)!)) : [];
  });
  const realIds = new Map(ids.filter(({ column }) => isRealId(name, column)).map((id) => [id.row, id]));
  const byId = writtenSince(trail, referencesById(trail.to, [...realIds.values()])).flatMap((reference) => {
    const id = realIds.get(reference.target!);
    return id ? rewriting(reference, id.value) : [];
  });
  return [
    ...ids.map(({ row, column, value }): FileEdit => ({ kind: "cell", file, row: row.index, column, value })),
    ...byNumber,
    ...byId,
    { kind: "rows", file, lines },
  ];
}

function referencesById(mod: Mod, ids: readonly { row: GameRow; column: string }[]): Reference[] {
  if (ids.length === 0) return [];
  const found = referencesByName(mod, new Set(ids.map(({ row, column }) => row.get(column).trim())));
  return found.filter(({ kind }) => TARGETS[kind!].keys[0]?.matching === "number");
}

const numbersBefore = (trail: Trail, { row, column }: Reference): string[] =>
  trail
    .before(row)
    ?.get(column)
    .match(/(?<![\w.])\d+/g) ?? [];

/** Those that the same cell did not have before. */
export const writtenSince = (trail: Trail, references: readonly Reference[]): Reference[] =>
  references.filter(
    (it) =>
      trail.before(it.row)?.get(it.column) !== it.row.get(it.column) && !numbersBefore(trail, it).includes(it.text),
  );
