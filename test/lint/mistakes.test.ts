// The kinds of mistake that real mods had to fix, and the kinds of false alarm that they met.
import { afterEach, describe, expect, test, vi } from "vitest";
import * as toml from "../../src/formats/toml/write.js";
import { foldFindings } from "../../src/lint/report/fold.js";
import { findingsAsText, tallyOf } from "../../src/lint/report/text.js";
import { tsv } from "../support/sandbox.js";
import {
  appended,
  brief,
  introduced,
  KEYS,
  lint,
  MOD,
  stringFile,
  STRINGS,
  tablePath,
  withCell,
  withLines,
  without,
} from "./mod.js";

afterEach(() => vi.restoreAllMocks());

const withTable = (name, ...lines) => ({ ...MOD, [tablePath(name)]: tsv(...lines) });
const edited = (edit) => withCell(MOD, ...edit.split("|"));
const withStrings = (edit) => ({ ...MOD, [STRINGS]: JSON.stringify(edit(JSON.parse(MOD[STRINGS])), undefined, 2) });
const withText = (texts) => withStrings((entries) => entries.with(0, { ...entries[0], ...texts }));
const inAll = (text) =>
  Object.fromEntries(
    Object.keys(JSON.parse(stringFile(["a"]))[0])
      .slice(2)
      .map((name) => [name, text]),
  );
const rulesOf = (findings) => findings.map(({ severity, rule }) => `${severity} ${rule}`);
const many = (count, row) => Array.from({ length: count }, (_, nth) => row(nth));

const RUNES = "Name|complete|T1Code1|T1Param1|T1Min1|T1Max1|T1Code2|T1Param2|T1Min2|T1Max2";
const UNIQUES = "index|code|enabled|prop1|par1|min1|max1|prop2|par2|min2|max2";
const withSkillUse = (files) => ({
  ...files,
  [tablePath("skills")]: tsv("skill|passive|ItemEffect", "Jab||", "Spark||1", "Frost Coat|1|"),
  [tablePath("properties")]: `${MOD[tablePath("properties")]}${tsv("charged|19|item_skillonhit")}`,
});

