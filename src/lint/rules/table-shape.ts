import type { Action } from "../../formats/config/config.js";
import { cellAt } from "../../formats/table/cells.js";
import { lineOfRow } from "../../formats/table/table.js";
import { columnsOf, hasSchema, REPEATED_HEADERS } from "../../game/schema/columns.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { NAME_COLUMNS } from "../../game/schema/unique.js";
import type { Mod } from "../../mod/mod.js";
import { isRemark } from "../../mod/table/entries.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { countOf } from "../../text/terminal.js";
import { eachRepeat } from "../cells.js";
import { isMangledByExcel, mayBeMangled } from "../excel.js";
import { atCell, atHeader, atRow, atTable, quoted, type Report } from "../problem.js";
import type { Check, StateRule } from "../rule.js";
import { isGameTable } from "./readable.js";

function tableRule(
  name: string,
  judge: (table: GameTable, report: Report, mod: Mod) => void,
  { action = "error", ...traits }: { action?: Action } & Pick<Check, "isRowByRow"> = {},
): StateRule {
  return {
    name,
    action,
    checks: (mod) =>
      mod.ownTables
        .filter((file) => isGameTable(mod, file))
        .map((file) => ({
          ...traits,
          reads: [{ file }],
          run(mod, report) {
            const table = mod.table(file);
            if (table) judge(table, report, mod);
          },
        })),
  };
}

/** Tabs after the last name make no columns. */
export const widthOf = ({ table }: GameTable): number =>
  table.columns.findLastIndex((column) => column.trim() !== "") + 1;

export const rowWidth = tableRule("File/RowWidth", judgeWidths, { isRowByRow: true });

function judgeWidths(table: GameTable, report: Report, mod: Mod): void {
  const [named, all] = [widthOf(table), table.table.columns.length];
  for (const row of mod.isNarrowed ? mod.rows(table.name) : rowsOutside(table, named, all)) {
    const length = row.isSplit ? row.cells.length : table.cells.widths[row.index]!;
    if (length < named && row.text.trim() !== "") {
      const message = `The row has ${countOf(length, "cell")}, but the table has ${named} columns. If only blank cells at its end are missing, "d2git lint --fix" adds them.`;
      report(atRow(row), { message, detail: "short", cause: "short" });
    } else if (length > all && row.cells.slice(all).some((cell) => cell.trim() !== "")) {
      report(atRow(row), { message: longRowMessage(row, all), detail: "long" });
    }
  }
}

function rowsOutside(table: GameTable, narrowest: number, widest: number): GameRow[] {
  const { widths } = table.cells;
  const rows: GameRow[] = [];
  for (let index = 0; index < widths.length; index++) {
    const row = widths[index]! < narrowest || widths[index]! > widest ? table.rowAt(index) : undefined;
    if (row && !isRemark(row)) rows.push(row);
  }
  return rows;
}

function longRowMessage({ cells }: GameRow, width: number): string {
  const counts = `The row has ${cells.length} cells, but the table has ${countOf(width, "column")}`;
  if (cells.length < width * 2 - 1) return `${counts}. A stray tab may have pushed cells to the right.`;
  return `${counts}: two rows have run together. A line break is missing at ${quoted(cells[width - 1] || cells[width]!)}.`;
}

export const noRepeatedHeaders = tableRule("File/NoRepeatedHeaders", (table, report, mod) => {
  const { columns } = table.table;
  const known = hasSchema(table.name) ? columnsOf(table.name, mod.version) : undefined;
  const readName = (column: string): string | undefined => {
    const name = column.toLowerCase();
    const isRead = known ? known.has(name) : /^[^*@\s]/.test(name);
    return isRead && !REPEATED_HEADERS.has(`${table.name}.${name}`) ? name : undefined;
  };
  eachRepeat(columns, readName, (column) =>
    report(atHeader(table, column), `${quoted(column)} is in the header twice, and the game reads only one.`),
  );
  const header = columns.join("\t").trimEnd();
  table.table.rows.forEach((text, index) => {
    const copy = columns.length > 1 && text.length >= header.length && text.startsWith(header) && table.rowAt(index);
    if (copy) report(atRow(copy), "This row is a copy of the header.");
  });
});

export const noExcelDates = tableRule("File/NoExcelDates", judgeDates, { isRowByRow: true });

function judgeDates(table: GameTable, report: Report, mod: Mod): void {
  const values = mod.isNarrowed
    ? mod.rows(table.name).flatMap(({ cells }) => cells.filter((cell) => mayBeMangled(cell.length, cell.charCodeAt(0))))
    : table.cells.allValues(mayBeMangled);
  if (!values.some(isMangledByExcel)) return;
  for (const column of table.table.columns.filter((name) => /^[^*@]/.test(name))) {
    mod.eachFilled(table.name, column, (value, row) => {
      if (!isMangledByExcel(value)) return;
      const message = `${quoted(value)} looks like a value that Excel converted. Format the column as text and type it again.`;
      report(atCell(row, column), message);
    });
  }
}

const lastRowOf = (table: GameTable): GameRow | undefined => table.rowAt(table.table.rows.length - 1);

export const lacksFinalLineEnd = (table: GameTable): boolean =>
  table.table.lineEnds.at(-1) === "" && Boolean(lastRowOf(table)?.text.trim());

export const finalLineEnd = tableRule("File/FinalLineEnd", (table, report) => {
  if (!lacksFinalLineEnd(table)) return;
  report(atRow(lastRowOf(table)!), {
    message: "The file does not end with a line break, so the game drops this last row.",
    repair: ({ path }) => ({ description: "End the last line", file: path, edit: { kind: "final-line-end" } }),
  });
});

/** Rows that look as if they do something, and do not. */
export const noIdleRows = tableRule(
  "Basic/NoIdleRows",
  (table, report, mod) => {
    const slots = TABLES_WITH_PROPERTIES.find((holder) => holder.table === table.name)?.slots() ?? [];
    for (const index of slots.length > 0 ? table.idleLines : []) {
      const text = table.table.rows[index]!;
      const at = slots.map(({ code }) => table.columnIndex(code)).find((it) => cellAt(text, it).trim());
      if (!at) continue;
      const place = {
        ...atTable(table),
        line: lineOfRow(index),
        column: table.table.columns[at],
        value: cellAt(text, at),
      };
      report(place, 'The game drops the row called "Expansion", so no item gets this property.');
    }
    const key = NAME_COLUMNS.get(table.name);
    for (const row of key !== undefined && table.has(key) ? mod.rows(table.name) : []) {
      if (row.get(key!).trim() !== "" || row.isBlank) continue;
      const message = "This row has no name, so nothing can refer to it by one, but it still takes a row number.";
      report(atCell(row, key!), { message, cause: "nameless", label: "nameless" });
    }
  },
  { action: "warn" },
);
