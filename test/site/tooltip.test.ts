import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lineHtml, plainText, Tooltips } from "../../src/tooltip/index.js";
import { tsv } from "../support/sandbox.js";
import { checkProperty } from "../support/seeded.js";
import { stringsJson, stringsTbl, modOf } from "./mods.js";

const STAT_COLUMNS =
  "Stat|descpriority|descfunc|descval|descstrpos|descstrneg|descstr2|dgrp|dgrpfunc|dgrpstrpos|op|op param|op base";
const PROPERTY_COLUMNS = "code|func1|stat1|val1|func2|stat2|func3|stat3";

const WORLD = {
  charstats: tsv(
    "class|StrAllSkills|StrSkillTab1|StrSkillTab2|StrClassOnly",
    "Diver",
    "Witch|witchAll||hexes|witchOnly",
  ),
  playerclass: tsv("Player Class|Code", "Diver|div", "Expansion", "Witch|wit"),
  skills: tsv("skill|charclass|skilldesc|reqlevel", "Wave", "Spark|wit|spark|19", "B|wit", "C|wit", "D|wit", "E|wit"),
  skilldesc: tsv("skilldesc|str name", "spark|sparkName"),
  monstats: tsv("Id|NameStr", "crab|crabName"),
  montype: tsv("type|strplur", "none", "eel|eels"),
};
const WORDS = {
  sparkName: "Bright Spark",
  witchOnly: "(Witch Only)",
  crabName: "Crab",
  eels: "Eels",
  more: "(and more)",
};

const tooltipsOf = (tables, strings, options) =>
  new Tooltips(
    modOf({ ...WORLD, ...tables, "data/local/lng/strings/all.json": stringsJson({ ...WORDS, ...strings }) }),
    options,
  );

/** "code,param,min,max" */
const cellsOf = (text) =>
  Object.fromEntries(text.split(",").map((cell, at) => [["code", "param", "min", "max"][at], cell]));
const linesOf = (tooltips, ...properties) => tooltips.propertyLines(properties.map(cellsOf)).map(plainText);

