// What the arguments of `d2git diff` ask to compare.
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { FilePair } from "../../diff/file-diff.js";
import { gameFiles, pairFiles } from "../../diff/pair-files.js";
import { InputError } from "../../errors.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { NO_FILES, type FileSource } from "../../mod/files/source.js";
import { entryAt, exists, isFolder, readFile } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { mergeBase } from "../../platform/git/commit-state.js";
import { contentOf } from "../../platform/git/lfs.js";
import { prefetch, promisorRemote } from "../../platform/git/partial-clone.js";
import { repositoryRoot, requireRepositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { stagedSource, untrackedPaths, workTreeSource } from "../../platform/git/work-tree.js";
import type { WithNotices } from "../outcome.js";
import { withStoredLineEnds } from "./line-ends.js";

export interface Side {
  name: string;
  source: FileSource;
  /** Where to look for its d2git.toml. */
  folder: string;
  /** A folder of the game's files that a person named, in place of d2git.toml's. */
  fallback?: string | undefined;
  /** Where this side is the game: all its files. `source` has those that the mod ships too, under the mod's paths. */
  game?: FileSource;
}

export interface Sides extends WithNotices {
  before: Side;
  after: Side;
  pairs: FilePair[];
}

const locate = (folder: string, name: string): string => (isAbsolute(name) ? name : join(folder, name));
const withForwardSlashes = (path: string): string => path.replaceAll(sep, "/");

/** `names` mean what they do to `git diff`, run in `folder`. */
export function openSides(folder: string, names: readonly string[], staged: boolean): Sides {
  const missing = names.length === 2 ? names.find((name) => !exists(locate(folder, name))) : undefined;
  const areOnDisk = names.length === 2 && missing === undefined && !staged;
  const root = areOnDisk ? rootIfRevisions(folder, names) : repositoryRoot(folder);
  if (root !== undefined) return repositorySides(root, expandRange(folder, names, root), staged);
  if (areOnDisk) return diskSides(folder, names[0]!, names[1]!);
  if (missing !== undefined) throw new InputError("there is no such file or folder", { file: missing });
  throw new InputError("this folder is not in a git repository; go to one, or name two folders to compare");
}

/** One state of a mod: a revision, a folder, what is staged, or else the files on disk. */
export function openSide(folder: string, name: string | undefined, staged: boolean): Side {
  const path = locate(folder, name ?? ".");
  if (name !== undefined && staged) throw new InputError("name either --staged or a version of the mod, not both");
  if (name !== undefined && isFolder(path) && rootIfRevisions(folder, [name]) === undefined)
    return { name: basename(resolve(path)), source: folderSource(path), folder: path };
  if (name === undefined && !staged) {
    const top = modTop(folder);
    return { name: "the mod", source: folderSource(top), folder: top };
  }
  const root = repositoryRoot(folder);
  if (root === undefined && name !== undefined) throw new InputError("there is no such folder", { file: name });
  const store = new BlobStore(root ?? requireRepositoryRoot(folder));
  if (name === undefined) return { name: "the index", source: stagedSource(store), folder: store.root };
  const [revision, other] = expandRange(folder, [name], store.root);
  if (other) throw new InputError(`"${name}" is a range; name one version of the mod`);
  return { name, source: revisionSource(store, revision!.commit), folder: store.root };
}

/** The nearest folder with a d2git.toml, or else the repository's, or else this one. */
function modTop(folder: string): string {
  const root = repositoryRoot(folder);
  for (let current = resolve(folder); ; current = dirname(current)) {
    if (exists(join(current, CONFIG_FILE))) return current;
    if (exists(join(current, ".git")) || dirname(current) === current) return root ?? folder;
  }
}

export function uncommittedSides(folder: string): Sides {
  const root = requireRepositoryRoot(folder);
  const store = new BlobStore(root);
  const isFile = (path: string): boolean => entryAt(join(root, path)) === "file";
  // Excel keeps a lock file beside a table that it has open.
  const untracked = untrackedPaths(root).filter((path) => !basename(path).startsWith("~$") && isFile(path));
  return withWorkTree(headSide(store), stagedSource(store), untracked);
}

/** A tag may share its name with a folder. The tag wins, since "./name" can say the other. */
function rootIfRevisions(folder: string, names: readonly string[]): string | undefined {
  try {
    return names.every((name) => resolveCommit(name, folder)) ? repositoryRoot(folder) : undefined;
  } catch {
    return undefined;
  }
}

function diskSides(folder: string, oldName: string, newName: string): Sides {
  const [oldPath, newPath] = [locate(folder, oldName), locate(folder, newName)];
  if (isFolder(oldPath) !== isFolder(newPath)) throw new InputError("name two folders or two files, not one of each");
  if (!isFolder(oldPath)) {
    const side = (name: string): Side => ({
      name: withForwardSlashes(name),
      source: NO_FILES,
      folder: resolve(folder, name, ".."),
    });
    const [before, after] = [side(oldName), side(newName)];
    const pair = { oldPath: before.name, path: after.name, before: readFile(oldPath), after: readFile(newPath) };
    return { before, after, pairs: [pair], notices: [] };
  }
  const haveOneName = basename(resolve(oldPath)) === basename(resolve(newPath));
  const side = (name: string, path: string): Side => {
    const source = folderSource(path);
    if (gameFiles(source.paths).length === 0)
      throw new InputError("found no tables or string files here", { file: name });
    return { name: haveOneName ? withForwardSlashes(name) : basename(resolve(path)), source, folder: path };
  };
  return between(side(oldName, oldPath), side(newName, newPath));
}

interface Revision {
  name: string;
  commit: string;
}

/** "A..B" is A and B. "A...B" is B and the commit where it left A, as in a pull request. */
function expandRange(folder: string, names: readonly string[], root: string): Revision[] {
  const revision = (name: string): Revision => {
    const commit = resolveCommit(name, root);
    if (commit !== undefined) return { name, commit };
    const hint = exists(locate(folder, name))
      ? `; to compare folders, name two that exist, and to see only this path, write "-- ${name}"`
      : "";
    throw new InputError(`"${name}" is not a commit, branch or tag of this repository${hint}`);
  };
  const range =
    names.length === 1 && !exists(locate(folder, names[0]!)) ? /^(.*?)(\.{2,3})(.*)$/.exec(names[0]!) : null;
  if (!range) return names.map(revision);
  const [from, to] = [revision(range[1] || "HEAD"), revision(range[3] || "HEAD")];
  if (range[2] === "..") return [from, to];
  const base = mergeBase(root, from.commit, to.commit);
  if (base === undefined) {
    throw new InputError(
      `"${from.name}" and "${to.name}" share no commit; a shallow clone needs "git fetch --unshallow"`,
    );
  }
  return [{ name: from.name, commit: base }, to];
}

type Index = ReturnType<typeof stagedSource>;

function repositorySides(root: string, revisions: readonly Revision[], staged: boolean): Sides {
  const store = new BlobStore(root);
  const [first, second] = revisions.map(({ name, commit }): Side => ({
    name,
    source: revisionSource(store, commit),
    folder: root,
  }));
  const remote = first && promisorRemote(root);
  if (remote) {
    const sources = [first, second ?? first].map(({ source }) => source);
    const wanted = sources.flatMap((source) => gameFiles(source.paths).map((path) => source.contentId!(path)!));
    prefetch(root, remote, ["--no-walk", ...revisions.map(({ commit }) => commit)], new Set(wanted));
  }
  if (first && second) {
    if (staged) throw new InputError("--staged compares the index with one revision, not two");
    return between(first, second);
  }
  const index = stagedSource(store);
  const indexSide = { name: "the index", source: index, folder: root };
  return staged ? between(first ?? headSide(store), indexSide, index) : withWorkTree(first ?? indexSide, index);
}

function headSide(store: BlobStore): Side {
  const source = resolveCommit("HEAD", store.root) ? revisionSource(store, "HEAD") : NO_FILES;
  return { name: "HEAD", source, folder: store.root };
}

function between(before: Side, after: Side, index?: Index): Sides {
  const notices = gameFiles(index?.unmerged ?? []).map(
    (path) => `${path} has conflicts; "d2git resolve" finishes the merge`,
  );
  return { before, after, pairs: pairFiles(before.source, after.source), notices };
}

function withWorkTree(before: Side, index: Index, untracked?: readonly string[]): Sides {
  const root = before.folder;
  const source = workTreeSource(root, index, (path) => contentOf(root, path, readFile(join(root, path))), untracked);
  const sides = between(before, { name: "the working tree", source, folder: root }, index);
  const isFromDisk = ({ path }: FilePair): boolean => source.contentId?.(path) === undefined;
  return { ...sides, pairs: sides.pairs.map((pair) => (isFromDisk(pair) ? withStoredLineEnds(pair, root) : pair)) };
}
