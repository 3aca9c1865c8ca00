import { describe, expect, test } from "vitest";
import { compileFormula, evaluateFormula } from "../../src/game/formula/evaluate.js";
import { Tooltips } from "../../src/tooltip/index.js";
import { cardFaults } from "../../src/tooltip/skills/check.js";
import { skillEffect } from "../../src/tooltip/skills/index.js";
import { exampleSite, modOf, stringsJson, stringsTbl, tableOf } from "./mods.js";

describe("formulas", () => {
  const scope = { value: (word) => (word === "lvl" ? 10 : NaN), lookup: (...asked) => asked.flat().join().length };

  test.each([
    ["", 0],
    ["2 + 3 * lvl - 4", 28],
    ["20 - 5 - 3", 12],
    ["7 / 2 * 2", 6],
    ["-7 / 2", -3],
    ["lvl / 0", 0],
    ["2 * 3 ^ 2", 18],
    ["5 ^ 0", 1],
    ["65536 * 32768", -2147483648],
    ['"min(lvl, max(3, 4) + 1) * 2"', 10],
    ['-"min(LVL,40)"', -10],
    ["1 + 1 == 2", 1],
    ["(lvl < 4) ? 1 : ((lvl < 20) ? 3 : 5)", 3],
    ["(lvl > 4) ? 1 : 2 + 100", 101],
    ["(lvl * 2 + 1", 21],
    ["skill('A b'.blvl)", "skill,A b,blvl".length],
    ["0 * ulvl + ((lvl > 4) ? 1 : ulvl)", 1],
  ])("%s is %d", (formula, value) => expect(evaluateFormula(compileFormula(formula), scope)).toBe(value));

  test.each([
    "ulvl + 1",
    "min(ulvl, 3)",
    "ulvl > 3",
    "rand(1, 5)",
    "1 +",
    "min(1)",
    "1, 2",
    "(1) ? 2 + 3 : 4",
    "1)",
    "1.5",
  ])("%s is not guessed", (formula) => expect(evaluateFormula(compileFormula(formula), scope)).toBeNaN());
});

const LEVELS = [1, 10, 20, 40];

function effectOf(skill, line = {}, texts = {}, levels = LEVELS, isLegacy = false) {
  const data = new Tooltips(
    modOf({
      skills: tableOf({ skill: "Spark", skilldesc: "spark", ...skill }, { skill: "Kindle", Param1: 9, Param2: 4 }),
      skilldesc: tableOf({ skilldesc: "spark", descmissile1: "ember", ...line }),
      missiles: tableOf({ Missile: "ember", HitShift: 7, EMin: 10, MinELev1: 2, Range: 50, LevRange: 5 }),
      monstats: tableOf({ Id: "wisp", noRatio: 1, A1MinD: 4, A1MaxD: 10 }),
      skillcalc: tableOf({ code: "lvl" }),
      ...(isLegacy
        ? { "data/local/lng/eng/string.tbl": stringsTbl(texts) }
        : { "data/local/lng/strings/skills.json": stringsJson(texts) }),
    }),
  );
  return skillEffect(data, data.skill("Spark"), levels);
}
const valuesOf = ({ lines }) => Object.fromEntries(lines.map(({ label, values }) => [label, values.join(" | ")]));
const worked = (formula, skill = {}, levels) =>
  effectOf(skill, { descline1: 74, desctexta1: "k", desccalca1: formula }, { k: "Value: %d" }, levels);

