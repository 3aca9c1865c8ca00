import { compileFormula, evaluateFormula, type Program, type Scope } from "../../game/formula/evaluate.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import { plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { upTo } from "../properties.js";
import { DESCRIBED_MISSILE_WORDS, MISSILE_WORDS, SKILL_WORDS } from "./words.js";

/** What a skill's figures leave out. */
export interface Dependencies {
  /** Other skills, counted with no points in them. */
  synergies: Set<string>;
  /** Bonuses, counted as none. */
  bonuses: Set<string>;
  /** Why some figures are unknown, as in "depends on ...". */
  unknowns: Set<string>;
}

/** Every character has these, so that none is no answer. */
const INNATE_STAT =
  /^(strength|dexterity|vitality|energy|level|experience|(max)?(hp|mana|stamina)|hitpoints|armorclass|tohit|toblock|gold|goldbank|statpts|newskills|(secondary_)?(min|max)damage|velocitypercent|attackrate)$/i;
const WITH_MASTERY = /^(e[nx]m[as]|m\d[nx]m|mael)$/;
const PARAMETER = /^pa(r\d|\d\d)$/;
/** Formulas can call each other in a ring, or each the next many times over. */
const MOST_DEPTH = 24;
const MOST_FORMULAS = 5000;
const DEFAULT_MOST_POINTS = 20;

const programs = new WeakMap<GameData, Map<string, Program>>();

/** A character with one skill at some level, no points in any other, and no other bonus. Unknown values are NaN. */
export class Caster {
  private readonly values = new Map<string, number>();
  private isInSynergy = false;
  private depth = 0;
  private formulas = 0;

  constructor(
    readonly data: GameData,
    readonly skill: GameRow,
    readonly level: number,
    readonly needs: Dependencies,
  ) {
    if (!programs.has(data)) programs.set(data, new Map());
  }

  get description(): GameRow | undefined {
    return descriptionOf(this.data, this.skill);
  }

  /** A word of skillcalc.txt, such as "edmn". */
  value(word: string): number {
    return remember(this.values, word, () => this.word(this.skill, this.level, word));
  }

  formula(text: string): number {
    return this.evaluate(this.skill, this.level, text);
  }

  missile(name: string): GameRow | undefined {
    return this.data.mod.names("missile").row(name);
  }

  unknown(reason: string): number {
    this.needs.unknowns.add(reason);
    return NaN;
  }

  word(row: GameRow | undefined, level: number, name: string): number {
    if (!row) return this.unknown("a skill or missile that is not in the tables");
    // The game reads four letters.
    const word = name.slice(0, 4);
    const isSkill = row.owner.name === "skills";
    if (WITH_MASTERY.test(word)) this.needs.bonuses.add("masteries");
    const known = (isSkill ? SKILL_WORDS : MISSILE_WORDS).get(word);
    if (known) return known({ row, level, formula: (column) => this.column(row, level, column) });

    const [nth, missileWord] = (isSkill && DESCRIBED_MISSILE_WORDS.get(word)) || [];
    if (missileWord) {
      const missile = descriptionOf(this.data, row)?.get(`descmissile${nth}`);
      return missile && level > 0 ? this.word(this.missile(missile), level, missileWord) : 0;
    }
    if (word === "mael") return 0;
    // Levels past the most that can be bought come from items.
    if (word === "blvl")
      return row === this.skill ? Math.min(this.level, row.integer("maxlvl") || DEFAULT_MOST_POINTS) : 0;
    return this.unknown(word === "ulvl" ? "the character's level" : `"${name}" in a formula`);
  }

  private column(row: GameRow, level: number, column: string): number {
    const outer = this.isInSynergy;
    this.isInSynergy ||= column.endsWith("sympercalc");
    const value = this.evaluate(row, level, row.get(column));
    this.isInSynergy = outer;
    return value;
  }

  private evaluate(row: GameRow, level: number, text: string): number {
    if (text === "") return 0;
    const program = remember(programs.get(this.data)!, text, () => compileFormula(text));
    if (!program) return this.unknown("a formula that cannot be read");
    if (this.depth > MOST_DEPTH || ++this.formulas > MOST_FORMULAS)
      return this.unknown("formulas that call each other");
    const scope: Scope = {
      value: (word) => this.word(row, level, word),
      lookup: (kind, name, selectors) => this.lookup(row, level, kind, name, selectors),
    };
    this.depth++;
    const value = evaluateFormula(program, scope);
    this.depth--;
    return Number.isNaN(value) && this.needs.unknowns.size === 0 ? this.unknown("chance") : value;
  }

  private lookup(
    row: GameRow,
    level: number,
    kind: string,
    name: string,
    [first = "", second = ""]: readonly string[],
  ): number {
    if (kind === "cond") return this.unknown("where and by whom it is used");
    if (kind === "stat") return this.stat(name);
    if (kind === "miss") return this.word(this.missile(name), level, first);
    const other = this.data.skill(name);
    if (kind === "sklvl") return this.word(other, this.word(row, level, first), second);
    if (other === this.skill) return this.value(first);
    if (other && !PARAMETER.test(first)) this.needs.synergies.add(plainText(this.data.skillName(other.number)));
    return this.word(other, 0, first);
  }

  private stat(name: string): number {
    if (INNATE_STAT.test(name)) {
      if (!this.isInSynergy) return this.unknown(`the character's ${name}`);
      // There it only adds a percentage, and the damage without that is worth knowing.
      this.needs.bonuses.add(`the bonus from the character's ${name}`);
      return 0;
    }
    this.needs.bonuses.add("bonuses from items and auras");
    const slot = upTo(14).find((nth) => this.skill.get(`passivestat${nth}`).toLowerCase() === name.toLowerCase());
    // A passive's own formula may read the stat that it sets.
    return slot === undefined || this.depth > 1 ? 0 : this.formula(this.skill.get(`passivecalc${slot}`));
  }
}

export const descriptionOf = (data: GameData, skill: GameRow): GameRow | undefined =>
  data.mod.names("skillDescription").row(skill.get("skilldesc"));
