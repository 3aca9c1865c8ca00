import { join, resolve } from "node:path";
import { stepsFrom } from "./confine.js";
import { isFolder, readFileIfPresent } from "./disk.js";

/** In the git folder of a scratch repository: the one folder outside it that may be its fallback, or nothing. */
export const TRUSTED_FALLBACK_FILE = "d2git-trusted-fallback";

/** Where the `fallback` of the d2git.toml in `folder` lies. In a scratch repository, that config is a stranger's. */
export function fallbackFolder(folder: string, setting: string): string | undefined {
  const own = resolve(folder, setting);
  const trusted = readFileIfPresent(join(folder, ".git", TRUSTED_FALLBACK_FILE))?.toString();
  if (trusted === undefined) return own;
  return stepsFrom(folder, own) && isFolder(own) ? own : trusted || undefined;
}
