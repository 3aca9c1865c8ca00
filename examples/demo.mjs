// Shows d2git's main job through real git, in a throwaway repository made from examples/mod.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("..", import.meta.url));
const cli = join(project, "dist", "d2git.js");
if (!existsSync(cli)) execFileSync(process.execPath, [join(project, "scripts", "build.mjs")], { stdio: "inherit" });
const { loadTable, saveTable } = await import("d2git");

const home = mkdtempSync(join(tmpdir(), "d2git-demo-"));
const mod = join(home, "mod");
const skillsFile = join(mod, "data", "global", "excel", "skills.txt");
const inColor = process.stdout.isTTY && !process.env.NO_COLOR;
// Your own git settings stay out of it.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GIT|D2GIT)_/.test(name))),
  GIT_CONFIG_GLOBAL: join(home, "gitconfig"),
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_PAGER: "cat",
};

function run(command, args, { shown = false, fails = false } = {}) {
  const { status, stderr, error } = spawnSync(command, args, { cwd: mod, env, stdio: shown ? [0, 1, 1] : "pipe" });
  if (error) throw new Error(`cannot run ${command}: ${error.message}`);
  if ((status !== 0) !== fails) throw new Error(`"${args.join(" ")}" ended with ${status}\n${stderr ?? ""}`);
}

const git = (...args) => run("git", args);
const bold = (text) => (inColor ? `\x1b[1m${text}\x1b[0m` : text);
const say = (text) => console.log(`\n${bold(text)}`);

function show(line, options) {
  const [command, ...args] = line.split(" ");
  console.log(`\n$ ${line}`);
  if (command === "d2git") run(process.execPath, [cli, ...args], { shown: true });
  else run(command, args, { shown: true, ...options });
}

function editSaltWard(column, value) {
  const skills = loadTable(skillsFile);
  skills.find({ skill: "Salt Ward" }).set(column, value);
  saveTable(skills, skillsFile);
}

function makeRepository() {
  const config = "[user]\nname = Demo\nemail = demo@example.invalid\n[init]\ndefaultBranch = main\n";
  writeFileSync(env.GIT_CONFIG_GLOBAL, config);
  cpSync(join(project, "examples", "mod"), mod, { recursive: true });
  git("init");
  git("add", "--all");
  git("commit", "--message=Start the mod");
}

function showDiffs() {
  say("1. One cell changes: Salt Ward's Param1, from 30 to 45. Plain git shows this:");
  editSaltWard("Param1", 45);
  show("git diff --unified=0");
  say("After one command, it shows this:");
  show("d2git install");
  show("git diff");
  git("add", ".gitattributes");
  git("commit", "--message=Set up d2git");
}

function showMerge() {
  say("2. That edit goes on main, while a branch changes Param2 of the same row. Plain git would stop at a conflict.");
  git("branch", "scaling");
  git("commit", "--all", "--message=Strengthen Salt Ward");
  git("checkout", "scaling");
  editSaltWard("Param2", 15);
  git("commit", "--all", "--message=Let Salt Ward scale");
  git("checkout", "main");
  show("git merge --no-edit scaling");
  say("The row now has both edits:");
  show("git diff HEAD~2");
}

function showHook() {
  say("3. A slip of the hand: Salt Ward's aurastate becomes saltwrd. The commit is refused.");
  editSaltWard("aurastate", "saltwrd");
  show("git commit --all --message=Oops", { fails: true });
}

try {
  makeRepository();
  showDiffs();
  showMerge();
  showHook();
  say('To have this in your own mod, run "d2git install" in its repository.');
} catch (error) {
  console.error(`The demo failed: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
}
