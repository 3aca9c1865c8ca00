import { describe, expect, test } from "vitest";
import { appended, brief, introduced, lint, MOD, tablePath, withCell, without } from "../lint/mod.js";
import { TBL, tbl } from "./support.js";

describe("a .tbl file", () => {
  const sound = tbl("a=Oar", "d=Net", "c=Kelp");
  const findingsFor = (bytes) => introduced({ ...MOD, [TBL]: sound }, { ...MOD, [TBL]: bytes });
  const withNumber = (offset, value) => Buffer.from(sound).fill(value, offset, offset + 1);

  test("passes when it is edited", () => {
    expect(findingsFor(tbl("a=ÿc1Oar\n'two'", "d=Net", "c=Kelp", "x="))).toEqual([]);
  });

  test.each([
    ["too few tries", withNumber(13, 1), "error File/Structure", "does not lead to the key of entry 2"],
    ["a wrong slot number", withNumber(21, 0), "error File/Structure", "the id of entry 1 leads to a wrong slot"],
    ["a wrong checksum", withNumber(0, 0), "warn File/Structure", "checksum"],
    ["its end cut off", sound.subarray(0, -3), "error File/Readable", "it ends after 94 of its 97 bytes"],
    ["a diff's text in it", "d2git-tbl = 1\nstrings = []\n", "error File/Readable", "the TOML that diffs show"],
  ])("with %s is reported", (_, bytes, kind, words) => {
    const findings = findingsFor(Buffer.from(bytes));
    expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([kind]);
    expect(findings[0].message).toContain(words);
  });
});

describe("a committed .bin", () => {
  const BIN = "data/global/excel/skills.bin";
  function bin(records, fill = 0) {
    const bytes = Buffer.alloc(4 + 8 * records, fill);
    bytes.writeUInt32LE(records);
    return bytes;
  }
  const start = { ...MOD, [BIN]: bin(5) };
  const edited = withCell(start, "skills", "Rot", "Param1", "41");
  const longer = appended(start, "skills", "Gust|5|||||||1|1");
  const messages = (findings) => findings.map(({ message }) => message);

  test.each([
    ["a cell", edited],
    ["a new row", longer],
  ])("that is left behind by %s gets one warning", (_, staged) => {
    expect(brief(introduced(start, staged))).toEqual(["warn Git/CompiledTables skills.bin"]);
    expect(messages(introduced(start, staged))[0]).toMatch(/^skills.txt changed, but .*"-direct -txt"/);
  });

  test.each([
    ["it is made anew", start, { ...longer, [BIN]: bin(6) }],
    ["only the formulas' file changes", start, { ...edited, "data/global/excel/skillscode.bin": bin(1) }],
    ["only a comment changes", start, withCell(start, "skills", "Rot", "*Id", "9")],
    [
      "only line ends change",
      start,
      { ...start, [tablePath("skills")]: MOD[tablePath("skills")].replaceAll("\r", "") },
    ],
    ["another table changes", start, appended(start, "states", "soaked|3")],
    ["the table is new to the mod", without(start, tablePath("skills")), start],
    ["its count was as far off before", { ...start, [BIN]: bin(7) }, { ...longer, [BIN]: bin(8) }],
    ["it is no list of records", start, { ...edited, [BIN]: "version 2" }],
    ["it is deleted", start, without(edited, BIN)],
  ])("is not mentioned when %s", (_, before, staged) => {
    expect(introduced(before, staged).filter(({ rule }) => rule === "Git/CompiledTables")).toEqual([]);
  });

  test("is not warned of again until it has been made anew", () => {
    const again = appended(edited, "skills", "Gust|5|||||||1|1");
    expect(introduced(edited, again, { ancestors: [start] })).toEqual([]);
    expect(introduced(edited, again, { ancestors: [{ ...start, [BIN]: bin(5, 1) }] })).toHaveLength(1);
  });

  test("must have a record for each row but empty lines and the divider", () => {
    const stale = { ...longer, [BIN]: bin(5, 1) };
    for (const findings of [introduced(start, stale), lint(stale)]) {
      expect(messages(findings)).toEqual([expect.stringContaining("It has 5 records, but skills.txt has 6 rows")]);
    }
    const divided = appended(appended(start, "skills", "Expansion|||||||||"), "skills", "");
    expect(lint(divided).filter(({ rule }) => rule === "Git/CompiledTables")).toEqual([]);
  });

  test("is wrong from either side after a merge that changes the table", () => {
    const ours = { ...edited, [BIN]: bin(5, 1) };
    const theirs = { ...withCell(start, "skills", "Gnaw", "Param1", "31"), [BIN]: bin(5, 2) };
    const merged = withCell(ours, "skills", "Gnaw", "Param1", "31");
    for (const side of [ours, theirs]) {
      const findings = introduced([ours, theirs], { ...merged, [BIN]: side[BIN] });
      expect(messages(findings)).toEqual([expect.stringContaining("neither side's .bin is right")]);
    }
    expect(introduced([ours, theirs], { ...merged, [BIN]: bin(5, 3) })).toEqual([]);
    expect(introduced([ours, start], ours)).toEqual([]);
  });
});
