// Installs d2git each way that the README names, outside the checkout, and runs its main job there. POSIX only.
// With "--npm 12", under that npm, on the Node of the single executable.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { cached } from "./cache.mjs";
import { runtimeFor } from "./exe/runtimes.mjs";

const project = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "d2git package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|GIT_)/.test(name)));
/** @type {(cwd: string, command: string, ...args: string[]) => string} */
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const { npm } = parseArgs({ options: { npm: { type: "string" } } }).values;
if (npm) {
  const folder = cached("npm", npm, (folder) => run(folder, "npm", "install", "--prefix=.", `npm@${npm}`));
  env["PATH"] = [dirname(runtimeFor("linux").program), join(folder, "node_modules/.bin"), env["PATH"]].join(":");
}
console.log(`npm ${run(scratch, "npm", "--version").trim()}, Node ${run(scratch, "node", "--version").trim()}`);

const SCRIPT = `import { loadSave, loadTable, type Row } from "d2git";
const row: Row | undefined = loadTable("data/global/excel/skills.txt").find({ skill: "Salt Ward" });
if (row?.get("charclass") === undefined || typeof loadSave !== "function") throw new Error("the library does not work");
`;

/** @type {(name: string, source: string[], isGlobal: boolean) => void} */
function tryInstall(name, source, isGlobal) {
  const mod = join(scratch, name, "mod");
  const prefix = join(scratch, name, "prefix");
  mkdirSync(mod, { recursive: true });
  cpSync(join(project, "examples/mod"), mod, { recursive: true });
  run(mod, "git", "init");
  if (isGlobal) run(mod, "npm", "install", "--global", "--prefix", prefix, ...source);
  else {
    writeFileSync(join(mod, "package.json"), '{ "type": "module" }');
    run(mod, "npm", "install", "--save-dev", ...source);
    writeFileSync(join(mod, "script.ts"), SCRIPT);
    run(mod, "node", join(project, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "script.ts");
    run(mod, "node", "script.js");
  }
  // Doctor diffs, merges and commits through git, and fails if any of it does not work.
  const d2git = isGlobal ? join(prefix, "bin/d2git") : join(mod, "node_modules/.bin/d2git");
  for (const command of ["install", "doctor", "lint"]) run(mod, d2git, command);
  console.log(`ok  ${name}`);
}

const clone = join(scratch, "clone");
run(scratch, "git", "clone", "--quiet", project, clone);
run(clone, "npm", "ci");
run(clone, "npm", "pack", "--pack-destination", scratch);
const tarball = join(scratch, ...readdirSync(scratch).filter((name) => name.endsWith(".tgz")));
const unwanted = run(scratch, "tar", "-tf", tarball)
  .split("\n")
  .filter((path) => /^package\/(src|test|bench|scripts|examples)\//.test(path));
assert.deepEqual(unwanted, []);

const gitUrl = ["--allow-git=root", `git+${pathToFileURL(project)}`];
tryInstall("packed, global", [tarball], true);
tryInstall("packed, dev dependency", [tarball], false);
tryInstall("git URL, dev dependency", gitUrl, false);
tryInstall("git URL, global", gitUrl, true);
