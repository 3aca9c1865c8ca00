import { holdsRows } from "../../formats/kind.js";
import type { FileSource } from "../../mod/files/source.js";
import type { BlobStore } from "../../platform/git/blobs.js";
import { amendedSource } from "../../platform/git/sources.js";
import { storeBytes } from "../../platform/git/staging.js";
import { editedPaths, untrackedPaths } from "../../platform/git/work-tree.js";
import { WorkFile } from "./work-file.js";

/** The staged files, with each table and string file as it is on disk. `staged` itself if none differs. */
export function withUnstagedEdits(store: BlobStore, staged: FileSource): FileSource {
  const { root } = store;
  const edited = [...editedPaths(root), ...untrackedPaths(root)]
    .filter(holdsRows)
    .flatMap((path): [string, string][] => {
      const { found } = new WorkFile(root, path);
      return found ? [[path, storeBytes(root, found)]] : [];
    });
  return edited.length > 0 ? amendedSource(store, staged, new Map(edited)) : staged;
}
