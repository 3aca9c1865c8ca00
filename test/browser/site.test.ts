import { expect } from "vitest";
import { EXCEL, exampleMod, tableOf } from "../site/mods.js";
import { browserTest, openPage } from "../support/browser.js";
import { tsv } from "../support/sandbox.js";

function openSite(file, files) {
  const mod = exampleMod(files);
  expect(mod.d2git("docs").status).toBe(0);
  return openPage(mod.path("docs", file));
}

const textsOf = (page, selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 20_000 });

browserTest("one search covers every page, and its results link on", async () => {
  const { page, problems } = await openSite("index.html");
  await page.fill("#search", "+2 to every");
  await textsOf(page, "#results h3").toEqual(expect.arrayContaining(["Wisp Catcher", "Beacon"]));
  await page.fill("#search", "LAMPLIGHTERS");
  await textsOf(page, "#results button[aria-pressed]").toEqual(["All (2)", "Unique items (1)", "Cube recipes (1)"]);
  await page.click("#results button:has-text('Unique items')");
  await textsOf(page, "#results article .subtitles").toEqual(["Felt Hood"]);
  await page.click("#results a:has-text('Felt Hood')");
  await textsOf(page, "article:target h3").toEqual(["Felt Hood"]);
  await page.goBack();
  await textsOf(page, "#results h1").toEqual(["2 results"]);
  await page.fill("#search", "(no such [thing");
  await textsOf(page, "#results h1").toEqual(["No results"]);
  await page.fill("#search", "");
  expect(await page.isVisible("main")).toBe(true);
  expect(problems).toEqual([]);
});

browserTest("the finder orders runewords by how complete they are, and remembers the ticks", async () => {
  const { page, problems } = await openSite("finder.html");
  await page.getByLabel("Esk").check();
  await page.getByLabel("Ash").check();
  await textsOf(page, "#found h3").toEqual(["Beacon", "Vigil", "Hearth", "Riptide"]);
  await textsOf(page, "#found article:first-child .missing").toEqual(["Fyr"]);
  await page.getByLabel("Bru").check();
  await page.getByLabel("Body Armor").check();
  await page.reload();
  await textsOf(page, "#found h3").toEqual(["Hearth", "Beacon"]);
  await textsOf(page, "#found .complete .owned").toEqual(["Ash", "Bru"]);
  await page.click("text=Clear all");
  await textsOf(page, "output").toEqual(["You have the runes for 0 of 4."]);
  expect(problems).toEqual([]);
});

browserTest("thousands of recipes are split into parts, and found through their items and the search", async () => {
  const recipes = Array.from({ length: 2600 }, (_, index) => `r|1|oil|am1,qty=${index + 1000}`);
  const cubemain = tsv("description|enabled|input 1|output", ...recipes, "r|1|rn1|am2", "r|1|rn1|oil");
  const { page, problems } = await openSite("gems.html", { [`${EXCEL}/cubemain.txt`]: cubemain });
  await page.click("#gem-rn1 >> text=2 recipes");
  await textsOf(page, "#results .outputs").toEqual(["Clear Amber", "Lamp Oil"]);
  await page.fill("#search", "oil quantity");
  await textsOf(page, "#results h1").toEqual(["2600 results"]);
  await page.click("text=Show 60 more");
  expect(await page.locator("#results article").count()).toBe(120);
  await page.click("header >> text=Gems and runes");
  await page.click("#gem-am2 >> text=1 recipe");
  await textsOf(page, "article:target .inputs").toEqual(["Ash Rune"]);
  expect(page.url()).toContain("cube-2.html");
  expect(problems).toEqual([]);
});

browserTest("markup in a table stays text, and fits a phone", async () => {
  const markup = `</script><img src=x onerror=boom()>"'${"W".repeat(80)}`;
  const { page, problems } = await openSite("finder.html", {
    [`${EXCEL}/runes.txt`]: tsv("Name|complete|itype1|Rune1", `${markup}|1|<i>"|<u>"`),
  });
  await page.setViewportSize({ width: 360, height: 700 });
  await page.getByLabel('<u>"').check();
  await page.getByLabel('<i>"').check();
  await textsOf(page, "#found .complete h3").toEqual([markup]);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  await page.fill("#search", "<img");
  await textsOf(page, "#results h3").toEqual([markup]);
  expect(await page.locator("img, i, u").count()).toBe(0);
  expect(problems).toEqual([]);
});

const MANY_UNIQUES = tsv(
  "index|code|lvl req|prop1|par1|min1|max1|prop2|par2|min2|max2",
  ...Array.from({ length: 120 }, (_, at) => `Hood ${at}|fhd|${at % 50}|hp||1|${at + 1}`),
  "Holed|tsb|60|sock||2|3",
  "Learned|lpl|70|skill|Undertow|1|1",
);

