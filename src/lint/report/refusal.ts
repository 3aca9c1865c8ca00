// What the hook says of a commit.
import type { Finding } from "../finding.js";
import { causesOf, damagedFilesOf, tallyOfCauses, type Cause } from "./causes.js";
import { causesAsText } from "./text.js";

/** What a git GUI's dialog can hold. */
const MOST_SHOWN = 15;

export function hookReport(findings: readonly Finding[], isAutomatic: boolean, useColor: boolean): string {
  const causes = causesOf(findings);
  const errors = causes.filter(({ severity }) => severity === "error");
  const hidesSome = causes.length > MOST_SHOWN || causes.some(({ title }) => title);
  const more = hidesSome ? ` "d2git ${errors.length > 0 ? "check" : "lint"} --all" lists every cell.` : "";
  const advice =
    errors.length > 0 ? `\n${adviceFor(errors, isAutomatic)}` : ` Warnings do not stop it.${adviceOnWarnings(causes)}`;
  return `${causesAsText(causes, useColor, MOST_SHOWN)}\nd2git: this commit brings ${tallyOfCauses(causes)}.${more}${advice}\n`;
}

/** What `check --fix` makes of them, if anything. */
function repairedOf(causes: readonly Cause[]): string | undefined {
  const count = causes.filter(({ repairs: [main] }) => main && !main.isGuess).length;
  return count === 0 ? undefined : count < causes.length ? "some of them" : count > 1 ? "them" : "it";
}

function adviceOnWarnings(causes: readonly Cause[]): string {
  const repaired = repairedOf(causes);
  return repaired ? `\nAfterwards, "d2git check --fix --since HEAD~1" repairs ${repaired} for the next commit.` : "";
}

function adviceFor(errors: readonly Cause[], isAutomatic: boolean): string {
  const isDamaged = damagedFilesOf(errors.flatMap(({ echoes }) => echoes)).length > 0;
  const repaired = !isDamaged && repairedOf(errors);
  const mayRenumber = errors.some(({ echoes }) => echoes[0]!.origin?.repairs.some(({ renumbers }) => renumbers));
  return [
    `Mend the errors, stage the files and commit${isAutomatic ? " to finish the merge" : " again"}.`,
    'To see and mend them in a window, run "d2git open" or double-click d2git.exe.',
    repaired && `"d2git check --fix" repairs ${repaired}.`,
    mayRenumber &&
      !isDamaged &&
      'If the new numbers are meant, "d2git check --fix --renumber" has the references follow.',
    errors.some(({ canAllow }) => canAllow) && 'If they are deliberate, "d2git allow" records that in d2git.toml.',
    '"git commit --no-verify" skips this check.',
  ]
    .filter(Boolean)
    .join("\n");
}
