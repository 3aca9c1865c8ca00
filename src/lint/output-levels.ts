// A recipe makes its output at an item level, and the game picks only among what may spawn at that level.
import { CUBE_OUTPUTS, cubeCellIn } from "../game/cube.js";
import { BASE_ITEMS } from "../game/schema/targets.js";
import type { Mod } from "../mod/mod.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow } from "../mod/table/game-table.js";
import { perText } from "../util/remember.js";
import { atCell, habitual, quoted } from "./problem.js";
import type { Check } from "./rule.js";

/** Of a character, and so of an item. */
const HIGHEST_LEVEL = 99;
/** By the qualifier that asks for one: the table, and its column that names the base. */
const NAMED_ITEMS = new Map([
  ["uni", { table: "uniqueitems", base: "code", noun: "unique item" }],
  ["set", { table: "setitems", base: "item", noun: "set item" }],
]);

export const outputLevelCheck: Check = {
  isRowByRow: true,
  about: "cubemain",
  reads: [
    { file: "cubemain", columns: "output{| b| c}, {|b |c }{lvl|plvl|ilvl}" },
    { file: "itemtypes", columns: "code, equiv{1-2}" },
    ...BASE_ITEMS.map((file) => ({ file, columns: "code, type, type2, level, spawnable" })),
    ...[...NAMED_ITEMS.values()].map(({ table, base }) => ({ file: table, columns: `${base}, lvl` })),
  ],
  run(mod, report) {
    const needOf = perText((text) => levelNeeded(mod, text));
    for (const { column, prefix } of CUBE_OUTPUTS) {
      if (!mod.table("cubemain")?.has(`${prefix}lvl`) || !mod.distinct("cubemain", column).some(needOf)) continue;
      mod.eachFilled("cubemain", column, (text, row) => {
        const need = needOf(text);
        if (!need || highestLevelOf(row, prefix) >= need.level || !isEntry(row)) return;
        const message = `The output is made at level ${highestLevelOf(row, prefix)} at most, but the lowest ${need.noun} needs ${need.level}, so another item comes. Raise ${prefix}lvl, ${prefix}plvl or ${prefix}ilvl.`;
        report(atCell(row, column), { ...habitual(message, "level"), detail: "level", isMild: !need.isSure });
      });
    }
  },
};

/** `plvl` and `ilvl` are percentages of the character's level and the first input's. */
function highestLevelOf(recipe: GameRow, prefix: string): number {
  const share = recipe.integer(`${prefix}plvl`) + recipe.integer(`${prefix}ilvl`);
  return (
    recipe.integer(`${prefix}lvl`) || (share >= 100 ? Infinity : Math.max(1, Math.floor((share * HIGHEST_LEVEL) / 100)))
  );
}

/** Null where any level will do, or it is not known. */
function levelNeeded(mod: Mod, text: string): { level: number; noun: string; isSure: boolean } | null {
  const { subject, qualifiers } = cubeCellIn(text);
  if (subject.length > 4) return null;
  const need = (
    rows: readonly GameRow[],
    column: string,
    noun: string,
    isSure: boolean,
  ): ReturnType<typeof levelNeeded> => {
    const level = Math.min(...rows.map((row) => row.integer(column)));
    return rows.length > 0 && level > 1 ? { level, noun, isSure } : null;
  };
  if (mod.names("item").has(subject)) {
    const named = qualifiers.map(({ name }) => NAMED_ITEMS.get(name)).find(Boolean);
    return named
      ? need(mod.rowsWith(named.table, named.base, subject), "lvl", `${named.noun} on ${quoted(subject)}`, false)
      : null;
  }
  if (!mod.names("itemType").row(subject) || !BASE_ITEMS.every((table) => mod.table(table))) return null;
  const bases = mod.items.basesOf(subject).filter((base) => base.integer("spawnable") !== 0);
  return need(bases, "level", `item of type ${quoted(subject)}`, true);
}
