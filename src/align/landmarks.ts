import type { Labelled, Matching } from "./matching.js";
import type { Similarity } from "./similarity.js";

/** Below this many unpaired rows, comparing them one with another is quick enough. */
const MANY_ROWS = 24;
/** A column was edited in bulk when this share of the unpaired rows has a value that the other version lacks. */
const BULK_SHARE = 0.3;
const RUN_LENGTH = 12;

/**
 * Finds fixed points where many rows are still unpaired: after an edit to a whole column, or where rows
 * repeat so much that only a run of them is unique.
 */
export function linkLandmarks(rows: Matching, similarity: Similarity): void {
  const [olds, news] = [rows.removed(), rows.added()];
  if (Math.min(olds.length, news.length) < MANY_ROWS) return;
  const edited = bulkEditedColumns(olds, news, similarity);
  const ids = new Map<string, number>();
  const steadyIds = (
    indexes: number[],
    key: (row: number) => string,
    tokens: (row: number) => number[],
  ): Map<number, number> =>
    new Map(
      indexes.map((row) => {
        const steady = `${key(row)}\n${tokens(row).filter((token) => !edited.has(similarity.columnOfToken[token]!))}`;
        if (!ids.has(steady)) ids.set(steady, ids.size);
        return [row, ids.get(steady)!];
      }),
    );
  const oldIds = steadyIds(olds, similarity.before.key, similarity.tokensBefore);
  const newIds = steadyIds(news, similarity.after.key, similarity.tokensAfter);
  const isSame = (from: number, to: number): boolean => similarity.kinship(from, to) === "same";
  rows.linkUnique(runsOf(oldIds, 1), runsOf(newIds, 1), isSame);
  rows.linkUnique(runsOf(oldIds, RUN_LENGTH), runsOf(newIds, RUN_LENGTH), isSame);
}

/** Labels each row by the run of unpaired rows round it. */
function runsOf(ids: ReadonlyMap<number, number>, length: number): Labelled {
  return {
    indexes: [...ids.keys()],
    label(row) {
      const run = Array.from({ length }, (_, offset) => ids.get(row + offset - (length >> 1)));
      return run.includes(undefined) ? "" : run.join();
    },
  };
}

function bulkEditedColumns(olds: number[], news: number[], similarity: Similarity): Set<number> {
  const surplus = new Map<number, number>();
  const count = (tokens: number[], step: number): void => {
    for (const token of tokens) surplus.set(token, (surplus.get(token) ?? 0) + step);
  };
  for (const row of olds) count(similarity.tokensBefore(row), 1);
  for (const row of news) count(similarity.tokensAfter(row), -1);

  const lost: number[] = [];
  const gained: number[] = [];
  for (const [token, difference] of surplus) {
    const tally = difference > 0 ? lost : gained;
    const column = similarity.columnOfToken[token]!;
    tally[column] = (tally[column] ?? 0) + Math.abs(difference);
  }
  // Rows that were merely added or removed explain some of the difference.
  const threshold = Math.min(olds.length, news.length) * BULK_SHARE;
  const isBulk = (column: number): boolean =>
    (lost[column] ?? 0) > threshold + Math.max(0, olds.length - news.length) ||
    (gained[column] ?? 0) > threshold + Math.max(0, news.length - olds.length);
  return new Set([...new Set(similarity.columnOfToken)].filter(isBulk));
}
