// Merges the branch aside, into the base, so that the base's rows come first and keep their numbers.
import type { Dispute } from "../../merge/dispute.js";
import { blobsIn, unmergedFiles } from "../../platform/git/merge-state.js";
import { ScratchRepository } from "../../platform/git/scratch.js";
import { openStoppedMerge } from "../resolve/stopped-merge.js";
import { attributesFor } from "../setup/attributes.js";
import { mergeDriverSettings } from "../setup/driver-config.js";
import type { Branch } from "./branch.js";
import { trustedFallback } from "./settings.js";

/** Something that only a person can settle. In a dispute, "ours" is the base and "theirs" the branch. */
export interface Obstacle {
  path: string;
  dispute: Dispute;
}

export interface CellMerge {
  /** Undefined if there are obstacles. */
  tree: string | undefined;
  obstacles: Obstacle[];
  /** What was renumbered and mended without asking. */
  notes: { path: string; text: string }[];
}

export interface TrialMerges {
  scratch: ScratchRepository;
  /** The tree that a server without d2git would make, or undefined where it would find a conflict. */
  byLine(): string | undefined;
  byCell(): CellMerge;
}

/** Whatever reads the branch's files or config does so in `scratch`, where they reach no hook and no folder outside. */
export async function withTrialMerges<T>(branch: Branch, use: (merges: TrialMerges) => Promise<T>): Promise<T> {
  const { root, base, head } = branch;
  const scratch = new ScratchRepository(root);
  const treeIfSettled = (): string | undefined =>
    unmergedFiles(scratch.root).length === 0 ? scratch.stagedTree : undefined;

  const byLine = (): string | undefined => {
    scratch.merge(base, head, "* !merge\n");
    return treeIfSettled();
  };
  const byCell = (): CellMerge => {
    const paths = new Set([base, head].flatMap((commit) => [...blobsIn(root, commit).keys()]));
    scratch.merge(base, head, `${attributesFor([...paths])}\n`);
    const merge = openStoppedMerge(scratch.root);
    const obstacles =
      merge?.files.flatMap(({ path, disputes }) => disputes.map((dispute) => ({ path, dispute }))) ?? [];
    if (!merge || obstacles.length > 0) return { tree: merge ? undefined : treeIfSettled(), obstacles, notes: [] };
    const notes = merge.notes();
    const { left } = merge.apply();
    const values = { base: undefined, ours: undefined, theirs: undefined };
    const failures = left.map(({ path, reason }): Obstacle => ({
      path,
      dispute: { id: "file", kind: "row", reason, values },
    }));
    return { tree: failures.length > 0 ? undefined : treeIfSettled(), obstacles: failures, notes };
  };

  try {
    scratch.create(mergeDriverSettings(), trustedFallback(branch));
    return await use({ scratch, byLine, byCell });
  } finally {
    scratch.remove();
  }
}
