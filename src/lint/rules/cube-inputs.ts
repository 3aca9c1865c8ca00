import { wholeNumber } from "../../formats/table/cells.js";
import {
  CUBE_INPUT_COLUMNS,
  CUBE_QUALITIES,
  CUBE_TIERS,
  cubeCellIn,
  parseCubeCell,
  quantityOf,
} from "../../game/cube.js";
import { STACKABLE_ITEMS } from "../../game/selections.js";
import type { Mod } from "../../mod/mod.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { perCells } from "../../mod/table/per-cells.js";
import { countOf } from "../../text/terminal.js";
import { perText } from "../../util/remember.js";
import { knownNamesOf } from "../harm.js";
import { asGuess, atCell, habitual, quoted, rewriteCell, type Fault } from "../problem.js";
import { judgeRecipeCells, qualifierFaults, subjectFaults, type Qualifiers } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";

const EXCLUSIVE = [CUBE_QUALITIES, CUBE_TIERS, ["eth", "noe"], ["nos", "sock"]];
const QUALIFIERS: Qualifiers = {
  plain: [...EXCLUSIVE.flat(), "upg", "nru", "id"],
  numbered: new Map(Object.entries({ qty: Infinity, sock: 6 })),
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
      (cell, text) => [...subjectFaults(mod, cell, text, ["any"]), ...qualifierFaults(mod, cell, QUALIFIERS)],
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
      return stated.trim() === "" || (wholeNumber(stated) ?? items) !== items
        ? countFault(mod, row, stated, items)
        : "";
    });
    mod.rows("cubemain").forEach((row) => {
      const fault = faultOf(row);
      if (fault && isEntry(row)) report(atCell(row, "numinputs"), fault);
    });
  },
};

function countFault(mod: Mod, recipe: GameRow, stated: string, items: number): Fault {
  const count = `${quoted(stated)} must be ${items}: the inputs are ${countOf(items, "item")}`;
  const repair: Fault["repair"] = (place) => asGuess(rewriteCell(place, String(items)));
  // Some changed engines take a whole stack for one input.
  let possible = [0];
  for (const cell of CUBE_INPUT_COLUMNS.flatMap((column) => parseCubeCell(recipe.get(column)) ?? [])) {
    const counts = quantityOf(cell) > 1 && stacks(mod, cell.subject) ? [1, quantityOf(cell)] : [quantityOf(cell)];
    possible = possible.flatMap((sum) => counts.map((count) => sum + count));
  }
  if (!possible.includes(wholeNumber(stated) ?? 0)) return { message: `${count}, so the recipe never runs.`, repair };
  return { ...habitual(`${count}, unless a changed engine takes a stack for one.`, "a stack as one"), repair };
}

/** Whether an item, or some item of a type, is stackable. One that is not known may be. */
function stacks(mod: Mod, subject: string): boolean {
  if (subject.length > 4) return false;
  const item = mod.names("item").row(subject);
  if (item?.owner.has("stackable")) return item.integer("stackable") !== 0;
  if (STACKABLE_ITEMS.some((selection) => mod.selected(selection)?.(subject) ?? true)) return true;
  if (mod.names("item").has(subject)) return false;
  const isOfType = (base: GameRow): boolean => base.integer("stackable") !== 0 && mod.items.typesOf(base).has(subject);
  return !mod.table("misc") || !mod.table("itemtypes") || mod.items.bases.some(isOfType);
}

export const cubeInputs: StateRule = {
  name: "Cube/ValidInputs",
  action: "error",
  checks: () => [cellsCheck, countCheck],
};
