// What git keeps of the files of a merge.
import { resolve } from "node:path";
import { askGit, runGit, spawnGit, splitRecords } from "./run.js";

export interface UnmergedFile {
  path: string;
  mode: string;
  /** Blob ids. Base is absent where both sides added the file; a side, where it deleted it. */
  base?: string | undefined;
  ours?: string | undefined;
  theirs?: string | undefined;
}

export const STAGES = ["base", "ours", "theirs"] as const;
type Stage = (typeof STAGES)[number];
/** Enough for one change that was cherry-picked, merged and stashed a few times over. */
const MOST_CANDIDATES = 12;

export const unmergedFiles = (root: string): UnmergedFile[] => filesInStages(root, "--unmerged");

/** The files that were in conflict and have been staged since, with the versions that they had. */
export const formerlyUnmergedFiles = (root: string): UnmergedFile[] => filesInStages(root, "--resolve-undo");

function filesInStages(root: string, listing: string): UnmergedFile[] {
  const files = new Map<string, UnmergedFile>();
  for (const record of splitRecords(runGit(["ls-files", listing, "-z"], { cwd: root }))) {
    const [, mode, id, stage, path] = /^(\d+) (\w+) ([123])\t(.*)$/s.exec(record)!;
    files.set(path!, { path: path!, mode: mode!, ...files.get(path!), [STAGES[Number(stage) - 1]!]: id });
  }
  return [...files.values()];
}

export function gitPath(root: string, name: string): string {
  return resolve(root, runGit(["rev-parse", "--git-path", name], { cwd: root }).toString().replace(/\n$/, ""));
}

/** The files that both sides changed, each differently, whether or not git could merge them. */
export function filesChangedByBoth(root: string, trees: Partial<Record<Stage, string | undefined>>): UnmergedFile[] {
  const [was, ours, theirs] = STAGES.map((stage) => (trees[stage] ? blobsIn(root, trees[stage]) : undefined));
  return [...(ours ?? [])]
    .map(([path, { mode, id }]) => ({ path, mode, base: was?.get(path)?.id, ours: id, theirs: theirs?.get(path)?.id }))
    .filter((file) => file.theirs !== undefined && new Set([file.base, file.ours, file.theirs]).size === 3);
}

/** What git itself last wrote for a path during a merge. */
export function autoMerged(root: string, path: string): Uint8Array | undefined {
  const { status, stdout } = spawnGit(["cat-file", "blob", `AUTO_MERGE:${path}`], { cwd: root });
  return status === 0 ? stdout : undefined;
}

/** During an automatic merge there is no MERGE_HEAD yet, but git sets GITHEAD_<id> for each incoming commit. */
export function announcedHeads(): string[] {
  return Object.keys(process.env).flatMap((name) => /^GITHEAD_([\da-f]{40,})$/i.exec(name)?.[1]?.toLowerCase() ?? []);
}

/**
 * The commits that a version of a file may be coming from. Git tells a driver only of a true merge, through
 * GITHEAD_<id>; for a rebase, cherry-pick or stash, the commits are found by the content itself.
 */
export function incomingCommits(root: string, path: string, content: Uint8Array): string[] {
  const announced = announcedHeads();
  if (announced.length > 0) return announced;
  const id = askGit(["hash-object", "--no-filters", "--stdin"], { cwd: root, input: content });
  const search = ["log", "--all", "--reflog", "-m", "-s", "--format=%H", `-n${MOST_CANDIDATES}`, `--find-object=${id}`];
  const found = askGit(["--literal-pathspecs", ...search, "--no-show-signature", "--", path], { cwd: root });
  // ORIG_HEAD is the tip of a branch being rebased, whose later commits are still to come.
  return [...new Set(found?.split("\n").filter(Boolean)), "MERGE_HEAD", "ORIG_HEAD"];
}

/** A commit's files by path, or only those directly in `folder`, which ends in a slash or is "". None if it is missing. */
export function blobsIn(root: string, commit: string, folder?: string): Map<string, { mode: string; id: string }> {
  const scope = folder === undefined ? ["-r", commit] : [commit, "--", folder || "."];
  const listing = askGit(["--literal-pathspecs", "ls-tree", "-z", ...scope], { cwd: root }) ?? "";
  const blobs = listing.split("\0").map((record) => /^(100\d+) blob (\w+)\t(.*)$/s.exec(record));
  return new Map(blobs.flatMap((blob) => (blob ? [[blob[3]!, { mode: blob[1]!, id: blob[2]! }]] : [])));
}
