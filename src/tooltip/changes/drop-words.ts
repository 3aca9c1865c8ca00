// Changed drop chances in words: by item for players, and by treasure class for the modder.
import { DIFFICULTIES } from "../../game/drops.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { CLASS_TABLE, classesWithin, isClass } from "../drops/classes.js";
import { chanceText, difficultyName, percentText, type Drops, type TreasureClass } from "../drops/index.js";
import { allOf } from "../format.js";
import { DropChanges, EQUIPMENT, type Dropper, type Odds } from "./drops.js";
import { placeIn, type Entry } from "./entry.js";
import { lineText, sentence, type ChangedLine } from "./lines.js";
import type { RowPair, Versions } from "./versions.js";

const PLACE = placeIn("Drops", "", "items");
const NAMES_IN_LINE = 3;
const EXAMPLES = 3;
const MOST_EQUIPMENT_NAMED = 20;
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

/** A monster's champions and the like go without saying beside it. */
function namesOf(droppers: readonly Dropper[]): string[] {
  const names = new Set(droppers.flatMap((dropper) => dropper.names));
  const plain = new Set(droppers.flatMap(({ plainNames }) => plainNames.filter((name) => names.has(name))));
  const bare = (name: string): string =>
    name.replace(/^(terrorized )?(champion |unique |Herald )?| for the quest$/g, "");
  const others = [...names].filter((name) => !plain.has(bare(name)));
  return [...plain, ...groupBy(others, bare).values()].map((each) => (typeof each === "string" ? each : each[0]!));
}

function whoText(droppers: readonly Dropper[]): string {
  const difficulties = DIFFICULTIES.filter((each) => droppers.some(({ difficulty }) => difficulty === each));
  const where = difficulties.length < DIFFICULTIES.length ? ` in ${allOf(difficulties.map(difficultyName))}` : "";
  return someOf(namesOf(droppers)) + where;
}

const ratioOf = ({ before, after }: Odds): number => after / before;
const isNewOrGone = ({ before, after }: Odds): boolean => before === 0 || after === 0;
const trendOf = ({ before, after }: Odds): string =>
  before === 0 ? "Now from" : after === 0 ? "No longer from" : after > before ? "More often from" : "Less often from";

/** "2% to 40%", or "40% to a factor of 12". */
function spanText(all: readonly Odds[]): string {
  const sizes = Float64Array.from(all, (odds) => Math.abs(ratioOf(odds) - 1)).sort();
  const textOf = (size: number): string =>
    size < 2
      ? `${Math.round(size < 1 ? Math.min(99, size * 100) : size * 100)}%`
      : `a factor of ${Number((size + 1).toPrecision(2))}`;
  return [...new Set([sizes[0]!, sizes.at(-1)!].map(textOf))].join(" to ");
}

/** A total is no chance, and neither is told where both would read alike. */
function oddsLine(lead: string, odds: Odds, never = ""): ChangedLine {
  const [before, after] = [odds.before, odds.after].map((chance) => (chance > 0 ? chanceText(chance) : never)) as [
    string,
    string,
  ];
  if (!odds.isTotal && before !== after) return { lead: after ? lead : `${lead}was `, before, after, tail: "" };
  if (isNewOrGone(odds)) return sentence(lead + (odds.before === 0 ? "new" : "gone"));
  return sentence(`${lead}${odds.after > odds.before ? "up" : "down"} by ${spanText([odds])}`);
}

/** One entry for each item, or for many that changed alike. */
export function dropEntries(versions: Versions, told: Set<GameRow>): Entry[] {
  if (!versions.isEdited(CLASS_TABLE, "monstats", "superuniques", "itemratio") || !versions.canCompare(CLASS_TABLE))
    return [];
  const changes = new DropChanges(versions);
  const edited = new Set(versions.pairsIn(CLASS_TABLE).flatMap(({ before, after }) => [before, after]));
  const [started, stopped]: [Dropper[], Dropper[]] = [[], []];
  const drops = changes.all().flatMap((from) => {
    const rows = edited.size > 0 ? changes.rowsReachedBy(from).filter((row) => edited.has(row)) : [];
    const isMoved = from.before.treasure?.name !== from.after.treasure?.name;
    const odds = rows.length > 0 || isMoved || versions.isEdited("itemratio") ? changes.oddsOf(from) : [];
    if (odds.length > 0) for (const row of rows) told.add(row);
    if (odds.length <= FEWEST_TOGETHER || (from.before.treasure && from.after.treasure))
      return odds.map((each): Drop => ({ ...each, from }));
    (from.after.treasure ? started : stopped).push(from);
    return [];
  });
  const wholly = (droppers: Dropper[], words: string): Entry | [] =>
    droppers.length > 0
      ? { place: PLACE, status: "changed", subjects: [{ name: whoText(droppers) }], lines: [sentence(words)] }
      : [];
  return [wholly(started, "Now drops items"), wholly(stopped, "No longer drops anything"), itemEntries(drops)].flat();
}

