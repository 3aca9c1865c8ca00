import { existsSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseConfig } from "../../src/formats/config/config.js";
import { withAllowances, withFallback } from "../../src/formats/config/edit.js";
import { allowFindings } from "../../src/operations/lint/allow.js";
import { checkCommit, checkStaged, checkWorkTree } from "../../src/operations/lint/check.js";
import { lintFolder } from "../../src/operations/lint/lint-folder.js";
import { repairFindings } from "../../src/operations/lint/repair.js";
import { createRepository, createSandbox, tsv } from "../support/sandbox.js";
import { appended, MOD, stringFile, STRINGS, tablePath, withCell, withLines } from "./mod.js";

const [SKILLS, STATES, UNIQUES, CUBE] = ["skills", "states", "uniqueitems", "cubemain"].map(tablePath);
const QUIET_HEADERS = '# Ours\r\n[rules]\r\n"Basic/ExcelColumns" = "ignore" # cut down\r\n';
const BROKEN = withCell(MOD, "skills", "Rot", "aurastate", "roting");

function withStaged(before, staged) {
  const repository = createRepository(before);
  repository.write(staged);
  repository.git("add", "--all");
  return repository;
}
const unstagedIn = (repository) => repository.git("diff", "--name-only");

describe("check --fix", () => {
  test("makes and stages each known repair, and changes nothing else", () => {
    const [TWIN, MENU] = [tablePath("base/states"), STRINGS.replace("item-names", "bnet")];
    const before = {
      ...withCell(MOD, "cubemain", "Pale cap", "output", '"usetype,mag,pre=1,pre=2"'),
      [TWIN]: MOD[STATES].replaceAll("\r", ""),
    };
    const shifted = withLines(before, "skills", (lines) => lines.toSpliced(2, 0, "Kick|9||||||||"));
    const repository = withStaged(before, {
      ...withLines(shifted, "magicprefix", (lines) => lines.toSpliced(1, 0, "Reed|0|str||1|1")),
      [STATES]: `${MOD[STATES]}asleep\t3`,
      [MENU]: stringFile(["Menu"], 100),
    });
    const { status, stderr } = repository.d2git("check", "--fix", "--renumber");
    expect([status, stderr]).toEqual([
      0,
      expect.stringContaining(`${SKILLS}: Keep the new numbers, and rewrite 1 reference`),
    ]);
    expect([UNIQUES, CUBE, STATES, TWIN, MENU, STRINGS].map((path) => repository.read(path))).toEqual([
      MOD[UNIQUES].replace("skill\t2", "skill\t3"),
      before[CUBE].replace("pre=1,pre=2", "pre=2,pre=3"),
      `${MOD[STATES]}asleep\t3\r\n`,
      `${before[TWIN]}asleep\t3\n`,
      stringFile(["Menu"], 107),
      MOD[STRINGS],
    ]);
    expect(unstagedIn(repository)).toBe("");
  });

  test("leaves a file with unstaged edits alone, on disk and in the index", async () => {
    const open = MOD[STATES].trimEnd();
    const repository = withStaged(MOD, { [STATES]: open });
    repository.write({ [STATES]: open.replace("none", "nothing") });
    expect(await repairFindings(repository.root, { on: "staged" })).toMatchObject({
      done: [],
      findings: [{ rule: "File/FinalLineEnd" }],
      notices: [expect.stringContaining("not staged")],
    });
    expect([repository.read(STATES), repository.git("show", `:${STATES}`)]).toEqual([
      open.replace("none", "nothing"),
      open,
    ]);
  });

  test("makes a guess only when it is picked, and on the work tree stages nothing", async () => {
    const repository = createRepository(MOD);
    repository.write({ ...BROKEN, [tablePath("~$skills")]: "<<<<<<< lock" });
    const { findings } = await repairFindings(repository.root, { on: "work-tree" });
    expect(findings).toMatchObject([{ repair: { description: 'Change "roting" to "rotting"', isGuess: true } }]);
    await repairFindings(repository.root, { on: "work-tree", ids: [findings[0].id] });
    expect([repository.read(SKILLS), repository.git("diff", "--cached")]).toEqual([MOD[SKILLS], ""]);
  });
});

