// Puts content into the index and the work tree as git itself would, through its filters.
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { confinedPath } from "../confine.js";
import { deleteFile, writeFileAtomically } from "../disk.js";
import { pointerTo } from "./lfs.js";
import { startOfMerge } from "./merge-heads.js";
import { STAGES, type UnmergedFile } from "./merge-state.js";
import { askGit, resolveCommit, runGit } from "./run.js";

/** The id under which git keeps these very bytes. */
export function storeBytes(root: string, bytes: Uint8Array): string {
  return String(runGit(["hash-object", "-w", "--no-filters", "--stdin"], { cwd: root, input: bytes })).trim();
}

/** The id of what git would store for a file: its bytes, or a pointer to them if it is kept in Git LFS. */
export function storeContent(root: string, path: string, content: Uint8Array): string {
  return storeBytes(root, hasAttribute(root, path, "filter", "lfs") ? pointerTo(root, path, content) : content);
}

export const hasAttribute = (root: string, path: string, name: string, value: string): boolean =>
  askGit(["check-attr", name, "--", path], { cwd: root })?.endsWith(`: ${value}`) === true;

/** Writes a blob as a checkout would, with line ends converted. Without one, deletes the file. */
export function checkOut(root: string, path: string, id: string | undefined): void {
  const target = confinedPath(root, path);
  const env = { GIT_LFS_SKIP_SMUDGE: "0" };
  if (id)
    return writeFileAtomically(target, runGit(["cat-file", "--filters", `--path=${path}`, id], { cwd: root, env }));
  deleteFile(target);
}

/** Stages a blob, which ends the file's conflict. Without one, stages its deletion. */
export function stageBlob(root: string, { path, mode }: UnmergedFile, id: string | undefined): void {
  const change = id ? ["--add", "--cacheinfo", `${mode},${id},${path}`] : ["--force-remove", "--", path];
  runGit(["update-index", ...change], { cwd: root });
}

export const stagedMode = (root: string, path: string): string =>
  String(runGit(["--literal-pathspecs", "ls-files", "--stage", "--", path], { cwd: root })).split(" ")[0]!;

/** Changes whenever something is staged, a merge begins or ends, or HEAD moves. */
export function stagedState(root: string, gitFolder: string): string {
  const index = createHash("sha256").update(runGit(["ls-files", "--stage", "-z"], { cwd: root }));
  return [index.digest("hex"), resolveCommit("HEAD", root), startOfMerge(gitFolder)].join();
}

/** Stages the file as it is in the work tree, or its absence. */
export function stageFromDisk(root: string, path: string): void {
  runGit(["update-index", "--add", "--remove", "--", path], { cwd: root });
}

/** Marks files as in conflict, so that git commits nothing until each is staged. */
export function stageConflicts(root: string, files: readonly UnmergedFile[]): void {
  const records = files.flatMap((file) => [
    `0 ${"0".repeat((file.ours ?? file.theirs ?? file.base)!.length)}\t${file.path}\0`,
    ...STAGES.flatMap((stage, at) => (file[stage] ? `${file.mode} ${file[stage]} ${at + 1}\t${file.path}\0` : [])),
  ]);
  runGit(["update-index", "-z", "--index-info"], { cwd: root, input: records.join("") });
}

/** Lets git see that files which were just written and staged are unchanged. */
export function refreshIndex(root: string): void {
  askGit(["update-index", "-q", "--unmerged", "--refresh"], { cwd: root });
}

/** A commit's tree with some files replaced or, where the id is undefined, left out. `scratchIndex` is a file to work in. */
export function treeWith(
  root: string,
  commit: string,
  files: readonly { path: string; mode: string; id: string | undefined }[],
  scratchIndex: string,
): string {
  const options = { cwd: root, env: { GIT_INDEX_FILE: scratchIndex } };
  const records = files.map(
    ({ path, mode, id }) => `${id ? `${mode} ${id}` : `0 ${"0".repeat(commit.length)}`}\t${path}\0`,
  );
  try {
    runGit(["read-tree", commit], options);
    runGit(["update-index", "-z", "--index-info"], { ...options, input: records.join("") });
    return String(runGit(["write-tree"], options)).trim();
  } finally {
    rmSync(scratchIndex, { force: true });
  }
}
