// Mistakes of which the game says nothing, and false alarms that must stay quiet.
import { describe, expect, test } from "vitest";
import { columnsOf, shippedColumns } from "../../src/game/schema/columns.js";
import { expand } from "../../src/game/schema/pattern.js";
import { COLUMN_WIDTHS } from "../../src/game/schema/widths.js";
import { pickFreeIds } from "../../src/game/string-ids.js";
import { likeliest } from "../../src/text/suggest.js";
import { tsv } from "../support/sandbox.js";
import { appended, brief, introduced, lint, MOD, stringFile, STRINGS, tablePath, withCell, withLines } from "./mod.js";

const withTables = (tables) => ({
  ...MOD,
  ...Object.fromEntries(Object.entries(tables).map(([name, lines]) => [tablePath(name), tsv(...lines)])),
});
const BASE = withTables({
  weapons: ["name|code|type|level|spawnable|2handmaxdam|stackable", "Reed|red|staff|12|1|20|0"],
  misc: ["name|code|type|stackable|rarity", "Bead|bd1|scha|0|1", "Ash Rune|r01|rune|0|1", "Darts|drt|char|1|1"],
  levels: [
    "Name|Id|DrlgType|Vis0|Warp0|MonDen|MonUMax|mon1|umon1",
    "Null|0|0|0|-1||||",
    "Yard|1|2|2|7|500|1|rat1|rat2",
    "Cellar|2|1|1|7||||",
  ],
  lvlmaze: ["Name|Level", "Cellar|2"],
  lvlprest: ["Name|Def|LevelId|Scan", "None|0|0|0", "Yard|1|1|1"],
  inventory: ["class|gridX|gridY", "Chest|6|8"],
  monstats: ["Id|BaseId|NextInClass|ResFi|Exp", "rat1|rat1|rat2||", "rat2|rat1|||", "owl1|owl1|||"],
  itemtypes: [
    "ItemType|Code|Equiv1|Class|TreasureClass",
    "Helm|helm|||",
    "Staff|staf|||1",
    "Charm|char|||",
    "Small Charm|scha|char||",
    "Rune|rune|||",
    "Orb|orb||sor|",
    "Great Orb|orb2|orb|sor|",
  ],
  skills: [
    "skill|charclass|skilldesc|calc1",
    "Jab||jab|",
    "Spark|sor|spark|",
    "Frost Coat|sor||",
    "Gnaw|nec||",
    "Rot|nec||",
  ],
  skilldesc: ["skilldesc|SkillPage|SkillRow|SkillColumn", "jab|0|0|0", "spark|1|1|2"],
  magicsuffix: ["Name|spawnable|frequency|itype1|mod1code|mod1param|mod1min|mod1max", "of Dusk|1|3|helm|str||1|2"],
  cubemain: [
    "description|enabled|numinputs|input 1|output|lvl|plvl|ilvl",
    'New staff|1|3|"r01,qty=3"|"staf,mag"|20||',
    "Darts|1|1|bd1|drt|||",
  ],
  uniqueitems: ["index|code|lvl|prop1|par1|min1|max1", "Moth Wing|tin|30|str||5|10", "Quill|red|1|skill-rand|3|1|2"],
  properties: [
    "code|func1|stat1",
    "str|1|strength",
    "hit-skill|11|item_skillonhit",
    "dmg%|7|",
    "skill-rand|12|item_singleskill",
  ],
});
const legacy = { gameVersion: "legacy" };
const after = (edit, options = legacy) => introduced(BASE, withCell(BASE, ...edit), options);

test("the mod that these tests edit has no findings", () => {
  expect(brief(lint(BASE, legacy))).toEqual([]);
});

