import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula } from "../../src/game/formula/parse.js";
import { checkProperty } from "../support/seeded.js";

test.each([
  ["", []],
  ["-6.25", []],
  ['"min(ln12, 20) * -1"', ["ln12"]],
  ["(lvl<4) ? lvl : (lvl>=8) ? 2^3 % 5 : par1 != 0", ["lvl", "lvl", "lvl", "par1"]],
  ["sksrc ('Frost Coat'.lvl)", ["Frost Coat", "lvl"]],
  ["sklvl('Spark'.ln56.edmn)", ["Spark", "ln56", "edmn"]],
  ["cond('Difficulty', hell) * cond('Desecrated')", ["Difficulty", "Desecrated"]],
])("%s names %j", (formula, names) => {
  const { uses, error } = parseFormula(formula);
  expect([uses.map(({ name }) => name), error]).toEqual([names, undefined]);
});

test.each([
  ["ln12)*2", 'the ")" after "ln12" closes nothing'],
  ["1 + * 2", 'expected a number or a name after "1+", but found "*"'],
  ["lvl 2", "expected an operator"],
  ["lvl ? 1", '":" is missing at the end'],
  ["min(1)", 'expected ","'],
  ["mn(1,2)", 'Did you mean "min"?'],
  ["skill(Spark.lvl)", "a name in single quotes"],
  ["skill('Spark.lvl)", "a name in single quotes"],
  ["skill('Spark')", "a dot and a value"],
  ["sklvl('Spark'.lvl)", "a dot and a value"],
  ["(".repeat(100_000), "nested more than 200 deep"],
])("error %#", (formula, error) => {
  expect(parseFormula(formula).error).toContain(error);
});

test("a long flat formula is not nested", () => {
  expect(parseFormula(`${"-".repeat(50_000)}1${"+lvl".repeat(50_000)}`).error).toBeUndefined();
});

test("whatever parses has balanced parentheses", () => {
  const token = fc.constantFrom("(", ")", "1", "lvl", "+", "-", "?", ":", ",", "min(", "skill('a'.b)", "'", '"', " ");
  checkProperty(
    fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      const text = tokens.join("");
      return parseFormula(text).error !== undefined || text.split("(").length === text.split(")").length;
    }),
    3000,
  );
});
