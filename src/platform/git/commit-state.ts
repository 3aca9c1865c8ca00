import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../../errors.js";
import { enclosingWorkTree } from "../confine.js";
import { squashedTips, upgradeUnderWay } from "./merge-heads.js";
import { announcedHeads } from "./merge-state.js";
import { readText, RECORDS } from "./records.js";
import { askGit, repositoryRoot, runGit, spawnGit, splitRecords } from "./run.js";

/** The commit that git is about to make. */
export interface PendingCommit {
  root: string;
  /** None for a first commit. A hook cannot tell an amend, so there it is the commit that is replaced. */
  parents: string[];
  /** The sides of a merge that the commit does not have as parents, such as those of `merge --squash`. */
  mergedFrom?: readonly string[];
  /** A merge that git is committing by itself. */
  isAutomatic?: boolean;
  mayCombine?: boolean;
}

/** Whether the commit may combine two people's work, by any route, or hold references that d2git has mended. */
export const isMerge = (commit: PendingCommit): boolean => commit.mayCombine === true;

/** What git or d2git leaves in the git folder while that can be so. */
const SIGNS = [
  "MERGE_HEAD",
  "MERGE_MSG",
  "SQUASH_MSG",
  "rebase-merge",
  "rebase-apply",
  RECORDS.stash,
  RECORDS.rowOrders,
];

/** With one call to git. `isAutomaticMerge` is for the pre-merge-commit hook. */
export function pendingCommit(folder: string, isAutomaticMerge = false): PendingCommit {
  const cwd = (!process.env["GIT_DIR"] && enclosingWorkTree(folder)) || folder;
  const questions = ["--show-toplevel", "--git-path", "MERGE_HEAD", "--verify", "--quiet", "HEAD"];
  const [root, mergeHead, head] = spawnGit(["rev-parse", ...questions], { cwd })
    .stdout.toString()
    .split("\n");
  if (!root || !mergeHead) {
    // It throws git's own reason, where there is a repository that git refuses.
    repositoryRoot(folder);
    throw new InputError('this folder is not in a git repository; "d2git lint" needs none');
  }
  if (!head) return { root, parents: [] };
  const gitFolder = resolve(cwd, mergeHead, "..");
  if (!isAutomaticMerge && !SIGNS.some((name) => existsSync(resolve(gitFolder, name))))
    return { root, parents: [head] };
  const merged = isAutomaticMerge ? announcedHeads() : (readText(gitFolder, "MERGE_HEAD").match(/^\w+/gm) ?? []);
  // What the new patch has by itself is no more an upgrade's doing than what a merged branch has.
  const patch = upgradeUnderWay(gitFolder, head)?.theirs ?? [];
  const squashed = squashedTips(root, gitFolder);
  const mergedFrom = squashed.length > 0 ? [head, ...squashed] : [];
  return {
    root,
    parents: [head, ...merged].concat(patch),
    mergedFrom,
    isAutomatic: isAutomaticMerge,
    mayCombine: true,
  };
}

/** By path, the blob that the commit puts there; undefined where it leaves no regular file. */
export type StagedFiles = ReadonlyMap<string, string | undefined>;

/** What differs from the first parent. A file that is only marked with `git add -N` is not committed, so not listed. */
export function stagedFiles({ root, parents: [head] }: PendingCommit): StagedFiles {
  const command = head ? ["diff-index", head] : ["diff", "--no-ext-diff", "--no-relative"];
  const options = ["--cached", "--raw", "--no-abbrev", "-z", "--no-renames", "--ita-invisible-in-index", "--"];
  // Each file is ":100644 100644 <old id> <new id> M", and then its path.
  const records = splitRecords(runGit([...command, ...options], { cwd: root }));
  const files = new Map<string, string | undefined>();
  for (let at = 0; at < records.length; at += 2) {
    const [, mode, , id] = records[at]!.split(" ");
    files.set(records[at + 1]!, mode!.startsWith("100") ? id : undefined);
  }
  return files;
}

/** Where two commits' histories part. Undefined if they never meet, or a shallow clone ends before they do. */
export function mergeBase(root: string, a: string, b: string): string | undefined {
  return askGit(["merge-base", a, b], { cwd: root });
}

export function parentsOf(root: string, commit: string): string[] {
  return askGit(["rev-parse", `${commit}^@`], { cwd: root })?.match(/\w+/g) ?? [];
}

/** The tracked files that differ on disk from what is staged, or that git has been told not to look at. */
export function unstagedPaths(root: string): Set<string> {
  const edited = splitRecords(runGit(["diff", "--name-only", "-z", "--no-renames", "--no-relative"], { cwd: root }));
  const unwatched = splitRecords(runGit(["ls-files", "-v", "-z"], { cwd: root })).filter((line) => line[0] !== "H");
  return new Set([...edited, ...unwatched.map((line) => line.slice(2))]);
}

/** The first parents of the latest commits that changed a file. */
export function commitsBeforeChangesTo(root: string, head: string, path: string, most: number): string[] {
  const options = ["--literal-pathspecs", "rev-list", "--first-parent", "--format=%P", `--max-count=${most}`];
  const lines = askGit([...options, head, "--", path], { cwd: root })?.split("\n") ?? [];
  // "--parents" would give the commit that changed the file before, in place of the parent.
  return lines.flatMap((line) => /^[\da-f]{40,}/.exec(line)?.[0] ?? []);
}
