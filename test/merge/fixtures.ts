import { expect } from "vitest";
import { createRepository, tsv } from "../support/sandbox.js";

export const SKILLS = "data/global/Excel/Skills.txt";
export const skills = (...rows) => tsv("skill|*Id|mana|range|delay", ...rows);
export const gale = (mana, range, delay = 0) => skills("Spark|0|3|10|0", `Gale|1|${mana}|${range}|${delay}`);
export const strings = (...entries) =>
  `${JSON.stringify(
    entries.map(([id, Key]) => ({ id, Key, enUS: Key.toUpperCase() })),
    null,
    2,
  )}\n`;

/** A repository on `main`, whose last commit makes `ours`, beside a branch `theirs`. */
export function diverged(base, ours, theirs, { install = true, config = {} } = {}) {
  const repository = createRepository();
  for (const [key, value] of Object.entries(config)) repository.git("config", key, value);
  if (install) expect(repository.d2git("install").status).toBe(0);
  // These tables are too small to pass the hook's rules, which have tests of their own.
  repository.git("config", "core.hooksPath", "no-hooks");
  repository.commit(base);
  repository.git("switch", "--quiet", "--create", "theirs");
  repository.commit(theirs, "theirs");
  repository.git("switch", "--quiet", "main");
  repository.commit(ours, "ours");
  return repository;
}
