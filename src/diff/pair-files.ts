import { Matching, NONE } from "../align/matching.js";
import { kindsAmong } from "../formats/kind.js";
import { fileNameOf } from "../formats/paths.js";
import { asBuffer } from "../formats/table/encoding.js";
import type { FileSource } from "../mod/files/source.js";
import { differ, type FilePair } from "./file-diff.js";

/** The tables, string files and other JSON of the game among some paths, including tables that lie loose. */
export function gameFiles(paths: readonly string[]): string[] {
  return [...kindsAmong(paths)].flatMap(([path, kind]) => (kind === "save" ? [] : [path]));
}

/** The game files that differ between two sources in content or path, in the order of their paths. */
export function pairFiles(before: FileSource, after: FileSource): FilePair[] {
  const isUntouched = (path: string): boolean =>
    before.contentId?.(path) !== undefined && before.contentId(path) === after.contentId?.(path);
  const touchedIn = (source: FileSource): string[] => gameFiles(source.paths).filter((path) => !isUntouched(path));
  const [oldPaths, newPaths] = [touchedIn(before), touchedIn(after)];
  before.preload?.(oldPaths);
  after.preload?.(newPaths);

  const matching = matchByName(oldPaths, newPaths);
  const oldFiles = oldPaths.map((path) => before.read(path));
  const newFiles = newPaths.map((path) => after.read(path));
  matchByContent(matching, oldFiles, newFiles);
  const pairOf = (from: number, to: number): FilePair => ({
    oldPath: oldPaths[from] ?? newPaths[to]!,
    path: newPaths[to] ?? oldPaths[from]!,
    before: oldFiles[from],
    after: newFiles[to],
  });
  return [
    ...newPaths.map((_, to) => pairOf(matching.backward[to]!, to)),
    ...matching.removed().map((from) => pairOf(from, NONE)),
  ]
    .filter((pair) => differ(pair) || pair.oldPath !== pair.path)
    .sort((a, b) => (a.path.toLowerCase() < b.path.toLowerCase() ? -1 : 1));
}

/** From the surest to the loosest: two game patches may differ in letter case, and in the folders above `data`. */
const NAMES: ((path: string) => string)[] = [
  (path) => path,
  (path) => path.toLowerCase(),
  (path) => path.toLowerCase().replace(/^(.*\/)?(excel|lng)\//s, ""),
  (path) => fileNameOf(path).toLowerCase(),
];

function matchByName(oldPaths: readonly string[], newPaths: readonly string[]): Matching {
  const matching = new Matching(oldPaths.length, newPaths.length);
  for (const name of NAMES) {
    matching.linkUnique(
      { indexes: matching.removed(), label: (index) => name(oldPaths[index]!) },
      { indexes: matching.added(), label: (index) => name(newPaths[index]!) },
    );
  }
  return matching;
}

/** Like git, this gives up where very many files came and went. */
const MOST_COMPARISONS = 40_000;

/** As for git, a file was renamed if it kept more than half of its lines. */
function matchByContent(matching: Matching, oldFiles: readonly Uint8Array[], newFiles: readonly Uint8Array[]): void {
  const comparisons = matching.removed().length * matching.added().length;
  if (comparisons === 0 || comparisons > MOST_COMPARISONS) return;
  const linesOf = (bytes: Uint8Array): Set<string> =>
    new Set(asBuffer(bytes).toString("latin1").split(/\r?\n/).filter(Boolean));
  const added = matching.added().map((to) => ({ to, lines: linesOf(newFiles[to]!) }));
  for (const from of matching.removed()) {
    const oldLines = [...linesOf(oldFiles[from]!)];
    const heir = added.find(
      ({ to, lines }) =>
        matching.areFree(from, to) &&
        oldLines.filter((line) => lines.has(line)).length * 2 > Math.max(oldLines.length, lines.size),
    );
    if (heir) matching.link(from, heir.to);
  }
}
