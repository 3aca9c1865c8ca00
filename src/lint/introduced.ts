import type { Mod } from "../mod/mod.js";
import { STRINGS } from "../mod/strings/files.js";
import { Tally } from "../util/tally.js";
import type { Change, Parent } from "./change.js";
import { LazyFinding, type Finding } from "./finding.js";
import { freshProblems, problemsOf } from "./inherited.js";
import type { Input } from "./input.js";
import { preloadFor, tasksFor } from "./lint.js";
import { collect, columnFamily, textOf, type Problem } from "./problem.js";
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
  const findingsOf = (rule: Rule, problems: Problem[]): Finding[] =>
    problems.map((problem) => new LazyFinding(problem, rule, mod, parents[0]?.mod).toJSON());
  const introduced = tasks.flatMap(({ rule, check }) => findingsOf(rule, introducedBy(change, check, rule)));
  const compared = rules.flatMap((rule) =>
    "compare" in rule
      ? findingsOf(
          rule,
          collect((report) => rule.compare(change, report)),
        )
      : [],
  );
  return [...introduced, ...compared];
}

function introducedBy(change: Change, check: Check, rule: Rule): Problem[] {
  const { mod, parents } = change;
  const fresh = freshProblems(change, check).filter((problem) => !problem.isOnlyIfLost || isOldRow(problem, parents));
  if (fresh.length === 0) return [];
  const habits = fresh.some(({ mayBeHabit }) => mayBeHabit)
    ? parents.map((parent) => new Tally(problemsOf(parent.mod, check).flatMap((problem) => habitOf(problem) ?? [])))
    : [];
  const problems = fresh.flatMap((problem) => excuseHabit(settleDoubt(wake(problem, change), change), habits));
  if ("findsDebris" in rule) return problems;
  const mayBeOld =
    parents.length === 0 || parents.some((parent) => check.reads.some((input) => wasBlind(parent, mod, input)));
  if (!mayBeOld) return problems;
  // One of the game's tables has oddities of its own, and names hundreds of things in the game's other files.
  const isOddity = ({ isMild }: Problem): boolean => parents.length > 0 && (isMild || rule.action !== "error");
  return problems.filter((problem) => !problem.isOnlyIfLost && !isOddity(problem)).map(soften);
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
  const isTyped = row && parents.every((parent) => parent.before(row)?.get(problem.column!) !== problem.value);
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