describe("skills", () => {
  test("damage grows by band, and mana keeps its fraction and its least", () => {
    const bands = (end) => Object.fromEntries([1, 2, 3, 4, 5].map((band) => [`${end}Lev${band}`, band * 2]));
    const skill = { EType: "ltng", HitShift: 7, EMin: 3, EMax: 9, ...bands("EMin"), ...bands("EMax") };
    expect(valuesOf(effectOf({ ...skill, minmana: 2, manashift: 6, mana: 6, lvlmana: 1 }))).toEqual({
      "Lightning damage": "1-4 | 12-15 | 36-39 | 126-129",
      "Mana cost": "2 | 3.7 | 6.2 | 11.2",
    });
  });

  test("poison is given over its whole length", () => {
    const { figures } = effectOf(
      { EType: "pois", HitShift: 4, EMin: 16, EMax: 32, ELen: 50, ELevLen1: 25 },
      {},
      {},
      [2],
    );
    expect(figures[0].damage).toEqual([{ type: "Poison", min: 75, max: 150, seconds: 3 }]);
  });

  test.each([
    ["ln12", "5 | 725 | 1525 | 3125"],
    ["dm12", "16 | 56 | 68 | 76"],
    ["blvl", "1 | 10 | 20 | 20"],
    ["clc1 + skill('Spark'.lvl)", "3 | 30 | 60 | 120"],
    ["sklvl('Kindle'.lvl.ln12)", "9 | 45 | 85 | 165"],
    ["m1en + miss('ember'.rang)", "60 | 112 | 162 | 262"],
  ])("%s", (formula, values) => {
    expect(valuesOf(worked(formula, { Param1: 5, Param2: 80, calc1: "lvl*2" })).Value).toBe(values);
  });

  test("a diminishing value rounds its share first", () => {
    expect(valuesOf(worked("dm12", { Param1: 5, Param2: 80 }, [8, 12])).Value).toBe("51 | 59");
  });

  test("synergies and bonuses count as none and are named; what depends on the character is not guessed", () => {
    const bare = worked("7 + skill('Kindle'.blvl) * 5 + stat('item_glow'.accr)", {}, [5]);
    expect(valuesOf(bare).Value).toBe("7");
    expect(bare.caveats).toEqual(["Without synergies from Kindle."]);
    for (const [formula, reason] of [
      ["ulvl", "level"],
      ["stat('energy'.accr)", "energy"],
    ]) {
      const effect = worked(`1 + ${formula}`, {}, [5]);
      expect(valuesOf(effect).Value).toBe("?");
      expect(effect.caveats).toEqual([expect.stringContaining(reason)]);
    }
  });

  test("a synergy from an attribute is left out and named", () => {
    const effect = effectOf(
      { EType: "mag", HitShift: 8, EMin: 4, EMax: 8, EDmgSymPerCalc: "stat('energy'.accr)" },
      {},
      {},
      [1],
    );
    expect(valuesOf(effect)).toEqual({ "Magic damage": "4-8" });
    expect(effect.caveats[0]).toContain("the bonus from the character's energy");
  });

  test.each([
    [36, "Lasts %d second", "Lasts %d seconds", ["Lasts 1 second", "Lasts 2.4 seconds"]],
    [76, "%s: %+d%% Heat", "Kindle", ["Kindle: +25% Heat", "Kindle: +60% Heat"]],
    [2, "Heat: ", " percent", ["Heat: +25 percent", "Heat: +60 percent"]],
    [12, "Duration: ", "", ["Duration: 1 second", "Duration: 2.4 seconds"]],
    [19, "Radius: ", "", ["Radius: 16.6 yards", "Radius: 40 yards"]],
  ])("description function %d", (descline1, a, b, texts) => {
    const line = { descline1, desctexta1: "a", desctextb1: b && "b", desccalca1: "ln12", desccalcb1: 25 };
    expect(effectOf({ Param1: 25, Param2: 35 }, line, { a, b }, [1, 2]).lines[0].texts).toEqual(texts);
  });
});

/** Cells of skilldesc.txt, from [function, text a, text b, formula a, formula b]. The first is the tooltip's lowest. */
function described(block, ...lines) {
  const columns = ["line", "texta", "textb", "calca", "calcb"];
  return Object.fromEntries(
    lines.flatMap((line, at) => line.map((cell, column) => [`${block}${columns[column]}${at + 1}`, cell])),
  );
}
const FIRE = { EType: "fire", HitShift: 8, EMin: 4, EMax: 8, EMinLev1: 1, EMaxLev1: 2 };
const MANA = { mana: 6, manashift: 8 };
const legacy = (skill, lines, texts) => effectOf(skill, described("desc", ...lines), texts, [1, 2], true);

