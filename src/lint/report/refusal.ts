// What the hook says of a commit.
import type { Finding } from "../finding.js";
import { foldFindings } from "./fold.js";
import { countErrors, foldedAsText, tallyOf } from "./text.js";

/** What a git GUI's dialog can hold. */
const MOST_SHOWN = 30;

/** Damage to a file comes first: it can cause hundreds of other errors, which go once it is mended. */
function rankOf({ severity, rule }: Finding): number {
  if (severity === "warn") return 2;
  return rule.startsWith("File/") ? 0 : 1;
}

export function hookReport(findings: readonly Finding[], isAutomatic: boolean, useColor: boolean): string {
  const folded = foldFindings(
    findings.toSorted((a, b) => rankOf(a) - rankOf(b)),
    MOST_SHOWN,
  );
  const isRefused = countErrors(findings) > 0;
  const hidesSome = folded.length > MOST_SHOWN || folded.some(({ alike }) => alike.length > 0);
  const more = hidesSome ? ` "d2git ${isRefused ? "check" : "lint"} --all" lists them all.` : "";
  const advice = isRefused ? `\n${adviceFor(findings, isAutomatic)}` : " Warnings do not stop it.";
  const listed = foldedAsText(folded.slice(0, MOST_SHOWN), useColor);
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
