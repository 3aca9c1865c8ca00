// Starts one of the built bundles, from saved bytecode where there is some. Compiling takes longer than some of the jobs.
import { Buffer } from "node:buffer";
import { Script } from "node:vm";
import type { EmbeddedFiles } from "../embedded.js";
import { guardStandardStreams } from "../platform/standard-streams.js";

interface Bundle {
  path: string;
  source: string;
  bytecode: Buffer | undefined;
}

const PIECE_BYTES = 64 * 1024;

/** The name of the bundle that an executable starts, given this process's arguments. */
export const bundleFor = (executable: string): string =>
  executable === "d2git" && /^(lint|docs)$/.test(process.argv[2] ?? "") ? "d2git-whole-mod" : executable;

export function startBundle({ path, source, bytecode }: Bundle, embedded?: EmbeddedFiles): void {
  if (process.platform === "win32") guardStandardStreams();
  const start = new Script(source, { filename: path, cachedData: bytecode }).runInThisContext();
  start(require, path, (url: string) => import(url), embedded);
}

/**
 * V8 passes over bytecode of another Node, but runs damaged bytecode, and crashes. So it is saved twice over:
 * comparing the halves is quicker than even loading the module that computes a checksum.
 * `read` gives as many bytes as `room` holds, and may put them there.
 */
export function verifiedBytecode(size: number, read: (start: number, room: Buffer) => Buffer): Buffer | undefined {
  const half = size >> 1;
  const [bytecode, room] = [read(0, Buffer.allocUnsafeSlow(half)), Buffer.allocUnsafeSlow(PIECE_BYTES)];
  for (let at = 0; at < half; at += PIECE_BYTES) {
    if (!bytecode.subarray(at, at + PIECE_BYTES).equals(read(half + at, room))) return undefined;
  }
  return half > 0 && bytecode.length === half ? bytecode : undefined;
}