function itemEntries(drops: readonly Drop[]): Entry[] {
  const numbers = new Map([...new Set(drops.map(({ from }) => from))].map((from, nth) => [from, nth]));
  // Hundreds of weapons move with any change to how many items drop, so of those only the trend is told.
  const patternOf = (own: Drop[]): string => {
    const { name, kind, isTotal } = own[0]!;
    if (isTotal) return name;
    if (own.every(({ after }) => after === 0)) return "gone";
    if (kind === EQUIPMENT) return `${kind} ${own.every(({ before }) => before === 0)}`;
    return own
      .map(
        (drop) =>
          `${numbers.get(drop.from)} ${drop.before === 0 ? drop.after.toPrecision(6) : Math.round(Math.log(ratioOf(drop)) * 20)}`,
      )
      .join();
  };
  const groups = [...groupBy(groupBy(drops, ({ name }) => name).values(), patternOf).values()].flatMap((items) =>
    items.length < FEWEST_TOGETHER ? items.map((item) => [item]) : [items],
  );
  const sizeOf = (own: Drop[]): number =>
    own.reduce((sum, drop) => sum + Math.min(5, Math.abs(Math.log(ratioOf(drop)))), 0) / own.length;
  return groups
    .map((items) => ({ items, size: sizeOf(items[0]!) }))
    .sort((a, b) => b.size - a.size)
    .map(({ items }) => {
      const isBulk = items.length > MOST_EQUIPMENT_NAMED && items.every(([drop]) => drop!.kind === EQUIPMENT);
      const subjects = isBulk
        ? [{ name: EQUIPMENT, detail: `${items.length} kinds` }]
        : items.map(([drop]) => ({ name: drop!.name }));
      const shareChances =
        items.length === 1 || items.flat().every(({ before, kind }) => before === 0 && kind !== EQUIPMENT);
      return {
        place: PLACE,
        status: "changed",
        subjects,
        lines: linesOf(shareChances ? items[0]! : items.flat(), !shareChances),
      };
    });
}

/** For each way in which it changed: the chances where it drops best, and the span over all the rest. */
function linesOf(drops: readonly Drop[], areSeveral: boolean): ChangedLine[] {
  const trends = [...groupBy(drops, trendOf)].sort(([, a], [, b]) => b.length - a.length);
  return trends.flatMap(([trend, own]) => {
    const rankOf = ({ from, before, after }: Drop): number =>
      Number(from.isBoss) * 4 + Number(from.names[0] === from.plainNames[0]) * 2 + Math.min(1, Math.max(before, after));
    const best = areSeveral || own[0]!.isTotal ? [] : own.toSorted((a, b) => rankOf(b) - rankOf(a));
    const alike = [...groupBy(best, (drop) => lineText(oddsLine(drop.from.difficulty, drop))).values()];
    const shown = alike.slice(0, alike.length > EXAMPLES ? 1 : EXAMPLES);
    const lines = shown.map((same) => oddsLine(`${trend} ${whoText(same.map(({ from }) => from))}: `, same[0]!));
    const told = new Set(shown.flat());
    const rest = own.filter((drop) => !told.has(drop));
    if (rest.length === 0) return lines;
    const droppers = [...new Set(rest.map(({ from }) => from))];
    const span = isNewOrGone(rest[0]!) ? "" : `, by ${spanText(rest)}`;
    const start = areSeveral && trends.length > 1 ? `Some ${trend.toLowerCase()}` : trend;
    if (lines.length === 0) return sentence(`${start} ${whoText(droppers)}${span}`);
    return {
      ...lines[0]!,
      tail: `; also from ${namesOf(droppers).length > NAMES_IN_LINE ? `${namesOf(droppers).length} kinds of monster` : whoText(droppers)}${span}`,
    };
  });
}

export interface ClassChange {
  /** Its own entries, each with its chance in one pick. */
  shares: ChangedLine[];
  /** What those entries give at the bosses that reach it, from one kill. */
  bosses: ChangedLine[];
}

export const DROP_TITLES = { shares: "In one pick", bosses: "From one kill of a boss" };

const LINES_FOR_BOSSES = 6;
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
  const hasNewQuality = ["unique", "set"].some(
    (column) => pair.before!.integer(column) !== pair.after!.integer(column),
  );
  const felt = reaching.flatMap((from) => {
    const odds = changes.oddsOf(from).filter(({ name, isTotal }) => (isTotal ? hasNewQuality : own.has(name)));
    const best = odds.sort((a, b) => Number(b.isTotal) - Number(a.isTotal) || gainOf(b) - gainOf(a));
    return best.slice(0, ITEMS_PER_BOSS).map((each): Drop => ({ ...each, from }));
  });
  if (felt.length === 0) return reaching.length > 0 ? [sentence(`No noticeable change for ${whoText(reaching)}`)] : [];
  const alike = [...groupBy(felt, (drop) => lineText(oddsLine(drop.from.difficulty + drop.name, drop))).values()];
  const shown = alike
    .sort((a, b) => Number(b[0]!.isTotal) - Number(a[0]!.isTotal) || gainOf(b[0]!) - gainOf(a[0]!))
    .slice(0, LINES_FOR_BOSSES);
  const lines = shown.map((same) =>
    oddsLine(`${same[0]!.name} from ${whoText(same.map(({ from }) => from))}: `, same[0]!, "never"),
  );
  const told = new Set(shown.flat().map(({ from }) => from));
  const others = felt.map(({ from }) => from).filter((from) => !told.has(from));
  return others.length > 0 ? [...lines, sentence(`Also changed for ${whoText(others)}`)] : lines;
}
