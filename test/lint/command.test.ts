import { existsSync, readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseD2rlintConfig } from "../../src/formats/config/d2rlint.js";
import { tidyingsOf } from "../../src/lint/tidy.js";
import { createSandbox, tsv } from "../support/sandbox.js";
import { checkProperty } from "../support/seeded.js";
import { lint, MOD, modOf, STRINGS, tablePath, withCell } from "./mod.js";

const BROKEN = withCell(withCell(MOD, "skills", "Rot", "aurastate", "roting"), "missiles", "bone", "Red", "=1+1");
const FEW = ["--rule", "Basic/ExcelColumns=ignore"];
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));

test("lint reports everything, exits with 1 and writes nothing", () => {
  const sandbox = createSandbox(BROKEN);
  expect(sandbox.d2git("lint", ...FEW)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/"=1\+1"[^]*"roting"[^]*Found 2 errors\.\n$/),
  });
  expect(readdirSync(sandbox.root)).toEqual(["data"]);
  const lenient = sandbox.d2git(
    "lint",
    ...FEW,
    "--rule",
    "Basic/LinkedExcel=warn",
    "--rule",
    "Basic/NumericBounds=ignore",
    "--color",
  );
  expect(lenient).toMatchObject({ status: 0, stdout: expect.stringContaining("\x1b[33mwarn") });
});

