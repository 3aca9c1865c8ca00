import { wholeNumber } from "../../formats/table/cells.js";
import {
  AFFIX_QUALIFIERS,
  CUBE_OUTPUTS,
  cubeCellIn,
  FIRST_AFFIX_NUMBER,
  opTestsStat,
  type Qualifier,
} from "../../game/cube.js";
import { LOOKUPS } from "../../game/formula/functions.js";
import { columnGroups } from "../../game/schema/columns.js";
import { SHIPPED_SKILL_PROPERTIES, TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { NUMBERED_TARGETS, TARGETS } from "../../game/schema/targets.js";
import { preload } from "../files/mod-file.js";
import type { Mod } from "../mod.js";
import { judgeSlots } from "../properties.js";
import { isEntry } from "../table/entries.js";
import type { GameRow } from "../table/game-table.js";

/** A cell that gives a row of some table by its number. */
export interface NumberedReference {
  row: GameRow;
  column: string;
  number: number;
  /** The number that stands for the first row. */
  first: number;
  /** Which of the cell's references into that table it is. */
  nth: number;
  /** Only in a formula: where its digits start. */
  start?: number;
}

export interface Search {
  /** The properties of disabled recipes count too. */
  withDisabled?: boolean;
  /** Only the references that stand in this table. */
  within?: string | undefined;
}

const PARAMETER_TABLES = ["skills", "states", "montype", "monstats"];

/** The tables whose rows something refers to by number. */
export const NUMBERED_TABLES = [
  ...new Set([...Object.values(NUMBERED_TARGETS), ...PARAMETER_TABLES, ...AFFIX_QUALIFIERS.values(), "itemstatcost"]),
];

/** Visits the states that make a unit look like the monster whose number is in `gfxclass`. */
export function eachTransformation(mod: Mod, visit: (state: GameRow) => void): void {
  mod.eachFilled("states", "gfxclass", (_, row) => row.integer("gfxtype") === 1 && visit(row));
}

/** A formula takes a row's number for its name, as in `skill(36.blvl)`. Undefined for a table that none looks into. */
function numberedCallOf(target: string): RegExp | undefined {
  const calls = [...LOOKUPS].flatMap(([call, { name }]) =>
    typeof name === "string" && name !== "scope" && TARGETS[name].keys[0]?.table === target ? call : [],
  );
  return calls.length > 0
    ? new RegExp(`\\b(?:${calls.join("|")})[\\s"]*\\([\\s"]*(\\d+)(?=[\\s"]*\\.)`, "gi")
    : undefined;
}

/** Every reference by number to a row of `target`. */
export function referencesTo(mod: Mod, target: string, search: Search = {}): NumberedReference[] {
  const { withDisabled = false, within } = search;
  const isSearched = ({ table }: { table: string }): boolean => within === undefined || table === within;
  const references: NumberedReference[] = [];
  const add = (row: GameRow, column: string, text = row.get(column), first = 0, nth = 0): void => {
    const number = wholeNumber(text);
    if (number !== undefined) references.push({ row, column, number, first, nth });
  };

  const call = numberedCallOf(target);
  const groups = columnGroups().filter((group) => group.countsIn === target && isSearched(group));
  const formulas = call ? columnGroups().filter((group) => group.formula && isSearched(group)) : [];
  const holders = PARAMETER_TABLES.includes(target) ? TABLES_WITH_PROPERTIES.filter(isSearched) : [];
  preload([...groups, ...formulas, ...holders].flatMap(({ table }) => mod.files(table)));

  for (const group of groups) {
    // In these columns 0 stands for "none".
    for (const column of mod.columnsIn(group))
      mod.eachFilled(group.table, column, (cell, row) => cell !== "0" && add(row, column));
  }
  for (const group of formulas) {
    for (const column of mod.columnsIn(group)) {
      if (!mod.distinct(group.table, column).some((cell) => cell.search(call!) >= 0)) continue;
      mod.eachFilled(group.table, column, (cell, row) =>
        [...cell.matchAll(call!)].forEach(({ 0: whole, 1: digits, index }, nth) => {
          const start = index + whole.length - digits!.length;
          references.push({ row, column, number: Number(digits), first: 0, nth, start });
        }),
      );
    }
  }
  for (const holder of holders) {
    judgeSlots(
      mod,
      holder,
      (_row, _slot, effects) => effects.find(({ reference }) => reference?.table === target)?.reference!.parts,
      (row, slot, parts) => parts.forEach((part) => add(row, slot[part])),
      { withDisabled },
    );
  }
  for (const { table, slots } of target === "skills" && !mod.table("properties") ? holders : []) {
    for (const slot of slots()) {
      mod.eachFilled(table, slot.code, (code, row) => {
        if (table === "cubemain" && !withDisabled && !isEntry(row)) return;
        for (const part of SHIPPED_SKILL_PROPERTIES.get(code.toLowerCase()) ?? []) add(row, slot[part]);
      });
    }
  }
  if (target === "monstats" && isSearched({ table: "states" })) eachTransformation(mod, (row) => add(row, "gfxclass"));
  if (!isSearched({ table: "cubemain" })) return references;
  if (target === "itemstatcost") {
    mod.eachFilled("cubemain", "op", (op, row) => opTestsStat(Number(op)) && add(row, "param"));
  }
  for (const { column } of [...AFFIX_QUALIFIERS.values()].includes(target) ? CUBE_OUTPUTS : []) {
    const affixesIn = (row: GameRow): Qualifier[] | undefined => {
      const affixes = cubeCellIn(row.get(column)).qualifiers.filter(
        ({ name }) => AFFIX_QUALIFIERS.get(name) === target,
      );
      return affixes.length > 0 ? affixes : undefined;
    };
    mod.judgeFilled("cubemain", [column], affixesIn, (row, affixes) =>
      affixes.forEach(({ value = "" }, nth) => add(row, column, value, FIRST_AFFIX_NUMBER, nth)),
    );
  }
  return references;
}
