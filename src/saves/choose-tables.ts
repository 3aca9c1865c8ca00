import { NO_FILES } from "../mod/files/source.js";
import type { Mod } from "../mod/mod.js";
import { ModTree } from "../mod/tree.js";
import { remember } from "../util/remember.js";
import { BitReader, SaveFault } from "./binary/bits.js";
import { isCharacter, readHeader } from "./binary/header.js";
import type { StoredSave } from "./binary/stored-save.js";
import { SaveTables } from "./binary/tables.js";
import { readSave } from "./read.js";

const NO_MOD = new ModTree(NO_FILES, undefined, { keys: new Map() }).modAtTop;
const tablesByMod = new WeakMap<Mod, SaveTables>();

/** Saves that share a workspace share its indexes. */
export function tablesOf(mod: Mod = NO_MOD): SaveTables {
  return remember(tablesByMod, mod, () => new SaveTables(mod));
}

/** Those that share the most folders with a save's path, as `season2/data` does with `season2/saves/Tester.d2s`. */
export function nearestMods(mods: readonly Mod[], savePath: string): Mod[] {
  const folders = savePath.toLowerCase().split("/");
  const sharedFolders = ({ workspace: { location } }: Mod): number =>
    `${location.dataFolder.toLowerCase()}\0`.split("/").findIndex((folder, depth) => folder !== folders[depth]);
  const most = Math.max(...mods.map(sharedFolders));
  return mods.filter((mod) => sharedFolders(mod) === most);
}

/** Since 3.0 the game keeps the tables for characters outside Reign of the Warlock in `excel/base/`. */
export function inOrderOfUse(mods: readonly Mod[], usesBase: boolean): Mod[] {
  const rank = ({ workspace: { location } }: Mod): number =>
    Number((location.variant.toLowerCase() === "base/") !== usesBase);
  return mods.toSorted((a, b) => rank(a) - rank(b));
}

/** Reads a save with the first workspace that fits it; failing that, with the one that gets furthest. */
export function readWithBestTables(bytes: Uint8Array, mods: readonly Mod[]): { save: StoredSave; tables: SaveTables } {
  const reach = (save: StoredSave): number => save.faults.at(-1)?.offset ?? Infinity;
  const [first, ...others] = inOrderOfUse(mods, usesBaseTables(bytes));
  let best = { save: readSave(bytes, tablesOf(first)), tables: tablesOf(first) };
  for (const tables of others.map(tablesOf)) {
    if (best.save.faults.length === 0) break;
    const save = readSave(bytes, tables);
    if (reach(save) > reach(best.save)) best = { save, tables };
  }
  return best;
}

export function usesBaseTables(bytes: Uint8Array): boolean {
  try {
    return isCharacter(bytes) && readHeader(new BitReader(bytes)).mode !== "warlock";
  } catch (error) {
    if (error instanceof SaveFault) return false;
    throw error;
  }
}
