import { compileFormula, evaluateFormula, type Program, type Scope } from "../../game/formula/evaluate.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { perText, remember } from "../../util/remember.js";
import { plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { upTo } from "../properties.js";
import { DESCRIBED_MISSILE_WORDS, MISSILE_WORDS, SKILL_WORDS } from "./words.js";

/** What a skill's figures leave out. */
export interface Dependencies {
  /** Other skills, counted with no points in them. */
  synergies: Set<string>;
  /** The character's attributes that raise its damage, counted as none. */
  attributes: Set<string>;
  /** Some figure differs on the other difficulties. */
  isForNormal: boolean;
  /** Why some figures are unknown, as in "depends on ...". */
  unknowns: Set<string>;
  /** Mistakes in the mod's files. */
  faults: Set<string>;
}

export const noDependencies = (): Dependencies => ({
  synergies: new Set(),
  attributes: new Set(),
  isForNormal: false,
  unknowns: new Set(),
  faults: new Set(),
});

/** What a line tells of, by the words that it reads. A least damage alone is often some other number. */
const SUBJECTS = {
  mana: /^(mana|usmc|mps)$/,
  physical: /^(pxm[as]|damx|dmxs)$/,
  elemental: /^(edmx|edxs|exm[as])$/,
  "least physical": /^pnm[as]$/,
  "least elemental": /^(edmn|edns|enm[as])$/,
};
export type Subject = keyof typeof SUBJECTS;
const subjectOf = perText((word) => Object.entries(SUBJECTS).find(([, words]) => words.test(word))?.[0] ?? "");

/** Every character has these, so that none is no answer. */
const INNATE_STAT =
  /^(strength|dexterity|vitality|energy|level|experience|(max)?(hp|mana|stamina)|hitpoints|armorclass|tohit|toblock|gold|goldbank|statpts|newskills|(secondary_)?(min|max)damage|velocitypercent|attackrate)$/i;
const STAT_WORDS: [RegExp, string][] = [
  [/^(strength|dexterity|vitality|energy|level|experience|gold)$/, "$1"],
  [/^(maxhp|hp|hitpoints)$/, "life"],
  [/^(?:max)?(mana|stamina)$/, "$1"],
  [/^armorclass$/, "defense"],
  [/^tohit$/, "attack rating"],
  [/^.*$/, "other figures"],
];
const PARAMETER = /^pa(r\d|\d\d)$/;
/** Formulas can call each other in a ring, or each the next many times over. */
const MOST_DEPTH = 24;
const MOST_FORMULAS = 5000;
const DEFAULT_MOST_POINTS = 20;

const programs = new WeakMap<GameData, Map<string, Program>>();

/** A character with one skill at some level, no points in any other, and no other bonus. Unknown values are NaN. */
export class Caster {
  /** What the formulas have read since this was last cleared. */
  readonly read = new Set<Subject>();
  /** How often a formula has met a mistake in the mod's files. */
  faultCount = 0;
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
    return this.word(this.skill, this.level, word);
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

  fault(what: string): number {
    this.needs.faults.add(what);
    this.faultCount++;
    return NaN;
  }

  word(row: GameRow | undefined, level: number, name: string): number {
    if (!row) return this.unknown("another skill or missile");
    // The game reads four letters.
    const word = name.slice(0, 4);
    const isSkill = row.owner.name === "skills";
    const subject = subjectOf(word);
    if (subject) this.read.add(subject as Subject);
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
      return this.isOwn(row) ? Math.min(this.level, row.integer("maxlvl") || DEFAULT_MOST_POINTS) : 0;
    if (word === "ulvl") return this.unknown("the character's level");
    const words = this.data.mod.names(isSkill ? "skillValue" : "missileValue");
    if (words.has(word) || words.searched.length === 0) return this.unknown("how the skill is used");
    return this.fault(`a formula has "${name}", which the game does not know`);
  }

  /** The row may be one that was made to try an edit out. */
  private isOwn(row: GameRow | undefined): boolean {
    return row?.number === this.skill.number;
  }

  private column(row: GameRow, level: number, column: string): number {
    const outer = this.isInSynergy;
    this.isInSynergy ||= column.endsWith("sympercalc");
    const value = this.evaluate(row, level, row.get(column));
    this.isInSynergy = outer;
    return value;
  }

  private evaluate(row: GameRow, level: number, text: string): number {
    // A cell may be a number with a fraction, as one of the game's own is. The game has whole numbers only.
    if (/^(-?\d+(\.\d+)?)?$/.test(text)) return Number(text) | 0;
    const program = remember(programs.get(this.data)!, text, () => compileFormula(text));
    if (!program) return this.fault(`the formula ${text} cannot be read`);
    if (this.depth > MOST_DEPTH || ++this.formulas > MOST_FORMULAS)
      return this.fault("its formulas call each other without end");
    const scope: Scope = {
      value: (word) => this.word(row, level, word),
      lookup: (kind, name, selectors) => this.lookup(row, level, kind, name, selectors),
    };
    const faults = this.faultCount;
    this.depth++;
    const value = evaluateFormula(program, scope);
    this.depth--;
    const isByChance = Number.isNaN(value) && this.needs.unknowns.size === 0 && faults === this.faultCount;
    return isByChance ? this.unknown("chance") : value;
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
    const other = kind === "miss" ? this.missile(name) : this.data.skill(name);
    if (!other && this.data.has(kind === "miss" ? "missiles" : "skills"))
      return this.fault(`a formula names "${name}", which is no ${kind === "miss" ? "missile" : "skill"}`);
    if (kind === "miss") return this.word(other, level, first);
    if (kind === "sklvl") return this.word(other, this.word(row, level, first), second);
    if (this.isOwn(other)) return this.value(first);
    if (other && !PARAMETER.test(first)) this.needs.synergies.add(plainText(this.data.skillName(other.number)));
    return this.word(other, 0, first);
  }

  private stat(name: string): number {
    if (INNATE_STAT.test(name)) {
      const stat = name.toLowerCase();
      const what = `the character's ${stat.replace(...STAT_WORDS.find(([pattern]) => pattern.test(stat))!)}`;
      if (!this.isInSynergy) return this.unknown(what);
      // There it only adds a percentage, and the damage without that is worth knowing.
      this.needs.attributes.add(what);
      return 0;
    }
    const slot = upTo(14).find((nth) => this.skill.get(`passivestat${nth}`).toLowerCase() === name.toLowerCase());
    // A passive's own formula may read the stat that it sets.
    return slot === undefined || this.depth > 1 ? 0 : this.formula(this.skill.get(`passivecalc${slot}`));
  }
}

export const descriptionOf = (data: GameData, skill: GameRow): GameRow | undefined =>
  data.mod.names("skillDescription").row(skill.get("skilldesc"));
