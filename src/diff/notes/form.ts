// Differences in how a file is written, which leave its values as they were.
import { NONE } from "../../align/matching.js";
import type { Sheet } from "../../formats/sheet.js";
import { isBlankRow, unquote } from "../../formats/table/cells.js";
import { isCodePage } from "../../formats/table/encoding.js";
import { lineEndsIn, type Table } from "../../formats/table/table.js";
import { hasNonAscii, LINE_END_NAMES } from "../../formats/toml/format.js";
import { countOf } from "../../text/terminal.js";
import { cellCount, isPaired, type CellChange, type Changes, type RowChange } from "../changes.js";
import { placeOf } from "../sheet.js";

/** Encoding, byte order mark and line ends. */
export function noteStorage(before: Table, after: Table): string[] {
  const notes: string[] = [];
  // Plain ASCII passes for UTF-8, so the first accented letter in a file is no change of encoding.
  if (before.encoding !== after.encoding && !isAsciiBeside(before, after) && !isAsciiBeside(after, before)) {
    notes.push(`encoding changed from ${before.encoding} to ${after.encoding}`);
  } else if (before.bom !== after.bom) notes.push(`byte order mark ${after.bom ? "added" : "removed"}`);

  const [oldEnds, newEnds] = [lineEndsOf(before), lineEndsOf(after)];
  if (oldEnds && newEnds && oldEnds !== newEnds) notes.push(`line ends changed from ${oldEnds} to ${newEnds}`);
  const [hadFinal, hasFinal] = [before, after].map(({ lineEnds }) => lineEnds.at(-1) !== "");
  if (hadFinal !== hasFinal) notes.push(`final newline ${hasFinal ? "added" : "removed"}`);
  return notes;
}

function isAsciiBeside({ encoding, bom, columns, rows }: Table, other: Table): boolean {
  if (encoding !== "utf-8" || bom || !isCodePage(other.encoding)) return false;
  return !columns.concat(rows).some(hasNonAscii);
}

function lineEndsOf(table: Table): string {
  const names = lineEndsIn(table).map((lineEnd) => LINE_END_NAMES.get(lineEnd)!.toUpperCase());
  return names.length > 1 ? `a mix of ${names.join(" and ")}` : names.join("");
}

/** Where both versions mix their line ends, only the rows can tell whether any changed. */
export function noteMixedLineEnds(changes: Changes, before: Table, after: Table): string[] {
  if (lineEndsOf(before) !== lineEndsOf(after)) return [];
  const count = countPaired(changes, (from, to) => {
    const [oldEnd, newEnd] = [before.lineEnds[from + 1], after.lineEnds[to + 1]];
    return oldEnd !== "" && newEnd !== "" && oldEnd !== newEnd;
  });
  return count > 0 ? [`line ends changed in ${countOf(count, "row")}`] : [];
}

/** Marks the cells that only gained or lost Excel's quotes. */
export function noteQuotes({ before, after, columns, rows }: Changes): string[] {
  if (after.kind !== "table") return [];
  const headers = columns.map((column): CellChange => ({
    column,
    before: before.columns[column.from] ?? "",
    after: after.columns[column.to] ?? "",
  }));
  const cells = [...headers, ...rows.flatMap((row) => row.cells)].filter(
    (cell) => isPaired(cell.column) && cell.before !== cell.after && unquote(cell.before) === unquote(cell.after),
  );
  if (cells.length === 0) return [];
  for (const cell of cells) cell.isNoted = true;
  const gained = cells.filter((cell) => cell.after.length > cell.before.length).length;
  const verb = gained === 0 ? "removed from" : gained === cells.length ? "added to" : "added to or removed from";
  return [`quotes ${verb} ${countOf(cells.length, "cell")}`];
}

/** Marks the added and removed rows that hold nothing. */
export function noteBlankRows({ before, after, rows }: Changes): string[] {
  const note = (verb: string, sheet: Sheet, side: "from" | "to"): string[] => {
    const isBlank = (row: RowChange): boolean => row[side] !== NONE && isBlankRow(sheet.rows[row[side]]!);
    const blanks = rows.filter((row) => !isPaired(row) && isBlank(row));
    if (blanks.length === 0) return [];
    for (const row of blanks) row.isNoted = true;
    const place = `${blanks.length > 1 ? ", the first" : ""} at ${placeOf(sheet, blanks[0]![side])}`;
    return [`${countOf(blanks.length, "blank row")} ${verb}${place}`];
  };
  return [...note("added", after, "to"), ...note("removed", before, "from")];
}

export function noteTrailingTabs(changes: Changes): string[] {
  const { before, after } = changes;
  const isSameWidth = before.columns.length === after.columns.length;
  const count = countPaired(changes, (from, to) => {
    const [oldRow, newRow] = [before.rows[from]!, after.rows[to]!];
    if (isSameWidth && oldRow === newRow) return false;
    const [oldCount, newCount] = [cellCount(oldRow), cellCount(newRow)];
    const isPadded = (oldCount > newCount ? oldRow : newRow).endsWith("\t");
    return isPadded && oldCount !== newCount && oldCount - before.columns.length !== newCount - after.columns.length;
  });
  return count > 0 ? [`trailing tabs changed in ${countOf(count, "row")}`] : [];
}

export function noteJsonLayout(changes: Changes): string[] {
  const { source: before } = changes.before;
  const { source: after } = changes.after;
  if (!before || !after) return [];
  const edited = new Set(changes.rows.map(({ from }) => from));
  const count = countPaired(
    changes,
    (from, to) => !edited.has(from) && entryText(before, from) !== entryText(after, to),
  );
  return [
    ...(count > 0 ? [`spacing, escapes or order changed within ${countOf(count, "entry", "entries")}`] : []),
    ...(commentsOf(before) === commentsOf(after) ? [] : ["comments changed"]),
  ];
}

type Source = NonNullable<Sheet["source"]>;

function entryText({ text, layout }: Source, row: number): string {
  const { start, end } = layout().entries[row]!;
  return text.slice(start, end).replaceAll("\r", "");
}

/** All that stands outside the entries, punctuation aside. */
function commentsOf({ text, layout }: Source): string {
  const { entries } = layout();
  const gaps = [0, ...entries.map(({ end }) => end)].map((start, nth) => text.slice(start, entries[nth]?.start));
  return gaps.join("").replace(/[\s,]/g, "");
}

function countPaired({ alignment }: Changes, test: (from: number, to: number) => boolean): number {
  return alignment.rows.forward.filter((to, from) => to !== NONE && test(from, to)).length;
}