browserTest("a list is filtered, sorted and shown as a table, and the address keeps all that", async () => {
  const { page, problems } = await openSite("uniques.html", {
    [`${EXCEL}/uniqueitems.txt`]: MANY_UNIQUES,
    [`${EXCEL}/properties.txt`]: tsv("code|func1|stat1", "hp|1|maxhp", "sock|14", "skill|22|item_singleskill"),
    [`${EXCEL}/itemstatcost.txt`]: tsv("Stat|descfunc|descval|descstrpos", "maxhp|1|1|Life", "item_singleskill|27"),
  });
  const names = () => textsOf(page, "#listing h3");
  await names().toHaveLength(48);
  await page.selectOption("[name=type]", "All weapons");
  await names().toEqual(["Holed", "Learned"]);
  await page.selectOption("[name=sockets]", "3");
  await names().toEqual(["Holed"]);
  await page.click("text=Clear filters");
  await page.selectOption("[name=class]", "Tide priest");
  await names().toEqual(["Learned"]);
  await page.click("text=Clear filters");
  await page.fill("[name=minlevel]", "48");
  await page.fill("[name=maxlevel]", "49");
  await page.fill("[name=property]", "+# life");
  await page.selectOption("[name=sort]", "Property");
  await names().toEqual(["Hood 99", "Hood 98", "Hood 49", "Hood 48"]);
  await page.click("button:text-is('Table')");
  await page.click("th >> text=Level");
  await page.reload();
  await textsOf(page, "tbody button").toEqual(["Hood 48", "Hood 98", "Hood 49", "Hood 99"]);
  await page.click("tbody >> text=Hood 98");
  await names().toEqual(["Hood 98"]);

  // A link leads to its card, though that is far down the list and the filters leave it out.
  await page.evaluate("location.hash = 'unique-learned'");
  await textsOf(page, "article:target h3").toEqual(["Learned"]);
  await page.reload();
  await textsOf(page, "article:target h3").toEqual(["Learned"]);
  expect(problems).toEqual([]);
});

browserTest("the finder shows a runeword once, by its nearest way, and filters by sockets and level", async () => {
  const runes = tsv(
    "Name|complete|itype1|Rune1|Rune2",
    ...["Twin|1|tors|rn1", "Twin|1|swor|rn2|rn3", "High|1|tors|rn6|rn1"],
  );
  const { page, problems } = await openSite("finder.html", { [`${EXCEL}/runes.txt`]: runes });
  await page.check("[value=gem-rn2]");
  await textsOf(page, "#found h3").toEqual(["Twin", "High"]);
  await textsOf(page, "#found article:first-child [data-rune]").toEqual(["Bru", "Cael"]);
  await page.selectOption("#found select", { index: 1 });
  await textsOf(page, "#found article:first-child [data-rune]").toEqual(["Ash"]);
  await page.selectOption("[name=sockets]", "2");
  await page.fill("[name=level]", await page.evaluate("document.querySelector('#found article').dataset.level"));
  await page.evaluate("localStorage.clear()");
  await page.reload();
  await textsOf(page, "#found [data-rune]").toEqual(["Bru", "Cael"]);
  expect(problems).toEqual([]);
});

browserTest("on a phone, no figure of a skill is cut, broken or overlapped", async () => {
  const growth = Object.fromEntries(
    [1, 2, 3, 4, 5].flatMap((band) => [
      [`EMinLev${band}`, 90],
      [`EMaxLev${band}`, 400],
    ]),
  );
  const skill = { charclass: "sor", skilldesc: "ember dart", EType: "fire", HitShift: 8, EMin: 1, EMax: 9, ...growth };
  const skills = tableOf(
    { skill: "Great", ...skill, mana: 3, lvlmana: 5, manashift: 7 },
    { skill: "Small", ...skill, HitShift: 4 },
  );
  const { page } = await openSite("class-sor.html", { [`${EXCEL}/skills.txt`]: skills });
  await page.setViewportSize({ width: 320, height: 700 });
  const cells = await page.$$eval(".figures td", (all) =>
    all.map((cell) => {
      const range = cell.ownerDocument.createRange();
      range.selectNodeContents(cell);
      const [own, text] = [cell.getBoundingClientRect(), [...range.getClientRects()]];
      const isWhole = text.length === 1 && text[0].left >= own.left && text[0].right <= Math.min(own.right + 1, 320);
      return { text: cell.textContent, isWhole };
    }),
  );
  expect(cells).toContainEqual({ text: "3511-15609", isWhole: true });
  expect(cells.filter(({ isWhole }) => !isWhole)).toEqual([]);
});
