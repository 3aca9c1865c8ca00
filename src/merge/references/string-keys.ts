// One side gives a string another key, while the other uses the old one in a table.
import type { Trail } from "../../align/trail.js";
import { unquote } from "../../formats/table/cells.js";
import { columnGroups } from "../../game/schema/columns.js";
import { KEYS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import type { CellEdit } from "../../mod/references/references.js";
import { entriesOf, haveSameStrings, type Entry } from "../../mod/strings/entries.js";
import { otherSide, SIDES, type Sides } from "../versions.js";
import type { States } from "./states.js";

/** `trails` lead from each side to the result. */
export function followStringKeys(states: States, result: Mod, trails: Sides<Trail>): CellEdit[] {
  const edits: CellEdit[] = [];
  for (const side of SIDES) {
    const renamed = renamedKeys(states[side], result);
    const groups = renamed.size > 0 ? columnGroups().filter(({ refersTo }) => refersTo === "string") : [];
    for (const group of groups.filter(({ table }) => result.ownTables.includes(table))) {
      // A unique item's string key is its name too, and renaming the item is no one's decision but its author's.
      const isName = (column: string): boolean =>
        KEYS.some((key) => key.table === group.table && key.column === column);
      for (const column of result.columnsIn(group).filter((each) => !isName(each))) {
        result.eachFilled(group.table, column, (was, row) => {
          const cell = renamed.get(unquote(was));
          const isFrom = (trail: Trail): boolean => trail.before(row)?.get(column) === was;
          if (cell && isFrom(trails[side]) && !isFrom(trails[otherSide(side)])) edits.push({ row, column, was, cell });
        });
      }
    }
  }
  return edits;
}

/** The keys that are gone, where a new one has the same id and the same English text. */
function renamedKeys(before: Mod, after: Mod): Map<string, string> {
  if (haveSameStrings(before, after)) return new Map();
  const [old, now] = [entriesOf(before), entriesOf(after)];
  const [oldKeys, newKeys] = [old, now].map((entries) => new Set(entries.map(({ key }) => key)));
  const newcomers = new Map(now.filter(({ key }) => !oldKeys!.has(key)).map((entry) => [entry.id, entry]));
  const textOf = ({ file, index }: Entry): unknown => file.strings?.entries[index]!["enUS"];
  return new Map(
    old.flatMap((entry): [string, string][] => {
      const heir = newKeys!.has(entry.key) ? undefined : newcomers.get(entry.id);
      return heir && textOf(heir) === textOf(entry) ? [[entry.key, heir.key]] : [];
    }),
  );
}