describe("allow", () => {
  test("lets that one value pass, keeps the comments, and stages no other edit", async () => {
    const repository = withStaged({ ...MOD, "d2git.toml": QUIET_HEADERS }, BROKEN);
    repository.write({ "d2git.toml": `# Draft\r\n${QUIET_HEADERS}` });
    const refusal = repository.bin("d2git-hook", ["pre-commit"]);
    expect([refusal.status, refusal.stderr]).toEqual([
      1,
      expect.stringMatching(/d2git open[^]*d2git allow[^]*--no-verify/),
    ]);
    expect(repository.d2git("allow").status).toBe(0);
    const allowed = `${QUIET_HEADERS}\r\n[[allow]]\r\nrule = "Basic/LinkedExcel"\r\ntable = "skills.txt"\r\ncolumn = "aurastate"\r\nvalue = "roting"\r\n`;
    expect([repository.git("show", ":d2git.toml"), repository.read("d2git.toml")]).toEqual([
      allowed,
      `# Draft\r\n${allowed}`,
    ]);
    expect((await checkStaged(repository.root)).findings).toEqual([]);

    repository.write(withCell(MOD, "skills", "Rot", "aurastate", "rottin"));
    expect((await checkWorkTree(repository.root)).findings).toMatchObject([{ value: "rottin" }]);
    expect((await lintFolder(repository.root)).notices).toEqual([expect.stringContaining("matches nothing")]);
  });

  test("does not take damage, even if it is written in by hand", async () => {
    const repository = createRepository(MOD);
    repository.write({
      ...appended(MOD, "states", "<<<<<<< ours"),
      "d2git.toml": '[[allow]]\nrule = "File/NoConflictMarkers"',
    });
    expect(await allowFindings(repository.root, { on: "work-tree" })).toMatchObject({
      allowed: [],
      refused: [{ file: STATES }],
    });
  });

  test("any value comes back from the file as it went in", () => {
    const allowance = { rule: "Cube/ValidInputs", row: 'a "b" \\ é\n[x]', value: "007" };
    const once = withAllowances(Buffer.from("\ufeff[rules]"), [allowance]);
    expect(parseConfig(withAllowances(once, [allowance])).allowances).toEqual([allowance]);
    expect(() => parseConfig(Buffer.from('[[allow]]\nrule = "a"\ncolum = "b"'))).toThrow('Did you mean "column"?');
  });
});

test.each([
  [undefined, "fallback = 'C:\\$1'\n"],
  ["[rules]\r\n", "fallback = 'C:\\$1'\r\n[rules]\r\n"],
  ['# fallback = 1\nfallback = "old" # note', "# fallback = 1\nfallback = 'C:\\$1' # note"],
])("the fallback is set in %j", (text, expected) => {
  expect(String(withFallback(text && Buffer.from(text), "C:\\$1"))).toBe(expected);
});

