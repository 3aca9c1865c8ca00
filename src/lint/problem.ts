import type { GameRow, GameTable } from "../game/game-table.js";
import type { TargetName } from "../game/schema/targets.js";

/** Where a problem is. */
export interface Place {
  /** What the file is called in every version of the mod: a table's name, or such as "strings/ui.json". */
  file: string;
  /** For people. */
  path: string;
  /** Position among the table's lines below the header, or among the file's entries. */
  row?: number;
  /** A function where it is costly to find. */
  line?: number | (() => number | undefined) | undefined;
  column?: string | undefined;
  value?: string | undefined;
}

/** What is wrong there. */
export interface Fault {
  /** A function where it holds a suggestion, since most problems are old and never shown. */
  message: string | (() => string);
  /** Never more than a warning: the shipped game does the like, or it cannot be known. */
  isMild?: boolean;
  /** For warnings that come by the hundred, such as for want of one file. Those of one cause are said once. */
  cause?: string | undefined;
  /** Tells several faults of one cell apart. */
  detail?: string;
  /** For a fault of no one row, such as a clash: it is old if the parent had as many with this label. */
  label?: string;
  /** The name may yet be in a file that the mod does not ship. */
  doubt?: { target: TargetName; name: string };
}

export type Problem = Place & Fault;
export type Report = (place: Place, fault: Fault | string) => void;

export const atTable = ({ name, path }: GameTable): Place => ({ file: name, path });

export const atRow = (row: GameRow): Place => ({ ...atTable(row.owner), row: row.index, line: row.line });

export function atCell(row: GameRow, column: string): Place {
  const { owner, index, line } = row;
  const header = owner.table.columns[owner.columnIndex(column)] ?? column;
  return { file: owner.name, path: owner.path, row: index, line, column: header, value: row.get(column) };
}

export function atHeader(table: GameTable, column: string): Place {
  return { ...atTable(table), line: 1, column, value: column };
}

/** A cell's text within a message. */
export function quoted(text: string): string {
  const shown = text.length > 120 ? `${text.slice(0, 117)}...` : text;
  return /^".*"$/s.test(shown) ? shown : `"${shown}"`;
}

/** "a, b or c". */
export const listOf = (words: readonly string[], last = "or"): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;
