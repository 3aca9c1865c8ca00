import { cellAt, wholeNumber } from "../formats/table/cells.js";
import { columnsOf, type ColumnGroup } from "../game/schema/columns.js";
import type { ColumnFacts } from "../game/schema/facts.js";
import type { Mod } from "../mod/mod.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow } from "../mod/table/game-table.js";
import type { Input } from "./input.js";
import { unlisted } from "./known-game.js";
import { atCell, habitual, quoted, type Fault, type Report } from "./problem.js";
import type { Check } from "./rule.js";

export type CellJudge = (value: string, mod: Mod, column: ColumnFacts) => Fault | string | undefined;

/** A check that judges each filled cell of a group by itself, and misses the ones that must be filled. */
export function cellCheck(group: ColumnGroup, alsoReads: readonly Input[], judge: CellJudge): Check {
  // A section heading stands where a string key would, but is never displayed. A disabled recipe never runs.
  const sparesIdleRows = group.refersTo === "string" || group.table === "cubemain";
  return {
    about: group.table,
    reads: [{ file: group.table, columns: group.patterns }, ...alsoReads],
    isRowByRow: true,
    run(mod, report) {
      const faults = new Map<string, Fault | string>();
      mod.columnsIn(group).forEach((column) => {
        const facts = columnsOf(group.table, mod.version).get(column)!;
        if (facts.required) reportBlanks(mod, group.table, column, facts, report);
        mod.distinct(group.table, column).forEach((value) => {
          const fault = judge(value, mod, facts);
          if (fault) faults.set(value, fault);
        });
        if (faults.size === 0) return;
        mod.eachFilled(group.table, column, (value, row) => {
          const fault = faults.get(value);
          if (fault && (!sparesIdleRows || isEntry(row)) && !isMisshapen(row)) report(atCell(row, column), fault);
        });
        faults.clear();
      });
    },
  };
}

/** Two rows on one line, or a second header. The File rules say so, and its cells mean nothing. */
function isMisshapen({ owner, text }: GameRow): boolean {
  const { columns } = owner.table;
  if (columns.length > 1 && text.startsWith(columns[0]!) && text === columns.join("\t")) return true;
  return cellAt(text, columns.length).trim() !== "";
}

function reportBlanks(mod: Mod, table: string, column: string, { required }: ColumnFacts, report: Report): void {
  for (const row of mod.blanksIn(table, column).filter(isEntry)) {
    report(atCell(row, column), {
      ...habitual("This cell is blank, but needs a value.", "blank"),
      isMild: required === "usually",
    });
  }
}

/** A leading star is how the game's own tables switch a property or function off. */
export const isSwitchedOff = (cell: string): boolean => cell.startsWith("*");

/** What is wrong with a row number, if anything is and the table is known. */
export function rowNumberFault(mod: Mod, table: string, cell: string, first = 0): Fault | undefined {
  const number = wholeNumber(cell);
  if (number === undefined || number < 0) return { message: `${quoted(cell)} is not a row number of ${table}.txt.` };
  const count = number === 0 ? undefined : mod.rowCount(table);
  if (count === undefined || number < first + count) return undefined;
  const message = `${quoted(cell)} is not a row number of ${table}.txt, whose last row is ${first + count - 1}.`;
  return mod.table(table) ? { message } : unlisted({ message }, cell, mod.isForNewerPatch);
}

/** Calls `clash` for each item whose key an earlier one has. Items without a key are passed over. */
export function eachRepeat<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => string | undefined,
  clash: (item: Item, first: Item, key: string) => void,
): void {
  const firsts = new Map<string, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (!key) continue;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, item);
    else clash(item, first, key);
  }
}
