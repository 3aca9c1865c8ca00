import { diffArrays } from "diff";
import { align } from "../align/align.js";
import { identityOf } from "../align/identity.js";
import { NONE } from "../align/matching.js";
import { formatOf, readSheet } from "../formats/kind.js";
import { isBlankRow, unquote } from "../formats/table/cells.js";
import { decodeText } from "../formats/table/encoding.js";
import type { Grid } from "../formats/table/table.js";
import { parseVersions } from "../formats/table/versions.js";
import type { MergeOptions } from "./file-merge.js";

type Which = "all" | "but deletions";

/** How many edits lead from one version to another: a cell, row or column each. Form and running numbers are none. */
export function countEdits(
  before: Uint8Array,
  after: Uint8Array,
  path: string,
  keys: MergeOptions["keys"],
  which: Which = "all",
): number {
  const format = formatOf(path, [before, after]);
  if (format === "json") return countChangedPassages(before, after);
  const [from, to] =
    format === "table" ? parseVersions([before, after], path) : [before, after].map((bytes) => readSheet(path, bytes));
  return countInGrids(from!, to!, path, keys, which);
}

function countInGrids(before: Grid, after: Grid, path: string, keys: MergeOptions["keys"], which: Which): number {
  const identity = identityOf(path, [before, after], keys);
  const { rows, columns } = align(before, after, identity);
  const shared = [...columns.forward.keys()].filter(
    (at) => columns.forward[at] !== NONE && !identity.runningNumbers.includes(before.columns[at]!.toLowerCase()),
  );
  const renamed = shared.filter(
    (at) => before.columns[at]!.toLowerCase() !== after.columns[columns.forward[at]!]!.toLowerCase(),
  );
  const added = rows.added().filter((row) => !isBlankRow(after.rows[row]!));
  const removed = rows.removed().filter((row) => which === "all" && !isBlankRow(before.rows[row]!));
  const moved = before.rows.length - rows.removed().length - rows.unmoved().length;
  let count =
    columns.added().length + columns.removed().length + renamed.length + added.length + removed.length + moved;
  rows.forward.forEach((to, from) => {
    if (to === NONE || before.rows[from] === after.rows[to]) return;
    const [was, is] = [before.rows[from]!.split("\t"), after.rows[to]!.split("\t")];
    count += shared.filter((at) => unquote(was[at] ?? "") !== unquote(is[columns.forward[at]!] ?? "")).length;
  });
  return count;
}

function countChangedPassages(before: Uint8Array, after: Uint8Array): number {
  const linesOf = (bytes: Uint8Array): string[] =>
    decodeText(bytes)
      .text.split("\n")
      .map((line) => line.trim().replace(/,$/, ""))
      .filter(Boolean);
  const isChanged = diffArrays(linesOf(before), linesOf(after)).map(({ added, removed }) => added || removed);
  return isChanged.filter((changed, nth) => changed && !isChanged[nth - 1]).length;
}
