// Merges an upgrade's files, and writes them. There are dozens, so git is started once for all and not for each.
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { groupDisputes } from "../../merge/groups.js";
import type { Merge } from "../../merge/merge.js";
import { VERSIONS } from "../../merge/versions.js";
import { confinedPath } from "../../platform/confine.js";
import { deleteFolder, writeFileAtomically } from "../../platform/disk.js";
import { conflictStyle } from "../../platform/git/by-line.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { runGit, splitRecords } from "../../platform/git/run.js";
import type { Progress } from "../outcome.js";
import type { MergeSetting } from "../resolve/merge-setting.js";
import { settledByMeaning } from "../resolve/references.js";

const MARKER_SIZE = 7;

export interface MergedFile extends UnmergedFile {
  /** Undefined where it cannot be merged, and `failure` says why. */
  merge?: Merge;
  failure?: string;
  questions: number;
}

export function mergeFiles(setting: MergeSetting, files: readonly UnmergedFile[], onProgress?: Progress): MergedFile[] {
  setting.store.preload(files.flatMap((file) => VERSIONS.flatMap((version) => file[version] ?? [])));
  return files.map((file) => {
    onProgress?.(file.path);
    try {
      const merge = setting.merge(file);
      const settled = settledByMeaning(setting, file, merge.disputes);
      return { ...file, merge, questions: groupDisputes(merge.disputes.filter(({ id }) => !settled.has(id))).length };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...file, failure: error.message, questions: 1 };
    }
  });
}

/** The ids under which git keeps the very bytes of these files. */
export function storeFiles(root: string, paths: readonly string[]): string[] {
  const input = paths.map((path) => `${path}\n`).join("");
  return (
    String(runGit(["hash-object", "-w", "--no-filters", "--stdin-paths"], { cwd: root, input })).match(/\w+/g) ?? []
  );
}

/** Writes and stages them as git's merge would leave them, markers and all. Gives those, without any in Git LFS. */
export function writeFiles({ root, gitFolder }: MergeSetting, files: readonly MergedFile[]): MergedFile[] {
  const git = (args: string[], records: readonly string[]): string[] =>
    splitRecords(runGit(args, { cwd: root, input: records.map((record) => `${record}\0`).join("") }));
  const filters = git(
    ["check-attr", "-z", "--stdin", "filter"],
    files.map(({ path }) => path),
  );
  const written = files.filter(({ merge }, nth) => merge && filters[nth * 3 + 2] !== "lfs");
  const [scratch, style] = [join(gitFolder, "d2git-upgrade-files"), conflictStyle(root)];
  const copies = written.map(({ path, merge }, nth) => {
    confinedPath(root, path);
    const copy = join(scratch, String(nth));
    writeFileAtomically(copy, merge!.result(MARKER_SIZE, style), { flush: false });
    return copy;
  });
  const ids = storeFiles(root, copies);
  deleteFolder(scratch);
  git(
    ["update-index", "-z", "--index-info"],
    written.map(({ mode, path }, nth) => `${mode} ${ids[nth]}\t${path}`),
  );
  git(
    ["checkout-index", "--force", "--index", "-z", "--stdin"],
    written.map(({ path }) => path),
  );
  return written;
}
