import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { compare, compareUncommitted } from "../../src/operations/compare/compare.js";
import { createRepository, createSandbox, tsv } from "../support/sandbox.js";
import { NAMES, SKILLS, strings } from "./support.js";

const skills = (mana) => tsv("skill|mana", `Spark|${mana}`, "Ward|20");
const edits = ({ stdout }) => stdout.match(/^[-+]\w.*/gm)?.join(" ");

test("revisions, the index and the working tree mean what they do to git", () => {
  const repository = createRepository({ [SKILLS]: skills(1), "notes.txt": "a\tb\n" });
  repository.git("switch", "--quiet", "--create", "other");
  repository.commit({ [SKILLS]: skills(9) });
  repository.git("switch", "--quiet", "main");
  repository.commit({ [SKILLS]: skills(2), "notes.txt": "a\tc\n" });
  repository.write({ [SKILLS]: skills(3) });
  repository.git("add", "--all");
  repository.write({ [SKILLS]: skills(4) });
  const diff = (...args) => edits(repository.bin("d2git", ["diff", ...args], { cwd: repository.path("data") }));
  expect(diff()).toBe("-mana = 3 +mana = 4");
  expect(diff("--staged")).toBe("-mana = 2 +mana = 3");
  expect(diff("HEAD~")).toBe("-mana = 1 +mana = 4");
  expect(diff("other", "main")).toBe("-mana = 9 +mana = 2");
  expect(diff("other...main")).toBe("-mana = 1 +mana = 2");
});

test("before the first commit, and with a file deleted from disk", () => {
  const repository = createRepository();
  repository.write({ [SKILLS]: skills(1) });
  repository.git("add", "--all");
  expect(repository.d2git("diff", "--staged").stdout).toContain("new file");
  rmSync(repository.path(SKILLS));
  expect(repository.d2git("diff").stdout).toContain("deleted file");
});

test("renamed files are followed", () => {
  const entries = [..."abcd"].map((Key, id) => ({ id, Key }));
  const repository = createRepository({ [SKILLS]: skills(1), [NAMES]: strings(...entries) });
  repository.git("mv", NAMES, NAMES.replace("item-names", "names"));
  repository.commit({ [NAMES.replace("item-names", "names")]: strings(...entries).replace("3", "7") });
  const result = repository.d2git("diff", "HEAD~", "HEAD");
  expect(result.stdout).toContain(`# renamed from ${NAMES}`);
  expect(edits(result)).toBe("-id = 3 +id = 7");
});

test("two folders or files need no repository, and may differ in layout and letter case", () => {
  const sandbox = createSandbox({
    "old/Skills.txt": skills(1),
    "old/States.txt": tsv("state|x", "a|1"),
    [`new/My.mpq/${SKILLS}`]: skills(2),
    "new/My.mpq/data/global/excel/states.txt": tsv("state|x", "a|1"),
  });
  expect(sandbox.d2git("diff", "old", "new", "--output", "out/report.json").stdout).toBe(
    "1 row changed, in 1 file. Wrote out/report.json\n",
  );
  expect(JSON.parse(sandbox.read("out/report.json"))).toMatchObject({ before: "old", files: [{ notes: [] }] });
  expect(edits(sandbox.d2git("diff", "old/Skills.txt", `new/My.mpq/${SKILLS}`))).toBe("-mana = 1 +mana = 2");
});

test("bad arguments exit with 2 and name the cause", () => {
  const repository = createRepository({ [SKILLS]: skills(1), "docs/readme.md": "" });
  const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(repository.d2git("diff", "nope")).toMatchObject(refusal('"nope" is not a commit'));
  expect(repository.d2git("diff", "data", "docs")).toMatchObject(refusal("docs: found no tables"));
  expect(repository.d2git("diff", "--staged", "HEAD", "HEAD")).toMatchObject(refusal("one revision"));
  expect(createSandbox().d2git("diff")).toMatchObject(refusal("not in a git repository"));
});

test("a file marked with add -N is new in the working tree, and not staged", () => {
  const repository = createRepository({ [SKILLS]: skills(1) });
  repository.write({ "data/global/excel/new.txt": skills(7), "data/global/excel/empty.txt": "" });
  repository.git("add", "-N", "data/global/excel/new.txt");
  repository.git("add", "data/global/excel/empty.txt");
  const listed = (options) => compare(repository.root, options).files.map(({ path, status }) => `${status} ${path}`);
  expect(listed({ staged: true })).toEqual(["added data/global/excel/empty.txt"]);
  expect(listed({})).toEqual(["added data/global/excel/new.txt"]);
});

test("what is uncommitted includes untracked tables, but no ignored ones or Excel's lock files", () => {
  const repository = createRepository({ [SKILLS]: skills(1), ".gitignore": "own.txt\n" });
  const others = ["new", "own", "~$skills"].map((name) => [`data/global/excel/${name}.txt`, tsv("a|b", "1|2")]);
  repository.write({ [SKILLS]: skills(2), ...Object.fromEntries(others) });
  expect(compareUncommitted(repository.path("data")).files).toMatchObject([
    { path: "data/global/excel/new.txt", status: "added" },
    { path: SKILLS, rows: [{ cells: [{ before: "1", after: "2" }] }] },
  ]);
});

