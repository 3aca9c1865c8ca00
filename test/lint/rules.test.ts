import { tbl } from "../tbl/support.js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { shippedColumns } from "../../src/game/schema/columns.js";
import { RULES } from "../../src/lint/rules/index.js";
import { projectRoot, tsv } from "../support/sandbox.js";
import { brief, KEYS, lint, MOD, modOf, stringFile, STRINGS, tablePath, withCell, withLines, without } from "./mod.js";

const edited = (edit) => withCell(MOD, ...edit.split("|"));

test("the invented mod has no findings", () => {
  expect(brief(lint(MOD, { rules: { "String/NoUntranslated": "error" } }))).toEqual([]);
});

test.each([
  [
    "skills|Rot|aurastate|roting",
    "error Basic/LinkedExcel",
    '"roting" is not a state in states.txt. Did you mean "rotting"?',
  ],
  ["skills|Rot|aurastate|rotting ", "error Basic/LinkedExcel", 'Did you mean "rotting"?'],
  ["armor|Tin Cap|type|HELM", "warn Basic/LinkedExcel", 'is spelt "helm"'],
  ["armor|Tin Cap|namestr|", "error Basic/LinkedExcel", "blank"],
  ["armor|Tin Cap|namestr|Tin Cup", "warn Basic/LinkedExcel", 'Did you mean "Tin Cap"? It may be in one of the game'],
  ["hireling|Owl|Class|3", "error Basic/LinkedExcel", "whose last row is 2"],
  ["uniqueitems|Quill|prop1|skilltab-war", "warn Basic/LinkedExcel", "It may be in propertygroups.txt"],
  ["uniqueitems|Quill|prop1|skil", "error Basic/LinkedExcel", 'Did you mean "skill"?'],
  ["states|none|state|ROTTING", "error Basic/NoDuplicateExcel", "also on line 2"],
  ["misc|Bead|code|tin", "error Basic/NoDuplicateExcel", "also on line 2 of armor.txt"],
  ["uniqueitems|Quill|index|Moth Wing", "error Basic/NoDuplicateExcel", "also on line 2"],
  ["missiles|bone|Red|256", "error Basic/NumericBounds", "from 0 to 255"],
  ["missiles|bone|Red|1.5", "error Basic/NumericBounds", "not a whole number"],
  ["armor|Tin Cap|version|109", "warn Basic/NumericBounds", "100 for the expansion"],
  ["treasureclassex|Junk|Picks|9", "warn Basic/NumericBounds", "unusual"],
  ["monstats|owl1|killable|yes", "error Basic/BooleanFields", "0, 1 or blank"],
  ["skills|Jab|calc1|(lvl + 1", "error Formula/ValidSyntax", '")" is missing at the end'],
  ["skills|Jab|calc1|nl12", "error Formula/ValidNames", 'Did you mean "ln12"?'],
  ["skills|Jab|calc1|skill('Sprak'.lvl)", "error Formula/ValidNames", 'Did you mean "Spark"?'],
  ["skills|Jab|calc1|miss('bone'.blvl)", "error Formula/ValidNames", "in misscalc.txt"],
  ["skills|Jab|calc1|stat('strength'.all)", "error Formula/ValidNames", "accr, base or mod"],
  ["skills|Jab|calc1|par10", "warn Formula/ValidNames", 'is read as "par1"'],
  ["missiles|bone|DmgCalc1|blvl", "error Formula/ValidNames", "in misscalc.txt"],
  ["cubemain|Pale cap|numinputs|2", "error Cube/ValidInputs", "must be 4"],
  ['cubemain|Pale cap|input 1|"helm,mgc"', "error Cube/ValidInputs", 'Did you mean "mag"?'],
  ["cubemain|Pale cap|input 1|helmet", "error Cube/ValidInputs", "not an item or item type"],
  ["cubemain|Pale cap|input 1|helm,eth,noe", "error Cube/ValidInputs", "exclude each other"],
  ["cubemain|Pale cap|output|usetpye", "error Cube/ValidOutputs", 'Did you mean "usetype"?'],
  ["cubemain|Pale cap|output|tin,pre=x", "error Cube/ValidOutputs", "needs a whole number"],
  ["cubemain|Pale cap|output|tin,pre=3", "error Cube/ValidOutputs", "whose last row is 2"],
  ["cubemain|Pale cap|output|tin,sock=7", "error Cube/ValidOutputs", "from 0 to 6"],
  ["cubemain|Weaken|op|29", "warn Cube/ValidOp", "from 0 to 28"],
  ["cubemain|Weaken|param|6", "error Cube/ValidOp", "itemstatcost.txt"],
  ["cubemain|Weaken|value|", "error Cube/ValidOp", "needs a whole number"],
  ["cubemain|Weaken|output|tin", "error Items/ValidStatParameters", "strength holds -32 to 223"],
  ["cubemain|Weaken|mod 1 min|-9O", "error Basic/NumericBounds", "not a whole number"],
  ["gamble|Tin Cap|code|bd1", "error Items/NoIllegalGambling", "is a charm"],
  ["armor|Tin Cap|gemsockets|4", "warn Items/ValidSockets", "the 3 that its item type allows"],
  ["weapons|Reed|gemsockets|5", "warn Items/ValidSockets", "the 4 that the item's size allows"],
  ["itemtypes|Staff|MaxSockets3|7", "warn Items/ValidSockets", "from 0 to 6"],
  ["itemtypes|Staff|MaxSockets2|1", "warn Items/ValidSockets", "less than the 2"],
  ["uniqueitems|Quill|max1|8", "error Items/ValidStatParameters", "holds 0 to 7"],
  ["uniqueitems|Quill|par1|5", "error Items/ValidStatParameters", "whose last row is 4"],
  ["uniqueitems|Quill|par1|", "error Items/ValidStatParameters", "needs a skill"],
  ["uniqueitems|Moth Wing|min1|-33", "error Items/ValidStatParameters", "-32 to 223"],
  ["magicprefix|Pale|mod1param|Spork", "error Items/ValidStatParameters", 'Did you mean "Spark"?'],
  ["magicprefix|Pale|mod1max|64", "error Items/ValidStatParameters", "up to 63"],
  ["magicprefix|Grey|mod1max|512", "error Items/ValidStatParameters", "item_maxdamage_percent"],
  ["magicsuffix|of Dusk|mod1param|256", "error Items/ValidStatParameters", "coldlength"],
  ["itemstatcost|item_singleskill|Save Param Bits|1", "error Items/ValidStatParameters", "hold up to 1"],
  ["levels|Loft|Vis0|9", "error Level/ValidWarp", "not the Id of a level"],
  ["levels|Yard|Warp0|0", "error Level/ValidWarp", "not the Id of a warp"],
  ["levels|Loft|Waypoint|1", "error Level/ValidWPs", "on line 4"],
  ["monstats|rat1|NextInClass|owl1", "warn Monsters/ValidChains", 'BaseId is "rat2"'],
  ["skills|Jab|charclass|nec", "error Skills/EqualSkills", '"nec" has 3 skills, but "sor" has 2'],
  ["treasureclassex|Junk|Item1|Chest", "error TC/ValidTreasure", "only use those above it"],
  ["treasureclassex|Junk|Item1|helm3", "error TC/ValidTreasure", "not an item or treasure class"],
  ["treasureclassex|Junk|Item1|r08", "error TC/ValidTreasure", '"r08" is not an item'],
  ["treasureclassex|Junk|Item1|123", "error TC/ValidTreasure", "not an item or treasure class"],
  ["treasureclassex|Junk|Item1|tin,mull=2", "error TC/ValidTreasure", 'Did you mean "mul"?'],
  ["treasureclassex|Chest|Picks|-1", "warn TC/ValidNegativePicks", "add up to 2"],
  ["treasureclassex|Junk|Prob2|", "error TC/ValidProbs", '"staf3" needs its chance'],
  ...["1-Mar", "Mar-01", "3/4/2024", "01. Mrz", "1.00E+12", "#NAME?"].map((value) => [
    `skills|Rot|Param1|${value}`,
    "error File/NoExcelDates",
    "Excel converted",
  ]),
])("%s is a fault", (edit, verdict, message) => {
  const findings = lint(edited(edit));
  expect(findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([verdict]);
  expect(findings[0].message).toContain(message);
});

test.each([
  "skills|Rot|aurastate|ROTTING",
  "skills|Rot|aurastate| ",
  "skills|Rot|calc1|3/4",
  "skills|Rot|calc1|skill('spark'.blvl)",
  "armor|Tin Cap|type|helm ",
  "uniqueitems|Quill|prop1|*retired",
  "uniqueitems|Quill|max1|7",
  "uniqueitems|Quill|par1|frost coat",
  "missiles|bone|Red|*16",
  'cubemain|Pale cap|output|"Red Portal,lvl=3,qty=1"',
  "cubemain|Pale cap|output|usetype,eth,sock",
  "cubemain|Pale cap|input 1|Moth Wing,id",
  "cubemain|Weaken|op|1",
  "cubemain|Weaken|output|usetype,mod",
  'treasureclassex|Junk|Item1|"tin,cu=100"',
  "itemtypes|Helm|Equiv1|helm",
  "levels|Yard|Waypoint|255",
])("%s is harmless", (edit) => {
  expect(brief(lint(edited(edit)))).toEqual([]);
});

test("a finding names file, line, row, column and value, also below blank lines and the divider", () => {
  const files = withLines(edited("uniqueitems|Quill|code|rde"), "uniqueitems", (lines) => lines.toSpliced(1, 0, ""));
  const [{ file, line, row, column, value }] = lint(files);
  expect([file, line, row, column, value]).toEqual([tablePath("uniqueitems"), 6, "Quill", "code", "rde"]);
});

test("a passage must lead back, except in the fifth act", () => {
  const oneWay = edited("levels|Cellar|Vis0|0");
  expect(brief(lint(oneWay))).toEqual(["error Level/ValidWarp levels.txt:3 Vis0"]);
  expect(lint(withCell(oneWay, "levels", "Yard", "Act", "4"))).toEqual([]);
});

describe("headers", () => {
  const rules = { "Basic/ExcelColumns": "error" };
  const withHeader = (version, edit) => ({
    [tablePath("itemtypes")]: tsv(edit(shippedColumns("itemtypes", version)).join("|")),
  });
  const renamed = (from, to) => (columns) => columns.map((column) => (column === from ? to : column));

  test.each(["legacy", "2.6", "3.0"])("%s is detected, and stays so with a misspelt header", (version) => {
    const files = withHeader(version, (columns) => [...columns, "*note", ""].map((column) => column.toUpperCase()));
    expect([modOf(files).version, lint(files, { rules })]).toEqual([version, []]);
    const misspelt = withHeader(version, renamed("beltable", "beltabel"));
    expect(modOf(misspelt).version).toBe(version);
    expect(lint(misspelt, { rules })).toMatchObject([
      { severity: "error", message: expect.stringContaining('"beltable"?') },
    ]);
  });

  test("a missing column blocks, unless early patches lack it too; a column of one's own does not", () => {
    const edit = (columns) => [...columns.filter((column) => !["equiv1", "restricted"].includes(column)), "author"];
    expect(brief(lint(withHeader("3.0", edit), { rules })).sort()).toEqual([
      "error Basic/ExcelColumns itemtypes.txt:1 equiv1",
      "warn Basic/ExcelColumns itemtypes.txt:1 author",
      "warn Basic/ExcelColumns itemtypes.txt:1 restricted",
    ]);
  });

  test("a lost header is one error", () => {
    const files = withLines(MOD, "armor", (lines) => lines.slice(1));
    const findings = lint(files, { rules }).filter(({ file }) => file === tablePath("armor"));
    expect(brief(findings)).toEqual(["error Basic/ExcelColumns armor.txt:1"]);
    expect(lint(files)).toEqual([]);
  });

  test("a misspelt key header is one finding, not one for each reference", () => {
    const files = withCell(MOD, "states", "state", "state", "stat e");
    expect(brief(lint(files, { rules }).filter(({ severity }) => severity === "error"))).toEqual([
      "error Basic/ExcelColumns states.txt:1 stat e",
    ]);
  });
});

describe("file shape", () => {
  const states = MOD[tablePath("states")];
  test.each([
    ["UTF-16", Buffer.from(`\ufeff${states}`, "utf16le"), "error File/Readable states.txt:1"],
    ["a byte order mark", `\ufeff${states}`, "warn File/Readable states.txt:1"],
    ["semicolons", states.replaceAll("\t", ";"), "error File/Readable states.txt:1"],
    ["nothing", "", "error File/Readable states.txt:1"],
    ["a title", `My states\r\n${states}`, "error File/Readable states.txt:1"],
    ["old Mac line ends", states.replaceAll("\n", ""), "error File/Readable states.txt:1"],
    ["markers", `${states}<<<<<<< ours\r\n`, "error File/NoConflictMarkers states.txt:5"],
    ["TOML", "columns = [\n]\n[[rows]]\n", "error File/NoTomlText states.txt:1"],
    ["a short row", `${states}asleep\r\n`, "error File/RowWidth states.txt:5"],
    ["rows run together", `${states}asleep\t3awake\t4\r\n`, "error File/RowWidth states.txt:5"],
    ["a second header", `${states}state\tgroup\r\n`, "error File/NoRepeatedHeaders states.txt:5"],
    ["a repeated column", states.replace("group", "State"), "error File/NoRepeatedHeaders states.txt:1 State"],
  ])("%s is one finding", (_, content, finding) => {
    expect(brief(lint({ ...MOD, [tablePath("states")]: content }))).toEqual([finding]);
  });

  test("LF, trailing tabs, blank rows and a readme among the tables are none", () => {
    const loose = `${states.replaceAll("\r\n", "\t\t\n")}\n\t\n`;
    expect(lint({ ...MOD, [tablePath("states")]: loose, [tablePath("readme")]: "One, two\nthree, four\n" })).toEqual(
      [],
    );
  });
});

test("a summon needs its mode", () => {
  const files = { [tablePath("skills")]: tsv("skill|summon|summode", "Call|owl1|NU", "Hoot|owl1|", "Jab||") };
  expect(brief(lint(files))).toEqual(["warn Basic/LinkedExcel skills.txt:3 summode"]);
});

describe("strings", () => {
  const OTHER = "data/local/lng/strings/ui.json";

  test("an id belongs to one key, across files", () => {
    expect(brief(lint({ ...MOD, [OTHER]: stringFile(["Menu"], 101) }))).toEqual([
      "error Basic/StringCheck ui.json:3 id",
    ]);
    expect(lint({ ...MOD, [OTHER]: stringFile([KEYS[1]], 101) })).toEqual([]);
  });

  test("an entry needs its Key", () => {
    const files = { ...MOD, [OTHER]: stringFile(["Menu"], 1).replace('"Key"', '"key"') };
    expect(brief(lint(files))).toEqual(["error Basic/StringCheck ui.json:2 Key"]);
  });

  test("one character in a code page spoils a file in UTF-8", () => {
    const [start, end] = `\ufeff${stringFile(["Menü 🗡"], 1)}`.split('"deDE": "');
    const spoilt = Buffer.concat([Buffer.from(`${start}"deDE": "`), Buffer.of(0xe4), Buffer.from(end)]);
    expect(lint({ ...MOD, [OTHER]: spoilt })).toMatchObject([
      { rule: "File/Readable", message: expect.stringContaining("on line 5") },
    ]);
    expect(lint({ ...MOD, [OTHER]: `${start}"de-DE": "${end}` })).toEqual([]);
  });

  test("each missing language is a finding, once the rule is on", () => {
    const files = { ...MOD, [STRINGS]: MOD[STRINGS].replace('"deDE": "Quill"', '"deDE": ""') };
    expect(lint(files)).toEqual([]);
    expect(lint(files, { rules: { "String/NoUntranslated": "warn" } })).toMatchObject([
      { row: "Quill", column: "deDE", line: 39 },
    ]);
  });

  test("invalid JSON is reported with its line, and its keys are not missed", () => {
    const files = {
      ...MOD,
      [OTHER]: stringFile(["Menu"], 1),
      [STRINGS]: MOD[STRINGS].replace('"id": 100,', '"id": 100'),
    };
    expect(brief(lint(files))).toEqual(["error File/Readable item-names.json:4"]);
  });

  test.each([
    ["as they are", (text) => text],
    ["escaped", (text) => text.replaceAll("é", "\\u00e9")],
    ["after a byte order mark", (text) => `\ufeff${text}`],
  ])("keys with accents match %s", (_, write) => {
    const files = { ...edited("armor|Tin Cap|namestr|Béret"), [STRINGS]: write(stringFile([...KEYS, "Béret"])) };
    expect(lint(files)).toEqual([]);
  });

  test("with all of the game's files, an unknown key is an error; with none, nothing", () => {
    const names =
      "item-gems item-modifiers item-nameaffixes item-runes levels mercenaries monsters npcs objects quests shrines skills ui";
    const fallback = Object.fromEntries(names.split(" ").map((name) => [`data/local/lng/strings/${name}.json`, "[]"]));
    const files = edited("armor|Tin Cap|namestr|Hat");
    expect(brief(lint(files, { fallback }))).toEqual(["error Basic/LinkedExcel armor.txt:2 namestr"]);
    expect(lint(without(files, STRINGS))).toEqual([]);
  });

  test("legacy keys come from .tbl files", () => {
    const tblOf = (keys) => tbl(...keys.map((key) => `${key}=${key}`));
    const tbls = { string: KEYS.slice(1), patchstring: [], expansionstring: [] };
    const files = Object.fromEntries(
      Object.entries(tbls).map(([name, keys]) => [`data/local/LNG/ENG/${name}.tbl`, tblOf(keys)]),
    );
    expect(brief(lint({ ...without(MOD, STRINGS), ...files }))).toEqual([
      "error Basic/LinkedExcel armor.txt:2 namestr",
    ]);
  });

  test("graphics indexes need an entry for each row, and hd/character/monsters.json is no string table", () => {
    const files = {
      ...MOD,
      "data/hd/items/items.json": '[{"tin": {}}, {"red": {}}, {"bd1": {}}]',
      "data/hd/items/uniques.json": '[{"moth_wing": {}}]',
      "data/hd/character/monsters.json": '{"rat1": "rat", "rat2": "rat", "owl1": "owl"}',
    };
    expect(brief(lint(files))).toEqual([
      "error Basic/LinkedExcel misc.txt:3 code",
      "warn Basic/LinkedExcel uniqueitems.txt:5 index",
    ]);
  });
});

test("an absent table is taken from the fallback, or else not checked against", () => {
  const files = without(edited("skills|Rot|aurastate|roting"), tablePath("states"));
  expect(lint(files)).toEqual([]);
  expect(brief(lint(files, { fallback: edited("monstats|owl1|killable|yes") }))).toEqual([
    "error Basic/LinkedExcel skills.txt:6 aurastate",
  ]);
});

test.each([
  ["treasureclassex", "Junk", "Item1"],
  ["cubemain", "Pale cap", "input 1"],
  ["cubemain", "Pale cap", "output"],
  ["skills", "Rot", "aurastate"],
])("a no-break space counts as a plain one in %s > %s > %s", (...cell) => {
  const findingsWith = (space) => brief(lint(withCell(MOD, ...cell, space)));
  expect(findingsWith("\xa0")).toEqual(findingsWith(" "));
});

test("the docs list each rule with its default action", () => {
  const page = readFileSync(join(projectRoot, "docs/rules.md"), "utf8").replaceAll(/ +/g, " ");
  for (const { name, action } of RULES) expect(page).toContain(`| \`${name}\` | ${action} |`);
});
