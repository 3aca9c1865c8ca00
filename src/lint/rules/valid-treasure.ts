import { unquote } from "../../formats/table/cells.js";
import { parseCubeCell } from "../../game/cube.js";
import { expand } from "../../game/schema/pattern.js";
import { TREASURE_TYPES } from "../../game/selections.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { perText } from "../../util/remember.js";
import { knownNamesOf } from "../harm.js";
import { atCell, quoted, type Fault } from "../problem.js";
import { doubledQuotes, headingFault, qualifierFaults, type Qualifiers } from "../recipes.js";
import type { Check, StateRule } from "../rule.js";
import { unknownName } from "../unknown-name.js";

const QUALIFIERS: Qualifiers = {
  plain: [],
  numbered: new Map(["mul", "cu", "cs", "cr", "cm", "ce", "cg", "ma", "mg"].map((name) => [name, Infinity])),
  exclusive: [],
};

const ONLY_ABOVE = "but a class can only use those above it.";

const check: Check = {
  about: "treasureclassex",
  reads: [
    { file: "treasureclassex", columns: "treasure class, item{1-10}" },
    { file: "itemtypes", columns: "code, treasureclass" },
    ...knownNamesOf("treasure"),
  ],
  run(mod, report) {
    const read = perText((text) => readEntry(mod, text));
    for (const column of expand("item{1-10}")) {
      mod.eachFilled("treasureclassex", column, (text, row) => {
        const { subject, named, faults } = read(text);
        const isBelow = named?.owner === row.owner && named.index >= row.index;
        if ((!isBelow && faults.length === 0) || row.get("treasure class") === "") return;
        const place = atCell(row, column);
        if (isBelow) report(place, `${quoted(subject)} is defined on line ${named.line}, ${ONLY_ABOVE}`);
        for (const fault of faults) report(place, fault);
      });
    }
  },
};

/** What a cell names, and what is wrong with it in any row. */
function readEntry(mod: Mod, text: string): { subject: string; named: GameRow | undefined; faults: Fault[] } {
  const doubled = doubledQuotes(text);
  if (doubled) return { subject: text, named: undefined, faults: doubled };
  const names = mod.names("treasure");
  // The name of a class or a unique item may have a comma of its own.
  const entry = names.has(unquote(text)) ? { subject: unquote(text), qualifiers: [] } : parseCubeCell(text)!;
  const { subject } = entry;
  const named = names.row(subject);
  const fault = named
    ? named.owner.name !== "treasureclassex" && headingFault(mod, subject)
    : !isAutomatic(mod, subject) && unknownName(names, subject);
  return { subject, named, faults: [...(fault ? [fault] : []), ...qualifierFaults(mod, entry, QUALIFIERS)] };
}

/** The game makes classes such as "weap30" for each item type that asks for them. */
function isAutomatic(mod: Mod, subject: string): boolean {
  const lengths = [4, 3, 2, 1].filter((length) => /^\d+$/.test(subject.slice(length)));
  if (lengths.length === 0) return false;
  const asksForClasses = mod.selected(TREASURE_TYPES);
  if (!asksForClasses) return subject.length > 4;
  return lengths.some((length) => asksForClasses(subject.slice(0, length)));
}

export const validTreasure: StateRule = { name: "TC/ValidTreasure", action: "error", checks: () => [check] };
