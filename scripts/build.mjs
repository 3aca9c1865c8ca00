import { build } from "esbuild";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { noticesFor } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Importing one of Node's modules also loads all that it would load on demand, which doubles a driver's start-up. */
const builtinsOnDemand = {
  name: "builtins-on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "builtin", sideEffects: false }));
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  },
};

const common = {
  plugins: [builtinsOnDemand],
  bundle: true,
  platform: "node",
  target: "node20.19",
  format: "esm",
  mainFields: ["module", "main"],
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
};

rmSync("dist", { recursive: true, force: true });
const results = await Promise.all([
  // Git starts these once or twice per file, and one file loads faster than several.
  build({ ...common, entryPoints: ["diff", "hook", "merge", "textconv"].map((name) => `src/bin/d2git-${name}.ts`) }),
  build({ ...common, entryPoints: ["src/bin/d2git.ts"], splitting: true, chunkNames: "chunks/[name]-[hash]" }),
  build({ ...common, entryPoints: ["src/index.ts"] }),
  build({
    ...common,
    entryPoints: ["iconv-lite"],
    format: "cjs",
    banner: {},
    outExtension: { ".js": ".cjs" },
    minify: true,
  }),
]);
for (const executable of Object.values(manifest.bin)) chmodSync(executable, 0o755);
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!process.argv.includes("--no-types")) {
  const { writeDeclarations } = await import("./declarations.mjs");
  writeDeclarations("src/index.ts", "dist/types");
}
