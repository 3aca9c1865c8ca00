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
import { canPutBack } from "../../diff/put-back.js";
import { cellText, placeOf } from "../../diff/sheet.js";
import { bodyLines } from "../../diff/text.js";
import type { Sheet } from "../../formats/sheet.js";
import { unquote } from "../../formats/table/cells.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import { compareUncommitted } from "../compare/compare.js";
import type { WithNotices } from "../outcome.js";
import type { RowTooltips } from "./row-tooltips.js";

export interface EditedFile extends Pick<FileDiff, "path" | "status" | "notes" | "lines"> {
  name: string;
  rowCount: number;
}

export interface EditedCell {
  /** Its place among the columns of both versions. */
  column: number;
  name: string;
  /** Its column's index in the last commit, or -1. */
  oldColumn: number;
  before: string;
  after: string;
  canPutBack: boolean;
}

export interface EditedRow extends Pick<RowChange, "from" | "to"> {
  name: string;
  place: string;
  status: RowStatus;
  cells: EditedCell[];
  canPutBack: boolean;
  tooltips: Record<"before" | "after", string[] | undefined>;
}

/** An edited row as it was shown, or with `column` one of its cells. */
export interface ShownEdit extends Pick<RowChange, "from" | "to"> {
  path: string;
  version: string;
  column?: number | undefined;
}

export interface Edits extends WithNotices {
  summary: string;
  files: EditedFile[];
  /** The first rows of a file. Putting one back needs `version`. */
  rowsOf(path: string, count: number): { version: string; rows: EditedRow[] };
  /** The edit of a cell, if that can be put back. */
  editAt(
    path: string,
    line: number | undefined,
    column: string | undefined,
  ): (ShownEdit & { before: string }) | undefined;
}

/** A cell as Excel or the game shows it. */
export const shownText = (sheet: Sheet, cell: string): string =>
  sheet.kind === "table" ? unquote(cell) : cellText(sheet, cell);

/** Changes as soon as a row of either version does. */
export const versionOf = ({ before, after }: Changes): string =>
  fingerprintOf([before, after].map(({ columns, rows }) => [columns.join("\t"), ...rows].join("\n")).join("\0"));

/** What is edited since the last commit, by row and cell. */
export function readEdits(folder: string, tooltips: RowTooltips): Edits {
  const compared = compareUncommitted(folder);
  const { before, after } = compared.sides;
  const [oldTooltip, newTooltip] = [tooltips.finderFor(before.source), tooltips.finderFor(after.source)];
  const names = shortNames(compared.files);

  return {
    summary: summarize(compared.files),
    notices: compared.notices,
    files: compared.files.map((file, nth) => {
      const { path, status, notes, changes, rows } = file;
      return { path, name: names[nth]!, status, notes, lines: changes ? [] : bodyLines(file), rowCount: rows.length };
    }),
    rowsOf(path, count) {
      const file = compared.files.find((other) => other.path === path);
      if (!file?.changes) return { version: "", rows: [] };
      const rows = file.rows.slice(0, count).map((row) => ({
        ...describeRow(file, file.changes!, row),
        tooltips: { before: oldTooltip(file.oldPath, row.from), after: newTooltip(path, row.to) },
      }));
      return { version: versionOf(file.changes), rows };
    },
    editAt(path, line, column) {
      const file = compared.files.find((other) => other.path === path);
      const row = file?.rows.find((other) => isPaired(other) && file.changes!.after.lineOf(other.to) === line);
      const cell = row && describeRow(file!, file!.changes!, row).cells.find(({ name }) => name === column);
      if (!cell?.canPutBack) return undefined;
      return {
        path,
        version: versionOf(file!.changes!),
        from: row!.from,
        to: row!.to,
        column: cell.column,
        before: cell.before,
      };
    },
  };
}

function describeRow(file: FileDiff, changes: Changes, row: RowChange): Omit<EditedRow, "tooltips"> {
  const status = statusOf(changes, row);
  const cells = shownCells(changes, row).map((cell) => ({
    column: changes.columns.indexOf(cell.column),
    name: cell.column.name,
    oldColumn: cell.column.from,
    before: shownText(changes.before, cell.before),
    after: shownText(changes.after, cell.after),
    canPutBack: canPutBack(file, cell),
  }));
  return {
    from: row.from,
    to: row.to,
    name: nameOf(changes, row) || "(no name)",
    place: status === "removed" ? `was ${placeOf(changes.before, row.from)}` : placeOf(changes.after, row.to),
    status,
    cells,
    canPutBack: isPaired(row) ? cells.some((cell) => cell.canPutBack) : canPutBack(file),
  };
}
