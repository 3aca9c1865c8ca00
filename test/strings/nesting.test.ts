import { expect, test } from "vitest";
import { lint, MOD } from "../lint/mod.js";

test("lint reports JSON that is nested deeper than diff and merge read", () => {
  const findings = (depth) =>
    lint({ ...MOD, "data/global/ui/layouts/harbour.json": "[".repeat(depth) + "]".repeat(depth) });
  expect(findings(200)).toEqual([]);
  expect(findings(201)).toMatchObject([{ severity: "error", message: "JSON nested more than 200 deep." }]);
});
