import { join } from "node:path";
import { isLfsPointer } from "../../formats/lfs-pointer.js";
import { exists, readFileIfPresent } from "../../platform/disk.js";
import { BlobStore, readBlobs } from "../../platform/git/blobs.js";
import { attributeOf, type Clone } from "../../platform/git/clone.js";
import { contentOf } from "../../platform/git/lfs.js";
import { spawnGit } from "../../platform/git/run.js";
import { indexSource } from "../../platform/git/sources.js";

/** Those of `paths` that git stores as pointers of Git LFS, and the first of them whose content cannot be had. */
export function lfsFilesAmong(clone: Clone, paths: readonly string[]): { count: number; missing: string | undefined } {
  const filtered = [...attributeOf(clone.root, "filter", paths)].filter(([, filter]) => filter === "lfs");
  if (filtered.length === 0) return { count: 0, missing: undefined };
  const index = indexSource(new BlobStore(clone.root));
  const staged = filtered.map(([path]) => path).filter((path) => index.paths.includes(path));
  const blobs = readBlobs(
    staged.map((path) => index.contentId!(path)!),
    clone.root,
  );
  const pointers = staged.map((path, at) => ({ path, blob: blobs[at]! })).filter(({ blob }) => isLfsPointer(blob));
  const isLfsInstalled = spawnGit(["lfs", "version"], { cwd: clone.root }).status === 0;
  const missing = pointers.find(({ path, blob }) => !isLfsInstalled || !hasContent(clone, path, blob));
  return { count: pointers.length, missing: missing?.path };
}

function hasContent({ root, gitFolder }: Clone, path: string, pointer: Buffer): boolean {
  const onDisk = readFileIfPresent(join(root, path));
  if (onDisk && isLfsPointer(onDisk)) return false;
  // Asking Git LFS takes a process for each file, so its usual place is looked in first.
  const id = /^oid sha256:(\w+)/m.exec(pointer.toString())?.[1] ?? "none";
  if (exists(join(gitFolder, "lfs", "objects", id.slice(0, 2), id.slice(2, 4), id))) return true;
  try {
    contentOf(root, path, pointer);
    return true;
  } catch {
    return false;
  }
}
