import { wholeNumber } from "../../formats/table/cells.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  reads: [{ file: "treasureclassex", columns: "item{1-10}, prob{1-10}" }],
  run(mod, report) {
    for (let slot = 1; mod.table("treasureclassex")?.has(`prob${slot}`) && slot <= 10; slot++) {
      mod.eachFilled("treasureclassex", `item${slot}`, (item, row) => {
        const chance = row.get(`prob${slot}`).trim();
        if (chance !== "" && (wholeNumber(chance) ?? 0) >= 0) return;
        report(
          atCell(row, `prob${slot}`),
          `${quoted(item)} needs its chance here, as a whole number. Without one it never drops.`,
        );
      });
    }
  },
};

export const validProbs: StateRule = { name: "TC/ValidProbs", action: "error", checks: () => [check] };
