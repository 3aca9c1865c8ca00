import { relative, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { realPath } from "../../platform/disk.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import type { SelectedFile } from "./conflicted-file.js";
import { filesTakenWhole } from "./dropped-edits.js";
import type { MergeSetting } from "./merge-setting.js";
import { WorkFile } from "./work-file.js";

/**
 * The conflicted files, with those that were staged too soon: with their markers still in, or as one side's whole file.
 * To `redo` a merge takes the files that merged cleanly too.
 */
export function selectFiles(setting: MergeSetting, unmerged: readonly UnmergedFile[], redo: boolean): SelectedFile[] {
  const known = [...unmerged, ...filesTakenWhole(setting)];
  const staged = setting
    .filesChangedByBoth()
    .filter(({ path }) => !known.some((file) => file.path === path) && setting.canMerge(path))
    .filter(({ path }) => redo || new WorkFile(setting.root, path).hasMarkers);
  return [...known, ...staged];
}

/** The files under paths as people type them: from `folder`, with either slash, in any letter case. */
export function filesUnder<File extends { path: string }>(
  root: string,
  folder: string,
  paths: readonly string[],
  files: readonly File[],
): File[] {
  const chosen = paths.flatMap((typed) => {
    const absolute = resolve(realPath(folder), typed.replaceAll("\\", "/"));
    const wanted = relative(realPath(root), absolute).replaceAll("\\", "/").toLowerCase();
    const matches = files.filter(({ path }) => wanted === "" || `${path.toLowerCase()}/`.startsWith(`${wanted}/`));
    if (matches.length === 0)
      throw new InputError('no conflict here; "d2git resolve --list" shows them all', { file: typed });
    return matches;
  });
  return files.filter((file) => chosen.includes(file));
}