test.each([
  [
    "error File/FinalLineEnd",
    "drops this last row",
    { ...MOD, [tablePath("states")]: MOD[tablePath("states")].trimEnd() },
  ],
  ["error File/Readable", "in quotes", withTable("playerclass", '"Player Class"|"Code"', '"Sorceress"|"sor"')],
  ["error File/Readable", "nvalid JSON", { ...MOD, "data/global/ui/layouts/panelhd.json": '{ "a": 1 "b": 2 }' }],
  [
    "error File/NoConflictMarkers",
    "markers",
    { ...MOD, "data/local/lng/strings-legacy/ui.json": "[\n<<<<<<< ours\n]" },
  ],
  ["error Basic/NumericBounds", "wrong one", edited("skills|Rot|mana|cold")],
  ["warn Basic/NumericBounds", "0 to 1024", withTable("experience", "Level|ExpRatio", "MaxLvl|10", "1|1204")],
  [
    "warn Basic/NumericBounds",
    "8 Save Bits",
    { [tablePath("itemstatcost")]: tsv("Stat|Send Bits|Save Bits", "luck|7|8") },
  ],
  [
    "warn Basic/NumericBounds",
    "known to take",
    withTable("monprop", "Id|prop1|par1|min1|max1", "owl|hit-skill|Spark|5|1"),
  ],
  ["warn Basic/BooleanFields", "unusual", edited("monstats|owl1|killable|2")],
  ["warn Basic/NoIdleRows", "no name", appended(MOD, "states", "|3")],
  ["warn Basic/NoIdleRows", "Expansion", edited("uniqueitems|Expansion|prop1|str")],
  ["warn Basic/NoDuplicateExcel", "also on line", edited("levels|Loft|Name|Yard")],
  ["warn Basic/LinkedExcel", 'Did you mean "Tin Cap"', edited("armor|Tin Cap|namestr|Tin cap")],
  ["error Basic/LinkedExcel", 'Did you mean "Tin Cap"', edited("armor|Tin Cap|namestr|Tin Cap ")],
  [
    "error Basic/LinkedExcel",
    "last row is 2",
    withTable("states", "state|gfxtype|gfxclass", "frostcoat|1|3", "rotting|2|6"),
  ],
  ["warn String/NoRepeatedKeys", "id 100", withStrings((entries) => [...entries, { ...entries[0], id: 7 }])],
  ["warn String/SameLanguages", '"z,hCN" a slip', withText({ zhCN: undefined, "z,hCN": "x" })],
  ["warn String/SamePlaceholders", "are %s, but", withText({ ...inAll("%+d%% to %s"), deDE: "auf %s" })],
  ["warn Formula/FilledParams", "nothing in Param1", edited("skills|Jab|calc1|par1 * 2")],
  ["error Cube/ValidInputs", "only a heading", edited("cubemain|Weaken|input 1|Elite Heading,rar")],
  ["warn Cube/ValidInputs", "ignores it", edited("cubemain|Weaken|input 1|tin,any")],
  ["error Cube/ValidInputs", "all after it", edited("cubemain|Weaken|input 1|tin,any,eth")],
  ["warn Cube/ValidOutputs", "ignores it", edited("cubemain|Weaken|output|useitem,noe")],
  [
    "warn Cube/ValidOutputs",
    "is disabled",
    withCell(withTable("uniqueitems", UNIQUES, "Quill|red|0||||||||"), "cubemain", "Pale cap", "output", "Quill"),
  ],
  ["error Items/CompleteProperties", "are lost", withTable("runes", RUNES, "Pale|1|||||str||1|1")],
  ["warn Items/CompleteProperties", "still reads", withTable("uniqueitems", UNIQUES, "Quill|red|1|||||str||1|1")],
  ["warn Items/CompleteProperties", "no property", edited("uniqueitems|Moth Wing|prop1|")],
  ["warn Items/CompleteProperties", "no value", withTable("runes", RUNES, "Pale|1|str|||||||")],
  [
    "warn Items/NoRepeatedProperties",
    "prop1 already",
    withTable("uniqueitems", UNIQUES, "Quill|red|1|str||1|1|STR||2|2"),
  ],
  ["warn Items/UsableSkills", "no ItemEffect", withSkillUse(withTable("runes", RUNES, "Pale|1|hit-skill|Jab|1|1||||"))],
  ["warn Items/UsableSkills", "is passive", withSkillUse(withTable("runes", RUNES, "Pale|1|charged|2|1|1||||"))],
  ["error Items/ValidStatParameters", "so it becomes 223", edited("uniqueitems|Moth Wing|max1|300")],
  [
    "error Items/ValidStatParameters",
    '"Spark"?',
    without(edited("magicprefix|Pale|mod1param|Spork"), tablePath("properties")),
  ],
  ["warn TC/NoRepeatedEntries", "Item1", edited("treasureclassex|Junk|Item2|tin")],
  ["warn TC/NoRepeatedEntries", "line 2", appended(MOD, "gamble", "Tin Cap|tin")],
  ["warn Graphics/MatchingFiles", "panel.lowend.sprite", { ...MOD, "data/hd/global/ui/panel.sprite": "" }],
])("%s says %s", (verdict, message, files) => {
  const findings = lint(files);
  expect(rulesOf(findings)).toEqual([verdict]);
  expect(findings[0].message).toContain(message);
});

test.each([
  ["quotes within a formula", edited('skills|Jab|calc1|5 + "min(blvl, 10)"')],
  ["a stat by number", edited("skills|Jab|calc1|stat(2.accr)")],
  ["a gambled code under another name", appended(MOD, "gamble", "Other cap|tin")],
  ["a blank act", edited("levels|Loft|Act|")],
  ["text in a disabled recipe", edited("cubemain|Draft|version|later")],
  ["placeholders in another order", withText({ ...inAll("%+d%% to %s, 2% more"), koKR: "%1 %+0%%" })],
  ["one language only", withStrings((entries) => entries.map(({ id, Key, enUS }) => ({ id, Key, enUS })))],
  ["two skills of one property", withTable("uniqueitems", UNIQUES, "Quill|red|1|skill|1|1|1|skill|2|1|1")],
  ["a layout with comments and commas", { ...MOD, "data/global/ui/layouts/a.json": '{ // note\n"a": [1,], }' }],
  ["a tool's broken JSON", { ...MOD, "tools/a.json": "{" }],
])("no finding for %s", (_, files) => {
  expect(brief(lint(files))).toEqual([]);
});

