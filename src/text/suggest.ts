import { distance } from "fastest-levenshtein";

/** How far a slip may be from what was meant. */
const mostEditsOf = (typed: string): number => Math.max(2, Math.floor(typed.length / 3));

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

function isSwapOf(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return at >= 0 && a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
}

/** Nearly every code is one letter away from some other. */
const LONGEST_CODE = 4;
/** Names that differ only in these are siblings, such as a monster's next kind or a class for another difficulty. */
const withoutNumbering = (name: string): string => name.replace(/\d+| ?\([nh]\)/g, "");
const withoutGaps = (name: string): string => name.replace(/[-_ ]/g, "");

function slipsBetween(typed: string, other: string): number {
  if (withoutGaps(typed) === withoutGaps(other)) return 0;
  if (withoutNumbering(typed) === withoutNumbering(other)) return Infinity;
  if (isSwapOf(typed, other)) return 1;
  return other.length > LONGEST_CODE ? distance(typed, other) : Infinity;
}

/** As `nearest`, but among thousands of names, where something is always near: one slip away, or two in a long name, and no other is as near. */
export function likeliest(typed: string, candidates: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase();
  let most = wanted.length < 16 ? 1 : 2;
  let best = new Map<string, string>();
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > 2) continue;
    const other = candidate.toLowerCase();
    // A slip rarely changes both ends of a name, and this test is far cheaper than measuring the distance.
    const slips = other[0] === wanted[0] || other.at(-1) === wanted.at(-1) ? slipsBetween(wanted, other) : Infinity;
    if (slips < most) [most, best] = [slips, new Map()];
    if (slips === most && !best.has(other)) best.set(other, candidate);
  }
  return best.size === 1 ? [...best.values()][0] : undefined;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const LONGEST_NAME = 64;

/** Every text from which one slip of the finger makes `typed`. */
export function slipsOf(typed: string, withCapitals = false): string[] {
  if (typed.length > LONGEST_NAME) return [];
  const letters = [...`${LETTERS}${withCapitals ? LETTERS.toUpperCase() : ""} -_%/'`];
  return Array.from({ length: typed.length + 1 }, (_, at) => {
    const [head, tail] = [typed.slice(0, at), typed.slice(at + 1)];
    const swapped = head + tail.slice(0, 1) + typed.charAt(at) + tail.slice(1);
    return [
      head + tail,
      swapped,
      ...letters.flatMap((letter) => [head + letter + tail, head + letter + typed.slice(at)]),
    ];
  }).flat();
}