describe("a commit picks no place to write", () => {
  const SHORT = { [STATES]: tsv("state|group", "none") };

  test.each([
    [{ log: "../outside.txt" }, []],
    [{ runs: [{ log: ".git/hooks/pre-commit" }] }, []],
    [{ workspace: "../other" }, ["--fix"]],
  ])("not with the config %j", (config, flags) => {
    const repository = createRepository({ ...SHORT, "config.json": JSON.stringify(config) });
    repository.write({ [`../other/${STATES}`]: SHORT[STATES] });
    expect(repository.d2git("lint", ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("will not write here"),
    });
    expect(["../outside.txt", ".git/hooks/pre-commit"].some((path) => existsSync(repository.path(path)))).toBe(false);
    expect(repository.read(`../other/${STATES}`)).toBe(SHORT[STATES]);
  });

  test("nor with links", async () => {
    const repository = createRepository(MOD);
    repository.write({
      ...BROKEN,
      "../outside.json": "{}",
      "../outside.toml": "",
      "../outside.txt": "name\tcode\r\na\r\n",
    });
    symlinkSync("../outside.json", repository.path("config.json"));
    symlinkSync("../outside.toml", repository.path("d2git.toml"));
    symlinkSync(repository.path("../outside.txt"), repository.path(tablePath("books")));
    expect(repository.d2git("lint", "--save", "--color").stderr).toContain("will not write here");
    await expect(lintFolder(repository.root, { fix: true })).rejects.toThrow("will not write here");
    await expect(allowFindings(repository.root, { on: "work-tree" })).rejects.toThrow("will not write here");
    expect(["json", "toml"].map((kind) => repository.read(`../outside.${kind}`))).toEqual(["{}", ""]);
  });

  test("but a config in lint/ reaches the tables beside it, and names the rules that are lacking", () => {
    const config = {
      workspace: "..\\data\\global\\excel",
      log: "output.txt",
      rules: { "Later/Rule": {}, "Off/Rule": { action: "ignore" } },
    };
    const repository = createRepository({ ...SHORT, "lint/config.json": JSON.stringify(config) });
    const { stdout, stderr } = repository.bin("d2git", ["lint", "--fix"], { cwd: repository.path("lint") });
    expect([stdout, stderr]).toEqual([
      expect.stringMatching(/game version [\w.]+, with no fallback.\n +Basic\/ExcelColumns +1 warning/),
      expect.stringContaining("turns on Later/Rule, which"),
    ]);
    expect([repository.read(STATES), repository.read("lint/output.txt")]).toEqual([
      tsv("state|group", "none|"),
      expect.stringContaining("WARN"),
    ]);
  });
});

test("a commit can be checked without loading any rule that it brings", async () => {
  const repository = createRepository(MOD);
  repository.commit({ ...BROKEN, "d2git.toml": `[custom-rules]\n"Mod/Own" = 'absent.mjs'` });
  const options = { revision: "HEAD^{tree}", parents: ["HEAD^"], customRules: "never" };
  expect(await checkCommit(repository.root, options)).toMatchObject({ findings: [{ value: "roting" }], notices: [] });
});

test("the hook says when a table's content in Git LFS cannot be had", () => {
  const pointer = (digit) => `version https://git-lfs.github.com/spec/v1\noid sha256:${digit.repeat(64)}\nsize 9\n`;
  const repository = withStaged({ ...MOD, [STATES]: pointer("1") }, { [STATES]: pointer("2") });
  expect(repository.bin("d2git-hook", ["pre-commit"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`could not check ${STATES}`),
  });
});

test("git's own reason for refusing a repository reaches the user", () => {
  const sandbox = createSandbox(MOD);
  sandbox.git("init", "--quiet");
  const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };
  expect(sandbox.bin("d2git", ["check"], { env }).stderr).toContain("safe.directory");
  expect(sandbox.bin("d2git-hook", ["pre-commit"], { env }).stderr).toContain("safe.directory");
});

test("a merge that takes our whole table, and so drops their edit, is refused", () => {
  const repository = createRepository(MOD);
  repository.git("switch", "--quiet", "--create", "side");
  repository.commit(withCell(withCell(MOD, "skills", "Rot", "mana", "7"), "skills", "Spark", "mana", "9"));
  repository.git("switch", "--quiet", "main");
  repository.commit(withCell(MOD, "skills", "Rot", "mana", "8"));
  repository.tryGit("merge", "side");
  repository.git("checkout", "--ours", SKILLS);
  repository.git("add", SKILLS);
  expect(repository.bin("d2git-hook", ["pre-commit"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Git/DroppedEdits"),
  });
});
