import { dirname, join, relative, resolve, sep } from "node:path";
import { emptyConfig } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { Mod } from "../../mod/mod.js";
import { exists, isFolder } from "../../platform/disk.js";
import { nearestMods } from "../../saves/choose-tables.js";
import { remember } from "../../util/remember.js";
import { findConfig } from "../open/config.js";
import { noTablesError, openMod } from "../open/open-mod.js";

const TABLE_FOLDERS = ["data", "Data", "global", "Global", "excel", "Excel", "itemstatcost.txt", "ItemStatCost.txt"];

/** Every workspace under a folder, over the given fallback or else the configured one. */
export function modsIn(folder: string, fallback: string | undefined = findConfig(folder).fallback): Mod[] {
  const own = openMod(folder, { fallback: fallback && resolve(fallback) }).mods;
  // A mod that changes no table is played with the game's.
  return [...(own.length === 0 && fallback ? openMod(fallback, { config: emptyConfig() }).mods : own)];
}

/** Finds the workspaces for a save: in the folder that was named, or else in the mod round the save or round `current`. */
export function modFinder(named?: string, fallback?: string, current = "."): (file: string) => Mod[] {
  const opened = new Map<string, Mod[]>();
  const near = (file: string, folder: string | undefined): Mod[] => {
    if (folder === undefined) return [];
    const mods = remember(opened, folder, () => modsIn(folder, fallback));
    return nearestMods(mods, relative(folder, file).replaceAll(sep, "/"));
  };
  return (file) => {
    for (const folder of named === undefined ? [modFolder(dirname(file)), modFolder(current), fallback] : [named]) {
      const found = near(file, folder);
      if (found.length > 0) return found;
    }
    if (named === undefined) return [];
    throw noTablesError(named);
  };
}

/** The repository or configured folder that holds `start`; or else `start` itself, if it looks like a mod. */
function modFolder(start: string): string | undefined {
  const has = (folder: string, names: string[]): boolean => names.some((name) => exists(join(folder, name)));
  for (let folder = resolve(start); dirname(folder) !== folder; folder = dirname(folder)) {
    if (has(folder, [".git", CONFIG_FILE]) || isFolder(join(folder, "data", "global"))) return folder;
  }
  return has(start, TABLE_FOLDERS) ? resolve(start) : undefined;
}
