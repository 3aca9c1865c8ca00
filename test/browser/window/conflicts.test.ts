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
import { startProgram, startServing } from "../../app/support.js";
import { browserTest, openPage } from "../../support/browser.js";
import { tsv } from "../../support/sandbox.js";

const NAMES = "data/local/lng/strings/item-names.json";

/** Both branches change the same six cells of skills.txt, no three alike, and the same slot of an item. */
function disputedMod() {
  const mod = installedMod();
  mod.diverge((side) => {
    const by = side === "ours" ? 1 : 2;
    const costs = (start) => ({ mana: start + by, lvlmana: start + 10 + by });
    mod.edit(SKILLS, {
      "Ember Dart": { maxlvl: 40 + by, minmana: 42 + by },
      "Salt Ward": costs(50),
      Undertow: costs(70),
    });
    mod.edit(UNIQUES, { Emberwake: side === "ours" ? { max1: 200 } : { prop1: "ac", "lvl req": 60 } });
  });
  return mod;
}

async function stoppedMerge(mod = disputedMod()) {
  expect(mod.tryGit("merge", "balance").output).toContain("d2git open");
  return { mod, ...(await openWindow(mod)) };
}

const question = (page) => page.getByRole("region", { name: "Question", exact: true });
const choose = (page, label) => question(page).locator(".choice").filter({ hasText: label }).first().click();
const field = (page) => page.getByLabel("Or type");
const asked = async (page, title) => {
  await see(question(page).getByRole("heading"), title);
  await page.locator(".choice[aria-disabled=false]").first().waitFor();
};
const cells = (mod, path, name, ...columns) => columns.map((column) => mod.cell(path, name, column));

browserTest("a merge is finished, and its answers survive closing the window", async () => {
  const { mod, ...first } = await stoppedMerge();
  await see(first.page, "7 questions left");
  await press(first.page, "the file (6)");
  await choose(first.page, "Keep yours");
  await see(first.page, "1 question left");
  await see(lastStep(first.page), "and 5 more disputes");
  await press(lastStep(first.page), "Undo");
  await see(first.page, "7 questions left");
  await asked(first.page, "Ember Dart › maxlvl");
  await press(first.page, "the row (2)");
  await choose(first.page, /^Take/);
  await asked(first.page, "Salt Ward › mana");
  await press(first.page, "the column (2)");
  await first.page.keyboard.press("1");
  await see(first.page, "3 questions left");
  await first.page.close();
  await first.exited;

  const { page, problems } = await openWindow(mod);
  await asked(page, "Salt Ward › lvlmana");
  await press(page, "the column (2)");
  await page.keyboard.type("t99\n");
  await asked(page, "Emberwake");
  await see(page.locator(".d2-tooltip .marked"), /140.200.*Defense/);
  await see(page.locator(".other"), "lvl req 60");
  await choose(page, /^Take/);
  await see(page, "Every question has an answer");
  await page.keyboard.press("Control+Enter");
  await see(nextStep(page), "Continue merge");
  expect(problems).toEqual([]);

  mod.git("commit", "--no-edit");
  await see(page, "No conflicts");
  expect(cells(mod, SKILLS, "Ember Dart", "maxlvl", "minmana")).toEqual(["42", "44"]);
  expect(["Salt Ward", "Undertow"].map((name) => cells(mod, SKILLS, name, "mana", "lvlmana"))).toEqual([
    ["51", "99"],
    ["71", "99"],
  ]);
  expect(cells(mod, UNIQUES, "Emberwake", "prop1", "max1", "lvl req")).toEqual(["ac", "180", "60"]);
});

browserTest("one action gives one answer, to the question that is on the screen", async () => {
  const { page, call } = await stoppedMerge();
  await page.clock.install();
  await asked(page, "Ember Dart › maxlvl");
  await page.clock.pauseAt(Date.now() + 60_000);
  await question(page).locator(".choice").first().dblclick();
  await see(question(page), "Ember Dart › minmana");
  await page.keyboard.type("1212");
  await page.clock.resume();
  await asked(page, "Ember Dart › minmana");
  await field(page).press("Enter");

  await page.keyboard.type("x\n");
  await see(question(page).getByRole("alert"), "number");
  await page.keyboard.type("a2");
  expect(await field(page).inputValue()).toBe("xa2");
  await field(page).fill("99999999999");
  await page.keyboard.press("Enter");
  await see(question(page).getByRole("alert"), "99999999999");
  expect((await call("history", { count: 9 })).deeds.map(({ deed }) => deed)).toEqual([
    "Ember Dart › maxlvl: Keep yours",
  ]);

  const {
    question: { id },
  } = await call("conflicts");
  const stale = { path: SKILLS, id, seen: "another", scope: "dispute", choice: "ours" };
  await expect(call("answer", stale)).rejects.toThrow("changed since it was shown");
});

