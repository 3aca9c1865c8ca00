import { dirname, join, resolve } from "node:path";
import { formatOf } from "../../formats/kind.js";
import { folderOf } from "../../formats/paths.js";
import { isStringsPath } from "../../formats/strings/kind.js";
import { decodeText } from "../../formats/table/encoding.js";
import { pickFreeIds, storedId } from "../../game/string-ids.js";
import type { StringIdRegistry } from "../../merge/file-merge.js";
import { isFolder, namesIn, readFile, readFileIfPresent, stampOf, writeFileAtomically } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { readBlobs } from "../../platform/git/blobs.js";
import { contentOf } from "../../platform/git/lfs.js";
import { blobsIn, gitPath } from "../../platform/git/merge-state.js";
import { repositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { remember } from "../../util/remember.js";

/** Each id with the keys that have it. */
type KeysById = Map<number, Set<string>>;

type IdsAndKeys = [id: number, key: string][];

/** A whole merge asks about the same files once for each string file that it merges. By blob id, and by path. */
const scannedBlobs = new Map<string, IdsAndKeys>();
const scannedFiles = new Map<string, { stamp: string; found: IdsAndKeys }>();

export interface Surroundings {
  /** The file being merged: from the repository's root, or outside one from the current folder. */
  path: string;
  /** The commits of the side that keeps its ids, and of the side that gives way. */
  commits(root: string): { leading: string[]; incoming: string[] };
  /** The commit being merged into, where HEAD has moved on from it. */
  into?: string | undefined;
  root?: string | undefined;
  fallback?: string | undefined;
}

/** The ids in the string files beside one that is being merged. Nothing is read until a new string needs it. */
export function stringRegistry(surroundings: Surroundings): StringIdRegistry {
  let survey: Survey | undefined;
  return {
    isTaken(id, key) {
      const { leading, incoming } = (survey ??= surveyIds(surroundings));
      // A clash that the incoming side has by itself is not the merge's doing.
      return [...(leading.get(storedId(id)) ?? [])].some(
        (other) => other !== key && !incoming.get(storedId(id))?.has(other),
      );
    },
    reserve(keys, inThisFile) {
      const { leading, incoming, root } = (survey ??= surveyIds(surroundings));
      const used = new Set([
        ...inThisFile,
        ...leading.keys(),
        ...incoming.keys(),
        // A stash may be popped beside strings that are not committed yet.
        ...(root ? idsBeside(join(root, surroundings.path)).keys() : []),
        ...idsOfFallback(surroundings.fallback),
      ]);
      return root ? reserveInLedger(root, surroundings, keys, used) : pickFreeIds(keys.length, used);
    },
  };
}

interface Survey {
  root: string | undefined;
  leading: KeysById;
  incoming: KeysById;
}

function surveyIds({ path, commits, root = repositoryRoot() }: Surroundings): Survey {
  if (!root) return { root, leading: idsBeside(path), incoming: new Map() };
  const read = (list: string[]): KeysById => {
    const blobs = list.flatMap((commit) => [...blobsIn(root, commit, folderOf(path))]);
    const paths = new Map(blobs.filter(([other]) => isSibling(other, path)).map(([other, { id }]) => [id, other]));
    const unread = [...paths.keys()].filter((id) => !scannedBlobs.has(id));
    readBlobs(unread, root).forEach((stored, nth) => {
      scannedBlobs.set(unread[nth]!, scan(contentOf(root, paths.get(unread[nth]!)!, stored)));
    });
    return keysById([...paths.keys()].map((id) => scannedBlobs.get(id)!));
  };
  const { leading, incoming } = commits(root);
  return { root, leading: read(leading), incoming: read(incoming) };
}

const isSibling = (other: string, path: string): boolean =>
  formatOf(other, []) === formatOf(path, []) && resolve(other) !== resolve(path);

/** The ids in the other string files of a folder on disk. */
function idsBeside(path: string): KeysById {
  const names = isStringsPath(path.replaceAll("\\", "/")) ? namesIn(dirname(path)) : [];
  const siblings = names.map((name) => join(dirname(path), name)).filter((other) => isSibling(other, path));
  return keysById(siblings.filter((other) => !isFolder(other)).map(scanFile));
}

/** By pattern, so that a file with a syntax error or markers still has its ids respected. */
function scan(file: Uint8Array): IdsAndKeys {
  const found = decodeText(file).text.matchAll(/"id"\s*:\s*(\d+)(?:\s*,\s*"Key"\s*:\s*"([^"]*)")?/g);
  return Array.from(found, ([, id, key = ""]) => [storedId(Number(id)), key]);
}

function scanFile(path: string): IdsAndKeys {
  const stamp = stampOf(path);
  if (scannedFiles.get(path)?.stamp !== stamp) scannedFiles.set(path, { stamp, found: scan(readFile(path)) });
  return scannedFiles.get(path)!.found;
}

function keysById(files: readonly IdsAndKeys[]): KeysById {
  const keys: KeysById = new Map();
  for (const file of files) for (const [id, key] of file) remember(keys, id, () => new Set<string>()).add(key);
  return keys;
}

function idsOfFallback(folder: string | undefined): Iterable<number> {
  if (!folder || !isFolder(folder)) return [];
  const paths = folderSource(folder).paths.filter(isStringsPath);
  return keysById(paths.map((path) => scanFile(join(folder, path)))).keys();
}

interface Ledger {
  head: string;
  /** File, key and the id that it got. */
  picks: [string, string, number][];
}

/**
 * Git starts the driver afresh for each file, so the ids picked in merges into one commit are kept in a file.
 * A merge that is run again gets the same ones.
 */
function reserveInLedger(
  root: string,
  { path, into }: Surroundings,
  keys: readonly string[],
  used: Set<number>,
): number[] {
  const file = gitPath(root, "d2git-string-ids.json");
  const head = resolveCommit(into ?? "HEAD", root) ?? "";
  const picks = readPicks(file, head);
  const earlier = new Map<string, number>();
  for (const [other, key, id] of picks) {
    if (other === path) earlier.set(key, id);
    else used.add(id);
  }
  const kept = keys.map((key) => {
    const id = earlier.get(key);
    if (id === undefined || used.has(id)) return undefined;
    used.add(id);
    return id;
  });
  const fresh = pickFreeIds(kept.filter((id) => id === undefined).length, used).reverse();
  const ids = kept.map((id) => id ?? fresh.pop()!);
  const added = ids.flatMap((id, nth): Ledger["picks"] => (kept[nth] === undefined ? [[path, keys[nth]!, id]] : []));
  if (added.length > 0)
    writeFileAtomically(file, JSON.stringify({ head, picks: [...picks, ...added] } satisfies Ledger));
  return ids;
}

function readPicks(file: string, head: string): Ledger["picks"] {
  try {
    const ledger = JSON.parse(String(readFileIfPresent(file))) as Ledger;
    return ledger.head === head ? ledger.picks : [];
  } catch {
    return [];
  }
}
