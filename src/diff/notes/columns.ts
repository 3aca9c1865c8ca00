import { NONE } from "../../align/matching.js";
import { unquote } from "../../formats/table/cells.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { isPaired, type CellChange, type Changes, type Column } from "../changes.js";
import { cellText } from "../sheet.js";
import { movedBlocks } from "./moves.js";

/** Fewer equal cells than this are no default, and read better in their rows. */
const FILL_ROWS = 3;

const quoted = (text: string): string => `"${text}"`;
const listOf = (names: readonly string[]): string => names.map(quoted).join(", ");

/** Columns added, removed, renamed and moved. Marks the cells that these notes account for. */
export function noteColumns(changes: Changes): string[] {
  const cells = groupBy(
    changes.rows.flatMap((row) => row.cells.filter(({ column }) => !isPaired(column))),
    (cell) => cell.column,
  );
  const noteEach = (verb: string, columns: Column[], detail: (cells: CellChange[]) => string): string[] =>
    [...groupBy(columns, (column) => detail(cells.get(column) ?? []))].map(
      ([text, alike]) =>
        `${alike.length > 1 ? "columns" : "column"} ${verb}: ${listOf(alike.map(({ name }) => name))}${text}`,
    );
  const added = changes.columns.filter(({ from }) => from === NONE);
  const removed = changes.columns.filter(({ to }) => to === NONE);
  return [
    ...noteEach("added", added, (filled) => noteFill(changes, filled)),
    ...noteEach("removed", removed, noteLoss),
    ...noteRenames(changes),
    ...noteMoves(changes),
  ];
}

/** The value that most of a new column was filled with is said once; the exceptions show in their rows. */
function noteFill({ after, identity }: Changes, filled: CellChange[]): string {
  if (filled.length > 0 && identity.runningNumbers.includes(filled[0]!.column.name.toLowerCase())) {
    for (const cell of filled) cell.isNoted = true;
    return ", numbering the rows";
  }
  const byValue = [...groupBy(filled, (cell) => cell.after).values()];
  const usual = byValue.find((cells) => cells.length >= FILL_ROWS && cells.length * 2 > after.rows.length);
  if (!usual) return "";
  for (const cell of usual) cell.isNoted = true;
  return `, set to ${quoted(cellText(after, usual[0]!.after))} in ${countOf(usual.length, "row")}`;
}

function noteLoss(filled: CellChange[]): string {
  for (const cell of filled) cell.isNoted = true;
  return filled.length > 0 ? `, with values in ${countOf(filled.length, "row")}` : "";
}

function noteRenames({ before, after, columns }: Changes): string[] {
  const renames = columns
    .filter(
      (column) =>
        isPaired(column) && unquote(before.columns[column.from] ?? "") !== unquote(after.columns[column.to] ?? ""),
    )
    .map(({ from, name }) => `${quoted(before.columns[from]!)} to ${quoted(name)}`);
  return renames.length > 0 ? [`${renames.length > 1 ? "columns" : "column"} renamed: ${renames.join(", ")}`] : [];
}

function noteMoves({ after, alignment }: Changes): string[] {
  const moves = movedBlocks(alignment.columns).map((block) => {
    const previous = after.columns[block[0]! - 1];
    const place = previous === undefined ? "to the front" : `after ${quoted(previous)}`;
    return `${listOf(block.map((column) => after.columns[column]!))} ${place}`;
  });
  return moves.length > 0 ? [`columns moved: ${moves.join("; ")}`] : [];
}
