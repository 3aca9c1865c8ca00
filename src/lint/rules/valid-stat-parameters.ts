import { wholeNumber } from "../../formats/table/cells.js";
import { CUBE_OUTPUTS, parseCubeCell } from "../../game/cube.js";
import { FUNC, type Part } from "../../game/schema/property-functions.js";
import {
  SHIPPED_SKILL_PROPERTIES,
  TABLES_WITH_PROPERTIES,
  type PropertySlot,
  type PropertyTable,
} from "../../game/schema/property-slots.js";
import { TARGETS, type TargetName } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { judgeSlots, type Effect, type SavedStat } from "../../mod/properties.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { once } from "../../util/remember.js";
import { isSwitchedOff, rowNumberFault } from "../cells.js";
import { rowsFoundBy } from "../harm.js";
import type { Input } from "../input.js";
import { atCell, habitual, quoted, type Fault, type Report } from "../problem.js";
import { PROPERTY_INPUTS } from "../property-inputs.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";

/** A skill that is cast shares the stat's parameter with its level, which takes this many bits. */
const SKILL_LEVEL_BITS = 6;
const MOST_CHARGES = 255;
/** Stats that say how quickly something comes back. The highest value that can be saved is already very quick. */
const RATE = /^item_replenish_/;
const PARTS = ["param", "min", "max"] as const;
const NAMES_IN: Record<string, TargetName> = { skills: "skill", states: "state", montype: "monsterType" };
const PARAMETER_INPUTS: readonly Input[] = [
  ...TARGETS.parameter.keys.map((key) => rowsFoundBy(key, "", { isNumbered: true })),
  { ...rowsFoundBy(TARGETS.monster.keys[0]!, "", { isNumbered: true }), isRarelyRead: true },
];

export const validStatParameters: StateRule = {
  name: "Items/ValidStatParameters",
  action: "error",
  checks: once(() => TABLES_WITH_PROPERTIES.map(parametersCheck)),
};

function parametersCheck(holder: PropertyTable): Check {
  return {
    about: holder.table,
    isRowByRow: true,
    reads: [
      { file: holder.table, columns: `${holder.patterns}, output{| b| c}` },
      ...PROPERTY_INPUTS,
      ...PARAMETER_INPUTS,
    ],
    run(mod, report) {
      if (!mod.table("properties")) return checkNamesAlone(mod, holder, report);
      judgeSlots(
        mod,
        holder,
        (row, slot, effects) => faultsOfSlot(mod, row, slot, effects),
        (row, slot, faults) => {
          for (const { part, fault, isAmount } of faults) {
            if (!isAmount || !subtracts(row, slot, part)) report(atCell(row, slot[part]), fault);
          }
        },
      );
    },
  };
}

/** Without properties.txt, all that is known is which of the game's properties take a skill, and that words must name something. */
function checkNamesAlone(mod: Mod, { table, slots }: PropertyTable, report: Report): void {
  for (const slot of slots()) {
    mod.eachFilled(table, slot.param, (cell, row) => {
      const code = row.get(slot.code).toLowerCase();
      if (code === "" || isSwitchedOff(code) || !isEntry(row)) return;
      const fault = shippedParameterFault(mod, SHIPPED_SKILL_PROPERTIES.get(code), cell);
      if (fault) report(atCell(row, slot.param), fault);
    });
  }
}

/** `skillParts` are the cells in which the property takes a skill, if it does. */
function shippedParameterFault(mod: Mod, skillParts: readonly string[] | undefined, cell: string): Fault | undefined {
  const isNumber = wholeNumber(cell) !== undefined;
  if (skillParts?.includes("param"))
    return isNumber ? rowNumberFault(mod, "skills", cell) : unknownName(mod.names("skill"), cell);
  if (isNumber) return undefined;
  return skillParts ? nameForAmount(mod, cell) : unknownName(mod.names("parameter"), cell);
}

/** The game puts the number of the row in the place of any name. */
function nameForAmount(mod: Mod, cell: string): Fault {
  const names = mod.names("parameter");
  const number = names.row(cell)?.number ?? (names.has(cell) ? "its row number" : undefined);
  const fate = number === undefined ? "" : `, so the game will read ${number}`;
  return habitual(`${quoted(cell)} is a name, but this property takes an amount here${fate}.`, `name ${cell}`);
}

interface PartFault {
  part: Part;
  fault: Fault | string;
  isAmount: boolean;
}

function faultsOfSlot(mod: Mod, row: GameRow, slot: PropertySlot, effects: readonly Effect[]): PartFault[] | undefined {
  const faults = PARTS.map((part): PartFault | undefined => {
    const fault = faultOfPart(mod, row, slot, part, effects);
    return fault
      ? { part, fault, isAmount: !effects.some(({ reference }) => reference?.parts.includes(part)) }
      : undefined;
  }).filter((fault) => fault !== undefined);
  return faults.length > 0 ? faults : undefined;
}

