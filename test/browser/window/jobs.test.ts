import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import {
  editLines,
  go,
  installedMod,
  lastStep,
  nextStep,
  openWindow,
  press,
  see,
  SKILLS,
  UNIQUES,
} from "../../app/example-mod.js";
import { browserTest } from "../../support/browser.js";
import { tsv } from "../../support/sandbox.js";

/** Copies the mod's files as they are now, as a patch of the game. */
function copyAsGame(mod, name) {
  cpSync(mod.path("data"), join(mod.home, name, "data"), { recursive: true });
  return join(mod.home, name);
}

browserTest("the whole mod's problems are worked through, and an allowance is taken back", async () => {
  const mod = installedMod();
  mod.edit(SKILLS, { "Salt Ward": { aurastate: "saltwrd" }, Undertow: { skilldesc: "from a plugin" } });
  mod.commit();
  const { page, problems } = await openWindow(mod);
  await go(page, "Problems");
  const finding = (name) => page.locator(".finding", { hasText: name });
  await press(finding("Salt Ward"), /saltward/);
  await finding("Salt Ward").waitFor({ state: "detached" });
  expect(mod.cell(SKILLS, "Salt Ward", "aurastate")).toBe("saltward");

  await press(finding("from a plugin"), "This is deliberate");
  await finding("from a plugin").waitFor({ state: "detached" });
  const allowance = page
    .getByRole("region", { name: "Deliberate" })
    .getByRole("article")
    .filter({ hasText: "from a plugin" });
  await press(allowance, "Take back");
  await finding("from a plugin").waitFor();
  expect(mod.read("d2git.toml")).not.toContain("plugin");
  expect(problems).toEqual([]);
});

browserTest("long work shows its progress, leaves the window answering, and ends when it is cancelled", async () => {
  const mod = installedMod();
  const started = join(mod.home, "started");
  const rule = `import { writeFileSync } from "node:fs";
export default {
  check() {
    if (!process.argv.includes("--job")) return;
    writeFileSync(${JSON.stringify(started)}, String(process.pid));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120_000);
  },
};`;
  mod.commit({ "slow.mjs": rule, "d2git.toml": '[custom-rules]\n"Mine/Slow" = "slow.mjs"\n' });
  mod.d2git("lint", "--trust-rules");
  const { page, call } = await openWindow(mod);
  await go(page, "Problems");
  await expect.poll(() => existsSync(started) && readFileSync(started, "utf8"), { timeout: 120_000 }).toBeTruthy();
  await page.locator(".working small:not(:empty)").waitFor();
  expect((await call("history", { count: 1 })).total).toBe(0);
  await press(page, "Cancel");
  await see(page, "Cancelled");
  const isRunning = () => {
    try {
      return process.kill(Number(readFileSync(started, "utf8")), 0);
    } catch {
      return false;
    }
  };
  await expect.poll(isRunning, { timeout: 60_000 }).toBe(false);
});

browserTest("a row is found by a player's name, with its uses, the game's values and its history", async () => {
  const mod = installedMod();
  copyAsGame(mod, "game");
  mod.write({ "d2git.toml": "fallback = '../game'\n" });
  for (const max1 of [190, 200]) {
    mod.edit(UNIQUES, { Emberwake: { max1 } });
    mod.commit({}, `Raise it to ${max1}`);
  }
  const { page, problems } = await openWindow(mod);
  await go(page, "Look up");
  const row = page.getByRole("region", { name: "Row" });
  await page.getByLabel("Name").fill("tide sab");
  await see(row.locator(".cells"), "tsb");
  await press(row, "Used by");
  await press(row, "Low Tide");
  await see(row.locator(".d2-tooltip"), "Tide Sabre");

  await page.getByLabel("Name").fill("emberwake");
  await see(row.locator(".d2-tooltip"), /140.200.*Defense/);
  await press(row, "Against the game");
  await see(row, "180 → 200");
  await press(row, "History");
  await press(row.getByRole("row", { name: "Raise it to 190" }), "Restore this version");
  await see(row.locator(".d2-tooltip"), /140.190.*Defense/);
  await see(lastStep(page), "Restored Emberwake");
  expect(mod.cell(UNIQUES, "Emberwake", "max1")).toBe("190");
  await page.reload();
  await see(row, "Emberwake");
  expect(problems).toEqual([]);
});

