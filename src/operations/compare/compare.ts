import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Comparison } from "../../diff/comparison.js";
import { differ, diffFile, withOrigin } from "../../diff/file-diff.js";
import { fileNameOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import { ModTree } from "../../mod/tree.js";
import { realPath } from "../../platform/disk.js";
import { findConfig } from "../open/config.js";
import { openMod } from "../open/open-mod.js";
import type { Progress, WithNotices } from "../outcome.js";
import { againstGame } from "./against-game.js";
import { pathMatcher } from "./pathspec.js";
import { openSide, openSides, uncommittedSides, type Side, type Sides } from "./sides.js";

export interface CompareOptions {
  /** Up to two revisions, one range, two folders or two files. They mean what they do to `git diff`. */
  names?: readonly string[];
  staged?: boolean;
  /** Only these paths, as after git's "--". */
  paths?: readonly string[];
  /** What the mod changes in the game. One name is then the mod's version; of two, the first is the game. */
  againstGame?: boolean;
  /** The folder of the game's files, in place of d2git.toml's. */
  fallback?: string | undefined;
  onProgress?: Progress;
}

export interface Compared extends Comparison, WithNotices {
  sides: { before: Side; after: Side };
  /** Whether a path is among those asked for. */
  isWanted(path: string): boolean;
}

type Narrowed = Sides & Partial<Pick<Compared, "isWanted">>;

export function compare(folder: string, options: CompareOptions = {}): Compared {
  const { names = [], staged = false, paths = [], onProgress } = options;
  const fallback = options.fallback && resolve(folder, options.fallback);
  const sides = options.againstGame
    ? againstGame(
        { ...openSide(folder, names.at(-1), staged), fallback },
        names.length > 1 ? openSide(folder, names[0], false) : undefined,
      )
    : openSides(folder, names, staged);
  const [before, after] = [sides.before, sides.after].map((side) => ({ ...side, fallback })) as [Side, Side];
  return compareSides(narrowed({ ...sides, before, after }, folder, paths), onProgress);
}

/** A path starts where the command is run. For two folders, it may also start inside them. */
function narrowed(sides: Sides, folder: string, paths: readonly string[]): Narrowed {
  if (paths.length === 0) return sides;
  const { before, after, pairs, notices } = sides;
  const fromTop = (typed: string): string => {
    const ways = [after, before].map((side) => relative(realPath(side.folder), resolve(realPath(folder), typed)));
    const inside = ways.find((way) => !way.startsWith("..") && !isAbsolute(way));
    return (inside ?? typed).replaceAll(sep, "/");
  };
  const isWanted = pathMatcher(paths, fromTop);
  const isKnown = (spec: string): boolean =>
    [after, before].some(({ source }) => source.paths.some(pathMatcher([spec], fromTop)));
  return {
    ...sides,
    isWanted,
    pairs: pairs.filter(({ path, oldPath }) => isWanted(path) || isWanted(oldPath)),
    notices: [...notices, ...paths.filter((spec) => !isKnown(spec)).map((spec) => `neither version has "${spec}"`)],
  };
}

/** All that is edited since the last commit, staged or not, with the new files that git does not ignore. */
export const compareUncommitted = (folder: string): Compared => compareSides(uncommittedSides(folder));

function compareSides(
  { before, after, pairs, notices, isWanted = () => true }: Narrowed,
  onProgress?: Progress,
): Compared {
  const { keys } = findConfig(after.folder);
  // Between folders or files, another spelling of the path is no change that anyone made.
  const tellsRenames = before.source.contentId !== undefined || after.source.contentId !== undefined;
  const files = pairs.flatMap((pair) => {
    onProgress?.(`Comparing ${pair.path}`);
    const [oldName, newName] = [pair.oldPath, pair.path].map((path) => fileNameOf(path).toLowerCase());
    const isRenamed = tellsRenames ? pair.oldPath !== pair.path : oldName !== newName && after.source.paths.length > 0;
    if (!differ(pair) && !isRenamed) return [];
    const diff = diffFile(pair, keys);
    return [isRenamed ? withOrigin(diff, "rename") : diff];
  });
  return { before: before.name, after: after.name, files, sides: { before, after }, notices, isWanted };
}

/** Both sides as the game would load them. Only names and tooltips need the fallback, which a CI machine may lack. */
export function treesOf({ sides }: Pick<Compared, "sides">): Record<"before" | "after", ModTree> & WithNotices {
  const after = openMod(sides.after.folder, { source: sides.after.source, fallback: sides.after.fallback });
  const { folder, source, fallback, game } = sides.before;
  if (game) {
    const over = (own: FileSource): ModTree => new ModTree(own, game, after.settings);
    return { before: over(source), after: over(after.source), notices: [] };
  }
  const before = folder === sides.after.folder ? after.at(source) : openMod(folder, { source, fallback });
  const missing = new Set([before, after].flatMap(({ missingFallback }) => missingFallback ?? []));
  const notices = [...missing].map((path) => `going on without the fallback: there is no folder "${path}"`);
  return { before, after, notices };
}
