import { isAscii } from "node:buffer";
import { identityOf } from "../align/identity.js";
import { NONE } from "../align/matching.js";
import { InputError } from "../errors.js";
import { tableNameOf } from "../formats/paths.js";
import { isKnownTable } from "../formats/table/known-tables.js";
import { requireTable } from "../formats/table/recognize.js";
import { lineEndsIn, usualLineEnd, type LineEnd, type Table } from "../formats/table/table.js";
import { parseVersions } from "../formats/table/versions.js";
import { withColumnChanges } from "./column-changes.js";
import { MergeContext } from "./context.js";
import type { FileMerge, MergeOptions } from "./file-merge.js";
import { encodeMerged, noteCodePage } from "./format.js";
import { basePerPlace, GridMerge, rowsOf, type MergedGrid } from "./grid.js";
import { idOf, type Item } from "./items.js";
import { settleLetters } from "./letters.js";
import { noteAdditions, noteDroppedCells, noteNewColumns, noteNewNumbers, notePinnedRows } from "./notes.js";
import { parseSlot } from "./slots.js";
import { changedOne, eachVersion, SIDES, VERSIONS, type Versions } from "./versions.js";

/** The header, as if it were the row above the first. */
const HEADER = -1;

export function mergeTables(bytes: Versions<Uint8Array>, options: MergeOptions): FileMerge {
  const { path, keys } = options;
  const table = tableNameOf(path);
  const read = readTables(bytes, path);
  const tables = options.upgrade
    ? eachVersion((version) => withColumnChanges(table, read[version], read.theirs))
    : read;
  const identity = identityOf(path, Object.values(tables), keys);
  const context = new MergeContext(tables, { ...options, identity, table });
  for (const side of SIDES) {
    const kept = tables.base.columns.length - context.alignments[side].columns.removed().length;
    if (bytes.base.length > 0 && kept === 0)
      throw new InputError(`${side} has none of the former columns`, { file: path, line: 1 });
  }
  const grid = new GridMerge(context);
  const usual = eachVersion((version) => usualLineEnd(tables[version]));
  const lineEnd = bytes.base.length > 0 ? changedOne(usual) : usual.ours;
  const isLastLineEnded = changedOne(eachVersion((version) => tables[version].lineEnds.at(-1) !== ""));
  const isMixed = VERSIONS.some((version) => lineEndsIn(tables[version]).length > 1);

  /** A line that ends unlike the rest of its file keeps doing so. */
  const lineEndOf = (item: Item | undefined): LineEnd => {
    const odd = eachVersion((version) => {
      if (item?.[version] === NONE) return undefined;
      const own = tables[version].lineEnds[(item?.[version] ?? HEADER) + 1];
      return own === usual[version] ? "" : own;
    });
    return (changedOne(odd) ?? odd.ours ?? odd.theirs) || lineEnd;
  };

  const render = ({ columns, rows, origins }: MergedGrid): string[] => {
    const lines = [columns.map(({ name }) => name).join("\t"), ...rows];
    const last = lines.findLastIndex((line) => line !== undefined);
    return lines.map((line, at) => {
      if (line === undefined) return "";
      if (at === last && !isLastLineEnded && line !== "") return line;
      return line + (isMixed ? lineEndOf(origins[at - 1]) : lineEnd);
    });
  };

  const formats = eachVersion((version) => {
    const { encoding, bom } = tables[version];
    return { encoding, bom, isAscii: encoding === "utf-8" && isAscii(bytes[version]) };
  });
  return {
    grids: tables,
    // Git looks for markers after a line feed.
    lineEnd: lineEnd === "\r" ? "\r\n" : lineEnd,
    run(decide) {
      const merged = grid.run(decide);
      settleLetters(context, tables, merged, decide);
      const parts = render(merged);
      return {
        parts,
        gist: [parts[0], ...merged.unnumbered],
        layout: merged.columns.map(idOf).join(" "),
        rows: () => rowsOf(merged),
        notes: () => [
          ...noteAdditions(grid, merged, "row"),
          ...(context.isNumbered ? noteNewNumbers(grid, merged) : []),
          ...notePinnedRows(grid),
          ...noteNewColumns(grid, merged),
          ...noteDroppedCells(grid, merged),
          ...noteCodePage(formats),
        ],
      };
    },
    baseParts: () => [
      bytes.base.length > 0 ? tables.base.columns.join("\t") + lineEnd : "",
      ...basePerPlace(grid, (row) => tables.base.rows[row] + lineEnd),
    ],
    encode: (text) => encodeMerged(text, formats),
    valueFromTyped(typed, dispute) {
      const { columns = [] } = dispute;
      const cells = columns.length > 1 ? parseSlot(typed, columns) : [typed];
      if (cells.some((cell) => /[\t\r\n]/.test(cell))) throw new InputError("a cell cannot hold a tab or a line break");
      return grid.checkTyped(cells.join("\t"), dispute);
    },
  };
}

function readTables(bytes: Versions<Uint8Array>, path: string): Versions<Table> {
  const parsed = parseVersions(
    VERSIONS.map((version) => bytes[version]),
    path,
  );
  const tables = eachVersion((version) => requireTable(parsed[VERSIONS.indexOf(version)]!, `${path} (${version})`));
  if (SIDES.some((side) => bytes[side].length === 0)) throw new InputError("one side emptied the file", { file: path });
  if (!isKnownTable(tableNameOf(path)) && parsed.every(({ columns }) => columns.length === 1)) {
    throw new InputError("this is text without columns, not a table", { file: path });
  }
  // Both sides added the file.
  return bytes.base.length === 0 ? { ...tables, base: { ...tables.base, columns: [] } } : tables;
}
