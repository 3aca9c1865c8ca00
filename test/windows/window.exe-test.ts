import { expect } from "vitest";
import { go, lastStep, nextStep, press, see } from "../app/example-mod.js";
import { servedBy } from "../app/support.js";
import { diverge, SKILLS, skills } from "../setup/support.js";
import { browserTest, openPage } from "../support/browser.js";
import { tsv } from "../support/sandbox.js";
import { createWindowsRepository, onWindows } from "./support.js";

browserTest("the window opens a mod, sets it up, settles a merge, repairs, undoes and writes notes", async () => {
  const mod = createWindowsRepository({ [SKILLS]: skills() });
  diverge(mod.linux, { [SKILLS]: skills(5, 2) }, { [SKILLS]: skills(6, 7) });
  const { address, exited } = await servedBy(mod.spawn(["open", "--no-browser"], { cwd: mod.home }));
  const { page, problems } = await openPage(address);
  page.setDefaultTimeout(0);

  await see(page, "git repository");
  await page.getByLabel("Folder").fill(`"${onWindows(mod.root)}"`);
  await press(page, "Open this folder");
  await press(page, "Set up");
  expect(await page.locator("article", { has: page.locator(".verdicts") }).textContent()).toMatch(/^Everything works/);

  expect(mod.tryGit("merge", "other").status).toBe(1);
  await go(page, "Conflicts to settle");
  await see(page, "1 question left");
  await press(page, "Keep yours");
  await press(page, "Write the answers");
  await see(nextStep(page), /Continue merge|not part of the merge/);
  expect(mod.read(SKILLS)).toBe(skills(5, 7));
  mod.git("commit", "--no-edit");

  const states = "data/global/excel/states.txt";
  const missiles = "data/global/excel/missiles.txt";
  mod.linux.commit({ [states]: tsv("state|missile", "burning|spark"), [missiles]: tsv("Missile|Vel", "spark|20") });
  mod.write({ [missiles]: tsv("Missile|Vel", "ember|20") });
  await go(page, "Changes");
  await page.locator(".finding.error button.primary").click();
  await see(page, "No new problems");
  expect(mod.read(states)).toContain("ember");
  await press(lastStep(page), "Undo");
  await see(nextStep(page), "Mend 1 error");
  expect(mod.read(states)).toContain("spark");

  // The executable starts itself for long work.
  await go(page, "Patch notes");
  await page.getByLabel("For", { exact: true }).selectOption("modders");
  await press(page, "Write the notes");
  await see(page.getByRole("article", { name: "Notes" }), "ember");

  expect(problems).toEqual([]);
  await page.close();
  expect(await exited).toBe(0);
});