describe("description functions", () => {
  // descfunc, descval, string, property function, its cells, the line
  test.each([
    [1, 1, "Grit", 1, ",5,5", "+5 Grit"],
    [1, 2, "Grit", 1, ",-5,-5", "Grit -5"],
    [1, 1, "Grit", 1, ",5,9", "+5-9 Grit"],
    [1, 1, "Grit", 1, ",-9,-5", "-(5-9) Grit"],
    [1, 1, "Grit", 1, ",-2,3", "(-2 to +3) Grit"],
    [2, 1, "Grit", 1, ",5,5", "5% Grit"],
    [3, 2, "Grit of", 1, ",5,5", "Grit of 5"],
    [3, 0, "Gritty", 1, ",1,1", "Gritty"],
    [4, 2, "Grit", 1, ",5,5", "Grit +5%"],
    [5, 2, "Scares", 1, ",64,64", "Scares 50%"],
    [5, "", "%+d%% Scare", 1, ",32,32", "+25% Scare"],
    [6, 1, "Grit", 1, ",5,5", "+5 Grit (and more)"],
    [7, 1, "Grit", 1, ",5,5", "5% Grit (and more)"],
    [8, 1, "Grit", 1, ",5,5", "+5% Grit (and more)"],
    [9, 2, "Grit of", 1, ",5,5", "Grit of 5 (and more)"],
    [10, 1, "Scare", 1, ",128,128", "100% Scare (and more)"],
    [11, 0, "Mends %d a second", 17, "100", "Mends 1 a second"],
    [11, 0, "Mends %d a second", 17, "3", "Repairs 1 durability in 33 seconds"],
    [12, 2, "Dazzles", 1, ",1,1", "Dazzles"],
    [12, 2, "Dazzles", 1, ",3,3", "Dazzles +3"],
    [13, 1, "unused", 21, ",2,2", "+2 to Witchcraft"],
    [13, 1, "unused", 36, ",0,6", "+1 to the Skill Levels of a random class"],
    [14, "", "unused", 10, "4,1,2", "+1-2 to Hexes (Witch Only)"],
    [15, "", "%d%% for level %d %s", 11, "spark,12,7", "12% for level 7 Bright Spark"],
    [15, "", "%2 (%1), %0%%", 11, "1,,7", "Bright Spark (7), 5%"],
    [15, "", "%d%% for level %d %s", 11, "1,9,0", "9% for level 1-20 Bright Spark"],
    [16, 0, "Level %d %s Aura", 22, "Wave,3,5", "Level 3-5 Wave Aura"],
    [17, 1, "Grit", 18, "2,1,9", "+1-9 Grit (Increases During Nighttime)"],
    [18, 1, "Grit", 18, "0,1,9", "+1-9% Grit (Increases During Daytime)"],
    [19, "", "%+d%% Grit", 1, ",5,5", "+5% Grit"],
    [19, "", "+%d%% Grit", 1, ",-5,-5", "-5% Grit"],
    [19, "", "Always 50%% Gritty", 1, ",1,1", "Always 50% Gritty"],
    [20, 1, "Enemy Grit", 1, ",25,25", "-25% Enemy Grit"],
    [21, 1, "Enemy Grit", 1, ",25,25", "-25 Enemy Grit"],
    [22, 1, "Harm to", 24, "eel,30,30", "+30% Harm to Eels"],
    [23, 1, "Rise as:", 24, "0,10,10", "10% Rise as: Crab"],
    [23, "", "%1 rises (%0%%)", 24, "0,10,10", "Crab rises (10%)"],
    [24, "", "(%d/%d Uses)", 19, "Spark,20,4", "Level 4 Bright Spark (20/20 Uses)"],
    [24, "", "%1 %0: %2 of %3", 19, "Spark,20,4", "Bright Spark 4: 20 of 20"],
    [24, "", "%d %s %d", 19, "Spark,-16,-4", "1-4 Bright Spark (18-24)"],
    [27, "", "", 22, "Spark,1,3", "+1-3 to Bright Spark (Witch Only)"],
    [27, "", "%1 %+0 %2", 22, "1,2,2", "Bright Spark +2 (Witch Only)"],
    [27, "", "", 12, "3,1,5", "+3 to a random skill (Witch Only)"],
    [27, "", "", 12, "3,2,3", "+3 to B (Witch Only) or +3 to C (Witch Only)"],
    [28, "", "", 22, "Spark,1,1", "+1 to Bright Spark"],
    [28, "", "%+d to %s", 22, "Unheard Of,1,1", "+1 to Unheard Of"],
    [29, "", "Hurt more by %d%%", 1, ",-15,-10", "Hurt more by 10-15%"],
  ])("%s with descval %s, %j, property function %s and cells %s", (descfunc, descval, text, func, cells, line) => {
    const second = descfunc >= 6 && descfunc <= 10 ? "more" : "";
    const tables = {
      itemstatcost: tsv(STAT_COLUMNS, `grit|1|${descfunc}|${descval}|${text && "text"}||${second}`),
      properties: tsv(PROPERTY_COLUMNS, `p|${func}|grit|1`),
    };
    const tooltips = tooltipsOf(tables, { text, witchAll: "to Witchcraft", hexes: "+%d to Hexes" });
    expect(linesOf(tooltips, `p,${cells}`)).toEqual([line]);
  });
});

