import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { createSandbox, tsv } from "../support/sandbox.js";

export const [SKILLS, UNIQUES] = ["skills", "uniqueitems"].map((name) => `data/global/excel/${name}.txt`);

/** Each skill is a name, or "name|Param1". */
export const skills = (...rows) => ({
  [SKILLS]: tsv(
    "skill|Param1|Param2",
    ...rows.map((row) => `${row.includes("|") ? row : `${row}|1`}|${row.charCodeAt(0)}`),
  ),
});

/** Each item is "name|the skill that it grants", and may go on with "|its level". */
export const uniques = (...rows) => ({
  [UNIQUES]: tsv(
    "index|code|prop1|par1|min1|max1",
    ...rows.map((row) => row.split("|")).map(([name, skill, level = 1]) => `${name}|aaa|oskill|${skill}|1|${level}`),
  ),
});

let template;
afterAll(() => template && rmSync(template, { recursive: true }));

/** An empty repository that d2git is set up in. Installing takes as long as a test does, so it is done once. */
export function installedRepository() {
  const repository = createSandbox();
  if (template) cpSync(template, repository.path(".git"), { recursive: true });
  else {
    repository.git("init", "--quiet", "--template=");
    repository.git("config", "maintenance.auto", "false");
    expect(repository.d2git("install").status).toBe(0);
    rmSync(repository.path(".gitattributes"));
    cpSync(repository.path(".git"), (template = mkdtempSync(join(tmpdir(), "d2git-"))), { recursive: true });
  }
  return repository;
}

export const BASE = { ...skills("Ward", "Gale"), ...uniques("Ash Cap|0") };

/** On `main`, with hooks. Both branches start from BASE and `base`; `theirs` is a list of commits. */
export function forked(ours, theirs = [], base = {}) {
  const repository = installedRepository();
  repository.commit({ ...BASE, ...base }, "base");
  repository.git("switch", "--quiet", "--create", "theirs");
  for (const files of theirs) repository.commit(files, "theirs");
  repository.git("switch", "--quiet", "main");
  if (ours) repository.commit(ours, "ours");
  return repository;
}

export const expectRefused = (result, words = "d2git resolve") =>
  expect({ isRefused: result.status !== 0, output: result.output }).toEqual({
    isRefused: true,
    output: expect.stringContaining(words),
  });

/** Runs `resolve`, and then the step that it names. Gives that step. */
export function resolveAndGoOn(repository, ...flags) {
  const { output } = repository.d2git("resolve", ...flags);
  expect(output).toContain("Now run");
  const step = /Now run "git (.*?)"/.exec(output)[1];
  repository.git(...step.split(" "), ...(step.startsWith("commit") ? ["--message=done"] : []));
  return step;
}

export function expectCommitted(repository, files) {
  for (const [path, text] of Object.entries(files))
    expect(repository.git("cat-file", "blob", `HEAD:${path}`)).toBe(text);
  expect(repository.git("status", "--porcelain")).toBe("");
}