browserTest("typed text stays until it is used or discarded, and nothing is written past it", async () => {
  const { mod, ...first } = await stoppedMerge();
  await asked(first.page, "Ember Dart › maxlvl");
  await field(first.page).fill("42");
  await press(first.page, "Use it");
  await asked(first.page, "Ember Dart › minmana");
  await press(first.page, "all files");
  await choose(first.page, "Keep yours");
  await see(first.page, "Every question has an answer");
  await first.page.getByRole("option").first().click();
  await asked(first.page, "Ember Dart › maxlvl");
  await field(first.page).fill("45");
  mod.write({ [NAMES]: `${mod.read(NAMES)}\n` });
  await go(first.page, "History");
  await see(first.page.getByRole("main"), 'typed "42"');
  await first.page.close();
  await first.exited;

  const { page } = await openWindow(mod);
  await press(page, "uniqueitems.txt");
  await press(page, "Write the answers");
  await see(page.getByRole("alert"), "have not used it");
  await asked(page, "Ember Dart › maxlvl");
  expect(await field(page).inputValue()).toBe("45");
  await press(page, "Use it");
  await see(lastStep(page), 'typed "45"');
  await press(page, "Write the answers");
  await see(nextStep(page), "item-names.json are not part of the merge yet");
  await press(nextStep(page), "Add them");
  await see(nextStep(page), "Continue merge");
  mod.git("commit", "--no-edit");
  expect([mod.cell(SKILLS, "Ember Dart", "maxlvl"), mod.git("status", "--porcelain")]).toEqual(["45", ""]);
});

browserTest("an answer can be undone after it was written", async () => {
  const { mod, page } = await stoppedMerge();
  await asked(page, "Ember Dart › maxlvl");
  await choose(page, "Keep yours");
  await asked(page, "Ember Dart › minmana");
  await press(page, "all files");
  await choose(page, "Keep yours");
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");

  await go(page, "History");
  await press(page.getByRole("article", { name: "Ember Dart › maxlvl" }), "Undo");
  await nextStep(page).getByRole("link").click();
  await see(page, "1 question left");
  await choose(page, /^Take/);
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");
  expect(cells(mod, SKILLS, "Ember Dart", "maxlvl", "minmana")).toEqual(["42", "43"]);
});

browserTest(
  "a rebase speaks of people and commits, and names the step that works when a commit ends up empty",
  async () => {
    const mod = installedMod();
    mod.git("checkout", "--quiet", "-b", "balance");
    mod.edit(SKILLS, { Undertow: { maxlvl: 72 } });
    mod.git("commit", "--all", "--message=Rebalance", "--author=Teammate <teammate@example.invalid>");
    mod.git("checkout", "--quiet", "main");
    for (const [subject, cell] of Object.entries({ "Cap Undertow": { maxlvl: 71 }, "Cheapen Undertow": { mana: 2 } })) {
      mod.edit(SKILLS, { Undertow: cell });
      mod.commit({}, subject);
    }
    mod.tryGit("rebase", "balance");
    const { page } = await openWindow(mod);
    await see(page, /Cap Undertow.*1 commit/);
    await see(question(page).locator(".choice", { hasText: "Keep yours" }), "71");
    expect(await page.locator("body").innerText()).not.toMatch(/\b(ours|theirs)\b/i);
    await choose(page, "Keep Teammate");
    await press(page, "Write the answers");
    const [git, ...args] = (await nextStep(page).locator("code").textContent()).split(" ");
    expect(mod.run(git, args).status).toBe(0);
    expect(cells(mod, SKILLS, "Undertow", "maxlvl", "mana")).toEqual(["72", "2"]);
  },
);

browserTest("the step after a cherry-pick that brings nothing works, and a stash is said to be done with", async () => {
  const mod = installedMod();
  mod.diverge((side) => mod.edit(SKILLS, { Undertow: { maxlvl: side === "ours" ? 71 : 72 } }));
  mod.tryGit("cherry-pick", "balance");
  const { page } = await openWindow(mod);
  await choose(page, "71");
  await press(page, "Write the answers");
  const [git, ...args] = (await nextStep(page).locator("code").textContent()).split(" ");
  expect(mod.run(git, args).status).toBe(0);
  await see(nextStep(page), "Nothing is left to commit");

  mod.edit(SKILLS, { Undertow: { maxlvl: 73 } });
  mod.git("stash");
  mod.git("checkout", "--quiet", "balance");
  mod.tryGit("stash", "pop");
  await choose(page, "73");
  await press(page, "Write the answers");
  await see(nextStep(page), "discard those");
});

