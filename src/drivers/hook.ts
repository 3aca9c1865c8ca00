import { CONFIG_FILE } from "../formats/config/file-name.js";
import { InputError } from "../errors.js";
import { isGameData } from "../formats/kind.js";
import { isMerge, pendingCommit, plainCommit, stagedFiles } from "../platform/git/commit-state.js";
import type { Finding } from "../lint/finding.js";
import { isSpritePath } from "../lint/input.js";
import { foldFindings } from "../lint/report/fold.js";
import { countErrors, foldedAsText, tallyOf } from "../lint/report/text.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";
import { isDisabled } from "../platform/off-switch.js";

/** What a git GUI's dialog can hold. */
const MOST_SHOWN = 30;

export async function runHook([hook]: string[]): Promise<number> {
  if (hook === "prepare-commit-msg") return isDisabled() ? EXIT.fine : (await import("./pick-hook.js")).runPickHook();
  if (hook !== "pre-commit" && hook !== "pre-merge-commit") {
    throw new InputError(
      'git runs this as "d2git-hook pre-commit" or "d2git-hook pre-merge-commit". Try "d2git check".',
    );
  }
  if (isDisabled()) return EXIT.fine;
  const plain = hook === "pre-commit" ? plainCommit() : undefined;
  const commit = plain?.commit ?? pendingCommit(".", hook === "pre-merge-commit");
  const staged = plain?.staged ?? stagedFiles(commit);
  const matters = (path: string): boolean => path === CONFIG_FILE || isGameData(path) || isSpritePath(path);
  // A merge that takes our whole file stages nothing.
  if (![...staged.keys()].some(matters) && !isMerge(commit)) return EXIT.fine;

  // The rules and the schema are only set up from here on.
  const { checkPending } = await import("../operations/lint/check.js");
  const { findings, notices } = await checkPending(commit, { staged });
  if (findings.length > 0) printError(reportOf(findings, hook === "pre-merge-commit"));
  for (const notice of notices) printError(`d2git: ${printable(notice)}\n`);
  return countErrors(findings) > 0 ? EXIT.findings : EXIT.fine;
}

/** Damage to a file comes first: it can cause hundreds of other errors, which go once it is mended. */
function rankOf({ severity, rule }: Finding): number {
  if (severity === "warn") return 2;
  return rule.startsWith("File/") ? 0 : 1;
}

function reportOf(findings: readonly Finding[], isAutomatic: boolean): string {
  const folded = foldFindings(
    findings.toSorted((a, b) => rankOf(a) - rankOf(b)),
    MOST_SHOWN,
  );
  const isRefused = countErrors(findings) > 0;
  const hidesSome = folded.length > MOST_SHOWN || folded.some(({ alike }) => alike.length > 0);
  const more = hidesSome ? ` "d2git ${isRefused ? "check" : "lint"} --all" lists them all.` : "";
  const advice = isRefused ? `\n${adviceFor(findings, isAutomatic)}` : " Warnings do not stop it.";
  const listed = foldedAsText(folded.slice(0, MOST_SHOWN), wantsColor("stderr"));
  return `${listed}\nd2git: this commit brings ${tallyOf(findings)}.${more}${advice}\n`;
}

function adviceFor(findings: readonly Finding[], isAutomatic: boolean): string {
  const errors = findings.filter(({ severity }) => severity === "error");
  const repairable = errors.filter(({ repair }) => repair && !repair.isGuess).length;
  return [
    `Mend the errors, stage the files and commit${isAutomatic ? " to finish the merge" : " again"}.`,
    'To see and mend them in a window, run "d2git open" or double-click d2git.exe.',
    repairable > 0 &&
      `"d2git check --fix" repairs ${repairable < errors.length ? "some of them" : "them"} once they are staged.`,
    errors.some(({ allowance }) => allowance) && 'If they are deliberate, "d2git allow" records that in d2git.toml.',
    '"git commit --no-verify" skips this check.',
  ]
    .filter(Boolean)
    .join("\n");
}
