import type { Buffer } from "node:buffer";
import type { GridMerge, MergedGrid } from "./grid.js";
import type { Side } from "./versions.js";

/** What differs between merging a table and merging a string file. */
export interface FileMerge {
  grid: GridMerge;
  /** The line end for marker lines. */
  lineEnd: string;
  /** The text before the rows, of each slot, and after the rows. */
  render(merged: MergedGrid): string[];
  encode(text: string): Buffer;
  /** What was decided for the rows of a clean result. */
  notes(merged: MergedGrid): string[];
  /** A value that a person typed, as a cell. Throws where it cannot be one. */
  cellFromTyped(value: string, column: string | undefined): string;
}

export interface MergeOptions {
  /** Names the table, and tells a string file from a table. */
  path: string;
  /** `[keys]` of d2git.toml. */
  keys?: ReadonlyMap<string, readonly string[]> | undefined;
  /** Whose added rows come first, and whose strings keep their ids. */
  first?: Side | undefined;
  stringIds?: StringIdRegistry | undefined;
}

/** Knows the ids in a mod's other string files. */
export interface StringIdRegistry {
  /** Whether the leading side has given this id to a string of another key. */
  isTaken(id: number, key: string): boolean;
  /** For each key, an id that no string file has. */
  reserve(keys: readonly string[], inThisFile: ReadonlySet<number>): number[];
}