const TABLES = {
  itemstatcost: tsv(
    STAT_COLUMNS,
    "fireresist|30|19||fire|||1|19|both",
    "coldresist|31|19||cold|||1|19|both",
    "hpregen|50|19||heals|hurts",
    "life_perlevel|40|19||life||more||||2|3|level",
    "item_skillonhit|90|15||cast",
    "item_charged_skill|1|24||uses",
    "item_singleskill|60|27",
    "mindamage|71|19||least",
    "maxdamage|70|19||most",
    "secondary_maxdamage|69|19||most",
    ...["firemindam", "firemaxdam", "poisonmindam", "poisonmaxdam"].map((stat) => `${stat}|65|19||least`),
    ...["item_mindamage_percent", "item_maxdamage_percent"].map((stat) => `${stat}|80|19||least`),
    "item_armor_percent|45|19||armor",
    "item_undeaddamage_percent|66|19||undead",
    "item_req_percent",
    "poisonlength",
    "item_numsockets",
    "luck",
  ),
  properties: tsv(
    PROPERTY_COLUMNS,
    ...["res-fire|1|fireresist", "res-cold|1|coldresist", "res-both|1|fireresist||3|coldresist", "regen|1|hpregen"],
    ...["hp/lvl|17|life_perlevel", "dmg%|7", "dmg-min|5", "dmg-max|6", "dmg-fire|15|firemindam||16|firemaxdam"],
    ...["dmg-pois|15|poisonmindam||16|poisonmaxdam|17|poisonlength", "sock|14", "ethereal|23", "luck|1|luck"],
    ...["ac%|2|item_armor_percent", "ease|1|item_req_percent", "skill|22|item_singleskill"],
  ),
  propertygroups: tsv("code|PickMode|Prop1|ModMin1|ModMax1|Prop2|ModMin2|ModMax2", "either|1|res-fire|5|9|regen|2|2"),
  itemtypes: tsv("ItemType|Code|Equiv1", "Club|club|blun", "Blunt|blun|club", "Coat|tors", "Rune|rune"),
  armor: tsv("name|code|type|minac|maxac|reqstr|durability|gemsockets|gemapplytype", "Coat|cot|tors|10|19|50|20|2|1"),
  weapons: tsv("name|code|type|mindam|maxdam|levelreq|gemsockets|gemapplytype", "Oar|oar|club|4|10|7|2|0"),
  misc: tsv("name|code|type|levelreq", "Ash Rune|ash|rune|13"),
  gems: tsv(
    "code|weaponMod1Code|weaponMod1Min|weaponMod1Max|helmMod1Code|helmMod1Min|helmMod1Max",
    "ash|dmg%|10|10|res-fire|6|6",
  ),
};
const STRINGS = {
  ...{ fire: "%+d Fire", cold: "%+d Cold", both: "%+d Both", heals: "Heals %d", hurts: "Hurts %d", life: "%+d Life" },
  ...{ cast: "%d%% for level %d %s", uses: "Level %d %s (%d/%d)", least: "%+d Least", most: "%+d Most" },
  ...{ armor: "%+d%% Armor", undead: "%+d%% to Undead", cot: "Coat", oar: "Oar", ashL: "Ash" },
  ash: "ÿc8Ash Rune\nÿc5Take me",
};

