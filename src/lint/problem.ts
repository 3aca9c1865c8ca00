import type { TargetName } from "../game/schema/targets.js";
import type { ModFile } from "../mod/files/mod-file.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import type { Repair } from "./repair.js";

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
  /** What the like of this fault have in common. Many of one cause are said once. */
  cause?: string | undefined;
  /** Many old faults of this cause in the column show that the mod runs that way, so one more does not block, or if mild, is not said. */
  mayBeHabit?: boolean;
  /** Where the column has this very value already, somebody has heard of it and kept it, so it is not said again. */
  mayBeMeant?: boolean;
  /** The name or number that only the built-in game was asked about, and does not have. */
  unlisted?: string | undefined;
  /** It does no harm as things stand, so it only blocks where the commit itself wrote the cell, or took the row out. */
  isDormant?: boolean;
  /** Many rows are fine like this, so it is only said of a row that was otherwise before the commit. */
  isOnlyIfLost?: boolean;
  /** Asked only of what is shown. `before` gives a file as the commit's first parent has it, by `Place.file`. */
  repair?: ((place: Place, before: (file: string) => ModFile | undefined) => Repair | undefined) | undefined;
  /** What follows from rows that moved, as a clause: "saved items will change". */
  breaks?: string;
  /** What the row needs before it does anything: "a row in lvlmaze.txt". */
  lacks?: string;
  /** Tells several faults of one cell apart. */
  detail?: string;
  /** For a fault of no one row, such as a clash: it is old if the parent had as many with this label. */
  label?: string;
  /** The name may yet be in a file that the mod does not ship. `certainly` is the message for when it is not. */
  doubt?: { target: TargetName; name: string; readonly lookalike: string | undefined; certainly(): string };
}

export type Problem = Place & Fault;
export type Report = (place: Place, fault: Fault | string) => void;

export function collect(run: (report: Report) => void): Problem[] {
  const problems: Problem[] = [];
  run((place, fault) =>
    problems.push(Object.assign({}, place, typeof fault === "string" ? { message: fault } : fault)),
  );
  return problems;
}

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

/** The repair that writes a value into the cell that a problem is in. */
export function rewriteCell({ path, row, column, value: old = "" }: Place, value: string): Repair | undefined {
  if (row === undefined || column === undefined) return undefined;
  const description = `Change ${quoted(old)} to ${quoted(value)}`;
  return { description, file: path, edit: { kind: "cell", row, column, value } };
}

/** Only made when a person picks it. */
export const asGuess = (repair: Repair | undefined): Repair | undefined => repair && { ...repair, isGuess: true };

const families = new Map<string, string>();

/** As far as habits and repeats go, "input 1" and "input 7" are one column, and so are "output" and "output b". */
export const columnFamily = (column = ""): string =>
  remember(families, column, () => column.toLowerCase().replace(/\d+|^[bc] | [bc]$| ?\([nh]\)/g, ""));

/** A fault that mods are played with, perhaps on a changed engine. */
export const habitual = (message: string, cause: string): Fault => ({ message, cause, mayBeHabit: true });

/** A fault that the game tolerates, and that is no news where the mod is full of it. */
export const oddity = (message: string, cause: string): Fault => ({ message, cause, mayBeHabit: true, isMild: true });

/** A fault whose harm is not known. */
export const mild = (message: string, cause?: string): Fault => ({ message, cause, isMild: true });

export const textOf = ({ message }: Fault): string => (typeof message === "function" ? message() : message);
