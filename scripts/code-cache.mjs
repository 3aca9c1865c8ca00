import { readFileSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

/** Saves the bytecode of all of a bundle's functions, where src/bin/launcher.ts looks for it. */
export function writeCodeCache(bundle) {
  setFlagsFromString("--no-lazy");
  const script = new Script(readFileSync(bundle, "utf8"), { filename: bundle });
  // A cache is accepted only under the flags that it was saved with.
  setFlagsFromString("--lazy");
  writeFileSync(`${bundle}.${process.version}-${process.platform}-${process.arch}.cache`, script.createCachedData());
}
