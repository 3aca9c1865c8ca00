// Finds, among the rows that no other pass could pair, those that moved.
import { groupBy } from "../../util/group-by.js";
import { NONE } from "../matching.js";
import { isSpare, type Progress } from "./progress.js";

/** The most pairs of rows to try when looking for one that was both moved and edited. */
const SEARCH_LIMIT = 250_000;
/** A row in another place needs this much evidence: more than one rare value can give by chance. */
const MOVED_EVIDENCE = 1.5;

/** In turn: twins, renamed rows, edited rows whose name repeats, and rows both renamed and edited. */
export function linkMoved(progress: Progress): void {
  const { rows, before, after, similarity } = progress;
  const eachGroup = (label: "signature" | "key", link: (olds: number[], news: number[]) => void): void => {
    const newGroups = groupBy(rows.added(), after[label]);
    for (const [name, olds] of groupBy(rows.removed(), before[label])) link(olds, newGroups.get(name) ?? []);
  };
  if (rows.removed().length === 0) return;

  eachGroup("signature", (olds, news) => {
    if (!before.content(olds[0]!) || isSpare(before, olds[0]!)) return;
    olds.slice(0, news.length).forEach((from, nth) => rows.link(from, news[nth]!));
  });
  rows.linkUnique(
    { indexes: rows.removed(), label: before.content },
    { indexes: rows.added(), label: after.content },
    (from, to) => similarity.evidence(from, to) >= MOVED_EVIDENCE,
  );
  eachGroup("key", (olds, news) => linkMutualBest(progress, olds, news));
  linkMutualBest(progress, rows.removed(), rows.added());
}

/** Links rows that are each other's best match. Deleting one and adding a look-alike reads the same, so these are guesses. */
function linkMutualBest({ rows, unsure, similarity }: Progress, olds: number[], news: number[]): void {
  if (news.length === 0 || olds.length * news.length > SEARCH_LIMIT) return;
  const bestOfNew = news.map(() => ({ score: 0, partner: NONE }));
  const bestOfOld = olds.map((from) => {
    const best = { score: 0, partner: NONE };
    news.forEach((to, nth) => {
      const score = similarity.score(from, to);
      keepBest(best, score, nth);
      keepBest(bestOfNew[nth]!, score, from);
    });
    return best;
  });
  olds.forEach((from, nth) => {
    const { partner } = bestOfOld[nth]!;
    if (bestOfNew[partner]?.partner !== from) return;
    const to = news[partner]!;
    if (similarity.kinship(from, to) !== "same" || similarity.evidence(from, to) < MOVED_EVIDENCE) return;
    rows.link(from, to);
    unsure.add(from);
  });
}

/** A tie leaves no partner. */
function keepBest(best: { score: number; partner: number }, score: number, partner: number): void {
  if (score < best.score) return;
  best.partner = score > best.score ? partner : NONE;
  best.score = score;
}
