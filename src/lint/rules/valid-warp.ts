import { wholeNumber } from "../../formats/table/cells.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { inputsOf } from "../input.js";
import { atCell, quoted, type Report } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";

const SLOTS = [0, 1, 2, 3, 4, 5, 6, 7];
/** Level and slot of the passages that the game builds itself, in the monastery and the Chaos Sanctuary. */
const BUILT_IN = new Set(["26:1", "27:0", "27:1", "28:0", "32:1", "33:0", "107:1", "108:0"]);
/** Its portals and quests have one-way passages. */
const FIFTH_ACT = 4;

const check: Check = {
  about: "levels",
  reads: [{ file: "levels", columns: "id, act, vis{0-7}, warp{0-7}" }, ...inputsOf("warp")],
  run(mod, report) {
    for (const slot of SLOTS) {
      mod.eachFilled("levels", `vis${slot}`, (vis, level) => {
        if ((wholeNumber(vis) ?? 1) > 0) checkPassage(mod, level, slot, report);
      });
    }
  },
};

function checkPassage(mod: Mod, level: GameRow, slot: number, report: Report): void {
  const [vis, warp, id] = [`vis${slot}`, `warp${slot}`, level.integer("id")];
  const unknownLevel = unknownName(mod.names("levelId"), level.get(vis));
  if (unknownLevel) return report(atCell(level, vis), unknownLevel);
  if (BUILT_IN.has(`${id}:${slot}`)) return;

  const unknownWarp = unknownName(mod.names("warp"), level.get(warp).trim() || "0");
  if (unknownWarp) report(atCell(level, warp), unknownWarp);
  const other = mod.names("levelId").row(level.get(vis));
  if (!other || level.integer("act") === FIFTH_ACT || SLOTS.some((back) => other.integer(`vis${back}`) === id)) return;
  report(
    atCell(level, vis),
    `Level ${quoted(level.get(vis))} (line ${other.line}) has no Vis that leads back to ${id}.`,
  );
}

export const validWarp: StateRule = { name: "Level/ValidWarp", action: "error", checks: () => [check] };
