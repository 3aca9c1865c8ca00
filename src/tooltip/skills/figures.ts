// A skill's own damage and mana cost, whatever its description says.
import { FRAMES_PER_SECOND } from "../stat.js";
import type { Caster } from "./caster.js";
import { FRACTIONS, whole } from "./words.js";

/** NaN where it cannot be known. */
export interface Damage {
  /** "Physical", "Fire"... */
  type: string;
  min: number;
  max: number;
  /** Poison does its damage over this time. */
  seconds?: number;
  isPerSecond?: true;
}

export const PHYSICAL = "Physical";

/** By the codes of elemtypes.txt: the name, and the legacy string for "Fire Damage: ". */
const ELEMENTS = new Map(
  Object.entries({
    fire: ["Fire", "StrSkill5"],
    cold: ["Cold", "StrSkill6"],
    ltng: ["Lightning", "StrSkill7"],
    pois: ["Poison", "StrSkill8"],
    mag: ["Magic", "StrSkill39"],
  }),
);

export const elementOf = ({ skill }: Caster): string[] | undefined => ELEMENTS.get(skill.get("etype").toLowerCase());

/** The game cuts off after one decimal, and does not round. */
export const tenths = (value: number): number => Math.trunc(value * 10 + Math.sign(value) * 1e-9) / 10;

/** A passive is never cast, so it costs nothing, whatever its cells say. */
export function manaOf(caster: Caster): number {
  const { skill } = caster;
  if (skill.integer("passive") || (skill.integer("mana") === 0 && skill.integer("lvlmana") === 0)) return 0;
  return tenths(Math.max(skill.integer("minmana"), caster.value("usmc") / FRACTIONS));
}

/** The cells of the least damage also serve as a growing number for anything else, so only a most makes it damage. */
export function damageOf(caster: Caster): Damage[] {
  const physical = { type: PHYSICAL, min: caster.value("pnma"), max: caster.value("pxma") };
  return [physical, ...elementalDamage(caster)]
    .filter(({ max }) => max !== 0)
    .map((damage) => (damage.max < damage.min ? { ...damage, min: damage.max, max: damage.min } : damage));
}

function elementalDamage(caster: Caster): Damage[] {
  const [type] = elementOf(caster) ?? [];
  if (!type || caster.skill.integer("emax") < caster.skill.integer("emin")) return [];
  const over = (frames: number): Damage => ({
    type,
    min: whole(caster.value("enms") * frames),
    max: whole(caster.value("exms") * frames),
  });
  const { description } = caster;
  if (type === "Poison") {
    const frames = caster.value("edln");
    return [frames === 0 ? over(1) : { ...over(frames), seconds: tenths(frames / FRAMES_PER_SECOND) }];
  }
  // These two ways of showing damage on the character screen are for skills that hit in every frame.
  const factor = (column: string): number => caster.formula(description!.get(column)) || 1;
  const way = description?.integer("descdam");
  const hits = way === 8 ? factor("ddam calc1") / factor("ddam calc2") : way === 9 ? 3 : undefined;
  return [hits === undefined ? over(1) : { ...over(hits * FRAMES_PER_SECOND), isPerSecond: true }];
}
