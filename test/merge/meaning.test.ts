// Merges that are right cell by cell and would still be wrong for the game.
import { describe, expect, test } from "vitest";
import { Merge } from "../../src/merge/merge.js";
import { tsv } from "../support/sandbox.js";

/** Each version is a list of lines, whose header is `header` unless they are given as `{ header, rows }`. */
function merged(table, header, base, ours, theirs, options) {
  const bytes = (version) => Buffer.from(tsv(version.header ?? header, ...(version.rows ?? version)));
  return new Merge(
    { base: bytes(base), ours: bytes(ours), theirs: bytes(theirs) },
    { path: `${table}.txt`, ...options },
  );
}
const rowsIn = (bytes) => String(bytes).replaceAll("\t", "|").split("\r\n").slice(1, -1);
const rowsAfter = (merge, choice) => rowsIn(merge.settle(() => choice));
function cleanRows(merge) {
  expect(merge.disputes).toEqual([]);
  return rowsIn(merge.result(7));
}

describe("a slot", () => {
  const item = (...slots) =>
    merged("uniqueitems", "index|lvl|prop1|par1|min1|max1", ...slots.map((slot) => [`Ash Cap|${slot}`]));

  test("is one dispute where one side changes its code and the other its values", () => {
    const merge = item("1|glow||2|2", "1|skills||2|2", "7|glow||9|9");
    expect(merge.disputes).toMatchObject([
      {
        kind: "cell",
        column: "prop1..max1",
        columns: ["prop1", "par1", "min1", "max1"],
        at: { base: 0, ours: 0, theirs: 0 },
        values: { base: "glow |  | 2 | 2", ours: "skills |  | 2 | 2", theirs: "glow |  | 9 | 9" },
      },
    ]);
    expect(rowsAfter(merge, "ours")).toEqual(["Ash Cap|7|skills||2|2"]);
    expect(rowsAfter(merge, "theirs")).toEqual(["Ash Cap|7|glow||9|9"]);
    expect(rowsAfter(merge, "base")).toEqual(["Ash Cap|7|glow||2|2"]);
    expect(rowsAfter(merge, merge.typedChoice(merge.disputes[0], "heat | 1 | 3 | 4"))).toEqual([
      "Ash Cap|7|heat|1|3|4",
    ]);
    expect(() => merge.typedChoice(merge.disputes[0], "heat")).toThrow("prop1 | par1 | min1 | max1");
  });

  test.each([
    ["different values of one code", "1|glow||1|5", "1|glow||2|9", "1|glow||1|9"],
    ["a code respelt in other letter case", "1|Glow||2|5", "1|glow||2|9", "1|Glow||2|9"],
    ["one new code, tuned by one side", "1|heat||2|5", "1|heat||3|6", "1|heat||3|6"],
    ["a parameter that is a value", "1|glow|8|2|5", "1|glow||2|9", "1|glow|8|2|9"],
  ])("merges %s", (_, ours, theirs, expected) => {
    expect(cleanRows(item("1|glow||2|5", ours, theirs))).toEqual([`Ash Cap|${expected}`]);
  });

  test.each([
    ["another skill against another level", "1|oskill|Gale|1|1", "1|oskill|Tide|1|1", "1|oskill|Gale|5|5"],
    ["emptying against tuning", "1|glow||2|", "1||||", "1|glow||2|9"],
    ["two ranges", "1|glow||2|5", "1|glow||3|6", "1|glow||4|7"],
  ])("asks once about %s", (_, ...versions) => {
    const merge = item(...versions);
    expect(merge.disputes).toHaveLength(1);
    expect(rowsAfter(merge, "theirs")).toEqual([`Ash Cap|${versions[2]}`]);
  });

  test("is asked as one cell where nothing else in it changed", () => {
    expect(item("1|glow||2|5", "1|glow||2|6", "1|glow||2|7").disputes).toMatchObject([{ columns: ["max1"] }]);
  });

  test.each([
    ["treasureclassex", "Treasure Class|Item2|Prob2"],
    ["monstats", "Id|Skill3|Sk3lvl"],
    ["monstats", "Id|AI|aip2(H)"],
    ["skills", "skill|passivestat12|passivecalc12"],
    ["cubemain", "description|b mod 2|b mod 2 chance"],
    ["hireling", "Hireling|Skill1|Level1"],
  ])("of %s (%s) is never split", (table, header) => {
    const merge = merged(table, `${header}|x|y`, ["Boss|Tide|1|a|b"], ["Boss|Moss|1|a|b"], ["Boss|Tide|4|a|b"]);
    expect(merge.disputes).toHaveLength(1);
    expect(rowsAfter(merge, "ours")).toEqual(["Boss|Moss|1|a|b"]);
  });

  test("of separate settings is disputed cell by cell under an unchanged head", () => {
    const merge = merged("monstats", "Id|AI|aip1|aip2", ["imp|Shy|1|1"], ["imp|Shy|2|5"], ["imp|Shy|3|1"]);
    expect(rowsAfter(merge, "theirs")).toEqual(["imp|Shy|3|5"]);
  });
});

