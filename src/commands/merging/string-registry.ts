import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { folderOf, isStringsPath } from "../../game/paths.js";
import { blobsIn, incomingCommits } from "../../git/merge-state.js";
import { askGit, repositoryRoot } from "../../git/run.js";
import { readBlobs } from "../../git/sources.js";
import type { StringIdRegistry } from "../../merge/file-merge.js";
import { pickFreeIds } from "../../merge/string-ids.js";
import { decodeText } from "../../table/encoding.js";
import { isFolder, readFile, readFileIfPresent, writeFileAtomically } from "../support/disk.js";
import { folderSource } from "../support/folder-source.js";

/** Each id with the keys that have it. */
type KeysById = Map<number, Set<string>>;

export interface Surroundings {
  /** The file being merged, from the current folder, which in a repository is its root. */
  path: string;
  /** The commits of the side that keeps its ids, and of the side that gives way. */
  commits(root: string): { leading: string[]; incoming: string[] };
  root?: string | undefined;
  fallback?: string | undefined;
}

/** The commits round a merge that git has handed to the driver. */
export const driverCommits =
  (path: string, theirs: Uint8Array): Surroundings["commits"] =>
  (root) => ({ leading: ["HEAD"], incoming: incomingCommits(root, path, theirs) });

/** The ids in the string files beside one that is being merged. Nothing is read until a new string needs it. */
export function stringRegistry(surroundings: Surroundings): StringIdRegistry {
  let survey: Survey | undefined;
  return {
    isTaken(id, key) {
      const { leading, incoming } = (survey ??= surveyIds(surroundings));
      // A clash that the incoming side has by itself is not the merge's doing.
      return [...(leading.get(id) ?? [])].some((other) => other !== key && !incoming.get(id)?.has(other));
    },
    reserve(keys, inThisFile) {
      const { leading, incoming, root } = (survey ??= surveyIds(surroundings));
      const used = new Set([
        ...inThisFile,
        ...leading.keys(),
        ...incoming.keys(),
        ...idsOfFallback(surroundings.fallback),
      ]);
      return root ? reserveInLedger(root, surroundings.path, keys, used) : pickFreeIds(keys.length, used);
    },
  };
}

interface Survey {
  root: string | undefined;
  leading: KeysById;
  incoming: KeysById;
}

function surveyIds({ path, commits, root = repositoryRoot() }: Surroundings): Survey {
  const isSibling = (other: string): boolean => /\.json$/i.test(other) && resolve(other) !== resolve(path);
  if (!root) {
    const names =
      isStringsPath(path.replaceAll("\\", "/")) && isFolder(dirname(path)) ? readdirSync(dirname(path)) : [];
    const siblings = names.map((name) => join(dirname(path), name)).filter(isSibling);
    return { root, leading: keysById(siblings.map(readFile)), incoming: new Map() };
  }
  const read = (list: string[]): KeysById => {
    const blobs = list.flatMap((commit) => [...blobsIn(root, commit, folderOf(path))]);
    return keysById(readBlobs([...new Set(blobs.filter(([other]) => isSibling(other)).map(([, id]) => id))], root));
  };
  const { leading, incoming } = commits(root);
  return { root, leading: read(leading), incoming: read(incoming) };
}

/** By pattern, so that a file with a syntax error or markers still has its ids respected. */
function keysById(files: readonly Uint8Array[]): KeysById {
  const found: KeysById = new Map();
  for (const file of files) {
    for (const [, id, key = ""] of decodeText(file).text.matchAll(
      /"id"\s*:\s*(\d+)(?:\s*,\s*"Key"\s*:\s*"([^"]*)")?/g,
    )) {
      found.set(Number(id), (found.get(Number(id)) ?? new Set<string>()).add(key));
    }
  }
  return found;
}

function idsOfFallback(folder: string | undefined): Iterable<number> {
  if (!folder || !isFolder(folder)) return [];
  const { paths, read } = folderSource(folder);
  return keysById(paths.filter(isStringsPath).map(read)).keys();
}

interface Ledger {
  head: string;
  /** File, key and the id that it got. */
  picks: [string, string, number][];
}

/**
 * Git starts the driver afresh for each file, so the ids picked since HEAD last moved are kept in a file.
 * A merge that is run again gets the same ones.
 */
function reserveInLedger(root: string, path: string, keys: readonly string[], used: Set<number>): number[] {
  const file = resolve(root, askGit(["rev-parse", "--git-path", "d2git-string-ids.json"], { cwd: root })!);
  const head = askGit(["rev-parse", "--verify", "--quiet", "HEAD"], { cwd: root }) ?? "";
  const picks = readPicks(file, head);
  const earlier = new Map(
    picks.filter(([other, , id]) => other === path && !used.has(id)).map(([, key, id]) => [key, id]),
  );
  const kept = keys.map((key) => {
    const id = earlier.get(key);
    earlier.delete(key);
    return id;
  });
  const missing = kept.filter((id) => id === undefined).length;
  const fresh = pickFreeIds(missing, new Set([...used, ...picks.map(([, , id]) => id)])).reverse();
  const ids = kept.map((id, nth) => {
    if (id === undefined) picks.push([path, keys[nth]!, fresh.at(-1)!]);
    return id ?? fresh.pop()!;
  });
  writeFileAtomically(file, JSON.stringify({ head, picks } satisfies Ledger));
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
