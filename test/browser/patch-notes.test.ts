import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { patched } from "../diff/patched.js";
import { dot } from "../site/picture-files.js";
import { browserTest, openPage } from "../support/browser.js";
import { createSandbox, projectRoot, tsv } from "../support/sandbox.js";

const EXCEL = "data/global/excel";

async function openNotes(sandbox) {
  expect(sandbox.d2git("diff", "old", "new", "--output", "notes.html")).toMatchObject({ status: 0, stderr: "" });
  return openPage(sandbox.path("notes.html"));
}

function between(tables) {
  const files = Object.entries(tables).flatMap(([name, [before, after]]) => [
    [`old/${EXCEL}/${name}`, before],
    [`new/${EXCEL}/${name}`, after],
  ]);
  return createSandbox(Object.fromEntries(files));
}

browserTest("a changed item shows its tooltip before and after, and rows their in-game names", async () => {
  const sandbox = createSandbox();
  for (const side of ["old", "new"]) cpSync(join(projectRoot, "examples/mod"), sandbox.path(side), { recursive: true });
  const edit = (table, from, to) => {
    const path = `new/${EXCEL}/${table}`;
    sandbox.write({ [path]: sandbox.read(path).replace(from, to) });
  };
  edit("uniqueitems.txt", "light\t\t3\t3", "light\t\t5\t5");
  edit("skilldesc.txt", "salt ward\t1\t1", "salt ward\t1\t2");
  const { page, problems } = await openNotes(sandbox);
  expect(await page.locator(".before .differs").allTextContents()).toEqual(["+3 Light Radius"]);
  expect(await page.locator(".after .differs").allTextContents()).toEqual(["+5 Light Radius"]);
  expect(await page.locator("h3").first().textContent()).toContain("Salt Ward of Salt Ward (Tide priest) · salt ward");
  expect(problems).toEqual([]);
});

browserTest("without strings, properties are worded from the comments of properties.txt", async () => {
  const properties = tsv(
    "code|func1|stat1|*Tooltip",
    "ac|1|tough|+# Toughness",
    "hit|11|onhit|#% to loose level # [Skill]",
  );
  const stats = tsv("Stat|descfunc|descstrpos", "tough|19|toughKey", "onhit|15|hitKey");
  const bonuses = (max) => tsv("mod1code|mod1param|mod1min|mod1max", `ac||5|${max}`);
  const items = (...rows) => tsv("index|code|prop1|par1|min1|max1", ...rows);
  const { page } = await openNotes(
    between({
      "properties.txt": [properties, properties],
      "itemstatcost.txt": [stats, stats],
      "qualityitems.txt": [bonuses(6), bonuses(7)],
      "uniqueitems.txt": [items("Cowl|cap|ac||5|5"), items("Cowl|cap|ac||5|9", "Bell|bel|hit|Spark|10|3")],
    }),
  );
  expect(await page.locator(".differs").allTextContents()).toEqual(["+5 Toughness", "+5-9 Toughness"]);
  expect(await page.locator("article.added").textContent()).toContain("10% to loose level 3 Spark");
  expect(await page.locator("ins").last().textContent()).toBe("+5-7 Toughness");
});

