import { NONE } from "../align/matching.js";
import type { Sheet } from "../formats/sheet.js";
import { entriesOf, type Entry } from "../formats/toml/entries.js";
import { ROW_KEYS } from "../formats/toml/format.js";
import { printArray, printKey, printText } from "../formats/toml/print-value.js";
import { shownCells, type Changes, type Column, type RowChange } from "./changes.js";

/** One key of a row, as a `key = value` line in each version that has it. */
export interface LinePair {
  before?: string | undefined;
  after?: string | undefined;
}

type EntryAt = (column: number) => Entry | undefined;

/** Prints the changed keys of a row in the grouped TOML that textconv writes. */
export function tomlLines(changes: Changes): (row: RowChange) => LinePair[] {
  const { before, after, columns } = changes;
  const [oldEntryAt, newEntryAt] = [entryFinder(before), entryFinder(after)];
  const pairs = pairEntries(columns, oldEntryAt, newEntryAt);
  return (row) => {
    const [oldCells, newCells] = [before.rows[row.from], after.rows[row.to]].map((text) => text?.split("\t") ?? []);
    const touched = new Set(shownCells(changes, row).map(({ column }) => pairs.get(column)!));
    const printed = new Set<Entry>();
    const printOnce = (entry: Entry | undefined, cells: string[]): string | undefined => {
      if (!entry || printed.has(entry)) return undefined;
      printed.add(entry);
      return entry.print(cells);
    };
    return [...touched]
      .flat()
      .map(([oldEntry, newEntry]) => ({
        before: printOnce(oldEntry, oldCells!),
        after: printOnce(newEntry, newCells!),
      }))
      .filter((lines) => lines.before !== lines.after);
  };
}

type EntryPair = [Entry | undefined, Entry | undefined];

/** For each column, the entries to show when it changes. A group may have had other members, or been no group. */
function pairEntries(columns: readonly Column[], oldEntryAt: EntryAt, newEntryAt: EntryAt): Map<Column, EntryPair[]> {
  const oldColumnOf = new Map(columns.filter(({ to }) => to !== NONE).map(({ from, to }) => [to, from]));
  return new Map(
    columns.map((column) => {
      const newEntry = newEntryAt(column.to);
      const formerColumns = [column.from, ...(newEntry?.columns ?? []).map((to) => oldColumnOf.get(to) ?? NONE)];
      const oldEntries = [...new Set(formerColumns.map(oldEntryAt))].filter((entry) => entry !== undefined);
      const last = oldEntries.pop();
      return [column, [...oldEntries.map((entry): EntryPair => [entry, undefined]), [last, newEntry]]];
    }),
  );
}

function entryFinder({ kind, columns }: Sheet): EntryAt {
  const entries = kind === "table" ? entriesOf(columns) : columns.map(jsonEntry);
  const byColumn = new Map(entries.flatMap((entry) => entry.columns.map((column) => [column, entry])));
  const extra = extraEntry(columns.length);
  return (column) => (column === NONE ? undefined : (byColumn.get(column) ?? extra));
}

/** JSON's strings and numbers are TOML's too. */
function jsonEntry(key: string, column: number): Entry {
  const print: Entry["print"] = (cells) => (cells[column] ? `${printKey(key)} = ${cells[column]}` : undefined);
  return { key, columns: [column], isGroup: false, print };
}

function extraEntry(width: number): Entry {
  const print: Entry["print"] = (cells) =>
    cells.length > width ? `${ROW_KEYS.extra} = ${printArray(cells.slice(width).map(printText))}` : undefined;
  return { key: ROW_KEYS.extra, columns: [], isGroup: false, print };
}
