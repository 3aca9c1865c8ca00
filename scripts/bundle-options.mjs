/** @satisfies {import("esbuild").BuildOptions} */
export const BUNDLE = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  metafile: true,
  logLevel: "warning",
};

/**
 * An executable. Git starts the drivers once or twice per file, and Node starts a script sooner than an ES module.
 * @satisfies {import("esbuild").BuildOptions}
 */
export const SCRIPT = {
  ...BUNDLE,
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  define: { "import.meta": "importMeta" },
  banner: {
    js: `#!/usr/bin/env node
"use strict";
const importMeta = { get url() { return require("node:url").pathToFileURL(__filename).href; } };`,
  },
};
