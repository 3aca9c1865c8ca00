import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strings } from "../merge/fixtures.js";
import { besidePatches, contents, table } from "./support.js";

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

const modBesidePatches = (files, patches = { old: OLD, new: NEW }) => besidePatches(files, patches);

test("the game's skills keep their numbers, the mod's unique items keep theirs, and references follow", () => {
  const repository = modBesidePatches(mod(5));
  const { status, stdout } = repository.upgrade();
  expect([status, contents(repository, NEW)]).toEqual([0, upgraded(6)]);
  expect(stdout).toMatch(/Existing saves:\n.*skills\.txt: Gale \(2 -> 3\)[^]*upgrade --undo/);
  expect(repository.git("status", "--porcelain")).toMatch(/^(M {2}.*\n){3}$/);
  expect(repository.git("rev-list", "--count", "HEAD")).toBe("1\n");
});

test("disputes are left for resolve, and git commits nothing until then", () => {
  const repository = modBesidePatches(mod(8));
  expect(repository.upgrade()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("\n1 question left, in skills.txt"),
  });
  expect(repository.tryGit("commit", "--no-edit").status).not.toBe(0);
  expect(repository.upgrade().stderr).toContain("finish or undo the upgrade");
  expect(repository.d2git("resolve", "--ours")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--theirs for the new patch"),
  });
  expect(contents(repository, NEW)).toEqual(upgraded(8));
  repository.git("commit", "--no-edit");
  expect(repository.git("log", "-1", "--format=%s")).toBe("Upgrade from old to new\n");
  expect(repository.d2git("resolve").stdout).toBe("Nothing to resolve.\n");
});

test("git's own reset leaves nothing behind", () => {
  const repository = modBesidePatches(mod(8));
  repository.upgrade();
  repository.git("reset", "--hard");
  expect([contents(repository, NEW), repository.d2git("resolve").stdout]).toEqual([mod(8), "Nothing to resolve.\n"]);
});

test("--undo takes back the answers and settings too, and keeps what was typed since", () => {
  const config = { "d2git.toml": "fallback = '../old'\n", "notes.md": "a" };
  const repository = modBesidePatches({ ...mod(8), ...config });
  repository.upgrade();
  repository.d2git("resolve", "--ours");
  repository.write({ ...skills("Typed|0|1"), "notes.md": "b" });
  const kept = /copies are in (.*)\.\n/.exec(repository.d2git("upgrade", "--undo").stdout)[1];
  expect(repository.git("status", "--porcelain")).toBe(" M notes.md\n");
  expect(readFileSync(join(kept, "data/global/excel/skills.txt"), "utf8")).toContain("Typed");
  expect(repository.d2git("resolve").stdout).toBe("Nothing to resolve.\n");
});

test("--preview counts the questions and changes nothing", () => {
  const repository = modBesidePatches(mod(8));
  expect(repository.upgrade("--preview").stdout).toMatch(/1 question to answer[^]*Gale \(2 -> 3\)/);
  expect([repository.git("status", "--porcelain"), repository.d2git("resolve").stdout]).toEqual([
    "",
    "Nothing to resolve.\n",
  ]);
});

test("the fallback is the old patch, and it moves on with the version and the build's number", () => {
  const build = (number) => ({ "data/global/dataversionbuild.txt": number });
  const config = (folder, version) => ({
    "d2git.toml": `fallback = '${folder}' # ours\ngame-version = "${version}"\n`,
  });
  const patches = { old: OLD, new: { ...NEW, ...build("200") } };
  const repository = modBesidePatches({ ...mod(5), ...build("100"), ...config("../old", "2.6") }, patches);
  expect(repository.d2git("upgrade", "../new").status).toBe(0);
  const expected = { ...upgraded(6), ...build("200"), ...config("../new", "3.0") };
  expect([contents(repository, expected), repository.git("diff", "--name-only")]).toEqual([expected, ""]);
});

test("either patch may be a revision of a repository", () => {
  const repository = modBesidePatches(mod(8), { game: OLD });
  const inGame = (...args) => repository.git("-C", "../game", ...args);
  const commit = (patch) => {
    repository.write(Object.fromEntries(Object.entries(patch).map(([path, text]) => [`../game/${path}`, text])));
    inGame("add", "--all");
    inGame("commit", "--message", "A build");
  };
  inGame("init");
  [OLD, NEW].forEach(commit);
  expect(repository.d2git("upgrade", "../game@nothing", "../game").stderr).toContain('no revision "nothing"');
  expect(repository.d2git("upgrade", "../game@HEAD~1", "../game@HEAD").status).toBe(1);
  repository.d2git("resolve", "--ours");
  expect(contents(repository, NEW)).toEqual(upgraded(8));
});

test("an old patch that the mod is not built on is refused before anything changes", () => {
  const later = skills("Ward|0|3", "Gale|1|5", "Tide|2|9", "Surf|3|1", "Reef|4|2");
  const repository = modBesidePatches(later, { old: OLD, new: later });
  expect(repository.upgrade()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("already has 3 of the 3 rows"),
  });
  expect(repository.upgrade("--force").status).toBe(0);
});

test("an upgrade that was killed starts afresh, and resolve says so", () => {
  const repository = modBesidePatches(mod(5));
  repository.upgrade();
  // As it is left when the last step was never reached.
  repository.write({ ".git/d2git-upgrade-state.json": '{"settings":{}}' });
  expect(repository.d2git("resolve")).toMatchObject({ status: 1, stdout: expect.stringContaining("cut short") });
  expect([repository.upgrade().status, contents(repository, NEW)]).toEqual([0, upgraded(6)]);
});

test.each(["--skip-worktree", "--assume-unchanged"])("an edit that is hidden by %s is not overwritten", (flag) => {
  const repository = modBesidePatches(mod(5));
  repository.git("update-index", flag, "data/global/excel/skills.txt");
  repository.write(mod(8));
  expect([repository.upgrade().status, contents(repository, NEW)]).toEqual([2, mod(8)]);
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
