import { describe, expect, test } from "vitest";
import { align } from "../../src/align/align.js";
import { identityOf, rowLabel } from "../../src/align/identity.js";

const grid = ([header, ...rows]) => ({
  columns: header.split("|"),
  rows: rows.map((row) => row.replaceAll("|", "\t")),
});

function aligned(path, before, after, keys) {
  const versions = [grid(before), grid(after)];
  const { rows, columns, unsure, replaced } = align(...versions, identityOf(path, versions, keys));
  return {
    rows: [...rows.forward],
    columns: [...columns.forward],
    unsure: [...unsure].sort(),
    replaced: [...replaced],
  };
}

describe("rows", () => {
  const skills = ["skill|*Id|mana|range|anim", "Spark|0|3|10|SC", "Gale|1|5|20|A1", "Mire|2|8|30|TH"];

  test("follow their key through a move and an edit", () => {
    const after = [skills[0], "Mire|0|9|31|S1", "Spark|1|3|10|SC", "Gale|2|5|20|A1"];
    expect(aligned("skills.txt", skills, after)).toMatchObject({ rows: [1, 2, 0], unsure: [] });
  });

  test("follow their content through a rename and a move", () => {
    const after = [skills[0], "Bog|0|8|30|TH", "Spark|1|3|10|SC", "Gale|2|5|20|A1"];
    expect(aligned("skills.txt", skills, after)).toMatchObject({ rows: [1, 2, 0], unsure: [] });
  });

  test("are replaced, not renamed, by an unrelated row", () => {
    const after = skills.with(2, "Ward|1|40|0|S4");
    expect(aligned("skills.txt", skills, after)).toMatchObject({ rows: [0, -1, 2], replaced: [[1, 1]] });
  });

  test("are taken as renamed, with doubt, where they kept their place and id", () => {
    const [before, after] = ["Moor|1|5|6|7", "Fen|1|8|9|0"].map((row) => ["Name|Id|a|b|c", row]);
    expect(aligned("levels.txt", before, after)).toMatchObject({ rows: [0], unsure: [0] });
  });

  test("that are twins keep their places", () => {
    const twins = ["a|b|c", "1|1|1", "1|1|1", "1|1|1"];
    const after = ["a|b|c", "1|1|2", "1|1|1", "1|3|1"];
    expect(aligned("automap.txt", twins, after)).toMatchObject({ rows: [0, 1, 2], unsure: [] });
  });

  test("are in doubt when two new rows fit equally", () => {
    const after = ["name|a|b|c", "Keen|1|2|4", "Keen|1|2|5"];
    expect(aligned("magicprefix.txt", ["name|a|b|c", "Keen|1|2|3"], after).unsure).toEqual([0]);
  });

  test("are in doubt when two edits look like a move", () => {
    const before = ["act|place", "1|a", "1|x", "1|y", "1|b"];
    const after = ["act|place", "1|b", "1|x", "1|y", "1|c"];
    expect(aligned("monpreset.txt", before, after)).toMatchObject({ rows: [0, 1, 2, 3], unsure: [0, 3] });
  });

  test("are in doubt when a numeric key was shifted", () => {
    const before = ["n|a|b", "1|10|11", "2|20|21"];
    expect(aligned("mine.txt", before, ["n|a|b", "1|5|6", "2|10|11", "3|20|21"]).unsure).toEqual([0, 1]);
  });

  test("use the configured key", () => {
    const [before, after] = [
      ["tag|n|cost", "a|1|5", "a|2|6"],
      ["tag|n|cost", "a|2|5", "a|1|6"],
    ];
    expect(aligned("Mine.txt", before, after, new Map([["mine", ["Tag", "n"]]])).rows).toEqual([1, 0]);
  });

  test("without keys survive an edit to a whole column beside a large insertion", () => {
    const rows = (cost) => Array.from({ length: 2000 }, (_, n) => `${n % 40}|${Math.floor(n / 40)}|gem|${cost}`);
    const inserted = Array.from({ length: 300 }, (_, n) => `new|${n}|gem|9`);
    const result = aligned("automap.txt", ["a|b|c|cost", ...rows(1)], ["a|b|c|cost", ...inserted, ...rows(2)]);
    expect(result).toMatchObject({ rows: Array.from({ length: 2000 }, (_, n) => n + 300), unsure: [] });
  });
});

describe("columns", () => {
  test.each([
    ["in any case and order", ["name|a|b", "x|1|2"], ["B|Name|a", "2|x|1"], [1, 2, 0]],
    ["renamed in place", ["name|a|b", "x|1|2"], ["name|z|b", "x|1|2"], [0, 1, 2]],
    ["with a renamed key", ["name|a|b", "x|1|2"], ["title|a|b", "x|1|2"], [0, 1, 2]],
    ["commented out", ["name|a|b", "x||2"], ["name|*a|b", "x||2"], [0, 1, 2]],
    ["but not one empty column with another", ["name|a|b", "x||2"], ["name|z|b", "x||2"], [0, -1, 2]],
    ["when a namesake is added before", ["name|a", "x|1"], ["name|a|a", "x|7|1"], [0, 2]],
  ])("pair %s", (_, before, after, columns) => {
    expect(aligned("mine.txt", before, after)).toMatchObject({ columns, rows: [0] });
  });
});

test("a row is called by its name rather than its code", () => {
  const armor = grid(["name|code", "Reed Hat|rht", "|tin"]);
  expect([0, 1].map((row) => rowLabel(armor, identityOf("armor.txt", [armor]), row))).toEqual(["Reed Hat", "tin"]);
});
