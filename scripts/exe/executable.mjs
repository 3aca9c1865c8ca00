// Makes one single executable out of dist/ and a Node.
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { SCRIPT } from "../bundle-options.mjs";
import { runtimeFor } from "./runtimes.mjs";

/** @import { Target } from "./runtimes.mjs" */

const { inject } = createRequire(import.meta.url)("postject");
const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const HOST = process.platform === "win32" ? "windows" : "linux";
const PACKAGED = ["dist/browser.json", "dist/fingerprints.json", "dist/iconv-lite.js"];

export const FILE_NAMES = { linux: "d2git", windows: "d2git.exe" };

/**
 * @param {Target} target
 * @param {string} folder
 */
export async function buildExecutable(target, folder) {
  const work = mkdtempSync(join(tmpdir(), "d2git-exe-"));
  try {
    const blob = blobFor(work);
    const file = join(folder, FILE_NAMES[target]);
    const node = readFileSync(runtimeFor(target).program);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, target === "windows" ? withoutSignature(node) : node);
    await inject(file, "NODE_SEA_BLOB", blob, { sentinelFuse: "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2" });
    chmodSync(file, 0o755);
    return file;
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/**
 * All that goes into the Node.
 * @param {string} work
 */
function blobFor(work) {
  const files = [...PACKAGED, ...readdirSync(join(ROOT, "hooks")).map((name) => `hooks/${name}`)];
  buildSync({
    ...SCRIPT,
    entryPoints: [join(ROOT, "src/bin/single-file.ts")],
    outfile: join(work, "main.js"),
    define: { ...SCRIPT.define, IS_SINGLE_FILE: "true" },
  });
  const config = {
    main: "main.js",
    output: "blob",
    disableExperimentalSEAWarning: true,
    // A NODE_OPTIONS that was meant for the user's own Node does not reach this one.
    execArgvExtension: "none",
    assets: Object.fromEntries(files.map((path) => [path, join(ROOT, path)])),
  };
  writeFileSync(join(work, "config.json"), JSON.stringify(config));
  execFileSync(runtimeFor(HOST).program, ["--experimental-sea-config", "config.json"], { cwd: work, stdio: "pipe" });
  return readFileSync(join(work, "blob"));
}

/**
 * Node's signature would not fit the changed file, and a broken one alarms Windows more than none. It ends the file.
 * @param {Buffer} program
 */
function withoutSignature(program) {
  const optionalHeader = program.readUInt32LE(0x3c) + 24;
  // The fifth data directory of a 64-bit program: an offset and a size.
  const directory = optionalHeader + 112 + 4 * 8;
  const start = program.readUInt32LE(directory) || program.length;
  return program.fill(0, directory, directory + 8).subarray(0, start);
}
