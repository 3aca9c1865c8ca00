import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleBrowser } from "./bundle-browser.mjs";
import { noticesFor } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/**
 * What yargs loads at a cost on every run, and needs little or not at all.
 * @type {Record<string, string>}
 */
const STAND_INS = {
  // Our help is plain ASCII.
  "string-width": "export default (text) => text.length;",
  assert: `const fail = (message) => { throw new Error(message ?? "yargs failed an assertion"); };
    export const strictEqual = (a, b, message) => Object.is(a, b) || fail(message);
    export const notStrictEqual = (a, b, message) => Object.is(a, b) && fail(message);`,
};
/** @type {import("esbuild").Plugin} */
const standIns = {
  name: "stand-ins",
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

/**
 * What libraries do on every run, for nothing: a look at the terminal sets up Node's streams, and we pass the width and the
 * colour ourselves. And yargs lays out the help after each command, in case it is asked for later.
 * @type {[file: RegExp, code: RegExp][]}
 */
const NEEDLESS = [
  [/yargs.lib.platform-shims.esm\.mjs$/, /process\.stdout\.columns/g],
  [/picocolors\.js$/, /p\.stdout/g],
  [/yargs.build.lib.command\.js$/, /yargs\.[\w().]+\.cacheHelpMessage\(\)/g],
];
/** @type {import("esbuild").Plugin} */
const withoutNeedless = {
  name: "without-needless",
  setup(bundler) {
    for (const [filter, code] of NEEDLESS)
      bundler.onLoad({ filter }, ({ path }) => ({ contents: readFileSync(path, "utf8").replace(code, "undefined") }));
  },
};

const names = Object.keys(manifest.bin);
const bundleNames = [...names, "d2git-whole-mod"];
/** @satisfies {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  outdir: "dist",
  metafile: true,
  logLevel: "warning",
};

// Git starts the drivers once or twice per file, and Node starts a script sooner than any ES module.
// Each bundle is one function, which src/bin/bundle.ts calls.
/** @satisfies {import("esbuild").BuildOptions} */
const bundles = {
  ...common,
  entryPoints: bundleNames.map((name) => `src/bin/${name}.ts`),
  outdir: "dist/lib",
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  plugins: [standIns, withoutNeedless],
  define: { "import.meta": "importMeta" },
  banner: {
    js: `(function (require, bundlePath, importModule, embeddedFiles) { "use strict";
const importMeta = { get url() { return require("node:url").pathToFileURL(bundlePath).href; } };`,
  },
  footer: { js: "})" },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const results = await Promise.all([
  bundleBrowser("dist/browser.json"),
  build(bundles),
  build({ ...common, entryPoints: names.map((out) => ({ in: "src/bin/launcher.ts", out })), format: "cjs" }),
  build({ ...common, entryPoints: ["src/index.ts"], format: "esm", outExtension: { ".js": ".mjs" } }),
  build({ ...common, entryPoints: ["iconv-lite"], format: "cjs", minify: true }),
]);
writeFileSync(
  "dist/package.json",
  JSON.stringify({ type: "commonjs", imports: { "#iconv-lite": "./iconv-lite.js", "#browser": "./browser.json" } }),
);
for (const name of names) chmodSync(`dist/${name}.js`, 0o755);
execFileSync(process.execPath, ["scripts/code-cache.mjs", ...bundleNames.map((name) => `dist/lib/${name}.js`)]);
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!process.argv.includes("--no-types")) {
  const { writeDeclarations } = await import("./declarations.mjs");
  writeDeclarations("src/index.ts", "dist/types");
  writeFileSync("dist/types/package.json", JSON.stringify({ type: "module" }));
}