test.each([
  [["weapons", "Reed", "2handmaxdam", "270"], "error Basic/NumericBounds", "so it will read 14."],
  [["weapons", "Reed", "2handmaxdam", "-6"], "error Basic/NumericBounds", "so it will read 250."],
  [["monstats", "rat1", "ResFi", "40000"], "error Basic/NumericBounds", "so it will read -25536."],
  [["levels", "Yard", "MonDen", "5000000000"], "error Basic/NumericBounds", "so it will read 705032704."],
  [["cubemain", "Darts", "output", '"drt,qty=400"'], "error Cube/ValidOutputs", "so it will read 144."],
  [["misc", "Bead", "stackable", "1"], "warn Git/StableSaves", "will be misread"],
  [["inventory", "Chest", "gridX", "4"], "warn Git/StableSaves", "This was 6 and is now 4."],
  [["lvlmaze", "Cellar", "Level", "1"], "error Basic/CompleteRows", "needs a row in lvlmaze.txt"],
  [["lvlprest", "Yard", "Scan", "0"], "error Basic/CompleteRows", "not scanned"],
  [["levels", "Yard", "umon1", ""], "error Basic/CompleteRows", "lists none"],
  [["treasureclassex", "Junk", "Prob2", "0"], "warn TC/ValidProbs", "never drops"],
  [["treasureclassex", "Junk", "Item1", ""], "error TC/ValidProbs", "stops at a blank item"],
  [["itemtypes", "Great Orb", "Class", ""], "warn Basic/CompleteRows", "any class can use"],
  [["magicsuffix", "of Dusk", "itype1", ""], "warn Basic/CompleteRows", "fits no item type"],
  [["magicsuffix", "of Dusk", "mod1max", ""], "warn Items/CompleteProperties", "no maximum"],
  [["skilldesc", "spark", "SkillRow", ""], "warn Basic/CompleteRows", "no place in the skill tree"],
  [
    ["cubemain", "New staff", "lvl", ""],
    "error Cube/ValidOutputs",
    'level 1 at most, but the lowest item of type "staf" needs 12',
  ],
  [["cubemain", "Darts", "output", '"tin,uni"'], "warn Cube/ValidOutputs", "needs 30"],
  [["cubemain", "New staff", "input 1", '"""r01,qty=3"""'], "error Cube/ValidInputs", "quotes doubled"],
  [
    ["uniqueitems", "Quill", "par1", "Spark"],
    "error Items/ValidStatParameters",
    "takes an amount here, so the game will read 1.",
  ],
  [["skills", "Jab", "calc1", "min(lvl,20"], "error Formula/ValidSyntax", "so the cap is gone."],
])("%j is caught", (edit, verdict, words) => {
  const found = after(edit);
  expect(found.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([verdict]);
  expect(found[0].message).toContain(words);
});

test.each([
  [["weapons", "Reed", "2handmaxdam", "255"]],
  [["misc", "Bead", "rarity", "999"]],
  [["inventory", "Chest", "gridX", "10"]],
  [["cubemain", "New staff", "lvl", "12"]],
])("%j is fine", (edit) => {
  expect(after(edit)).toEqual([]);
});

test("a recipe's parameter has 16 bits", () => {
  const recipes = (param) =>
    withTables({
      cubemain: [
        "description|enabled|numinputs|input 1|output|mod 1|mod 1 param|mod 1 min|mod 1 max",
        `Chill|1|1|bd1|tin|str|${param}|1|1`,
      ],
    });
  expect(introduced(recipes(5), recipes(70000), legacy)[0].message).toContain("so it will read 4464.");
});

test("doubled quotes have a sure repair", () => {
  const [{ repair }] = after(["cubemain", "New staff", "input 1", '"""r01,qty=3"""']);
  expect([repair.edit.value, repair.isGuess]).toEqual(['"r01,qty=3"', undefined]);
});

test("each width is of a column that the table has", () => {
  const strays = Object.entries(COLUMN_WIDTHS).flatMap(([tables, widths]) =>
    expand(Object.values(widths).join(", ")).filter(
      (column) => !columnsOf(tables.split(", ")[0], "legacy").has(column),
    ),
  );
  expect(strays).toEqual([]);
});

test("a width that only the legacy game is known to have is a warning in Resurrected", () => {
  expect(brief(after(["monstats", "rat1", "Exp", "80000"], { gameVersion: "3.0" }))).toEqual([
    "warn Basic/NumericBounds monstats.txt:2 Exp",
  ]);
});

test("a set holds six items, and the legacy game 255 states", () => {
  const items = (count) =>
    withTables({ setitems: ["index|set", ...Array.from({ length: count }, (_, nth) => `Part ${nth}|Moths`)] });
  const rule = (findings) => brief(findings.filter(({ rule }) => rule === "Basic/CompleteRows"));
  expect(rule(introduced(items(6), items(7)))).toEqual(["error Basic/CompleteRows setitems.txt:8 set"]);
  const states = (count) =>
    withLines(MOD, "states", (lines) => [...lines, ...Array.from({ length: count - 3 }, (_, nth) => `s${nth}\t`)]);
  expect(rule(introduced(states(255), states(256), legacy))).toEqual(["error Basic/CompleteRows states.txt:257"]);
  expect(introduced(states(255), states(256), { gameVersion: "2.6" })).toEqual([]);
});

test("string ids that are equal in their low 16 bits clash, and none is picked", () => {
  const other = "data/local/lng/strings/ui.json";
  const before = { ...MOD, [other]: stringFile(["Okay"], 900) };
  const found = introduced(before, { ...MOD, [other]: stringFile(["Okay"], 65636) });
  expect(found.map(({ message }) => message)).toEqual([
    expect.stringContaining("is the same in its low 16 bits as 100"),
  ]);
  expect(introduced(before, { ...before, [STRINGS]: MOD[STRINGS].replace("101", "66436") })).toHaveLength(1);
  expect(pickFreeIds(2, new Set([100, 65637, 72000]))).toEqual([102, 103]);
});

describe("no false alarm", () => {
  const rules = { "Basic/ExcelColumns": "error" };

  test("for a missing column that only people read", () => {
    const recipes = (header) => ({ ...MOD, [tablePath("cubemain")]: tsv(header.join("|")) });
    const header = shippedColumns("cubemain", "2.6");
    const starred = header.map((column) => (column === "description" ? "*description" : column));
    expect(introduced(recipes(header), recipes(starred), { rules, gameVersion: "2.6" })).toEqual([]);
  });

  test("for old duplicates that a restored header uncovers", () => {
    const twice = appended(MOD, "missiles", "spark|1|");
    const lost = withLines(twice, "missiles", ([header, ...rows]) => [header.replace("Missile", "x"), ...rows]);
    expect(brief(introduced(lost, twice))).toEqual(["warn Basic/NoDuplicateExcel missiles.txt:4 Missile"]);
  });

  test("for a property that is emptied, a mod's first tables, or a sprite that nothing uses", () => {
    const emptied = withLines(MOD, "uniqueitems", (lines) => lines.with(-1, "Quill\t100\tred\tskill\t\t\t"));
    expect(brief(introduced(MOD, emptied))).toEqual(["warn Items/CompleteProperties uniqueitems.txt:5 min1"]);
    const first = { [tablePath("states")]: tsv("state|group|group", "none||") };
    expect(brief(introduced({ "README.md": "" }, first))).toEqual(["warn File/NoRepeatedHeaders states.txt:1 group"]);
    const pictures = { "data/hd/global/ui/panel/bag.sprite": "", "data/hd/global/ui/panel/bag_old.sprite": "" };
    const layout = { "data/global/ui/layouts/baghd.json": String.raw`{"filename": "PANEL\\Bag"}` };
    expect(brief(lint({ ...MOD, ...pictures, ...layout }))).toEqual(["warn Graphics/MatchingFiles bag.sprite"]);
  });

  test("for an unusual number that the column has already", () => {
    const high = withCell(BASE, "uniqueitems", "Moth Wing", "lvl", "131");
    expect(introduced(BASE, high)).toHaveLength(1);
    expect(introduced(high, withCell(high, "uniqueitems", "Quill", "lvl", "131"))).toEqual([]);
    expect(introduced(high, withCell(high, "uniqueitems", "Quill", "lvl", "311"))).toHaveLength(1);
  });

  test.each([
    ["hax", ["hlm", "tax"], undefined],
    ["Rogue", ["tongue"], undefined],
    ["void", ["vip"], undefined],
    ["skeleton9", ["skeleton1"], undefined],
    ["firebalt", ["firebolt", "fireball"], undefined],
    ["hml", ["hlm"], "hlm"],
    ["bonearmr", ["bonearmor"], "bonearmor"],
  ])("%s among %j suggests %s", (typed, candidates, meant) => {
    expect(likeliest(typed, candidates)).toBe(meant);
  });

  test("a short code gets no repair", () => {
    const [found] = after(["uniqueitems", "Quill", "code", "rde"]);
    expect([found.message.endsWith('Did you mean "red"?'), found.repair]).toEqual([true, undefined]);
  });
});

describe("a habit", () => {
  const withRecipes = (files, count, input, output = "bd1") =>
    withLines(files, "cubemain", (lines) => [...lines, ...Array(count).fill(`More\t1\t1\t${input}\t${output}\t\t\t`)]);
  const quiet = { rules: { "Cube/ReachableRecipes": "ignore" } };
  const severities = (...args) => introduced(...args).map(({ severity }) => severity);

  test("of stacks that count as one excuses only what stacks", () => {
    const habit = withRecipes(BASE, 10, '"drt,qty=5"');
    const [excused] = introduced(habit, withRecipes(habit, 1, '"drt,qty=7"'), quiet);
    expect([excused.severity, excused.message.includes("never runs")]).toEqual(["warn", false]);
    expect(severities(habit, withRecipes(habit, 1, '"bd1,mag,qty=3"'), quiet)).toEqual(["error"]);
  });

  test("is not made by copying one slip in one commit", () => {
    const [some, many, more] = [12, 36, 37].map((count) => withRecipes(BASE, count, "bd1", "nothing"));
    expect(severities(many, more, { ...quiet, ancestors: [BASE] })).toEqual(["error"]);
    expect(severities(many, more, { ...quiet, ancestors: [some, BASE] })).toEqual(["warn"]);
  });
});
