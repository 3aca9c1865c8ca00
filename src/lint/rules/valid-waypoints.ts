import { wholeNumber } from "../../formats/table/cells.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { eachRepeat } from "../cells.js";
import { atCell } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const NO_WAYPOINT = 255;

function waypointOf(level: GameRow): string | undefined {
  const number = wholeNumber(level.get("waypoint")) ?? NO_WAYPOINT;
  return number < NO_WAYPOINT ? String(number) : undefined;
}

const check: Check = {
  reads: [{ file: "levels", columns: "waypoint" }],
  run: (mod, report) =>
    eachRepeat(mod.rows("levels"), waypointOf, (level, first, number) => {
      const message = `Waypoint ${number} also belongs to the level on line ${first.line}. ${NO_WAYPOINT} means none.`;
      report(atCell(level, "waypoint"), { message, label: number });
    }),
};

export const validWaypoints: StateRule = { name: "Level/ValidWPs", action: "error", checks: () => [check] };
