// The small files that name the game's patch.
import { Buffer } from "node:buffer";
import { isAbsolute, join, relative, resolve } from "node:path";
import { parseConfig } from "../../formats/config/config.js";
import { withFallback, withGameVersion } from "../../formats/config/edit.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { FileSource } from "../../mod/files/source.js";
import { readFile, readFileIfPresent } from "../../platform/disk.js";
import { isBuildFile, type PatchFiles } from "./patch-files.js";

export interface NewSettings {
  files: { path: string; bytes: Uint8Array }[];
  steps: string[];
  toDo: string[];
}

/** `source` has the mod's own files. */
export function settingsFor(root: string, source: FileSource, to: PatchFiles): NewSettings {
  const settings: NewSettings = { files: [], steps: [], toDo: [] };
  for (const path of source.paths.filter(isBuildFile)) {
    const bytes = to.buildFile && readFile(to.buildFile);
    if (!bytes) {
      settings.toDo.push(
        `Copy the game's data/global/dataversionbuild.txt over ${path}, or players will see "Data version mismatch". ${to.name} lacks it.`,
      );
    } else if (Buffer.compare(bytes, source.read(path)) !== 0) {
      settings.files.push({ path, bytes });
      settings.steps.push(`${path} gets the new build's number.`);
    }
  }

  const found = readFileIfPresent(join(root, CONFIG_FILE));
  if (!found) return settings;
  const { fallback, gameVersion } = parseConfig(found);
  let bytes: Uint8Array = found;
  // The config is shared, so a path that other clones can follow stays one.
  const folder = (fallback && isAbsolute(fallback) ? to.home : relative(root, to.home)).replaceAll("\\", "/");
  if (fallback !== undefined && relative(resolve(root, fallback), to.home) !== "") {
    bytes = withFallback(bytes, folder);
    settings.steps.push(`The fallback in ${CONFIG_FILE} becomes ${folder}.`);
  }
  if (fallback !== undefined && !to.isAtHome) {
    settings.toDo.push(`The fallback must hold the new patch: in ${to.home}, run "git checkout ${to.revision}".`);
  }
  if (gameVersion && gameVersion !== to.main.version) {
    bytes = withGameVersion(bytes, to.main.version);
    settings.steps.push(`The game-version in ${CONFIG_FILE} becomes ${to.main.version}.`);
  }
  if (bytes !== found) settings.files.push({ path: CONFIG_FILE, bytes });
  return settings;
}
