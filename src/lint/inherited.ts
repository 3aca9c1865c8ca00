// Which of a check's problems a commit's parents do not have.
import { unquote } from "../formats/table/cells.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow } from "../mod/table/game-table.js";
import { groupBy } from "../util/group-by.js";
import { perPair } from "../util/remember.js";
import { Tally } from "../util/tally.js";
import { rowsAtRisk } from "./at-risk.js";
import type { Change, Parent } from "./change.js";
import { collect, type Problem } from "./problem.js";
import { onlyFollowed } from "./repair/carry.js";
import type { Check } from "./rule.js";

/** All that a check finds in a parent. */
export const problemsOf = perPair((mod: Mod, check: Check): readonly Problem[] =>
  collect((report) => check.run(mod, report)),
);

export function freshProblems({ mod, parents }: Change, check: Check): readonly Problem[] {
  const suspects = parents[0] && freshWhereEdited(parents[0], check);
  if (suspects?.length === 0) return suspects;
  const isSettled = suspects && check.isRowByRow && parents.length === 1 && areInNewRows(suspects, parents[0]!);
  const all = isSettled ? suspects : collect((report) => check.run(mod, report));
  return parents.reduce((left, parent) => {
    if (left.length === 0) return left;
    const fresh = new Set(isSettled ? all : notAmong(all, problemsOf(parent.mod, check), parent));
    return notDoubted(
      left.filter((problem) => fresh.has(problem)),
      () => problemsOf(parent.mod, check),
    );
  }, all);
}

/** What a look at a few rows finds that is new. If that is nothing, so is it for the whole. Undefined if no such look will do. */
function freshWhereEdited(parent: Parent, check: Check): readonly Problem[] | undefined {
  if (check.isSoundSince) return check.isSoundSince(parent) ? [] : undefined;
  const rows = rowsAtRisk(check, parent);
  if (!rows) return undefined;
  const problemsIn = (mod: Mod, part: readonly GameRow[]): Problem[] =>
    part.length === 0 ? [] : collect((report) => check.run(mod.narrowedTo(check.reads[0]!.file, part), report));
  const now = problemsIn(parent.staged, rows.after);
  return now.length === 0 ? now : notAmong(now, problemsIn(parent.mod, rows.before()), parent);
}

/** Of a row and its copy, only the whole table tells which is which. */
function areInNewRows(problems: readonly Problem[], { mod, staged }: Parent): boolean {
  const linesIn = (state: Mod): readonly string[] => state.table(problems[0]!.file)!.table.rows;
  const texts = new Set(problems.map(({ row }) => linesIn(staged)[row!]));
  return !linesIn(mod).some((text) => texts.has(text));
}

/** A name that the mod already takes from the game's own files is no more doubtful for one more use. */
function notDoubted(problems: readonly Problem[], before: () => readonly Problem[]): readonly Problem[] {
  if (!problems.some(({ doubt }) => doubt)) return problems;
  const doubted = new Set(before().flatMap(({ doubt }) => doubt?.name ?? []));
  return problems.filter(({ doubt }) => !doubt || !doubted.has(doubt.name));
}

/** Each of the parent's problems excuses at most one of the staged ones. */
function notAmong(problems: readonly Problem[], before: readonly Problem[], parent: Parent): readonly Problem[] {
  if (before.length === 0) return problems;
  const olds = groupBy(before, (problem) => exactIdentityOf(problem, parent.mod));
  const changed = new Set<Problem>();
  for (const [identity, group] of groupBy(problems, (problem) => exactIdentityOf(problem, parent.staged))) {
    if ((olds.get(identity)?.length ?? 0) >= group.length) olds.get(identity)!.splice(0, group.length);
    else group.forEach((problem) => changed.add(problem));
  }
  return unexcusedAmong(
    problems.filter((problem) => changed.has(problem)),
    [...olds.values()].flat(),
    parent,
  );
}

function unexcusedAmong(problems: readonly Problem[], before: readonly Problem[], parent: Parent): Problem[] {
  // Finding out which row is which costs more than most checks do, so it is left until it can matter.
  const anywhere = new Set(before.map((problem) => identityOf(problem, undefined)));
  const unclaimed = new Tally(before.map((problem) => identityOf(problem, problem.row)));
  const labels = new Tally(before.flatMap(({ label }) => label ?? []));
  const isInSameRow = (problem: Problem): boolean => {
    if (!anywhere.has(identityOf(problem, undefined))) return false;
    const row = problem.row === undefined ? undefined : (parent.indexBefore(problem.file, problem.row) ?? "new");
    if (!unclaimed.take(identityOf(problem, row))) return false;
    labels.take(problem.label);
    return true;
  };
  // A cell whose names and numbers only followed their rows has the faults that it had.
  const cellOf = ({ file, column }: Problem, row: number | undefined): string =>
    [file, row, column?.toLowerCase()].join("\t");
  const faulty = new Tally(before.map((problem) => cellOf(problem, problem.row)));
  const columns = new Set(before.map((problem) => cellOf(problem, undefined)));
  const hasOnlyFollowed = (problem: Problem): boolean => {
    const { file, row: index, column, value } = problem;
    if (index === undefined || !column || !columns.has(cellOf(problem, undefined))) return false;
    const row = parent.staged.table(file)?.rowAt(index);
    const old = row && parent.before(row);
    return (
      !!old && old.get(column) !== value && faulty.take(cellOf(problem, old.index)) && onlyFollowed(parent, row, column)
    );
  };
  return problems
    .filter((problem) => !isInSameRow(problem) && !hasOnlyFollowed(problem))
    .filter((problem) => !labels.take(problem.label));
}

/** Equal only for the same problem in a row that is the same to the letter. */
function exactIdentityOf(problem: Problem, mod: Mod): string {
  const { label, file, row } = problem;
  if (label !== undefined || row === undefined) return label ?? identityOf(problem, undefined);
  const { table, keys } = mod.file(file)!.content;
  return `${identityOf(problem, undefined)}\t${table ? table.table.rows[row] : keys![row]}`;
}

function identityOf({ file, column = "", value = "", detail = "" }: Problem, row: number | "new" | undefined): string {
  return [file, row, column.toLowerCase(), unquote(value), unquote(detail)].join("\t");
}
