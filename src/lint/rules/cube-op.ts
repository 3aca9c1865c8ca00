import { wholeNumber } from "../../formats/table/cells.js";
import { opTestsStat } from "../../game/cube.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { rowNumberFault } from "../cells.js";
import { knownNamesOf, rowCountOf } from "../harm.js";
import { atCell, habitual, oddity, quoted, type Fault } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";

const OP = { none: 0, dayOfMonth: 1, last: 28 };

const check: Check = {
  isRowByRow: true,
  about: "cubemain",
  reads: [{ file: "cubemain", columns: "op, param, value" }, ...knownNamesOf("stat"), rowCountOf("itemstatcost")],
  run: (mod, report) =>
    mod.judgeFilled(
      "cubemain",
      ["op", "param", "value"],
      (row) => faultsOf(mod, row),
      (row, faults) => faults.forEach(([column, fault]) => report(atCell(row, column), fault)),
    ),
};

function faultsOf(mod: Mod, row: GameRow): [column: string, Fault | string][] {
  const cell = row.get("op");
  const op = wholeNumber(cell);
  if (op === undefined || op === OP.none || op === OP.last) return [];
  if (op < OP.none) return [["op", `${quoted(cell)} must be from 0 to ${OP.last}.`]];
  if (op > OP.last) {
    const message = `${quoted(cell)} is unusual: the game's own ops are from 0 to ${OP.last}, so only a changed engine tests anything here.`;
    return [["op", oddity(message, `op ${op}`)]];
  }
  const faults: [string, Fault | string][] = [];
  if (row.get("value").trim() === "")
    faults.push(["value", habitual(`Op ${op} needs a whole number here. A blank counts as 0.`, "blank")]);
  const fault = paramFault(mod, row, op);
  if (fault) faults.push(["param", fault]);
  return faults;
}

function paramFault(mod: Mod, row: GameRow, op: number): Fault | string | undefined {
  const param = row.get("param");
  const number = wholeNumber(param);
  if (op === OP.dayOfMonth) {
    return number !== undefined && number >= 0 && number <= 31 ? undefined : "Op 1 needs a day of the month here.";
  }
  if (!opTestsStat(op)) return undefined;
  if (param.trim() === "") return `Op ${op} needs a stat here.`;
  return number === undefined ? unknownName(mod.names("stat"), param) : rowNumberFault(mod, "itemstatcost", param);
}

export const cubeOp: StateRule = { name: "Cube/ValidOp", action: "error", checks: () => [check] };