test.each([
  [["--rule", "LinkedExcel=warn"], 'Did you mean "Basic/LinkedExcel"?'],
  [["--rule", "Basic/LinkedExcel=off"], "or error or ignore"],
  [["--workspace", "data/local/lng/strings"], "found no game tables"],
  [["--fallback", "nowhere"], "no such file or folder"],
])("%j is refused", (args, message) => {
  expect(createSandbox(MOD).d2git("lint", ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

describe("logs", () => {
  test("JSON records keep d2rlint's keys and add the place", () => {
    const sandbox = createSandbox(BROKEN);
    const records = JSON.parse(sandbox.d2git("lint", ...FEW, "--output-format", "json-buffered").stdout);
    expect(records[1]).toEqual({
      severity: "ERROR",
      ruleName: "Basic/LinkedExcel",
      message: `${tablePath("skills")}, line 6: Rot > aurastate: "roting" is not a state in states.txt. Did you mean "rotting"?`,
      file: tablePath("skills"),
      line: 6,
      row: "Rot",
      column: "aurastate",
      value: "roting",
      cause: null,
    });
    sandbox.d2git("lint", ...FEW, "--output-format", "json", "-l", "log.json");
    expect(sandbox.read("log.json").trimEnd().split("\n").map(JSON.parse)).toEqual(records);
  });

  test.each([
    ["csv", /^severity,ruleName,message\r\n("ERROR","[\w/]+","'=mod\/.*"\r\n){4}$/],
    ["tsv", /^Log started at .*\r\n(ERROR\t[\w/]+\t'=mod\/[^\t]*\r\n){4}$/],
  ])("%s has one first line, and no cell that is a formula", (format, shape) => {
    const sandbox = createSandbox(inFolder("=mod/", BROKEN));
    for (let run = 0; run < 2; run++)
      sandbox.d2git("lint", ...FEW, "--log", "log", "--log-append", "--output-format", format);
    expect(sandbox.read("log")).toMatch(shape);
  });
});

describe("d2rlint's config.json", () => {
  const rules = {
    "Basic/ExcelColumns": { action: "ignore" },
    "Basic/LinkedExcel": { action: "warn" },
    "Later/Rule": {},
  };

  test("gives runs, logs and actions, and is left as it is", () => {
    const runs = [
      { workspace: "data\\global\\excel", log: "main.log", exclude: ["base"] },
      { workspace: "data", log: "main.log", exclude: ["./data/global/excel/base"] },
      { workspace: "data/global/excel/base", fallback: "data/global/excel", log: "base.log" },
    ];
    const config = `\ufeff${JSON.stringify({ runs, rules, outputFormat: "json", color: "auto", cubeQuotations: true })}`;
    const sandbox = createSandbox({
      ...MOD,
      [tablePath("base/skills")]: BROKEN[tablePath("skills")],
      "config.json": config,
    });
    expect(sandbox.d2git("lint").status).toBe(0);
    expect(sandbox.read("main.log")).toBe("");
    expect(JSON.parse(sandbox.read("base.log"))).toMatchObject({ severity: "WARN", file: tablePath("base/skills") });
    expect(sandbox.read("config.json")).toBe(config);
  });

  test("--save writes the flags into it, and generateDocs writes the site", () => {
    const config = { rules, generateDocs: true, docOptions: { title: "Moth Lore" } };
    const sandbox = createSandbox({ ...MOD, "config.json": JSON.stringify(config) });
    sandbox.d2git("lint", "--save", "--game-version", "2.6", "--rule", "TC/ValidProbs=ignore");
    expect(JSON.parse(sandbox.read("config.json"))).toEqual({
      ...config,
      version: "2.6",
      rules: { ...rules, "TC/ValidProbs": { action: "ignore" } },
    });
    expect(sandbox.read("docs/index.html")).toContain("Moth Lore");
  });

  test("is not replaced when it is broken", () => {
    const sandbox = createSandbox({ ...MOD, "config.json": '{\n"log": output.txt }' });
    expect(sandbox.d2git("lint", "--save")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("config.json:2"),
    });
    expect([sandbox.read("config.json"), existsSync(sandbox.path("output.txt"))]).toEqual([
      '{\n"log": output.txt }',
      false,
    ]);
  });

  test("has its values checked", () => {
    const parse = (config) => parseD2rlintConfig(Buffer.from(JSON.stringify(config)), "config.json");
    expect(parse({ legacy: true }).version).toBe("legacy");
    expect(() => parse({ runs: [{ workspace: 3 }] })).toThrow("runs[0].workspace must be a path");
    expect(() => parse({ rules: { "TC/ValidProbs": { action: "off" } } })).toThrow("one of error, warn, ignore");
  });
});

describe("--fix", () => {
  test("pads, renumbers and removes commas, and touches no other byte", () => {
    const latin1 = (text) => Buffer.from(text, "latin1");
    const sandbox = createSandbox({
      [tablePath("states")]: latin1(
        "state\t*ID\tgroup\r\nnone\t0\t\n\xe9t\xe9\t1\r\nExpansion\r\n\r\nnew\t1\t007\r\nold\t2\t 5",
      ),
      [STRINGS]: '\ufeff[\r\n{"id": 1, "Key": "a,]", },\r\n]',
    });
    const { status, stderr } = sandbox.d2git("lint", "--fix", ...FEW);
    expect([status, stderr]).toEqual([
      0,
      `${tablePath("states")}: padded 1 short row, renumbered *ID in 2 rows, ended the last line\n${STRINGS}: removed 2 trailing commas\n`,
    ]);
    expect(sandbox.readBytes(tablePath("states"))).toEqual(
      latin1("state\t*ID\tgroup\r\nnone\t0\t\n\xe9t\xe9\t1\t\r\nExpansion\r\n\r\nnew\t2\t007\r\nold\t3\t 5\r\n"),
    );
    expect(sandbox.read(STRINGS)).toBe('\ufeff[\r\n{"id": 1, "Key": "a,]" }\r\n]');
  });

  test.each([
    ["a real id", "levels", tsv("Name|Id", "a|0", "b|2", "c|1")],
    ["numbers that mean something else", "states", tsv("state|*ID", "a|270", "b|271", "c|0", "d|1", "e|272")],
    ["a row that a line break split", "states", tsv("state|*ID|group|aura", "a|0||", "b|1", "|2|1", "c|2||")],
  ])("leaves %s alone", (_, table, text) => {
    expect(tidyingsOf(modOf({ [tablePath(table)]: text }))).toEqual([]);
  });
});

test("random damage to a file gives findings with a place, never a crash", () => {
  const damage = fc.record({
    path: fc.constantFrom(...Object.keys(MOD)),
    at: fc.nat(),
    length: fc.nat(30),
    bytes: fc.uint8Array(),
  });
  checkProperty(
    fc.property(damage, ({ path, at, length, bytes }) => {
      const text = Buffer.from(MOD[path]);
      const start = at % text.length;
      const damaged = Buffer.concat([text.subarray(0, start), bytes, text.subarray(start + length)]);
      return lint({ ...MOD, [path]: damaged }).every(({ file, message }) => file in MOD && message.length > 0);
    }),
    150,
  );
});
