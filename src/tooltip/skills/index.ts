// A skill's tooltip at each level, for a character with no points in other skills and no other bonus.
import type { GameRow } from "../../mod/table/game-table.js";
import { COLOR, displayLines, plainText } from "../color.js";
import { allOf, exactly } from "../format.js";
import type { GameData } from "../game-data.js";
import { upTo } from "../properties.js";
import { linesOfStats } from "../stat-lines.js";
import { Caster, descriptionOf, noDependencies, type Dependencies, type Subject } from "./caster.js";
import { describeLine } from "./description.js";
import { damageOf, manaOf, PHYSICAL, type Damage } from "./figures.js";
import {
  figure,
  isConstant,
  lineOf,
  marked,
  namedApart,
  span,
  unmarked,
  withRangesInOrder,
  type SkillLine,
} from "./line.js";
import { grantedStats } from "./words.js";

export type { Damage } from "./figures.js";
export type { SkillLine } from "./line.js";

/** From the skill's own cells. */
export interface SkillFigures {
  level: number;
  /** 0 for a skill that costs none. */
  mana: number;
  damage: Damage[];
}

export interface SkillEffect {
  name: string;
  /** What the skill tree says of it, by paragraph. */
  description: string[];
  figures: SkillFigures[];
  lines: SkillLine[];
  /** Sentences for a player, on what the figures leave out. */
  caveats: string[];
  /** The skills that change its figures. */
  synergies: string[];
  /** For the mod's author: why a line of the game's is left out or mended. */
  faults: string[];
}

/** From the top of the tooltip. The game draws the first two blocks from the bottom up. */
const BLOCKS = [
  { part: "fixed", block: "dsc2", slots: upTo(5).reverse() },
  { part: "level", block: "desc", slots: upTo(6).reverse() },
  { part: "synergy", block: "dsc3", slots: upTo(7) },
] as const;

export const WORKED_OUT = "Not shown in the game; worked out from the mod's files.";
const WEAPON_SHARES = 128;

/** `skill` is a row of skills.txt. Never throws on odd or absent data. */
export function skillEffect(data: GameData, skill: GameRow, levels: readonly number[]): SkillEffect {
  const needs = noDependencies();
  const casters = levels.map((level) => new Caster(data, skill, level, needs));
  const description = descriptionOf(data, skill);
  const shown = new Set<Subject>();
  const described = BLOCKS.flatMap(({ part, block, slots }) =>
    slots
      .filter((nth) => description?.integer(`${block}line${nth}`))
      .flatMap((nth) => describedLines(casters, part, block, nth, shown)),
  );
  const figures = casters.map((caster) => ({ level: caster.level, mana: manaOf(caster), damage: damageOf(caster) }));
  const isDescribed = described.some(({ part }) => part === "level");
  const lines = [...described, ...figureLines(figures, shown), ...(isDescribed ? [] : statLines(skill, casters))];
  return {
    name: plainText(data.skillName(skill.number)),
    description: paragraphsOf(data, data.text.find(description?.get("str long") ?? "") ?? ""),
    figures,
    lines: namedApart(lines.filter((line, at) => lines.findIndex((other) => isSame(line, other)) === at)),
    caveats: caveatsOf(skill, needs, lines),
    synergies: [...needs.synergies],
    faults: [...needs.faults],
  };
}

const isSame = (a: SkillLine, b: SkillLine): boolean => a.texts.every((text, at) => text === b.texts[at]);

/** Legacy writes a skill's texts from the bottom up, as it does an item's. Resurrected does so only for items. */
const linesOf = (data: GameData, text: string): string[] =>
  data.text.hasJson ? displayLines(text).reverse() : displayLines(text);

function paragraphsOf(data: GameData, text: string): string[] {
  const paragraphs = text
    .replaceAll("%%", "%")
    .split(/\n\s*\n/)
    .map((paragraph) => plainText(linesOf(data, paragraph).join(" ")));
  return (data.text.hasJson ? paragraphs : paragraphs.reverse()).filter(Boolean);
}

