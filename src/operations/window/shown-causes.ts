// Findings by cause, as a page shows them.
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { readSheet } from "../../formats/kind.js";
import type { Sheet } from "../../formats/sheet.js";
import { parseTable } from "../../formats/table/table.js";
import type { Finding } from "../../lint/finding.js";
import type { Cause } from "../../lint/report/causes.js";
import { readFileIfPresent } from "../../platform/disk.js";
import { remember } from "../../util/remember.js";
import { shownText, type Edits } from "./edits.js";

/** What the next commit would bring, or all that the mod has. */
export type Scope = "work-tree" | "whole";

type Place = Pick<Finding, "file" | "line" | "row" | "column">;

export interface ShownCause
  extends Place, Pick<Cause, "id" | "severity" | "value" | "message" | "repairs" | "canAllow"> {
  /** The filled cells of its row, and its own. */
  cells: { column: string; value: string }[];
  /** The first of `echoCount`. */
  echoes: Place[];
  echoCount: number;
  putBack?: ReturnType<Edits["editAt"]>;
}

const MOST_ECHOES = 200;

const placeOf = ({ file, line, row, column }: Place): Place => ({ file, line, row, column });

export function showCauses(root: string, causes: readonly Cause[], edits?: Edits): ShownCause[] {
  const sheets = new Map<string, Sheet | undefined>();
  return causes.map((cause) => {
    const { id, severity, file, column, value, message, repairs, canAllow, echoes } = cause;
    const sheet = column === undefined ? undefined : remember(sheets, file, () => sheetOf(root, file));
    return {
      ...{ id, severity, value, message, repairs, canAllow, ...placeOf(cause) },
      cells: rowOf(cause, sheet),
      echoes: echoes.slice(0, MOST_ECHOES).map(placeOf),
      echoCount: echoes.length,
      putBack: edits?.editAt(cause),
    };
  });
}

function sheetOf(root: string, path: string): Sheet | undefined {
  try {
    const bytes = readFileIfPresent(join(root, path));
    return bytes && readSheet(path, bytes, parseTable(bytes));
  } catch (error) {
    // A finding may be that the file cannot be read.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function rowOf({ line, column }: Place, sheet: Sheet | undefined): ShownCause["cells"] {
  const row = line === undefined ? undefined : sheet?.rows.findLast((_, at) => sheet.lineOf(at) <= line);
  const cells = row
    ?.split("\t")
    .map((cell, at) => ({ column: sheet!.columns[at] ?? "", value: shownText(sheet!, cell) }));
  return cells?.filter((cell) => cell.value !== "" || cell.column === column) ?? [];
}
