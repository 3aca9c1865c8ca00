import { describe, expect, test } from "vitest";
import { compileFormula, evaluateFormula } from "../../src/game/formula/evaluate.js";
import { Tooltips } from "../../src/tooltip/index.js";
import { skillEffect } from "../../src/tooltip/skills/index.js";
import { stringsJson, modOf } from "../site/mods.js";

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

const tableOf = (...rows) => {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns, ...rows.map((row) => columns.map((column) => row[column] ?? ""))]
    .map((cells) => `${cells.join("\t")}\r\n`)
    .join("");
};

function effectOf(skill, line = {}, texts = {}, levels = [1, 10, 20, 40]) {
  const data = new Tooltips(
    modOf({
      skills: tableOf({ skill: "Spark", skilldesc: "spark", ...skill }, { skill: "Kindle", Param1: 9, Param2: 4 }),
      skilldesc: tableOf({ skilldesc: "spark", descmissile1: "ember", ...line }),
      missiles: tableOf({ Missile: "ember", HitShift: 7, EMin: 10, MinELev1: 2, Range: 50, LevRange: 5 }),
      "data/local/lng/strings/skills.json": stringsJson(texts),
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
    expect(bare.caveats).toEqual(["Without synergies from Kindle.", "Not counting bonuses from items and auras."]);
    for (const [formula, reason] of [
      ["ulvl", "level"],
      ["stat('energy'.accr)", "energy"],
      ["clc1", "each other"],
    ]) {
      const effect = worked(`1 + ${formula}`, { calc1: "clc1 + clc1" }, [5]);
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
