import { unquote } from "../formats/table/cells.js";
import type { GameRow } from "../game/game-table.js";
import { Tally } from "../text/tally.js";
import { rowsAtRisk } from "./at-risk.js";
import type { Change, Parent } from "./change.js";
import { findingOf, type Finding } from "./finding.js";
import { preloadFor, tasksFor } from "./lint.js";
import type { Mod } from "./mod.js";
import { collect, columnFamily, textOf, type Problem } from "./problem.js";
import { STRINGS, type Input } from "./input.js";
import type { Check, Rule } from "./rule.js";

/** A new file with more rows than this is taken for a copy of the game's, whose own faults come with it. */
const MOST_TYPED_ROWS = 30;
/** Fewer than this of one fault may be one slip, copied. */
const LEAST_FOR_HABIT = 10;

/** The findings that the staged state has and no parent does, and all those of the rules that compare the two. */
export function lintChange(change: Change, rules: readonly Rule[]): Finding[] {
  const { mod, parents } = change;
  const tasks = tasksFor(mod, rules, parents);
  preloadFor(mod, tasks);
  const introduced = tasks.flatMap(({ rule, check }) =>
    introducedBy(change, check, rule).map((problem) => findingOf(problem, rule, mod, parents[0]?.mod)),
  );
  const compared = rules.flatMap((rule) =>
    "compare" in rule
      ? collect((report) => rule.compare(change, report)).map((problem) =>
          findingOf(problem, rule, mod, parents[0]?.mod),
        )
      : [],
  );
  return [...introduced, ...compared];
}

function introducedBy(change: Change, check: Check, rule: Rule): Problem[] {
  const { mod, parents } = change;
  if (isSoundWhereEdited(change, check)) return [];
  const all = collect((report) => check.run(mod, report));
  if (all.length === 0) return all;
  const earlier = parents.map((parent) => collect((report) => check.run(parent.mod, report)));
  const old = new Set(parents.flatMap((parent, nth) => inheritedFrom(parent, earlier[nth]!, all)));
  if (old.size === all.length) return [];
  const habits = earlier.map((before) => new Tally(before.flatMap((problem) => habitOf(problem) ?? [])));
  const problems = all
    .filter((problem) => !old.has(problem) && !(problem.isOnlyIfLost && !isOldRow(problem, parents)))
    .flatMap((problem) => excuseHabit(settleDoubt(wake(problem, change), change), habits));
  if ("findsDebris" in rule) return problems;
  const mayBeOld =
    parents.length === 0 || parents.some((parent) => check.reads.some((input) => wasBlind(parent, mod, input)));
  if (!mayBeOld) return problems;
  // One of the game's tables has oddities of its own, and names hundreds of things in the game's other files.
  const isOddity = ({ isMild }: Problem): boolean => parents.length > 0 && (isMild || rule.action !== "error");
  return problems.filter((problem) => !problem.isOnlyIfLost && !isOddity(problem)).map(soften);
}

/** Where only some rows of a table have changed, a look at those can show that a check has nothing new to say. */
function isSoundWhereEdited({ parents: [parent] }: Change, check: Check): boolean {
  if (!parent) return false;
  if (check.isSoundSince) return check.isSoundSince(parent);
  const rows = rowsAtRisk(check, parent);
  if (!rows) return false;
  const problemsIn = (mod: Mod, part: readonly GameRow[]): Problem[] =>
    part.length === 0 ? [] : collect((report) => check.run(mod.narrowedTo(check.reads[0]!.file, part), report));
  const now = problemsIn(parent.staged, rows.after);
  if (now.length === 0) return true;
  const before = problemsIn(parent.mod, rows.before());
  return inheritedFrom(parent, before, now).length === now.length;
}

const isOldRow = ({ file, row }: Problem, parents: readonly Parent[]): boolean =>
  parents.length > 0 && parents.every((parent) => row !== undefined && parent.indexBefore(file, row) !== undefined);

