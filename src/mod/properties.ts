import { FUNC, IMPLIED_STATS, TABLE_BY_DESCFUNC, VALUE_PARTS, type Part } from "../game/schema/property-functions.js";
import type { PropertySlot, PropertyTable } from "../game/schema/property-slots.js";
import { perText, remember } from "../util/remember.js";
import type { Mod } from "./mod.js";
import { isEntry } from "./table/entries.js";
import type { GameRow } from "./table/game-table.js";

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
    mod.judgeFilled(table, [slot.code, slot.param, slot.min, slot.max], verdictOn, (row, verdict) => {
      if (table !== "cubemain" || withDisabled || isEntry(row)) say(row, slot, verdict);
    });
  }
}

/** None for a property that is not known. */
export function effectsOf(mod: Mod, code: string): readonly Effect[] {
  return remember(readersByMod, mod, effectReader)(code);
}

function readEffects(mod: Mod, code: string): Effect[] {
  const property = mod.names("property").row(code);
  if (property?.owner.name !== "properties") return [];
  return [1, 2, 3, 4, 5, 6, 7].flatMap((slot) => {
    const func = property.integer(`func${slot}`);
    const name = IMPLIED_STATS[func] ?? property.get(`stat${slot}`);
    const stat = mod.names("stat").row(name);
    return func
      ? {
          func,
          target: `${stat?.get("stat") ?? (name || func)} ${property.get(`val${slot}`)}`,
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
  const table = stat.get("stat") === "state" ? "states" : TABLE_BY_DESCFUNC[stat.integer("descfunc")];
  return table === undefined ? undefined : { table, parts: ["param"] };
}
