import { wholeNumber } from "../../formats/table/cells.js";
import {
  AFFIX_QUALIFIERS,
  CUBE_OUTPUTS,
  CUBE_PORTALS,
  CUBE_QUALITIES,
  CUBE_TIERS,
  FIRST_AFFIX_NUMBER,
  type CubeCell,
} from "../../game/cube.js";
import { names } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { isEntry } from "../../mod/table/entries.js";
import { rowNumberFault } from "../cells.js";
import { knownNamesOf, rowCountOf, rowsFoundBy } from "../harm.js";
import { outputLevelCheck } from "../output-levels.js";
import { mild, quoted, type Fault } from "../problem.js";
import { judgeRecipeCells, qualifierFaults, subjectFaults, type Qualifiers } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";

const WORDS = ["usetype", "useitem", ...CUBE_PORTALS];
const EXCLUSIVE = [CUBE_QUALITIES, CUBE_TIERS, ["uns", "rem"]];
const QUALIFIERS: Qualifiers = {
  plain: [...EXCLUSIVE.flat(), "upg", "rep", "rch", "reg", "mod", "eth", "sock"],
  numbered: new Map(Object.entries({ qty: Infinity, sock: 6, pre: Infinity, suf: Infinity, lvl: Infinity })),
  foreign: ["any", "noe", "nos", "nru", "id"],
  exclusive: EXCLUSIVE,
};

const check: Check = {
  isRowByRow: true,
  about: "cubemain",
  reads: [
    { file: "cubemain", columns: "output{| b| c}" },
    ...knownNamesOf("anyItem"),
    rowsFoundBy(names("uniqueitems.index")[0]!, "enabled, disabled"),
    ...[...AFFIX_QUALIFIERS.values()].map(rowCountOf),
  ],
  run: (mod, report) =>
    judgeRecipeCells(
      mod,
      CUBE_OUTPUTS.map(({ column }) => column),
      (cell, text) => [
        ...subjectFaults(mod, cell, text, WORDS),
        ...qualifierFaults(mod, cell, QUALIFIERS),
        ...affixFaults(mod, cell),
        ...disabledFaults(mod, cell),
      ],
      report,
    ),
};

function disabledFaults(mod: Mod, { subject }: CubeCell): Fault[] {
  const row = mod.names("anyItem").row(subject);
  if (row?.owner.name !== "uniqueitems" || !isEntry(row)) return [];
  const isDisabled = row.owner.has("enabled") ? row.integer("enabled") === 0 : row.integer("disabled") === 1;
  const message = `${quoted(subject)} is disabled, on line ${row.line} of uniqueitems.txt, so the recipe may make a lesser item in its place.`;
  return isDisabled ? [{ ...mild(message, "disabled"), detail: "disabled" }] : [];
}

function affixFaults(mod: Mod, { qualifiers }: CubeCell): Fault[] {
  return qualifiers.flatMap(({ name, value = "" }) => {
    const table = AFFIX_QUALIFIERS.get(name);
    const fault = table && wholeNumber(value) !== undefined && rowNumberFault(mod, table, value, FIRST_AFFIX_NUMBER);
    return fault ? { ...fault, detail: name } : [];
  });
}

export const cubeOutputs: StateRule = {
  name: "Cube/ValidOutputs",
  action: "error",
  checks: () => [check, outputLevelCheck],
};
