import { cpSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { SCRIPT } from "../../scripts/bundle-options.mjs";
import { createSandbox, projectRoot } from "../support/sandbox.js";

test("a damaged file is refused by name, or else comes back whole and merges, in little memory", () => {
  const sandbox = createSandbox();
  for (const name of ["package.json", "iconv-lite.js"]) cpSync(join(projectRoot, "dist", name), sandbox.path(name));
  buildSync({ ...SCRIPT, entryPoints: [join(projectRoot, "test/tbl/fuzz.ts")], outfile: sandbox.path("fuzz.js") });
  const { stdout, stderr } = sandbox.run(process.execPath, ["--max-old-space-size=64", "fuzz.js"]);
  expect(stderr).toBe("");
  const { read, refused, megabytes } = JSON.parse(stdout);
  expect(Math.min(read, refused)).toBeGreaterThan(100);
  // The cap is on the heap, and buffers lie outside it.
  expect(megabytes).toBeLessThan(300);
});
