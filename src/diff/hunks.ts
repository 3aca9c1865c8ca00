// A file's changed rows or entries as blocks of old and new lines, for `git diff` and Markdown.
import { NONE } from "../align/matching.js";
import type { Sheet } from "../formats/sheet.js";
import { printCell, printKey } from "../formats/toml/print-value.js";
import { nameIn, statusOf, type CellChange, type Changes, type RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";
import { keyText, type EntryChange } from "./json-entries.js";
import { rowTitles, type TitleOf } from "./row-titles.js";
import { findSweeps, type Rule, type Sweep } from "./sweeps.js";
import { tomlLines, type LinePair } from "./toml-lines.js";
import { Version } from "./version.js";

const LINE_LENGTH = 110;
const EDITS_IN_HEADING = 3;
const VALUE_IN_HEADING = 30;

export interface Hunk {
  heading: string;
  /** The line in each version. */
  starts: [number, number];
  /** Lines that name a sweep's rows, or say what a row's cells mean. */
  context: string[];
  pairs: LinePair[];
}

/** From top to bottom. `remarksOn` gives lines to put above a row's cells. */
export function hunksOf({ changes, rows, entries = [] }: FileDiff, remarksOn?: (row: RowChange) => string[]): Hunk[] {
  if (!changes || rows.length === 0) return entries.map(entryHunk);
  const [titleOf, linesOf] = [rowTitles(changes), tomlLines(changes)];
  const { sweeps, rest } = findSweeps(rows);
  const parts = [
    ...sweeps.map((sweep) => ({ row: sweep.rows[0]!, ...sweepHunk(changes, sweep, titleOf, linesOf) })),
    ...rest.map((row) => ({
      row,
      heading: rowHeading(changes, row, titleOf),
      context: remarksOn?.(row).map((line) => `# ${line}`) ?? [],
      pairs: linesOf(row),
    })),
  ];
  const keyOf = ({ from, to }: RowChange): number => (to === NONE ? -1 - from : to);
  const order = new Map(rows.map((row, nth) => [keyOf(row), nth]));
  const { backward, forward } = changes.alignment.rows;
  const [oldStart, newStart] = [startFinder(changes.before, backward), startFinder(changes.after, forward)];
  return parts
    .sort((a, b) => order.get(keyOf(a.row))! - order.get(keyOf(b.row))!)
    .map(({ row: { from, to }, ...hunk }) => ({ ...hunk, starts: [oldStart(from, to), newStart(to, from)] }));
}

/** A row's line. In the version that lacks it, that of the last row before it that both have. */
function startFinder(sheet: Sheet, partners: Int32Array): (own: number, other: number) => number {
  let last = NONE;
  const nearest = partners.map((partner) => (last = partner === NONE ? last : partner));
  return (own, other) => {
    const row = own === NONE ? nearest[other]! : own;
    return row === NONE ? 1 : sheet.lineOf(row);
  };
}

export const entryName = ({ names }: EntryChange): string => names.join(" > ") || "the top of the file";

function entryHunk(entry: EntryChange): Hunk {
  const { status, lines, values } = entry;
  const pairs = values.map(({ key, before, after }) => ({
    before: before && `${keyText(key)} = ${before}`,
    after: after && `${keyText(key)} = ${after}`,
  }));
  return {
    heading: entryName(entry) + (status === "changed" ? "" : ` (${status})`),
    starts: lines,
    context: [],
    pairs,
  };
}

function rowHeading(changes: Changes, row: RowChange, titleOf: TitleOf): string {
  const status = statusOf(changes, row);
  if (status === "renamed")
    return `${titleOf(row)} (renamed from ${nameIn(changes.before, changes.identity, row.from)})`;
  return status === "changed" ? titleOf(row) : `${titleOf(row)} (${status})`;
}

function sweepHunk(
  changes: Changes,
  { rows, edits }: Sweep,
  titleOf: TitleOf,
  linesOf: (row: RowChange) => LinePair[],
): Omit<Hunk, "starts"> {
  const words = edits
    .slice(0, EDITS_IN_HEADING)
    .map(({ column, rule }) => `${column.name} ${ruleText(changes.after, rule)}`);
  const more = edits.length > EDITS_IN_HEADING ? ` and ${edits.length - EDITS_IN_HEADING} more` : "";
  const heading = `${rows.length} rows: ${words.join(", ")}${more}`;

  const pairs = linesOf(rows[0]!);
  const printed = JSON.stringify(pairs);
  if (rows.every((row) => JSON.stringify(linesOf(row)) === printed)) {
    const lines = wrap(rows, (row) => titleOf(row).length).map((some) => `# ${some.map(titleOf).join("; ")}`);
    return { heading, context: lines, pairs };
  }
  return { heading, context: [], pairs: edits.flatMap((_, nth) => valueLists(changes, rows, nth, titleOf)) };
}

function ruleText(sheet: Sheet, rule: Rule): string {
  if ("add" in rule) return `${rule.add > 0 ? "raised" : "lowered"} by ${Math.abs(rule.add)}`;
  if ("multiply" in rule) return `multiplied by ${rule.multiply}`;
  if (rule.set === "") return "emptied";
  return rule.set.length > VALUE_IN_HEADING ? "set to one value" : `set to ${valueText(sheet, rule.set)}`;
}

const valueText = ({ kind }: Sheet, cell: string): string => (kind === "table" ? printCell(cell) : cell || "(none)");

/** "mana: Spark = 5; Ward = 20", before and after. A property's value is given with its code. */
function valueLists({ after }: Changes, rows: readonly RowChange[], nth: number, titleOf: TitleOf): LinePair[] {
  const version = new Version(after);
  const items = rows.map((row) => {
    const cell = row.cells[nth]!;
    const meaning = version.meaning(version.cells(row.to), cell.column.to);
    return { name: titleOf(row) + (meaning && ` (${meaning})`), cell };
  });
  const lengthOf = ({ name, cell }: { name: string; cell: CellChange }): number =>
    name.length + 3 + Math.max(cell.before.length, cell.after.length);
  return wrap(items, lengthOf).map((some) => {
    const line = (side: "before" | "after"): string =>
      `${printKey(some[0]!.cell.column.name)}: ${some.map(({ name, cell }) => `${name} = ${valueText(after, cell[side])}`).join("; ")}`;
    return { before: line("before"), after: line("after") };
  });
}

function wrap<Item>(items: readonly Item[], lengthOf: (item: Item) => number): Item[][] {
  const lines: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const length = lengthOf(item) + 2;
    if (length > room) [lines[lines.length], room] = [[], LINE_LENGTH];
    lines.at(-1)!.push(item);
    room -= length;
  }
  return lines;
}
