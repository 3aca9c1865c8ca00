// What is edited since the last commit, as a page shows it, and putting any of it back.
import { NONE } from "../../align/matching.js";
import {
  isPaired,
  nameOf,
  shownCells,
  statusOf,
  type Changes,
  type RowChange,
  type RowStatus,
} from "../../diff/changes.js";
import { shortNames, summarize } from "../../diff/comparison.js";
import type { FileDiff } from "../../diff/file-diff.js";
import { cellText, placeOf } from "../../diff/sheet.js";
import { bodyLines } from "../../diff/text.js";
import { foldTwins } from "../../diff/twins.js";
import { InputError } from "../../errors.js";
import { fileNameOf } from "../../formats/paths.js";
import type { Sheet } from "../../formats/sheet.js";
import { unquote } from "../../formats/table/cells.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import { remember } from "../../util/remember.js";
import { compareUncommitted, type Compared } from "../compare/compare.js";
import { restore } from "../rows/restore.js";
import { entriesOf, targetOf, type EditEntry } from "./edit-entries.js";
import type { History } from "./history/history.js";
import type { RowTooltips, TooltipFinder } from "./row-tooltips.js";

export interface EditedFile extends Pick<FileDiff, "path" | "status" | "notes" | "lines"> {
  name: string;
  rowCount: number;
  entryCount: number;
}

export interface EditedCell {
  name: string;
  /** Its column's index in the last commit, or -1. */
  oldColumn: number;
  before: string;
  after: string;
}

export interface EditedRow extends Pick<RowChange, "from" | "to"> {
  name: string;
  place: string;
  status: RowStatus;
  cells: EditedCell[];
}

export interface ShownEntry extends Pick<EditEntry, "titles" | "button"> {
  edit: ShownEdit;
  /** The first of `rowCount`. */
  rows: EditedRow[];
  rowCount: number;
  tooltips: Partial<Record<"before" | "after", string[] | undefined>>;
}

/** A whole file; or one of its entries as it was shown, which `column` narrows to one cell of a single row. */
export interface ShownEdit {
  path: string;
  entry?: { version: string; nth: number; column?: string };
}

const MOST_ROWS_LISTED = 500;

/** A cell as Excel or the game shows it. */
export const shownText = (sheet: Pick<Sheet, "kind">, cell: string): string =>
  sheet.kind === "table" ? unquote(cell) : cellText(sheet, cell);

export class Edits {
  private readonly compared: Compared;
  private readonly tooltips: Record<"before" | "after", TooltipFinder>;
  private readonly entries = new Map<FileDiff, EditEntry[]>();
  private readonly versions = new Map<FileDiff, string>();

  constructor(
    private readonly root: string,
    tooltips: RowTooltips,
  ) {
    this.compared = compareUncommitted(root);
    const { before, after } = this.compared.sides;
    this.tooltips = { before: tooltips.finderFor(before.source), after: tooltips.finderFor(after.source) };
  }

  overview(): { summary: string; files: EditedFile[]; notices: string[] } {
    const folded = foldTwins(this.compared.files);
    const names = shortNames(folded);
    const files = folded.map(({ whole, sameAs }, nth): EditedFile => {
      const { path, status, changes, rows } = whole;
      const file = { path, status, name: names[nth]!, rowCount: rows.length };
      if (sameAs) return { ...file, notes: [`the same changes as ${sameAs.path}`], lines: [], entryCount: 0 };
      const entries = this.entriesIn(whole);
      const notes = whole.notes.filter((note) => !entries.some(({ titles }) => titles.includes(note)));
      return { ...file, notes, lines: changes ? [] : bodyLines(whole), entryCount: entries.length };
    });
    return { summary: summarize(this.compared.files), files, notices: this.compared.notices };
  }

  firstEntries(path: string, count: number): ShownEntry[] {
    const file = this.fileAt(path);
    if (!file) return [];
    return this.entriesIn(file)
      .slice(0, count)
      .map(({ titles, button, rows }, nth) => ({
        titles,
        button,
        edit: { path, entry: { version: this.versionOf(file), nth } },
        rows: rows.slice(0, MOST_ROWS_LISTED).map((row) => describeRow(file.changes!, row, titles.length === 0)),
        rowCount: rows.length,
        tooltips: titles.length > 0 ? {} : this.tooltipsOf(file, rows[0]!),
      }));
  }

