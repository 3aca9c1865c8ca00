import { Buffer } from "node:buffer";
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../errors.js";
import { checkFileSize } from "../limits.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EACCES: "it is read-only, or not yours to open",
  EPERM: "it is read-only, or open in another program. If Excel has it open, close it there and try again",
  EBUSY: "it is open in another program. If Excel has it open, close it there and try again",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EFBIG: "the disk does not take a file this large",
};

/** Pauses between tries at a rename, in milliseconds. */
const PAUSES = [10, 20, 40, 80, 150, 300, 600, 800];

/** A failure of the disk, in plain words. */
export function diskError(error: unknown, action: string, file: string): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`cannot ${action}: ${cause}`, { file });
}

export function readFile(path: string): Buffer {
  try {
    checkFileSize(statSync(path).size, path);
    return readFileSync(path);
  } catch (error) {
    throw diskError(error, "read", path);
  }
}

/** For the drivers, which pass on to git what is past the size limit. */
export function readAnySize(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw diskError(error, "read", path);
  }
}

export function readFileIfPresent(path: string): Buffer | undefined {
  return existsSync(path) ? readFile(path) : undefined;
}

export const exists = (path: string): boolean => existsSync(path);

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** What is at a path itself, without following a link. */
export function entryAt(path: string): "file" | "folder" | "link" | undefined {
  const entry = isFolder(dirname(path)) && lstatSync(path, { throwIfNoEntry: false });
  return !entry ? undefined : entry.isSymbolicLink() ? "link" : entry.isDirectory() ? "folder" : "file";
}

/** None for a folder that is not there. */
export const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder) : []);

/** Behind every link, and in the disk's own letter case. */
export const realPath = (path: string): string => realpathSync.native(path);

/** Changes when the file is saved. */
export function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs, ino } = statSync(path, { throwIfNoEntry: false }) ?? {};
    return `${size} ${mtimeMs} ${ctimeMs} ${ino}`;
  } catch {
    return "unreadable";
  }
}

export const isExecutable = (path: string): boolean =>
  existsSync(path) && (process.platform === "win32" || (statSync(path).mode & 0o100) !== 0);

export const setMode = (path: string, mode: number): void => chmodSync(path, mode);

/** One that is not there is no failure. */
export function deleteFile(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw diskError(error, "delete", path);
  }
}

export const makeTemporaryFolder = (prefix: string): string =>
  realPath(mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), prefix)));

export const deleteFolder = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 5 });

/** Where a user's settings go. */
export function settingsFolder(): string {
  const named = process.env[process.platform === "win32" ? "APPDATA" : "XDG_CONFIG_HOME"];
  return join(named || join(process.getBuiltinModule("node:os").homedir(), ".config"), "d2git");
}

interface WriteOptions {
  mode?: number | undefined;
  /** Wait for the disk, so that a power cut cannot empty the file. */
  flush?: boolean;
}

/** Afterwards the file is wholly old or wholly new. Keeps its permissions, follows a link, and makes missing folders. */
export function writeFileAtomically(
  path: string,
  content: string | Uint8Array,
  { mode, flush = true }: WriteOptions = {},
): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or pipe, such as /dev/stdout, must not be replaced.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    // A rename would get round the read-only flag.
    if (existing && !(existing.mode & 0o222)) throw new InputError("cannot write: it is read-only", { file: path });
    const target = existing ? realpathSync.native(path) : path;
    if (!isFolder(dirname(target))) mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    // Whatever has that name, such as a link that a commit brought, is not written through.
    if (lstatSync(temporary, { throwIfNoEntry: false })) rmSync(temporary, { force: true });
    writeFileSync(temporary, content, { flush, flag: "wx" });
    const permissions = mode ?? existing?.mode;
    if (permissions !== undefined) chmodSync(temporary, permissions);
    renamePatiently(temporary, target);
  } catch (error) {
    if (temporary) discard(temporary);
    throw diskError(error, "write", path);
  }
}

export function moveFile(from: string, to: string): void {
  try {
    renamePatiently(from, to);
  } catch (error) {
    throw diskError(error, "rename", from);
  }
}

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** On Windows, a virus scanner holds each new file for a moment. */
function renamePatiently(from: string, to: string): void {
  for (const pause of process.platform === "win32" ? PAUSES : []) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!["EPERM", "EACCES", "EBUSY"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      sleep(pause);
    }
  }
  renameSync(from, to);
}

function discard(temporary: string): void {
  try {
    rmSync(temporary, { force: true });
  } catch {
    // The failure to write is the one to report.
  }
}