browserTest("with 15,000 changed rows, the page holds few and search finds any", async () => {
  const skills = (mana) =>
    tsv("skill|mana", ...Array.from({ length: 15_000 }, (_, nth) => `spell${nth}x|${mana(nth)}`));
  const states = (value, ...more) => tsv("state|x", ...[..."abcde"].map((name) => `${name}|${value}`), ...more);
  const { page, problems } = await openNotes(
    between({
      "skills.txt": [skills(() => "none"), skills((nth) => nth * 2)],
      "states.txt": [states(1), states(2, "fresh|7")],
    }),
  );
  await page.locator("article").first().waitFor();
  const headings = () => page.locator("section:not([hidden]) h3").allTextContents();
  expect(await page.locator("#summary").textContent()).toContain("15005 rows changed and 1 added, in 2 files.");
  expect((await headings()).at(-1)).toContain("a, b, c and 2 more");
  await page.getByRole("button", { name: "Show 300 more of 14980" }).click();
  expect(await page.locator("article").count()).toBe(322);

  await page.getByRole("searchbox").fill("SPELL14999x mana");
  expect(await headings()).toEqual(["changed spell14999x line 15001"]);
  expect(await page.locator("#contents a:visible").count()).toBe(1);
  await page.getByRole("searchbox").fill("");
  await page.getByRole("link", { name: "Buffs and curses" }).click();
  expect(page.url()).toMatch(/#states\.txt$/);
  await page.getByRole("button", { name: "Added" }).click();
  expect(await headings()).toEqual(["added fresh line 7"]);
  expect(problems).toEqual([]);
});

browserTest("markup in a cell, a header or a file's name stays text", async () => {
  const markup = "</script><!--<img src=x>&amp;";
  const { page, problems } = await openNotes(
    between({ "it's & 100%.txt": [tsv("name|x", "a|1"), tsv(`name|x|${markup}`, `a|1|${markup}`, `${markup}|2|`)] }),
  );
  expect(await page.locator("img").count()).toBe(0);
  expect(await page.locator("ins").textContent()).toBe(markup);
  await page.getByRole("searchbox").fill(markup);
  expect(await page.getByRole("status").textContent()).toBe("2 matches.");
  expect(problems).toEqual([]);
});

browserTest("a skill shows its effect with a plot, an item its picture, and a twin no section", async () => {
  const sandbox = createSandbox();
  for (const side of ["old", "new"]) {
    cpSync(join(projectRoot, "examples/mod"), sandbox.path(side), { recursive: true });
    const edited = (table, from, to) =>
      sandbox.read(`${side}/${EXCEL}/${table}`).replace(from, side === "new" ? to : from);
    const skills = edited("skills.txt", "fire\t4\t2\t3", "fire\t4\t2\t2");
    sandbox.write({
      [`${side}/${EXCEL}/skills.txt`]: skills,
      [`${side}/${EXCEL}/base/skills.txt`]: skills,
      [`${side}/${EXCEL}/uniqueitems.txt`]: edited("uniqueitems.txt", "light\t\t3\t3", "light\t\t5\t5"),
      [`${side}/data/hd/items/uniques.json`]: "[]",
      [`${side}/data/hd/global/ui/items/armor/helm/felt_hood.sprite`]: dot(200),
    });
  }
  sandbox.d2git("diff", "old", "new", "--output", "notes.html", "--title", "The <Ember> patch");
  const { page, problems } = await openPage(sandbox.path("notes.html"));
  expect(await page.locator("h1").textContent()).toBe("The <Ember> patch");
  expect(await page.locator("#contents h4").allTextContents()).toEqual(["Skills", "Items"]);
  expect(await page.locator("h2").first().textContent()).toContain("the same in base/skills.txt");
  expect((await page.locator(".levels ins").allTextContents()).slice(0, 2)).toEqual(["22-36", "54-84"]);
  expect(await page.locator(".plot polyline").count()).toBe(2);
  expect(await page.locator(".picture").evaluate((box) => getComputedStyle(box).backgroundImage)).toContain(
    "image/png",
  );
  expect(problems).toEqual([]);
});

browserTest("cells have the players' words beside them, and any name from the game finds a change", async () => {
  const mod = patched();
  mod.set("skills", "Undertow", { reqlevel: 12 });
  mod.set("cubemain", "Raise Ash to Bru", { "input 1": "am1" });
  mod.set("treasureclassex", "Flotsam", { Prob2: 50, NoDrop: 380 });
  mod.set("levels", "Act 1 - 7", { MonLvlEx: 3 });
  const { page, problems } = await openNotes(mod);
  const found = async (words) => {
    await page.getByRole("searchbox").fill(words);
    return page.locator("section:not([hidden]) article").allInnerTexts();
  };
  expect(await found("tide priest")).toEqual([expect.stringContaining("Required level: 6 → 12")]);
  expect(await found("lamp oil bru")).toEqual([expect.stringContaining("Takes: 2 × Ash Rune → Rough Amber")]);
  expect(await found("ferryman")).toEqual([expect.stringContaining("Rough Amber: 9.8% → 10.0%")]);
  expect(await found("marsh eel")).toEqual([expect.stringContaining("Reed Ford")]);
  expect(problems).toEqual([]);
});

browserTest("a page stays under 3 MB: maps are counted, and many cards packed", async () => {
  const rows = (value) =>
    tsv("name|x|y", ...Array.from({ length: 20_000 }, (_, nth) => `row${nth}z|${nth * value}|${value}`));
  const sandbox = between({ "own.txt": [rows(2), rows(3)] });
  sandbox.write({ "new/data/hd/env/preset/ford.json": JSON.stringify({ entities: [{ name: "boulder" }] }) });
  const { page, problems } = await openNotes(sandbox);
  expect(sandbox.readBytes("notes.html").length).toBeLessThan(3_000_000);
  expect(await page.locator("aside").textContent()).toMatch(/1 file, not shown[^]*ford\.json/);
  await page.locator("article").first().waitFor();
  await page.getByRole("searchbox").fill("row19999z");
  expect(await page.locator("ins").allTextContents()).toEqual(["59997", "3"]);
  await page.getByRole("searchbox").fill("boulder");
  expect(await page.getByRole("status").textContent()).toBe("No matches.");
  expect(problems).toEqual([]);
});
