import { relative, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { realPath } from "../../platform/disk.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { indexSource } from "../../platform/git/sources.js";
import { editedPaths } from "../../platform/git/work-tree.js";
import type { SelectedFile } from "./conflicted-file.js";
import { filesToJudge, judgeSettlement } from "./dropped-edits.js";
import type { MergeSetting } from "./merge-setting.js";
import { filesInTwoCases } from "./two-cases.js";
import { holdsMarkers, WorkFile } from "./work-file.js";

/**
 * The conflicted files, with those that were staged too soon: unsettled, without edits that nobody disputed, or under
 * two names. To `redo` a merge takes the files that merged cleanly too.
 */
export function selectFiles(setting: MergeSetting, unmerged: readonly UnmergedFile[], redo: boolean): SelectedFile[] {
  const staged = indexSource(setting.store);
  const isListed = (files: readonly UnmergedFile[], { path }: UnmergedFile): boolean =>
    files.some((file) => file.path === path);
  const tooSoon = filesToJudge(setting, staged, editedPaths(setting.root)).flatMap((file) => {
    if (isListed(unmerged, file)) return [];
    const { found } = new WorkFile(setting.root, file.path);
    const contents = [...(found ? [found] : []), staged.read(file.path)];
    const fault = contents.map((content) => judgeSettlement(setting, file, content)).find(({ length }) => length > 0);
    return fault ? { ...file, lacks: fault === "unsettled" ? [] : fault } : [];
  });
  const known = [...unmerged, ...tooSoon, ...filesInTwoCases(setting, staged)];
  const hasMarkers = (path: string): boolean =>
    new WorkFile(setting.root, path).hasMarkers ||
    (staged.contentId!(path) !== undefined && holdsMarkers(path, staged.read(path)));
  const merged = setting.filesChangedByBoth().filter((file) => !isListed(known, file) && setting.canMerge(file.path));
  staged.preload!(merged.map(({ path }) => path).filter((path) => staged.contentId!(path)));
  // An octopus may list a file once for each two of its sides.
  return [
    ...known,
    ...new Map(merged.filter(({ path }) => redo || hasMarkers(path)).map((file) => [file.path, file])).values(),
  ];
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
