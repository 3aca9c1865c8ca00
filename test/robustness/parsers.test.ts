import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { parseConfig } from "../../src/formats/config/config.js";
import { skimStrings } from "../../src/formats/strings/skim.js";
import { parseStringFile } from "../../src/formats/strings/string-file.js";
import { parseTbl } from "../../src/formats/tbl/read.js";
import { decodeToml } from "../../src/formats/toml/document.js";
import { Table } from "../../src/index.js";
import { Merge } from "../../src/merge/merge.js";
import { checkProperty } from "../support/seeded.js";

const TABLE = "skill\t*Id\tmana\nÉpée\t0\t3\nGale\t1\t5\n\t2\t\n";
const STRINGS =
  '[\n  {\n    "id": 1,\n    "Key": "a",\n    "enUS": "Épée" // note\n  },\n  { "id": 2, "Key": "b" },\n]\n';
const CONFIG =
  'fallback = \'../Épée\'\ngame-version = "3.0"\n[rules]\n"Basic/LinkedExcel" = "warn"\n[keys]\n"a.txt" = ["b"]\n';

/** Noise, or a good file with a few stretches replaced by noise or by other parts of itself. */
function damaged(sample) {
  const good = [...Buffer.from(sample)];
  const patch = fc.oneof(fc.array(fc.nat(255), { maxLength: 3 }), fc.subarray(good, { maxLength: 3 }));
  const patched = fc
    .array(fc.tuple(fc.nat(good.length), fc.nat(4), patch), { maxLength: 3 })
    .map((edits) => edits.reduce((bytes, [at, count, added]) => bytes.toSpliced(at, count, ...added), good));
  return fc
    .oneof({ arbitrary: patched, weight: 9 }, fc.array(fc.nat(255), { maxLength: 80 }))
    .map((bytes) => Buffer.from(bytes));
}

/** Gives the result, or undefined for a clear refusal. Any other failure fails the test. */
function orRefusal(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

describe("random bytes are read or clearly refused", () => {
  test.each([
    ["table", TABLE, (bytes) => Table.fromBytes(bytes)],
    ["TOML", Table.fromBytes(Buffer.from(TABLE)).toToml(), (bytes) => Table.fromToml(decodeToml(bytes)).toBytes()],
    ["string file", STRINGS, parseStringFile],
    [".tbl file", Buffer.alloc(60), parseTbl],
    ["config", CONFIG, parseConfig],
  ])("%s", (_, sample, read) => {
    const outcomes = new Set();
    checkProperty(
      fc.property(damaged(sample), (bytes) => void outcomes.add(orRefusal(() => read(bytes)) === undefined)),
      1000,
    );
    expect(outcomes.size).toBe(2);
  });

  test.each([
    ["skills.txt", TABLE, (bytes) => Table.fromBytes(bytes)],
    ["strings/ui.json", STRINGS, parseStringFile],
  ])("and a merge of %s gives a file that reads", (path, sample, read) => {
    const versions = fc.record({ base: damaged(sample), ours: damaged(sample), theirs: damaged(sample) });
    const seen = { clean: 0, disputed: 0 };
    checkProperty(
      fc.property(versions, (bytes) => {
        const merge = orRefusal(() => new Merge(bytes, { path }));
        if (!merge) return;
        seen[merge.disputes.length > 0 ? "disputed" : "clean"]++;
        expect(merge.result(7).includes("<<<<<<< ours")).toBe(merge.disputes.length > 0);
        for (const side of ["ours", "theirs"]) expect(() => read(merge.settle(() => side))).not.toThrow();
      }),
      2000,
    );
    expect(Math.min(seen.clean, seen.disputed)).toBeGreaterThan(0);
  });
});

test("a skimmed string file knows the line of each member, in whatever order it is asked", () => {
  const entries = ["a", "b", "c"].map((Key, id) => ({ id, Key, enUS: "é" }));
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const skimmed = skimStrings(Buffer.from(JSON.stringify(entries, undefined, 1).replaceAll("\n", lineEnd)));
    const asked = [
      [2, "enUS"],
      [0, "id"],
      [1, "Key"],
      [1, "deDE"],
    ];
    expect(asked.map(([index, name]) => skimmed.lineOf(index, name))).toEqual([15, 3, 9, 7]);
  }
});

test("a comma after the last entry, or an odd member, does not stop the skimming", () => {
  const skimmed = skimStrings(
    Buffer.from('[\n{"id":1,"Key":"a","zhC,N(":"5%"},\n{"id":2,"Key":"b","enUS":"%d"},\n]\n'),
  );
  expect(skimmed).toMatchObject({ keys: ["a", "b"], unusual: [0, 1], lineOfTrailingComma: 3 });
  expect(skimmed.indexesWith("%")).toEqual([0, 1]);
});

test("a skimmed string file has the keys and ids of a parsed one", () => {
  const sample = JSON.stringify(
    [
      { id: 10, Key: 'é"a', enUS: "a\nÿc1" },
      { id: 2, Key: "b" },
      { id: 3, Key: "c", enUS: "" },
    ],
    undefined,
    1,
  );
  expect(skimStrings(Buffer.from(sample))).toMatchObject({
    ids: ["10", "2", "3"],
    keys: ['é"a', "b", "c"],
    unusual: [0, 1],
  });
  checkProperty(
    fc.property(damaged(sample), (bytes) => {
      const skimmed = skimStrings(bytes);
      if (!skimmed) return;
      const isStrict = skimmed.lineOfTrailingComma === undefined;
      const entries = JSON.parse(isStrict ? String(bytes) : String(bytes).replace(/,\s*\]\s*$/, "]"));
      expect(skimmed.ids).toEqual(entries.map(({ id }) => String(id)));
      expect(skimmed.keys).toEqual(entries.map(({ Key }) => Key));
      entries.forEach((entry, index) => {
        expect(skimmed.entry(index)).toEqual(entry);
        if (!skimmed.unusual.includes(index)) expect(Object.keys(entry)).toEqual(Object.keys(entries[0]));
      });
    }),
    3000,
  );
});

describe.each([
  ["a BOM", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["big-endian UTF-16", (text) => iconv.encode(text, "utf-16be", { addBOM: true })],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", (text) => Buffer.from(text.replaceAll("\n", "\r"))],
  ["no final newline", (text) => Buffer.from(text.slice(0, -1))],
])("a file saved with %s reads as a clean one", (_, save) => {
  const cellsOf = (bytes) =>
    Table.fromBytes(bytes).rows.map((row) => ["SKILL", "mana"].map((column) => row.get(column)));
  test.each([
    ["table", TABLE, cellsOf],
    ["string file", STRINGS, (bytes) => parseStringFile(bytes).entries],
    ["config", CONFIG, parseConfig],
  ])("%s", (_, sample, read) => {
    expect(read(save(sample))).toEqual(read(Buffer.from(sample)));
  });
});
