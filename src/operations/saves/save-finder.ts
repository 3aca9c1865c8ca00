import { isAbsolute, join } from "node:path";
import type { Mod } from "../../mod/mod.js";
import { readFile } from "../../platform/disk.js";
import { modFinder } from "./save-mods.js";

/** Which tables a save is read with. */
export interface TableOptions {
  /** The mod's folder. By default, the repository that holds the save, or else the one round `folder`. */
  workspace?: string | undefined;
  /** A folder with the tables and strings that the mod does not ship. By default, the one in d2git.toml. */
  fallback?: string | undefined;
}

export interface FoundSave {
  path: string;
  mods: Mod[];
  read(): Uint8Array;
}

/** Finds saves and their tables. Relative paths start from `folder`. */
export function saveFinder(folder: string, { workspace, fallback }: TableOptions): (file: string) => FoundSave {
  const inFolder = (path: string): string => (isAbsolute(path) ? path : join(folder, path));
  const modsFor = modFinder(workspace && inFolder(workspace), fallback && inFolder(fallback), folder);
  return (file) => {
    const path = inFolder(file);
    return { path, mods: modsFor(path), read: () => readFile(path) };
  };
}
