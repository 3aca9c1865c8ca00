import { lstatSync } from "node:fs";
import { join } from "node:path";
import { locateWorkspaces } from "../../game/locate.js";
import { isTablePath } from "../../game/paths.js";
import type { Clone } from "../../git/clone.js";
import { BLOCK_END, blockIn, readText, removeFile, withBlock, withoutBlock, writeText } from "./block.js";
import { DRIVER } from "./driver-config.js";
import { readPackageFile } from "./package-files.js";

/** Committed, for every clone. */
export const sharedAttributesFile = (clone: Clone): string => join(clone.root, ".gitattributes");

/** Git takes attributes from the checked-out branch, and older branches have none. This file serves them all. */
export const localAttributesFile = (clone: Clone): string => join(clone.gitFolder, "info", "attributes");

/** Table folders that are not below an `excel` folder. */
export function looseTableFolders(paths: readonly string[]): string[] {
  return locateWorkspaces(paths)
    .map(({ tableFolder }) => tableFolder)
    .filter((folder) => !isTablePath(`${folder}table.txt`));
}

/** Why git ignores an attributes file, if it does. Such a file is left alone: waking its rules could change line ends. */
export function whyIgnored(file: string): string | undefined {
  if (lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return "it is a link";
  return readText(file).includes("\0") ? "it is saved as UTF-16" : undefined;
}

export function addAttributes(file: string, paths: readonly string[]): boolean {
  const loose = looseTableFolders(paths).map(
    (folder) => `${patternFor(folder)} diff=${DRIVER} merge=${DRIVER} -whitespace\n`,
  );
  const block = blockIn(readPackageFile(".gitattributes.example"))!;
  const lines = loose.length > 0 ? `# Tables outside an excel folder.\n${loose.join("")}` : "";
  return writeText(file, withBlock(readText(file), block.slice(0, -BLOCK_END.length) + lines + BLOCK_END));
}

export function removeAttributes(file: string): void {
  const rest = withoutBlock(readText(file));
  if (rest) writeText(file, rest);
  else removeFile(file);
}

function patternFor(folder: string): string {
  const literal = folder.replace(/[\\*?[]/g, "\\$&").replace(/\p{Cc}/gu, "?");
  const pattern = `/${literal}*.[Tt][Xx][Tt]`;
  return /[ "]/.test(pattern) ? `"${pattern.replace(/["\\]/g, "\\$&")}"` : pattern;
}
