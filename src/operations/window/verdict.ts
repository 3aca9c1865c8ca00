// What the hook would say if all that is on disk were committed now.
import { causesOf, countsOf, tallyOfCauses } from "../../lint/report/causes.js";
import { checkWorkTree } from "../lint/check.js";
import { lintFolder } from "../lint/lint-folder.js";
import type { Progress, WithNotices } from "../outcome.js";
import type { Edits } from "./edits.js";
import { showCauses, type ShownCause } from "./shown-causes.js";

export interface Verdict extends WithNotices {
  errors: number;
  text: string;
  causes: ShownCause[];
}

export async function readVerdict(root: string, edits: () => Edits): Promise<Verdict> {
  const { findings, notices } = await checkWorkTree(root);
  const causes = causesOf(findings);
  const { errors } = countsOf(causes);
  const outcome = errors > 0 ? "The commit would be refused." : "That stops no commit.";
  const text = causes.length > 0 ? `${tallyOfCauses(causes)}. ${outcome}` : "No new problems.";
  return { errors, text, notices, causes: showCauses(root, causes, causes.length > 0 ? edits() : undefined) };
}

/** All that is wrong with the mod, whenever it came. */
export async function readProblems(
  root: string,
  onProgress: Progress,
): Promise<{ tally: string; causes: ShownCause[] } & WithNotices> {
  const { findings, notices } = await lintFolder(root, { onProgress });
  const causes = causesOf(findings);
  return { tally: tallyOfCauses(causes), causes: showCauses(root, causes), notices };
}
