// Questions whose answer changes the order of new rows: who gets the numbers that both sides' rows want.
import { NONE } from "../align/matching.js";
import { countOf, listSome } from "../text/terminal.js";
import type { MergeContext } from "./context.js";
import type { Decide, Outcome } from "./dispute.js";
import { gameNumbers } from "./game-numbers.js";
import { idOf, isAddedOnlyBy, type Item } from "./items.js";
import type { UniqueValues } from "./unique-values.js";
import type { ScarceNumbers } from "./upgrade-rules.js";
import { eachSide, eachVersion, otherSide, SIDES, type Side } from "./versions.js";

/** For each place of the result, its row, if any, and whose that is. */
export interface Seating {
  lines: (string | undefined)[];
  origins: Item[];
}

/** Moves the row at each of `from` to the same of `to`. */
export function reseat({ lines, origins }: Seating, from: readonly number[], to: readonly number[]): void {
  const rows = from.map((at) => ({ line: lines[at], origin: origins[at]! }));
  to.forEach((at, nth) => ({ line: lines[at], origin: origins[at] } = rows[nth]!));
}

/**
 * Where ids are positions, and both sides' new rows have the same ones. In an upgrade they are the game's.
 * `winners` has who got the name, for each of our rows that shared one. That side gets the ids too.
 */
export function settleCountedIds(
  context: MergeContext,
  seating: Seating,
  winners: ReadonlyMap<Item, Side>,
  decide: Decide,
): void {
  const [name] = context.countedIds;
  if (!name || context.upgrade) return;
  const { lines, origins } = seating;
  const idAt = (side: Side, at: number): string => context.cell(side, origins[at]![side], context.columnIn(side, name));
  const runs: number[][] = [[]];
  origins.forEach((item, at) => {
    if (!lines[at]) return;
    if (SIDES.some((side) => isAddedOnlyBy(item, side))) runs.at(-1)!.push(at);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  });
  for (const run of runs) {
    const own = eachSide((side) => run.filter((at) => isAddedOnlyBy(origins[at]!, side)));
    const ourIds = new Set(own.ours.map((at) => idAt("ours", at)));
    const shared = own.theirs.map((at) => idAt("theirs", at)).filter((id) => id !== "" && ourIds.has(id));
    if (shared.length === 0) continue;
    const labels = eachSide((side) => listSome(own[side].map((at) => context.label(origins[at]!))));
    const rivals = { base: NONE, ...eachSide((side) => origins[own[side][0]!]![side]) };
    const column = context.grids.ours.columns[context.columnIn("ours", name)]!;
    const ids = listSome(shared);
    const choice =
      own.ours.map((at) => winners.get(origins[at]!)).find(Boolean) ??
      (decide({
        id: `ids ${idOf(rivals)}`,
        kind: "clash",
        row: context.labelAt("theirs", rivals.theirs),
        column,
        columns: [column],
        at: rivals,
        reason: `each side gave ${ids} to another row, and only one can have it`,
        values: { base: undefined, ...eachSide((side) => `${labels[side]} has ${ids}`) },
        ways: eachSide((side) => ({
          label: `Keep both, and give it to ${side}`,
          does: `First comes ${labels[side]}, then ${labels[otherSide(side)]} with the next free ${column}. References follow.`,
        })),
      }) as Side);
    reseat(seating, [...own[choice], ...own[otherSide(choice)]], run);
  }
}

/** A row below those that the old patch had. */
interface Candidate {
  at: number;
  label: string;
  /** The numbers that it has in the mod and, if it is new there, in the game; NONE where it has none. */
  ours: number;
  theirs: number;
  /** Its place among the rows that saves hold, or NONE. */
  rank: number;
}

