// A row's cells as HTML.
import { NONE } from "../../align/matching.js";
import { escapeHtml } from "../../text/html.js";
import { printable } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { shownCells, type CellChange, type Changes, type RowChange } from "../changes.js";
import { highlight, type Pieces } from "../highlight.js";
import { keyText, type ValueChange } from "../json-entries.js";
import type { Version } from "../version.js";

const HIGHLIGHT_FROM_LENGTH = 12;
const UNFOLDED_CELLS = 16;
/** Other properties apply only in a set or in one kind of socket, which their column tells. */
const UNCONDITIONAL = /^(prop|t1code|mod)\d/i;
/** Most cells need no escaping. */
const PLAIN = /^[\w ,.*/%()+-]*$/;

/** Users' text as HTML on one line. */
export const textHtml = (text: string): string =>
  PLAIN.test(text) ? text : text.split("\n").map(printable).map(escapeHtml).join("<br>");

/** A row in both versions. Where a tooltip already words its properties, they show as plain cells. */
export interface ShownRow {
  changes: Changes;
  row: RowChange;
  before: Version;
  after: Version;
  hasTooltip: boolean;
}

/** One line of a table of edits. Each pair is old and new. */
interface Edit {
  names: string;
  values: string[];
  asides: string[];
  label?: string;
}

/** Old and new values side by side. */
export function editsHtml({ changes, row, before, after, hasTooltip }: ShownRow): string {
  const [oldCells, newCells] = [before.cells(row.from), after.cells(row.to)];
  const plainEdit = (cells: CellChange[]): Edit => {
    const { column, before: oldCell, after: newCell } = cells[0]!;
    // Rows that each got their own code can then share one card.
    if (oldCell === "" && column.name !== "code" && newCell === newCells[after.sheet.columns.indexOf("code")])
      return { names: namesOf(cells), values: ["", "its own code"], asides: [] };
    const asides = [
      before.nameIn(row.from, column.from) || before.meaning(oldCells, column.from),
      after.nameIn(row.to, column.to) || after.meaning(newCells, column.to),
    ];
    const label = after.label(row.to, column.to);
    return { names: namesOf(cells), values: [before.text(oldCell), after.text(newCell)], asides, label };
  };
  const propertyEdits = (cells: CellChange[]): Edit[] => {
    const { from, to } = cells[0]!.column;
    const [oldWords, newWords] = [before.propertyWords(oldCells, from), after.propertyWords(newCells, to)];
    if (oldWords === undefined || newWords === undefined || oldWords === newWords)
      return cells.map((cell) => plainEdit([cell]));
    const raw = (side: "before" | "after"): string =>
      cells
        .map((cell) => cell[side])
        .filter(Boolean)
        .join(", ");
    return [{ names: namesOf(cells), values: [oldWords, newWords], asides: [raw("before"), raw("after")] }];
  };

  const cells = shownCells(changes, row);
  const edits =
    after.sheet.kind === "strings"
      ? sameInSeveralLanguages(cells).map(plainEdit)
      : [
          ...groupBy(cells, (cell) => (hasTooltip ? cell : (after.propertyOf(cell.column.to) ?? cell))).values(),
        ].flatMap((group) => (hasTooltip ? plainEdit(group) : propertyEdits(group)));
  return `<table class="edits">${edits.map(editHtml).join("")}</table>`;
}

/** The values of a JSON entry, likewise. */
export function valuesHtml(values: readonly ValueChange[]): string {
  const edits = values.map(({ key, before = "", after = "" }) => ({
    names: textHtml(keyText(key)),
    values: [before, after],
    asides: [],
  }));
  return `<table class="edits">${edits.map(editHtml).join("")}</table>`;
}

function sameInSeveralLanguages(cells: readonly CellChange[]): CellChange[][] {
  return [...groupBy(cells, ({ before, after }) => `${before}\t${after}`).values()];
}

const namesOf = (cells: readonly CellChange[]): string => textHtml(cells.map(({ column }) => column.name).join(", "));

function editHtml({ names, values, asides, label }: Edit): string {
  const small = (text = ""): string => text && ` <small>${textHtml(text)}</small>`;
  const isShared = asides[0] === asides[1];
  const marked = markDifferences(values[0]!, values[1]!);
  const sides = ["del", "ins"].map((tag, side) => {
    const value = values[side]!;
    if (value.trim() === "") return `<td><i class="blank">${value ? "only spaces" : "empty"}</i></td>`;
    return `<td><${tag}>${marked[side]}</${tag}>${isShared ? "" : small(asides[side])}</td>`;
  });
  return `<tr><th>${names}${small((isShared && asides[0]) || label)}</th>${sides.join("")}</tr>`;
}

function markDifferences(before: string, after: string): string[] {
  const sides = Math.min(before.length, after.length) >= HIGHLIGHT_FROM_LENGTH ? highlight(before, after) : [];
  const haveMuchInCommon = sides[0]?.some((piece, index) => index % 2 === 0 && piece.trim().length > 1);
  const markup = (pieces: Pieces): string =>
    pieces.map((piece, index) => (index % 2 ? `<mark>${textHtml(piece)}</mark>` : textHtml(piece))).join("");
  return haveMuchInCommon ? sides.map(markup) : [before, after].map(textHtml);
}

/** The cells of an added or removed row. Without a tooltip, its properties come first, in words. */
export function wholeRowHtml({ changes, row, before, after, hasTooltip }: ShownRow): string {
  const [version, side] = row.to === NONE ? ([before, "from"] as const) : ([after, "to"] as const);
  const cells = shownCells(changes, row).filter(({ column }) => !/^\*?eol$/i.test(column.name));
  const texts = version.cells(row[side]);
  const properties = cells
    .map(({ column }) => column[side])
    .filter((column) => !hasTooltip && version.propertyOf(column) === column)
    .map((column) => {
      const name = version.sheet.columns[column]!;
      const condition = UNCONDITIONAL.test(name) ? "" : ` <small>${textHtml(name)}</small>`;
      return `<li>${textHtml(version.propertyWords(texts, column) ?? texts[column]!)}${condition}</li>`;
    });

  const groups = version.sheet.kind === "strings" ? sameInSeveralLanguages(cells) : cells.map((cell) => [cell]);
  const items = groups.map(
    (same) => `<li><span>${namesOf(same)}</span> ${textHtml(version.text(same[0]!.before || same[0]!.after))}</li>`,
  );
  const list = `<ul class="cells">${items.join("")}</ul>`;
  const isFolded = hasTooltip || items.length > UNFOLDED_CELLS;
  return (
    (properties.length > 0 ? `<ul class="properties">${properties.join("")}</ul>` : "") +
    (isFolded ? `<details><summary>All cells</summary>${list}</details>` : list)
  );
}