describe("cards", () => {
  test("a description reads from the top in both games", () => {
    const [line, texts] = [{ "str long": "long" }, { long: "a\nb\n\nc" }];
    expect(effectOf({}, line, texts).description).toEqual(["a b", "c"]);
    expect(effectOf({}, line, texts, [1], true).description).toEqual(["c", "b a"]);
  });

  test("a doubled percent sign in a description is one", () => {
    expect(effectOf({}, { "str long": "long" }, { long: "50%% heat" }).description).toEqual(["50% heat"]);
  });

  test("a pinned line that grows is given at every level", () => {
    const line = described("dsc2", [74, "a", "", "lvl*3"], [74, "b", "", "7"]);
    expect(effectOf({}, line, { a: "Glow: %d", b: "Reach: %d" }).lines).toMatchObject([
      { part: "fixed", label: "Reach" },
      { part: "level", label: "Glow", values: ["3", "30", "60", "120"] },
    ]);
  });

  test("no damage or mana that the skill does not have", () => {
    const ward = effectOf({ EType: "ltng", HitShift: 8, EMin: 20, passive: 1, ...MANA });
    expect([ward.lines, ward.figures[0]]).toEqual([[], { level: 1, mana: 0, damage: [] }]);
    expect(valuesOf(legacy({ HitShift: 8, MinDam: 2, MaxDam: 5 }, [[10], [9]], {}))).toEqual({ Damage: "2-5 | 2-5" });
  });

  test("the game's figure is the only one, and d2git adds only what the game does not show", () => {
    const line = described("desc", [36, "cost", "", "usmc*2", 256], [75, "burn", "", "enma*3", "exma*3"]);
    const texts = { cost: "Mana Cost: %d", burn: "Burn: %d-%d per second" };
    expect(effectOf({ ...FIRE, ...MANA, MinDam: 1, MaxDam: 3 }, line, texts, [1]).lines).toMatchObject([
      { part: "level", label: "Burn (per second)", values: ["12-24"], isDamage: true },
      { part: "level", label: "Mana Cost", values: ["12"], isMana: true },
      { part: "figures", label: "Physical damage", values: ["1-3"] },
    ]);
  });

  test("a line stays though its numbers equal another's", () => {
    const effect = legacy({ HitShift: 8, MinDam: 1, MaxDam: 1 }, [[9], [66, "a", "", "1"]], {
      a: "Turns %d%% Damage to Heat",
    });
    expect(valuesOf(effect)).toEqual({ "Turns … Damage to Heat": "1% | 1%", Damage: "1 | 1" });
  });

  test("a summon's damage fills its line", () => {
    const skill = { summon: "wisp", passivestat1: "damagepercent", passivecalc1: "(lvl-1)*50" };
    const line = described("desc", [34, "a"]);
    expect(valuesOf(effectOf(skill, line, { a: "Damage: %d-%d" }, [1, 2]))).toEqual({ Damage: "4-10 | 6-15" });
    expect(valuesOf(legacy(skill, [[39]], {}))).toEqual({ Damage: "4-10 | 6-15" });
  });

  test.each([
    [[2, "a", "b"], { a: "Charge 1 - ", b: " percent damage" }, { "Charge 1": "+10% damage | +20% damage" }],
    [[12, "a", "b"], { a: "chill: ", b: "Charge 3 - " }, { "Charge 3 - chill": "0.4 seconds | 0.8 seconds" }],
    [[7, "a", ""], { a: " percent" }, { Bonus: "10% | 20%" }],
    [[7, "a", ""], { a: " darts" }, { Darts: "10 | 20" }],
  ])("a label is the line's words: %j %j", (start, texts, values) => {
    expect(valuesOf(legacy({}, [[...start, "lvl*10"]], texts))).toEqual(values);
  });

  test("lines of one name are told apart", () => {
    const line = described(
      "desc",
      [36, "over", "", 50, 25],
      [75, "range", "", "enma", "exma"],
      [74, "flat", "", 3],
      [74, "share", "", 9],
    );
    const texts = { over: "over %d seconds", range: "Damage: %d-%d", flat: "Damage: %+d", share: "Damage: %+d%%" };
    const labels = effectOf(FIRE, line, texts).lines.map(({ label }) => label);
    expect(labels).toEqual(["Damage (%)", "Damage (flat bonus)", "Damage", "Damage over"]);
  });

  test.each([
    [[74, "a", "", "bvl"], '"bvl"'],
    [[74, "a", "", "miss('nowhere'.rang)"], '"nowhere"'],
    [[74, "a", "", "clc1"], "call each other"],
    [[76, "a", "slip", "5"], '"slip" is not a string'],
  ])("a slip in %j goes to the author, not the player", (line, fault) => {
    const cells = described("desc", line);
    const effect = effectOf({ calc1: "clc1+clc1" }, cells, { StrSkill3: "Mana Cost: %d", a: "Heat: %d" });
    expect(effect).toMatchObject({ lines: [], caveats: [], faults: [expect.stringContaining(fault)] });
  });

  test("the check finds a raw template, a range that ends below its start, and two lines of one name", () => {
    const line = described("desc", [75, "range", "", "lvl", 15], [74, "heat", "", 1], [74, "heat", "", 2], [25, "raw"]);
    const effect = effectOf({}, line, { range: "Sting: %d-%d", heat: "Heat: %d", raw: "Glow: %d" });
    expect(valuesOf(effect).Sting).toBe("1-15 | 10-15 | 15-20 | 15-40");
    expect(cardFaults(effect, LEVELS)).toEqual([
      'at level 20, the range in "Sting: 20-15" ends below its start',
      '"Glow: %d" has a placeholder that nothing fills',
      'two lines are called "heat"',
    ]);
    expect(cardFaults(effectOf({ ...FIRE, ...MANA }), LEVELS)).toEqual([]);
  });

  test("the site lists every damage in its table, marks its own figures, and tells the author of faults", () => {
    const site = exampleSite({
      skills: tableOf({ skill: "Spark", charclass: "sor", skilldesc: "spark", ...FIRE, MinDam: 1, MaxDam: 3 }),
      skilldesc: tableOf({ skilldesc: "spark", SkillPage: 1, ...described("desc", [10], [5, "", "", "lvl +"]) }),
    });
    expect(site.read("skills.html")).toContain(JSON.stringify("Physical damage: 1-3\nFire Damage: 11-22"));
    expect(site.read("class-sor.html")).toMatch(/Physical damage: 1-3 †[^]*† Not shown in the game/);
    expect(site.notices).toContain('The skill "Spark": the formula lvl + cannot be read.');
  });
});
