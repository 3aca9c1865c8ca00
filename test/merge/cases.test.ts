import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Merge } from "../../src/merge/merge.js";
import { projectRoot } from "../support/sandbox.js";

const cases = join(projectRoot, "test/merge/cases");

// A case is a folder of base, ours, theirs and expected. What follows the first dot names the table: base.skills.txt.
test.each(readdirSync(cases))("%s", (name) => {
  const files = readdirSync(join(cases, name));
  const fileOf = (role) => files.find((file) => file.split(".")[0] === role);
  const [base, ours, theirs, expected] = ["base", "ours", "theirs", "expected"].map((role) =>
    readFileSync(join(cases, name, fileOf(role))),
  );
  const merge = new Merge({ base, ours, theirs }, { path: fileOf("base").slice("base.".length) });
  expect(merge.result(7).toString("latin1")).toBe(expected.toString("latin1"));
  expect(merge.disputes.length > 0).toBe(expected.toString("latin1").replaceAll("\0", "").includes("<<<<<<<"));
});
