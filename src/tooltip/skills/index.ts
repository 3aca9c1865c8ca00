// What a skill does at each level, for a character with no points in other skills and no other bonus.
import type { GameRow } from "../../mod/table/game-table.js";
import { displayLines, plainText } from "../color.js";
import type { GameData } from "../game-data.js";
import { upTo } from "../properties.js";
import { Caster, descriptionOf, type Dependencies } from "./caster.js";
import { describeLine } from "./description.js";
import { damageOf, figure, manaOf, span, type Damage } from "./figures.js";

export type { Damage } from "./figures.js";

export interface SkillFigures {
  level: number;
  /** 0 for a skill that costs none. */
  mana: number;
  damage: Damage[];
}

/** One row of a table whose columns are levels. All is plain text, with "?" for what cannot be known. */
export interface SkillLine {
  /** Worked out from the skill's own cells; or from its description, for each level, for all, or about other skills. */
  part: "figures" | "level" | "fixed" | "synergy";
  /** "Duration", "Skeletons" or "Freezes for X seconds". The whole line, if it has no number. */
  label: string;
  /** For each level: "12 seconds", or "3". "" where the game leaves the line out, or it has no number. */
  values: string[];
  /** For each level, the whole line. */
  texts: string[];
}

export interface SkillEffect {
  name: string;
  /** What the skill tree says of it, from the top. */
  description: string[];
  figures: SkillFigures[];
  lines: SkillLine[];
  /** Sentences on what the figures leave out. */
  caveats: string[];
  /** The skills that change its figures. */
  synergies: string[];
}

/** The game draws the first two blocks from the bottom up. */
const BLOCKS = [
  { part: "level", block: "desc", slots: upTo(6).reverse() },
  { part: "fixed", block: "dsc2", slots: upTo(5).reverse() },
  { part: "synergy", block: "dsc3", slots: upTo(7) },
] as const;

const NUMBERS = /(?<!\w)[+-]?(?:\d+(?:\.\d+)?|\?)(?:[-/](?:\d+(?:\.\d+)?|\?))?%?/g;
const WEAPON_SHARES = 128;

/** `skill` is a row of skills.txt. Never throws on odd or absent data. */
export function skillEffect(data: GameData, skill: GameRow, levels: readonly number[]): SkillEffect {
  const needs: Dependencies = { synergies: new Set(), bonuses: new Set(), unknowns: new Set() };
  const casters = levels.map((level) => new Caster(data, skill, level, needs));
  const figures = casters.map((caster) => ({ level: caster.level, mana: manaOf(caster), damage: damageOf(caster) }));
  const description = descriptionOf(data, skill);
  const described = BLOCKS.flatMap(({ part, block, slots }) =>
    slots
      .filter((nth) => description?.integer(`${block}line${nth}`))
      .flatMap((nth) => {
        // One string may hold several lines.
        const texts = casters.map((caster) => plainLines(describeLine(caster, block, nth)));
        const count = Math.max(...texts.map(({ length }) => length));
        return upTo(count).map((line) =>
          lineOf(
            part,
            texts.map((lines) => lines[line - 1] ?? ""),
          ),
        );
      }),
  );
  const isDescribed = described.some(({ part }) => part === "level");
  // A skill that is held down pays in every pulse, and its description gives the cost of a second instead.
  const own = figureLines(figures, !(skill.integer("repeat") && isDescribed));
  const numbersOf = ({ values }: SkillLine): string => values.map((value) => value.match(/[\d.?]+/g)).join(" ");
  const repeatsOwn = (line: SkillLine): boolean =>
    /damage|mana|^StrSkill/i.test(line.label) && own.map(numbersOf).includes(numbersOf(line));
  return {
    name: plainText(data.skillName(skill.number)),
    description: plainLines(data.text.find(description?.get("str long") ?? "") ?? ""),
    figures,
    lines: [
      ...own,
      ...(isDescribed ? [] : statLines(skill, casters)),
      ...described.filter((line) => line.texts.some(Boolean) && !repeatsOwn(line)),
    ],
    caveats: caveatsOf(skill, needs),
    synergies: [...needs.synergies],
  };
}

const plainLines = (text: string): string[] => displayLines(text).map((line) => plainText(line).trim());

function figureLines(figures: readonly SkillFigures[], withMana: boolean): SkillLine[] {
  const labelOf = ({ type, isPerSecond }: Damage): string => `${type} damage${isPerSecond ? " per second" : ""}`;
  const valueOf = ({ min, max, seconds }: Damage): string =>
    span(min, max) + (seconds === undefined ? "" : ` over ${figure(seconds)} s`);
  const labels = new Set(figures.flatMap(({ damage }) => damage.map(labelOf)));
  const damageTexts = [...labels].map((label) =>
    figures.map(({ damage }) => {
      const found = damage.find((some) => labelOf(some) === label);
      return `${label}: ${found ? valueOf(found) : 0}`;
    }),
  );
  const manaTexts =
    withMana && figures.some(({ mana }) => mana !== 0) ? [figures.map(({ mana }) => `Mana cost: ${figure(mana)}`)] : [];
  return [...damageTexts, ...manaTexts].map((texts) => lineOf("figures", texts));
}

/** Where the description tells nothing of a level, the stats that the skill grants do. */
function statLines(skill: GameRow, casters: readonly Caster[]): SkillLine[] {
  const slots = upTo(14).flatMap((nth) => [
    [`aurastat${nth}`, `aurastatcalc${nth}`],
    [`passivestat${nth}`, `passivecalc${nth}`],
  ]);
  return slots
    .map((columns) => columns.map((column) => skill.get(column)))
    .filter(([stat, formula]) => stat && formula)
    .map(([stat, formula]) =>
      lineOf(
        "figures",
        casters.map((caster) => `${stat}: ${figure(caster.formula(formula!))}`),
      ),
    );
}

function lineOf(part: SkillLine["part"], texts: string[]): SkillLine {
  const halves = texts.map((text) => {
    const [, label, value] = /^(.+?): *([+-]?[\d?].*)$/s.exec(text) ?? [];
    return label
      ? { label, value: value! }
      : {
          label: text.replace(NUMBERS, "X").replace(/^X +(.)/, (_, first: string) => first.toUpperCase()),
          value: text.match(NUMBERS)?.join(", ") ?? "",
        };
  });
  return {
    part,
    label: halves.findLast(({ label }) => label)?.label ?? "",
    values: halves.map(({ value }) => value),
    texts,
  };
}

function caveatsOf(skill: GameRow, { synergies, bonuses, unknowns }: Dependencies): string[] {
  const list = (items: Set<string>): string => [...items].join(", ");
  const weapon = Math.round((100 * skill.integer("srcdam")) / WEAPON_SHARES);
  return [
    synergies.size > 0 && `Without synergies from ${list(synergies)}.`,
    bonuses.size > 0 && `Not counting ${list(bonuses)}.`,
    weapon > 0 && `Adds ${weapon}% of the weapon's damage.`,
    unknowns.size > 0 && `A "?" depends on ${list(unknowns)}.`,
  ].filter((caveat) => caveat !== false);
}
