// A committed file may hold d2git's lines because a teammate put them there. `uninstall` takes out only its own.
import { dirname, isAbsolute, relative, sep } from "node:path";
import { InputError } from "../../errors.js";
import { confinedPath } from "../../platform/confine.js";
import { entryAt } from "../../platform/disk.js";
import { writeConfig, type Clone } from "../../platform/git/clone.js";
import { blockIn, readText } from "./block.js";
import { isHuskyStubFolder } from "./hooks.js";

const EDITED_KEY = "d2git.edited";

/** From the root if the file is below it, with forward slashes. */
export function nameOf(clone: Clone, file: string): string {
  const name = relative(clone.root, file);
  return (name.startsWith(`..${sep}`) || isAbsolute(name) ? file : name).replaceAll(sep, "/");
}

const isInWorkTree = (clone: Clone, file: string): boolean =>
  !isAbsolute(nameOf(clone, file)) && !file.startsWith(clone.gitFolder + sep);

/** In the working tree, where it may be committed. */
export const isShared = (clone: Clone, file: string): boolean =>
  isInWorkTree(clone, file) && !isHuskyStubFolder(dirname(file));

/**
 * Why a file must not be written, if a commit could have picked where that lands: by a link in the work tree, or by
 * changing what a linked hook leads to. A linked hook without d2git's lines is only ever renamed.
 */
export function whyOutOfBounds(clone: Clone, file: string): string | undefined {
  const isLink = entryAt(file) === "link";
  try {
    if (isInWorkTree(clone, file) || (isLink && blockIn(readText(file)))) confinedPath(clone.root, file);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}

export const wasEditedHere = (clone: Clone, file: string): boolean =>
  clone.localConfig.get(EDITED_KEY)?.includes(nameOf(clone, file)) ?? false;

export function recordEdit(clone: Clone, file: string): void {
  if (!wasEditedHere(clone, file)) writeConfig(clone.root, "--add", EDITED_KEY, nameOf(clone, file));
}
