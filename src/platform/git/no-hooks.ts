// A checked-out branch can bring hooks of its own, as with husky, and the user's hooks can run its files.
import { devNull } from "node:os";
import { askGit } from "./run.js";

/** What a checkout, merge, commit, fetch or push can start. */
const EVENTS =
  `post-checkout post-commit post-index-change post-merge post-rewrite pre-auto-gc pre-commit pre-merge-commit
  pre-push prepare-commit-msg commit-msg reference-transaction`.split(/\s+/);

/** Settings under which no hook runs: neither a file nor, from git 2.54, one that the config defines. */
export function noHookSettings(cwd: string): [string, string][] {
  const defined = askGit(["config", "--null", "--name-only", "--get-regexp", "^hook\\..*\\.event$"], { cwd }) ?? "";
  const names = defined.split("\0").flatMap((key) => /^hook\.([^=]*)\.event$/s.exec(key)?.[1] ?? []);
  return [
    ["core.hooksPath", devNull],
    ["core.fsmonitor", ""],
    ...[...new Set([...EVENTS, ...names])].map((name): [string, string] => [`hook.${name}.enabled`, "false"]),
  ];
}

/** The same, to go before a command. */
export const withoutHooks = (cwd: string): string[] =>
  noHookSettings(cwd).flatMap(([key, value]) => ["-c", `${key}=${value}`]);
