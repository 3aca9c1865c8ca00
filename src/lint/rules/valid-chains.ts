import { groupBy } from "../../util/group-by.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  reads: [{ file: "monstats", columns: "id, baseid, nextinclass" }],
  run(mod, report) {
    if (!mod.table("monstats")?.has("nextinclass")) return;
    const monsters = mod.rows("monstats").filter((row) => row.get("baseid") !== "");
    for (const family of groupBy(monsters, (row) => row.get("baseid").toLowerCase()).values()) {
      family.forEach((row, index) => {
        const [stated, next] = [row.get("nextinclass").trim(), family[index + 1]?.get("id") ?? ""];
        if (stated.toLowerCase() === next.toLowerCase()) return;
        const cell = stated ? quoted(stated) : "A blank";
        const truth = next
          ? `the next monster with this BaseId is ${quoted(next)}`
          : "no later monster has this BaseId";
        report(atCell(row, "nextinclass"), `${cell} breaks the chain: ${truth}.`);
      });
    }
  },
};

export const validChains: StateRule = { name: "Monsters/ValidChains", action: "warn", checks: () => [check] };