describe("a new column", () => {
  const base = ["Ash Cap|aaa", "Expansion|", "Ash Belt|bbb"];
  const withColumn = (name, first, second) => ({
    header: `index|${name}|item`,
    rows: [`Ash Cap|${first}|aaa`, "Expansion||", `Ash Belt|${second}|bbb`],
  });
  const against = (theirs) => merged("setitems", "index|item", base, [...base, "Rings|", "Moss Ring|ccc"], theirs);

  test("that is filled down reaches the other side's new rows, but not its headings", () => {
    const merge = against(withColumn("spawnable", 1, 1));
    expect(cleanRows(merge).slice(3)).toEqual(["Rings||", "Moss Ring|1|ccc"]);
    expect(merge.notes).toEqual([
      "theirs added the column spawnable and filled it with 1, so 1 new row of ours got that too: Moss Ring",
    ]);
  });

  test("and a filler that the other side took into use", () => {
    const theirs = withColumn("spawnable", 1, 1);
    theirs.rows.push("unused||");
    const merge = merged("setitems", "index|item", [...base, "unused|"], [...base, "Moss Ring|ccc"], theirs);
    expect(cleanRows(merge).at(-1)).toBe("Moss Ring|1|ccc");
    expect(merge.notes.join()).toContain("got that too: Moss Ring");
  });

  test("of various values stays empty there, and says so", () => {
    const merge = against(withColumn("rarity", 3, 7));
    expect(cleanRows(merge).at(-1)).toBe("Moss Ring||ccc");
    expect(merge.notes.join()).toContain("it is empty in 1 new row of ours: Moss Ring");
  });

  test("of row numbers counts on", () => {
    expect(cleanRows(against(withColumn("*ID", 0, 1))).at(-1)).toBe("Moss Ring|3|ccc");
  });
});

describe("where names repeat", () => {
  const affixes = (...versions) => merged("magicprefix", "Name|level|req|group|mod1code|mod1max|itype1", ...versions);
  const [low, high] = ["Keen|10|5|7|aa|2|ring", "Keen|20|5|7|aa|4|ring"];
  const copy = "Keen|10|5|7|aa|2|helm";

  test("an edit follows a renamed row, and not a copy of its namesake", () => {
    const merge = affixes([low, high], [low, "Keen|20|9|7|aa|4|ring"], [low, copy, "Sharp|20|5|7|aa|4|ring"]);
    expect(cleanRows(merge)).toEqual([low, copy, "Sharp|20|9|7|aa|4|ring"]);
  });

  test("nor a copy that took over its name", () => {
    const merge = affixes([low], ["Keen|10|9|7|aa|2|ring"], [copy, "Sharp|10|5|7|aa|2|ring"]);
    expect(cleanRows(merge)).toEqual([copy, "Sharp|10|9|7|aa|2|ring"]);
  });

  test("a row that was renamed and edited beside such a copy is asked about", () => {
    const merge = affixes(
      [low, high],
      [low, "Keen|20|9|7|aa|4|ring"],
      [low, "Keen|10|5|7|aa|4|helm", "Sharp|21|5|7|aa|4|ring"],
    );
    expect(merge.disputes).toMatchObject([{ kind: "row" }]);
  });

  const tiers = (levels, name = "Keen") => levels.map((level) => `${name}|${level}|5|7|aa|2|ring`);

  test("tiers keep their places when a whole column is raised", () => {
    const base = [...tiers([3], "Dull"), ...tiers([10, 20, 30])];
    const raised = [...tiers([13], "Dull"), ...tiers([20, 30, 40])];
    const merge = affixes(base, raised, base.with(2, "Keen|20|5|7|aa|9|ring"));
    expect(cleanRows(merge)).toEqual(raised.with(2, "Keen|30|5|7|aa|9|ring"));
  });

  test("and are asked about where the lowest may as well have been deleted", () => {
    const merge = affixes(tiers([10, 20]), tiers([20, 30]), [...tiers([10]), "Keen|20|5|7|aa|9|ring"]);
    expect(merge.disputes).toMatchObject([{ kind: "row", at: { base: 1, ours: 1, theirs: 1 } }]);
  });

  test("two unrelated new rows of one name both stay", () => {
    const [ours, theirs] = ["Swift|14|1|2|bb|6|helm", "Swift|50|3|8|cc|1|boot"];
    expect(cleanRows(affixes([low, high], [low, high, ours], [low, high, theirs]))).toEqual([low, high, ours, theirs]);
  });
});

