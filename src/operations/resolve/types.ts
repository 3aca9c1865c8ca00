// What a stopped merge looks like from outside: plain data, which a page may import the shapes of.
import type { Dispute, Way } from "../../merge/dispute.js";
import type { Side, Versions } from "../../merge/versions.js";
import type { MergeHeads } from "../../platform/git/merge-heads.js";
import type { WithNotices } from "../outcome.js";

/** "unknown" is a conflict of which git kept no more than the files, as after `git checkout --merge`. */
export type MergeKind = MergeHeads["kind"] | "unknown";

export interface Question extends Dispute {
  /** Equal for the disputes of one row. */
  rowKey?: string | undefined;
}

export type Answer = Way | { typed: string };

export interface ConflictFile {
  path: string;
  /**
   * A "clean" file only needs to be written. One that is "whole" (deleted on a side, or no game data) or "unreadable"
   * has a single question: whose file to take.
   */
  state: "disputed" | "clean" | "whole" | "unreadable";
  reason?: string | undefined;
  /** Whether someone has worked on it since git or d2git wrote it. */
  isEdited: boolean;
  disputes: readonly Question[];
  /** Set if it was staged as simply that side's file, which dropped so many edits of the other. That side is then presumed in each dispute. */
  taken?: { side: Side; dropped: number } | undefined;
}

/** How far an answer reaches. "rest" is every file. `id` is a dispute's, or a group's for all its open disputes. */
export interface AnswerTarget {
  scope?: "dispute" | "row" | "column" | "file" | "rest" | undefined;
  path?: string | undefined;
  id?: string | undefined;
}

/** The row that a dispute is in. */
export interface RowContext {
  columns: string[];
  disputed: string[];
  /** In the order of `columns`; undefined where a version lacks the row. */
  cells: Versions<string[] | undefined>;
  /** Positions in `Table.rows`. */
  rows: Versions<number | undefined>;
}

export interface Note {
  path: string;
  text: string;
}

export interface Unfinished {
  path: string;
  /** "open": it has questions without an answer. "edited": only `force` replaces it. */
  why: "open" | "edited" | "failed";
  reason: string;
}

export interface Applied extends WithNotices {
  staged: { path: string; settled: number; notes: string[] }[];
  /** References and string ids that were rewritten. */
  mended: Note[];
  left: Unfinished[];
  /** Whether git may go on. */
  isFinished: boolean;
}
