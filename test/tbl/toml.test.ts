import { readFileSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { tblFromToml } from "../../src/formats/tbl/read-toml.js";
import { tblToText, tblToToml } from "../../src/formats/tbl/toml.js";
import { createSandbox, tsv } from "../support/sandbox.js";
import { checkProperty } from "../support/seeded.js";
import { expectValid, pairsOf, rawTbl, tbl } from "./support.js";

const stored = (name) => readFileSync(new URL(`cases/${name}`, import.meta.url));
const compile = (text) => Buffer.from(tblFromToml(text, "strings.toml"));

// These files never change: every later release must open them.
test.each(["format-1", "format-1-unusual"])("%s compiles to the bytes that it always did", (name) => {
  expect(compile(String(stored(`${name}.toml`)))).toEqual(stored(`${name}.tbl`));
});

test("a file decompiles to a line for each string", () => {
  expect(tblToToml(stored("format-1.tbl"))).toBe(String(stored("format-1.toml")));
  expect(expectValid(stored("format-1.tbl"))).toHaveLength(6);
});

test.each([
  ["windows-1252", "Épée légère"],
  ["windows-1251", "Защита от соли"],
  ["cp949", "소금의 방패"],
  ["gbk", "盐之守护者"],
])("%s is read with its colour codes", (encoding, text) => {
  const bytes = rawTbl(`a=\xffc4${iconv.encode(text, encoding).toString("latin1")}\xffc0`);
  expect(tblToToml(bytes)).toContain(`encoding = '${encoding}'`);
  expect(tblToToml(bytes)).toContain(`text = 'ÿc4${text}ÿc0' }`);
  expect(compile(tblToToml(bytes))).toEqual(bytes);
});

test("any keys and texts come back", () => {
  const pieces = fc.constantFrom(
    "\xffc",
    "\xc3\xbf",
    "\xb0\xa1",
    "\xef\xbb\xbf",
    "\xe0\xe1\xe2",
    "\\u000A",
    "'",
    '"',
    "\r\n",
  );
  const byte = fc.integer({ min: 1, max: 255 }).map((code) => String.fromCharCode(code));
  const text = fc.string({ unit: fc.oneof(pieces, byte), maxLength: 6 });
  const property = fc.property(fc.array(fc.tuple(text, text)), (pairs) => {
    const bytes = rawTbl(...pairs.map((pair) => pair.join("=")));
    expect(tblToToml(bytes)).not.toContain("original");
    expect(compile(tblToToml(bytes))).toEqual(bytes);
    expectValid(bytes);
  });
  checkProperty(property, 500);
});

test("a file with a wrong checksum comes back as it is, shows in a diff, and is mended by an edit", () => {
  const bytes = tbl("oar=Oar").fill(7, 0, 2);
  expect(compile(tblToToml(bytes))).toEqual(bytes);
  expect(tblToText(bytes)).toContain("the checksum does not match");
  expect(tblToText(bytes)).not.toBe(tblToText(Buffer.from(bytes).fill(8, 0, 2)));
  expect(compile(tblToToml(bytes).replace("'Oar'", "'Net'"))).toEqual(tbl("oar=Net"));
});

test.each([
  ["d2git-tbl = 1", "d2git-tbl = 2", "strings.toml:1: d2git-tbl: the file is in format 2"],
  ["version", "verison", 'strings.toml:3: verison: this is not a setting. Did you mean "version"?'],
  ["text = ''", "txt = ''", 'strings.toml:8: string 3: "txt" has no meaning here'],
  ["text = ''", "text = 5", "strings.toml:8: string 3: write it as"],
  ["text = ''", "text = '한'", 'strings.toml:8: string 3: "한" cannot be written in windows-1252'],
  ["text = ''", 'text = "\\u0000"', "cannot hold the character 0"],
  ["text = ''", `text = '${"a".repeat(65535)}'`, "a string holds 65534 bytes at most"],
])("%s is checked (%#)", (from, to, message) => {
  expect(() => compile(String(stored("format-1.toml")).replace(from, to))).toThrow(message);
});

test("the commands take a whole folder, and pass over fonts", () => {
  const files = {
    "data/global/excel/misc.txt": Buffer.from(tsv("name|code", "Oar|oar")),
    "data/local/LNG/ENG/patchstring.tbl": tbl("oar=Oar"),
  };
  const sandbox = createSandbox({ ...files, "data/local/font/latin/font8.tbl": "Woo!" });
  expect(sandbox.d2git("decompile", "data", "toml").output).toBe("Wrote 2 files.\n");
  expect(sandbox.d2git("compile", "toml", "again/data").output).toBe("Wrote 2 files.\n");
  for (const [path, bytes] of Object.entries(files)) expect(sandbox.readBytes(`again/${path}`)).toEqual(bytes);

  const toml = sandbox.read("toml/local/LNG/ENG/patchstring.toml");
  sandbox.write({ "new.toml": toml.replace(/]\n$/, "  { key = 'net', text = 'ÿc1Net' },\n]\n") });
  expect(sandbox.d2git("compile", "new.toml", "new.tbl").status).toBe(0);
  expect(pairsOf(sandbox.readBytes("new.tbl"))).toEqual(["oar=Oar", "net=ÿc1Net"]);
  expectValid(sandbox.readBytes("new.tbl"));
  expect(sandbox.d2git("decompile", "data/local/LNG/ENG/patchstring.tbl", "new.tbl").stderr).toContain("overwritten");
});
