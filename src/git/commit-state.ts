import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../errors.js";
import { askGit, runGit, spawnGit, splitRecords } from "./run.js";

/** The commit that git is about to make. */
export interface PendingCommit {
  root: string;
  /** None for a first commit. An amend looks like any other commit to a hook, so its parent is the commit that it replaces. */
  parents: string[];
}

/** With one call to git. `isAutomaticMerge` is for the pre-merge-commit hook. */
export function pendingCommit(isAutomaticMerge: boolean): PendingCommit {
  const { stdout } = spawnGit([
    "rev-parse",
    "--show-toplevel",
    "--git-path",
    "MERGE_HEAD",
    "--verify",
    "--quiet",
    "HEAD",
  ]);
  const [root, mergeHeadFile, head] = stdout.toString().split("\n");
  if (!root || !mergeHeadFile) throw new InputError('this folder is not in a git repository; "d2git lint" needs none');
  if (!head) return { root, parents: [] };
  return { root, parents: [head, ...(isAutomaticMerge ? announcedHeads() : recordedHeads(resolve(mergeHeadFile)))] };
}

/** During an automatic merge there is no MERGE_HEAD yet, but git sets GITHEAD_<id> for each incoming commit. */
function announcedHeads(): string[] {
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/i.exec(name)?.[1]?.toLowerCase() ?? []);
}

function recordedHeads(file: string): string[] {
  return existsSync(file) ? (readFileSync(file, "latin1").match(/^[\da-f]{40,}/gm) ?? []) : [];
}

/** The paths that the commit adds, changes or deletes. A file that is only marked with `git add -N` is not among them. */
export function stagedPaths({ root, parents: [head] }: PendingCommit): string[] {
  const command = head ? ["diff-index", head] : ["diff", "--no-ext-diff", "--no-relative"];
  const options = ["--cached", "--name-only", "-z", "--no-renames", "--ita-invisible-in-index", "--"];
  return splitRecords(runGit([...command, ...options], { cwd: root }));
}

/** Where two commits' histories part. Undefined if they never meet, or a shallow clone ends before they do. */
export function mergeBase(root: string, a: string, b: string): string | undefined {
  return askGit(["merge-base", a, b], { cwd: root });
}

export function parentsOf(root: string, commit: string): string[] {
  return askGit(["rev-parse", `${commit}^@`], { cwd: root })?.match(/\w+/g) ?? [];
}
