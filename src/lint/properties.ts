import type { GameRow } from "../game/game-table.js";
import { remember } from "../game/remember.js";
import type { PropertySlot, PropertyTable } from "../game/schema/property-slots.js";
import { isEntry } from "../game/schema/rows.js";
import { TARGETS } from "../game/schema/targets.js";
import { judgeFilled, wholeNumber } from "./cells.js";
import type { Mod } from "./mod.js";
import { rowsFoundBy } from "./harm.js";
import type { Input } from "./input.js";
import { perText } from "./recipes.js";

export type Part = Exclude<keyof PropertySlot, "code">;

export interface SavedStat {
  name: string;
  lowest: number;
  highest: number;
  parameterBits: number;
}

/** One of the up to seven things that a property does. */
export interface Effect {
  func: number;
  /** The stat that it sets, with the `val` that picks among that stat's kinds. */
  target: string;
  /** How an item stores the stat, if it does. */
  saved: SavedStat | undefined;
  /** The cells that become the stat's value. */
  values: readonly Part[];
  /** The cells that name a row of `table`, by name or by number. */
  reference?: { table: string; parts: readonly Part[] } | undefined;
}

/** By the number in a `func` column of properties.txt. */
export const FUNC = { castOnEvent: 11, randomSkill: 12, charges: 19, skill: 22, withParam: 24, randomClass: 36 };

/** Where a function takes its value from, if not from both min and max. */
const VALUE_PARTS: Record<number, Part[]> = {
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
const IMPLIED_STATS: Record<number, string> = { 5: "mindamage", 6: "maxdamage", 7: "item_maxdamage_percent" };

/** The table that a stat's parameter counts in, by its `descfunc`. */
const PARAMETER_TABLES: Record<number, string> = { 22: "montype", 23: "monstats" };

const STAT_INPUT = rowsFoundBy(TARGETS.stat.keys[0]!, "encode, descfunc, save bits, save add, save param bits");

export const PROPERTY_INPUTS: readonly Input[] = [
  ...TARGETS.property.keys.map((key) => rowsFoundBy(key, key.table === "properties" ? "{func|stat|val}{1-7}" : "")),
  {
    ...STAT_INPUT,
    harmedNames(before, after) {
      const names = STAT_INPUT.harmedNames!(before, after);
      return names?.some((name) => Object.values(IMPLIED_STATS).includes(name.toLowerCase())) ? undefined : names;
    },
  },
];

const readersByMod = new WeakMap<Mod, (code: string) => Effect[]>();
const effectReader = (mod: Mod): ((code: string) => Effect[]) => perText((code) => readEffects(mod, code));

/** Calls `say` for each filled slot that `judge` has something against. Its verdict must follow from the slot's cells alone. */
export function judgeSlots<Verdict>(
  mod: Mod,
  { table, slots }: PropertyTable,
  judge: (row: GameRow, slot: PropertySlot, effects: readonly Effect[]) => Verdict | undefined,
  say: (row: GameRow, slot: PropertySlot, verdict: Verdict) => void,
  { withDisabled = false } = {},
): void {
  for (const slot of slots()) {
    const verdictOn = (row: GameRow): Verdict | undefined => judge(row, slot, effectsOf(mod, row.get(slot.code)));
    judgeFilled(mod, table, [slot.code, slot.param, slot.min, slot.max], verdictOn, (row, verdict) => {
      if (table !== "cubemain" || withDisabled || isEntry(row)) say(row, slot, verdict);
    });
  }
}

/** None for a property that is not known. */
export function effectsOf(mod: Mod, code: string): readonly Effect[] {
  return remember(readersByMod, mod, effectReader)(code);
}

/** The skill that a parameter names, by name or by number. */
export function skillNamedBy(mod: Mod, cell: string): GameRow | undefined {
  const number = wholeNumber(cell);
  return number === undefined ? mod.names("skill").row(cell) : mod.table("skills")?.rows[number];
}

function readEffects(mod: Mod, code: string): Effect[] {
  const property = mod.names("property").row(code);
  if (property?.owner.name !== "properties") return [];
  return [1, 2, 3, 4, 5, 6, 7].flatMap((slot) => {
    const func = property.integer(`func${slot}`);
    const stat = mod.names("stat").row(IMPLIED_STATS[func] ?? property.get(`stat${slot}`));
    return func
      ? {
          func,
          target: `${stat?.get("stat") ?? func} ${property.get(`val${slot}`)}`,
          saved: savedStatOf(stat),
          values: VALUE_PARTS[func] ?? ["min", "max"],
          reference: referenceOf(func, stat),
        }
      : [];
  });
}

function savedStatOf(stat: GameRow | undefined): SavedStat | undefined {
  if (!stat?.integer("save bits")) return undefined;
  const offset = stat.integer("save add");
  const highest = 2 ** stat.integer("save bits") - 1 - offset;
  return { name: stat.get("stat"), lowest: 0 - offset, highest, parameterBits: stat.integer("save param bits") };
}

function referenceOf(func: number, stat: GameRow | undefined): Effect["reference"] {
  const holdsSkill = [1, 2, 3].includes(stat?.integer("encode") ?? 0);
  if (func === FUNC.randomSkill) return holdsSkill ? { table: "skills", parts: ["min", "max"] } : undefined;
  if (holdsSkill || [FUNC.castOnEvent, FUNC.charges, FUNC.skill].includes(func)) {
    return { table: "skills", parts: ["param"] };
  }
  if (func !== FUNC.withParam || !stat) return undefined;
  const table = stat.get("stat") === "state" ? "states" : PARAMETER_TABLES[stat.integer("descfunc")];
  return table === undefined ? undefined : { table, parts: ["param"] };
}
