// Changed drop chances in words: by item for players, and by treasure class for the modder.
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { CLASS_TABLE, classesWithin, isClass } from "../drops/classes.js";
import { chanceText, difficultyName, percentText, type Drops, type TreasureClass } from "../drops/index.js";
import { allOf } from "../format.js";
import { DropChanges, type Dropper, type Odds } from "./drops.js";
import { placeIn, type Entry } from "./entry.js";
import { sentence, type ChangedLine } from "./lines.js";
import type { RowPair, Versions } from "./versions.js";

const PLACE = placeIn("Drops", "", "items");
const NAMES_IN_LINE = 3;
const EXAMPLES = 3;
/** Fewer items that change alike are told one by one, with their chances. */
const FEWEST_TOGETHER = 4;

interface Drop extends Odds {
  from: Dropper;
}

const someOf = (names: readonly string[]): string =>
  allOf(
    names.length > NAMES_IN_LINE + 1
      ? [...names.slice(0, NAMES_IN_LINE), `${names.length - NAMES_IN_LINE} more`]
      : names,
  );

function whoText(droppers: readonly Dropper[]): string {
  const difficulties = [...new Set(droppers.map(({ difficulty }) => difficultyName(difficulty)))];
  return `${someOf([...new Set(droppers.flatMap(({ names }) => names))])} in ${allOf(difficulties)}`;
}

function ratioText({ before, after }: Odds): string {
  if (before === 0 || after === 0) return before === 0 ? "new" : "no longer";
  const ratio = after / before;
  if (ratio >= 2) return `${Number(ratio.toPrecision(2))} times as often`;
  return `${Math.min(99, Math.round(Math.abs(ratio - 1) * 100))}% ${ratio > 1 ? "more" : "less"} often`;
}

function oddsLine(lead: string, odds: Odds, asRatio = odds.isTotal): ChangedLine {
  const [before, after] = [odds.before, odds.after].map((chance) => (chance > 0 ? chanceText(chance) : "never")) as [
    string,
    string,
  ];
  return asRatio || before === after ? sentence(lead + ratioText(odds)) : { lead, before, after, tail: "" };
}

const ratioOf = ({ before, after }: Odds): number => after / before;
const trendOf = ({ before, after }: Odds): string =>
  before === 0 ? "Now from" : after === 0 ? "No longer from" : after > before ? "More often from" : "Less often from";

/** One entry for each item, or for many that changed alike. */
export function dropEntries(versions: Versions, told: Set<GameRow>): Entry[] {
  if (!versions.isEdited(CLASS_TABLE, "monstats", "superuniques", "itemratio") || !versions.canCompare(CLASS_TABLE))
    return [];
  const changes = new DropChanges(versions);
  const edited = new Set(versions.pairsIn(CLASS_TABLE).flatMap(({ before, after }) => [before, after]));
  const drops = changes.all().flatMap((from) => {
    const rows = edited.size > 0 ? changes.rowsReachedBy(from).filter((row) => edited.has(row)) : [];
    const isMoved = from.before.treasure?.name !== from.after.treasure?.name;
    const odds = rows.length > 0 || isMoved || versions.isEdited("itemratio") ? changes.oddsOf(from) : [];
    if (odds.length > 0) for (const row of rows) told.add(row);
    return odds.map((each): Drop => ({ ...each, from }));
  });

  // Hundreds of weapons move with any change to how many items drop, so of those only the trend is told.
  const numbers = new Map([...new Set(drops.map(({ from }) => from))].map((from, nth) => [from, nth]));
  const patternOf = (own: Drop[]): string => {
    if (own[0]!.isTotal) return own[0]!.name;
    if (own[0]!.isEquipment)
      return `equipment ${own.every(({ before }) => before === 0)} ${own.every(({ after }) => after === 0)}`;
    return own.map((drop) => `${numbers.get(drop.from)} ${Math.round(Math.log(ratioOf(drop)) * 20)}`).join();
  };
  const byItem = groupBy(drops, ({ name }) => name).values();
  const groups = [...groupBy(byItem, patternOf).values()].flatMap((items) =>
    items.length < FEWEST_TOGETHER ? items.map((item) => [item]) : [items],
  );
  const weightOf = (items: Drop[][]): number =>
    items[0]!.reduce((most, drop) => Math.max(most, Math.min(9, Math.abs(Math.log(ratioOf(drop))))), 0);
  return groups
    .sort((a, b) => weightOf(b) - weightOf(a))
    .map((items) => ({
      place: PLACE,
      status: "changed",
      subjects: items.map((item) => ({ name: item[0]!.name })),
      lines: linesOf(items.flat(), items.length > 1),
    }));
}

