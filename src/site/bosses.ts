// A card for each boss and super unique with what it drops, and on each unique and set item, where it drops best.
import { InputError } from "../errors.js";
import { DIFFICULTIES } from "../game/drops.js";
import type { Reference } from "../tooltip/recipes/phrase.js";
import type { GameRow } from "../mod/table/game-table.js";
import { COLOR } from "../tooltip/color.js";
import { chanceText, difficultyName, Drops, type Source } from "../tooltip/drops/index.js";
import { groupBy } from "../util/group-by.js";
import { remember } from "../util/remember.js";
import { isHidden, type Catalog } from "./catalog.js";
import { blankEntry, type DropTable, type ItemEntry } from "./entry.js";
import { NO_DROP_NOTE } from "./item-entries.js";

/** The tables on a boss's card, with how many of each difficulty's likeliest they list. */
const UNIQUES = { title: "Unique items", most: 6 };
const SETS = { title: "Set items", most: 4 };
const RUNES = { title: "Runes", most: Infinity };
const OTHERS = { title: "Other items", most: 12 };
const GROUPS = [UNIQUES, SETS, RUNES, OTHERS];
/** Plain equipment and what every monster drops would bury the rest. */
const DULL_TYPES = ["armo", "weap", "gold", "poti", "misl", "scro"];
const BEST_BOSSES = 3;

interface Boss {
  id: string;
  name: string;
  row: GameRow;
  /** One for each difficulty. */
  kills: { source: Source; chances: ReadonlyMap<GameRow, number> }[];
}

interface Thing {
  row: GameRow;
  /** Undefined for one that is not shown. */
  group: (typeof GROUPS)[number] | undefined;
  /** The card of a unique or set item. */
  entry: ItemEntry | undefined;
  /** Its likeliest bosses, each on its best difficulty. */
  best: Drop[];
}

interface Drop {
  thing: Thing;
  boss: Boss;
  source: Source;
  chance: number;
}

/** `items` are the entries of the unique and set items, which gain their best bosses. */
export function bossEntries(catalog: Catalog, items: readonly ItemEntry[]): ItemEntry[] {
  const drops = new Drops(catalog.data);
  const byId = new Map(items.map((entry) => [entry.id, entry]));
  const things = new Map<GameRow, Thing>();
  const newThing = (row: GameRow): Thing => thingOf(catalog, row, byId);
  const entries = bossesOf(catalog, drops).map((boss) => {
    const tables = tablesOf(catalog, boss, (row) => things.get(row) ?? remember(things, row, newThing));
    return { ...entryOf(boss, tables), missing: drops.missingTables };
  });
  for (const { entry, best } of things.values()) if (entry) addBestBosses(entry, best);
  return entries;
}

