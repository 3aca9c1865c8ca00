import { InputError } from "../errors.js";
import { CONFIG_FILE } from "../formats/config/file-name.js";
import { isGameData } from "../formats/kind.js";
import { isCompiledPath } from "../formats/table/compiled.js";
import { isSpritePath } from "../lint/input.js";
import { hookReport } from "../lint/report/refusal.js";
import { countErrors } from "../lint/report/text.js";
import { isMerge, pendingCommit, stagedFiles } from "../platform/git/commit-state.js";
import { gitFolderOf } from "../platform/git/merge-heads.js";
import { noteRefusedPick } from "../platform/git/sequencer.js";
import { isDisabled } from "../platform/off-switch.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";

/** The hooks for the routes on which git runs no check before a commit. Each is loaded only when git calls it. */
const ROUTE_HOOKS = new Map<string | undefined, () => Promise<number | void>>([
  ["prepare-commit-msg", async () => (await import("./pick-hook.js")).runPickHook()],
  ["pre-applypatch", async () => (await import("./pick-hook.js")).runPickHook()],
  ["post-index-change", async () => (await import("./after-hooks.js")).afterIndexChange()],
  ["post-rewrite", async () => (await import("./after-hooks.js")).afterRebase()],
]);

export async function runHook([hook]: string[]): Promise<number> {
  if (hook !== "pre-commit" && hook !== "pre-merge-commit" && !ROUTE_HOOKS.has(hook)) {
    throw new InputError(
      'git runs this as "d2git-hook pre-commit" or "d2git-hook pre-merge-commit". Try "d2git check".',
    );
  }
  if (isDisabled()) return EXIT.fine;
  if (ROUTE_HOOKS.has(hook)) return (await ROUTE_HOOKS.get(hook)!()) ?? EXIT.fine;
  const commit = pendingCommit(".", hook === "pre-merge-commit");
  const staged = stagedFiles(commit);
  const matters = (path: string): boolean =>
    path === CONFIG_FILE || isGameData(path) || isCompiledPath(path) || isSpritePath(path);
  // A merge that takes our whole file stages nothing.
  if (![...staged.keys()].some(matters) && !isMerge(commit)) return EXIT.fine;

  // The rules and the schema are only set up from here on.
  const { checkPending } = await import("../operations/lint/check.js");
  const { findings, notices } = await checkPending(commit, { staged });
  if (findings.length > 0) printError(hookReport(findings, hook === "pre-merge-commit", wantsColor("stderr")));
  for (const notice of notices) printError(`d2git: ${printable(notice)}\n`);
  // It has just said which numbers to write, and they hold for this order of rows.
  if (findings.some(({ rule }) => rule === "Git/StableReferences")) {
    (await import("../operations/resolve/row-orders.js")).noteRowOrder(commit.root, "staged");
  }
  if (countErrors(findings) > 0 && isMerge(commit)) noteRefusedPick(commit.root, gitFolderOf(commit.root));
  return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
}
