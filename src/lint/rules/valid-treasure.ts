import { parseCubeCell } from "../../game/cube.js";
import type { GameRow } from "../../game/game-table.js";
import { expand } from "../../game/schema/pattern.js";
import { unquote } from "../../table/cells.js";
import type { Mod } from "../mod.js";
import { inputsOf } from "../names.js";
import { atCell, quoted, type Fault } from "../problem.js";
import { qualifierFaults, type Qualifiers } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";

const QUALIFIERS: Qualifiers = {
  plain: [],
  numbered: new Map(["mul", "cu", "cs", "cr", "cm", "ce", "cg", "ma", "mg"].map((name) => [name, Infinity])),
  exclusive: [],
};

const check: Check = {
  about: "treasureclassex",
  reads: [
    { file: "treasureclassex", columns: "item{1-10}" },
    { file: "itemtypes", columns: "treasureclass" },
    ...inputsOf("treasure"),
  ],
  run(mod, report) {
    for (const column of expand("item{1-10}")) {
      mod.eachFilled("treasureclassex", column, (text, row) => {
        if (row.get("treasure class") === "") return;
        for (const fault of entryFaults(mod, row, text)) report(atCell(row, column), fault);
      });
    }
  },
};

function entryFaults(mod: Mod, row: GameRow, text: string): Fault[] {
  // The name of a class or a unique item may have a comma of its own.
  const isName = mod.names("treasure").has(unquote(text));
  const entry = isName ? { subject: unquote(text), qualifiers: [] } : parseCubeCell(text)!;
  const fault = subjectFault(mod, row, entry.subject);
  return [...(fault ? [fault] : []), ...qualifierFaults(entry, QUALIFIERS)];
}

function subjectFault(mod: Mod, row: GameRow, subject: string): Fault | undefined {
  const named = mod.names("treasure").row(subject);
  if (!named) return isAutomatic(mod, subject) ? undefined : mod.names("treasure").faultOf(subject);
  if (named.owner !== row.owner || named.index < row.index) return undefined;
  return { message: `${quoted(subject)} is defined on line ${named.line}, but a class can only use those above it.` };
}

/** The game makes classes such as "weap30" for each item type that asks for them. */
function isAutomatic(mod: Mod, subject: string): boolean {
  const lengths = [4, 3, 2, 1].filter((length) => /^\d+$/.test(subject.slice(length)));
  if (!mod.table("itemtypes")) return subject.length > 4 && lengths.length > 0;
  return lengths.some((length) => mod.names("itemType").row(subject.slice(0, length))?.integer("treasureclass") === 1);
}

export const validTreasure: StateRule = { name: "TC/ValidTreasure", action: "error", checks: () => [check] };
