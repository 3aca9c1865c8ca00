// An item's defense, damage and requirements: its base's, with its own stats applied.
import type { GameRow } from "../mod/table/game-table.js";
import { between, exactly, mapRange, sum, type Range } from "./format.js";
import type { GameTables } from "./game-tables.js";
import { ETHEREAL, SOCKETS, valueAtLevel, type Stat } from "./stat.js";

export type DamageKind = keyof typeof DAMAGE_COLUMNS;

/** What an item lacks is undefined. */
export interface BaseNumbers {
  defense: Range | undefined;
  /** In percent. The class of the character adds to it. */
  block: Range | undefined;
  damage: { kind: DamageKind; least: Range; most: Range }[];
  /** Lower is faster. */
  speed: number | undefined;
  durability: Range | undefined;
  strength: Range | undefined;
  dexterity: Range | undefined;
  sockets: Range | undefined;
}

/** What an item's stats add up to under a name, and under that of its per-level twin. */
type Total = (name: string, perLevel?: string) => Range;

const NONE = exactly(0);

const DAMAGE_COLUMNS = {
  thrown: ["minmisdam", "maxmisdam"],
  oneHand: ["mindam", "maxdam"],
  twoHand: ["2handmindam", "2handmaxdam"],
} as const;

const ETHEREAL_BONUS = 1.5;
const ETHEREAL_RELIEF = 10;
/** A skill that an item gives to all classes comes this much later to those whose skill it is not. */
const FOREIGN_SKILL_DELAY = 6;

export function baseNumbers(data: GameTables, base: GameRow, stats: readonly Stat[]): BaseNumbers {
  const totals = new Map<string, Range>();
  const total: Total = (name, perLevel = "") => sum(totals.get(name) ?? NONE, totals.get(perLevel) ?? NONE);
  for (const stat of stats) totals.set(stat.name, sum(total(stat.name), valueAtLevel(data, stat)));
  const isWeapon = base.owner.name === "weapons";
  const isShield = base.owner.name === "armor" && (base.integer("block") > 0 || data.items.typesOf(base).has("shld"));
  return {
    defense: defenseOf(base, total),
    block: isShield ? sum(exactly(base.integer("block")), total("toblock")) : undefined,
    damage: isWeapon ? damageOf(base, total) : [],
    speed: isWeapon ? base.integer("speed") : undefined,
    durability: durabilityOf(base, total),
    strength: requirement(base.integer("reqstr"), total),
    dexterity: requirement(base.integer("reqdex"), total),
    sockets: totals.get(SOCKETS),
  };
}

/**
 * The lowest character level that can use an item, as D2MOO's ITEMS_GetRequiredLevel has it: the highest of `least`
 * and the levels of the skills that it grants, plus `item_levelreq`. Without `wearer`, a class's code, for the class that needs least.
 */
export function levelNeeded(data: GameTables, least: number, stats: readonly Stat[], wearer?: string): number {
  let [level, added] = [least, 0];
  for (const { name, param, lastParam, value } of stats) {
    if (name === "item_levelreq") added += value.max;
    const isForAll = name === "item_nonclassskill";
    const skill = (isForAll || name === "item_singleskill") && lastParam === undefined && data.skill(param);
    if (!skill) continue;
    const owner = skill.get("charclass");
    const delay = isForAll && (owner === "" || owner !== (wearer ?? owner)) ? FOREIGN_SKILL_DELAY : 0;
    level = Math.max(level, skill.integer("reqlevel") + delay);
  }
  return Math.max(0, level + added);
}

export const hasDurability = (base: GameRow): boolean =>
  !base.integer("nodurability") && base.integer("durability") > 0;

const isEthereal = (total: Total): boolean => total(ETHEREAL).max > 0;

function enhance(base: Range, percent: Range, flat: Range, total: Total): Range {
  const { min, max } = mapRange(base, (value) => Math.trunc(value * (isEthereal(total) ? ETHEREAL_BONUS : 1)));
  const raise = (value: number, by: number): number => value + Math.trunc((value * by) / 100);
  return sum(between(raise(min, percent.min), raise(max, percent.max)), flat);
}

function defenseOf(base: GameRow, total: Total): Range | undefined {
  const highest = base.integer("maxac");
  if (highest === 0) return undefined;
  // Armor that drops with enhanced defense always has one more than its base's best.
  const own = total("item_armor_percent").max > 0 ? exactly(highest + 1) : between(base.integer("minac"), highest);
  const percent = total("item_armor_percent", "item_armorpercent_perlevel");
  return enhance(own, percent, total("armorclass", "item_armor_perlevel"), total);
}

function damageOf(base: GameRow, total: Total): BaseNumbers["damage"] {
  return Object.entries(DAMAGE_COLUMNS)
    .filter(([, [, high]]) => base.integer(high) > 0)
    .map(([kind, [low, high]]) => {
      const least = enhance(exactly(base.integer(low)), total("item_mindamage_percent"), total("mindamage"), total);
      const percent = total("item_maxdamage_percent", "item_maxdamage_percent_perlevel");
      const most = enhance(exactly(base.integer(high)), percent, total("maxdamage", "item_maxdamage_perlevel"), total);
      const aboveLeast = between(Math.max(most.min, least.min + 1), Math.max(most.max, least.max + 1));
      return { kind: kind as DamageKind, least, most: aboveLeast };
    });
}

function durabilityOf(base: GameRow, total: Total): Range | undefined {
  if (!hasDurability(base) || base.integer("stackable") || total("item_indesctructible").max) return undefined;
  const own = isEthereal(total) ? Math.trunc(base.integer("durability") / 2) + 1 : base.integer("durability");
  const raised = mapRange(total("item_maxdurability_percent"), (percent) => own + Math.trunc((own * percent) / 100));
  return mapRange(sum(raised, total("maxdurability")), (value) => Math.min(value, 255));
}

function requirement(own: number, total: Total): Range | undefined {
  const relief = isEthereal(total) ? ETHEREAL_RELIEF : 0;
  const needed = mapRange(total("item_req_percent"), (percent) =>
    Math.max(0, own + Math.trunc((own * percent) / 100) - relief),
  );
  return needed.max > 0 ? needed : undefined;
}
