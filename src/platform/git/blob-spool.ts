// Unpacking old versions takes git about as long as checking them takes d2git, so the two work side by side.
// They meet in a file, since a pipe cannot be read without giving up control, and would hold every blob in memory twice.
import { Buffer } from "node:buffer";
import type { ChildProcess } from "node:child_process";
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { sleep } from "../disk.js";
import { startGit } from "./run.js";

interface Place {
  start: number;
  size: number;
}

/** Their ids fit in any system's pipe, so they are sent at once. */
export const MOST_ASKED = 200;
/** Nothing tells that git has failed, but that it gets no further. */
const PATIENCE_MILLISECONDS = 2000;
const LONGEST_HEADER = 100;
/** Git would keep 96 MB of the versions in between, and fresh memory costs more than they save. */
const NO_DELTA_CACHE = ["-c", "core.deltaBaseCacheLimit=1"];
/** For the same reason, Linux's C library is told to use freed memory again. */
const REUSE_MEMORY = { MALLOC_MMAP_THRESHOLD_: "33554432", MALLOC_TRIM_THRESHOLD_: "134217728" };

/** A git that writes out the blobs that it is asked for, one after the other. */
export class BlobSpool {
  private readonly places = new Map<string, Place>();
  private lastAsked: string | undefined;
  private end = 0;
  private hasFailed = false;

  private constructor(
    private readonly git: ChildProcess,
    private readonly output: number,
  ) {}

  /** Undefined where that cannot be done, as without a folder for temporary files. */
  static start(cwd: string): BlobSpool | undefined {
    const open: number[] = [];
    try {
      const { writing, reading } = namelessFile(open);
      const git = startGit([...NO_DELTA_CACHE, "cat-file", "--batch"], writing, { cwd, env: REUSE_MEMORY });
      return git && new BlobSpool(git, open.splice(open.indexOf(reading), 1)[0]!);
    } catch {
      return undefined;
    } finally {
      open.forEach((descriptor) => closeSync(descriptor));
    }
  }

  /** Whether it would get to work at once. On Windows, Node holds a second request back for as long as the caller keeps control. */
  get isFree(): boolean {
    while (!this.hasFailed && this.takeNext());
    return !this.hasFailed && this.places.has(this.lastAsked!) && this.git.stdin!.writableLength === 0;
  }

  /** At most `MOST_ASKED`, none of them asked for before. */
  ask(ids: readonly string[]): void {
    this.lastAsked = ids.at(-1);
    this.git.stdin!.write(`${ids.join("\n")}\n`);
  }

  /** Waits for a blob, and reads it into `roomFor(size)`. Undefined if it does not come. */
  read(id: string, roomFor: (size: number) => Buffer): Buffer | undefined {
    const place = this.waitFor(id);
    if (!place) return undefined;
    const bytes = roomFor(place.size);
    return readSync(this.output, bytes, 0, place.size, place.start) === place.size ? bytes : undefined;
  }

  close(): void {
    // There, git.exe starts the real git, which would go on and keep the repository's files open.
    if (process.platform === "win32") this.waitFor(this.lastAsked!);
    this.git.stdin!.destroy();
    this.git.kill();
    closeSync(this.output);
  }

  private waitFor(id: string): Place | undefined {
    for (let lastNews = Date.now(); !this.places.has(id) && !this.hasFailed;) {
      if (this.takeNext()) lastNews = Date.now();
      else if (Date.now() - lastNews > PATIENCE_MILLISECONDS) this.hasFailed = true;
      else sleep(0.5);
    }
    return this.places.get(id);
  }

  /** Each answer is "<id> blob <size>\n<bytes>\n", so the last line feed shows that it is whole. */
  private takeNext(): boolean {
    const [, header, id, size] = /^((\w+) (?:blob (\d+)|.*)\n)/.exec(this.textAt(this.end, LONGEST_HEADER)) ?? [];
    if (header === undefined) return false;
    this.hasFailed = size === undefined;
    const place = { start: this.end + header.length, size: Number(size) };
    if (this.hasFailed || this.textAt(place.start + place.size, 1) !== "\n") return false;
    this.places.set(id!, place);
    this.end = place.start + place.size + 1;
    return true;
  }

  private textAt(position: number, length: number): string {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.toString("latin1", 0, readSync(this.output, bytes, 0, length, position));
  }
}

/** Gone once it is closed, however the process ends. Opened twice, since on Windows a read would move the writer's place. */
function namelessFile(open: number[]): { writing: number; reading: number } {
  const name = `d2git-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const path = join(process.getBuiltinModule("node:os").tmpdir(), name);
  open.push(openSync(path, "wx", 0o600));
  try {
    open.push(openSync(path, "r"));
  } finally {
    unlinkSync(path);
  }
  return { writing: open.at(-2)!, reading: open.at(-1)! };
}
