// The index and the working tree, as `git diff` sees them.
import { join } from "node:path";
import type { FileSource } from "../../mod/files/source.js";
import { entryAt, readAnySize } from "../disk.js";
import type { BlobStore } from "./blobs.js";
import { runGit, splitRecords } from "./run.js";
import { amendedSource, indexSource } from "./sources.js";

/** The id of an empty file, under SHA-1 and under SHA-256. */
const EMPTY_BLOB = /^(e69de29bb2d1d6434b8b|473a0f4c3be8a93681a2)/;

/** What a commit would hold, with our side standing in for each file that a merge left in conflict. */
export function stagedSource(store: BlobStore): FileSource & { unmerged: string[] } {
  const ours = new Map<string, string>();
  for (const record of splitRecords(runGit(["ls-files", "--unmerged", "-z"], { cwd: store.root }))) {
    const [, id, path] = /^100\d+ (\w+) 2\t(.*)$/s.exec(record) ?? [];
    if (id && path) ours.set(path, id);
  }
  const index = indexSource(store);
  const promised = intendedToAdd(store.root, index).map((path): [string, undefined] => [path, undefined]);
  return { ...amendedSource(store, index, new Map([...ours, ...promised])), unmerged: [...ours.keys()] };
}

/** `git add -N` puts an empty file in the index, which no commit takes. */
function intendedToAdd(root: string, index: FileSource): string[] {
  const empty = index.paths.filter((path) => EMPTY_BLOB.test(index.contentId!(path)!));
  if (empty.length === 0) return [];
  const [shown, hidden] = ["visible", "invisible"].map((how) => statuses(root, "--cached", `--ita-${how}-in-index`));
  return empty.filter((path) => shown!.get(path) !== hidden!.get(path));
}

/** Git's letter for each path that differs. */
function statuses(root: string, ...options: string[]): Map<string, string> {
  const fields = splitRecords(runGit(["diff", "--name-status", "-z", "--no-renames", ...options], { cwd: root }));
  return new Map(fields.flatMap((path, at) => (at % 2 === 1 ? [[path, fields[at - 1]!]] : [])));
}

/** The tracked files that differ on disk from what is staged. */
export const editedPaths = (root: string): string[] => [...statuses(root).keys()];

/** The files that git neither tracks nor ignores. */
export const untrackedPaths = (root: string): string[] =>
  splitRecords(runGit(["ls-files", "--others", "--exclude-standard", "-z"], { cwd: root }));

/** The tracked files and `others`, as they are on disk. Those that git finds unchanged keep their ids, and need not be read. */
export function workTreeSource(
  root: string,
  staged: FileSource,
  read: (path: string) => Uint8Array,
  others: readonly string[] = [],
): FileSource {
  const changed = statuses(root, "--ours");
  for (const path of others) changed.set(path, "A");
  const added = [...changed.keys()].filter((path) => changed.get(path) === "A");
  return {
    paths: [...new Set([...staged.paths, ...added])].filter((path) => changed.get(path) !== "D").sort(),
    contentId: (path) => (changed.has(path) ? undefined : staged.contentId?.(path)),
    read: (path) => (changed.has(path) ? read(path) : staged.read(path)),
    preload: (paths) => staged.preload?.(paths.filter((path) => !changed.has(path))),
  };
}

/** Each is two letters, a space and the path. The index is not written, so no hook runs. */
function statusRecords(root: string): string[] {
  const options = ["--porcelain", "-z", "--no-renames", "--untracked-files=no", "--ignore-submodules"];
  return splitRecords(runGit(["--no-optional-locks", "status", ...options], { cwd: root }));
}

/** A file that was committed with CRLF before it got the `text` attribute counts as edited for git, straight from a checkout. */
function isAsCheckedOut(root: string, record: string): boolean {
  const path = record.slice(3);
  if (!record.startsWith(" M") || entryAt(join(root, path)) !== "file") return false;
  return readAnySize(join(root, path)).equals(runGit(["cat-file", "--filters", `:0:${path}`], { cwd: root }));
}

export const seeminglyEdited = (root: string): string[] =>
  statusRecords(root).flatMap((record) => (isAsCheckedOut(root, record) ? record.slice(3) : []));

export const hasUncommittedEdits = (root: string): boolean =>
  statusRecords(root).some((record) => !isAsCheckedOut(root, record));
