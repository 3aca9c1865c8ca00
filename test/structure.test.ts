import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { requirePrograms } from "./support/programs.js";
import { projectRoot } from "./support/sandbox.js";

const source = join(projectRoot, "src");

test("the architecture page gives each folder's job", () => {
  const page = readFileSync(join(projectRoot, "docs", "architecture.md"), "utf8");
  const folders = readdirSync(source, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(
    folders.map(({ name }) => name).filter((name) => !new RegExp(`^\\| [^|]*\`${name}\``, "m").test(page)),
  ).toEqual([]);
});

test("a missing program fails CI, and is one line elsewhere", () => {
  const programs = { Chromium: undefined, script: "/usr/bin/script" };
  expect(() => requirePrograms(programs, true)).toThrow("not installed: Chromium.");
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  requirePrograms(programs, false);
  expect(log.mock.calls).toEqual([["Skipping the tests that need what is not installed: Chromium."]]);
  log.mockRestore();
});
