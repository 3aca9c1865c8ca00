// Git commits nothing when it puts uncommitted work on top of other commits, and keeps no trace of having done so.
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { holdsRows } from "../../formats/kind.js";
import { followReferences } from "../../merge/references/follow.js";
import { MergedMods } from "../../merge/references/states.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { stagedFiles } from "../../platform/git/commit-state.js";
import { gitFolderOf, isOlderThanMerge, notedStash, type MergeHeads } from "../../platform/git/merge-heads.js";
import { formerlyUnmergedFiles, unmergedFiles } from "../../platform/git/merge-state.js";
import { forgetRecord, writeRecord } from "../../platform/git/records.js";
import { resolveCommit } from "../../platform/git/run.js";
import { editedPaths, stagedSource } from "../../platform/git/work-tree.js";
import { combinesGameData } from "./check-merge.js";
import { noteMending, planMending, rewrite } from "./mending.js";
import { MergeSetting } from "./merge-setting.js";
import type { Note } from "./types.js";
import { blobsOnDisk, withUnstagedEdits } from "./unstaged.js";
import { stashJustApplied } from "./which-stash.js";

export interface Followed {
  mended: Note[];
  /** The files whose references "d2git resolve" has yet to see to. */
  left: string[];
}

/** For the moment when git has just written the work tree and the index. It leaves the index alone: git is not done with it. */
export function followUncommittedWork(root: string): Followed | undefined {
  const [gitFolder, head] = [gitFolderOf(root), resolveCommit("HEAD", root)];
  if (!head) return undefined;
  const unmerged = unmergedFiles(root);
  const conflicts = unmerged.map(({ path }) => path);
  const edited = editedPaths(root).filter((path) => holdsRows(path) && !conflicts.includes(path));
  const stash = stashJustApplied(root, gitFolder, head, unmerged);
  if (stash) {
    // The stash has landed on these edits too. Any that are newer were made for the result.
    const beside = edited.filter((path) => isOlderThanMerge(gitFolder, join(root, path)));
    const uncommitted = { ...stash.uncommitted, ours: blobsOnDisk(root, beside) };
    return followStash(new MergeSetting(root, gitFolder, { ...stash, uncommitted }), conflicts);
  }

  const staged = stagedFiles({ root, parents: [head] });
  const isDiscarded = edited.length + staged.size + formerlyUnmergedFiles(root).length === 0;
  if (isDiscarded) for (const record of ["stash", "rowOrders"] as const) forgetRecord(gitFolder, record);
  // A pull or a switch carries edits along only in files that it does not change. After a reset, the two are the same.
  const isCarried = edited.length > 0 && [...staged.keys()].some(holdsRows) && !edited.some((path) => staged.has(path));
  if (!isCarried || notedStash(root, gitFolder, head)) return undefined;
  return noteCarriedEdits(root, gitFolder, {
    kind: "stash",
    bases: [head],
    ours: head,
    theirs: head,
    uncommitted: { theirs: blobsOnDisk(root, edited) },
    staged: Object.fromEntries([...staged].flatMap(([path, id]) => (id && holdsRows(path) ? [[path, id]] : []))),
  });
}

/** The stash is gone in a moment, and the next pull would make its numbers look meant. So they are mended at once. */
function followStash(setting: MergeSetting, conflicts: readonly string[]): Followed | undefined {
  const { root, gitFolder, journal } = setting;
  const heads = setting.heads!;
  if (!combinesGameData(root, heads)) return undefined;
  writeRecord(gitFolder, "stash", heads);
  // The same stash may have been applied, answered and discarded before.
  journal.update(() => ({ steps: [], settled: {}, mended: {}, first: undefined }));
  if (conflicts.some(holdsRows)) return undefined;

  const { rewrites, doubts } = planMending(setting, "ours");
  const followed: Followed = { mended: [], left: doubts.map(({ path }) => path) };
  const onDisk = rewrites.flatMap((file) => (file.onDisk ? { ...file, staged: undefined } : []));
  for (const file of onDisk) {
    try {
      rewrite(setting, file);
      followed.mended.push(...file.notes.map((text) => ({ path: file.path, text })));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      followed.left.push(file.path);
    }
  }
  noteMending(setting, onDisk);
  // Its untracked files come back only after this.
  const open = [...rewrites, ...doubts, ...conflicts, ...Object.keys(heads.uncommitted?.theirs ?? {})];
  if (open.length === 0) forgetRecord(gitFolder, "stash");
  return followed;
}

/** Git has not touched these files, and may yet abort what it is doing. So they are only named, and left to the commit's check. */
function noteCarriedEdits(root: string, gitFolder: string, heads: MergeHeads): Followed {
  const store = new BlobStore(root);
  const index = stagedSource(store);
  const workTree = withUnstagedEdits(store, index);
  const setting = new MergeSetting(root, gitFolder, heads);
  const [base, ours, theirs, result] = [setting.sourceOf("base")!, index, setting.sourceOf("theirs")!, workTree].map(
    (source) => setting.treeOf(source, "result"),
  );
  const doubted: string[] = [];
  const mends = new MergedMods({ base, ours: ours!, theirs: theirs! })
    .withResult(result!)
    .flatMap(({ states, result: mod }) => followReferences(states, mod, (path) => void doubted.push(path)));
  const left = [...new Set([...mends.map(({ path }) => path), ...doubted])];
  if (left.length > 0) writeRecord(gitFolder, "stash", heads);
  return { mended: [], left };
}