describe("a name that must be unique, given to two unrelated rows", () => {
  const [ward, mire] = ["Ward|0|1|1", "Mire|2|7|7"];
  const clash = (options) =>
    merged("skills", "skill|*Id|mana|range", [ward], [ward, "Gale|1|5|20", mire], [ward, "Gale|1|9|3"], options);

  test("is one question, whose loser takes a free name", () => {
    const merge = clash();
    expect(merge.disputes).toMatchObject([{ kind: "clash", values: { theirs: "mana = 9, range = 3" } }]);
    expect(rowsAfter(merge, "ours")).toEqual([ward, "Gale|1|5|20", mire, "Gale 2|3|9|3"]);
    expect(rowsAfter(merge, "theirs")).toEqual([ward, "Gale 2|1|5|20", mire, "Gale|3|9|3"]);
  });

  test("deletes a row only on an answer that names it, and the other then stands in our row's place", () => {
    const merge = clash();
    expect(merge.disputes[0].ways["only theirs"].label).toBe("Delete Gale from ours");
    expect(rowsAfter(merge, "only ours")).toEqual([ward, "Gale|1|5|20", mire]);
    expect(rowsAfter(merge, "only theirs")).toEqual([ward, "Gale|1|9|3", mire]);
    expect(merge.rowsAfter(() => "only theirs").rows[1].at).toEqual({ base: -1, ours: 1, theirs: 1 });
  });

  test("keeps both under a new name, which must be free", () => {
    const merge = clash();
    const typed = (name) => merge.typedChoice(merge.disputes[0], name);
    expect(rowsAfter(merge, typed("Gust"))).toEqual([ward, "Gale|1|5|20", mire, "Gust|3|9|3"]);
    expect(() => typed("mire")).toThrow("a row has the skill mire already");
    expect(() => typed(" ")).toThrow("needs a new skill");
    expect(rowsAfter(clash({ first: "theirs" }), { value: "Gust" })).toEqual([
      ward,
      "Gale|1|9|3",
      "Gust|2|5|20",
      "Mire|3|7|7",
    ]);
  });

  test("is still one question if they share an id too", () => {
    const merge = merged(
      "levels",
      "Name|Id|a|b",
      ["Fen|0|1|1"],
      ["Fen|0|1|1", "Moor|1|2|2"],
      ["Fen|0|1|1", "Moor|1|3|3"],
    );
    expect(merge.disputes).toMatchObject([{ columns: ["Name"] }]);
    expect(rowsAfter(merge, "theirs").slice(1)).toEqual(["Moor|1|3|3", "Moor 2|2|2|2"]);
    expect(rowsAfter(merge, merge.typedChoice(merge.disputes[0], "Bog")).slice(1)).toEqual(["Moor|1|2|2", "Bog|2|3|3"]);
  });
});

describe("no answer for a side deletes a row", () => {
  test("where ids are positions, the winner's rows go first and the ids count on", () => {
    const fen = "Fen|0|1";
    const merge = merged("levels", "Name|Id|a", [fen], [fen, "Moor|1|2", "Pit|2|5"], [fen, "Bog|1|3"]);
    expect(merge.disputes).toHaveLength(1);
    expect(rowsAfter(merge, "ours")).toEqual([fen, "Moor|1|2", "Pit|2|5", "Bog|3|3"]);
    expect(rowsAfter(merge, "theirs")).toEqual([fen, "Bog|1|3", "Moor|2|2", "Pit|3|5"]);
    expect(merge.notesAfter(() => "theirs").join()).toContain("from ours: Moor (1 -> 2), Pit (2 -> 3)");
  });

  test("any other id goes to the winner, and the loser takes the next", () => {
    const old = "Hag|40|1";
    const merge = merged("superuniques", "Superunique|hcIdx|a", [old], [old, "Imp|41|2"], [old, "Orc|41|3"]);
    expect(rowsAfter(merge, "theirs")).toEqual([old, "Imp|42|2", "Orc|41|3"]);
  });

  test("an item's code stays short enough for the game", () => {
    const old = "Key|key|1|1";
    const merge = merged("misc", "name|code|a|b", [old], [old, "Orb|orb|2|3"], [old, "Ore|orb|4|5"]);
    expect(rowsAfter(merge, "ours")).toEqual([old, "Orb|orb|2|3", "Ore|orb2|4|5"]);
  });

  test("of two rows that took one spare row, the loser goes to the end", () => {
    const rows = (spare) => [spare, "Ash|1|r01|r02|hp"];
    const header = "Name|complete|Rune1|Rune2|T1Code1";
    const merge = merged("runes", header, rows("unused||||"), rows("Fog|1|r03|r04|str"), rows("Ice|1|r05|r06|dex"));
    expect(rowsAfter(merge, "theirs").map((row) => row.slice(0, 3))).toEqual(["Ice", "Ash", "Fog"]);
    expect(rowsAfter(merge, "only theirs").map((row) => row.slice(0, 3))).toEqual(["Ice", "Ash"]);
  });

  test.each([
    ["Fern|119|120", "Silt|140|141"],
    ["unused||", "Silt|140|141"],
  ])("a row in the place of %s stays, though the other side deleted that", (old, own) => {
    const last = "Ward|1|2";
    expect(cleanRows(merged("skills", "skill|a|b", [old, last], [own, last], [last]))).toEqual([own, last]);
  });

  test("but two rows for one level of experience are one row", () => {
    const merge = merged("experience", "Level|a|b", ["1|5|5"], ["1|5|5", "2|8|8"], ["1|5|5", "2|9|9"]);
    expect(rowsAfter(merge, "theirs")).toEqual(["1|5|5", "2|9|9"]);
  });
});

