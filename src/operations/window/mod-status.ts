import { basename, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { isFolder } from "../../platform/disk.js";
import { gitFolderOf, mergeUnderWay, startOfMerge } from "../../platform/git/merge-heads.js";
import { unmergedFiles } from "../../platform/git/merge-state.js";
import { askGit, repositoryRoot } from "../../platform/git/run.js";
import { setupState } from "../setup/install.js";
import type { MergeKind } from "../resolve/types.js";

export interface ModStatus {
  root: string;
  name: string;
  branch: string | undefined;
  head: string | undefined;
  setup: ReturnType<typeof setupState>;
  hasConflicts: boolean;
  /** The merge, rebase or upgrade that is not committed yet. Begun again, it has another id. */
  merge: { kind: MergeKind; id: string } | undefined;
  /** The window only settles one file for git. */
  isForMergetool: boolean;
}

/** The repository that a folder is in. */
export function modRootOf(folder: string): string {
  if (!isFolder(folder)) throw new InputError("there is no such folder", { file: folder });
  const root = repositoryRoot(folder);
  if (root !== undefined) return resolve(root);
  const reason =
    "this folder is not in a git repository. In GitHub Desktop, File > Add local repository offers to make it one";
  throw new InputError(reason, { file: folder });
}

/** In any file, or in the one named. */
export const hasConflicts = (root: string, file?: string): boolean =>
  unmergedFiles(root).some(({ path }) => path === (file ?? path));

/** Without a branch while a rebase is under way, and without either before the first commit. */
export function headOf(root: string): Pick<ModStatus, "head" | "branch"> {
  const [head, name] = askGit(["rev-parse", "HEAD", "--abbrev-ref", "HEAD"], { cwd: root })?.split("\n") ?? [];
  return { head, branch: name === "HEAD" ? undefined : name };
}

export function modStatus(root: string, isForMergetool: boolean): ModStatus {
  const gitFolder = gitFolderOf(root);
  const [heads, isStopped, position] = [mergeUnderWay(root, gitFolder), hasConflicts(root), headOf(root)];
  const id = [position.head, heads?.theirs, startOfMerge(gitFolder)].join(" ");
  const merge = heads || isStopped ? { kind: heads?.kind ?? ("unknown" as const), id } : undefined;
  return {
    root,
    name: basename(root),
    ...position,
    setup: setupState(root),
    hasConflicts: isStopped,
    merge,
    isForMergetool,
  };
}
