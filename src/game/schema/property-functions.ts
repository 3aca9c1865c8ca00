// What the functions of properties.txt do with the cells of a slot.
import type { PropertySlot } from "./property-slots.js";

export type Part = Exclude<keyof PropertySlot, "code">;

/** By the number in a `func` column of properties.txt. */
export const FUNC = { castOnEvent: 11, randomSkill: 12, charges: 19, skill: 22, withParam: 24, randomClass: 36 };

/** Where a function takes its value from, if not from both min and max. */
export const VALUE_PARTS: Record<number, Part[]> = {
  12: ["param"],
  14: ["param", "min", "max"],
  15: ["min"],
  16: ["max"],
  17: ["param", "min", "max"],
  18: [],
  20: [],
  23: [],
  25: [],
  36: [],
};

export const IMPLIED_STATS: Record<number, string> = { 5: "mindamage", 6: "maxdamage", 7: "item_maxdamage_percent" };

/** The table that a stat's parameter counts in, by its `descfunc`. */
export const TABLE_BY_DESCFUNC: Record<number, string> = { 22: "montype", 23: "monstats" };