test("two properties that took one slot can both stay, if another is free", () => {
  const header = "index|prop1|par1|min1|max1|prop2|par2|min2|max2";
  const merge = merged("uniqueitems", header, ["Cap|hp||1|1||||"], ["Cap|str||2|2||||"], ["Cap|dex||3|4||||"]);
  expect(rowsAfter(merge, "both")).toEqual(["Cap|str||2|2|dex||3|4"]);
});

describe("a side that changed the encoding", () => {
  const text = (note, other) => `skill\t*note\tmana\r\nWard\t${note}\t1\r\nGale\t${other}\t2\r\n`;
  // Bytes of a code page that d2git does not know.
  const legacy = (other) => Buffer.from(text("\xf9\xec\xe5\xed", other), "latin1");
  const converted = Buffer.from(text("שלום", ""));
  const mergeWith = (theirs) => new Merge({ base: legacy(""), ours: converted, theirs }, { path: "skills.txt" });

  test("merges with plain edits", () => {
    expect(cleanRows(mergeWith(legacy("wind")))).toEqual(["Ward|שלום|1", "Gale|wind|2"]);
  });

  test("stops at new letters that cannot be read for certain", () => {
    const merge = mergeWith(legacy("\xf8\xe5\xe7"));
    expect(merge.disputes).toMatchObject([{ row: "Gale", column: "*note" }]);
    expect(rowsAfter(merge, { value: "רוח" })).toEqual(["Ward|שלום|1", "Gale|רוח|2"]);
  });
});

test.each([
  ["missiles", "Missile", ["ash", "fog", "gale", "moss", "tide"]],
  ["treasureclassex", "Treasure Class", ["ash", "tide", "fog", "gale", "moss"]],
])("a row of %s that both add does not split our block", (table, key, expected) => {
  const rows = (...names) => names.map((name) => `${name}|${name.length}${name[0]}`);
  const merge = merged(table, `${key}|x`, rows("ash"), rows("ash", "fog", "gale", "moss"), rows("ash", "tide", "gale"));
  expect(cleanRows(merge)).toEqual(rows(...expected));
});

describe("in an upgrade", () => {
  const base = ["Ward|0|1", "Gale|1|2", "Mire|2|3"];
  const skills = (ours, theirs) => merged("skills", "skill|*Id|mana", base, ours, theirs, { pinned: "theirs" });

  test("the mod's rows keep their numbers where the patch moved nothing, and the patch's new rows get theirs", () => {
    const merge = skills(["Ward|0|1", "Moss|1|8", "Mire|2|3", "Gale|3|2", "Ash|4|7"], [...base, "Tide|3|9", ""]);
    expect(cleanRows(merge)).toEqual(["Ward|0|1", "Moss|1|8", "Mire|2|3", "Tide|3|9", "Gale|4|2", "Ash|5|7", ""]);
  });

  test("a row that the mod deleted comes back to fill the gap", () => {
    const merge = skills(["Ward|0|1", "Mire|1|3"], [...base, "Tide|3|9"]);
    expect(cleanRows(merge)).toEqual(["Ward|0|1", "Mire|1|3", "Gale|2|2", "Tide|3|9"]);
    expect(merge.notes.join()).toContain("kept 1 row that ours deleted");
  });

  test("rows that the patch moved stand as it has them", () => {
    const merge = skills(
      ["Moss|0|8", "Ward|1|1", "Gale|2|2", "Mire|3|3"],
      ["Ward|0|1", "Tide|1|9", "Gale|2|2", "Mire|3|3"],
    );
    expect(cleanRows(merge)).toEqual(["Moss|0|8", "Tide|1|9", "Gale|2|2", "Mire|3|3", "Ward|4|1"]);
  });
});
