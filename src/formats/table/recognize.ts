import { InputError } from "../../errors.js";
import { isBlankRow } from "./cells.js";
import { lineOfRow, type Table } from "./table.js";
import { hasConflictMarkers, MARKERS_LEFT } from "../conflict-markers.js";
import { LFS_POINTER_START } from "../lfs-pointer.js";

export interface NotATable {
  kind: "workbook" | "binary" | "lfs-pointer" | "conflict-markers" | "toml" | "separator" | "title";
  line: number;
  reason: string;
}

/** How .xlsx, .xls and XML workbooks start. In a class, \b is the character 8. */
const WORKBOOK_SIGNATURE = /^(PK[\0-\b]{2}|.{2}[^ -~].{3}[^ -~].\0{8}|<\?xml )/s;
const TOML_LINE = /^(\[\[rows\]\]|columns = \[|\[column_groups\])/;
// "<", ">", "[", or "c" and then an "=" where TOML has it: a test that spares most rows the patterns.
const mayBeStray = (line: string): boolean =>
  line[0] === "c" ? line["columns ".length] === "=" : line[0] === "<" || line[0] === ">" || line[0] === "[";
const SEPARATORS = { ",": "commas", ";": "semicolons", "|": "vertical bars" };
const SAVE_AS = 'save it as "Text (Tab delimited)"';

/** Why a parsed file is not a usable table, if it is not. */
export function whyNotATable(table: Table): NotATable | undefined {
  const header = table.columns.join("\t");
  const lines = [header].concat(table.rows);
  const found = (kind: NotATable["kind"], index: number, reason: string): NotATable => ({
    kind,
    line: index + 1,
    reason,
  });

  if (WORKBOOK_SIGNATURE.test(header)) {
    return found("workbook", 0, `this is a spreadsheet workbook under another name; open it and ${SAVE_AS}`);
  }
  if (lines.slice(0, 20).some((line) => line.includes("\0")))
    return found("binary", 0, "this is a binary file, not a table");
  if (header.startsWith(LFS_POINTER_START)) {
    return found("lfs-pointer", 0, 'this is a Git LFS pointer; "git lfs pull" fetches the table');
  }
  const stray = lines.findIndex((line) => mayBeStray(line) && (hasConflictMarkers(line) || TOML_LINE.test(line)));
  if (stray >= 0) {
    return hasConflictMarkers(lines[stray]!)
      ? found("conflict-markers", stray, MARKERS_LEFT)
      : found("toml", stray, "this is the TOML that diffs show, not a table; stage the whole file again");
  }
  return whyNoHeader(table);
}

function whyNoHeader({ columns, rows }: Table): NotATable | undefined {
  const filled = (cells: string[]): number => cells.filter((cell) => cell.trim()).length;
  if (filled(columns) > 1) return undefined;
  const sample = rows.slice(0, 20);
  const first = sample.findIndex((row) => !isBlankRow(row));
  if (first < 0) return undefined;

  const below = sample.findIndex((row) => filled(row.split("\t")) > 1);
  if (below >= 0 && sample.slice(0, below).filter((row) => !isBlankRow(row)).length < 3) {
    const reason = `the column names must be on line 1, but seem to be on line ${lineOfRow(below)}; delete what is above them`;
    return { kind: "title", line: 1, reason };
  }
  for (const [separator, name] of Object.entries(SEPARATORS)) {
    if (columns[0]!.includes(separator) && sample[first]!.includes(separator)) {
      return {
        kind: "separator",
        line: 1,
        reason: `cells are separated by ${name}, but the game needs tabs; ${SAVE_AS}`,
      };
    }
  }
  return undefined;
}

/** The table itself, or an error that says why it is none. */
export function requireTable(table: Table, file?: string): Table {
  const problem = whyNotATable(table);
  if (problem) throw new InputError(problem.reason, { file, line: problem.line });
  return table;
}