describe("lists of properties", () => {
  test.each([
    ["go by priority", ["res-fire,,5,5", "sock,2", "regen,,3,3"], ["Heals 3", "+5 Fire", "Socketed (2)"]],
    ["add up", ["res-fire,,5,5", "res-fire,,1,3"], ["+6-8 Fire"]],
    ["cancel out", ["res-fire,,5,5", "res-fire,,-5,-5"], []],
    ["use the negative string", ["regen,,-3,-3"], ["Hurts -3"]],
    ["group on one roll", ["res-both,,5,9"], ["+5-9 Both"]],
    ["group on equal numbers", ["res-fire,,5,5", "res-cold,,5,5"], ["+5 Both"]],
    ["do not group on two rolls", ["res-fire,,5,9", "res-cold,,5,9"], ["+5-9 Cold", "+5-9 Fire"]],
    ["do not group when one is higher", ["res-both,,5,5", "res-fire,,2,2"], ["+5 Cold", "+7 Fire"]],
    ["span the levels", ["hp/lvl,10"], ["+1-123 Life (and more) [1.25 Per Level]"]],
    [
      "join damage",
      ["dmg%,,20,30", "dmg-min,,1,2", "dmg-max,,8,8"],
      ["+20-30% Enhanced Damage", "Adds (1-2)-8 damage"],
    ],
    ["keep a minimum above the maximum apart", ["dmg-min,,9,9", "dmg-max,,8,8"], ["+9 Least", "+8 Most"]],
    ["say equal damage once", ["dmg-fire,,6,6"], ["+6 fire damage"]],
    ["total poison", ["dmg-pois,100,64,128"], ["Adds 25-50 poison damage over 4 seconds"]],
    [
      "average poisons' lengths",
      ["dmg-pois,50,128,128", "dmg-pois,150,128,128"],
      ["+100 poison damage over 4 seconds"],
    ],
    ["offer a group's choices", ["either,,1,1"], ["1 of these, at random:", "• +5-9 Fire", "• Heals 2"]],
    ["hide what the game hides", ["luck,,3,3", "*regen,,3,3"], []],
    ["show an unknown code as written", ["nonsense,x,1,2"], ["nonsense x 1-2"]],
  ])("%s", (_name, properties, lines) => {
    expect(linesOf(tooltipsOf(TABLES, STRINGS), ...properties)).toEqual(lines);
  });

  test("take the modder's words for a hidden stat", () => {
    const wording = new Map([["hiddenItemProperties.Luck", "%d Luck"]]);
    expect(linesOf(tooltipsOf(TABLES, STRINGS, { wording }), "luck,,3,4")).toEqual(["3-4 Luck"]);
  });

  test("show keys and values where there are no strings", () => {
    expect(linesOf(new Tooltips(modOf(TABLES)), "res-fire,,5,5")).toEqual(["fire 5"]);
  });
});

test("stats from a save are unpacked, and grow with the character", () => {
  const stats = [
    { stat: 3, value: 12 },
    { stat: "item_skillonhit", param: (1 << 6) | 9, value: 15 },
    { stat: "item_charged_skill", param: (1 << 6) | 3, value: (40 << 8) | 17 },
    { stat: "maxdamage", value: 4 },
    { stat: "secondary_maxdamage", value: 4 },
    { stat: 900, value: 2 },
  ];
  expect(tooltipsOf(TABLES, STRINGS).statLines(stats, 41).map(plainText)).toEqual([
    "15% for level 9 Bright Spark",
    "+4 Most",
    "+61 Life (and more)",
    "Level 3 Bright Spark (17/40)",
    "stat 900 2",
  ]);
});

