import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import {
  exampleMod,
  go,
  installedMod,
  lastStep,
  nextStep,
  openWindow,
  press,
  see,
  SKILLS,
} from "../../app/example-mod.js";
import { browserTest } from "../../support/browser.js";
import { createRepository, tsv } from "../../support/sandbox.js";

browserTest("a mod is picked, set up, given a fallback, and remembered", async () => {
  const mod = exampleMod();
  mod.write({ "d2git.toml": "# Ours.\n", [`../game/${SKILLS}`]: tsv("skill|mana", "Zap|1") });
  const { page, problems, exited } = await openWindow(mod, mod.home);
  await see(page, "git repository");
  await press(page, "Open this folder");
  await see(page, "not in a git repository");
  await press(page, "my mod");
  await page.getByRole("button", { name: "data" }).waitFor();
  await press(page, "Open this folder");

  await press(page, "Set up");
  await see(page, "Everything works");
  await see(nextStep(page), /\.gitattributes.* are new, and must go into the commit/);
  expect(mod.git("config", "merge.d2git.driver")).toContain("d2git");

  await press(page, "Choose the fallback");
  // The list's arrival fills the field, which would upset the typing.
  await page.getByRole("dialog").getByRole("button", { name: "game" }).waitFor();
  await page
    .getByRole("dialog")
    .getByLabel("Folder")
    .fill(`"${join(mod.home, "game")}"`);
  await page.keyboard.press("Enter");
  await see(page, "Recorded in d2git.toml");
  expect(mod.read("d2git.toml")).toContain("# Ours.\n");
  expect(mod.read("d2git.toml")).toContain("fallback = '../game'");
  expect(problems).toEqual([]);

  await page.close();
  expect(await exited).toBe(0);
  const again = await openWindow(mod, mod.home);
  await press(again.page.locator(".tiles"), "my mod");
  await see(again.page, "Since the last commit");
});

browserTest("the mod cannot be its own fallback, and a fallback can be removed", async () => {
  const mod = installedMod();
  mod.write({ [`../game/${SKILLS}`]: tsv("skill|mana", "Zap|1") });
  const { page } = await openWindow(mod);
  await go(page, "Setup");
  await press(page, "Choose the fallback");
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "game" }).waitFor();
  for (const [own, inside] of [
    ["data", "global"],
    ["data/global", "excel"],
  ]) {
    await dialog.getByLabel("Folder").fill(mod.path(own));
    // The list follows what is typed.
    await dialog.getByRole("button", { name: inside }).waitFor();
    await press(dialog, "Use this folder");
    await see(dialog, `${mod.path(own)}: this folder holds the mod itself`);
  }
  await dialog.getByLabel("Folder").fill(join(mod.home, "game"));
  await press(dialog, "Use this folder");
  await press(page, "Remove it");
  await see(page, "This mod has no fallback");
  expect(mod.read("d2git.toml")).not.toContain("fallback");
  await see(lastStep(page), "Removed the fallback");
  await press(lastStep(page), "Undo");
  await see(page, join(mod.home, "game"));
});

browserTest("setting up says when there is no table, and when it is due again", async () => {
  const empty = await openWindow(createRepository({ "README.md": "Soon.\n" }));
  await press(empty.page, "Set up");
  await see(empty.page, "Something does not work yet");
  await see(empty.page.getByRole("alert"), "excel");

  const mod = installedMod();
  rmSync(mod.path(".git/hooks/pre-merge-commit"));
  const { page } = await openWindow(mod);
  await see(nextStep(page), "Set this mod up again");
  await press(page, "Set up");
  await see(nextStep(page), "Nothing is left to commit");
});