/** Places the mod's own rows and the game's new ones so that least breaks, and asks if something must. */
export function settleScarceNumbers(context: MergeContext, keys: UniqueValues, seating: Seating, decide: Decide): void {
  const scarce = context.upgrade?.scarce;
  if (!scarce) return;
  const { lines, origins } = seating;
  const numbers = { ...eachVersion((version) => gameNumbers(context.grids[version].rows)), result: gameNumbers(lines) };
  const start = numbers.base.filter((number) => number !== NONE).length;
  const isNew = (item: Item): boolean => item.base === NONE && item.theirs !== NONE;
  // A row of the old patch that the new one moved down stays where it is.
  const isMovable = (item: Item): boolean => isNew(item) || (numbers.theirs[item.theirs] ?? NONE) < start;
  const rows = origins.flatMap((item, at): Candidate | [] => {
    if (numbers.result[at]! < start || !isMovable(item)) return [];
    const name = keys.at("ours", item.ours) ?? keys.at("theirs", item.theirs)!;
    const [ours, theirs] = [numbers.ours[item.ours] ?? NONE, isNew(item) ? numbers.theirs[item.theirs]! : NONE];
    return { at, label: context.label(item), ours, theirs, rank: scarce.saved.indexOf(name.toLowerCase()) };
  });
  if (!SIDES.every((side) => rows.some((row) => row[side] !== NONE))) return;

  const seats = rows.map(({ at }) => numbers.result[at]!);
  const plans = eachSide((side) => placing(rows, seats, side, scarce.highest));
  const costs = eachSide((side) => costsOf(plans[side], seats, scarce));
  const isFull = plans.theirs.some(({ rank }, nth) => rank !== NONE && seats[nth]! > scarce.highest);
  const hasChoice = costs.theirs.length > 0 && costs.ours.join() !== costs.theirs.join();
  const winner = hasChoice && (isFull || !scarce.asksOnlyIfFull) ? askWhoKeeps(scarce, costs, decide) : "theirs";
  reseat(
    seating,
    plans[winner].map(({ at }) => at),
    rows.map(({ at }) => at),
  );
}

/** The rows in the order of the seats. A row of the mod that no save holds has no claim to its number. */
function placing(rows: readonly Candidate[], seats: readonly number[], winner: Side, highest: number): Candidate[] {
  const seated = new Array<Candidate | undefined>(rows.length).fill(undefined);
  const standing = new Set(rows);
  const sit = (row: Candidate, nth: number): void => {
    if (nth !== NONE && !seated[nth] && standing.delete(row)) seated[nth] = row;
  };
  for (const side of [winner, otherSide(winner)]) {
    for (const row of rows) if (side === "theirs" || row.rank !== NONE) sit(row, seats.indexOf(row[side]));
  }
  const last = seats.at(-1)!;
  const saved = last > highest ? [...standing].filter(({ rank }) => rank !== NONE).sort((a, b) => a.rank - b.rank) : [];
  for (const row of [...saved, ...standing]) sit(row, seated.indexOf(undefined));
  return seated as Candidate[];
}

function costsOf(plan: readonly Candidate[], seats: readonly number[], { noun, highest }: ScarceNumbers): string[] {
  const cost = (harms: (row: Candidate, seat: number) => boolean, say: (rows: string) => string): string[] => {
    const labels = plan.filter((row, nth) => harms(row, seats[nth]!)).map(({ label }) => label);
    return labels.length > 0 ? [say(`${countOf(labels.length, noun)} (${listSome(labels)})`)] : [];
  };
  return [
    ...cost(
      ({ ours, rank }, seat) => rank !== NONE && ours !== NONE && ours !== seat,
      (rows) => `existing saves will misread ${rows}`,
    ),
    ...cost(
      ({ theirs }, seat) => theirs !== NONE && theirs !== seat,
      (rows) => `where the game's code goes by number, it will not find ${rows} of the patch`,
    ),
    ...cost(
      ({ rank }, seat) => rank !== NONE && seat > highest,
      (rows) => `no save can hold ${rows}, past number ${highest}`,
    ),
  ];
}

function askWhoKeeps({ noun }: ScarceNumbers, costs: Record<Side, string[]>, decide: Decide): Side {
  const outcomeOf = (side: Side): Outcome => ({
    label: `Let ${side} keep the numbers`,
    does: `All ${noun}s stay, ${costs[side].length > 0 ? `but ${costs[side].join("; and ")}` : "and nothing breaks"}.`,
  });
  return decide({
    id: "numbers",
    kind: "clash",
    row: `The numbers of new ${noun}s`,
    reason: `ours and theirs gave the same numbers to different ${noun}s`,
    values: { base: undefined, ...eachSide((side) => (side === "ours" ? "the mod's numbers" : "the game's numbers")) },
    ways: eachSide(outcomeOf),
  }) as Side;
}