function bossesOf(catalog: Catalog, drops: Drops): Boss[] {
  const bosses = drops.sources.bosses().flatMap((row): Boss[] => {
    try {
      const kills = (isHidden(row) ? [] : DIFFICULTIES).map((difficulty) => {
        const source = drops.sources.ofMonster(row, difficulty);
        return { source, chances: drops.sources.appearsOn(row, difficulty) ? drops.chances(source) : new Map() };
      });
      if (kills.every(({ chances }) => chances.size === 0)) return [];
      return [{ id: catalog.idOf(row), name: kills[0]!.source.name, row, kills }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      catalog.notices.add(`Some drops are left out. ${error.message}`);
      return [];
    }
  });
  // Such as a boss and its stronger twin.
  const renameTwins = (rename: (twin: Boss, nth: number) => string): void => {
    for (const [, ...twins] of groupBy(bosses, ({ name }) => name).values())
      twins.forEach((twin, at) => (twin.name = rename(twin, at + 2)));
  };
  renameTwins(({ name, kills }) => `${name} of level ${kills.at(-1)!.source.level}`);
  renameTwins(({ name }, nth) => `${name} (${nth})`);
  return bosses;
}

function thingOf(catalog: Catalog, row: GameRow, byId: ReadonlyMap<string, ItemEntry>): Thing {
  if (row.owner.name === "uniqueitems" || row.owner.name === "setitems") {
    const entry = byId.get(catalog.idOf(row));
    return { row, entry, group: entry && (row.owner.name === "setitems" ? SETS : UNIQUES), best: [] };
  }
  const types = catalog.data.items.typesOf(row);
  const isShown = !isHidden(row) && !DULL_TYPES.some((type) => types.has(type));
  return { row, entry: undefined, group: isShown ? (types.has("rune") ? RUNES : OTHERS) : undefined, best: [] };
}

/** Keeps a list in order, the likeliest first, and no longer than `most`. */
function rank(list: Drop[], drop: Drop, most: number): void {
  list.splice(list.findLastIndex(({ chance }) => chance >= drop.chance) + 1, 0, drop);
  if (list.length > most) list.pop();
}

function noteBest(drop: Drop): void {
  const { best } = drop.thing;
  const earlier = best.findIndex(({ boss }) => boss === drop.boss);
  if (earlier >= 0 && best[earlier]!.chance >= drop.chance) return;
  if (earlier >= 0) best.splice(earlier, 1);
  rank(best, drop, BEST_BOSSES);
}

/** Also notes on each thing whether this boss is among its best. There are half a million drops, so few are kept. */
function tablesOf(catalog: Catalog, boss: Boss, thingFor: (row: GameRow) => Thing): DropTable[] {
  const byKill = boss.kills.map(({ source, chances }) => {
    const lists = new Map(GROUPS.map((group) => [group, [] as Drop[]]));
    chances.forEach((chance, row) => {
      const thing = thingFor(row);
      const { group, entry, best } = thing;
      if (!group) return;
      const list = lists.get(group)!;
      // One more than is shown tells that there are more.
      if (list.length <= group.most || chance > list.at(-1)!.chance)
        rank(list, { thing, boss, source, chance }, group.most + 1);
      if (entry && (best.length < BEST_BOSSES || chance > best.at(-1)!.chance))
        noteBest({ thing, boss, source, chance });
    });
    return lists;
  });
  return GROUPS.flatMap((group) => {
    const lists = byKill.map((groups) => groups.get(group)!).reverse();
    const things = [...new Set(lists.flatMap((list) => list.slice(0, group.most).map(({ thing }) => thing)))];
    if (group === RUNES) things.sort((a, b) => a.row.number - b.row.number);
    const referenceOf = ({ entry, row }: Thing): Reference =>
      entry ? { id: entry.id, text: entry.name } : catalog.itemReference(row.get("code"));
    const rows = things.map((thing) => ({
      item: referenceOf(thing),
      chances: boss.kills.map(({ chances }) => chances.get(thing.row) ?? 0),
    }));
    return rows.length > 0
      ? { title: group.title, rows, isWhole: lists.every(({ length }) => length <= group.most) }
      : [];
  });
}

function entryOf({ id, name, row, kills }: Boss, tables: DropTable[]): ItemEntry {
  const met = kills.filter(({ chances }) => chances.size > 0).map(({ source }) => source);
  const section = row.owner.name === "monstats" ? "Bosses" : "Super uniques";
  return {
    ...blankEntry(id, name, COLOR.gold),
    section,
    facts: [`Level ${met.map(({ level, difficulty }) => `${level} on ${difficultyName(difficulty)}`).join(", ")}`],
    notes: met.some(({ isLevelGuessed }) => isLevelGuessed) ? ["Its area may give it another level"] : [],
    facets: { types: [section], level: 0, classes: [], sockets: [], cells: {} },
    fields: {
      levels: kills.map(({ source }) => source.level),
      drops: tables.flatMap(({ rows }) => rows.map(({ item, chances }) => ({ id: item.id, chances }))),
    },
    drops: tables,
  };
}

function addBestBosses(entry: ItemEntry, best: readonly Drop[]): void {
  const references = best.map(({ boss, source, chance }) => ({
    id: boss.id,
    text: `${boss.name} on ${difficultyName(source.difficulty)} (${chanceText(chance)})`,
  }));
  entry.related.push({ label: "Drops best from", references });
  entry.notes = entry.notes.filter((note) => note !== NO_DROP_NOTE);
  entry.fields["drops"] = best.map(({ boss, source, chance }) => ({
    id: boss.id,
    difficulty: source.difficulty,
    chance,
  }));
}
