import { remember } from "../game/remember.js";
import { Workspace } from "../game/workspace.js";
import { BitReader, SaveFault } from "./binary/bits.js";
import { isCharacter, readHeader } from "./binary/header.js";
import type { StoredSave } from "./binary/stored-save.js";
import { SaveTables } from "./binary/tables.js";
import { readSave } from "./read.js";

const NO_WORKSPACE = new Workspace(
  { paths: [], read: () => new Uint8Array() },
  { tableFolder: "", dataFolder: "", variant: "" },
);
const tablesByWorkspace = new WeakMap<Workspace, SaveTables>();

/** Saves that share a workspace share its indexes. */
export function tablesOf(workspace: Workspace = NO_WORKSPACE): SaveTables {
  return remember(tablesByWorkspace, workspace, () => new SaveTables(workspace));
}

/** Those that share the most folders with a save's path, as `season2/data` does with `season2/saves/Tester.d2s`. */
export function nearestWorkspaces(workspaces: readonly Workspace[], savePath: string): Workspace[] {
  const folders = savePath.toLowerCase().split("/");
  const sharedFolders = ({ location }: Workspace): number =>
    `${location.dataFolder.toLowerCase()}\0`.split("/").findIndex((folder, depth) => folder !== folders[depth]);
  const most = Math.max(...workspaces.map(sharedFolders));
  return workspaces.filter((workspace) => sharedFolders(workspace) === most);
}

/** Since 3.0 the game keeps the tables for characters outside Reign of the Warlock in `excel/base/`. */
export function inOrderOfUse(workspaces: readonly Workspace[], usesBase: boolean): Workspace[] {
  const rank = ({ location }: Workspace): number => Number((location.variant.toLowerCase() === "base/") !== usesBase);
  return workspaces.toSorted((a, b) => rank(a) - rank(b));
}

/** Reads a save with the first workspace that fits it; failing that, with the one that gets furthest. */
export function readWithBestTables(
  bytes: Uint8Array,
  workspaces: readonly Workspace[],
): { save: StoredSave; tables: SaveTables } {
  const reach = (save: StoredSave): number => save.faults.at(-1)?.offset ?? Infinity;
  const [first, ...others] = inOrderOfUse(workspaces, usesBaseTables(bytes));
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
