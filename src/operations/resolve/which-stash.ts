// Git does not say which stash it applies, or that it applies one. It is the one whose changes the index has just gained.
import { join } from "node:path";
import { InputError } from "../../errors.js";
import type { FileSource } from "../../mod/files/source.js";
import { headsOfStash, isOlderThanMerge, type MergeHeads } from "../../platform/git/merge-heads.js";
import { blobsIn, type UnmergedFile } from "../../platform/git/merge-state.js";
import { askGit } from "../../platform/git/run.js";
import { indexSource } from "../../platform/git/sources.js";
import { stashesIn } from "../../platform/git/stashes.js";
import { MergeSetting } from "./merge-setting.js";
import { isSameContent } from "./work-file.js";

export function stashJustApplied(
  root: string,
  gitFolder: string,
  head: string,
  unmerged: readonly UnmergedFile[],
): MergeHeads | undefined {
  const differences = (tree: string, ...options: string[]): string[] | undefined =>
    askGit(["diff-index", "--cached", "--name-only", "-z", ...options, tree, "--"], { cwd: root })
      ?.split("\0")
      .slice(0, -1);
  // What git's last merge of any kind gave, but for its conflicts.
  if (differences("AUTO_MERGE", "--diff-filter=u")?.length !== 0) return undefined;
  const changed = differences(head, "--diff-filter=d") ?? [];
  // A stash may land beside staged work. What a merge or a pick brings beyond a stash's changes shows it to be no stash.
  const fewest = changed.length > 0 && !process.env["GIT_REFLOG_ACTION"] ? 1 : changed.length;
  // One can change nothing, where it writes the same number for another row. So does a merge that is committed by now.
  if (changed.length === 0 && !isOlderThanMerge(gitFolder, join(gitFolder, "logs", "HEAD"))) return undefined;
  return stashesIn(root, gitFolder)
    .map((stash) => new MergeSetting(root, gitFolder, headsOfStash(root, head, stash)))
    .map((setting) => ({ setting, gained: filesGained(setting, indexSource(setting.store), changed, unmerged) }))
    .filter(({ gained }) => gained >= fewest)
    .sort((a, b) => b.gained - a.gained)[0]?.setting.heads;
}

/** How many of the changed files are as applying the stash leaves them. Below zero if any of its files is otherwise. */
function filesGained(
  setting: MergeSetting,
  index: FileSource,
  changed: string[],
  unmerged: readonly UnmergedFile[],
): number {
  const { root, heads } = setting;
  const [base, ours, theirs] = [heads!.bases[0]!, heads!.ours, heads!.theirs].map((commit) => blobsIn(root, commit));
  const endOf = (path: string): string => path.split("/").slice(-2).join("/").toLowerCase();
  let gained = 0;
  for (const [stashed, { id, mode }] of theirs!) {
    if (base!.get(stashed)?.id === id) continue;
    // Git follows a folder that has moved.
    const path =
      ours!.has(stashed) || changed.includes(stashed)
        ? stashed
        : changed.find((each) => endOf(each) === endOf(stashed));
    if (!path) return -1;
    const file = { path, mode, base: base!.get(stashed)?.id, ours: ours!.get(path)?.id, theirs: id };
    const now = index.contentId!(path);
    const isRight = now
      ? now === id ||
        (file.ours !== file.base && (!setting.canMerge(path) || isMergedAs(setting, file, index.read(path))))
      : unmerged.some((conflict) => conflict.theirs === id);
    if (!isRight) return -1;
    if (changed.includes(path)) gained++;
  }
  return gained;
}

function isMergedAs(setting: MergeSetting, file: UnmergedFile, content: Uint8Array): boolean {
  try {
    const merge = setting.merge(file);
    return merge.disputes.length === 0 && isSameContent(file.path, merge.result(0), content);
  } catch (error) {
    // Git has merged it by its lines.
    if (error instanceof InputError) return true;
    throw error;
  }
}