/** For each way in which it changed: the bosses that drop it best, and the span over all the rest. */
function linesOf(drops: readonly Drop[], areSeveral: boolean): ChangedLine[] {
  return [...groupBy(drops, trendOf)].flatMap(([trend, own]) => {
    const best = own.toSorted(
      (a, b) =>
        Number(b.from.isBoss) - Number(a.from.isBoss) || Math.max(b.before, b.after) - Math.max(a.before, a.after),
    );
    const textOf = (drop: Drop): string => JSON.stringify([drop.from.difficulty, oddsLine("", drop)]);
    const alike = areSeveral ? [] : [...groupBy(best, textOf).values()];
    const shown = alike.slice(0, alike.length > EXAMPLES ? 1 : EXAMPLES);
    const lines = shown.map((same) => oddsLine(`${trend} ${whoText(same.map(({ from }) => from))}: `, same[0]!));
    const told = new Set(shown.flat());
    const rest = best.filter((drop) => !told.has(drop));
    if (rest.length === 0) return lines;
    const names = [...new Set(rest.flatMap(({ from }) => from.names))];
    const who =
      new Set(rest.map(({ from }) => from.difficulty)).size < 3 ? whoText(rest.map(({ from }) => from)) : someOf(names);
    return [...lines, sentence(`${lines.length > 0 ? "Likewise from" : trend} ${who}${spanText(rest)}`)];
  });
}

/** ", by 2% to 40%". */
function spanText(drops: readonly Drop[]): string {
  if (drops[0]!.before === 0 || drops[0]!.after === 0) return "";
  const sizes = Float64Array.from(drops, (drop) => Math.abs(ratioOf(drop) - 1)).sort();
  const ends = [sizes[0]!, sizes.at(-1)!].map(
    (size) => `${size < 1 ? Math.min(99, Math.round(size * 100)) : Number((size * 100).toPrecision(2))}%`,
  );
  return `, by ${[...new Set(ends)].join(" to ")}`;
}

export interface ClassChange {
  /** Its own entries, each with its chance in one pick. */
  shares: ChangedLine[];
  /** What those entries give at the bosses that reach it, from one kill. */
  bosses: ChangedLine[];
}

const BOSSES_SHOWN = 3;
const ITEMS_PER_BOSS = 3;

/** For a row of treasureclassex.txt. Undefined for a class that leads back to itself. */
export function classChange(changes: DropChanges, pair: RowPair): ClassChange | undefined {
  const classes = changes.classesOf(pair);
  if (!classes) return undefined;
  const [was, is] = [sharesOf(changes.before, classes[0]), sharesOf(changes.after, classes[1])];
  const absent = pair.before && pair.after ? "none" : "";
  const shares = [...new Set([...is.keys(), ...was.keys()])].flatMap((name): ChangedLine[] => {
    const [before, after] = [was.get(name) ?? (pair.before ? absent : ""), is.get(name) ?? (pair.after ? absent : "")];
    return before === after ? [] : [{ lead: `${name}: `, before, after, tail: "" }];
  });
  return { shares, bosses: pair.before && pair.after ? bossLines(changes, pair, classes) : [] };
}

function sharesOf(drops: Drops, treasure: TreasureClass | undefined): Map<string, string> {
  if (!treasure) return new Map();
  const byName = [...groupBy(drops.sharesOf(treasure), ({ name }) => name)];
  const shares = byName.map(([name, all]) => [name, all.reduce((sum, { share }) => sum + share, 0)] as const);
  if (treasure.picks < 0) return new Map(shares.map(([name, times]) => [name, countOf(times, "time")]));
  const nothing = shares.reduce((rest, [, share]) => rest - share, 1);
  return new Map([
    ["Picks", String(treasure.picks)],
    ...shares.map(([name, share]) => [name, percentText(share)] as const),
    ...(nothing > 1e-9 ? [["Nothing", percentText(nothing)] as const] : []),
  ]);
}

function bossLines(
  changes: DropChanges,
  pair: RowPair,
  classes: readonly (TreasureClass | undefined)[],
): ChangedLine[] {
  const reaching = changes.bosses().filter((boss) => changes.reaches(boss, pair));
  const own = new Set(
    (["before", "after"] as const).flatMap((side, nth) =>
      [...classesWithin(classes[nth]!)].flatMap(({ entries }) =>
        entries.flatMap(({ gives }) => (isClass(gives) ? [] : changes.nameOf(side, gives.named ?? gives.base))),
      ),
    ),
  );
  const gainOf = ({ before, after, isTotal }: Odds): number => (isTotal ? 0 : Math.abs(after - before));
  const felt = reaching
    .map((boss) => ({
      boss,
      odds: changes
        .oddsOf(boss)
        .filter(({ name, isTotal }) => own.has(name) || isTotal)
        .sort((a, b) => gainOf(b) - gainOf(a)),
    }))
    .filter(({ odds }) => odds.length > 0)
    .sort((a, b) => gainOf(b.odds[0]!) - gainOf(a.odds[0]!));
  if (felt.length === 0)
    return reaching.length > 0 ? [sentence(`No chance changes by 1% of itself at ${whoText(reaching)}`)] : [];
  const lines = felt.slice(0, BOSSES_SHOWN).flatMap(({ boss, odds }) => {
    const shown = odds.slice(0, ITEMS_PER_BOSS);
    return shown.map((each) => oddsLine(`${whoText([boss])}, ${each.name}: `, each));
  });
  const others = felt.slice(BOSSES_SHOWN).map(({ boss }) => boss);
  return others.length > 0 ? [...lines, sentence(`Also at ${whoText(others)}`)] : lines;
}
