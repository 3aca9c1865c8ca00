import { InputError } from "../errors.js";
import { CONFIG_FILE } from "../formats/config/file-name.js";
import { isGameData } from "../formats/kind.js";
import { isSpritePath } from "../lint/input.js";
import { hookReport } from "../lint/report/refusal.js";
import { countErrors } from "../lint/report/text.js";
import { isMerge, pendingCommit, stagedFiles } from "../platform/git/commit-state.js";
import { isDisabled } from "../platform/off-switch.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";

export async function runHook([hook]: string[]): Promise<number> {
  if (hook === "prepare-commit-msg") return isDisabled() ? EXIT.fine : (await import("./pick-hook.js")).runPickHook();
  if (hook !== "pre-commit" && hook !== "pre-merge-commit") {
    throw new InputError(
      'git runs this as "d2git-hook pre-commit" or "d2git-hook pre-merge-commit". Try "d2git check".',
    );
  }
  if (isDisabled()) return EXIT.fine;
  const commit = pendingCommit(".", hook === "pre-merge-commit");
  const staged = stagedFiles(commit);
  const matters = (path: string): boolean => path === CONFIG_FILE || isGameData(path) || isSpritePath(path);
  // A merge that takes our whole file stages nothing.
  if (![...staged.keys()].some(matters) && !isMerge(commit)) return EXIT.fine;

  // The rules and the schema are only set up from here on.
  const { checkPending } = await import("../operations/lint/check.js");
  const { findings, notices } = await checkPending(commit, { staged });
  if (findings.length > 0) printError(hookReport(findings, hook === "pre-merge-commit", wantsColor("stderr")));
  for (const notice of notices) printError(`d2git: ${printable(notice)}\n`);
  return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
}
