// Cells that mean something only together. The merge driver loads this, so it needs none of the rest of the schema.
import { expand } from "./pattern.js";
import { SHIPPED_SKILL_PROPERTIES, SLOT_LISTS, TABLES_WITH_PROPERTIES } from "./property-slots.js";

/** Lower-case column names, of which a table may lack some. */
export interface Slot {
  /** What the slot holds: a property's code, a treasure class's item. */
  heads: readonly string[];
  /** How much of it. They would mean something else under another head. */
  values: readonly string[];
  /** A property's parameter, which is a head too where it names the skill. */
  param?: string;
  /** The values are separate settings, which have only their head in common. */
  isLoose?: boolean;
  /** Equal for the slots of one item's properties, among which it does not matter which holds what. */
  list?: number | undefined;
}

/** One slot for each of `numbers`, which take the place of "#". */
type SlotPattern = [numbers: string, heads: string, values: string];

const TREASURE: SlotPattern[] = [["{1-10}", "item#", "prob#"]];
const USABLE_ITEM: SlotPattern[] = [["{1-3}", "stat#", "calc#"]];
const ONCE = "{}";

const SLOTS: Record<string, SlotPattern[]> = {
  armor: USABLE_ITEM,
  charstats: [["{1-10}", "item#", "item#{loc|count|quality}"]],
  chartemplate: [
    ["{1-9}", "skill#", "skilllevel#"],
    ["{1-15}", "item#", "item#{loc|count}"],
  ],
  cubemain: [[ONCE, "op", "param, value"]],
  hireling: [["{1-6}", "skill#", "{mode|chance|chanceperlvl|level|lvlperlvl}#"]],
  itemstatcost: [
    [ONCE, "op", "op param, op base, op stat{1-3}"],
    ["{1-2}", "itemevent#", "itemeventfunc#"],
  ],
  levels: [
    ["{0-7}", "vis#", "warp#"],
    ["{0-7}", "objgrp#", "objprb#"],
    ["{1-4}", "cmon#", "cpct#, camt#"],
  ],
  misc: USABLE_ITEM,
  monequip: [["{1-3}", "item#", "loc#, mod#"]],
  monpet: [
    ["{1-5}", "consumestat#", "consumepar#, consumecalc#"],
    ["{1-5}", "boundstat#", "boundcalc#"],
  ],
  monsounds: [["{1-3}", "cvtmo#, cvtsk#", "cvttgt#"]],
  monstats: [["{1-8}", "skill#", "sk#mode, sk#lvl"]],
  objgroup: [["{0-7}", "id#", "density#, prob#"]],
  pettype: [["{1-4}", "mclass#", "micon#, overridename#"]],
  properties: [["{1-7}", "func#, stat#", "set#, val#"]],
  skilldesc: [
    ["{1-6}", "descline#", "desc{text|calc}{a|b}#"],
    ["{1-5}", "dsc2line#", "dsc2{text|calc}{a|b}#"],
    ["{1-7}", "dsc3line#", "dsc3{text|calc}{a|b}#"],
  ],
  skills: [
    ["{1-6}", "aurastat#", "aurastatcalc#"],
    ["{1-14}", "passivestat#", "passivecalc#"],
    ["{1-4}", "auraevent#", "auraeventfunc#"],
    ["{auratgt|passive}", "#event", "#eventfunc"],
    ["{1-5}", "sumskill#", "sumsk#calc"],
  ],
  treasureclass: TREASURE,
  treasureclassex: TREASURE,
  weapons: USABLE_ITEM,
};

const LOOSE_SLOTS: Record<string, SlotPattern[]> = {
  missiles: [
    [ONCE, "psrvdofunc", "param{1-5}"],
    [ONCE, "pcltdofunc", "cltparam{1-5}"],
    [ONCE, "psrvhitfunc", "shitpar{1-3}"],
    [ONCE, "pclthitfunc", "chitpar{1-3}"],
    [ONCE, "psrvdmgfunc", "dparam{1-2}"],
  ],
  monstats: [
    [ONCE, "ai", "aip{1-8}{|(n)|(h)}"],
    ["{1-3}", "el#type", "el#mode, el#{pct|mind|maxd|dur}{|(n)|(h)}"],
  ],
};

/** What some tables add to a property's four columns, named after its code's column. */
const PROPERTY_EXTRAS: Record<string, (code: string) => string[]> = {
  cubemain: (code) => [`${code} chance`],
  monprop: (code) => [code.replace("prop", "chance")],
  propertygroups: (code) => [code.replace("prop", "parmax"), code.replace("prop", "chance")],
};

export function slotsOf(table: string): Slot[] {
  const entryIn = <T>(tables: Record<string, T>): T | undefined =>
    Object.hasOwn(tables, table) ? tables[table] : undefined;
  const properties = TABLES_WITH_PROPERTIES.find((other) => other.table === table)?.slots() ?? [];
  const lists = SLOT_LISTS.filter((other) => other.table === table);
  const listOf = (code: string): number | undefined =>
    [...lists.keys()].find((nth) => lists[nth]!.slots().some((slot) => slot.code === code));
  return [
    ...properties.map(({ code, param, min, max }) => ({
      heads: [code],
      values: [param, min, max, ...(entryIn(PROPERTY_EXTRAS)?.(code) ?? [])],
      param,
      list: listOf(code),
    })),
    ...(entryIn(SLOTS) ?? []).flatMap(slotsFrom),
    ...(entryIn(LOOSE_SLOTS) ?? []).flatMap(slotsFrom).map((slot) => ({ ...slot, isLoose: true })),
  ];
}

function slotsFrom([numbers, heads, values]: SlotPattern): Slot[] {
  return expand(numbers).map((number) => ({
    heads: expand(heads.replaceAll("#", number)),
    values: expand(values.replaceAll("#", number)),
  }));
}

export const takesSkillAsParam = (code: string): boolean =>
  SHIPPED_SKILL_PROPERTIES.get(code.toLowerCase())?.includes("param") ?? false;
