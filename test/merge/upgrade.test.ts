import { expect, test } from "vitest";
import { createRepository, tsv } from "../support/sandbox.js";
import { strings } from "./fixtures.js";

const table = (name, ...lines) => ({ [`data/global/excel/${name}.txt`]: tsv(...lines) });
const UI = "data/local/lng/strings/ui.json";
const skills = (...rows) => table("skills", "skill|*Id|mana", ...rows);
const uniques = (...rows) => table("uniqueitems", "index|code|prop1|par1|min1|max1", ...rows);
const ASH = "Ash Cap|aaa|oskill|1|1|1";

const OLD = { ...skills("Ward|0|3", "Gale|1|5"), ...uniques(ASH), [UI]: strings([1, "quit"]) };
const NEW = {
  ...skills("Ward|0|4", "Gale|1|6", "Tide|2|9"),
  ...uniques("Tide Cap|bbb|oskill|2|2|2", ASH),
  [UI]: strings([1, "quit"], [2, "tide"]),
};
const mod = (mana) => ({
  ...skills("Ward|0|3", "Moss|1|7", `Gale|2|${mana}`),
  ...uniques(ASH.replace("|1|", "|2|"), "Moss Cap|ccc|oskill|1|3|3"),
  [UI]: strings([1, "quit"], [2, "moss"]),
});
const upgraded = (mana) => ({
  ...skills("Ward|0|4", "Moss|1|7", "Tide|2|9", `Gale|3|${mana}`),
  ...uniques(ASH.replace("|1|", "|3|"), "Moss Cap|ccc|oskill|1|3|3", "Tide Cap|bbb|oskill|2|2|2"),
  [UI]: strings([1, "quit"], [2, "tide"], [3, "moss"]),
});

function modBesidePatches(files, patches = { old: OLD, new: NEW }) {
  const repository = createRepository(files);
  for (const [name, patch] of Object.entries(patches)) {
    repository.write(Object.fromEntries(Object.entries(patch).map(([path, text]) => [`../${name}/${path}`, text])));
  }
  return { ...repository, upgrade: () => repository.d2git("upgrade", "../old", "../new") };
}
const contents = (repository, files) =>
  Object.fromEntries(Object.keys(files).map((path) => [path, repository.read(path)]));

test("the game's skills keep their numbers, the mod's unique items keep theirs, and references follow", () => {
  const repository = modBesidePatches(mod(5));
  const { status, stdout } = repository.upgrade();
  expect([status, contents(repository, NEW)]).toEqual([0, upgraded(6)]);
  expect(stdout).toMatch(/Existing saves:\n.*skills\.txt: Gale \(2 -> 3\)[^]*git reset --hard/);
  expect(repository.git("status", "--porcelain")).toMatch(/^(M {2}.*\n){3}$/);
  expect(repository.git("rev-list", "--count", "HEAD")).toBe("1\n");
});

test("disputes are left for resolve, and git commits nothing until then", () => {
  const repository = modBesidePatches(mod(8));
  expect(repository.upgrade()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("1 dispute left in 1 file"),
  });
  expect(repository.tryGit("commit", "--no-edit").status).not.toBe(0);
  expect(repository.upgrade().stderr).toContain("finish or undo the upgrade");
  expect(repository.d2git("resolve", "--ours")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("theirs is new"),
  });
  expect(contents(repository, NEW)).toEqual(upgraded(8));
  repository.git("commit", "--no-edit");
  expect(repository.git("log", "-1", "--format=%s")).toBe("Upgrade from old to new\n");
  expect(repository.d2git("resolve").stdout).toBe("Nothing to resolve.\n");
});

test("the undo that it names leaves nothing behind", () => {
  const repository = modBesidePatches(mod(8));
  repository.upgrade();
  repository.git("reset", "--hard");
  expect([contents(repository, NEW), repository.d2git("resolve").stdout]).toEqual([mod(8), "Nothing to resolve.\n"]);
});

test("references follow the rows of a table that the mod does not ship", () => {
  const shifted = { ...skills("Ward|0|3", "Tide|1|9", "Gale|2|5"), ...uniques(ASH.replace("|1|", "|2|")) };
  const repository = modBesidePatches(uniques(ASH, "Gale Belt|ccc|oskill|1|3|3"), { old: OLD, new: shifted });
  expect(repository.upgrade().status).toBe(0);
  const expected = uniques(ASH.replace("|1|", "|2|"), "Gale Belt|ccc|oskill|2|3|3");
  expect(contents(repository, expected)).toEqual(expected);
});

test("references follow in a table that the patch does not change", () => {
  const properties = (number) => table("monprop", "Id|prop1|par1|min1|max1", `hawk|oskill|${number}|1|1`);
  const repository = modBesidePatches({ ...mod(5), ...properties(2) });
  expect(repository.upgrade().status).toBe(0);
  expect(contents(repository, properties(3))).toEqual(properties(3));
});

test("a row that the mod put in the place of one of the game's stays there", () => {
  const [old, patched] = [
    skills("Ward|0|3", "Gale|1|5", "Mire|2|8", "Surf|3|2"),
    skills("Ward|0|3", "Gale|1|5", "Mire|2|8", "Surf|3|2", "Tide|4|9"),
  ];
  const repository = modBesidePatches(skills("Mire|0|8", "Gale|1|5", "Moss|2|70", "Surf|3|2", "Bark|4|1"), {
    old,
    new: patched,
  });
  expect(repository.upgrade().status).toBe(0);
  expect(contents(repository, old)).toEqual(
    skills("Mire|0|8", "Gale|1|5", "Moss|2|70", "Surf|3|2", "Tide|4|9", "Bark|5|1"),
  );
});

test("the summary says when a state's new number no longer fits in a save", () => {
  const game = (...states) => ({
    ...table("states", "state", ...states),
    ...table("itemstatcost", "Stat|Save Bits|Save Param Bits", "state|1|1"),
    ...table("properties", "code|func1|stat1", "state|24|state"),
  });
  const glowing = { ...game("none", "glow"), ...uniques("Moss Cap|ccc|state|1|1|1") };
  const repository = modBesidePatches(glowing, { old: game("none"), new: game("none", "soaked") });
  expect(repository.upgrade().stdout).toContain("numbers above 1, which the stat state cannot save");
});

test("a patch that changes nothing leaves no upgrade under way", () => {
  const repository = modBesidePatches(mod(5), { old: OLD, new: OLD });
  expect(repository.upgrade()).toMatchObject({ status: 0, stdout: expect.stringContaining("no change") });
  expect(repository.d2git("resolve").stdout).toBe("Nothing to resolve.\n");
});

test("it changes nothing without a clean work tree and two folders of tables", () => {
  const repository = modBesidePatches(mod(5));
  expect(repository.d2git("upgrade", "../old", "../none")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no such folder"),
  });
  repository.write(mod(8));
  expect(repository.upgrade()).toMatchObject({ status: 2, stderr: expect.stringContaining("not committed") });
  expect(contents(repository, NEW)).toEqual(mod(8));
});
