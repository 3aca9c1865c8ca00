import { expect } from "vitest";
import {
  editLines,
  exampleMod,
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

const findings = (page) => page.locator(".finding");
const entries = (page) => page.getByRole("region", { name: "Edits" }).getByRole("article");

browserTest("a save shows by itself, with tooltips and history, and can be put back", async () => {
  const mod = exampleMod();
  mod.edit(UNIQUES, { Emberwake: { max1: 190 } });
  mod.commit({}, "Raise the roof");
  const committed = mod.read(UNIQUES);
  const { page, problems } = await openWindow(mod);
  await go(page, "Changes");
  await see(page, "No new problems");

  const markup = `<img src=x onerror="document.title='run'">`;
  mod.edit(UNIQUES, { Emberwake: { max1: 200, "*ItemName": markup } });
  const row = page.getByRole("article", { name: "Emberwake" });
  await see(row, markup);
  expect(await page.locator("img").count()).toBe(0);
  expect(await row.locator(".d2-tooltip .marked", { hasText: "%" }).allTextContents()).toEqual([
    expect.stringMatching(/140.190.*Defense/),
    expect.stringMatching(/140.200.*Defense/),
  ]);

  await press(row, "History of max1");
  await see(page.getByRole("row", { name: "Raise the roof" }), "180 → 190");
  await page.keyboard.press("Escape");

  await press(row, "Put back max1");
  await row.getByRole("rowheader", { name: "max1" }).waitFor({ state: "detached" });
  expect(["max1", "*ItemName"].map((column) => mod.cell(UNIQUES, "Emberwake", column))).toEqual(["190", markup]);
  await press(lastStep(page), "Undo");
  await row.getByRole("rowheader", { name: "max1" }).waitFor();
  await press(row, "Put the row back");
  await row.waitFor({ state: "detached" });
  expect(mod.read(UNIQUES)).toBe(committed);

  const graphics = "data/hd/items/items.json";
  mod.write({ [graphics]: mod.read(graphics).replace('"asset": "', '"asset": "moved/') });
  await see(page.locator("pre ins"), "moved/");
  expect(problems).toEqual([]);
});

browserTest("a broken link is repaired or called deliberate, and the step that is named then works", async () => {
  const mod = installedMod();
  mod.edit(SKILLS, { "Salt Ward": { aurastate: "saltwrd", Param1: 45 }, Undertow: { skilldesc: "from a plugin" } });
  expect(mod.tryGit("commit", "--all", "--message=Edit").output).toMatch(/2 errors[^]*d2git open/);

  const { page } = await openWindow(mod);
  await see(nextStep(page), "Mend 2 errors");
  const finding = (name) => findings(page).filter({ hasText: name });
  await see(finding("Salt Ward").locator(".marked"), "saltwrd");
  await press(finding("Salt Ward"), /saltward/);
  await finding("Salt Ward").waitFor({ state: "detached" });
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Findings");
  await press(finding("Undertow"), "This is deliberate");
  await see(page, "No new problems");
  expect(["aurastate", "Param1"].map((column) => mod.cell(SKILLS, "Salt Ward", column))).toEqual(["saltward", "45"]);
  expect(mod.git("diff", "--cached", "--name-only")).toBe("");

  await go(page, "Look up");
  await see(nextStep(page), "d2git.toml is new, and must go into the commit");
  await see(nextStep(page), "git add --all");
  mod.git("add", "--all");
  expect(mod.tryGit("commit", "--message=Edit").status).toBe(0);
  await see(nextStep(page), "Nothing is left to commit");
});

browserTest("an old verdict never stands for a new save", async () => {
  const mod = installedMod();
  const { page } = await openWindow(mod);
  await see(page, "No new problems");
  const held = [];
  await page.route(/verdict|nextStep/, (route) => held.push(route));
  mod.edit(SKILLS, { Undertow: { skilldesc: "nowhere" } });
  await see(page.getByRole("region", { name: "Findings" }), "Checking");
  await see(nextStep(page), "Checking");
  await page.unrouteAll();
  for (const route of held) await route.continue().catch(() => undefined);
  await see(nextStep(page), "Mend 1 error");

  mod.write({ "d2git.toml": "fallback = [" });
  await see(nextStep(page), "d2git.toml");
  expect(await findings(page).count()).toBe(0);
});

browserTest("a renamed skill is one card, whose button takes the new name everywhere", async () => {
  const mod = installedMod();
  mod.edit(SKILLS, { Undertow: { reqskill1: "Ember Dart" }, "Sea Legs": { reqskill1: "Ember Dart" } });
  mod.commit();
  mod.edit(SKILLS, { "Ember Dart": { skill: "Flame Dart" } });
  const { page } = await openWindow(mod);
  await see(nextStep(page), "Mend 1 error");
  await findings(page).locator("button.primary").click();
  await see(page, "No new problems");
  expect(["Undertow", "Sea Legs"].map((name) => mod.cell(SKILLS, name, "reqskill1"))).toEqual([
    "Flame Dart",
    "Flame Dart",
  ]);
  expect(mod.tryGit("commit", "--all", "--message=Rename").status).toBe(0);
});

browserTest(
  "an inserted skill is one card with the hook's count, and taking it out leaves no number wrong",
  async () => {
    const mod = installedMod();
    mod.edit(UNIQUES, {
      Emberwake: { prop2: "oskill", par2: 3, min2: 1, max2: 1 },
      "Low Tide": { prop2: "oskill", par2: 5, min2: 1, max2: 1 },
    });
    mod.commit();
    editLines(mod, SKILLS, (rows) => rows.splice(2, 0, rows[6].with(0, "Wave Step").with(2, "")));
    const [, count] = /(\d+ errors?)/.exec(mod.tryGit("commit", "--all", "--message=Insert").output);
    const { page } = await openWindow(mod);
    await see(nextStep(page), `Mend ${count},`);
    const card = page.locator(".finding.error");
    await card.waitFor();
    expect(await card.count()).toBe(1);

    await press(card, "Keep the new numbers");
    await see(entries(page), "Emberwake");
    expect(mod.cell(UNIQUES, "Emberwake", "par2")).toBe("4");
    await press(page.getByRole("article", { name: "Wave Step" }), "Take the row out");
    await see(lastStep(page), "Took out Wave Step");
    expect(mod.cell(UNIQUES, "Emberwake", "par2")).toBe("3");
  },
);

browserTest(
  "an edit to many rows, a column, a sort, a blank row and a file are each one entry and one press",
  async () => {
    const mod = installedMod();
    const committed = mod.read(SKILLS);
    const { page } = await openWindow(mod);
    const eachRow = (column, value) => (rows) => {
      const at = rows[0].indexOf(column);
      rows.slice(1).forEach((cells, nth) => (cells[at] = String(value(nth, cells[at]))));
    };
    const edits = {
      'maxlvl set to "30" in 14 rows': eachRow("maxlvl", () => 30),
      "cost add changed in 14 rows": eachRow("cost add", (nth) => 7 + nth ** 3),
      "column added": (rows) => rows.forEach((cells, nth) => cells.splice(3, 0, nth === 0 ? "*note" : `n${nth}`)),
      "column removed": (rows) => rows.forEach((cells) => cells.splice(2, 1)),
      moved: (rows) => rows.push(...rows.splice(1).sort((a, b) => a[0].localeCompare(b[0]))),
      "1 blank row added": (rows) =>
        rows.splice(
          4,
          0,
          rows[0].map(() => ""),
        ),
      "5 rows removed": (rows) => rows.splice(8, 5),
    };
    for (const [title, edit] of Object.entries(edits)) {
      editLines(mod, SKILLS, edit);
      await see(entries(page), title);
      expect(await entries(page).count(), title).toBe(1);
      await entries(page).getByRole("button").click();
      await see(page, "No table or string file changed");
      expect(mod.read(SKILLS), title).toBe(committed);
    }

    editLines(mod, SKILLS, (rows) => Object.values(edits).forEach((edit) => edit(rows)));
    await press(page, "Put the file back");
    await see(page, "No table or string file changed");
    expect(mod.read(SKILLS)).toBe(committed);
  },
);

browserTest("the same edit in a twin table is shown once, and goes back with it", async () => {
  const mod = installedMod();
  const [twin, committed] = [SKILLS.replace("excel/", "excel/base/"), mod.read(SKILLS)];
  mod.commit({ [twin]: committed });
  for (const path of [SKILLS, twin]) editLines(mod, path, (rows) => (rows[2][rows[0].indexOf("maxlvl")] = "31"));
  const { page } = await openWindow(mod);
  await see(page, "the same changes as");
  await press(entries(page), "Put the row back");
  await see(page, "No table or string file changed");
  await press(lastStep(page), "Undo");
  await see(entries(page), "Cinder Ring");
  expect([await entries(page).count(), mod.read(twin) === committed]).toEqual([1, false]);
});

browserTest("a row that is brought back has the bytes that it had", async () => {
  const mod = installedMod();
  const path = "data/global/excel/monplace.txt";
  const committed = Buffer.from(tsv("code|*note", "north|", "caf\xe9|\x92s", "south|"), "latin1");
  mod.commit({ [path]: committed });
  editLines(mod, path, (rows) => rows.splice(2, 1));
  const { page } = await openWindow(mod);
  await press(entries(page), "Bring the row back");
  await see(lastStep(page), "Brought back café");
  expect(mod.readBytes(path)).toEqual(committed);
});

browserTest("of a long formula, the part that changed is shown", async () => {
  const mod = installedMod();
  const formula = (name) => `(lvl * 2 + par1 * 3 + par2 * 4 + par3 * 5 + par4 * 6 + par5 * 7) + skill('${name}'.blvl)`;
  mod.edit(SKILLS, { "Ember Dart": { calc1: formula("Undertow") } });
  mod.commit();
  mod.edit(SKILLS, { "Ember Dart": { calc1: formula("Undertw") } });
  const { page } = await openWindow(mod);
  await see(entries(page).locator("ins"), /^….*'Undertw'/);
  const button = findings(page).getByRole("button", { name: "Undertow" }).first();
  expect((await button.textContent()).length).toBeLessThan(60);
  await button.click();
  await see(page, "No table or string file changed");
});
