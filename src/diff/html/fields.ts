// A row's cells as HTML, with the words that the tables themselves have for what they mean.
import { groupBy, NONE } from "../../align/matching.js";
import { unquote } from "../../table/cells.js";
import { escapeHtml } from "../../text/html.js";
import { printable } from "../../text/terminal.js";
import { entriesOf, type Entry } from "../../toml/entries.js";
import { shownCells, type CellChange, type Changes, type RowChange } from "../changes.js";
import { highlight, type Pieces } from "../highlight.js";
import { cellText, type Sheet } from "../sheet.js";
import type { InGame } from "./in-game.js";

/** Holds a code of properties.txt. */
const PROPERTY_COLUMN = /^(a?prop\d|[pf]code\d|t1code\d|\w*mod\dcode$)/i;
/** Says what the other cells of its group are for. */
const SUBJECT_COLUMN = /^\*.*desc|^item\d+$|stat\d+$/i;
const HIGHLIGHT_FROM_LENGTH = 12;
const UNFOLDED_CELLS = 16;
const BLANK = '<i class="blank">empty</i>';

/** Users' text as HTML on one line. */
export const textHtml = (text: string): string => text.split("\n").map(printable).map(escapeHtml).join("<br>");

/** One version of a file. */
export class Version {
  private readonly entries = new Map<number, Entry>();

  constructor(
    readonly sheet: Sheet,
    readonly inGame: InGame | undefined,
  ) {
    for (const entry of sheet.kind === "table" ? entriesOf(sheet.columns) : []) {
      for (const column of entry.columns) this.entries.set(column, entry);
    }
  }

  cells = (row: number): string[] => this.sheet.rows[row]!.split("\t");

  text = (cell: string): string => (this.sheet.kind === "table" ? unquote(cell) : cellText(this.sheet, cell));

  /** The column of the same group that holds a property's code, if there is one. */
  propertyColumn = (column: number): number | undefined => this.fellow(column, PROPERTY_COLUMN);

  propertyName = (code: string): string => this.inGame?.property(code) || code;

  /** "damage absorbed" for Param1, "+# Defense" for max3. */
  meaning(cells: readonly string[], column: number): string {
    const property = this.propertyColumn(column);
    if (property !== undefined) return this.propertyName(cells[property] ?? "");
    const subject = this.fellow(column, SUBJECT_COLUMN);
    return subject === undefined || subject === column ? "" : unquote(cells[subject] ?? "");
  }

  private fellow(column: number, pattern: RegExp): number | undefined {
    const fellows = this.entries.get(column)?.columns.filter((other) => pattern.test(this.sheet.columns[other]!));
    return fellows?.length === 1 ? fellows[0] : undefined;
  }
}

/** Old and new values side by side. */
export function editsHtml(changes: Changes, row: RowChange, before: Version, after: Version): string {
  const [oldCells, newCells] = [before.cells(row.from), after.cells(row.to)];
  // One text is often pasted into every language.
  const alike = groupBy(shownCells(changes, row), (cell) =>
    changes.after.kind === "strings" ? `${cell.before}\t${cell.after}` : cell,
  );
  const lines = [...alike.values()].map((cells) => {
    const { column, ...cell } = cells[0]!;
    const [oldText, newText] = [before.text(cell.before), after.text(cell.after)];
    const [oldHtml, newHtml] = valuesHtml(oldText, newText);
    const [oldMeaning, newMeaning] = [before.meaning(oldCells, column.from), after.meaning(newCells, column.to)];
    const isShared = !oldText || !newText || oldMeaning === newMeaning;
    const aside = (meaning: string, value = ""): string =>
      meaning && meaning !== value ? `<small>${textHtml(meaning)}</small>` : "";
    const name = textHtml(cells.map((each) => each.column.name).join(", "));
    return (
      `<tr><th>${name} ${isShared ? aside(newText ? newMeaning : oldMeaning, newText || oldText) : ""}</th>` +
      `<td>${oldText ? `<del>${oldHtml}</del>` : BLANK} ${isShared ? "" : aside(oldMeaning, oldText)}</td>` +
      `<td>${newText ? `<ins>${newHtml}</ins>` : BLANK} ${isShared ? "" : aside(newMeaning, newText)}</td></tr>`
    );
  });
  return `<table class="edits">${lines.join("")}</table>`;
}

function valuesHtml(before: string, after: string): string[] {
  const isLong = Math.min(before.length, after.length) >= HIGHLIGHT_FROM_LENGTH;
  const markup = (pieces: Pieces): string =>
    pieces.map((piece, index) => (index % 2 ? `<mark>${textHtml(piece)}</mark>` : textHtml(piece))).join("");
  return (isLong ? highlight(before, after) : [[before], [after]]).map(markup);
}

/** The cells of an added or removed row. Without a tooltip, its properties come first, in words. */
export function wholeRowHtml(changes: Changes, row: RowChange, version: Version, hasTooltip: boolean): string {
  const side = row.to === NONE ? "from" : "to";
  const valueOf = (cell: CellChange): string => version.text(cell.before || cell.after);
  const cellHtml = (name: string, value: string): string =>
    `<li><span>${textHtml(name)}</span> ${textHtml(value)}</li>`;
  const cells = shownCells(changes, row).filter(({ column }) => !/^\*?eol$/i.test(column.name));
  const byProperty = groupBy(cells, ({ column }) => (hasTooltip ? undefined : version.propertyColumn(column[side])));
  const others = byProperty.get(undefined) ?? [];
  byProperty.delete(undefined);

  const texts = version.cells(row[side]);
  const properties = [...byProperty].map(([column, members]) => {
    const values = members.map((cell) => cellHtml(cell.column.name, valueOf(cell))).join("");
    return `<tr><th>${textHtml(version.propertyName(texts[column!] ?? ""))}</th><td><ul class="cells">${values}</ul></td></tr>`;
  });
  const alike = groupBy(others, (cell) => (version.sheet.kind === "strings" ? cell.before || cell.after : cell));
  const items = [...alike.values()].map((same) =>
    cellHtml(same.map(({ column }) => column.name).join(", "), valueOf(same[0]!)),
  );
  const list = `<ul class="cells">${items.join("")}</ul>`;
  const isFolded = hasTooltip || items.length > UNFOLDED_CELLS;
  return (
    (properties.length > 0 ? `<table class="properties">${properties.join("")}</table>` : "") +
    (isFolded ? `<details><summary>${items.length} cells</summary>${list}</details>` : list)
  );
}