browserTest("a monster shows its drops", async () => {
  const mod = installedMod();
  mod.commit({
    "data/global/excel/monstats.txt": tsv(
      "Id|NameStr|Level|Level(H)|boss|TreasureClass|TreasureClass(H)",
      "bogking|bogking|9|70|1|Bog|Bog",
    ),
    "data/global/excel/treasureclassex.txt": tsv("Treasure Class|Picks|NoDrop|Item1|Prob1", "Bog|1|3|tsb|1"),
  });
  const { page } = await openWindow(mod);
  await go(page, "Look up");
  await page.getByLabel("Name").fill("bogking");
  await press(page, "Drops");
  await see(page.getByRole("row", { name: "Tide Sabre" }), /^2[45][.\d]*%$/);
});

browserTest("patch notes are copied or saved, and the site is one button", async () => {
  const mod = installedMod();
  mod.git("tag", "v1");
  mod.edit(UNIQUES, { Emberwake: { max1: 200 } });
  mod.commit({}, "Raise the roof");
  const { page, problems } = await openWindow(mod);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await go(page, "Patch notes");
  await press(page, "Write the notes");
  await press(page, "Copy");
  await see(page, "Copied");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/Emberwake[^]*200/);
  expect(copied).not.toContain("ac%");

  await page.getByLabel("For", { exact: true }).selectOption("modders");
  await press(page, "Write the notes");
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save as a file")]);
  expect(download.suggestedFilename()).toBe("patch-notes.md");
  expect(readFileSync(await download.path(), "utf8")).toContain("max = 200");

  await press(page, "Write the site");
  await see(page, /Wrote \d+ entries/);
  expect(mod.read("docs/index.html")).toContain("<!doctype html>");
  await press(lastStep(page), "Undo");
  await see(nextStep(page), "Nothing is left to commit");
  expect(problems).toEqual([]);
});

browserTest("an upgrade is previewed, taken back, and then finished", async () => {
  const mod = installedMod();
  copyAsGame(mod, "old patch");
  mod.edit(SKILLS, { Undertow: { maxlvl: 25 }, "Salt Ward": { mana: 9 } });
  editLines(mod, SKILLS, (rows) => rows.push(rows[6].with(0, "Wave Step").with(1, "14")));
  copyAsGame(mod, "new patch");
  mod.git("checkout", "--", "data");
  mod.edit(SKILLS, { Undertow: { maxlvl: 30 } });
  mod.commit({ "d2git.toml": "fallback = '../old patch'\n" });
  const { page, problems } = await openWindow(mod);

  async function start() {
    await go(page, "Upgrade");
    await press(page.getByRole("article", { name: "The new patch" }), "Choose");
    await press(page.getByRole("dialog"), "new patch");
    await press(page, "Use this folder");
    await see(page.getByRole("region", { name: "What will happen" }), "1 question");
    expect(mod.git("status", "--porcelain")).toBe("");
    await press(page, "Start the upgrade");
    await see(page, "An upgrade is under way");
  }
  await start();
  await press(page, "Take it all back");
  await press(page.getByRole("dialog"), "Take it all back");
  await see(nextStep(page), "Nothing is left to commit");

  await start();
  await nextStep(page).getByRole("link").click();
  await see(page.locator(".choice", { hasText: "Take the new patch" }), "25");
  await page.locator(".choice", { hasText: "Keep your mod" }).click();
  await press(page, "Write the answers");
  await see(page, "What existing saves will feel");
  mod.edit(SKILLS, { "Salt Ward": { aurastate: "saltwrd" } });
  await see(nextStep(page), "Mend 1 error");
  await nextStep(page).getByRole("link").click();
  await press(page.locator(".finding.error"), /saltward/);
  await see(nextStep(page), "git commit");
  mod.git("commit", "--no-edit");
  expect([mod.cell(SKILLS, "Undertow", "maxlvl"), mod.cell(SKILLS, "Salt Ward", "mana")]).toEqual(["30", "9"]);
  expect(mod.read("d2git.toml")).toContain("new patch");
  expect(problems).toEqual([]);
});
