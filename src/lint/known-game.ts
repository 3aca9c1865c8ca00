// What the built-in game changes about a finding.
import type { Mod } from "../mod/mod.js";
import { textOf, type Fault, type Problem } from "./problem.js";
import type { Rule } from "./rule.js";

/** The cause of a fault that may be none, since the name may be in a file that is not there to look in. */
export const UNSEEN = "unseen file";
export const GAMES_OWN = "the game's own";

/** So many names that the game lacks are no slips: the mod rests on another mod, or on a patch that d2git does not know. */
const LEAST_FOR_OTHER_BASE = 8;

/** The same wherever the row stands, and whatever its other cells hold. */
export function identityInGame({ file, row, column = "", value = "", cause }: Problem, rule: Rule, mod: Mod): string {
  const name = row === undefined ? "" : mod.table(file)?.cell(row, 0);
  return [rule.name, file, name, column.toLowerCase(), value, cause === UNSEEN ? "" : cause].join("\t");
}

/** Whether the unmodified game has this very finding. */
export const isGamesOwn = (problem: Problem, rule: Rule, mod: Mod): boolean =>
  !problem.file.includes("/") && mod.builtIn?.hasFinding(identityInGame(problem, rule, mod)) === true;

export const asGamesOwn = (problem: Problem): Problem => ({
  ...problem,
  unlisted: undefined,
  message: () => `${textOf(problem)} The unmodified game has this too.`,
  isMild: true,
  cause: GAMES_OWN,
});

/** A notice says why, once. */
const doubted = <Kind extends Fault>(fault: Kind): Kind => ({
  ...fault,
  isMild: true,
  mayBeHabit: false,
  cause: UNSEEN,
});

/** For a name or number that was sought in the built-in game, which may be of an older patch than the mod. */
export const unlisted = (fault: Fault, name: string, mayBeNewer: boolean): Fault =>
  mayBeNewer ? doubted(fault) : { ...fault, unlisted: name };

/** Makes warnings of the `unlisted` faults, if these problems hold too many of them. */
export function doubtOfUnlisted(problems: readonly Problem[]): (problem: Problem) => Problem {
  const count = new Set(problems.flatMap(({ unlisted }) => unlisted ?? [])).size;
  return (problem) => (problem.unlisted !== undefined && count >= LEAST_FOR_OTHER_BASE ? doubted(problem) : problem);
}
