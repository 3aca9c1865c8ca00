import { wholeNumber } from "../../formats/table/cells.js";
import { atCell, habitual, oddity, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  isRowByRow: true,
  reads: [{ file: "treasureclassex", columns: "item{1-10}, prob{1-10}" }],
  run(mod, report) {
    for (let slot = 1; mod.table("treasureclassex")?.has(`prob${slot}`) && slot <= 10; slot++) {
      mod.eachFilled("treasureclassex", `item${slot}`, (item, row) => {
        const [prob, before] = [`prob${slot}`, `item${slot - 1}`];
        const chance = row.get(prob).trim() === "" ? -1 : (wholeNumber(row.get(prob)) ?? 1);
        if (chance < 0) {
          const message = `${quoted(item)} needs its chance here, as a whole number. Without one it never drops.`;
          report(atCell(row, prob), message);
        } else if (chance === 0) {
          report(atCell(row, prob), oddity(`${quoted(item)} has no chance, so it never drops.`, "no chance"));
        } else if (slot > 1 && row.owner.has(before) && row.get(before) === "") {
          const message = `The game stops at a blank item, so ${quoted(item)} and all after it never drop.`;
          report(atCell(row, before), { ...habitual(message, "gap"), isMild: mod.version !== "legacy" });
        }
      });
    }
  },
};

export const validProbs: StateRule = { name: "TC/ValidProbs", action: "error", checks: () => [check] };
