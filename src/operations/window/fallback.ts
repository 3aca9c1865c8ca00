import { relative } from "node:path";
import { InputError } from "../../errors.js";
import { withFallback } from "../../formats/config/edit.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { locateWorkspaces } from "../../mod/files/locate.js";
import { confinedPath } from "../../platform/confine.js";
import { isFolder, readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { findConfig } from "../open/config.js";
import { noTablesError } from "../open/open-mod.js";

export function fallbackOf(root: string): { folder: string | undefined; isMissing: boolean } {
  const { fallback } = findConfig(root);
  return { folder: fallback, isMissing: fallback !== undefined && !isFolder(fallback) };
}

/** As a way from the mod, so that it holds for teammates who keep the two side by side. */
export function recordFallback(root: string, folder: string): void {
  const way = relative(root, folder).replaceAll("\\", "/");
  if (/^(\.\.\/?)*$/.test(way)) {
    throw new InputError("this folder holds the mod itself; choose the one with the game's own files", {
      file: folder,
    });
  }
  if (locateWorkspaces(folderSource(folder).paths).length === 0) throw noTablesError(folder);
  const file = confinedPath(root, CONFIG_FILE);
  writeFileAtomically(file, withFallback(readFileIfPresent(file), way));
}