/** One string may hold several lines. Adds to `shown` what they tell of. */
function describedLines(
  casters: readonly Caster[],
  part: SkillLine["part"],
  block: string,
  nth: number,
  shown: Set<Subject>,
): SkillLine[] {
  const [first] = casters;
  if (!first) return [];
  first.read.clear();
  const written = casters.map((caster) => describeLine(caster, block, nth));
  const backwards = written.findIndex((text) => withRangesInOrder(text) !== text);
  if (backwards >= 0) {
    const text = plainText(unmarked(linesOf(first.data, written[backwards]!).join(" ")));
    first.fault(`at level ${casters[backwards]!.level}, the range in "${text}" ends below its start`);
  }
  const texts = written.map((text) => linesOf(first.data, withRangesInOrder(text)));
  // Even where it shows nothing: a cost of 0 is the game's answer too.
  for (const subject of first.read) if (part !== "synergy") shown.add(subject);
  const readsDamage = part !== "synergy" && (first.read.has("physical") || first.read.has("elemental"));
  const percent = (first.data.text.find("StrSkill23") ?? "percent").trim().toLowerCase();
  return upTo(Math.max(...texts.map(({ length }) => length))).map((place) => {
    const byLevel = texts.map((lines) => lines[place - 1] ?? "");
    const line = lineOf(part, byLevel, percent);
    const [isDamage, isMana] = [readsDamage && place === 1, part !== "synergy" && first.read.has("mana")];
    return { ...line, isDamage, isMana, part: part === "fixed" && !isConstant(line) ? "level" : part };
  });
}

/** The damage and mana that the game's own lines do not tell of. */
function figureLines(figures: readonly SkillFigures[], shown: ReadonlySet<Subject>): SkillLine[] {
  const types = new Set(figures.flatMap(({ damage }) => damage.map(({ type }) => type)));
  const isTold = (kind: "physical" | "elemental"): boolean => shown.has(kind) || shown.has(`least ${kind}`);
  const untold = [...types].filter((type) => !isTold(type === PHYSICAL ? "physical" : "elemental"));
  const damageLines = untold.flatMap((type) => {
    const byLevel = figures.map(({ damage }) => damage.find((some) => some.type === type));
    const row = (text: (damage: Damage) => string): SkillLine =>
      lineOf(
        "figures",
        byLevel.map((damage) => (damage ? text(damage) : "")),
      );
    const amount = row(
      ({ min, max, isPerSecond }) => `${type} damage: ${span(min, max)}${isPerSecond ? " per second" : ""}`,
    );
    const length = row(({ seconds }) => (seconds === undefined ? "" : `over ${figure(seconds)} seconds`));
    return [{ ...amount, isDamage: true }, length];
  });
  const mana = figures.map(({ mana }) => (mana === 0 || shown.has("mana") ? "" : `Mana cost: ${figure(mana)}`));
  return [...damageLines, { ...lineOf("figures", mana), isMana: true }].filter(({ label }) => label !== "");
}

/** Where the description tells nothing of a level, the stats that the skill grants do, in the words of an item. */
function statLines(skill: GameRow, casters: readonly Caster[]): SkillLine[] {
  return grantedStats(skill).flatMap(({ stat, formula }) => {
    const texts = casters.map((caster) => {
      const value = Math.trunc(caster.formula(formula) / 2 ** (caster.data.stat(stat)?.integer("valshift") ?? 0));
      const isShown = value && caster.data.statFacts(stat).func !== 0;
      const [text = ""] = isShown ? linesOfStats(caster.data, [{ name: stat, param: 0, value: exactly(value) }]) : [];
      return plainText(text).replace(/\d+(\.\d+)?/g, marked);
    });
    return texts.some(Boolean) ? lineOf("figures", texts) : [];
  });
}

function caveatsOf(skill: GameRow, needs: Dependencies, lines: readonly SkillLine[]): string[] {
  const { synergies, attributes, unknowns, isForNormal } = needs;
  const has = (pattern: RegExp): boolean => lines.some(({ texts }) => texts.some((text) => pattern.test(text)));
  const weapon = Math.round((100 * skill.integer("srcdam")) / WEAPON_SHARES);
  return [
    synergies.size > 0 && `Without synergies from ${allOf([...synergies])}.`,
    attributes.size > 0 && `Without the bonus from ${allOf([...attributes])}.`,
    isForNormal && "As on Normal difficulty.",
    weapon > 0 && !has(/weapon damage/i) && `Deals ${weapon}% of the weapon's damage.`,
    unknowns.size > 0 && has(/\?/) && `A "?" depends on ${allOf([...unknowns])}.`,
  ].filter((caveat) => caveat !== false);
}

/** The tooltip at one level, from the top, with colour codes. */
export function skillLines(data: GameData, skill: GameRow, level: number): string[] {
  const { name, description, lines, caveats } = skillEffect(data, skill, [level]);
  const block = (wanted: SkillLine["part"], color: string, heading?: string): string[] => {
    const texts = lines.filter(({ part }) => part === wanted).map(({ texts }) => color + texts[0]);
    return heading && texts.length > 0 ? [COLOR.gray + heading, ...texts] : texts;
  };
  return [
    COLOR.green + name,
    ...description.map((line) => COLOR.white + line),
    ...block("fixed", COLOR.white),
    ...block("level", COLOR.white, `At level ${level}:`),
    ...block("synergy", COLOR.blue),
    ...block("figures", COLOR.white, WORKED_OUT),
    ...caveats.map((line) => COLOR.gray + line),
  ];
}
