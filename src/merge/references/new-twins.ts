// One side copies the tables to excel/base while the other edits them. Git sees new files, and gives them no edit.
import { Buffer } from "node:buffer";
import type { ModFile } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { isSameFolder, type ModTree } from "../../mod/tree.js";
import { mergeOnto } from "./onto.js";
import { SIDES } from "../versions.js";
import type { Mend } from "./follow.js";
import type { MergedMods } from "./states.js";

const folderOf = ({ workspace }: Mod): string => workspace.location.tableFolder.toLowerCase();
const mainOf = (twin: Mod, { mods }: ModTree): Mod | undefined =>
  mods.find((mod) => `${folderOf(mod)}base/` === folderOf(twin));
const ownFile = (mod: Mod | undefined, name: string): ModFile | undefined =>
  mod?.ownTables.includes(name) ? mod.file(name) : undefined;

/** Gives each twin table that one side added what the merge did to its original. `mends` are still to be made in `result`. */
export function updateNewTwins({ trees }: MergedMods, result: ModTree, mends: readonly Mend[]): Mend[] {
  return result.mods.flatMap((twin) => {
    const main = mainOf(twin, result);
    const twinIn = (tree: ModTree | undefined): Mod | undefined => tree?.mods.find((mod) => isSameFolder(mod, twin));
    return (main ? twin.ownTables : []).flatMap((name) => {
      const adders = SIDES.filter((side) => ownFile(twinIn(trees[side]), name));
      if (adders.length !== 1 || ownFile(twinIn(trees.base), name)) return [];
      const side = trees[adders[0]!];
      const [copy, original, merged] = [twinIn(side), mainOf(twin, side), main].map((mod) => ownFile(mod, name));
      // Whoever has edited the copy since the merge has seen to it.
      if (!original || !merged || twin.file(name)!.id !== copy!.id) return [];
      const mend = mends.find(({ path }) => path === merged.path);
      if ((!mend && merged.id === original.id) || ![copy!, original, merged].every(({ table }) => table)) return [];
      const { path } = twin.file(name)!;
      const edit = { from: original.origin.read(), to: copy!.origin.read() };
      const bytes = mergeOnto(mend?.bytes ?? merged.origin.read(), edit, { path, keys: twin.settings.keys });
      const notes = [`took the edits of ${merged.path} that were made while this copy of it was added`];
      return Buffer.compare(bytes, edit.to) === 0 ? [] : { path, bytes, notes };
    });
  });
}
