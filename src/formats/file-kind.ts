import type { InputError } from "../errors.js";
import type { Sheet } from "./sheet.js";
import type { StringEdit } from "./string-edit.js";
import type { SkimmedStrings } from "./strings/skim.js";
import type { Table } from "./table/table.js";

/** All that the rest of d2git needs to know of one kind of file. `kind.ts` lists them. */
export interface KindOfFile {
  /** Whether the game takes a file at this path for one. */
  isAt(path: string): boolean;
  /** Whether a file that git or a person hands over is one, wherever it lies. */
  recognizes?(path: string, versions: readonly (Uint8Array | undefined)[]): boolean;
  /** How its versions are compared and merged. Absent for what is no part of the mod. */
  holds?: "cells" | "strings" | "tree";
  /** It has no lines: conflict markers and git's line merge would destroy it. */
  isBinary?: true;
  /** What `install` writes into .gitattributes. */
  attributes?: readonly Attributes[];
  /** Its rows, for diffs and history. `lines` is the same file from `parseTable`, if at hand. Throws if it is not of this kind. */
  readSheet?(bytes: Uint8Array, path: string, lines?: Table): Sheet;
  /** The names that it defines. Throws if it is damaged. */
  outline?(bytes: Uint8Array, path: string): FileOutline;
  /** For a kind that holds strings. Throws if it is damaged, or cannot hold a text. */
  editStrings?(bytes: Uint8Array, edits: readonly StringEdit[], path: string): Uint8Array;
  /** What is wrong with the structure of a file that can still be read. `editStrings` without edits mends it. */
  flawOf?(bytes: Uint8Array): Flaw | undefined;
  toml?: TomlForm;
}

export interface Attributes {
  comment: string;
  patterns: readonly string[];
  settings: string;
}

export interface Flaw {
  reason: string;
  /** It is not known to harm the game. */
  isMild?: true;
}

/** For `decompile` and `compile`. There and back gives the same bytes. */
export interface TomlForm {
  /** Of the file that it compiles to, such as ".txt". */
  ending: string;
  /** Absent for tables: TOML that does not say what it is, is one. */
  isToml?(text: string): boolean;
  write(bytes: Uint8Array, file: string): string;
  read(text: string, file: string, notices: string[]): Uint8Array;
  /** Gives nothing if all is well. What `previous` has too need not be converted. */
  checkRoundTrip(bytes: Uint8Array, file: string, previous?: Uint8Array): InputError | undefined;
}

export interface FileOutline {
  /** In order. */
  keys?: readonly string[];
  /** Of a JSON string table, beside its keys. */
  ids?: readonly string[];
  /** Of a JSON string table that is known to be in UTF-8, and regular. */
  skimmed?: SkimmedStrings;
}

export const DIFF_AND_MERGE = "diff=d2git merge=d2git";

/** A pattern of .gitattributes that matches in any letter case, as Windows does. */
export const inAnyCase = (pattern: string): string =>
  pattern.replace(/[a-z]/g, (letter) => `[${letter.toUpperCase()}${letter}]`);
