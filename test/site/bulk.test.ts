import { expect, test } from "vitest";
import { createSandbox } from "../support/sandbox.js";
import { exampleMod } from "./mods.js";

function run(command, input, mod = exampleMod()) {
  mod.write({ "in.txt": input, "out.txt": "untouched" });
  return { ...mod.d2git(command, "in.txt", "out.txt"), written: mod.read("out.txt") };
}

test("bulk-code-lookup keeps blank lines, and marks and reports an unknown name", () => {
  expect(run("bulk-code-lookup", " Felt Hood\r\n\r\nTide Saber\r\nAsh Rune\r\n")).toMatchObject({
    status: 1,
    written: "fhd\tFelt Hood\n\t\n{{Tide Saber}}\tTide Saber\nrn1\tAsh Rune\n",
    stderr: expect.stringMatching(/^in\.txt:3: "Tide Saber" is not .* Did you mean "Tide Sabre"\?\n$/),
  });
});

test("bulk-code-lookup reads Excel's Unicode text", () => {
  const input = Buffer.from("\ufeffPeat Cutter", "utf16le");
  expect(run("bulk-code-lookup", input)).toMatchObject({ status: 0, written: "pct\tPeat Cutter" });
});

test("bulk-itemgfx-lookup gives asset paths", () => {
  expect(run("bulk-itemgfx-lookup", "fhd\nconstructor\n")).toMatchObject({
    status: 1,
    written: "helm/felt_hood\tfhd\n{{not found}}\tconstructor\n",
  });
});

test("bulk-itemgfx-lookup says when there is no items.json", () => {
  const mod = createSandbox({ "data/global/excel/armor.txt": "name\tcode\r\n" });
  const stderr = expect.stringContaining("items.json");
  expect(run("bulk-itemgfx-lookup", "fhd", mod)).toMatchObject({ status: 2, written: "untouched", stderr });
});

test("bulk-set-and-unique writes entries, also without a mod, and reports names that a mod lacks", () => {
  const input = "Toll Keeper's Seal\tRing/Two-Tone\r\n\r\nLow Tyde\tx\r\n";
  const entry = (name, path) => ({ [name]: { normal: path, uber: path, ultra: path } });
  const written = JSON.stringify([entry("toll_keepers_seal", "ring/two_tone"), entry("low_tyde", "x")], undefined, 2);
  expect(run("bulk-set-and-unique", input, createSandbox())).toMatchObject({ status: 0, written, stderr: "" });
  expect(run("bulk-set-and-unique", input).stderr).toMatch(/^in\.txt:3: "low_tyde" .*"low_tide"\?\n$/);
});

test("bulk-set-and-unique refuses a line without a path", () => {
  const stderr = expect.stringContaining("in.txt:2");
  expect(run("bulk-set-and-unique", "A\tb\nLow Tide\n")).toMatchObject({ status: 2, written: "untouched", stderr });
});
