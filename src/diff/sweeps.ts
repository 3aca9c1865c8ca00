// A sweep is one edit made to many rows: a value filled down, or a column raised by a constant or a factor.
import { groupBy } from "../util/group-by.js";
import { isPaired, type CellChange, type Column, type RowChange } from "./changes.js";

/** Fewer rows read better one by one. */
export const SWEEP_ROWS = 4;
/** From this many, a sweep is no coincidence, even if its rows have other edits too. */
const SURE_ROWS = 12;
const FACTORS_TRIED = 6;
const NUMBER = /^-?\d{1,10}$/;

export type Rule = { set: string } | { add: number } | { multiply: number };

export interface Sweep {
  /** Each holds only the cells that the sweep changed. */
  rows: RowChange[];
  edits: { column: Column; rule: Rule }[];
}

interface Member {
  row: RowChange;
  cell: CellChange;
}

interface Group {
  rule: Rule;
  members: Member[];
}

/** Parts the edits into sweeps, and the rows that have anything else to show. */
export function findSweeps(rows: readonly RowChange[]): { sweeps: Sweep[]; rest: RowChange[] } {
  const unnoted = (row: RowChange): CellChange[] => row.cells.filter((cell) => !cell.isNoted);
  const members = rows.flatMap((row) => unnoted(row).map((cell) => ({ row, cell })));
  const byColumn = groupBy(members, ({ cell }) => cell.column);
  const candidates = [...byColumn.values()].flatMap(groupsIn);

  // In a large release, some rows get the same value by chance. Those cells stay with the rest of their row.
  const explained = cellsOf(candidates);
  const groups = candidates.filter(({ members }) => {
    const whole = members.filter(({ row }) => unnoted(row).every((cell) => explained.has(cell)));
    const isMostOfColumn = members.length * 2 > byColumn.get(members[0]!.cell.column)!.length;
    return whole.length * 2 > members.length || (members.length >= SURE_ROWS && isMostOfColumn);
  });

  const swept = cellsOf(groups);
  const ofSameRows = groupBy(groups, ({ members }) => members.map(({ row }) => row.to).join());
  return {
    sweeps: [...ofSameRows.values()].map((same) => ({
      rows: same[0]!.members.map(({ row }, nth) => ({ ...row, cells: same.map(({ members }) => members[nth]!.cell) })),
      edits: same.map(({ rule, members }) => ({ column: members[0]!.cell.column, rule })),
    })),
    rest: rows
      .map((row) => ({ ...row, cells: unnoted(row).filter((cell) => !swept.has(cell)) }))
      .filter((row) => !isPaired(row) || row.cells.length > 0),
  };
}

const cellsOf = (groups: readonly Group[]): Set<CellChange> =>
  new Set(groups.flatMap(({ members }) => members.map(({ cell }) => cell)));

/** The rule that explains the most cells of a column takes them first. Of equals, the simplest. */
function groupsIn(column: readonly Member[]): Group[] {
  if (column.length < SWEEP_ROWS) return [];
  const numeric = column.filter(({ cell }) => NUMBER.test(cell.before) && NUMBER.test(cell.after));
  const candidates: Group[] = [
    ...[...groupBy(column, ({ cell }) => cell.after)].map(([set, members]) => ({ rule: { set }, members })),
    ...[...groupBy(numeric, ({ cell }) => Number(cell.after) - Number(cell.before))]
      .filter(([add]) => add !== 0)
      .map(([add, members]) => ({ rule: { add }, members })),
    ...byFactor(numeric),
  ];
  const taken = new Set<Member>();
  return candidates
    .sort((a, b) => b.members.length - a.members.length)
    .flatMap(({ rule, members }) => {
      const free = members.filter((member) => !taken.has(member));
      if (free.length < SWEEP_ROWS) return [];
      for (const member of free) taken.add(member);
      return [{ rule, members: free }];
    });
}

/** A spreadsheet's product is rounded, up or down. Small numbers then fit any factor, so a factor must fit most of the column. */
function byFactor(numeric: readonly Member[]): Group[] {
  const ratios = numeric.map(({ cell }) => Number(cell.after) / Number(cell.before)).filter((ratio) => ratio > 0);
  const likely = (steps: number): number[] =>
    [...groupBy(ratios, (ratio) => Math.round(ratio * steps) / steps)]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, FACTORS_TRIED)
      .map(([factor]) => factor);
  if (new Set(numeric.map(({ cell }) => cell.before)).size < 2) return [];
  return [...new Set([10, 20, 100, 1000].flatMap(likely))]
    .filter((factor) => factor !== 1 && factor !== 0 && Number.isFinite(factor))
    .flatMap((multiply) =>
      [Math.round, Math.trunc, Math.ceil].map((round) => ({
        rule: { multiply },
        members: numeric.filter(
          ({ cell }) => round((Number(cell.before) * Math.round(multiply * 1000)) / 1000) === Number(cell.after),
        ),
      })),
    )
    .filter(({ members }) => members.length * 2 > numeric.length);
}
