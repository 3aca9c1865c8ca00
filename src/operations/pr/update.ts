import { InputError, messageOf } from "../../errors.js";
import type { Finding } from "../../lint/finding.js";
import { countErrors } from "../../lint/report/text.js";
import { mergeBase } from "../../platform/git/commit-state.js";
import { commitTree, fastForward } from "../../platform/git/merge-commit.js";
import {
  currentBranch,
  fullNameOf,
  pushCommit,
  remoteTip,
  upstreamOf,
  type Upstream,
} from "../../platform/git/remote.js";
import { requireRepositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { hasUncommittedEdits } from "../../platform/git/work-tree.js";
import { checkCommit } from "../lint/check.js";
import type { WithNotices } from "../outcome.js";
import { locateBranch, type Branch } from "./branch.js";
import { adviceOnRefusal, FORK_ADVICE } from "./push-advice.js";
import { withTrialMerges, type CellMerge } from "./trial-merge.js";

export interface Update extends Omit<CellMerge, "tree">, WithNotices {
  outcome: "pushed" | "up-to-date" | "disputed" | "errors";
  baseName: string;
  /** The branch's name on the remote. */
  branchName: string;
  /** What the merge has and neither side had. */
  findings: Finding[];
}

/** Merges the base into the checked-out branch and pushes it. Unless the push succeeds, nothing changes. */
export async function updatePullRequest(folder: string, { base: baseName }: { base: string }): Promise<Update> {
  const root = requireRepositoryRoot(folder);
  const upstream = requireUpstream(root);
  if (hasUncommittedEdits(root))
    throw new InputError("there are edits that are not committed; commit or stash them first");
  const branch = locateBranch(root, baseName);
  const { base, head, start, notices } = branch;
  const branchName = upstream.ref.replace("refs/heads/", "");
  const result = { baseName, branchName, obstacles: [], notes: [], findings: [], notices };
  if (start === base) return { ...result, outcome: "up-to-date" };
  refusePushToBase(branch, upstream, baseName);

  const { tree, obstacles, notes, checked } = await withTrialMerges(branch, async ({ scratch, byCell }) => {
    const merge = byCell();
    if (!merge.tree) return { ...merge, checked: undefined };
    scratch.handOver(merge.tree, [base, head]);
    const options = { revision: merge.tree, parents: [base, head], customRules: "never" as const };
    return { ...merge, checked: await checkCommit(scratch.root, options) };
  });
  if (!tree || !checked) return { ...result, outcome: "disputed", obstacles };
  const { findings } = checked;
  notices.push(...checked.notices);
  if (countErrors(findings) > 0) return { ...result, outcome: "errors", findings };

  const commit = commitTree(root, tree, [head, base], `Merge ${baseName} into ${branchName}`, true);
  push(branch, upstream, commit);
  try {
    fastForward(root, commit);
  } catch (error) {
    notices.push(`the merge is pushed, but this clone could not follow (${messageOf(error)}); run "git pull".`);
  }
  return { ...result, outcome: "pushed", notes, findings };
}

function requireUpstream(root: string): Upstream {
  const branch = currentBranch(root);
  if (!branch) throw new InputError("no branch is checked out; check out the pull request's branch");
  const upstream = upstreamOf(root, branch);
  if (!upstream) throw new InputError(`"${branch}" has no upstream to push to; publish it with "git push -u" first`);
  if (!upstream.ref.startsWith("refs/heads/")) {
    throw new InputError(`"${branch}" follows ${upstream.ref}, which takes no pushes. ${FORK_ADVICE}`);
  }
  return upstream;
}

/** A branch that was started from origin/main has that as its upstream, and a push would merge it unreviewed. */
function refusePushToBase({ root, base }: Branch, upstream: Upstream, baseName: string): void {
  const baseRefs = [baseName, `${baseName}@{upstream}`].flatMap((name) => fullNameOf(root, name) ?? []);
  if (baseRefs.some((ref) => ref === upstream.trackingRef) || remoteTip(root, upstream) === base) {
    throw new InputError(
      `the upstream of "${upstream.branch}" is the base itself; publish it with "git push -u" first`,
    );
  }
}

function push({ root, head }: Branch, upstream: Upstream, commit: string): void {
  const lastSeen = (upstream.trackingRef && resolveCommit(upstream.trackingRef, root)) ?? head;
  // Git would refuse to drop new commits, but not to bring back what the author has taken off or deleted.
  const requireUnmoved = (): void => {
    const tip = remoteTip(root, upstream);
    if (tip === head || (tip === lastSeen && mergeBase(root, tip, head) === tip)) return;
    const fate = tip ? "has moved meanwhile; pull it and run this again" : "is gone from the remote";
    throw new InputError(`nothing was pushed: "${upstream.branch}" ${fate}`);
  };
  requireUnmoved();
  const refusal = pushCommit(root, upstream, commit);
  if (refusal === undefined) return;
  requireUnmoved();
  const lines = ["the push was refused, and nothing has changed. Git says:", refusal, adviceOnRefusal(refusal) ?? []];
  throw new InputError(lines.flat().join("\n"));
}
