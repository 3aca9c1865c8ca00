import { wholeNumber } from "../../formats/table/cells.js";
import {
  CUBE_INPUT_COLUMNS,
  CUBE_QUALITIES,
  CUBE_TIERS,
  cubeCellIn,
  parseCubeCell,
  quantityOf,
} from "../../game/cube.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { perCells } from "../../mod/table/per-cells.js";
import { countOf } from "../../text/terminal.js";
import { perText } from "../../util/remember.js";
import { knownNamesOf } from "../harm.js";
import { atCell, habitual, quoted, type Fault } from "../problem.js";
import { judgeRecipeCells, qualifierFaults, subjectFaults, type Qualifiers } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";

const EXCLUSIVE = [CUBE_QUALITIES, CUBE_TIERS, ["eth", "noe"], ["nos", "sock"]];
const QUALIFIERS: Qualifiers = {
  plain: [...EXCLUSIVE.flat(), "upg", "nru", "id"],
  numbered: new Map(Object.entries({ qty: 255, sock: 6 })),
  foreign: ["any", "mod", "rep", "rch", "reg", "uns", "rem"],
  exclusive: EXCLUSIVE,
};

const cellsCheck: Check = {
  isRowByRow: true,
  about: "cubemain",
  reads: [{ file: "cubemain", columns: "input {1-7}" }, ...knownNamesOf("anyItem")],
  run: (mod, report) =>
    judgeRecipeCells(
      mod,
      CUBE_INPUT_COLUMNS,
      (cell, text) => [...subjectFaults(mod, cell, text, ["any"]), ...qualifierFaults(cell, QUALIFIERS)],
      report,
    ),
};

const countCheck: Check = {
  isRowByRow: true,
  reads: [{ file: "cubemain", columns: "numinputs, input {1-7}" }],
  run(mod, report) {
    const table = mod.table("cubemain");
    if (!table?.has("numinputs")) return;
    const quantity = perText((text) => (text.trim() === "" ? 0 : quantityOf(cubeCellIn(text))));
    const faultOf = perCells(table, ["numinputs", ...CUBE_INPUT_COLUMNS], (row) => {
      const stated = row.get("numinputs");
      const items = CUBE_INPUT_COLUMNS.reduce((sum, column) => sum + quantity(row.get(column)), 0);
      if (items === 0) return "The recipe is enabled, but has no input.";
      return stated.trim() === "" || (wholeNumber(stated) ?? items) !== items ? countFault(row, stated, items) : "";
    });
    mod.rows("cubemain").forEach((row) => {
      const fault = faultOf(row);
      if (fault && isEntry(row)) report(atCell(row, "numinputs"), fault);
    });
  },
};

function countFault(recipe: GameRow, stated: string, items: number): Fault {
  const message = `${quoted(stated)} must be ${items}: the inputs are ${countOf(items, "item")}, so the recipe never runs.`;
  // Some changed engines take a whole stack for one input.
  let possible = [0];
  for (const cell of CUBE_INPUT_COLUMNS.flatMap((column) => parseCubeCell(recipe.get(column)) ?? [])) {
    possible = possible.flatMap((sum) => [sum + 1, sum + quantityOf(cell)]);
  }
  return possible.includes(wholeNumber(stated) ?? 0) ? habitual(message, "a stack as one") : { message };
}

export const cubeInputs: StateRule = {
  name: "Cube/ValidInputs",
  action: "error",
  checks: () => [cellsCheck, countCheck],
};
