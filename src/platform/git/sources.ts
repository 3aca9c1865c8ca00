import { InputError } from "../../errors.js";
import type { FileSource } from "../../game/source.js";
import type { BlobStore } from "./blobs.js";
import { runGit, splitRecords } from "./run.js";

/** What is staged, in the index that git named for this process. Unmerged paths are left out. */
export function indexSource(store: BlobStore): FileSource {
  const records = splitRecords(runGit(["ls-files", "--stage", "-z"], { cwd: store.root }));
  return blobSource(store, records, /^100\d+ (\w+) 0\t(.*)$/s);
}

export function revisionSource(store: BlobStore, treeish: string): FileSource {
  const records = splitRecords(runGit(["ls-tree", "-r", "-z", "--full-tree", treeish], { cwd: store.root }));
  return blobSource(store, records, /^100\d+ blob (\w+)\t(.*)$/s);
}

/** A revision's files with some replaced, added or, where the id is undefined, removed. */
export function amendedSource(
  store: BlobStore,
  base: FileSource | undefined,
  changes: ReadonlyMap<string, string | undefined>,
): FileSource {
  const ids = new Map(base?.paths.map((path) => [path, base.contentId!(path)!]));
  for (const [path, id] of changes) {
    if (id) ids.set(path, id);
    else ids.delete(path);
  }
  return { ...sourceOfIds(store, ids), paths: [...ids.keys()].sort() };
}

/** `regularFile` captures id and path; its mode leaves out links and submodules. */
function blobSource(store: BlobStore, records: string[], regularFile: RegExp): FileSource {
  const ids = new Map<string, string>();
  for (const record of records) {
    const match = regularFile.exec(record);
    if (match) ids.set(match[2]!, match[1]!);
  }
  return sourceOfIds(store, ids);
}

function sourceOfIds(store: BlobStore, ids: ReadonlyMap<string, string>): FileSource {
  const idOf = (path: string): string => {
    const id = ids.get(path);
    if (id === undefined) throw new InputError("git has no such file here", { file: path });
    return id;
  };
  return {
    paths: [...ids.keys()],
    read: (path) => store.read(idOf(path), path),
    lend: (path) => store.lend(idOf(path), path),
    contentId: (path) => ids.get(path),
    preload: (paths, isMoreToCome) => store.preload(paths.map(idOf), isMoreToCome),
  };
}