describe("rows", () => {
  const rowLines = (table, text, others = {}) => {
    const tooltips = tooltipsOf({ ...TABLES, ...others, [table]: text }, STRINGS);
    return tooltips.ofRow(tooltips.mod.numbered(table)[0])?.lines.map(plainText).join(" / ");
  };
  const UNIQUE = "index|code|lvl req|prop1|min1|max1|prop2|min2|max2|prop3|par3|min3|max3";

  test("a unique shows its base as its properties change it", () => {
    expect(rowLines("uniqueitems", tsv(UNIQUE, "Dry|cot|9|ac%|50|100|ease|-30|-30|ethereal"))).toBe(
      "Dry / Coat / Defense: 45-60 / Durability: 11 of 11 / Required Strength: 25 / Required Level: 9 / " +
        "+50-100% Armor / Ethereal (Cannot be Repaired)",
    );
    expect(rowLines("uniqueitems", tsv(UNIQUE, "Wet|oar|2|dmg%|50|50|dmg-max|1|3|skill|Spark|1|1"))).toBe(
      "Wet / Oar / One-Hand Damage: 6 to (16-18) / Attack Speed: 0 (normal) / Required Level: 19 / +50% Enhanced Damage / +1-3 Most / " +
        "+50% to Undead / +1 to Bright Spark (Witch Only)",
    );
  });

  test("a runeword adds its runes' bonuses for each kind of base", () => {
    const runes = tsv("Name|itype1|itype2|Rune1|Rune2|T1Code1|T1Min1|T1Max1", "Word|blun|tors|ash|ash|res-fire|1|1");
    expect(rowLines("runes", runes)).toBe(
      "Word / Ash + Ash / Blunt Weapon, Body Armor / Required Level: 13 / " +
        "Weapons: / +20% Enhanced Damage / +1 Fire / Armor and helms: / +13 Fire",
    );
  });

  test.each([
    ["", "A / x / Heals 2"],
    ["1", "A / x / With C: / Heals 2"],
    ["2", "A / x / With 3 items: / Heals 2"],
  ])("a set item with add func %j", (mode, lines) => {
    const items = tsv("index|set|item|add func|aprop2a|amin2a|amax2a", `A|S|x|${mode}|regen|2|2`, "B|S|x", "C|S|x");
    expect(rowLines("setitems", items)).toBe(lines);
  });

  test("a full set sums its partial bonuses", () => {
    const sets = tsv("index|PCode2a|PMin2a|PMax2a|FCode1|FMin1|FMax1", "S|regen|2|2|regen|5|5");
    expect(rowLines("sets", sets)).toBe("S / With 2 items: / Heals 2 / Full set, in all: / Heals 7");
  });

  test("a name with a line of advice is cut to the name", () => {
    expect(rowLines("misc", TABLES.misc)).toBe("Ash Rune / Rune / Required Level: 13");
  });

  test("filler rows and other tables have no tooltip", () => {
    expect(rowLines("uniqueitems", tsv(UNIQUE, "Rings"))).toBeUndefined();
    expect(rowLines("skills", WORLD.skills)).toBeUndefined();
  });

  test("legacy labels get their values from the code", () => {
    const strings = stringsTbl({ ItemStats1l: "Schaden:", ItemStast1k: "bis", ItemStats1p: "Level:", oar: "ÿc4Ruder" });
    const tooltips = new Tooltips(modOf({ ...TABLES, "data/local/lng/deu/string.tbl": strings }), {
      language: "deDE",
    });
    const { lines } = tooltips.ofRow(tooltips.mod.numbered("weapons")[0]);
    expect(lines.map(plainText)).toEqual([
      "Ruder",
      "Club",
      "Schaden: 4 bis 10",
      "Attack Speed: 0 (normal)",
      "Level: 7",
    ]);
  });

  test("odd cells never throw or print as nonsense", () => {
    const codes = TABLES.properties.split("\r\n").map((line) => line.split("\t")[0]);
    const cell = fc.constantFrom(
      "",
      "0",
      "-1",
      "7",
      "99999999999",
      "1e3",
      " 5",
      "Spark",
      "__proto__",
      "cot",
      "oar",
      '"',
    );
    const property = fc.tuple(fc.constantFrom(...codes, "either"), cell, cell, cell);
    checkProperty(
      fc.property(cell, property, property, (code, first, second) => {
        const columns = "index|code|prop1|par1|min1|max1|prop2|par2|min2|max2";
        const lines = rowLines("uniqueitems", tsv(columns, ["Odd", code, ...first, ...second].join("|")));
        expect(lines ?? "").not.toMatch(/NaN|undefined|Infinity|%d/);
      }),
    );
  });
});

test("colour codes become spans, and text stays text", () => {
  expect(lineHtml("<b>ÿc1Hot & ÿc;'odd'ÿc~ plain")).toBe(
    '&lt;b&gt;<span class="d2-red">Hot &amp; </span><span class="d2-purple">&#39;odd&#39;</span> plain',
  );
  expect(plainText("ÿc4Gold ÿc金")).toBe("Gold 金");
});
