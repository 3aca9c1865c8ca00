import type { GameVersion } from "../../formats/config/config.js";
import { columnsOf, hasSchema, isColumnName, LABEL_COLUMNS, shippedColumns } from "../../game/schema/columns.js";
import type { GameTable } from "../../mod/table/game-table.js";
import { didYouMean, nearest } from "../../text/suggest.js";
import { atHeader, atTable, quoted, type Report } from "../problem.js";
import type { StateRule } from "../rule.js";

export const excelColumns: StateRule = {
  name: "Basic/ExcelColumns",
  action: "error",
  checks: (mod) =>
    mod.ownTables.filter(hasSchema).map((name) => ({
      reads: [{ file: name, columns: "" }],
      run(mod, report) {
        const table = mod.table(name);
        if (table) checkHeader(table, mod.version, report);
      },
    })),
};

function checkHeader(table: GameTable, version: GameVersion, report: Report): void {
  const known = columnsOf(table.name, version);
  const shipped = shippedColumns(table.name, version);
  const missing = new Set(shipped.filter((column) => !table.has(column)));
  const isCutDown = missing.size > 3 && missing.size * 2 > shipped.length;

  const names = table.table.columns.filter(isColumnName);
  const unknown = names.filter((header) => !known.has(header.toLowerCase()));
  if (isCutDown && unknown.length * 2 > names.length) {
    return report(
      { ...atTable(table), line: 1 },
      `Line 1 must hold the column names, such as "${shipped[0]}", but few of them are there.`,
    );
  }

  for (const column of missing) if (LABEL_COLUMNS.has(`${table.name}.${column}`)) missing.delete(column);
  for (const header of unknown) {
    const meant = nearest(header, missing);
    const hint = meant === undefined ? ' Start a comment column with "*".' : didYouMean(header, [meant]);
    const message = `${quoted(header)} is not a column that the game reads.${hint}`;
    report(atHeader(table, header), { message, isMild: meant === undefined });
    missing.delete(meant ?? "");
  }

  if (isCutDown) {
    const message = `The table lacks ${missing.size} of the game's ${shipped.length} columns.`;
    return report({ ...atTable(table), line: 1 }, { message, isMild: true });
  }
  for (const column of missing) {
    const isMild = !isSettled(table.name, column, version);
    report(atHeader(table, column), { message: `The column "${column}" is missing.`, isMild });
  }
}

/** A column that came with a version is absent from its early patches, and most that only legacy has are never read. */
function isSettled(table: string, column: string, version: GameVersion): boolean {
  return shippedColumns(table, version === "2.6" ? "legacy" : "2.6").includes(column);
}
