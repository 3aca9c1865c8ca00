import { Buffer } from "node:buffer";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { hasConflictMarkers } from "../../formats/conflict-markers.js";
import { isBinaryFormat } from "../../formats/kind.js";
import { decodeText } from "../../formats/table/encoding.js";
import { confinedPath } from "../../platform/confine.js";
import { entryAt, readAnySize, writeFileAtomically } from "../../platform/disk.js";
import { contentOf } from "../../platform/git/lfs.js";
import { autoMerged } from "../../platform/git/merge-state.js";
import { checkOut } from "../../platform/git/staging.js";

const LONGEST_POINTER = 1024;
const MARKER_LINE = /^([<=>|])\1{6,}( .*)?$/gm;

/** Text without what a checkout or a marker's label may change. */
const essenceOf = (bytes: Uint8Array): string => decodeText(bytes).text.replaceAll("\r", "").replace(MARKER_LINE, "$1");

export const isSameContent = (path: string, a: Uint8Array, b: Uint8Array): boolean =>
  Buffer.compare(a, b) === 0 || (!isBinaryFormat(path) && essenceOf(a) === essenceOf(b));

export const holdsMarkers = (path: string, bytes: Uint8Array | undefined): boolean =>
  bytes !== undefined && !isBinaryFormat(path) && hasConflictMarkers(decodeText(bytes).text);

/** A file of the work tree as it was first seen. It is never written once someone else has changed it. */
export class WorkFile {
  /** Undefined if there is none. */
  found: Buffer | undefined;

  constructor(
    private readonly root: string,
    readonly path: string,
  ) {
    this.found = this.read();
  }

  get hasMarkers(): boolean {
    return holdsMarkers(this.path, this.found);
  }

  /** Whether it was saved again, as from Excel, while the questions were being answered. */
  get hasChanged(): boolean {
    const now = this.read();
    return now && this.found ? !now.equals(this.found) : now !== this.found;
  }

  holds(content: Uint8Array | undefined): boolean {
    return content !== undefined && this.found !== undefined && isSameContent(this.path, this.found, content);
  }

  /** What git wrote for it during the merge. Older versions of git keep no such record. */
  asGitLeftIt(): Uint8Array | undefined {
    const stored = autoMerged(this.root, this.path);
    // Without d2git, git leaves its markers in the pointer of a file that is kept in Git LFS.
    return (
      stored &&
      (hasConflictMarkers(decodeText(stored.subarray(0, LONGEST_POINTER)).text)
        ? stored
        : contentOf(this.root, this.path, stored))
    );
  }

  /** Takes a blob; without one, deletes the file. */
  replace(id: string | undefined): void {
    this.change(() => checkOut(this.root, this.path, id));
  }

  /** Takes the very bytes, past git's conversion of line ends. */
  write(bytes: Uint8Array): void {
    this.change(() => writeFileAtomically(confinedPath(this.root, this.path), bytes));
  }

  private change(write: () => void): void {
    if (this.hasChanged) throw new InputError("it was saved again just now", { file: this.path });
    write();
    this.found = this.read();
  }

  private read(): Buffer | undefined {
    const path = join(this.root, this.path);
    return entryAt(path) === "file" ? readAnySize(path) : undefined;
  }
}
