// A card for each boss and super unique with what it drops, and on each unique and set item, where it drops best.
import { InputError } from "../errors.js";
import { DIFFICULTIES } from "../game/drops.js";
import type { GameRow } from "../mod/table/game-table.js";
import { COLOR } from "../tooltip/color.js";
import { chanceText, difficultyName, Drops, type Source } from "../tooltip/drops/index.js";
import { groupBy } from "../util/group-by.js";
import { remember } from "../util/remember.js";
import { isHidden, type Catalog } from "./catalog.js";
import { blankEntry, type DropTable, type ItemEntry } from "./entry.js";
import { NO_DROP_NOTE } from "./item-entries.js";

/** The tables on a boss's card, with how many of each difficulty's likeliest they list. */
const GROUPS = { "Unique items": 6, "Set items": 4, Runes: Infinity, "Other items": 12 };
type Group = keyof typeof GROUPS;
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

/** `items` are the entries of the unique and set items, which gain their best bosses. */
export function bossEntries(catalog: Catalog, items: readonly ItemEntry[]): ItemEntry[] {
  const drops = new Drops(catalog.data);
  const bosses = bossesOf(catalog, drops);
  const byId = new Map(items.map((entry) => [entry.id, entry]));
  const groups = new Map<GameRow, Group | "">();
  const groupOf = (row: GameRow): Group | "" =>
    remember(groups, row, () => {
      const { quality } = drops.describe(row);
      if (quality !== "any")
        return byId.has(catalog.idOf(row)) ? (quality === "set" ? "Set items" : "Unique items") : "";
      const types = catalog.data.items.typesOf(row);
      if (isHidden(row) || DULL_TYPES.some((type) => types.has(type))) return "";
      return types.has("rune") ? "Runes" : "Other items";
    });
  for (const [row, places] of bestPlaces(bosses)) {
    const entry = groupOf(row) && byId.get(catalog.idOf(row));
    if (entry) addBestPlaces(entry, places);
  }
  return bosses.map((boss) => {
    const levels = boss.kills.map(({ source }) => source.level);
    const tables = tablesOf(catalog, boss, groupOf);
    const section = boss.row.owner.name === "monstats" ? "Bosses" : "Super uniques";
    return {
      ...blankEntry(boss.id, boss.name, COLOR.gold),
      section,
      facts: [`Level ${levels.join(" / ")}`],
      notes: boss.kills.some(({ source }) => source.isLevelGuessed) ? ["Its area may give it another level"] : [],
      missing: drops.missingTables,
      facets: { types: [section], level: 0, classes: [], sockets: [], cells: {} },
      fields: {
        levels,
        drops: tables.flatMap(({ rows }) => rows.map(({ item, chances }) => ({ id: item.id, chances }))),
      },
      drops: tables,
    };
  });
}

function bossesOf(catalog: Catalog, drops: Drops): Boss[] {
  const bosses = drops.sources.bosses().flatMap((row): Boss[] => {
    try {
      const sources = isHidden(row) ? [] : DIFFICULTIES.map((difficulty) => drops.sources.ofMonster(row, difficulty));
      const kills = sources.map((source) => ({ source, chances: drops.chances(source) }));
      if (kills.every(({ chances }) => chances.size === 0)) return [];
      return [{ id: catalog.idOf(row), name: sources[0]!.name, row, kills }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      catalog.notices.add(`Some drops are left out. ${error.message}`);
      return [];
    }
  });
  // Such as a boss and its stronger twin.
  return [...groupBy(bosses, ({ name }) => name).values()].flatMap((namesakes) =>
    namesakes.map((boss, at) => (at === 0 ? boss : { ...boss, name: `${boss.name} (${at + 1})` })),
  );
}

interface Place {
  boss: Boss;
  source: Source;
  chance: number;
}

/** For each item, the few likeliest bosses, each on its best difficulty. */
function bestPlaces(bosses: readonly Boss[]): Map<GameRow, Place[]> {
  const best = new Map<GameRow, Place[]>();
  for (const boss of bosses) {
    for (const { source, chances } of boss.kills) {
      chances.forEach((chance, row) => {
        const places = best.get(row) ?? [];
        const rival = places.find((place) => place.boss === boss) ?? places[BEST_BOSSES - 1];
        if (rival && rival.chance >= chance) return;
        const kept = [...places.filter((place) => place !== rival), { boss, source, chance }];
        best.set(
          row,
          kept.sort((a, b) => b.chance - a.chance),
        );
      });
    }
  }
  return best;
}

function addBestPlaces(entry: ItemEntry, places: readonly Place[]): void {
  const references = places.map(({ boss, source, chance }) => ({
    id: boss.id,
    text: `${boss.name} on ${difficultyName(source.difficulty)} (${chanceText(chance)})`,
  }));
  entry.related.push({ label: "Drops best from", references });
  entry.notes = entry.notes.filter((note) => note !== NO_DROP_NOTE);
  entry.fields["drops"] = places.map(({ boss, source, chance }) => ({
    id: boss.id,
    difficulty: source.difficulty,
    chance,
  }));
}

function tablesOf(catalog: Catalog, { kills }: Boss, groupOf: (row: GameRow) => Group | ""): DropTable[] {
  const byKill = kills.map(({ chances }) => groupBy(chances.keys(), groupOf));
  return Object.entries(GROUPS).flatMap(([title, most]) => {
    const lists = byKill.map((groups) => groups.get(title as Group) ?? []);
    const listed = new Set(lists.flatMap((rows, at) => likeliest(rows, kills[at]!.chances, most)).reverse());
    const rows = (most === Infinity ? [...listed].sort((a, b) => a.number - b.number) : [...listed]).map((row) => ({
      item: row.owner.has("index") ? catalog.namedReference(row) : catalog.itemReference(row.get("code")),
      chances: kills.map(({ chances }) => chances.get(row) ?? 0),
    }));
    return rows.length > 0 ? { title, rows, isWhole: lists.every(({ length }) => length <= most) } : [];
  });
}

/** The likeliest last. */
function likeliest(rows: readonly GameRow[], chances: ReadonlyMap<GameRow, number>, most: number): GameRow[] {
  const least = Float64Array.from(rows, (row) => chances.get(row)!).sort()[rows.length - most] ?? 0;
  const top = rows.filter((row) => chances.get(row)! >= least);
  return top.sort((a, b) => chances.get(a)! - chances.get(b)!).slice(-most);
}
