import { join } from "node:path";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import type { Attributes } from "../../formats/file-kind.js";
import { FILE_KINDS, looseTableFolders } from "../../formats/kind.js";
import { TABLE_FILE } from "../../formats/table/kind.js";
import { deleteFile, entryAt } from "../../platform/disk.js";
import type { Clone } from "../../platform/git/clone.js";
import { BLOCK_END, blockIn, readText, withBlock, withoutBlock, writeText } from "./block.js";

/** Committed, for every clone. */
export const sharedAttributesFile = (clone: Clone): string => join(clone.root, ".gitattributes");

/** Git takes attributes from the checked-out branch, and older branches have none. This file serves them all. */
export const localAttributesFile = (clone: Clone): string => join(clone.gitFolder, "info", "attributes");

/** Why git ignores an attributes file, if it does. Such a file is left alone: waking its rules could change line ends. */
export function whyIgnored(file: string): string | undefined {
  if (entryAt(file) === "link") return "git ignores it, because it is a link";
  return readText(file).includes("\0") ? "git ignores it, because it is saved as UTF-16" : undefined;
}

const section = (title: string, lines: readonly string[]): string =>
  lines.length > 0 ? `# ${title}\n${lines.join("\n")}\n` : "";

const CONFIG: Attributes = {
  comment: "The findings that each side allows add up.",
  patterns: [`/${CONFIG_FILE}`],
  settings: "merge=d2git",
};

const STANDARD_LINES = Object.values(FILE_KINDS)
  .flatMap(({ attributes }) => attributes ?? [])
  .concat(CONFIG)
  .map(({ comment, patterns, settings }) =>
    section(
      comment,
      patterns.map((pattern) => `${pattern} ${settings}`),
    ),
  )
  .join("");

/** False where an older d2git wrote the file, and covered fewer kinds. */
export function hasCurrentAttributes(file: string): boolean {
  const present = blockIn(readText(file))?.split(/\r?\n/) ?? [];
  const wanted = STANDARD_LINES.trimEnd().split("\n");
  return wanted.every((line) => line.startsWith("#") || present.includes(line));
}

/** d2git's lines of an attributes file. `paths` are the repository's files, and `hookScripts` its committed hooks. */
export function attributesFor(paths: readonly string[], hookScripts: readonly string[] = []): string {
  const tables = looseTableFolders(paths).map(
    (folder) => `${patternFor(folder, "*.[Tt][Xx][Tt]")} ${TABLE_FILE.attributes![0]!.settings}`,
  );
  const scripts = hookScripts.map((script) => `${patternFor(script)} text=auto eol=lf`);
  return (
    '# d2git begin: "d2git install" sets up the drivers that these lines name. Without them, git works as usual.\n' +
    STANDARD_LINES +
    section("Tables outside an excel folder.", tables) +
    section("A hook that is checked out with CRLF cannot run.", scripts) +
    BLOCK_END
  );
}

export const addAttributes = (file: string, paths: readonly string[], hookScripts: readonly string[]): boolean =>
  writeText(file, withBlock(readText(file), attributesFor(paths, hookScripts)));

export function removeAttributes(file: string): void {
  const rest = withoutBlock(readText(file));
  if (rest) writeText(file, rest);
  else deleteFile(file);
}

function patternFor(path: string, glob = ""): string {
  const literal = path.replace(/[\\*?[]/g, "\\$&").replace(/\p{Cc}/gu, "?");
  const pattern = `/${literal}${glob}`;
  return /[ "]/.test(pattern) ? `"${pattern.replace(/["\\]/g, "\\$&")}"` : pattern;
}
