import { nameOfRow } from "../../align/row-name.js";
import { TARGETS } from "../../game/schema/targets.js";
import { rowsFoundBy } from "../harm.js";
import { atRow, quoted } from "../problem.js";
import { eachHiddenRecipe } from "../recipe-order.js";
import { rivalRecipes } from "../rival-recipes.js";
import type { Check, StateRule } from "../rule.js";

const CONDITIONS = "numinputs, op, param, value, class, min diff, version, ladder, {first|last}ladderseason, output";
/** What makes an item of one kind, where it is not a base. */
const KIND_COLUMNS: Record<string, string> = { itemtypes: "equiv{1-2}", setitems: "item", uniqueitems: "code" };

const check: Check = {
  about: "cubemain",
  reads: [
    { file: "cubemain", columns: `input {1-7}, ${CONDITIONS}` },
    ...TARGETS.anyItem.keys.map((key) => rowsFoundBy(key, KIND_COLUMNS[key.table] ?? "type, type2")),
  ],
  rivalsOf: rivalRecipes,
  run: (mod, report) =>
    eachHiddenRecipe(mod, (hidden, by, label) => {
      const message = (): string =>
        `This recipe never runs: ${quoted(nameOfRow(by, mod))}, on line ${by.line}, takes the same items first.`;
      report(atRow(hidden), { message, label, cause: "hidden" });
    }),
};

export const reachableRecipes: StateRule = { name: "Cube/ReachableRecipes", action: "warn", checks: () => [check] };
