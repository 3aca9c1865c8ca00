// What a mod already does many times is evidence that it runs that way.
import type { Mod } from "../mod/mod.js";
import { groupBy } from "../util/group-by.js";
import { remember } from "../util/remember.js";
import type { Change } from "./change.js";
import { problemsOf } from "./inherited.js";
import { columnFamily, textOf, type Problem } from "./problem.js";
import type { Check } from "./rule.js";

/** Fewer than this of one fault may be one slip, copied. */
const LEAST_FOR_HABIT = 10;

const kindOf = ({ file, column, cause }: Problem): string => [file, columnFamily(column), cause].join("\t");

/** Gives a new problem as the mod's habits leave it: as it is, milder, or not worth saying. */
export function habitsOf(change: Change, check: Check): (problem: Problem) => Problem | undefined {
  const byState = new Map<Mod, Map<string, Problem[]>>();
  const likeIn = (state: Mod, problem: Problem): Problem[] =>
    remember(byState, state, () => groupBy(problemsOf(state, check), kindOf)).get(kindOf(problem)) ?? [];

  /** Copies of one value that all came with one recent commit were typed once. A table that came with them has run that way. */
  function isOneSlip(olds: readonly Problem[]): boolean {
    const first = olds[0]!;
    if (olds.some(({ detail, value }) => (detail ?? value) !== (first.detail ?? first.value))) return false;
    for (const { mod } of change.ancestors(first.path)) {
      const count = likeIn(mod, first).length;
      if (count < olds.length) return count === 0 && mod.ships(first.file) && mod.table(first.file) !== undefined;
    }
    return false;
  }

  return (problem) => {
    if (!problem.mayBeHabit && !problem.mayBeMeant) return problem;
    const [olds = []] = change.parents.map(({ mod }) => likeIn(mod, problem)).sort((a, b) => b.length - a.length);
    if (problem.mayBeMeant) return olds.some(({ value }) => value === problem.value) ? undefined : problem;
    if (olds.length < LEAST_FOR_HABIT) return problem;
    if (problem.isMild) return undefined;
    if (isOneSlip(olds)) return problem;
    const message = (): string =>
      `${textOf(problem)} The mod already had ${olds.length} of these, so this is only a warning.`;
    return { ...problem, isMild: true, message };
  };
}
