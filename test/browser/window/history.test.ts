import { expect } from "vitest";
import {
  editLines,
  go,
  installedMod,
  lastStep,
  openWindow,
  press,
  see,
  SKILLS,
  UNIQUES,
} from "../../app/example-mod.js";
import { browserTest } from "../../support/browser.js";

const entry = (page, name) => page.getByRole("article", { name });

browserTest("a row that was taken out comes back after saves and a restart, and later edits stay", async () => {
  const mod = installedMod();
  editLines(mod, SKILLS, (rows) => rows.push(rows[6].with(0, "Wave Step").with(1, "14")));
  const first = await openWindow(mod);
  await press(entry(first.page, "Wave Step"), "Take the row out");
  await see(lastStep(first.page), "Took out Wave Step");
  mod.edit(SKILLS, { Undertow: { maxlvl: 33 } });
  await first.page.close();
  await first.exited;

  const { page } = await openWindow(mod);
  await go(page, "History");
  await press(entry(page, "Took out Wave Step"), "Undo");
  await see(entry(page, "Took out Wave Step"), "undone");
  expect([mod.cell(SKILLS, "Wave Step", "charclass"), mod.cell(SKILLS, "Undertow", "maxlvl")]).toEqual(["bar", "33"]);
  await press(entry(page, "Took out Wave Step"), "Redo");
  await entry(page, "Took out Wave Step").getByRole("button", { name: "Undo" }).waitFor();
  expect(mod.read(SKILLS)).not.toContain("Wave Step");
  expect(mod.cell(SKILLS, "Undertow", "maxlvl")).toBe("33");
});

browserTest("Undo takes back the last step of whatever kind, and History any of them", async () => {
  const mod = installedMod();
  mod.edit(UNIQUES, { Emberwake: { max1: 200 } });
  mod.edit(SKILLS, {
    "Salt Ward": { aurastate: "saltwrd" },
    Undertow: { skilldesc: "plugin one" },
    "Sea Legs": { skilldesc: "plugin two" },
  });
  const { page } = await openWindow(mod);
  const finding = (name) => page.locator(".finding", { hasText: name });
  await press(entry(page, "Emberwake"), "Put the row back");
  await see(lastStep(page), "Put back Emberwake");
  await press(finding("Salt Ward"), /saltward/);
  await see(lastStep(page), "Salt Ward");
  await press(lastStep(page), "Undo");
  await see(lastStep(page), "Undone: ");
  expect([mod.cell(SKILLS, "Salt Ward", "aurastate"), mod.cell(UNIQUES, "Emberwake", "max1")]).toEqual([
    "saltwrd",
    "180",
  ]);

  for (const name of ["Undertow", "Sea Legs"]) {
    await press(finding(name), "This is deliberate");
    await see(lastStep(page), `deliberate: ${name}`);
  }
  await go(page, "History");
  await press(entry(page, "deliberate: Undertow"), "Undo");
  await see(entry(page, "deliberate: Undertow"), "undone");
  expect(mod.read("d2git.toml")).toContain("plugin two");
  expect(mod.read("d2git.toml")).not.toContain("plugin one");
});

browserTest("an undo asks before it replaces a later edit of the same cell, and keeps that too", async () => {
  const mod = installedMod();
  mod.edit(SKILLS, { Undertow: { maxlvl: 31 } });
  const { page } = await openWindow(mod);
  await press(entry(page, "Undertow"), "Put the row back");
  await see(lastStep(page), "Put back Undertow");
  mod.edit(SKILLS, { Undertow: { maxlvl: 32 } });
  await see(entry(page, "Undertow"), "32");
  await press(lastStep(page), "Undo");
  await see(page.getByRole("dialog"), "Undertow > maxlvl");
  expect(mod.cell(SKILLS, "Undertow", "maxlvl")).toBe("32");
  await press(page, "Undo all the same");
  await see(entry(page, "Undertow"), "31");
  await press(lastStep(page), "Redo");
  await see(entry(page, "Undertow"), "32");
});

browserTest("a double click puts back one row, and not the one that slides into its place", async () => {
  const mod = installedMod();
  mod.edit(SKILLS, { "Salt Ward": { maxlvl: 31 }, Undertow: { maxlvl: 32 } });
  const { page } = await openWindow(mod);
  await press(entry(page, "Salt Ward"), "Put the row back");
  await entry(page, "Salt Ward").waitFor({ state: "detached" });
  await entry(page, "Undertow").getByRole("button", { name: "Put the row back" }).hover();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  await go(page, "History");
  await see(page.getByRole("main"), "Put back Salt Ward");
  expect(mod.cell(SKILLS, "Undertow", "maxlvl")).toBe("32");
});
