import { appendFileSync, chmodSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { setupState } from "../../src/operations/setup/install.js";
import { PROGRAMS } from "../support/programs.js";
import { createRepository, createSandbox, projectRoot } from "../support/sandbox.js";
import { installFromCopy, SKILLS, skills, snapshot } from "./support.js";

const failedParts = ({ stdout }) => [...stdout.matchAll(/^FAIL +(\S+)/gm)].map((match) => match[1]);

test("doctor passes after install, whatever the user's own settings, and changes nothing", () => {
  const repository = createRepository({ [SKILLS]: skills() });
  repository.d2git("install");
  appendFileSync(repository.env.GIT_CONFIG_GLOBAL, "[color]\ndiff = always\n[merge]\nff = only\n[commit]\ngpgSign\n");
  const before = snapshot(repository);
  const { status, stdout } = repository.bin("d2git", ["doctor"], { env: { GIT_DIR: repository.path(".git") } });
  expect([status, stdout.match(/^\w+/gm).join(" ")]).toEqual([0, "ok ok ok ok ok ok ok ok Everything"]);
  expect(snapshot(repository)).toEqual(before);
});

test("doctor fails every part of a fresh clone, and says what to run", () => {
  const result = createRepository({ [SKILLS]: skills() }).d2git("doctor");
  expect([result.status, failedParts(result).length]).toEqual([1, 7]);
  expect(result.stdout).toContain('Run "d2git install".');
});

test("doctor finds programs that exit 0 and do nothing", () => {
  const repository = createRepository({ [SKILLS]: skills() });
  const dist = installFromCopy(repository);
  for (const name of ["merge", "hook"]) writeFileSync(join(dist, `d2git-${name}.js`), ";");
  expect(failedParts(repository.d2git("doctor"))).toEqual(["merge", "pre-commit", "pre-merge-commit"]);
});

test("doctor finds a rival attribute and hooks that cannot run, and install mends the hooks", () => {
  const repository = createRepository({ [SKILLS]: skills() });
  repository.d2git("install");
  appendFileSync(repository.path(".git/info/attributes"), "*.txt merge=union\n");
  chmodSync(repository.path(".git/hooks/pre-commit"), 0o644);
  const hook = ".git/hooks/pre-merge-commit";
  repository.write({ [hook]: repository.read(hook).replaceAll("\n", "\r\n") });
  expect(failedParts(repository.d2git("doctor"))).toEqual(["attributes", "pre-commit", "pre-merge-commit"]);
  repository.d2git("install");
  expect(failedParts(repository.d2git("doctor"))).toEqual(["attributes"]);
});

test("doctor tells a clone of an older d2git to run install again, and does not fail it", () => {
  const repository = createRepository({ [SKILLS]: skills(), "data/hd/items/items.json": "[]", "a.stash": "" });
  repository.d2git("install");
  repository.git("config", "--remove-section", "mergetool.d2git");
  rmSync(repository.path(".git/hooks/prepare-commit-msg"));
  for (const file of [".gitattributes", ".git/info/attributes"]) {
    repository.write({ [file]: repository.read(file).replace(/^.*(\*\*\/\*\.\[Jj\]|\[Ss\]\[Hh\]).*\n/gm, "") });
  }
  const { status, stdout } = repository.d2git("doctor");
  expect([status, stdout.match(/older d2git.*\n +Run "d2git install" again/g)?.length]).toEqual([0, 3]);
  repository.d2git("install");
  expect(repository.d2git("doctor", "--output", "said.txt").stdout).toBe("");
  expect(repository.read("said.txt")).toMatch(/^ok +config.*Everything works/s);
});

test.each([
  ["a hook is missing", (repository) => rmSync(repository.path(".git/hooks/post-index-change"))],
  [
    "the recorded command does not know a hook",
    (repository) =>
      repository.git("config", "d2git.hook", repository.git("config", "d2git.hook").replace("|post-rewrite", "")),
  ],
])("setting up is due again where %s", (_, outdate) => {
  const repository = createRepository({ [SKILLS]: skills() });
  const states = [setupState(repository.root)];
  for (const step of [() => repository.d2git("install"), outdate, () => repository.d2git("install")]) {
    step(repository);
    states.push(setupState(repository.root));
  }
  expect(states).toEqual(["none", "current", "due", "current"]);
});

test("install says so where it finds no table, and where it looked", () => {
  const repository = createRepository({ "records.json": "[]" });
  expect(repository.d2git("install").stdout).toContain(
    `no game tables here. It looked at 1 file in ${repository.root}`,
  );
  repository.write({ [SKILLS]: skills() });
  expect(repository.d2git("install").stdout).not.toContain("no game tables");
});

test("doctor's trials do not see the hooks that git 2.54 and later take from config", () => {
  const repository = createRepository({ [SKILLS]: skills() });
  repository.d2git("install");
  const [ran, seen] = ["ran", "seen"].map((name) => join(repository.home, name).replaceAll("\\", "/"));
  appendFileSync(repository.env.GIT_CONFIG_GLOBAL, `[hook "mine"]\nevent = pre-commit\ncommand = touch '${ran}'\n`);
  // Any git can say whether it sees them.
  const hook = repository.git("config", "d2git.hook").trim();
  repository.git("config", "d2git.hook", `git config --get-regexp '^hook[.]' >>'${seen}'; ${hook}`);
  const env = { GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "hook.other.event", GIT_CONFIG_VALUE_0: "post-commit" };
  expect(repository.bin("d2git", ["doctor"], { env }).status).toBe(0);
  expect([existsSync(ran), repository.read("../seen")]).toEqual([false, ""]);
});

test.skipIf(!PROGRAMS["Git LFS"])(
  "tables in Git LFS keep the drivers, and doctor says when their content is gone",
  () => {
    const repository = createRepository();
    repository.d2git("install");
    repository.git("lfs", "install", "--local");
    repository.git("lfs", "track", "*.txt");
    repository.commit({ [SKILLS]: skills() });
    expect(repository.d2git("doctor")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^ok +Git LFS/m) });
    rmSync(repository.path(".git/lfs/objects"), { recursive: true });
    expect(repository.d2git("doctor")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^FAIL +Git LFS +data/m),
    });
  },
);

test("the demo shows a readable diff, a clean merge and a refused commit", () => {
  const { status, output } = createSandbox().run(process.execPath, [join(projectRoot, "examples", "demo.mjs")]);
  expect(output).toMatch(/\+Salt Ward\t.*\+--Param1 = \{ param = 45.*Merge made.*\+--Param2 = .*"saltwrd"/s);
  expect(status).toBe(0);
});
