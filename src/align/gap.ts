import type { Similarity } from "./similarity.js";

/** Two rows that stand in the same place. */
export interface Pair {
  from: number;
  to: number;
  /** Another row nearby fits as well, or the search was cut short. */
  isContested: boolean;
}

/** How far a row may have slid, beyond the difference in length, and still be found. */
const SLACK = 12;
/** Comparisons for one gap: a fixed allowance, and so many per row, which keeps the work linear. */
const ALLOWANCE = 100_000;
const ALLOWANCE_PER_ROW = 60;

const enum Step {
  SkipOld,
  SkipNew,
  Pair,
}

/** Scores of one old row against the new rows from `first` on. */
interface Band {
  first: number;
  scores: Float32Array;
}

/** Lines up the unpaired rows between two fixed ones, in order, for the highest total score. */
export function alignGap(olds: readonly number[], news: readonly number[], similarity: Similarity): Pair[] {
  const lengthDifference = Math.abs(olds.length - news.length);
  const slope = news.length / olds.length;
  const affordable = (ALLOWANCE + ALLOWANCE_PER_ROW * (olds.length + news.length)) / olds.length / 2;
  const reach = Math.ceil(Math.max(slope + 1, Math.min(lengthDifference + SLACK, affordable)));
  const isCutShort = reach < Math.min(lengthDifference, news.length);

  const bands = olds.map((from, i): Band => {
    const first = Math.max(0, Math.floor(i * slope) - reach);
    const scores = new Float32Array(Math.min(news.length, Math.ceil(i * slope) + reach + 1) - first);
    for (let at = 0; at < scores.length; at++) scores[at] = similarity.score(from, news[first + at]!);
    return { first, scores };
  });
  const path = bestPath(bands, news.length);
  const contested = findContested(bands, path, news.length);
  return path.map(([i, j]) => ({ from: olds[i]!, to: news[j]!, isContested: isCutShort || contested.has(i) }));
}

function bestPath(bands: readonly Band[], newCount: number): [number, number][] {
  // best[j] is the highest total for the old rows so far and the first j new rows.
  const best = new Float64Array(newCount + 1);
  let known = 0;
  const steps = bands.map(({ first, scores }) => {
    best.fill(best[known]!, known + 1, first + scores.length + 1);
    known = first + scores.length;
    const taken = new Uint8Array(scores.length);
    let diagonal = best[first]!;
    for (let at = 0, j = first + 1; at < scores.length; at++, j++) {
      const paired = diagonal + scores[at]!;
      diagonal = best[j]!;
      const skipping = Math.max(diagonal, best[j - 1]!);
      // On a tie the earlier rows pair up.
      taken[at] = paired > skipping + 1e-6 ? Step.Pair : skipping === diagonal ? Step.SkipOld : Step.SkipNew;
      best[j] = taken[at] === Step.Pair ? paired : skipping;
    }
    return taken;
  });

  const path: [number, number][] = [];
  for (let i = bands.length - 1, j = newCount - 1; i >= 0 && j >= 0;) {
    const at = j - bands[i]!.first;
    const step = at < 0 ? Step.SkipOld : (steps[i]![at] ?? Step.SkipNew);
    if (step === Step.Pair) path.push([i, j]);
    if (step !== Step.SkipNew) i--;
    if (step !== Step.SkipOld) j--;
  }
  return path.reverse();
}

/** The old rows whose pair is in doubt: two rows suit each other better than their partners, or a spare row as well. */
function findContested(bands: readonly Band[], path: readonly [number, number][], newCount: number): Set<number> {
  const oldScores = new Float32Array(bands.length);
  const newScores = new Float32Array(newCount);
  const partnerOfNew = new Int32Array(newCount).fill(-1);
  for (const [i, j] of path) {
    oldScores[i] = newScores[j] = bands[i]!.scores[j - bands[i]!.first]!;
    partnerOfNew[j] = i;
  }
  const contested = new Set<number>();
  bands.forEach(({ first, scores }, i) => {
    for (let at = 0, j = first; at < scores.length; at++, j++) {
      const toBeat = Math.max(oldScores[i]!, newScores[j]!);
      const hasSpare = oldScores[i] === 0 || newScores[j] === 0;
      if (scores[at]! > toBeat || (hasSpare && scores[at] === toBeat)) contested.add(i).add(partnerOfNew[j]!);
    }
  });
  return contested;
}