test("an aura as a set bonus is a warning in 2.x alone", () => {
  const before = without(withTable("sets", "index|FCode1|FParam1|FMin1|FMax1", "Pale||||"), tablePath("properties"));
  const staged = withLines(before, "sets", ([header]) => [header, "Pale|aura|Spark|5|5"]);
  expect(rulesOf(introduced(before, staged, { gameVersion: "2.6" }))).toEqual(["warn Items/UsableSkills"]);
  expect(introduced(before, staged, { gameVersion: "3.0" })).toEqual([]);
});

test("d2rlint's rules for string files run when asked", () => {
  const files = withStrings((entries) => [...entries, { id: 40_001, Key: "Lost" }, { id: 40_001, Key: "Shown" }]);
  files["data/global/ui/layouts/a.json"] = '{ "text": "@Shown" }';
  const found = (rule) => lint(files, { rules: { [rule]: "warn" } }).flatMap((it) => (it.rule === rule ? it.row : []));
  expect(lint(files).filter(({ rule }) => rule.startsWith("Json/"))).toEqual([]);
  expect(["Json/DuplicateIds", "Json/StringFormat", "Json/KeyUsage"].map(found)).toEqual([
    ["Shown"],
    ["Lost", "Shown"],
    ["Lost"],
  ]);
});

describe("a recipe behind another", () => {
  const HEADER = "description|enabled|numinputs|input 1|input 2|op|param|value|min diff|class|output";
  const isHidden = (first, second) =>
    lint(withTable("cubemain", HEADER, `a|1|${first}|tin`, `b|1|${second}|red`)).some(
      ({ rule }) => rule === "Cube/ReachableRecipes",
    );

  test.each([
    ["the same inputs, in another order", "2|tin|r01|||||", "2|r01|tin|||||", true],
    ["any item of a quality", "2|any,rar|r01|||||", "2|helm,rar,eth|r01|||||", true],
    ["a parent type", "1|char||||||", "1|bd1||||||", true],
    ["a unique's base", "1|red,uni||||||", "1|Quill||||||", true],
    ["a quantity that two inputs make up", "2|any,qty=2||||||", "2|tin|r01|||||", true],
    ["a wider threshold", "1|tin||15|0|5||", "1|tin||15|0|9||", true],
    ["no condition", "1|tin||||||", "1|tin||18|0|1|2|sor", true],
    ["the narrow one first", "1|helm,rar||||||", "1|any,rar||||||", false],
    ["another quantity", "2|r01,qty=2||||||", "3|r01,qty=3||||||", false],
    ["a first input that claims both items", "2|any|r01|||||", "2|tin|r01|||||", false],
    ["a narrower threshold", "1|tin||16|0|5||", "1|tin||16|0|9||", false],
    ["a test of another input", "2|tin|r01|18|0|1||", "2|r01|tin|18|0|1||", false],
    ["a later difficulty", "1|tin|||||2|", "1|tin||||||", false],
    ["one class", "1|tin||||||sor", "1|tin||||||", false],
    ["better tiers too", "1|tin||||||", "1|tin,upg||||||", false],
  ])("%s", (_, first, second, expected) => {
    expect(isHidden(first, second)).toBe(expected);
  });
});

