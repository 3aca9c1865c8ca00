// What a format must provide to be merged. merge.ts has one entry for each format.
import type { Buffer } from "node:buffer";
import type { Grid } from "../formats/table/table.js";
import type { Decide, Dispute } from "./dispute.js";
import type { Item } from "./items.js";
import type { UpgradeRules } from "./upgrade-rules.js";
import type { Side, Versions } from "./versions.js";

export interface FileMerge {
  /** For a format that has rows. */
  grids?: Versions<Grid>;
  /** The line end for marker lines. A binary format has neither. */
  lineEnd?: string;
  /** `decide` may be asked about one dispute more than once. */
  run(decide: Decide): Merged;
  /** What base has for each part of a result. */
  baseParts?(): string[];
  encode(text: string): Buffer;
  /** What a person typed, as the value of a choice. Throws where the file cannot hold it. */
  valueFromTyped(typed: string, dispute: Dispute): string;
}

/** The result for one set of decisions. */
export interface Merged {
  /** The text, in as many parts whatever was decided, so that two results compare part by part. */
  parts: string[];
  /** Each part without what a decision about another part can do to it, as by renumbering the rows below. */
  gist?: (string | undefined)[];
  /** Results of different layouts, such as tables with other columns, can be compared only as wholes. */
  layout?: string;
  /** What was decided without asking, a line each. */
  notes(): string[];
  rows?(): MergedRows;
}

export interface MergedRows {
  columns: string[];
  /** `at` is where each version has the row. The winner of a clash of names stands for both rivals. */
  rows: { text: string; at: Item }[];
}

export interface MergeOptions {
  /** Names the table, and tells its format. */
  path: string;
  /** `[keys]` of d2git.toml. */
  keys?: ReadonlyMap<string, readonly string[]> | undefined;
  /** Whose added rows come first, and whose strings keep their ids. */
  first?: Side | undefined;
  /** In an upgrade, whose rows keep their numbers. It is `first` too. */
  pinned?: Side | undefined;
  upgrade?: UpgradeRules | undefined;
  stringIds?: StringIdRegistry | undefined;
}

/** Knows the ids in a mod's other string files. */
export interface StringIdRegistry {
  /** Whether the leading side has given this id to a string of another key. */
  isTaken(id: number, key: string): boolean;
  /** For each key, an id that no string file has. */
  reserve(keys: readonly string[], inThisFile: ReadonlySet<number>): number[];
}
