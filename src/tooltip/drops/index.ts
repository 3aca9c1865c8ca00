// What monsters and treasure classes drop, and how often. The chances are exact, for the expansion.
import { COW_SET, type Difficulty } from "../../game/drops.js";
import { BASE_ITEM_TABLES } from "../../game/schema/targets.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import { plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { absentAmong } from "../missing-tables.js";
import { CLASS_TABLE, classesWithin, isClass, TreasureClasses, type Entry, type TreasureClass } from "./classes.js";
import { chancesOfKill } from "./kill.js";
import { Pickers } from "./picks.js";
import { Qualities, QUALITIES, TABLE_OF, type Quality } from "./quality.js";
import { Sources, type Source } from "./sources.js";

export type { TreasureClass } from "./classes.js";
export type { Source } from "./sources.js";
export { chanceText, difficultyName, percentText } from "./words.js";

export interface Party {
  /** Who stand together. 1 unless given. */
  players?: number | undefined;
  magicFind?: number | undefined;
}

export interface Drop {
  /** Of a base item, or of uniqueitems.txt or setitems.txt. */
  row: GameRow;
  /** A base item's code, or the `index` of a unique or set item. */
  item: string;
  /** "any" is a base item, in whatever quality. */
  quality: "any" | Quality;
  /** As a player sees it, in plain text. */
  name: string;
  /** Of at least one, from one kill. */
  chance: number;
}

/** One entry of a class. */
export interface Share {
  /** An item as a player sees it, "Weapon of level 28-30", or the name of a class. */
  name: string;
  /** If it is a class. */
  treasure: TreasureClass | undefined;
  /** Its chance in one pick; where the class's picks are negative, how many times it is taken. */
  share: number;
}

const NEEDED_TABLES = [CLASS_TABLE, ...BASE_ITEM_TABLES, "itemtypes", "itemratio", "uniqueitems", "setitems"];

/** Whatever reads a class throws an `InputError` if it leads back to itself. */
export class Drops {
  readonly classes: TreasureClasses;
  readonly sources: Sources;
  private readonly qualities: Qualities;
  private readonly pickers = new Map<string, Pickers>();
  private readonly known = new Map<TreasureClass, Map<string, ReadonlyMap<GameRow, number>>>();

  constructor(private readonly data: GameData) {
    this.classes = new TreasureClasses(data.mod);
    this.sources = new Sources(data, this.classes);
    this.qualities = new Qualities(data.mod);
  }

  /** The files without which chances are missing or wrong. */
  get missingTables(): string[] {
    return absentAmong(this.data, NEEDED_TABLES);
  }

  /** The likeliest first. */
  of(source: Source, party: Party = {}): Drop[] {
    const drops = Array.from(this.chances(source, party), ([row, chance]) => ({ ...this.describe(row), chance }));
    return drops.sort((a, b) => b.chance - a.chance);
  }

  /** As `of`, by row and without the words. */
  chances(source: Source, { players = 1, magicFind = 0 }: Party = {}): ReadonlyMap<GameRow, number> {
    const { treasure, difficulty, level, monster } = source;
    const pickers = this.pickersFor(difficulty, players);
    if (!treasure || !pickers.isOpen(treasure)) return new Map();
    const isCow = !monster || [monster.get("id"), monster.get("baseid")].includes(COW_SET.monster);
    return remember(
      remember(this.known, treasure, () => new Map<string, ReadonlyMap<GameRow, number>>()),
      [difficulty, players, level, magicFind, isCow].join(),
      () => chancesOfKill(pickers.of(treasure), { level, magicFind, isCow, allows: pickers.allows }, this.qualities),
    );
  }

  describe(row: GameRow): Omit<Drop, "chance"> {
    const quality = QUALITIES.find((each) => TABLE_OF[each] === row.owner.name) ?? "any";
    const item = row.get(quality === "any" ? "code" : "index");
    return { row, item, quality, name: plainText(quality === "any" ? this.data.baseName(row) : this.data.name(item)) };
  }

  /** A class's own entries. What the shares leave of 1 is the chance that a pick gives nothing. */
  sharesOf(treasure: TreasureClass, difficulty: Difficulty = "hell", players = 1): Share[] {
    return this.pickersFor(difficulty, players)
      .sharesOf(treasure)
      .map(({ share, gives }) => ({ name: this.nameOf(gives), treasure: isClass(gives) ? gives : undefined, share }));
  }

  /** Every class that a kill may pick from. */
  reachedBy({ treasure }: Source): ReadonlySet<TreasureClass> {
    return treasure ? classesWithin(treasure) : new Set();
  }

  private nameOf(gives: Entry["gives"]): string {
    if (!isClass(gives)) return this.describe(gives.named ?? gives.base).name;
    const { name, automatic } = gives;
    return automatic ? `${this.data.typeName(automatic.type)} of level ${automatic.from}-${automatic.to}` : name;
  }

  private pickersFor(difficulty: Difficulty, players: number): Pickers {
    return remember(this.pickers, `${difficulty} ${players}`, () => new Pickers(difficulty, players));
  }
}
