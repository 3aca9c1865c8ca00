import { expect, test } from "vitest";
import { requireRecentGit } from "../../src/platform/git/run.js";
import { createRepository, tsv } from "../support/sandbox.js";

test("an old git is named as the cause", () => {
  expect(() => requireRecentGit("2.29.2")).toThrow("this is git 2.29.2, and d2git needs 2.30 or later");
  for (const version of ["2.30.0", "2.56.1", "3.0"]) expect(() => requireRecentGit(version)).not.toThrow();
});

test("--no-color holds under color.ui=always, for git's diff and for d2git's", () => {
  const skills = (value) => ({ "data/global/excel/skills.txt": tsv("skill|Param1", `Ward|${value}`) });
  const repository = createRepository(skills(1));
  repository.d2git("install");
  repository.git("config", "color.ui", "always");
  repository.write(skills(2));
  const isColored = (text) => text.includes("\x1b[");
  expect(isColored(repository.d2git("diff").stdout)).toBe(true);
  const plain = [
    repository.git("diff", "--no-color"),
    repository.git("diff", "--color=never"),
    repository.d2git("diff", "--no-color").stdout,
    repository.d2git("log", "skills", "Ward", "--no-color").stdout,
  ];
  expect(plain.filter((text) => isColored(text) || !text.includes("Ward"))).toEqual([]);
});
