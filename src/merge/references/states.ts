import { Trail } from "../../align/trail.js";
import type { Mod } from "../../mod/mod.js";
import { counterpartOf, isSameFolder, type ModTree } from "../../mod/tree.js";
import { eachSide, SIDES, type Sides } from "../versions.js";

/** One set of tables in the three versions of a merge. There is no base for unrelated histories. */
export interface States extends Sides<Mod> {
  base: Mod | undefined;
  fromBase: Sides<Trail> | undefined;
  /** The further sides of an octopus. */
  others: Mod[];
}

/** The same set of tables in another version: in the same folder, or in one that only that version has. */
export function sameTablesIn(other: ModTree | undefined, mod: Mod, { mods: siblings }: ModTree): Mod | undefined {
  const variantOf = ({ workspace }: Mod): string => workspace.location.variant.toLowerCase();
  const mayBeMoved = (each: Mod): boolean =>
    variantOf(each) === variantOf(mod) && !siblings.some((sibling) => isSameFolder(sibling, each));
  const candidates = other?.mods.filter((each) => isSameFolder(each, mod) || mayBeMoved(each)) ?? [];
  return counterpartOf(mod, candidates, siblings);
}

/** A whole repository in the versions of one merge. */
export class MergedMods {
  readonly all: States[];

  constructor(readonly trees: Sides<ModTree> & { base: ModTree | undefined; others?: readonly ModTree[] }) {
    this.all = trees.ours.mods.flatMap((ours) => {
      const find = (tree: ModTree | undefined): Mod | undefined => sameTablesIn(tree, ours, trees.ours);
      const [base, theirs] = [find(trees.base), find(trees.theirs)];
      if (!theirs) return [];
      const sides = { ours, theirs };
      const others = trees.others?.flatMap((tree) => find(tree) ?? []) ?? [];
      return { ...sides, base, others, fromBase: base && eachSide((side) => new Trail(base, sides[side])) };
    });
  }

  /** The versions of each set of tables in the merge's result. */
  withResult({ mods }: ModTree): { states: States; result: Mod }[] {
    return mods.flatMap((result) => {
      const states = this.all.find((each) => SIDES.some((side) => isSameFolder(each[side], result)));
      return states ? { states, result } : [];
    });
  }
}
