import { InputError } from "../../errors.js";
import type { FileSource } from "../../mod/files/source.js";
import type { BlobStore } from "./blobs.js";
import { askGit, runGit, splitRecords } from "./run.js";

/** What is staged, in the index that git named for this process. Unmerged paths are left out. */
export function indexSource(store: BlobStore): FileSource {
  const records = splitRecords(runGit(["ls-files", "--stage", "-z"], { cwd: store.root }));
  return blobSource(store, records, /^100\d+ (\w+) 0\t(.*)$/s);
}

export function revisionSource(store: BlobStore, treeish: string): FileSource {
  const records = splitRecords(runGit(["ls-tree", "-r", "-z", "--full-tree", treeish], { cwd: store.root }));
  return blobSource(store, records, /^100\d+ blob (\w+)\t(.*)$/s);
}

/** What git's last merge of any kind gave. Older versions of git keep no such record. */
export function autoMergedSource(store: BlobStore): FileSource | undefined {
  const tree = askGit(["rev-parse", "--quiet", "--verify", "AUTO_MERGE"], { cwd: store.root });
  return tree ? revisionSource(store, tree) : undefined;
}

/** A revision's files with some replaced, added or, where the id is undefined, removed. */
export function amendedSource(
  store: BlobStore,
  base: FileSource | undefined,
  changes: ReadonlyMap<string, string | undefined>,
): FileSource {
  const hadPath = (path: string): boolean => base?.contentId!(path) !== undefined;
  const added = [...changes].flatMap(([path, id]) => (id && !hadPath(path) ? path : []));
  const removed = new Set([...changes].flatMap(([path, id]) => (!id && hadPath(path) ? path : [])));
  const old = base?.paths ?? [];
  const paths =
    added.length + removed.size === 0 ? old : [...old.filter((path) => !removed.has(path)), ...added].sort();
  return sourceOfIds(store, paths, (path) => (changes.has(path) ? changes.get(path) : base?.contentId!(path)));
}

/** `regularFile` captures id and path; its mode leaves out links and submodules. */
function blobSource(store: BlobStore, records: string[], regularFile: RegExp): FileSource {
  const ids = new Map<string, string>();
  records.forEach((record) => {
    const match = regularFile.exec(record);
    if (match) ids.set(match[2]!, match[1]!);
  });
  return sourceOfIds(store, [...ids.keys()], (path) => ids.get(path));
}

function sourceOfIds(
  store: BlobStore,
  paths: readonly string[],
  contentId: (path: string) => string | undefined,
): FileSource {
  const idOf = (path: string): string => {
    const id = contentId(path);
    if (id === undefined) throw new InputError("git has no such file here", { file: path });
    return id;
  };
  return {
    paths,
    read: (path) => store.read(idOf(path), path),
    contentId,
    preload: (paths, isMoreToCome) => store.preload(paths.map(idOf), isMoreToCome),
  };
}

export function linksIn(root: string, commit: string): string[] {
  const records = splitRecords(runGit(["ls-tree", "-r", "-z", "--full-tree", commit], { cwd: root }));
  return records.flatMap((record) => /^120000 [^\t]*\t(.*)$/s.exec(record)?.[1] ?? []);
}
