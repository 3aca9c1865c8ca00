import type { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import { checkFileSize } from "../../limits.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EACCES: "it is read-only, or not yours to open",
  EPERM: "it is read-only, or open in another program such as Excel",
  EBUSY: "it is open in another program, such as Excel",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EFBIG: "the disk does not take a file this large",
};

/** A failure of the disk, in plain words. */
export function diskError(error: unknown, action: string, file: string): InputError {
  if (error instanceof InputError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new InputError(`cannot ${action}: ${cause}`, { file });
}

export function readFile(path: string): Buffer {
  try {
    checkFileSize(fs.statSync(path).size, path);
    return fs.readFileSync(path);
  } catch (error) {
    throw diskError(error, "read", path);
  }
}

/** For the drivers, which pass on to git what is past the size limit. */
export function readAnySize(path: string): Buffer {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    throw diskError(error, "read", path);
  }
}

export function readFileIfPresent(path: string): Buffer | undefined {
  return fs.existsSync(path) ? readFile(path) : undefined;
}

export function isFolder(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isDirectory();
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
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or pipe, such as /dev/stdout, must not be replaced.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
    // A rename would get round the read-only flag.
    if (existing && !(existing.mode & 0o222)) throw new InputError("cannot write: it is read-only", { file: path });
    const target = existing ? fs.realpathSync(path) : path;
    if (!isFolder(dirname(target))) fs.mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    fs.writeFileSync(temporary, content, { flush });
    const permissions = mode ?? existing?.mode;
    if (permissions !== undefined) fs.chmodSync(temporary, permissions);
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw diskError(error, "write", path);
  }
}