browserTest("disputes of one cause are one question, which can be opened for an exception", async () => {
  const mod = installedMod();
  const names = ["Ember Dart", "Cinder Ring", "Salt Ward", "Undertow"];
  const setAll = (value) =>
    mod.edit(SKILLS, Object.fromEntries(names.map((name, nth) => [name, { "cost add": value(nth) }])));
  setAll((nth) => 100 * (nth + 1));
  mod.diverge((side) => setAll((nth) => 100 * (nth + 1) + (side === "theirs" ? 5 : 20 + nth ** 2)));
  const { page } = await stoppedMerge(mod);
  await see(page, "1 question left");
  await press(page, "one by one");
  await asked(page, "Ember Dart › cost add");
  await choose(page, "Keep yours");
  await see(question(page), "1 of them will keep");
  await choose(page, /^Apply/);
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");
  expect(names.map((name) => mod.cell(SKILLS, name, "cost add"))).toEqual(["120", "226", "329", "434"]);
});

browserTest("two new rows that took one spare row can both be kept", async () => {
  const mod = installedMod();
  const path = "data/global/excel/runes.txt";
  editLines(mod, path, (rows) =>
    rows.push(rows[0].map((name, at) => (at === 0 ? "Runeword9" : name === "*eol" ? "0" : ""))),
  );
  mod.diverge((side) =>
    editLines(
      mod,
      path,
      (rows) =>
        (rows[5] = rows[side === "ours" ? 1 : 2]
          .with(0, "Runeword9")
          .with(1, `Word of ${side === "ours" ? "Dawn" : "Dusk"}`)),
    ),
  );
  const { page } = await stoppedMerge(mod);
  await question(page).locator(".choice", { hasText: /both/i }).first().click();
  await press(page, "Write the answers");
  await see(page, "No question is left");
  expect(mod.read(path)).toMatch(/Word of Dawn[^]*Word of Dusk/);
});

browserTest("a string of two lines can be typed", async () => {
  const mod = installedMod();
  mod.diverge((side) =>
    mod.write({ [NAMES]: mod.read(NAMES).replace('"enUS": "Emberwake"', `"enUS": "Ember ${side.length}"`) }),
  );
  const { page } = await stoppedMerge(mod);
  await asked(page, "Emberwake");
  await field(page).fill("Ember");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("wake\n");
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");
  expect(mod.read(NAMES)).toContain('"enUS": "Ember\\nwake"');
});

browserTest("a table taken whole gets its edits back, and a file that is no table is chosen whole", async () => {
  const mod = installedMod();
  mod.diverge((side) => {
    mod.edit(SKILLS, { Undertow: side === "ours" ? { maxlvl: 71 } : { maxlvl: 72, minmana: 5 } });
    mod.write({ "README.md": side });
  });
  mod.tryGit("merge", "balance");
  mod.git("checkout", "--ours", SKILLS);
  mod.git("add", SKILLS);
  const { page } = await openWindow(mod);
  await see(page, "1 question left");
  await choose(page, /^Take/);
  await press(page, "skills.txt");
  await see(page, "taking all of it from you");
  await press(page, "Write the answers");
  await see(page, "Brought back 1 edit");
  expect(cells(mod, SKILLS, "Undertow", "maxlvl", "minmana")).toEqual(["71", "5"]);
  expect(mod.git("show", ":README.md")).toBe("theirs");
});

browserTest("a cherry-pick that the hook stopped and the client aborted is begun again, and finished", async () => {
  const mod = installedMod();
  mod.diverge((side) => {
    editLines(mod, SKILLS, (rows) => rows.push(rows[6].with(0, `Step of ${side.length}`).with(1, "14").with(2, "")));
    if (side === "theirs") mod.edit(UNIQUES, { "Wisp Catcher": { par5: 14 } });
  });
  mod.tryGit("cherry-pick", "balance");
  mod.git("cherry-pick", "--abort");
  const { page } = await openWindow(mod);
  await press(nextStep(page), "Begin it again");
  await nextStep(page).getByRole("link").click();
  await press(page, "Finish the merge");
  const [git, ...args] = (await nextStep(page).locator("code").textContent()).split(" ");
  expect(mod.run(git, args).status).toBe(0);
  expect(mod.cell(UNIQUES, "Wisp Catcher", "par5")).toBe("15");
});

