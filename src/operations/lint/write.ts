// Changes several files, all or none.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { confinedPath } from "../../platform/confine.js";
import { deleteFile, readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";

/** Undefined stands for a file that is not there. */
export interface Write {
  /** From the repository's root. */
  path: string;
  before: Uint8Array | undefined;
  after: Uint8Array | undefined;
}

/** Hears of all the files before the first is written. If it throws, none is. */
export type BeforeWrite = (writes: readonly Write[]) => void;

export const areSameBytes = (a: Uint8Array | undefined, b: Uint8Array | undefined): boolean =>
  a && b ? Buffer.compare(a, b) === 0 : a === b;

/** If a file cannot be written, as when Excel has it open, or if `finish` fails, the others get their bytes back. */
export function writeAll(root: string, writes: readonly Write[], beforeWrite?: BeforeWrite, finish?: () => void): void {
  const due = writes.filter(({ before, after }) => !areSameBytes(before, after));
  for (const { path, before } of due) {
    if (areSameBytes(readFileIfPresent(confinedPath(root, path)), before)) continue;
    throw new InputError("it was saved again meanwhile, so nothing was changed. Try again", { file: path });
  }
  if (due.length > 0) beforeWrite?.(due);
  const put = (path: string, bytes: Uint8Array | undefined): void =>
    bytes ? writeFileAtomically(confinedPath(root, path), bytes) : deleteFile(confinedPath(root, path));
  const written: Write[] = [];
  try {
    for (const write of due) {
      put(write.path, write.after);
      written.push(write);
    }
    finish?.();
  } catch (error) {
    for (const { path, before } of written) put(path, before);
    throw error;
  }
}
