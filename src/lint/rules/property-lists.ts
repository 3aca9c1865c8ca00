// The rules about how an item's property slots are filled.
import { FUNC } from "../../game/schema/property-functions.js";
import {
  SLOT_LISTS,
  TABLES_WITH_PROPERTIES,
  type PropertySlot,
  type PropertyTable,
  type SlotList,
} from "../../game/schema/property-slots.js";
import { TARGETS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { effectsOf, judgeSlots, type Effect } from "../../mod/properties.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { once, perText } from "../../util/remember.js";
import { eachRepeat, isSwitchedOff } from "../cells.js";
import { rowsFoundBy } from "../harm.js";
import { atCell, mild, oddity, quoted, type Fault, type Report } from "../problem.js";
import { PROPERTY_INPUTS } from "../property-inputs.js";
import type { Check, StateRule } from "../rule.js";

const PARTS = ["param", "min", "max"] as const;

const isInUse = (row: GameRow): boolean =>
  isEntry(row) && (!row.owner.has("complete") || row.integer("complete") !== 0);

function slotsCheck<Holder extends PropertyTable>(
  holder: Holder,
  run: (mod: Mod, holder: Holder, report: Report) => void,
): Check {
  return {
    about: holder.table,
    isRowByRow: true,
    reads: [{ file: holder.table, columns: `${holder.patterns}, complete` }, ...PROPERTY_INPUTS],
    run: (mod, report) => run(mod, holder, report),
  };
}

function reportGaps(mod: Mod, { table, slots, stopsAtBlank }: SlotList, report: Report): void {
  const list = slots();
  list.slice(1).forEach(({ code }, nth) => {
    const before = list[nth]!.code;
    mod.eachFilled(table, code, (property, row) => {
      if (row.get(before).trim() !== "" || !row.owner.has(before) || isSwitchedOff(property) || !isInUse(row)) return;
      const harm = stopsAtBlank
        ? `The game stops at a blank slot, so ${quoted(property)} and all after it are lost.`
        : `The game still reads ${quoted(property)}, but check that nothing was left out.`;
      report(atCell(row, before), {
        message: `This slot is blank, and the next is not. ${harm}`,
        isMild: !stopsAtBlank,
        cause: "gap",
        mayBeHabit: true,
      });
    });
  });
}

function reportHalves(mod: Mod, holder: PropertyTable, report: Report): void {
  for (const slot of holder.slots()) {
    const seen = new Set<GameRow>();
    for (const part of PARTS) {
      mod.eachFilled(holder.table, slot[part], (value, row) => {
        if (row.get(slot.code).trim() !== "" || value === "0" || seen.has(row) || !isInUse(row)) return;
        seen.add(row);
        report(
          atCell(row, slot.code),
          mild("This slot has values but no property, so they do nothing.", "no property"),
        );
      });
    }
  }
  const lackOf = (row: GameRow, slot: PropertySlot, effects: readonly Effect[]): "min" | "max" | undefined =>
    lacksValue(row, slot, effects) ? "min" : lacksMax(mod, row, slot, effects) ? "max" : undefined;
  judgeSlots(mod, holder, lackOf, (row, slot, part) => {
    const code = quoted(row.get(slot.code));
    const fault =
      part === "min"
        ? mild(`${code} has no value, so it gives nothing.`, "no value")
        : oddity(`${code} has a minimum but no maximum, which counts as 0.`, "no maximum");
    if (isInUse(row)) report(atCell(row, slot[part]), fault);
  });
}

function lacksMax(mod: Mod, row: GameRow, slot: PropertySlot, effects: readonly Effect[]): boolean {
  if (row.get(slot.max).trim() !== "" || row.integer(slot.min) === 0 || !row.owner.has(slot.max)) return false;
  if (!mod.table("properties")) return row.get(slot.param) === "" && !isSwitchedOff(row.get(slot.code));
  return effects.some(
    ({ func, values }) =>
      values.includes("max") &&
      func !== FUNC.castOnEvent &&
      func !== FUNC.charges &&
      !(values.includes("param") && row.get(slot.param) !== ""),
  );
}

function lacksValue(row: GameRow, slot: PropertySlot, effects: readonly Effect[]): boolean {
  if (row.get(slot.min) !== "" || row.get(slot.max) !== "" || effects.length === 0) return false;
  if (effects.some(({ values }) => values.length === 0 || (values.includes("param") && row.get(slot.param) !== "")))
    return false;
  // Without a level or a number of charges, the game works one out from the item's level.
  return !effects.some(({ func }) => func === FUNC.castOnEvent || func === FUNC.charges);
}

export const completeProperties: StateRule = {
  name: "Items/CompleteProperties",
  action: "error",
  checks: once(() => [
    ...SLOT_LISTS.map((list) => slotsCheck(list, reportGaps)),
    ...TABLES_WITH_PROPERTIES.filter(({ table }) => table !== "propertygroups").map((holder) =>
      slotsCheck(holder, reportHalves),
    ),
  ]),
};

/** Equal for two slots that set the same stats. Undefined for one that rolls what it sets, and so may be repeated. */
function meaningOf(mod: Mod, row: GameRow, slot: PropertySlot): string | undefined {
  const code = row.get(slot.code).trim().toLowerCase();
  if (code === "" || isSwitchedOff(code)) return undefined;
  const effects = effectsOf(mod, code);
  if (effects.length === 0 ? mod.table("properties") || code.includes("rand") : effects.some(isRolled))
    return undefined;
  const usesParam =
    effects.length === 0 ||
    effects.some(({ values, reference, func }) => reference || (!values.includes("param") && func > 8));
  const level = effects.some(({ func }) => func === FUNC.castOnEvent || func === FUNC.charges) ? row.get(slot.max) : "";
  return [
    effects.map(({ target }) => target).join() || code,
    usesParam && row.get(slot.param).toLowerCase(),
    level,
  ].join("\t");
}

const isRolled = ({ func }: Effect): boolean => func === FUNC.randomSkill || func === FUNC.randomClass;

function reportRepeats(mod: Mod, { table, slots }: SlotList, report: Report): void {
  const list = slots();
  const firstStatOf = perText((code) =>
    code ? (effectsOf(mod, code.trim())[0]?.target ?? code.trim().toLowerCase()) : "",
  );
  for (const row of mod.rows(table)) {
    const stats = list.map(({ code }) => firstStatOf(row.get(code)));
    if (stats.every((stat, nth) => stat === "" || stats.indexOf(stat) === nth) || !isInUse(row)) continue;
    eachRepeat(
      list,
      (slot) => meaningOf(mod, row, slot),
      (slot, first) => {
        const { column } = atCell(row, first.code);
        const message = `${quoted(row.get(slot.code))} gives what ${column} already does, so the two add up. Was another property meant?`;
        report(atCell(row, slot.code), { message, cause: "repeated" });
      },
    );
  }
}

export const noRepeatedProperties: StateRule = {
  name: "Items/NoRepeatedProperties",
  action: "warn",
  isAboutRows: true,
  checks: once(() => SLOT_LISTS.map((list) => slotsCheck(list, reportRepeats))),
};

function reportSkills(mod: Mod, { table, slots }: PropertyTable, report: Report): void {
  for (const slot of slots()) {
    const judge = (row: GameRow): Fault | undefined => {
      const use = useOf(mod, row.get(slot.code));
      const message = use && whyUnusable(use, mod.rowMeant("skill", row.get(slot.param)), table, mod);
      return message ? { message, cause: use } : undefined;
    };
    mod.judgeFilled(table, [slot.param, slot.code], judge, (row, fault) => {
      if (isInUse(row)) report(atCell(row, slot.param), fault);
    });
  }
}

type SkillUse = "cast" | "charges" | "aura";

/** A mod without properties.txt has the game's own. */
function useOf(mod: Mod, code: string): SkillUse | undefined {
  if (!mod.table("properties"))
    return /-skill$/i.test(code) ? "cast" : code === "charged" ? "charges" : code === "aura" ? "aura" : undefined;
  const [effect] = effectsOf(mod, code);
  if (effect?.func === FUNC.castOnEvent) return "cast";
  if (effect?.func === FUNC.charges) return "charges";
  return effect?.target.startsWith("item_aura ") ? "aura" : undefined;
}

function whyUnusable(use: SkillUse, skill: GameRow | undefined, table: string, mod: Mod): string | undefined {
  if (use === "aura") {
    return table === "sets" && mod.version === "2.6"
      ? "An aura as a set bonus is reported to crash the game. Give it to one of the set's items."
      : undefined;
  }
  const name = skill && quoted(skill.get("skill"));
  if (use === "charges")
    return skill?.integer("passive") ? `${name} is passive, so its charges cannot be used.` : undefined;
  const isInert = skill?.owner.has("itemeffect") && skill.integer("itemeffect") === 0;
  return isInert ? `${name} has no ItemEffect in skills.txt, so the item never casts it.` : undefined;
}

const SKILL_INPUT = rowsFoundBy(TARGETS.skill.keys[0]!, "passive, itemeffect", { isNumbered: true });

export const usableSkills: StateRule = {
  name: "Items/UsableSkills",
  action: "warn",
  checks: once(() =>
    TABLES_WITH_PROPERTIES.map((holder) => {
      const check = slotsCheck(holder, reportSkills);
      return { ...check, reads: [...check.reads, SKILL_INPUT] };
    }),
  ),
};
