// Makes the pictures of docs/window.md from the example mod. Build first. CHROMIUM names another browser.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { loadTable, saveTable } from "d2git";
import { chromium } from "playwright-core";

const project = fileURLToPath(new URL("..", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "mods-"));
const mod = join(home, "Lanternfall");
const env = { ...process.env, GIT_CONFIG_GLOBAL: join(home, "gitconfig"), XDG_CONFIG_HOME: home, APPDATA: home };

/** @param {string[]} args */
const git = (...args) => spawnSync("git", args, { cwd: mod, env });

/**
 * @param {"skills" | "uniqueitems"} name
 * @param {string} row
 * @param {Record<string, string | number>} cells
 */
function edit(name, row, cells) {
  const file = join(mod, "data", "global", "excel", `${name}.txt`);
  const table = loadTable(file);
  const found = table.find({ [name === "skills" ? "skill" : "index"]: row });
  if (!found) throw new Error(`the example mod has no "${row}" in ${name}.txt`);
  for (const [column, value] of Object.entries(cells)) found.set(column, value);
  saveTable(table, file);
}

/** @param {string} message */
function commit(message) {
  git("add", "--all");
  git("commit", "--message", message);
}

writeFileSync(env.GIT_CONFIG_GLOBAL, "[user]\nname = Demo\nemail = demo@example.invalid\n");
cpSync(join(project, "examples", "mod"), mod, { recursive: true });
git("init", "--initial-branch=main");
commit("Start the mod");

const server = spawn(process.execPath, [join(project, "dist", "d2git.js"), "open", "--no-browser"], { cwd: mod, env });
const [address] = await once(createInterface(server.stdout), "line");
const browser = await chromium.launch({ executablePath: process.env["CHROMIUM"] ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.setDefaultTimeout(120_000);
  /**
   * @param {string} view
   * @param {string[]} selectors What the view shows once it has loaded.
   */
  const photograph = async (view, ...selectors) => {
    for (const selector of selectors) await page.locator(selector).first().waitFor();
    await page.screenshot({ path: join(project, "docs", "images", `window-${view}.png`) });
  };

  await page.goto(address);
  await page.getByRole("button", { name: "Set up" }).click();
  await photograph("start", "text=Everything works", "text=must go into the commit");
  commit("Set up d2git");

  edit("skills", "Undertow", { reqskill1: "Ember Dart" });
  commit("Make Undertow need Ember Dart");
  cpSync(join(mod, "data"), join(home, "game-1.0", "data"), { recursive: true });

  for (const name of ["Sea Legs", "Keen Eye", "Light Step", "Deep Lungs"]) edit("skills", name, { maxlvl: 30 });
  edit("skills", "Ember Dart", { skill: "Flame Dart" });
  edit("uniqueitems", "Emberwake", { max1: 200 });
  await page.goto(`${address}#changes`);
  await photograph("changes", ".d2-tooltip", ".finding", "text=Mend 1 error");

  git("checkout", "--", "data/global/excel/skills.txt");
  edit("skills", "Salt Ward", { Param1: 45 });
  commit("Strengthen Emberwake");
  edit("uniqueitems", "Emberwake", { "lvl req": 55 });
  edit("uniqueitems", "Low Tide", { rarity: 2 });
  commit("Make the best items harder to get");
  await page.goto(`${address}#look-up`);
  await page.getByLabel("Name").fill("emberw");
  await page.getByRole("button", { name: "History" }).click();
  await photograph("look-up", ".story tr", "text=Nothing is left to commit");

  git("checkout", "-b", "season-2", "HEAD~2");
  edit("skills", "Salt Ward", { Param1: 40 });
  edit("uniqueitems", "Emberwake", { prop1: "ac", min1: 90, max1: 120 });
  edit("uniqueitems", "Low Tide", { rarity: 3 });
  commit("Rebalance for season 2");
  cpSync(join(mod, "data"), join(home, "game-1.1", "data"), { recursive: true });
  git("checkout", "main");
  git("merge", "season-2");
  await page.goto(`${address}#conflicts`);
  await page.getByRole("button", { name: "Keep yours" }).click();
  await photograph("conflicts", ".dispute .d2-tooltip", "text=2 questions left", "footer button");

  git("merge", "--abort");
  await page.goto(`${address}#upgrade`);
  for (const [title, folder] of Object.entries({ "The patch that": "game-1.0", "The new patch": "game-1.1" })) {
    await page.getByRole("article", { name: title }).getByRole("button").click();
    await page.getByRole("button", { name: folder }).click();
    await page.getByRole("button", { name: "Use this folder" }).click();
  }
  await photograph("upgrade", "text=Start the upgrade", "text=Nothing is left to commit");
} finally {
  await browser.close();
  server.kill();
  rmSync(home, { recursive: true, force: true, maxRetries: 3 });
}
