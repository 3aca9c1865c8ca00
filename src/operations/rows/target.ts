// What is to be restored, and what that comes to.
import type { FileEdit } from "../../lint/repair.js";
import type { Mod } from "../../mod/mod.js";

/** Positions among a table's lines below the header, or among a string file's entries. -1 where it is not there. */
export interface RowTarget {
  /** In the commit. Without it, the row is looked for there. */
  from?: number | undefined;
  /** On disk. */
  to: number;
  /** Without them, every cell. */
  columns?: readonly string[] | undefined;
}

export interface Target {
  rows?: readonly RowTarget[] | undefined;
  /** Each one's cells. One that was added since goes, one that was removed returns, and a renamed one gets its name back. */
  columns?: readonly string[] | undefined;
  /** The order of the rows, with every edit kept. */
  order?: boolean | undefined;
}

/** The positions of a row or column in the commit and on disk. */
export interface Pair {
  from: number;
  to: number;
}

/** One set of tables: in the commit that is restored from, in the last commit, and on disk. */
export interface States {
  then: Mod;
  head: Mod;
  now: Mod;
  /** Before the last commit that changed a file. Costs a call to git. */
  beforeLastChangeTo(path: string): Mod | undefined;
  /** What the person called the commit. */
  revision: string;
}

export interface Restoration {
  edits: FileEdit[];
  /** A line for each deed. */
  done: string[];
  notices: string[];
}
