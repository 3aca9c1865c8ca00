import { appendFileSync, chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, createSandbox, projectRoot } from "../support/sandbox.js";
import { installFromCopy, SKILLS, skills, snapshot } from "./support.js";

const failedParts = ({ stdout }) => [...stdout.matchAll(/^FAIL +(\S+)/gm)].map((match) => match[1]);

test("doctor passes after install, whatever the user's own settings, and changes nothing", () => {
  const repository = createRepository({ [SKILLS]: skills() });
  repository.d2git("install");
  appendFileSync(repository.env.GIT_CONFIG_GLOBAL, "[color]\ndiff = always\n[merge]\nff = only\n[commit]\ngpgSign\n");
  const before = snapshot(repository);
  const { status, stdout } = repository.bin("d2git", ["doctor"], { env: { GIT_DIR: repository.path(".git") } });
  expect([status, stdout.match(/^\w+/gm).join(" ")]).toEqual([0, "ok ok ok ok ok ok ok Everything"]);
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

test("the demo shows a readable diff, a clean merge and a refused commit", () => {
  const { status, output } = createSandbox().run(process.execPath, [join(projectRoot, "examples", "demo.mjs")]);
  expect(output).toMatch(/\+Salt Ward\t.*\+--Param1 = \{ param = 45.*Merge made.*\+--Param2 = .*"saltwrd"/s);
  expect(status).toBe(0);
});
