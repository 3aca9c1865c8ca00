import type { Settled } from "./journal.js";
import type { Answer, ConflictFile, Question, RowContext } from "./types.js";
import type { WorkFile } from "./work-file.js";

export type Answers = ReadonlyMap<string, Answer>;

/** One file that holds up a merge. */
export interface Conflict extends Omit<ConflictFile, "isEdited"> {
  /** Changes with any of its three versions, so that an answer is never taken for another merge's. */
  readonly fingerprint: string;
  readonly workFile: WorkFile;
  /** A file that is just as these answers would make it does not count as edited. */
  isEdited(answers?: Answers): boolean;
  contextOf?(question: Question): RowContext | undefined;
  /** Throws where the file cannot hold the value. */
  checkTyped?(question: Question, value: string): void;
  /** Writes and stages the file. By force, it loses what was typed into it. */
  settle?(answers: Answers, isForced: boolean): Settled;
  /** Shows in the file itself what is still open. */
  writeMarkers?(): void;
}
