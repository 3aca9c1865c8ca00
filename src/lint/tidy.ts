// What "lint --fix" does: the repairs that need no earlier commit to go by.
import type { StringFile } from "../formats/strings/string-file.js";
import { wholeNumber } from "../formats/table/cells.js";
import { encodeText } from "../formats/table/encoding.js";
import { serializeTable, usualLineEnd } from "../formats/table/table.js";
import { isRunningNumber } from "../game/identity.js";
import type { ModFile } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import { STRINGS } from "../mod/strings/files.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { countOf } from "../text/terminal.js";
import { isGameTable } from "./rules/readable.js";
import { lacksFinalLineEnd, widthOf } from "./rules/table-shape.js";
import { trailingCommasIn } from "./trailing-commas.js";

export interface Tidying {
  file: ModFile;
  bytes: Uint8Array;
  /** Such as "padded 2 short rows". */
  done: string[];
}

/** The repairs that cannot change what a row says, for each of the mod's own files that needs any. */
export function tidyingsOf(mod: Mod): Tidying[] {
  const inputs = [...mod.ownTables.filter((name) => isGameTable(mod, name)), STRINGS];
  const files = inputs.flatMap((input) => mod.files(input)).filter((file) => mod.owns(file));
  return files.flatMap((file) => {
    if (file.table) return repairTable(file, file.table, mod.rows(file.name)) ?? [];
    return (file.strings && repairStrings(file, file.strings)) ?? [];
  });
}

function repairStrings(file: ModFile, strings: StringFile): Tidying | undefined {
  const commas = trailingCommasIn(strings.text);
  if (commas.length === 0) return undefined;
  const text = [-1, ...commas].map((comma, index) => strings.text.slice(comma + 1, commas[index])).join("");
  return { file, bytes: encodeText(text, strings), done: [`removed ${countOf(commas.length, "trailing comma")}`] };
}

function repairTable(file: ModFile, table: GameTable, rows: readonly GameRow[]): Tidying | undefined {
  const edited = new Map<GameRow, string[]>();
  const done: string[] = [];
  const width = table.table.columns.length;
  const short = rows.filter((row) => row.cells.length < widthOf(table) && row.text.trim() !== "");
  const halves = new Set(
    short.flatMap((row, index) => (areHalves(row, short[index + 1], width) ? [row, short[index + 1]] : [])),
  );
  for (const row of short.filter((candidate) => !halves.has(candidate))) {
    edited.set(
      row,
      Array.from({ length: width }, (_, index) => row.cells[index] ?? ""),
    );
  }
  if (edited.size > 0) done.push(`padded ${countOf(edited.size, "short row")}`);

  // While a row is split or two are joined, the true numbers are not known.
  const isSound = halves.size === 0 && !rows.some((row) => row.cells.slice(width).some(Boolean));
  for (const [index, column] of isSound ? table.table.columns.entries() : []) {
    const wrong = isRunningNumber(table.name, column.toLowerCase()) ? misnumbered(rows, index) : [];
    for (const row of wrong) edited.set(row, (edited.get(row) ?? row.cells).with(index, String(row.number)));
    if (wrong.length > 0) done.push(`renumbered ${column} in ${countOf(wrong.length, "row")}`);
  }
  const isOpen = lacksFinalLineEnd(table);
  if (isOpen) done.push("ended the last line");
  if (done.length === 0) return undefined;
  const lineEnds = isOpen ? table.table.lineEnds.with(-1, usualLineEnd(table.table)) : table.table.lineEnds;
  const lines = [...table.table.rows];
  for (const [row, cells] of edited) lines[row.index] = cells.join("\t");
  return { file, bytes: serializeTable({ ...table.table, rows: lines, lineEnds }), done };
}

/** A line break within a cell leaves two short rows, and padding them would hide it. */
function areHalves(first: GameRow, second: GameRow | undefined, width: number): boolean {
  return second?.index === first.index + 1 && first.cells.length + second.cells.length === width + 1;
}

/** None unless the numbers are, by and large, the table's own. */
function misnumbered(rows: readonly GameRow[], column: number): GameRow[] {
  const numberIn = (row: GameRow): number | undefined => wholeNumber(row.cells[column] ?? "");
  const numbered = rows.filter((row) => numberIn(row) !== undefined);
  const inRange = new Set(numbered.map(numberIn).filter((number) => number! < rows.length));
  if (!inRange.has(0) || inRange.size * 3 < numbered.length * 2) return [];
  return numbered.filter((row) => numberIn(row) !== row.number);
}
