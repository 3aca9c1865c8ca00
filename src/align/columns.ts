import { unquote } from "../formats/table/cells.js";
import type { Grid } from "../formats/table/table.js";
import { groupBy } from "../util/group-by.js";
import { Matching, NONE } from "./matching.js";

/** Enough rows to tell columns apart. */
const SAMPLE_ROWS = 2000;
const RENAME_AGREEMENT = 0.75;

export const plainName = (column: string): string => unquote(column).toLowerCase();
const byName = (columns: readonly string[]): Map<string, number[]> =>
  groupBy(columns.keys(), (index) => plainName(columns[index]!));

/** Pairs columns of one name in order. A name that repeats more often in one version is left to `matchColumnsByContent`. */
export function matchColumnsByName(before: readonly string[], after: readonly string[]): Matching {
  const matching = new Matching(before.length, after.length);
  if (before.join("\t") === after.join("\t") && before.length === after.length) {
    before.forEach((_, column) => matching.link(column, column));
    return matching;
  }
  const afterByName = byName(after);
  for (const [name, indexes] of byName(before)) {
    const others = afterByName.get(name);
    if (others?.length === indexes.length) indexes.forEach((index, nth) => matching.link(index, others[nth]!));
  }
  return matching;
}

/** Finds renamed columns, and which of several namesakes stayed, from the cells of paired rows. True if it found any. */
export function matchColumnsByContent(before: Grid, after: Grid, columns: Matching, rows: Matching): boolean {
  const [removed, added] = [columns.removed(), columns.added()];
  if (removed.length === 0 || added.length === 0) return false;
  const paired = [...rows.forward.keys()].filter((row) => rows.forward[row] !== NONE);
  const sample = paired.filter((_, nth) => nth % Math.ceil(paired.length / SAMPLE_ROWS) === 0);
  const oldCells = sample.map((row) => before.rows[row]!.split("\t"));
  const newCells = sample.map((row) => after.rows[rows.forward[row]!]!.split("\t"));
  const valuesOf = (cells: string[][], column: number): string[] => cells.map((row) => unquote(row[column] ?? ""));
  const newValues = added.map((column) => valuesOf(newCells, column));
  const newNeighbours = added.map((column) => pairedColumnBefore(columns.backward, column));

  const oldValues = removed.map((column) => valuesOf(oldCells, column));
  const copies = groupBy([...oldValues, ...newValues], (values) => values.join("\t"));
  /** A column of few values, such as a flag, is known only where just one other has every cell the same. */
  const isOneOfTwo = (values: string[]): boolean =>
    new Set(values).size > 1 && values.filter(Boolean).length > 1 && copies.get(values.join("\t"))!.length === 2;

  const candidates = removed.flatMap((from, index) => {
    const values = oldValues[index]!;
    const isTelling = new Set(values).size > 3;
    const twins = isOneOfTwo(values) ? copies.get(values.join("\t"))! : [];
    const neighbour = columns.forward[pairedColumnBefore(columns.forward, from)] ?? NONE;
    return added.flatMap((to, nth) => {
      const [oldName, newName] = [plainName(before.columns[from]!), plainName(after.columns[to]!)];
      const isSamePlace = neighbour === newNeighbours[nth];
      const isRespelt = oldName.replace(/[*\s]/g, "") === newName.replace(/[*\s]/g, "");
      const isComparable = isRespelt || isSamePlace || isTelling || twins.includes(newValues[nth]!);
      const agreement = isComparable ? shareAgreeing(values, newValues[nth]!) : 0;
      if (!isRespelt && agreement < RENAME_AGREEMENT) return [];
      return [
        {
          from,
          to,
          score: Number(oldName === newName) * 4 + Number(isRespelt) * 2 + agreement + Number(isSamePlace) / 10,
        },
      ];
    });
  });
  for (const { from, to } of candidates.sort((a, b) => b.score - a.score)) {
    if (columns.areFree(from, to)) columns.link(from, to);
  }
  return candidates.length > 0;
}

function pairedColumnBefore(partners: Int32Array, column: number): number {
  return partners.subarray(0, column).findLastIndex((partner) => partner !== NONE);
}

/** Blank cells prove nothing, so two empty columns do not agree. */
function shareAgreeing(a: readonly string[], b: readonly string[]): number {
  let [filled, equal] = [0, 0];
  for (let row = 0; row < a.length; row++) {
    if (!a[row] && !b[row]) continue;
    filled++;
    if (a[row] === b[row]) equal++;
  }
  return filled && equal / filled;
}
