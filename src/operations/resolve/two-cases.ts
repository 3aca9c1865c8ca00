// One side adds Missiles.txt and the other missiles.txt. To git they are two files, and to Windows and the game one.
import { join } from "node:path";
import { isGameData } from "../../formats/kind.js";
import type { FileSource } from "../../mod/files/source.js";
import { exists, realPath } from "../../platform/disk.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { checkOut, stageBlob } from "../../platform/git/staging.js";
import { groupBy } from "../../util/group-by.js";
import type { MergeSetting } from "./merge-setting.js";

/** `path` is our spelling, and `alias` theirs. */
export type FileInTwoCases = UnmergedFile & { alias: string };

export function filesInTwoCases(setting: MergeSetting, staged: FileSource): FileInTwoCases[] {
  const pairs = [...groupBy(staged.paths, (path) => path.toLowerCase()).values()].filter(
    (paths) => paths.length === 2 && isGameData(paths[0]!),
  );
  return (setting.heads ? pairs : []).flatMap((paths) => {
    const [inOurs, inTheirs] = (["ours", "theirs"] as const).map((side) =>
      paths.filter((path) => setting.sourceOf(side)!.contentId!(path)),
    ) as [string[], string[]];
    const [[path], [alias]] = [inOurs, inTheirs];
    if (inOurs.length !== 1 || inTheirs.length !== 1 || path === alias) return [];
    const base = paths.map((each) => setting.sourceOf("base")?.contentId!(each)).find(Boolean);
    const [ours, theirs] = [path!, alias!].map((each) => staged.contentId!(each));
    return { path: path!, alias: alias!, mode: "100644", base, ours, theirs };
  });
}

export function removeAlias(root: string, { path, alias, mode }: FileInTwoCases): void {
  const isOtherFile = exists(join(root, alias)) && realPath(join(root, alias)) !== realPath(join(root, path));
  if (isOtherFile) checkOut(root, alias, undefined);
  stageBlob(root, { path: alias, mode }, undefined);
}