describe("a habit", () => {
  const withRecipes = (rows) => withLines(MOD, "cubemain", (lines) => [...lines, ...rows]);
  const trap = (output) => (nth) => `Trap ${nth}|1|100|18|0|${nth}|1|tin||${output}||`;

  test("of the very same missing name does not block, and says why", () => {
    const before = withRecipes(many(10, trap("void")));
    expect(introduced(before, withRecipes(many(11, trap("void"))))).toMatchObject([
      { severity: "warn", message: expect.stringContaining("already had 10") },
    ]);
    expect(rulesOf(introduced(before, appended(before, "cubemain", trap("vacuum")(10))))).toEqual([
      "error Cube/ValidOutputs",
    ]);
    expect(rulesOf(introduced(withRecipes(many(3, trap("void"))), withRecipes(many(4, trap("void")))))).toEqual([
      "error Cube/ValidOutputs",
    ]);
  });

  test("of counting a stack as one input excuses no other miscount", () => {
    const stack = (count) => (nth) => `Stack ${nth}|1|100|18|0|${nth}|${count}|r01,qty=5||tin||`;
    const before = withRecipes(many(10, stack(1)));
    const verdicts = [1, 4].map((count) => rulesOf(introduced(before, appended(before, "cubemain", stack(count)(10)))));
    expect(verdicts).toEqual([["warn Cube/ValidInputs"], ["error Cube/ValidInputs"]]);
  });

  test("that the game tolerates is not mentioned", () => {
    const before = withLines(MOD, "monstats", (lines) => [...lines, ...many(10, (nth) => `bat${nth}|bat${nth}||2`)]);
    expect(introduced(before, appended(before, "monstats", "elk|elk||2"))).toEqual([]);
  });
});

test("a renamed stat blocks only through a property that something has, or that was just typed", () => {
  const before = appended(MOD, "properties", "idle|1|spare");
  const renamed = withCell(before, "itemstatcost", "spare", "Stat", "spent");
  expect(rulesOf(introduced(before, renamed))).toEqual(["warn Basic/LinkedExcel"]);
  expect(rulesOf(introduced(renamed, withCell(renamed, "uniqueitems", "Moth Wing", "prop1", "idle")))).toEqual([
    "error Basic/LinkedExcel",
  ]);
  expect(rulesOf(introduced(before, withCell(before, "properties", "idle", "stat1", "spar")))).toEqual([
    "error Basic/LinkedExcel",
  ]);
});

test("a missile without graphics is only mentioned for a near miss or a rename", () => {
  const INDEX = "data/hd/missiles/missiles.json";
  const before = { ...appended(MOD, "missiles", "dart1||"), [INDEX]: '{ "dart_1": "dart", "ice_ball": "ice" }' };
  const found = (staged) => introduced(before, staged, { gameVersion: "3.0" }).map(({ row }) => row);
  expect([lint(before), found(appended(before, "missiles", "plain||"))]).toEqual([[], []]);
  expect(found(appended(before, "missiles", "iceball||"))).toEqual(["iceball"]);
  expect(found(withCell(before, "missiles", "dart1", "Missile", "dart2"))).toEqual(["dart2"]);
  expect(found({ ...before, [INDEX]: "{}" })).toEqual(["dart1"]);
});

test("a file that is named elsewhere must keep its name", () => {
  const [MODEL, PANEL] = ["data/hd/items/armor/helm/tin_cap.json", "data/global/ui/layouts/lorehd.json"];
  const before = {
    ...MOD,
    "data/hd/items/items.json": '[{ "tin": { "asset": "helm/tin_cap" } }]',
    "data/global/ui/layouts/menuhd.json": '{ "onClickMessage": "PanelManager:OpenPanel:Lore" }',
    [MODEL]: "{}",
    [PANEL]: "{}",
  };
  expect(introduced(before, without(before, MODEL, PANEL)).map(({ value }) => value)).toEqual(["Lore", "helm/tin_cap"]);
  const misnamed = { ...without(before, MODEL), [MODEL.replace("_", "")]: "{}" };
  expect(rulesOf(introduced(without(before, MODEL), misnamed))).toEqual(["warn Graphics/MatchingFiles"]);
});

test("markers stop a commit in a mod that has no tables", () => {
  const path = "data/global/ui/layouts/a.json";
  expect(rulesOf(introduced({ [path]: "{}" }, { [path]: "{\n<<<<<<< ours\n}" }))).toEqual([
    "error File/NoConflictMarkers",
  ]);
});

