import type { Comparison } from "../../diff/comparison.js";
import { differ, diffFile, withOrigin } from "../../diff/file-diff.js";
import { fileNameOf } from "../../formats/paths.js";
import type { ModTree } from "../../mod/tree.js";
import { findConfig } from "../open/config.js";
import { openMod } from "../open/open-mod.js";
import type { Progress, WithNotices } from "../outcome.js";
import { openSides, uncommittedSides, type Side, type Sides } from "./sides.js";

export interface CompareOptions {
  /** Up to two revisions, one range, two folders or two files. They mean what they do to `git diff`. */
  names?: readonly string[];
  staged?: boolean;
  onProgress?: Progress;
}

export interface Compared extends Comparison, WithNotices {
  sides: { before: Side; after: Side };
}

export function compare(folder: string, { names = [], staged = false, onProgress }: CompareOptions = {}): Compared {
  return compareSides(openSides(folder, names, staged), onProgress);
}

/** All that is edited since the last commit, staged or not, with the new files that git does not ignore. */
export const compareUncommitted = (folder: string): Compared => compareSides(uncommittedSides(folder));

function compareSides({ before, after, pairs, notices }: Sides, onProgress?: Progress): Compared {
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
  return { before: before.name, after: after.name, files, sides: { before, after }, notices };
}

/** Both sides as the game would load them. Only names and tooltips need the fallback, which a CI machine may lack. */
export function treesOf({ sides }: Pick<Compared, "sides">): Record<"before" | "after", ModTree> & WithNotices {
  const after = openMod(sides.after.folder, { source: sides.after.source });
  const { folder, source } = sides.before;
  const before = folder === sides.after.folder ? after.at(source) : openMod(folder, { source });
  const missing = new Set([before, after].flatMap(({ missingFallback }) => missingFallback ?? []));
  const notices = [...missing].map((path) => `going on without the fallback: there is no folder "${path}"`);
  return { before, after, notices };
}
