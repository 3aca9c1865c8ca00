import { join, relative } from "node:path";
import { InputError } from "../../errors.js";
import { withFallback } from "../../formats/config/edit.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { locateWorkspaces } from "../../mod/files/locate.js";
import { confinedPath, stepsFrom } from "../../platform/confine.js";
import { isFolder, readFileIfPresent, realPath } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { writeAll } from "../lint/write.js";
import { findConfig } from "../open/config.js";
import { noTablesError } from "../open/open-mod.js";
import type { History } from "./history/history.js";

export function fallbackOf(root: string): { folder: string | undefined; isMissing: boolean } {
  const { fallback } = findConfig(root);
  return { folder: fallback, isMissing: fallback !== undefined && !isFolder(fallback) };
}

/** As a way from the mod, so that it holds for teammates who keep the two side by side. Without a folder, removes it. */
export async function recordFallback(root: string, folder: string | undefined, history: History): Promise<void> {
  if (folder !== undefined) requireGameFolder(root, folder);
  const way = folder && relative(root, folder).replaceAll("\\", "/");
  const before = readFileIfPresent(confinedPath(root, CONFIG_FILE));
  await history.record(way ? `Chose the fallback ${way}` : "Removed the fallback", (beforeWrite) =>
    writeAll(root, [{ path: CONFIG_FILE, before, after: withFallback(before, way) }], beforeWrite),
  );
}

/** A mod that is its own fallback has every name that it uses, so that no mistake would show. */
export function requireGameFolder(root: string, folder: string): void {
  if (isOwnFolder(realPath(root), realPath(folder))) {
    const reason = "this folder holds the mod itself; choose the one with the game's own files";
    throw new InputError(reason, { file: folder });
  }
  if (locateWorkspaces(folderSource(folder).paths).length === 0) throw noTablesError(folder);
}

/** A repository may keep a copy of the game beside the mod's tables, but not among them. */
function isOwnFolder(root: string, folder: string): boolean {
  if (stepsFrom(folder, root)) return true;
  const steps = stepsFrom(root, folder);
  if (!steps) return false;
  const isElsewhere = (path: string): boolean => !stepsFrom(folder, join(root, path));
  const isWhereTheGameLooks = /^(data|global|excel)$|\.mpq$/i.test(steps[0]!);
  return isWhereTheGameLooks || locateWorkspaces(folderSource(root).paths.filter(isElsewhere)).length === 0;
}
