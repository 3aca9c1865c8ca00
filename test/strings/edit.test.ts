import { describe, expect, test } from "vitest";
import { editStrings, readSheet } from "../../src/formats/kind.js";
import { expectValid, rawTbl, TBL, tbl } from "../tbl/support.js";

const JSON_PATH = "data/local/lng/strings/item-names.json";
const IDS = { ward: 1, gale: 2, tide: 3, moss: 4, squall: 2 };

/** As the game writes them: a byte order mark, CRLF, and two spaces. */
function json(...pairs) {
  const entries = pairs.map((pair) => pair.split("=")).map(([Key, enUS]) => ({ id: IDS[Key], Key, enUS }));
  return Buffer.from(`\ufeff${JSON.stringify(entries, null, 2)}\n`.replaceAll("\n", "\r\n"));
}

describe.each([
  [JSON_PATH, json, "enUS"],
  [TBL, tbl, "text"],
])("%s", (path, file, text) => {
  const former = file("ward=Old ward", "tide=ÿc1Tide\nrises", "gale=Old gale");
  const start = file("ward=Ward", "gale=Gale");
  const add = (key) => ({ kind: "add", key, text: "Né", id: IDS[key] });
  const tide = { kind: "bring-back", from: former, entry: 1 };

  test.each([
    ["sets a text", [{ kind: "set", at: 0, values: { [text]: 'A "b"\nc' } }], ['ward=A "b"\nc', "gale=Gale"]],
    ["renames a key", [{ kind: "set", at: 1, values: { Key: "squall" } }], ["ward=Ward", "squall=Gale"]],
    ["adds in order", [add("tide"), add("moss")], ["ward=Ward", "gale=Gale", "tide=Né", "moss=Né"]],
    ["removes the last", [{ kind: "remove", at: 1 }], ["ward=Ward"]],
    ["brings one back", [{ ...tide, at: 0 }], ["tide=ÿc1Tide\nrises", "ward=Ward", "gale=Gale"]],
    [
      "puts a text back",
      [{ kind: "put-back", at: 1, from: former, entry: 2, members: [text] }],
      ["ward=Ward", "gale=Old gale"],
    ],
    [
      "counts places in the file as it was",
      [
        { kind: "remove", at: 0 },
        { kind: "set", at: 1, values: { Key: "squall" } },
        { ...tide, at: 1 },
        { kind: "set", at: 1, values: { [text]: "Squall" } },
        add("moss"),
      ],
      ["tide=ÿc1Tide\nrises", "squall=Squall", "moss=Né"],
    ],
    ["replaces them all", [{ kind: "remove", at: 0 }, { kind: "remove", at: 1 }, add("moss")], ["moss=Né"]],
  ])("%s, and changes no other byte", (_, edits, expected) => {
    expect(Buffer.from(editStrings(path, start, edits))).toEqual(file(...expected));
  });

  test("adds to an empty file, and refuses a place that is not there", () => {
    expect(readSheet(path, editStrings(path, file(), [add("moss")])).rows[0]).toContain('"moss"\t"Né"');
    expect(() => editStrings(path, start, [{ kind: "remove", at: 2 }])).toThrow("the file changed");
  });
});

test("a new JSON string gets every language, and members come and go", () => {
  const edited = (text, edit) => String(editStrings(JSON_PATH, Buffer.from(text), [edit]));
  const full = '[{"id": 1, "Key": "a", "enUS": "\\u0041", "deDE": "B"} /* end */]';
  const short = '[{"id": 1, "Key": "a", "deDE": "B"} /* end */]';
  expect(JSON.parse(edited(full.replace("/* end */", ""), { kind: "add", key: "c", text: "C", id: 9 }))[1]).toEqual({
    id: 9,
    Key: "c",
    enUS: "C",
    deDE: "C",
  });
  const putBack = (from) => ({ kind: "put-back", at: 0, from: Buffer.from(from), entry: 0, members: ["enUS"] });
  expect(edited(short, putBack(full))).toBe(full);
  expect(edited(full, putBack(short))).toBe(short);
  expect(edited(short, { kind: "set", at: 0, values: { frFR: "F" } })).toContain('"deDE": "B", "frFR": "F"}');
});

test("a .tbl file keeps its code page", () => {
  const start = rawTbl("ward=\xffc1\xc9p\xe9e", "gale=Gale");
  const setText = (text) => editStrings(TBL, start, [{ kind: "set", at: 1, values: { text } }]);
  expect(setText("ÿc2Rafale à")).toEqual(rawTbl("ward=\xffc1\xc9p\xe9e", "gale=\xffc2Rafale \xe0"));
  expectValid(setText("à"));
  expect(() => setText("ÿc1한")).toThrow('"한" cannot be written in windows-1252');
});

test("a .tbl string comes back in its own bytes, unless the file was converted since", () => {
  const bringBack = (bytes) => editStrings(TBL, bytes, [{ kind: "bring-back", at: 0, from: rawTbl("a=é"), entry: 0 }]);
  expect(bringBack(tbl("b=plain"))).toEqual(rawTbl("a=é", "b=plain"));
  expect(bringBack(tbl("b=à"))).toEqual(tbl("a=é", "b=à"));
});
