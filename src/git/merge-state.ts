import { askGit, runGit, splitRecords } from "./run.js";

export interface UnmergedFile {
  path: string;
  mode: string;
  /** Blob ids. Base is absent where both sides added the file; a side, where it deleted it. */
  base?: string | undefined;
  ours?: string | undefined;
  theirs?: string | undefined;
}

const STAGES = ["base", "ours", "theirs"] as const;
/** Enough for one change that was cherry-picked, merged and stashed a few times over. */
const MOST_CANDIDATES = 12;

export function unmergedFiles(root: string): UnmergedFile[] {
  const files = new Map<string, UnmergedFile>();
  for (const record of splitRecords(runGit(["ls-files", "--unmerged", "-z"], { cwd: root }))) {
    const [, mode, id, stage, path] = /^(\d+) (\w+) ([123])\t(.*)$/s.exec(record)!;
    files.set(path!, { path: path!, mode: mode!, ...files.get(path!), [STAGES[Number(stage) - 1]!]: id });
  }
  return [...files.values()];
}

/** Stores the bytes as they are, and stages them. Returns what a checkout would write, line ends converted. */
export function storeBlob(root: string, path: string, bytes: Uint8Array): { id: string; checkedOut: Uint8Array } {
  const id = runGit(["hash-object", "-w", "--no-filters", "--stdin"], { cwd: root, input: bytes }).toString().trim();
  return { id, checkedOut: runGit(["cat-file", "--filters", `--path=${path}`, id], { cwd: root }) };
}

export function stageBlob(root: string, { path, mode }: UnmergedFile, id: string): void {
  runGit(["update-index", "--add", "--cacheinfo", `${mode},${id},${path}`], { cwd: root });
  askGit(["update-index", "-q", "--unmerged", "--refresh"], { cwd: root });
}

/**
 * The commits that a version of a file may be coming from. Git tells a driver only of a true merge, through
 * GITHEAD_<id>; for a rebase, cherry-pick or stash, the commits are found by the content itself.
 */
export function incomingCommits(root: string, path: string, content: Uint8Array): string[] {
  const announced = Object.keys(process.env).flatMap((name) => /^GITHEAD_([0-9a-f]{40,})$/i.exec(name)?.[1] ?? []);
  if (announced.length > 0) return announced;
  const id = askGit(["hash-object", "--no-filters", "--stdin"], { cwd: root, input: content });
  const search = ["log", "--all", "--reflog", "-m", "-s", "--format=%H", `-n${MOST_CANDIDATES}`, `--find-object=${id}`];
  const found = askGit(["--literal-pathspecs", ...search, "--no-show-signature", "--", path], { cwd: root });
  // ORIG_HEAD is the tip of a branch being rebased, whose later commits are still to come.
  return [...new Set(found?.split("\n").filter(Boolean)), "MERGE_HEAD", "ORIG_HEAD"];
}

/** The blobs in one folder of a commit, by path; none if either is missing. `folder` ends in a slash or is "". */
export function blobsIn(root: string, commit: string, folder: string): Map<string, string> {
  const listing = askGit(["--literal-pathspecs", "ls-tree", "-z", commit, "--", folder || "."], { cwd: root }) ?? "";
  const blobs = listing.split("\0").map((record) => /^100\d+ blob (\w+)\t(.*)$/s.exec(record));
  return new Map(blobs.flatMap((blob) => (blob ? [[blob[2]!, blob[1]!]] : [])));
}