  /** The edit that a finding is about: that of its cell, or the row that was added or removed. */
  editAt(place: {
    file: string;
    line?: number | undefined;
    row?: string | undefined;
    column?: string | undefined;
  }): { edit: ShownEdit; button: string; before?: string } | undefined {
    const file = this.fileAt(place.file);
    if (!file?.changes) return undefined;
    const { changes, path } = file;
    const fits = (row: RowChange): boolean =>
      row.to === NONE ? nameOf(changes, row) === place.row : changes.after.lineOf(row.to) === place.line;
    for (const [nth, { rows, button }] of this.entriesIn(file).entries()) {
      const row = rows.find(fits);
      if (!row) continue;
      const entry = { version: this.versionOf(file), nth };
      if (!isPaired(row)) return rows.length > 1 ? undefined : { edit: { path, entry }, button };
      const cell = row.cells.find(({ column }) => column.name === place.column);
      if (!cell) continue;
      if (rows.length > 1) return { edit: { path, entry }, button: `Put all ${rows.length} rows back` };
      const edit = { path, entry: { ...entry, column: cell.column.name } };
      return { edit, button: "Put back", before: shownText(changes.before, cell.before) };
    }
    return undefined;
  }

  /** Where the last commit has a row of a file on disk. Undefined for a new one. */
  inLastCommit(path: string, index: number): { path: string; index: number } | undefined {
    const file = this.fileAt(path);
    const from = file?.changes?.alignment.rows.backward[index] ?? index;
    return from === NONE ? undefined : { path: file?.oldPath ?? path, index: from };
  }

  /** Only for edits that were read just now. A twin table with the very same edits goes along. */
  putBack({ path, entry: shown }: ShownEdit, history: History): Promise<void> {
    const file = this.fileAt(path);
    if (!file || (shown && shown.version !== this.versionOf(file))) throw changedMeanwhile(path);
    const twins = foldTwins(this.compared.files).flatMap(({ whole, sameAs }) => (sameAs === file ? whole : []));
    const plans = [file, ...twins].map((each) => ({ path: each.path, ...this.planFor(each, shown) }));
    return history.record(plans[0]!.deed, (beforeWrite) => {
      for (const { path, target } of plans) restore(this.root, { path, from: "HEAD", ...target, beforeWrite });
    });
  }

  private planFor(
    file: FileDiff,
    shown: ShownEdit["entry"],
  ): { deed: string; target: EditEntry["target"] | { whole: true } } {
    const name = fileNameOf(file.path);
    if (!shown)
      return { deed: `${file.status === "added" ? "Deleted the new" : "Put back"} ${name}`, target: { whole: true } };
    const entry = this.entriesIn(file)[shown.nth];
    const row = entry?.rows[0];
    const cells = row?.cells.filter(({ column }) => column.name === shown.column) ?? [];
    if (!entry || (shown.column !== undefined && cells.length === 0)) throw changedMeanwhile(file.path);
    const rowName = (row && nameOf(file.changes!, row)) || "a row";
    if (shown.column !== undefined)
      return { deed: `Put back ${rowName} › ${shown.column}`, target: targetOf([{ ...row!, cells }]) };
    const { titles, target } = entry;
    if (titles.length > 0) return { deed: `Took back in ${name}: ${titles.join("; ")}`, target };
    return {
      deed: `${row!.from === NONE ? "Took out" : row!.to === NONE ? "Brought back" : "Put back"} ${rowName}`,
      target,
    };
  }

  private fileAt(path: string): FileDiff | undefined {
    return this.compared.files.find((file) => file.path === path);
  }

  private entriesIn(file: FileDiff): EditEntry[] {
    return remember(this.entries, file, entriesOf);
  }

  /** Changes as soon as a row of either version does. */
  private versionOf(file: FileDiff): string {
    const textOf = (sheet: Sheet | undefined): string => [sheet?.columns.join("\t"), sheet?.rows.join("\n")].join("\n");
    return remember(this.versions, file, ({ changes }) =>
      fingerprintOf(`${textOf(changes?.before)}\0${textOf(changes?.after)}`),
    );
  }

  /** Both, or none if the edit does not show in them. */
  private tooltipsOf({ oldPath, path }: FileDiff, { from, to }: RowChange): ShownEntry["tooltips"] {
    const [before, after] = [this.tooltips.before(oldPath, from), this.tooltips.after(path, to)];
    return before?.join("\n") === after?.join("\n") ? {} : { before, after };
  }
}

const changedMeanwhile = (file: string | undefined): InputError =>
  new InputError("it has changed since it was shown, so nothing was written. Look again, and repeat", { file });

function describeRow(changes: Changes, row: RowChange, isAlone: boolean): EditedRow {
  const status = statusOf(changes, row);
  return {
    from: row.from,
    to: row.to,
    name: nameOf(changes, row) || "(no name)",
    place: status === "removed" ? `was ${placeOf(changes.before, row.from)}` : placeOf(changes.after, row.to),
    status,
    cells: (isAlone ? shownCells(changes, row) : row.cells).map(({ column, before, after }) => ({
      name: column.name,
      oldColumn: column.from,
      before: shownText(changes.before, before),
      after: shownText(changes.after, after),
    })),
  };
}
