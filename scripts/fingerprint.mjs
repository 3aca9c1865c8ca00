// Writes the one-way fingerprints of the game's names, from folders of its files. Run it without arguments for its usage.
import { build } from "esbuild";
import { rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BUNDLE } from "./bundle-options.mjs";

/** @param {string} path */
const near = (path) => fileURLToPath(new URL(path, import.meta.url));

// Within the package, so that it finds the package's imports.
const outfile = near(`fingerprint/main.${process.pid}.mjs`);
await build({ ...BUNDLE, entryPoints: [near("fingerprint/main.ts")], outfile, format: "esm" });
const { main } = await import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));
main(near("../src/mod/built-in/fingerprints.json"));
