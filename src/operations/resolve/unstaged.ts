import { holdsRows } from "../../formats/kind.js";
import { folderOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import type { BlobStore } from "../../platform/git/blobs.js";
import { unstagedPaths } from "../../platform/git/commit-state.js";
import { amendedSource } from "../../platform/git/sources.js";
import { storeBytes } from "../../platform/git/staging.js";
import { untrackedPaths } from "../../platform/git/work-tree.js";
import { WorkFile } from "./work-file.js";

/** The staged files, with each table and string file as it is on disk. `staged` itself if none differs. */
export function withUnstagedEdits(store: BlobStore, staged: FileSource): FileSource {
  const { root } = store;
  // An untracked folder may be a whole copy of the game's files.
  const folders = new Set(staged.paths.map(folderOf));
  const paths = [...unstagedPaths(root), ...untrackedPaths(root).filter((path) => folders.has(folderOf(path)))];
  const edited = Object.entries(blobsOnDisk(root, paths.filter(holdsRows)));
  return edited.length > 0 ? amendedSource(store, staged, new Map(edited)) : staged;
}

/** Stores the very bytes of those files that are there. */
export const blobsOnDisk = (root: string, paths: readonly string[]): Record<string, string> =>
  Object.fromEntries(
    paths.flatMap((path) => {
      const { found } = new WorkFile(root, path);
      return found ? [[path, storeBytes(root, found)]] : [];
    }),
  );
