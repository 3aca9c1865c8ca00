import { expect } from "vitest";
import { character, sharedStash } from "../saves/build.js";
import { BELONGINGS, modFiles, replacing } from "../saves/mod.js";
import { browserTest, openPage } from "../support/browser.js";
import { createSandbox } from "../support/sandbox.js";

function draw(bytes, edits) {
  const mod = createSandbox({ ...modFiles(edits), save: bytes });
  mod.write({ "page.html": mod.d2git("save", "show", "save", "--format", "html").stdout });
  return openPage(mod.path("page.html"));
}

const section = (page, heading) => page.locator("section", { has: page.getByRole("heading", { name: heading }) });

browserTest("a character's items stand in their cells, with tooltips, and names stay text", async () => {
  const markup = "<img src=x onerror=fail()>";
  const bytes = character(99, { ...BELONGINGS, name: "<b>x</b>" });
  const { page, problems } = await draw(bytes, { uniqueitems: replacing("Jester's Pride", markup) });
  expect(await page.locator("h1").innerText()).toBe("<b>x</b>");
  expect(await page.locator(".item").count()).toBe(9);

  const inventory = section(page, "Inventory");
  const [grid, darts] = [
    await inventory.locator(".grid").boundingBox(),
    await inventory.locator(".item").boundingBox(),
  ];
  const cells = (pixels) => Math.round(pixels / (grid.width / 8));
  expect([darts.x - grid.x, darts.y - grid.y, darts.width, darts.height, grid.height].map(cells)).toEqual([
    3, 1, 1, 2, 3,
  ]);
  expect(await inventory.locator(".count").innerText()).toBe("300");

  const tooltip = page.locator(".d2-tooltip:visible");
  expect(await tooltip.count()).toBe(0);
  await section(page, "Equipment").locator(".item").hover();
  const lines = [markup, "Felt Hat", "Defense: 12", "Durability: 7 of 20", "Required Level: 20", "+15 to Strength"];
  expect((await tooltip.innerText()).split("\n")).toEqual([...lines, "Item level 30"]);
  expect(problems).toEqual([]);
});

browserTest("a tab of stacks shows their counts side by side", async () => {
  const items = [
    { code: "ru1", stack: 42 },
    { code: "ru2", stack: 7 },
  ];
  const { page } = await draw(sharedStash(105, [{ kind: 1, items }]));
  expect(await page.locator(".count").allInnerTexts()).toEqual(["42", "7"]);
  const [first, second] = await Promise.all((await page.locator(".item").all()).map((item) => item.boundingBox()));
  expect(second.x).toBeGreaterThan(first.x + first.width);
});