describe("twin tables", () => {
  const [MAIN, BASE] = [tablePath("missiles"), tablePath("base/missiles")];
  const twins = (main, base = main) => ({ [MAIN]: main, [BASE]: base });
  const [OLD, NEW] = [MOD[MAIN], MOD[MAIN].replace("10", "11")];

  test("that had the same cells are edited together", () => {
    expect(introduced(twins(OLD), twins(NEW, OLD))).toMatchObject([{ rule: "Git/TwinTables", file: BASE }]);
    const lf = OLD.replaceAll("\r", "");
    expect(introduced(twins(lf, OLD), twins(lf, NEW))).toMatchObject([{ rule: "Git/TwinTables", file: MAIN }]);
    expect(introduced(twins(OLD), twins(NEW))).toEqual([]);
    expect(introduced(twins(OLD), twins(lf, OLD))).toEqual([]);
    expect(introduced(twins(NEW, OLD), twins(NEW.replace("11", "12"), OLD))).toEqual([]);
  });

  test("have a finding printed once", () => {
    const findings = introduced(twins(OLD), twins(OLD.replace("10", "300")));
    expect([findings.length, tallyOf(findings)]).toEqual([2, "1 error"]);
    expect(findingsAsText(findings, false).split("\n")[0]).toBe(`${MAIN}:3  bone > Red  (also in base/)`);
  });
});

test("folding keeps count of every finding, and spares errors for longest", () => {
  const files = withLines(MOD, "monstats", (lines) => [
    ...lines,
    ...many(9, (nth) => `bat${nth}|bat${nth}||${nth < 5 ? nth + 2 : `no${nth}`}`),
  ]);
  const sizes = (most) =>
    foldFindings(lint(files), most).map(({ finding, alike }) => `${finding.severity} ${alike.length + 1}`);
  expect(sizes(9)).toHaveLength(9);
  expect(sizes(5)).toEqual(["warn 5", ...many(4, () => "error 1")]);
  expect(sizes(2)).toEqual(["warn 5", "error 4"]);
});

test("a number that an earlier commit broke may become right again", () => {
  const lost = withLines(MOD, "monstats", (lines) => [lines[0], "elk|elk||1", ...lines.slice(1)]);
  expect(rulesOf(introduced(lost, MOD, { grandparent: lost }))).toEqual(["error Git/StableReferences"]);
  expect(introduced(lost, MOD, { grandparent: lost, ancestors: [lost, MOD] })).toEqual([]);
});

test("a table that TOML would show wrongly is refused, however far down the row is", () => {
  const { tomlPrinter } = toml;
  vi.spyOn(toml, "tomlPrinter").mockImplementation((table) => {
    const printer = tomlPrinter(table);
    return { ...printer, row: (index) => printer.row(index).replaceAll("dart1050", "dirt") };
  });
  const grown = (count) => withLines(MOD, "missiles", (lines) => [...lines, ...many(count, (nth) => `dart${nth}||`)]);
  expect(introduced(MOD, grown(1049))).toEqual([]);
  expect(brief(introduced(MOD, grown(2100)))).toEqual(["error File/RoundTrip missiles.txt:1054"]);
});

test("each entry with wrong placeholders is found, among many that are alike", () => {
  const wrong = { 2: { deDE: "%s" }, 3: { deDE: "", esES: "none" }, 5: { deDE: "%s" } };
  const files = withStrings((entries) => entries.map((entry, nth) => ({ ...entry, ...inAll("%d"), ...wrong[nth] })));
  expect(lint(files).map(({ row, column }) => `${row} ${column}`)).toEqual(["Quill deDE", "Reed esES", "Pale deDE"]);
});

test("a finding is plain data", () => {
  const findings = introduced(MOD, {
    ...edited("skills|Rot|aurastate|roting"),
    [STRINGS]: stringFile(KEYS).replace("101", "100"),
  });
  expect(findings).toHaveLength(2);
  expect(JSON.parse(JSON.stringify(findings))).toEqual(findings);
});
