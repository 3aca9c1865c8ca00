// Git commits nothing when it applies a stash, and then drops it. So its references are mended there and then.
import { InputError } from "../../errors.js";
import { holdsRows } from "../../formats/kind.js";
import { gitFolderOf, headsOfStash } from "../../platform/git/merge-heads.js";
import { blobsIn, formerlyUnmergedFiles, unmergedFiles, type UnmergedFile } from "../../platform/git/merge-state.js";
import { forgetRecord, writeRecord } from "../../platform/git/records.js";
import { askGit, resolveCommit } from "../../platform/git/run.js";
import { indexSource } from "../../platform/git/sources.js";
import { stashesIn } from "../../platform/git/stashes.js";
import { combinesGameData } from "./check-merge.js";
import { noteMending, planMending, rewrite } from "./mending.js";
import { MergeSetting } from "./merge-setting.js";
import type { Note } from "./types.js";
import { isSameContent } from "./work-file.js";

export interface FollowedStash {
  mended: Note[];
  /** The files whose references "d2git resolve" has yet to see to. */
  left: string[];
}

/** For the moment when git has just written the work tree and the index. It leaves the index alone: git is not done with it. */
export function followAppliedStash(root: string): FollowedStash | undefined {
  const gitFolder = gitFolderOf(root);
  const unmerged = unmergedFiles(root);
  const setting = stashJustApplied(root, gitFolder, unmerged);
  if (!setting) {
    const isDiscarded = askGit(["diff-index", "--quiet", "HEAD", "--"], { cwd: root }) !== undefined;
    if (isDiscarded && formerlyUnmergedFiles(root).length === 0) forgetRecord(gitFolder, "stash");
    return undefined;
  }
  const heads = setting.heads!;
  if (!combinesGameData(root, heads)) return undefined;
  writeRecord(gitFolder, "stash", heads);
  // The same stash may have been applied, answered and discarded before.
  setting.journal.update(() => ({ steps: [], settled: {}, mended: {}, first: undefined }));
  if (unmerged.some(({ path }) => holdsRows(path))) return undefined;

  const { rewrites, doubts } = planMending(setting, "ours");
  const followed: FollowedStash = { mended: [], left: doubts.map(({ path }) => path) };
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
  if (rewrites.length + doubts.length + unmerged.length === 0 && !heads.untracked) forgetRecord(gitFolder, "stash");
  return followed;
}

/** Git does not say which stash it applies, or that it applies one. That is the stash whose changes the index has gained. */
function stashJustApplied(
  root: string,
  gitFolder: string,
  unmerged: readonly UnmergedFile[],
): MergeSetting | undefined {
  const head = resolveCommit("HEAD", root);
  const stashes = head ? stashesIn(root, gitFolder) : [];
  const candidates = stashes.map((stash) => {
    const setting = new MergeSetting(root, gitFolder, headsOfStash(head!, stash));
    return { setting, gained: filesGained(setting, unmerged) };
  });
  return candidates.filter(({ gained }) => gained > 0).sort((a, b) => b.gained - a.gained)[0]?.setting;
}

/** How many files are as applying the stash leaves them. None if any is otherwise. */
function filesGained(setting: MergeSetting, unmerged: readonly UnmergedFile[]): number {
  const { root, store, heads } = setting;
  const [base, ours, theirs] = [heads!.bases[0]!, heads!.ours, heads!.theirs].map((commit) => blobsIn(root, commit));
  const index = indexSource(store);
  const present = new Set(index.paths.map((path) => index.contentId!(path)));
  let gained = 0;
  for (const [path, { id, mode }] of theirs!) {
    const file = { path, mode, base: base!.get(path)?.id, ours: ours!.get(path)?.id, theirs: id };
    const now = index.contentId!(path);
    if (file.base === id || file.ours === id) continue;
    if (present.has(id) || unmerged.some((conflict) => conflict.theirs === id)) gained++;
    // Git has merged it in another folder, or by its lines.
    else if (!file.ours && file.base) gained += 0.5;
    else if (!now || file.ours === file.base) return 0;
    else if (!setting.canMerge(path)) continue;
    else if (isMergedAs(setting, file, index.read(path))) gained += Number(now !== file.ours);
    else return 0;
  }
  return gained;
}

function isMergedAs(setting: MergeSetting, file: UnmergedFile, content: Uint8Array): boolean {
  try {
    const merge = setting.merge(file);
    return merge.disputes.length === 0 && isSameContent(file.path, merge.result(0), content);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
