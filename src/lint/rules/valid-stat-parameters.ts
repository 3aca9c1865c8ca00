import { CUBE_OUTPUTS, parseCubeCell } from "../../game/cube.js";
import type { GameRow } from "../../game/game-table.js";
import { TABLES_WITH_PROPERTIES, type PropertySlot, type PropertyTable } from "../../game/schema/property-slots.js";
import type { TargetName } from "../../game/schema/targets.js";
import { rowCountOf, rowNumberFault, wholeNumber } from "../cells.js";
import type { Mod } from "../mod.js";
import { inputsOf } from "../names.js";
import { atCell, quoted, type Fault } from "../problem.js";
import { eachProperty, FUNC, PROPERTY_INPUTS, type Effect, type Part } from "../properties.js";
import type { Check, StateRule } from "../rule.js";

/** A skill that is cast shares the stat's parameter with its level, which takes this many bits. */
const SKILL_LEVEL_BITS = 6;
const MOST_CHARGES = 255;

const NAMES_IN: Record<string, TargetName> = { skills: "skill", states: "state", montype: "monsterType" };

export const validStatParameters: StateRule = {
  name: "Items/ValidStatParameters",
  action: "error",
  checks: () => TABLES_WITH_PROPERTIES.map(parametersCheck),
};

function parametersCheck(holder: PropertyTable): Check {
  // The properties of monsters are never saved.
  const isSaved = holder.table !== "monprop";
  return {
    about: holder.table,
    reads: [
      { file: holder.table, columns: `${holder.patterns}, output{| b| c}` },
      ...PROPERTY_INPUTS,
      ...inputsOf("property"),
      ...inputsOf("parameter"),
      rowCountOf("monstats"),
    ],
    run: (mod, report) =>
      eachProperty(mod, holder, (row, slot, effects) => {
        for (const part of ["param", "min", "max"] as const) {
          const cell = row.get(slot[part]).trim();
          for (const effect of effects) {
            const fault = effect.reference?.parts.includes(part)
              ? referenceFault(mod, cell, effect, isSaved)
              : isSaved && isUsed(row, slot, part, effect) && valueFault(mod, cell, part, effect);
            if (!fault) continue;
            report(atCell(row, slot[part]), fault);
            break;
          }
        }
      }),
  };
}

/** Where a function can take its value from the parameter, it reads min and max only without one. */
function isUsed(row: GameRow, slot: PropertySlot, part: Part, { values }: Effect): boolean {
  if (isSubtracted(row, slot, part)) return false;
  return part === "param" || !values.includes("param") || row.integer(slot.param) === 0;
}

/** A recipe that hands the same item back adds to what the item has, so it may subtract. */
function isSubtracted(row: GameRow, slot: PropertySlot, part: Part): boolean {
  if (row.owner.name !== "cubemain" || !row.get(slot[part]).startsWith("-")) return false;
  const output = CUBE_OUTPUTS.findLast(({ prefix }) => slot.code.startsWith(prefix))!;
  return parseCubeCell(row.get(output.column))?.subject.toLowerCase() === "useitem";
}

function referenceFault(mod: Mod, cell: string, effect: Effect, isSaved: boolean): Fault | string | undefined {
  const { table } = effect.reference!;
  if (cell === "") return table === "skills" ? "This property needs a skill here." : undefined;
  const names = mod.names(NAMES_IN[table] ?? "parameter");
  const number = wholeNumber(cell);
  const fault = number === undefined ? names.faultOf(cell) : rowNumberFault(mod, table, cell);
  return fault ?? (isSaved ? parameterFault(cell, number ?? names.row(cell)?.number ?? 0, effect) : undefined);
}

function parameterFault(cell: string, number: number, { func, stat }: Effect): Fault | undefined {
  if (!stat?.integer("save bits")) return undefined;
  const isCast = func === FUNC.castOnEvent || func === FUNC.charges;
  const highest = 2 ** Math.max(0, stat.integer("save param bits") - (isCast ? SKILL_LEVEL_BITS : 0)) - 1;
  if (number <= highest) return undefined;
  const subject = String(number) === cell ? quoted(cell) : `${quoted(cell)} is number ${number}, which`;
  const message = `${subject} cannot be saved: the Save Param Bits of ${stat.get("stat")} hold up to ${highest}.`;
  return { message, detail: "parameter" };
}

function valueFault(mod: Mod, cell: string, part: Part, effect: Effect): Fault | string | undefined {
  if (cell === "") return undefined;
  const { func, stat, values } = effect;
  const number = wholeNumber(cell);
  if (number === undefined) {
    if (!values.includes(part)) return undefined;
    return part === "param" ? mod.names("parameter").faultOf(cell) : `${quoted(cell)} is not a whole number.`;
  }
  if (!stat?.integer("save bits")) return undefined;
  const [lowest, highest] = limitsOf(stat, func, part, values);
  if (number >= lowest && number <= highest) return undefined;
  const range = lowest > -Infinity ? `${lowest} to ${highest}` : `up to ${highest}`;
  return { message: `${quoted(cell)} cannot be saved: ${stat.get("stat")} holds ${range}.`, detail: "value" };
}

/** A negative skill level or number of charges means one that grows with the item's level. */
function limitsOf(stat: GameRow, func: number, part: Part, values: readonly Part[]): [number, number] {
  if (part === "max" && (func === FUNC.castOnEvent || func === FUNC.charges))
    return [-Infinity, 2 ** SKILL_LEVEL_BITS - 1];
  if (part === "min" && func === FUNC.charges) return [-Infinity, MOST_CHARGES];
  if (!values.includes(part)) return [-Infinity, Infinity];
  const offset = stat.integer("save add");
  return [-offset || 0, 2 ** stat.integer("save bits") - 1 - offset];
}
