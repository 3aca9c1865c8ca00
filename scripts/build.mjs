import { build } from "esbuild";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { noticesFor } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** yargs measures its help with Unicode tables that take longer to load than all the rest. Ours is plain ASCII. */
const asciiWidth = {
  name: "ascii-width",
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "ascii" }));
    bundler.onLoad({ filter: /./, namespace: "ascii" }, () => ({ contents: "export default (text) => text.length;" }));
  },
};

const common = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
};

// Git starts the drivers once or twice per file, and Node starts one CommonJS file sooner than any ES module.
const executables = {
  ...common,
  entryPoints: Object.keys(manifest.bin).map((name) => `src/bin/${name}.ts`),
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [asciiWidth],
  define: { "import.meta.url": "moduleUrl" },
  banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all([
  build(executables),
  build({ ...common, entryPoints: ["src/index.ts"], format: "esm", outExtension: { ".js": ".mjs" } }),
  build({ ...common, entryPoints: ["iconv-lite"], format: "cjs", minify: true }),
]);
writeFileSync("dist/package.json", JSON.stringify({ type: "commonjs", imports: { "#iconv-lite": "./iconv-lite.js" } }));
for (const executable of Object.values(manifest.bin)) chmodSync(executable, 0o755);
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!process.argv.includes("--no-types")) {
  const { writeDeclarations } = await import("./declarations.mjs");
  writeDeclarations("src/index.ts", "dist/types");
  writeFileSync("dist/types/package.json", JSON.stringify({ type: "module" }));
}
