import { Tally } from "../../util/tally.js";

/** The positions of the rows that `before` lacks, or has fewer of. */
export function newRowsOf(before: readonly string[], after: readonly string[]): number[] {
  // Comparing rows is far quicker than hashing them, and most are where they were, counted from one end or the other.
  let [beforeEnd, afterEnd] = [before.length, after.length];
  while (beforeEnd > 0 && afterEnd > 0 && before[beforeEnd - 1] === after[afterEnd - 1]) {
    beforeEnd--;
    afterEnd--;
  }
  const spare = new Tally(before.slice(0, beforeEnd).filter((row, index) => index >= afterEnd || row !== after[index]));
  const isInPlace = (index: number): boolean => index < beforeEnd && before[index] === after[index];
  return [...after.slice(0, afterEnd).keys()].filter((index) => !isInPlace(index) && !spare.take(after[index]));
}