function faultOfPart(
  mod: Mod,
  row: GameRow,
  slot: PropertySlot,
  part: Part,
  effects: readonly Effect[],
): Fault | string | undefined {
  // The properties of monsters are never saved.
  const isSaved = row.owner.name !== "monprop";
  const cell = row.get(slot[part]).trim();
  // A property without any value gives nothing, as Items/CompleteProperties says. That is one way to switch it off.
  if (cell === "" && PARTS.every((other) => row.get(slot[other]).trim() === "")) return undefined;
  let fault: Fault | string | undefined;
  for (let nth = 0; nth < effects.length && !fault; nth++) {
    const effect = effects[nth]!;
    if (effect.reference?.parts.includes(part)) fault = referenceFault(mod, cell, effect, isSaved);
    else if (cell && isSaved && isStored(row, slot, part, effect)) fault = valueFault(mod, cell, part, effect);
  }
  return fault;
}

/** Where a function can take its value from the parameter, it reads min and max only without one. */
function isStored(row: GameRow, slot: PropertySlot, part: Part, { values }: Effect): boolean {
  return values.includes(part) && (part === "param" || !values.includes("param") || row.integer(slot.param) === 0);
}

/** A recipe that hands the same item back, or copies its properties with `mod`, may take from what the item has. */
function subtracts(row: GameRow, slot: PropertySlot, part: Part): boolean {
  if ((wholeNumber(row.get(slot[part])) ?? 0) >= 0) return false;
  const output = CUBE_OUTPUTS.findLast(({ prefix }) => slot.code.startsWith(prefix))!;
  const { subject = "", qualifiers = [] } = parseCubeCell(row.get(output.column)) ?? {};
  return subject.toLowerCase() === "useitem" || qualifiers.some(({ name }) => name === "mod");
}

const castsSkill = (func: number): boolean => func === FUNC.castOnEvent || func === FUNC.charges;

function referenceFault(mod: Mod, cell: string, effect: Effect, isSaved: boolean): Fault | string | undefined {
  const { table } = effect.reference!;
  if (cell === "") return table === "skills" ? "This property needs a skill here." : undefined;
  const names = mod.names(NAMES_IN[table] ?? "parameter");
  const number = wholeNumber(cell);
  const fault = number === undefined ? unknownName(names, cell) : rowNumberFault(mod, table, cell);
  return fault ?? (isSaved ? parameterFault(cell, number ?? names.row(cell)?.number ?? 0, effect) : undefined);
}

function parameterFault(cell: string, number: number, { func, saved }: Effect): Fault | undefined {
  if (!saved) return undefined;
  const highest = 2 ** Math.max(0, saved.parameterBits - (castsSkill(func) ? SKILL_LEVEL_BITS : 0)) - 1;
  if (number <= highest) return undefined;
  const subject = String(number) === cell ? quoted(cell) : `${quoted(cell)} is number ${number}, which`;
  const message = `${subject} cannot be saved: the Save Param Bits of ${saved.name} hold up to ${highest}.`;
  return { ...habitual(message, `parameter of ${saved.name}`), detail: "parameter" };
}

function valueFault(mod: Mod, cell: string, part: Part, { func, saved }: Effect): Fault | undefined {
  const number = wholeNumber(cell);
  if (number === undefined) return part === "param" ? nameForAmount(mod, cell) : undefined;
  if (!saved) return undefined;
  const { lowest, highest } = castsSkill(func) ? castingLimits(saved, func, part) : saved;
  if (number >= lowest && number <= highest) return undefined;
  const range = lowest > -Infinity ? `${lowest} to ${highest}` : `up to ${highest} here`;
  const fate = castsSkill(func) ? "" : `, so it becomes ${number > highest ? highest : lowest}`;
  const message = `${quoted(cell)} cannot be saved: ${saved.name} holds ${range}${fate}.`;
  return {
    ...habitual(message, `beyond ${saved.name}`),
    detail: "value",
    isMild: number > highest && RATE.test(saved.name),
  };
}

/** Max is the skill's level, and min the chance or the charges. Below zero, they grow with the item's level. */
function castingLimits(saved: SavedStat, func: number, part: Part): Pick<SavedStat, "lowest" | "highest"> {
  if (part === "max") return { lowest: -Infinity, highest: 2 ** SKILL_LEVEL_BITS - 1 };
  return { lowest: -Infinity, highest: func === FUNC.charges ? MOST_CHARGES : saved.highest };
}
