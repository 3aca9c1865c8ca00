import { alone } from "../dispute.js";
import type { MergeOptions } from "../file-merge.js";
import { Merge, trivialMerge } from "../merge.js";

/** What a person made of one version of a file. */
export interface HandEdit {
  from: Uint8Array;
  to: Uint8Array;
}

/** Makes the same edits in another version, whose rows keep their numbers. Where both changed a cell, the person's stands. */
export function mergeOnto(target: Uint8Array, { from, to }: HandEdit, options: MergeOptions): Uint8Array {
  const versions = { base: from, ours: to, theirs: target };
  return trivialMerge(versions) ?? new Merge(versions, { ...options, first: "theirs" }).settle(alone("ours"));
}
