import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { isLfsPointer } from "../../formats/lfs-pointer.js";
import { lendBytes } from "../disk.js";
import { BlobSpool, MOST_ASKED } from "./blob-spool.js";
import { contentOf } from "./lfs.js";
import { runGit } from "./run.js";

/** Blobs by id, each fetched once. Sources that share a store share their unchanged files. */
export class BlobStore {
  protected readonly blobs = new Map<string, Buffer>();
  private wanted: string[] = [];

  constructor(readonly root: string) {}

  preload(ids: readonly string[], isMoreToCome = false): void {
    this.wanted = this.wanted.concat(ids);
    if (!isMoreToCome) this.fetch([...new Set(this.wanted.splice(0))].filter((id) => !this.blobs.has(id)));
  }

  /** `path` is one that the blob is stored under. What is kept in Git LFS comes as its content. */
  read(id: string, path: string): Buffer {
    const content = contentOf(this.root, path, this.blobs.get(id) ?? this.readOne(id));
    this.blobs.set(id, content);
    return content;
  }

  /** See `FileSource.lend`. */
  lend(id: string, path: string): Buffer {
    return this.read(id, path);
  }

  protected fetch(ids: readonly string[]): void {
    readBlobs(ids, this.root).forEach((blob, index) => this.blobs.set(ids[index]!, blob));
  }

  protected readOne(id: string): Buffer {
    return readBlobs([id], this.root)[0]!;
  }
}

/** Runs a job with a store whose `preload` does not wait. */
export async function withSpoolingStore<Result>(
  root: string,
  job: (store: BlobStore) => Promise<Result>,
): Promise<Result> {
  const store = new SpoolingStore(root);
  try {
    const result = await job(store);
    // The job may have taken that for a fault of the file.
    if (store.failure) throw store.failure;
    return result;
  } finally {
    store.close();
  }
}

/** It must be closed. */
export class SpoolingStore extends BlobStore {
  failure: unknown;
  private readonly spools: BlobSpool[] = [];
  private readonly asked = new Map<string, BlobSpool>();

  override lend(id: string, path: string): Buffer {
    const lent = this.blobs.get(id) ?? this.readOne(id, lendBytes);
    return isLfsPointer(lent) ? this.read(id, path) : lent;
  }

  close(): void {
    for (const spool of this.spools.splice(0)) spool.close();
    this.asked.clear();
  }

  protected override fetch(ids: readonly string[]): void {
    const fresh = ids.filter((id) => !this.asked.has(id));
    const spool = fresh.length > 0 && fresh.length <= MOST_ASKED ? this.freeSpool() : undefined;
    if (!spool) return this.fetchPlainly(fresh);
    spool.ask(fresh);
    for (const id of fresh) this.asked.set(id, spool);
  }

  protected override readOne(id: string, roomFor: (size: number) => Buffer = Buffer.allocUnsafe): Buffer {
    this.fetch([id]);
    const spool = this.asked.get(id);
    const bytes = spool?.read(id, roomFor);
    if (spool && !bytes) this.fetchPlainly([...this.asked.keys()].filter((it) => this.asked.get(it) === spool));
    return bytes ?? this.blobs.get(id)!;
  }

  /** Asked in this way, git either succeeds or says why it cannot. */
  private fetchPlainly(ids: readonly string[]): void {
    if (this.failure) throw this.failure;
    try {
      super.fetch(ids.filter((id) => !this.blobs.has(id)));
    } catch (error) {
      throw (this.failure = error);
    }
  }

  private freeSpool(): BlobSpool | undefined {
    const spool = this.spools.find(({ isFree }) => isFree) ?? BlobSpool.start(this.root);
    if (spool && !this.spools.includes(spool)) this.spools.push(spool);
    return spool;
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
