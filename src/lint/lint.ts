import { preload } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import type { Parent } from "./change.js";
import { LazyFinding, type Finding } from "./finding.js";
import { asGamesOwn, doubtOfUnlisted, isGamesOwn } from "./known-game.js";
import { collect } from "./problem.js";
import type { Check, Rule } from "./rule.js";

export interface Task {
  rule: Rule;
  check: Check;
}

/** Everything that the rules find in one state of a mod. `step` hears of each rule as it starts. */
export function lintMod(mod: Mod, rules: readonly Rule[], step?: (text: string) => void): Finding[] {
  const tasks = tasksFor(mod, rules);
  preloadFor(mod, tasks);
  const found = tasks.flatMap(({ rule, check }) => {
    step?.(`Checking ${rule.name}`);
    return collect((report) => check.run(mod, report))
      .filter(({ isOnlyIfLost }) => !isOnlyIfLost)
      .map((problem) => ({ rule, problem: isGamesOwn(problem, rule, mod) ? asGamesOwn(problem) : problem }));
  });
  const doubt = doubtOfUnlisted(found.map(({ problem }) => problem));
  return found.map(({ rule, problem }) => new LazyFinding(doubt(problem), rule, mod));
}

/**
 * The checks that can say something about the mod, and that is not already so in one of the parents.
 * What only the fallback's files cause is not the mod's concern.
 */
export function tasksFor(mod: Mod, rules: readonly Rule[], parents: readonly Parent[] = []): Task[] {
  const applies = ({ about, reads }: Check): boolean =>
    (about === undefined || mod.files(about).length > 0) &&
    (reads.length === 0 || reads.some((input) => mod.ships(input.file)));
  const isDue = (check: Check): boolean =>
    (check.isOpenEnded || parents.every((parent) => parent.differsIn(check.reads))) && applies(check);
  const earlier = parents.map((parent) => parent.mod);
  return rules.flatMap((rule) =>
    ("checks" in rule ? rule.checks(mod, earlier).filter(isDue) : []).map((check) => ({ rule, check })),
  );
}

export function preloadFor(mod: Mod, tasks: readonly Task[]): void {
  const inputs = new Set(
    tasks.flatMap(({ check }) => check.reads.flatMap((input) => (input.isRarelyRead ? [] : input.file))),
  );
  preload([...inputs].flatMap((input) => mod.files(input)));
}
