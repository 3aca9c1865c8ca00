import { expand } from "../../game/schema/pattern.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  reads: [{ file: "treasureclassex", columns: "picks, prob{1-10}" }],
  run: (mod, report) =>
    mod.eachFilled("treasureclassex", "picks", (picks, row) => {
      const drops = -row.integer("picks");
      if (drops <= 0) return;
      const listed = expand("prob{1-10}").reduce((sum, column) => sum + row.integer(column), 0);
      if (listed === drops) return;
      report(
        atCell(row, "picks"),
        `${quoted(picks)} asks for exactly ${drops}, but the Prob cells add up to ${listed}.`,
      );
    }),
};

export const validNegativePicks: StateRule = { name: "TC/ValidNegativePicks", action: "warn", checks: () => [check] };
