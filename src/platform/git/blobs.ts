import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { contentOf } from "./lfs.js";
import { runGit } from "./run.js";

/** Blobs by id, each fetched once. Sources that share a store share their unchanged files. */
export class BlobStore {
  /** Why git could not give a file. A reader may have taken that for a fault of the file. */
  failure: unknown;
  private readonly blobs = new Map<string, Buffer>();
  private wanted: string[] = [];

  constructor(readonly root: string) {}

  preload(ids: readonly string[], isMoreToCome = false): void {
    this.wanted = this.wanted.concat(ids);
    if (isMoreToCome) return;
    const fresh = [...new Set(this.wanted.splice(0))].filter((id) => !this.blobs.has(id));
    try {
      readBlobs(fresh, this.root).forEach((blob, index) => this.blobs.set(fresh[index]!, blob));
    } catch (error) {
      throw (this.failure = error);
    }
  }

  /** `path` is one that the blob is stored under. What is kept in Git LFS comes as its content. */
  read(id: string, path: string): Buffer {
    if (!this.blobs.has(id)) this.preload([id]);
    const content = contentOf(this.root, path, this.blobs.get(id)!);
    this.blobs.set(id, content);
    return content;
  }
}

/** Any number of blobs through one process. */
export function readBlobs(ids: readonly string[], cwd?: string): Buffer[] {
  if (ids.length === 0) return [];
  const output = runGit(["cat-file", "--batch", "--buffer"], { cwd, input: `${ids.join("\n")}\n` });
  let offset = 0;
  return ids.map((id) => {
    // Each answer is "<id> blob <size>\n<bytes>\n".
    const start = output.indexOf("\n", offset) + 1;
    const size = Number(output.toString("latin1", offset, start).split(" ")[2]);
    if (Number.isNaN(size)) throw new InputError(`git has no object ${id}`);
    offset = start + size + 1;
    return output.subarray(start, start + size);
  });
}
