// Carries a mod to a new patch of the game, as a merge: the old patch is the base, the mod ours, and the new patch theirs.
import { Buffer } from "node:buffer";
import { basename, join, relative, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { emptyConfig } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData, kindsAmong, type FileKind } from "../../formats/kind.js";
import { BlobStore } from "../../platform/git/blobs.js";
import {
  beginUpgrade,
  endUpgrade,
  gitFolderOf,
  mergeUnderWay,
  type MergeHeads,
} from "../../platform/git/merge-heads.js";
import { blobsIn, type UnmergedFile } from "../../platform/git/merge-state.js";
import { requireRepositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { stageConflicts, storeBytes, treeWith } from "../../platform/git/staging.js";
import { hasUncommittedEdits } from "../../platform/git/work-tree.js";
import { listSome } from "../../text/terminal.js";
import { findConfig } from "../open/config.js";
import { noTablesError, openMod } from "../open/open-mod.js";
import { MergeSetting } from "../resolve/merge-setting.js";
import { openStoppedMerge } from "../resolve/stopped-merge.js";
import type { Applied } from "../resolve/types.js";
import { PatchFiles } from "./patch-files.js";
import { effectsOnSaves } from "./save-effects.js";

interface ShippedFile extends UnmergedFile {
  kind: FileKind;
}

export interface Upgraded extends Applied {
  /** The mod needs no change, and no upgrade is under way. */
  isUnchanged: boolean;
  /** By path, how many disputes are left for `resolve`. */
  disputes: { path: string; count: number }[];
  /** What existing characters and stashes will feel, a sentence each. */
  saves: string[];
}

/** Stages what is settled and commits nothing. `git reset --hard` undoes it. The two patches are folders, from `folder`. */
export function upgrade(folder: string, oldFolder: string, newFolder: string): Upgraded {
  const root = requireRepositoryRoot(folder);
  const gitFolder = gitFolderOf(root);
  const ours = requireCleanHead(root, gitFolder);
  const [from, to] = [new PatchFiles(resolve(folder, oldFolder)), new PatchFiles(resolve(folder, newFolder))];
  const shipped = shippedFiles(root, ours, from, to);
  const files = shipped.filter(({ kind, base, theirs }) => theirs && theirs !== base && kind !== "tbl");

  // These trees hold nothing of the mod's game data, so that whatever the game did not write counts as the mod's.
  const treeOf = (version: "base" | "theirs"): string => {
    const replaced = shipped.map((file) => ({ ...file, id: file[version] }));
    return treeWith(root, ours, replaced, join(gitFolder, "d2git-upgrade.index"));
  };
  const patch = { old: from.folder, new: to.folder };
  const heads: MergeHeads = { kind: "upgrade", bases: [treeOf("base")], ours, theirs: treeOf("theirs"), patch };
  // Before anything is written, so that a failure here leaves the mod as it was.
  const saves = effectsOnSaves(new MergeSetting(root, gitFolder, heads), files);
  beginUpgrade(gitFolder, heads, `Upgrade from ${basename(from.folder)} to ${basename(to.folder)}`);
  stageConflicts(root, files);

  const merge = openStoppedMerge(root)!;
  // The work tree was clean a moment ago, so there is no one's work in it.
  const applied = merge.apply({ force: true });
  const isUnchanged = applied.isFinished && !hasUncommittedEdits(root);
  if (isUnchanged) endUpgrade(gitFolder);
  return {
    ...applied,
    isUnchanged,
    notices: [...passedOver(shipped, from, to), ...settingsToUpdate(root, to)],
    disputes: merge.files.flatMap(({ path, disputes }) =>
      disputes.length > 0 ? { path, count: disputes.length } : [],
    ),
    saves,
  };
}

function requireCleanHead(root: string, gitFolder: string): string {
  const head = resolveCommit("HEAD", root);
  if (!head) throw new InputError("commit the mod first, so that the upgrade can be undone");
  const underWay = mergeUnderWay(root, gitFolder);
  if (underWay) throw new InputError(`finish or undo the ${underWay.kind} that is under way first`);
  if (hasUncommittedEdits(root)) {
    throw new InputError(
      "there are changes that are not committed; commit or stash them, so that the upgrade can be undone",
    );
  }
  return head;
}

/** The mod's game data, with the game's two versions of each file stored in git. */
function shippedFiles(root: string, head: string, from: PatchFiles, to: PatchFiles): ShippedFile[] {
  const source = revisionSource(new BlobStore(root), head);
  const blobs = blobsIn(root, head);
  // A repository may hold copies of the game's own files.
  const copies = [from.folder, to.folder, findConfig(root).fallback ?? []].flat();
  const isCopy = (path: string): boolean =>
    copies.some((copy) => path.startsWith(`${relative(root, copy).replaceAll("\\", "/")}/`));
  const kinds = kindsAmong(source.paths.filter((path) => !isCopy(path) && isGameData(path)));
  const { mods } = openMod(root, { source: { ...source, paths: [...kinds.keys()] }, config: emptyConfig() });
  const workspaces = mods.map(({ workspace }) => workspace);
  if (workspaces.length === 0) throw noTablesError(root);

  return [...kinds].flatMap(([path, kind]) => {
    const mod = workspaces.find(({ tablePaths, location }) =>
      kind === "table" ? [...tablePaths.values()].includes(path) : path.startsWith(location.dataFolder),
    );
    if (!mod) return [];
    const [before, after] = [from, to].map((patch) =>
      canCompare(kind, from, to) ? patch.counterpartOf(mod, path, kind) : undefined,
    );
    const isSame = before && after && Buffer.compare(before, after) === 0;
    // A mod may have thousands of such files, and nothing refers to them by number.
    if (isSame && kind === "json") return [];
    const base = before && storeBytes(root, before);
    const { mode, id } = blobs.get(path)!;
    return { path, kind, mode, base, ours: id, theirs: isSame ? base : after && storeBytes(root, after) };
  });
}

const canCompare = (kind: FileKind, from: PatchFiles, to: PatchFiles): boolean => from.hasAny(kind) && to.hasAny(kind);

function passedOver(shipped: readonly ShippedFile[], from: PatchFiles, to: PatchFiles): string[] {
  const notice = (reason: string, fits: (file: ShippedFile) => boolean): string[] => {
    const names = shipped.filter(fits).map(({ path }) => basename(path));
    return names.length > 0 ? [`${reason}: ${listSome(names)}`] : [];
  };
  return [
    ...notice(
      "the two folders do not both have files of their kind, so these are left as they are",
      ({ kind }) => !canCompare(kind, from, to),
    ),
    ...notice(
      "the new patch no longer has these, so they are left as they are",
      ({ base, theirs }) => base !== undefined && !theirs,
    ),
    ...notice(
      "the patch changes these, but d2git cannot merge .tbl files",
      ({ kind, base, theirs }) => kind === "tbl" && theirs !== undefined && theirs !== base,
    ),
  ];
}

function settingsToUpdate(root: string, to: PatchFiles): string[] {
  const { fallback, gameVersion } = findConfig(root);
  return [
    ...(fallback && fallback !== to.folder ? [`set "fallback" in ${CONFIG_FILE} to the new patch's folder`] : []),
    ...(gameVersion ? [`${CONFIG_FILE} says game-version = "${gameVersion}"; change that if it no longer holds`] : []),
  ];
}
