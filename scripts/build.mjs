import { build } from "esbuild";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleBrowser } from "./bundle-browser.mjs";
import { BUNDLE, SCRIPT } from "./bundle-options.mjs";
import { noticesFor } from "./notices.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const names = Object.keys(manifest.bin);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const results = await Promise.all([
  bundleBrowser("dist/browser.json"),
  build({ ...SCRIPT, entryPoints: [...names, "github-action"].map((name) => `src/bin/${name}.ts`), outdir: "dist" }),
  build({ ...BUNDLE, outdir: "dist", entryPoints: ["src/index.ts"], format: "esm", outExtension: { ".js": ".mjs" } }),
  build({ ...BUNDLE, outdir: "dist", entryPoints: ["iconv-lite"], format: "cjs", minify: true }),
]);
writeFileSync(
  "dist/package.json",
  JSON.stringify({
    type: "commonjs",
    imports: { "#iconv-lite": "./iconv-lite.js", "#browser": "./browser.json", "#fingerprints": "./fingerprints.json" },
  }),
);
copyFileSync(manifest.imports["#fingerprints"], "dist/fingerprints.json");
for (const name of names) chmodSync(`dist/${name}.js`, 0o755);
writeFileSync(
  "dist/THIRD-PARTY-LICENSES.txt",
  noticesFor(results.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);

if (!process.argv.includes("--no-types")) {
  const { writeDeclarations } = await import("./declarations.mjs");
  writeDeclarations("src/index.ts", "dist/types");
  writeFileSync("dist/types/package.json", JSON.stringify({ type: "module" }));
}
