// Who drops: a monster or super unique, with the level and the treasure class that the game gives it.
import { unquote } from "../../formats/table/cells.js";
import {
  DIFFICULTIES,
  DIFFICULTY_SUFFIX,
  HELL_ONLY_BOSS,
  MONSTER_KINDS,
  NO_REAL_BOSS,
  SUPER_UNIQUE_AREAS,
  type Difficulty,
  type MonsterKind,
} from "../../game/drops.js";
import { numberedCells } from "../../mod/items.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import { displayLines, plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import type { TreasureClass, TreasureClasses } from "./classes.js";

export interface Source {
  /** As a player sees it, in plain text. */
  name: string;
  /** Of monstats.txt, superuniques.txt or treasureclassex.txt. */
  row: GameRow | undefined;
  /** Its row of monstats.txt. */
  monster: GameRow | undefined;
  difficulty: Difficulty;
  level: number;
  /** The area that gives it its level. */
  area: string | undefined;
  /** Its level is that of an area, but no table says which. */
  isLevelGuessed: boolean;
  /** Undefined if it drops nothing. */
  treasure: TreasureClass | undefined;
}

export interface SourceOptions {
  /** For a row of monstats.txt. */
  kind?: MonsterKind | undefined;
  /** In place of the one that the tables give it. */
  level?: number | undefined;
}

/** A class alone has no monster to take a level from. */
const TOP_LEVEL = 99;

const isSuperUnique = (row: GameRow): boolean => row.owner.name === "superuniques";

export class Sources {
  private readonly areasByDifficulty = new Map<Difficulty, Map<GameRow, GameRow>>();

  constructor(
    private readonly data: GameData,
    private readonly classes: TreasureClasses,
  ) {}

  /** Of a row of monstats.txt or superuniques.txt. Mods put a line of advice beside some. */
  nameOf(row: GameRow): string {
    const key = unquote(row.get(isSuperUnique(row) ? "name" : "namestr"));
    return this.shown(key) || unquote(row.get(isSuperUnique(row) ? "superunique" : "id"));
  }

  ofClass(treasure: TreasureClass, difficulty: Difficulty, level = TOP_LEVEL): Source {
    const { name, row } = treasure;
    return { name, row, monster: undefined, difficulty, level, area: undefined, isLevelGuessed: false, treasure };
  }

  /** `row` is of monstats.txt or superuniques.txt. */
  ofMonster(row: GameRow, difficulty: Difficulty, options: SourceOptions = {}): Source {
    const monster = this.monsterOf(row);
    const kind = isSuperUnique(row) ? "unique" : (options.kind ?? "normal");
    // Only those that take their level from the area also move on to a better class.
    const scales = difficulty !== "normal" && !monster?.integer("boss") && !monster?.integer("noratio");
    const area = scales && options.level === undefined ? this.areaOf(row, difficulty) : undefined;
    const plain = area ? levelIn(area, difficulty) : (monster?.integer(`level${DIFFICULTY_SUFFIX[difficulty]}`) ?? 0);
    const level = options.level ?? Math.max(1, plain + MONSTER_KINDS[kind].levels);
    const own = this.classes.named(classCellOf(row, difficulty, kind));
    return {
      name: this.nameOf(row),
      row,
      monster,
      difficulty,
      level,
      area: area && this.shown(unquote(area.get("levelname"))),
      isLevelGuessed: scales && !area && options.level === undefined,
      treasure: own && scales ? this.classes.upgraded(own, level) : own,
    };
  }

  /** The rows of the bosses and super uniques that have a treasure class, without those that the game never places. */
  bosses(): GameRow[] {
    const { mod } = this.data;
    const supers = mod.rows("superuniques").filter((row) => SUPER_UNIQUE_AREAS[row.integer("hcidx")] !== 0);
    const taken = new Set(supers.map((row) => this.monsterOf(row)));
    const bosses = mod
      .rows("monstats")
      .filter((row) => row.integer("boss") && !taken.has(row) && !NO_REAL_BOSS.test(row.get("id")));
    return [...bosses, ...supers].filter((row) => DIFFICULTIES.some((each) => classCellOf(row, each, "normal")));
  }

  /** False for a difficulty on which the game never brings that boss in. */
  appearsOn(row: GameRow, difficulty: Difficulty): boolean {
    return difficulty === "hell" || !HELL_ONLY_BOSS.test(this.monsterOf(row)?.get("id") ?? "");
  }

  private monsterOf(row: GameRow): GameRow | undefined {
    return isSuperUnique(row) ? this.data.mod.rowWith("monstats", "id", row.get("class")) : row;
  }

  private shown(key: string): string {
    const text = this.data.text.find(key);
    return text === undefined ? key : plainText(displayLines(text).at(-1) ?? "").trim();
  }

  /** A super unique's own area, or else the highest in which its kind of monster lives. */
  private areaOf(row: GameRow, difficulty: Difficulty): GameRow | undefined {
    const id = isSuperUnique(row) ? SUPER_UNIQUE_AREAS[row.integer("hcidx")] : undefined;
    const own = id ? this.data.mod.rowWith("levels", "id", String(id)) : undefined;
    const monster = this.monsterOf(row);
    return own ?? (monster && remember(this.areasByDifficulty, difficulty, () => this.homes(difficulty)).get(monster));
  }

  private homes(difficulty: Difficulty): Map<GameRow, GameRow> {
    const { mod } = this.data;
    const homes = new Map<GameRow, GameRow>();
    for (const area of mod.rows("levels").toSorted((a, b) => levelIn(a, difficulty) - levelIn(b, difficulty))) {
      for (const id of numberedCells(area, "nmon")) {
        const monster = mod.rowWith("monstats", "id", id);
        if (monster && levelIn(area, difficulty) > 0) homes.set(monster, area);
      }
    }
    return homes;
  }
}

const levelIn = (area: GameRow, difficulty: Difficulty): number =>
  area.integer(`monlvlex${DIFFICULTY_SUFFIX[difficulty]}`) ||
  area.integer(`monlvl${DIFFICULTIES.indexOf(difficulty) + 1}ex`);

/** The name of the treasure class, before any upgrade. */
export function classCellOf(row: GameRow, difficulty: Difficulty, kind: MonsterKind): string {
  const columns = isSuperUnique(row) ? ["tc"] : MONSTER_KINDS[kind].columns;
  return columns.map((column) => row.get(column + DIFFICULTY_SUFFIX[difficulty])).find(Boolean) ?? "";
}