browserTest("in a large merge the first question can be answered before the other files are read", async () => {
  const mod = installedMod();
  const paths = ["first", "second"].map((name) => `data/global/excel/${name}.txt`);
  const filler = Array.from({ length: 400 }, (_, nth) => `row ${nth}|1|${"x".repeat(1000)}`);
  const tables = (value) =>
    Object.fromEntries(paths.map((path) => [path, tsv("name|size|*note", `top|${value}|`, ...filler)]));
  mod.write(tables(1));
  mod.diverge((side) => mod.write(tables(side === "ours" ? 2 : 3)));
  mod.tryGit("merge", "balance");
  const { call } = await startServing(mod, ["open"]);
  const {
    question: { id, seen },
    files,
    unread,
  } = await call("conflicts");
  expect([files.length, unread]).toEqual([1, 1]);
  await call("answer", { path: paths[0], id, seen, scope: "dispute", choice: "theirs" });

  const { page } = await openWindow(mod);
  await see(page, "1 question left");
  await page.keyboard.press("n");
  await see(question(page), "second.txt");
  await choose(page, "Keep yours");
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");
  expect(paths.map((path) => mod.read(path).split("\r\n")[1])).toEqual(["top\t3\t", "top\t2\t"]);
});

browserTest("writing the answers shows its progress, and can be cancelled and taken up again", async () => {
  const mod = installedMod();
  const paths = Array.from({ length: 30 }, (_, nth) => `data/global/excel/part${nth}.txt`);
  const tables = (size) => Object.fromEntries(paths.map((path) => [path, tsv("name|size", `top|${size}`)]));
  mod.write(tables(1));
  mod.diverge((side) => mod.write(tables(side === "ours" ? 2 : 3)));
  const { page } = await stoppedMerge(mod);
  await press(page, "all files");
  await choose(page, /^Take/);
  // From within the page, so that it follows the first step at once on a busy machine too.
  await page.evaluate(() =>
    new MutationObserver(() => {
      if (!window.cancelled && document.querySelector(".working small")?.textContent) {
        window.cancelled = true;
        document.querySelector(".working button").click();
      }
    }).observe(document.body, { childList: true, characterData: true, subtree: true }),
  );
  await press(page, "Write the answers");
  await see(lastStep(page), "Wrote the answers to part0.txt");
  expect(mod.git("diff", "--name-only", "--diff-filter=U")).toContain("part9.txt");
  await press(page, "Write the answers");
  await see(nextStep(page), "Continue merge");
  expect(paths.map((path) => mod.read(path))).toEqual(Object.values(tables(3)));
});

browserTest("references to a row that the other side deleted are asked about, in several files", async () => {
  const mod = installedMod();
  const prefixes = "data/global/excel/magicprefix.txt";
  mod.diverge((side) => {
    if (side === "ours") return editLines(mod, SKILLS, (rows) => rows.pop());
    mod.edit(UNIQUES, { "Wisp Catcher": { par5: 13 } });
    editLines(mod, prefixes, (rows) => rows[1].splice(rows[0].indexOf("mod1code"), 2, "oskill", "13"));
  });
  mod.tryGit("merge", "balance");
  const { page } = await openWindow(mod);
  await nextStep(page).getByRole("link").click();
  for (const left of ["2 questions left", "1 question left"]) {
    await see(page, left);
    await asked(page, left.startsWith("2") ? "mod1param" : "par5");
    await field(page).fill("12");
    await press(page, "Use it");
  }
  await see(page, "Every question has an answer");
  await press(lastStep(page), "Undo");
  await see(page, "1 question left");
  await press(lastStep(page), "Redo");
  await press(page, "Write the answers");
  await see(page, "No question is left");
  expect([mod.cell(UNIQUES, "Wisp Catcher", "par5"), mod.read(prefixes).includes("oskill\t12")]).toEqual(["12", true]);
});

browserTest("git mergetool opens the window for each file, and hears whether it was settled", async () => {
  const mod = disputedMod();
  mod.tryGit("merge", "balance");
  expect(mod.tryGit("config", "merge.tool").status).toBe(1);
  const tool = mod.git("config", "mergetool.d2git.cmd").trim();
  const mergetool = (path) =>
    startProgram(mod, "git", ["-c", `mergetool.d2git.cmd=${tool} --no-browser`, "mergetool", "--tool=d2git", path]);

  const [settled, left] = [await mergetool(SKILLS), await mergetool(UNIQUES)];
  const [{ page }, { page: other }] = [await openPage(settled.address), await openPage(left.address)];
  await see(other, "1 question left");
  await see(page, "6 questions left");
  await press(page, "the file");
  await choose(page, /^Take/);
  await press(page, "Write the answers");
  await see(page, "This file is settled");
  await Promise.all([page.close(), other.close()]);
  expect([await settled.exited, await left.exited]).toEqual([0, 1]);
  expect(mod.git("diff", "--name-only", "--diff-filter=U")).toBe(`${UNIQUES}\n`);
  expect(mod.cell(SKILLS, "Undertow", "mana")).toBe("72");
});
