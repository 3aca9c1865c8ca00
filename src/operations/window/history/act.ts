import type { Step } from "../../resolve/journal.js";
import type { AnswerTarget } from "../../resolve/types.js";

/** A deed that changed git's own state. `merge` names the merge or upgrade that it was done in. */
export type Act =
  | { kind: "answer"; merge: string; paths: string[]; target: AnswerTarget; step: Step }
  | { kind: "settle"; merge: string; paths: string[] }
  | { kind: "upgrade"; merge: string }
  | { kind: "setup" };
