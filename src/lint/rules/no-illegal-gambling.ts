import type { GameRow } from "../../game/game-table.js";
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { Mod } from "../mod.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const check: Check = {
  about: "gamble",
  reads: [
    { file: "gamble", columns: "code" },
    { file: "itemtypes", columns: "code, equiv{1-2}" },
    ...BASE_ITEMS.map((file) => ({ file, columns: "code, type, type2" })),
  ],
  run: (mod, report) =>
    mod.eachFilled("gamble", "code", (code, row) => {
      const item = mod.names("item").row(code);
      if (item && isCharm(mod, item))
        report(atCell(row, "code"), `${quoted(code)} is a charm, which cannot be gambled.`);
    }),
};

function isCharm(mod: Mod, item: GameRow): boolean {
  const types = new Set([item.get("type"), item.get("type2")]);
  // The loop also visits what it adds, once each, so a type that is its own ancestor ends it.
  for (const code of types) {
    const type = mod.names("itemType").row(code);
    if (type) types.add(type.get("equiv1")).add(type.get("equiv2"));
  }
  return types.has("char");
}

export const noIllegalGambling: StateRule = { name: "Items/NoIllegalGambling", action: "error", checks: () => [check] };
