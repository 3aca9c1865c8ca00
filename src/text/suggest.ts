import { distance } from "fastest-levenshtein";

/** How far a slip may be from what was meant. */
export const mostEditsOf = (typed: string): number => Math.max(2, Math.floor(typed.length / 3));

/** The candidate that `typed` is most likely a slip for, if any is close enough. */
export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let limit = mostEditsOf(wanted) + 1;
  for (const candidate of candidates) {
    if (!candidate || Math.abs(candidate.length - wanted.length) >= limit) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < limit && edits < Math.max(candidate.length, wanted.length)) [best, limit] = [candidate, edits];
  }
  return best;
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const suggestion = nearest(typed, candidates);
  return suggestion === undefined ? "" : ` Did you mean "${suggestion}"?`;
}
