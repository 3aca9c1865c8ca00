import { isAbsolute, relative, resolve } from "node:path";
import { InputError } from "../../errors.js";
import type { Config } from "../../formats/config/config.js";
import type { FileCache } from "../../mod/files/mod-file.js";
import { subfolderSource, type FileSource } from "../../mod/files/source.js";
import type { Mod, ModSettings } from "../../mod/mod.js";
import { ModTree } from "../../mod/tree.js";
import { isFolder } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { once } from "../../util/remember.js";
import { findConfig } from "./config.js";

export interface OpenOptions {
  /** The index or a revision, in place of the files in the folder. */
  source?: FileSource | undefined;
  /** In place of the nearest d2git.toml. */
  config?: Config | undefined;
  /** A folder that a person named, in place of the config's. It must be there. */
  fallback?: string | undefined;
  /** They go before the config's. */
  settings?: Partial<ModSettings> | undefined;
}

/** One state of a mod, with its config and its fallback. */
export class OpenedMod extends ModTree {
  constructor(
    source: FileSource,
    readonly config: Config,
    private readonly fallbackFor: (source: FileSource) => FileSource | undefined,
    settings: ModSettings,
    /** d2git.toml is shared, but the game's files are not, so not every clone has the fallback that it names. */
    readonly missingFallback?: string,
    cache?: FileCache,
  ) {
    super(source, fallbackFor(source), settings, cache);
  }

  /** Another state of the same repository, under the same config. */
  at(source: FileSource): OpenedMod {
    return new OpenedMod(source, this.config, this.fallbackFor, this.settings, this.missingFallback, this.cache);
  }
}

/** The one way to open a mod. Its paths, and a fallback that is given, start at `folder`. */
export function openMod(folder: string, options: OpenOptions = {}): OpenedMod {
  const { config = findConfig(folder), source = folderSource(folder), fallback = config.fallback } = options;
  const settings = { keys: config.keys, gameVersion: config.gameVersion, ...options.settings };
  if (!fallback) return new OpenedMod(source, config, () => undefined, settings);

  const [path, isNamed] = [resolve(folder, fallback), options.fallback !== undefined];
  const shownAs = shownFolder(folder, isNamed ? fallback : relative(folder, path));
  // One that is tracked is read as each commit has it; any other, from the disk.
  const isTrackedIn = (state: FileSource): boolean =>
    shownAs !== "" && state.contentId !== undefined && state.paths.some((file) => file.startsWith(shownAs));
  const isMissing = !isNamed && !isTrackedIn(source) && !isFolder(path);
  const untracked = once(() =>
    isTrackedIn(source) ? subfolderSource(source, shownAs) : { ...folderSource(path), shownAs },
  );
  const fallbackFor = (state: FileSource): FileSource | undefined =>
    isTrackedIn(state) ? subfolderSource(state, shownAs) : isMissing ? undefined : untracked();
  return new OpenedMod(source, config, fallbackFor, settings, isMissing ? shownAs.slice(0, -1) : undefined);
}

/** How paths below `path` start when they are shown from `folder`: "" or such as "../vanilla/". */
export function shownFolder(folder: string, path: string): string {
  const near = relative(folder, resolve(folder, path));
  const shown = near.startsWith("..") && isAbsolute(path) ? resolve(path) : near;
  return shown && `${shown.replaceAll("\\", "/")}/`;
}

export const noTablesError = (folder: string): InputError =>
  new InputError("found no game tables here; they belong in data/global/excel", { file: folder });

/** The main set of tables in a folder, for a job whose result would be wrong without the fallback. */
export function openMainMod(folder: string, fallback = findConfig(folder).fallback): Mod {
  const [mod] = openMod(folder, { fallback: fallback && resolve(fallback) }).mods;
  if (!mod) throw noTablesError(folder);
  return mod;
}
