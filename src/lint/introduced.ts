import { shippedColumns } from "../game/schema/columns.js";
import { expand } from "../game/schema/pattern.js";
import type { Mod } from "../mod/mod.js";
import { STRINGS } from "../mod/strings/files.js";
import { Tally } from "../util/tally.js";
import type { Change, Parent } from "./change.js";
import { LazyFinding, type Finding } from "./finding.js";
import { habitsOf } from "./habits.js";
import { freshProblems, problemsOf } from "./inherited.js";
import type { Input } from "./input.js";
import { asGamesOwn, doubtOfUnlisted, isGamesOwn } from "./known-game.js";
import { preloadFor, tasksFor } from "./lint.js";
import { collect, type Problem } from "./problem.js";
import type { Check, Rule } from "./rule.js";

/** A new file with more rows than this is taken for a copy of the game's, whose own faults come with it. */
const MOST_TYPED_ROWS = 30;
const MOST_TYPED_COPIES = 3;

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
  const fresh = freshProblems(change, check).flatMap((problem) => {
    if (problem.isOnlyIfLost && !isOldRow(problem, parents)) return [];
    if (!isGamesOwn(problem, rule, mod)) return problem;
    // It comes with the game's rows. To undo the mod's own repair of it is worth a word.
    const isUndone = parents.every((parent) => parent.editOf(problem.file) && !parent.hasOtherVersion);
    return isUndone && isOldRow(problem, parents) ? asGamesOwn(problem) : [];
  });
  if (fresh.length === 0) return [];
  const olds = fresh.some(({ unlisted }) => unlisted) ? parents.flatMap((parent) => problemsOf(parent.mod, check)) : [];
  const doubt = doubtOfUnlisted([...fresh, ...olds]);
  const excuse = habitsOf(change, check);
  const problems = fresh.flatMap((problem) => excuse(settleDoubt(doubt(wake(problem, change)), change)) ?? []);
  if ("findsDebris" in rule) return problems;
  const isFirstTables =
    parents.every((parent) => parent.mod.ownTables.length === 0) && mod.ownTables.includes(check.reads[0]?.file ?? "");
  const mayBeOld =
    parents.length === 0 ||
    isFirstTables ||
    parents.some((parent) => check.reads.some((input) => wasBlind(parent, mod, input)));
  if (!mayBeOld) return problems;
  // One of the game's tables has oddities of its own, and names hundreds of things in the game's other files.
  // A name that it uses again and again is one of the mod that it was copied from.
  const uses = new Tally(problems.flatMap(({ unlisted }) => unlisted ?? []));
  const isOddity = ({ isMild, unlisted }: Problem): boolean =>
    parents.length > 0 && (isMild || rule.action !== "error" || uses.countOf(unlisted) > MOST_TYPED_COPIES);
  return problems.filter((problem) => !problem.isOnlyIfLost && !isOddity(problem)).map(soften);
}

const isOldRow = ({ file, row }: Problem, parents: readonly Parent[]): boolean =>
  parents.length > 0 && parents.every((parent) => row !== undefined && parent.indexBefore(file, row) !== undefined);

/** A dormant fault that somebody has just typed is a slip all the same. */
function wake(problem: Problem, { mod, parents }: Change): Problem {
  if (!problem.isDormant) return problem;
  const row = problem.row === undefined ? undefined : mod.table(problem.file)?.rowAt(problem.row);
  const isTyped = !row || parents.every((parent) => parent.before(row)?.get(problem.column!) !== problem.value);
  return isTyped ? { ...problem, isMild: false } : problem;
}

const soften = (problem: Problem): Problem => ({ ...problem, isMild: true });

/** Whether the commit may uncover old problems: by mending a file or a header, or by bringing in one of the game's. */
function wasBlind(parent: Parent, staged: Mod, input: Input): boolean {
  if (!parent.hasOtherFile(input.file)) return false;
  const [before, after] = [parent.mod.files(input.file), staged.files(input.file)];
  if (before.length > 0) {
    const isRestored = (column: string): boolean =>
      before[0]!.table?.has(column) === false && after[0]?.table?.has(column) === true && isShipped(column);
    const isShipped = (column: string): boolean => shippedColumns(input.file, parent.mod.version).includes(column);
    return (
      before.some((file) => file.content.unreadable && !after.includes(file)) ||
      expand(input.columns ?? "").some(isRestored)
    );
  }
  if (input.file === STRINGS) return after.some((file) => (file.content.keys?.length ?? 0) > MOST_TYPED_ROWS);
  if (input.file.includes("/")) return (after[0]?.content.keys?.length ?? 0) > MOST_TYPED_ROWS;
  // The checks that read a whole table look at its form, and the game's tables are well formed.
  return input.columns !== undefined && staged.rows(input.file).length > MOST_TYPED_ROWS;
}

/** A name that the commit took out of a file that the mod still ships is not in some other file: it is gone. Nor is one that it only spelt anew. */
function settleDoubt(problem: Problem, { mod, parents }: Change): Problem {
  const { doubt, ...rest } = problem;
  const hadIt = ({ mod: before }: Parent): boolean => {
    const names = before.names(doubt!.target);
    const now = mod.names(doubt!.target);
    // The side of a merge that left a file to the game, such as a patch without its strings, did not have what is in it.
    if (parents.length > 1 && names.builtIn.length > now.builtIn.length) return false;
    return names.has(doubt!.name) && now.absent.every((file) => names.absent.includes(file));
  };
  const row = problem.row === undefined ? undefined : mod.table(problem.file)?.rowAt(problem.row);
  const wasSpeltRight = (parent: Parent): boolean =>
    row !== undefined &&
    doubt!.lookalike !== undefined &&
    parent.before(row)?.get(problem.column!) === doubt!.lookalike;
  if (doubt && parents.some(wasSpeltRight))
    return { ...rest, message: doubt.certainly, isMild: false, cause: undefined };
  if (!doubt || !parents.some(hadIt)) return problem;
  const settled = (): string => `${doubt.certainly()} This change removes it.`;
  return { ...rest, message: settled, isMild: false, cause: undefined };
}
