// The check of each commit that git makes by itself in a rebase, cherry-pick, revert or am, where pre-commit does not run.
import { droppedEdits } from "../lint/rules/dropped-edits.js";
import { stableReferences } from "../lint/rules/stable-references.js";
import { foldFindings } from "../lint/report/fold.js";
import { foldedAsText } from "../lint/report/text.js";
import { checkPending } from "../operations/lint/check.js";
import { combinesGameData, mergeFaults, settingUnderWay } from "../operations/resolve/check-merge.js";
import type { MergeSetting } from "../operations/resolve/merge-setting.js";
import { requireRepositoryRoot, resolveCommit } from "../platform/git/run.js";
import { markRefusedRevert, noteRefusedPick, rescheduledStep } from "../platform/git/sequencer.js";
import { EXIT, printError, wantsColor } from "../platform/process.js";
import { printable } from "../text/terminal.js";

const ROUTES = ["rebase", "cherry-pick", "revert", "am"];
const MOST_SHOWN = 30;
const RESOLVE = 'run "d2git resolve" or "d2git open" or double-click d2git.exe';

export async function runPickHook(): Promise<number> {
  const root = requireRepositoryRoot();
  const setting = settingUnderWay(root);
  if (!setting || !ROUTES.includes(setting.heads!.kind)) return EXIT.fine;
  // After "cherry-pick -n" a person commits, and pre-commit has run.
  if (setting.heads!.kind === "cherry-pick" && !resolveCommit("CHERRY_PICK_HEAD", root)) return EXIT.fine;
  const objection = await objectionTo(setting);
  if (!objection) return EXIT.fine;

  const { kind, bases } = setting.heads!;
  if (kind === "revert") markRefusedRevert(root, bases[0]!);
  noteRefusedPick(root, setting.gitFolder);
  // Not in git's words for a conflict: at those, GitHub Desktop shows a dialog of its own in place of this text.
  const ifAborted = kind === "cherry-pick" ? " If GitHub Desktop aborts the cherry-pick, d2git begins it again." : "";
  printError(`\n${objection.faults}d2git: stopped before this commit; nothing is lost.${ifAborted}\n`);
  printError(`To go on, ${objection.remedy}, and do as it says. D2GIT_DISABLE=1 skips this check.\n`);
  return EXIT.findings;
}

async function objectionTo(setting: MergeSetting): Promise<{ faults: string; remedy: string } | undefined> {
  const { root, gitFolder, config } = setting;
  const heads = setting.heads!;
  const isWarning = config.rules.get(droppedEdits.name) === "warn";
  const faults = mergeFaults(root, setting).filter(({ kind }) => kind !== "dropped edits" || !isWarning);
  if (faults.length > 0) {
    return {
      faults: faults.map(({ path, message }) => `${printable(path)}: ${printable(message)}\n`).join(""),
      remedy: RESOLVE,
    };
  }
  // As in a merge: what neither side has, such as a link to a row that the other side deleted.
  const checked = combinesGameData(root, heads) && (await checkPending({ root, parents: [heads.ours, heads.theirs] }));
  const errors = (checked ? checked.findings : []).filter(
    ({ severity, rule }) => severity === "error" && rule !== stableReferences.name,
  );
  if (errors.length > 0) {
    const faults = foldedAsText(foldFindings(errors, MOST_SHOWN).slice(0, MOST_SHOWN), wantsColor("stderr"));
    return {
      faults,
      remedy: `mend the errors and stage the files, or run "d2git allow" if they are deliberate. Then ${RESOLVE}`,
    };
  }
  const wouldRepeat = heads.kind === "rebase" && rescheduledStep(root, gitFolder, heads.theirs);
  return wouldRepeat
    ? { faults: "Git has put this commit back on its list, and would apply it twice.\n", remedy: RESOLVE }
    : undefined;
}