const STATES = "data/global/excel/states.txt";
const states = (value) => tsv("state|x", `calm|${value}`);
const pathsIn = ({ stdout }) => JSON.parse(stdout).files.map(({ path }) => path);

test("paths after -- choose the files that git would", () => {
  const files = (value) => ({
    [SKILLS]: skills(value),
    [STATES]: states(value),
    [NAMES]: strings({ id: value, Key: "a" }),
  });
  const repository = createRepository(files(1));
  repository.commit(files(2));
  const cwd = repository.path("data/global");
  for (const paths of [
    ["excel/skills.txt"],
    ["."],
    ["excel/", "../local"],
    ["*.txt", ":!*states*"],
    [":/*.json"],
    [":(glob)*.txt"],
    ["excel/s[j-l]ill?.txt"],
    ["excel/sk"],
    [repository.path(STATES)],
  ]) {
    const byGit = repository.run("git", ["diff", "--name-only", "HEAD~", "--", ...paths], { cwd }).stdout;
    const result = repository.bin("d2git", ["diff", "HEAD~", "--format", "json", "--", ...paths], { cwd });
    expect(pathsIn(result), paths.join(" ")).toEqual(byGit.split("\n").filter(Boolean));
  }
  repository.write(files(3));
  expect(edits(repository.d2git("diff", "--", "data\\global\\excel\\Skills.txt"))).toBe("-mana = 2 +mana = 3");
  expect(repository.d2git("diff", "--", "skils.txt").stderr).toContain('neither version has "skils.txt"');
  expect(repository.d2git("diff", "--", "../other")).toMatchObject({ status: 2 });
});

test("between two folders, a path may start inside them", () => {
  const sandbox = createSandbox({
    [`old/${SKILLS}`]: skills(1),
    [`old/${STATES}`]: states(1),
    [`new/${SKILLS}`]: skills(2),
    [`new/${STATES}`]: states(2),
  });
  for (const path of [STATES, `new/${STATES}`, "*/states.txt"])
    expect(pathsIn(sandbox.d2git("diff", "old", "new", "--format", "json", "--", path))).toEqual([STATES]);
});

test("against the game, what the mod does not ship is unchanged", () => {
  const repository = createRepository({
    "d2git.toml": 'fallback = "game"\n',
    "game/data/global/excel/Skills.txt": skills(1),
    [`game/${STATES}`]: states(1),
    [`game/${NAMES}`]: strings({ id: 1, Key: "a", enUS: "Cowl" }),
    [`My.mpq/${SKILLS}`]: skills(2),
    [`My.mpq/${NAMES}`]: strings({ id: 1, Key: "a", enUS: "Cowl" }),
  });
  repository.write({ [`My.mpq/${SKILLS}`]: skills(3), "My.mpq/data/global/excel/own.txt": states(1) });
  const against = (...args) => repository.d2git("diff", "--against-game", ...args);
  expect(JSON.parse(against("--format", "json").stdout)).toMatchObject({
    before: "the game",
    files: [
      { path: "My.mpq/data/global/excel/own.txt", status: "added" },
      { path: `My.mpq/${SKILLS}`, status: "changed", notes: [] },
    ],
  });
  for (const version of [["HEAD"], ["--staged"]]) expect(edits(against(...version))).toBe("-mana = 1 +mana = 2");
  expect(edits(against("game", "My.mpq", "--", "*skills.txt"))).toBe("-mana = 1 +mana = 3");
  for (const format of ["markdown", "html"]) {
    const { stdout } = against("HEAD", "--format", format);
    expect(stdout).toContain("1 row changed, in 1 file.");
    expect(stdout).not.toContain("states.txt");
  }
});

test("against the game, it says what it lacks", () => {
  const sandbox = createSandbox({
    [SKILLS]: skills(2),
    [NAMES]: strings({ id: 1, Key: "a" }),
    [`../game/${SKILLS}`]: skills(1),
  });
  const against = (...args) => sandbox.d2git("diff", "--against-game", ...args);
  expect(against()).toMatchObject({ status: 2, stderr: expect.stringContaining("--fallback") });
  expect(against("--fallback", "../game")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("has no strings"),
  });
  sandbox.write({ "d2git.toml": 'fallback = "../game"\n' });
  const fromInside = sandbox.bin("d2git", ["diff", "--against-game", "--", "excel"], {
    cwd: sandbox.path("data/global"),
  });
  expect(edits(fromInside)).toBe("-mana = 1 +mana = 2");
  sandbox.write({ "d2git.toml": 'fallback = "../gone"\n' });
  expect(against()).toMatchObject({ status: 2, stderr: expect.stringContaining('no folder "../gone"') });
});
