import { NONE } from "../align/matching.js";
import { countOf } from "../text/terminal.js";
import { groupBy } from "../util/group-by.js";
import { isPaired } from "./changes.js";
import type { FileDiff } from "./file-diff.js";

/** Every change between two states of a mod. `before` and `after` are their names, such as "v1.2". */
export interface Comparison {
  before: string;
  after: string;
  files: FileDiff[];
}

export const COUNTED = ["changed", "added", "removed", "moved"] as const;
export type Counts = Record<(typeof COUNTED)[number], number>;

/** A row that was only renumbered or re-quoted does not count as changed. */
export function countRows(files: readonly FileDiff[]): Counts {
  const counts: Counts = { changed: 0, added: 0, removed: 0, moved: 0 };
  for (const { changes, rows } of files) {
    if (!changes) continue;
    const matching = changes.alignment.rows;
    counts.changed += rows.filter(isPaired).length;
    counts.added += matching.added().length;
    counts.removed += matching.removed().length;
    counts.moved += matching.forward.filter((to) => to !== NONE).length - matching.unmoved().length;
  }
  return counts;
}

/** "3 rows changed and 1 added, in 2 files." */
export function summarize(files: readonly FileDiff[]): string {
  if (files.length === 0) return "No table or string file changed.";
  const counts = countRows(files);
  const parts = COUNTED.filter((kind) => counts[kind] > 0).map(
    (kind, nth) => `${nth === 0 ? countOf(counts[kind], "row") : counts[kind]} ${kind}`,
  );
  const last = parts.pop();
  if (!last) return `${countOf(files.length, "file")} changed.`;
  return `${[parts.join(", "), last].filter(Boolean).join(" and ")}, in ${countOf(files.length, "file")}.`;
}

/** The paths below `excel`, `lng` or `data`, such as "base/skills.txt", where that tells them apart. */
export function shortNames(files: readonly { path: string }[]): string[] {
  const names = files.map(({ path }) => path.replace(/^(.*\/)?(excel|lng|data)\//is, ""));
  const bearers = groupBy(names, (name) => name);
  return names.map((name, nth) => (bearers.get(name)!.length > 1 ? files[nth]!.path : name));
}
