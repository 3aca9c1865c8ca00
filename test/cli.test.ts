import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSandbox, projectRoot } from "./support/sandbox.js";

test("every command has an example in its help", () => {
  const sandbox = createSandbox();
  const commands = Array.from(sandbox.d2git("--help").stdout.matchAll(/^ {2}d2git ([\w-]+)/gm), ([, name]) => name);
  expect(commands).toContain("bulk-set-and-unique");
  for (const name of new Set(commands).values()) {
    if (name !== "completion") expect(sandbox.d2git(name, "--help").stdout).toContain(`Examples:\n  d2git ${name}`);
  }
});

test.each([[[]], [["instal"]], [["resolve", "--mine"]], [["resolve", "--ours", "--theirs"]], [["log"]]])(
  "%j is bad usage",
  (args) => {
    expect(createSandbox().d2git(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^d2git: .*\nRun "d2git --help"/),
    });
  },
);

test.each([
  "diff --no-output",
  "lint --no-rule",
  "lint --workspace.x 1",
  "compile a b --no-workspace",
  "save show a --no-output",
])("an odd flag is bad usage: %s", (words) => {
  const usage = { status: 2, stderr: expect.stringMatching(/^d2git: .*\nRun "d2git --help"/) };
  expect(createSandbox().d2git(...words.split(" "))).toMatchObject(usage);
});

test("of a flag that is given twice, the last one counts", () => {
  const { stderr } = createSandbox({ "a.d2s": "" }).d2git(
    "decompile",
    "a.d2s",
    "a.toml",
    "--workspace=x",
    "--workspace=y",
  );
  expect(stderr).toMatch(/^d2git: (.*[\\/])?y: /);
});

test("the shell completes commands and flags", () => {
  const sandbox = createSandbox();
  const complete = (...words) =>
    sandbox.bin("d2git", ["--get-yargs-completions", "d2git", ...words], { env: { SHELL: "bash" } }).stdout;
  expect(sandbox.d2git("completion").stdout).toContain("d2git --get-yargs-completions");
  expect(complete("re").split("\n")).toContain("resolve");
  expect(complete("resolve", "--f").split("\n")).toContain("--first");
});

// Each is known by a word that only its code has.
test.each(["get-yargs-completions", "simple-git", "descstrpos"])("no driver bundles the code with %s", (word) => {
  const has = (name) =>
    readFileSync(join(projectRoot, "dist", `${name}.js`), "utf8")
      .replaceAll("\\\n", "")
      .includes(word);
  expect(["d2git", "d2git-diff", "d2git-merge", "d2git-textconv"].filter(has)).toEqual(["d2git"]);
});
