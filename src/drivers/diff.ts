import { diffByLine, diffFile, withOrigin, type FileDiff, type FilePair } from "../diff/file-diff.js";
import type { ConfiguredKeys } from "../diff/sheet.js";
import { renderText } from "../diff/text.js";
import { InputError, messageOf } from "../errors.js";
import { lineHunks } from "../platform/git/by-line.js";
import { gitProgram } from "../platform/git/program.js";
import { wantsDriverColor } from "../platform/git/color.js";
import { withStoredLineEnds } from "../operations/compare/line-ends.js";
import { printable } from "../text/terminal.js";
import { readAnySize } from "../platform/disk.js";
import { print, printError, reportError } from "../platform/process.js";
import { contentIfAtHand } from "./lfs-content.js";
import { readRootConfig } from "./root-config.js";
import { isDisabled } from "../platform/off-switch.js";

/** The mode of a side that has no file. Its name is "/dev/null", or on Windows "nul". */
const ABSENT = ".";
const USAGE = `Git runs this program for "git diff" once "d2git install" has set it up:
  d2git-diff PATH OLD_FILE OLD_ID OLD_MODE NEW_FILE NEW_ID NEW_MODE [NEW_PATH [HEADER]]
To compare two files, folders or revisions yourself, use "d2git diff".
`;

/** Git's external diff. Any status but 0 would stop git, so nothing here fails. */
export async function runDiffDriver(args: string[]): Promise<void> {
  if (args.length === 1 && !["--help", "-h"].includes(args[0]!)) {
    return print(`* Unmerged path ${printable(args[0]!)}\n`);
  }
  if (args.length < 7) return print(USAGE);
  try {
    if (process.env["GIT_EXTERNAL_DIFF"] === "git-difftool--helper") return openDifftool(args);
    print(renderText(diffOfArguments(args, await configuredKeys()), wantsDriverColor()));
  } catch (error) {
    const notes = ['cannot show the changes; try "git diff --no-ext-diff --no-textconv"'];
    print(renderText({ ...pathsOf(args), status: "changed", notes, rows: [], lines: [] }, false));
    reportError(error);
  }
}

/** `git difftool` is an external diff too, and git prefers a file's own driver to it. Only a clone set up by an earlier release gets here. */
function openDifftool(args: string[]): void {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  process.exitCode = spawnSync(gitProgram(), ["difftool--helper", ...args], { stdio: "inherit" }).status ?? 1;
}

/** With --no-index, an absent side has no name either. */
function pathsOf([name = "", , , oldMode, , , newMode, newName = name]: string[]): Pick<FilePair, "oldPath" | "path"> {
  return { oldPath: oldMode === ABSENT ? newName : name, path: newMode === ABSENT ? name : newName };
}

function diffOfArguments(args: string[], keys: ConfiguredKeys | undefined): FileDiff {
  const [, oldFile = "", oldId = "", oldMode, newFile = "", newId = "", newMode, , header] = args;
  const { oldPath, path } = pathsOf(args);
  const before = oldMode === ABSENT ? undefined : contentIfAtHand(oldPath, readAnySize(oldFile));
  const after = newMode === ABSENT ? undefined : contentIfAtHand(path, readAnySize(newFile));
  const pair = { oldPath, path, before, after };
  const isInWorkTree = /^0+$/.test(oldId) !== /^0+$/.test(newId);
  const diff = describe(isInWorkTree ? withStoredLineEnds(pair) : pair, keys);
  if (diff.isUnread) diff.lines = lineHunks(before ? oldFile : "/dev/null", after ? newFile : "/dev/null");
  if (before && after && oldMode !== newMode) diff.notes.unshift(`mode changed from ${oldMode} to ${newMode}`);
  if (oldPath === path || /^0+$/.test(oldId)) return diff;
  return withOrigin(diff, header?.includes("\ncopy from ") ? "copy" : "rename");
}

function describe(pair: FilePair, keys: ConfiguredKeys | undefined): FileDiff {
  if (isDisabled()) return diffByLine(pair, "D2GIT_DISABLE is set");
  try {
    return diffFile(pair, keys);
  } catch (error) {
    return diffByLine(pair, `internal error: ${messageOf(error)}`);
  }
}

async function configuredKeys(): Promise<ConfiguredKeys | undefined> {
  if (isDisabled()) return undefined;
  try {
    return (await readRootConfig())?.keys;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isFirstFile = (process.env["GIT_DIFF_PATH_COUNTER"] ?? "1") === "1";
    if (isFirstFile) printError(`d2git: ignoring ${printable(error.message)}\n`);
    return undefined;
  }
}
