import { Trail } from "../../align/trail.js";
import type { Mod } from "../../mod/mod.js";
import { isSameFolder, type ModTree } from "../../mod/tree.js";
import { eachSide, type Sides } from "../versions.js";

/** One set of tables in the three versions of a merge. There is no base for unrelated histories. */
export interface States extends Sides<Mod> {
  base: Mod | undefined;
  fromBase: Sides<Trail> | undefined;
}

/** A whole repository in the versions of one merge. */
export class MergedMods {
  readonly all: States[];

  constructor(trees: Sides<ModTree> & { base: ModTree | undefined }) {
    this.all = trees.ours.mods.flatMap((ours) => {
      const [base, theirs] = [trees.base, trees.theirs].map((tree) =>
        tree?.mods.find((mod) => isSameFolder(mod, ours)),
      );
      if (!theirs) return [];
      const sides = { ours, theirs };
      return { ...sides, base, fromBase: base && eachSide((side) => new Trail(base, sides[side])) };
    });
  }

  /** The versions of each set of tables in the merge's result. */
  withResult({ mods }: ModTree): { states: States; result: Mod }[] {
    return mods.flatMap((result) => {
      const states = this.all.find(({ ours }) => isSameFolder(ours, result));
      return states ? { states, result } : [];
    });
  }
}