const habitOf = ({ mayBeHabit, file, column, cause }: Problem): string | undefined =>
  mayBeHabit ? [file, columnFamily(column), cause].join("\t") : undefined;

function excuseHabit(problem: Problem, habits: readonly Tally[]): Problem | [] {
  const count = Math.max(0, ...habits.map((tally) => tally.countOf(habitOf(problem))));
  if (count < LEAST_FOR_HABIT) return problem;
  if (problem.isMild) return [];
  return {
    ...soften(problem),
    message: () => `${textOf(problem)} The mod already had ${count} of these, so it may be meant.`,
  };
}

/** A dormant fault that somebody has just typed is a slip all the same. */
function wake(problem: Problem, { mod, parents }: Change): Problem {
  const row = problem.isDormant ? mod.table(problem.file)?.rowAt(problem.row!) : undefined;
  const isTyped = row && parents.every((parent) => parent.rowBefore(row)?.get(problem.column!) !== problem.value);
  return isTyped ? { ...problem, isMild: false } : problem;
}

const soften = (problem: Problem): Problem => ({ ...problem, isMild: true });

/** Whether the commit may uncover old problems: by mending a file, or by bringing in one of the game's. */
function wasBlind(parent: Parent, staged: Mod, input: Input): boolean {
  if (!parent.hasOtherFile(input.file)) return false;
  const [before, after] = [parent.mod.files(input.file), staged.files(input.file)];
  if (before.length > 0) return before.some((file) => file.content.unreadable && !after.includes(file));
  if (input.file === STRINGS) return after.some((file) => (file.content.keys?.length ?? 0) > MOST_TYPED_ROWS);
  if (input.file.includes("/")) return (after[0]?.content.keys?.length ?? 0) > MOST_TYPED_ROWS;
  // The checks that read a whole table look at its form, and the game's tables are well formed.
  return input.columns !== undefined && staged.rows(input.file).length > MOST_TYPED_ROWS;
}

/** Each of the parent's problems excuses at most one of the staged ones. */
function inheritedFrom(parent: Parent, before: readonly Problem[], problems: readonly Problem[]): readonly Problem[] {
  if (before.length === 0) return [];
  // Finding out which row is which costs more than most checks do.
  const untouched = new Tally(before.map((problem) => exactIdentityOf(problem, parent.mod)));
  if (problems.every((problem) => untouched.take(exactIdentityOf(problem, parent.staged)))) return problems;

  const unclaimed = new Tally(before.map((problem) => identityOf(problem, problem.row)));
  const labels = new Tally(before.flatMap(({ label }) => label ?? []));
  const doubted = new Set(before.flatMap(({ doubt }) => doubt?.name ?? []));

  const same = new Set<Problem>();
  for (const problem of problems) {
    const row = problem.row === undefined ? undefined : (parent.indexBefore(problem.file, problem.row) ?? "new");
    if (!unclaimed.take(identityOf(problem, row))) continue;
    same.add(problem);
    labels.take(problem.label);
  }
  // A name that the mod already takes from the game's own files is no more doubtful for one more use.
  return problems.filter(
    (problem) => same.has(problem) || labels.take(problem.label) || (problem.doubt && doubted.has(problem.doubt.name)),
  );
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

/** A name that the commit took out of a file that the mod still ships is not in some other file: it is gone. */
function settleDoubt(problem: Problem, { mod, parents }: Change): Problem {
  const { doubt, ...rest } = problem;
  const hadIt = ({ mod: before }: Parent): boolean => {
    const names = before.names(doubt!.target);
    return names.has(doubt!.name) && mod.names(doubt!.target).absent.every((file) => names.absent.includes(file));
  };
  if (!doubt || !parents.some(hadIt)) return problem;
  const settled = (): string => `${doubt.certainly()} This change removes it.`;
  return { ...rest, message: settled, isMild: false, cause: undefined };
}
