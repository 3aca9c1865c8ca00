import { dirname, join, resolve } from "node:path";
import { emptyConfig, parseConfig, type Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { FileSource } from "../../mod/files/source.js";
import { exists, readFile } from "../../platform/disk.js";
import { fallbackFolder } from "../../platform/fallback-folder.js";

/** `fallback` is made absolute. */
function configOf(bytes: Uint8Array, folder: string, file: string): Config {
  const config = parseConfig(bytes, file);
  return { ...config, fallback: config.fallback && fallbackFolder(folder, config.fallback) };
}

/** The nearest d2git.toml from a folder up to its repository's root. */
export function findConfig(folder: string): Config {
  for (let current = resolve(folder); ; current = dirname(current)) {
    const file = join(current, CONFIG_FILE);
    if (exists(file)) return configOf(readFile(file), current, file);
    if (exists(join(current, ".git")) || dirname(current) === current) return emptyConfig();
  }
}

/** The d2git.toml that the index or a revision has. */
export const configIn = (source: FileSource, root: string): Config =>
  source.paths.includes(CONFIG_FILE) ? configOf(source.read(CONFIG_FILE), root, CONFIG_FILE) : emptyConfig();
