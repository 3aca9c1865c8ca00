#!/usr/bin/env node
// Each executable of the npm package is a copy of this file, and starts the bundle of its name.
import type { Buffer } from "node:buffer";
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { basename, join } from "node:path";
import { bundleFor, startBundle, verifiedBytecode } from "./bundle.js";

const path = join(__dirname, "lib", `${bundleFor(basename(__filename, ".js"))}.js`);
const cache = `${path}.${process.version}-${process.platform}-${process.arch}.cache`;
startBundle({ path, source: readFileSync(path, "utf8"), bytecode: existsSync(cache) ? readBytecode() : undefined });

function readBytecode(): Buffer | undefined {
  const file = openSync(cache, "r");
  const read = (start: number, room: Buffer): Buffer => room.subarray(0, readSync(file, room, 0, room.length, start));
  const bytecode = verifiedBytecode(fstatSync(file).size, read);
  closeSync(file);
  return bytecode;
}
