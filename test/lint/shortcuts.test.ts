// The hook skips checks, and rows, that cannot have a new problem. It must say the same as if it skipped nothing.
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import * as toml from "../../src/formats/toml/write.js";
import { expand } from "../../src/game/schema/pattern.js";
import { Parent } from "../../src/lint/change.js";
import { chooseRules } from "../../src/lint/choose-rules.js";
import { tasksFor } from "../../src/lint/lint.js";
import { Mod } from "../../src/mod/mod.js";
import { GameTable } from "../../src/mod/table/game-table.js";
import { tsv } from "../support/sandbox.js";
import { checkProperty } from "../support/seeded.js";
import { appended, brief, introduced, MOD, modOf, stringFile, STRINGS, tablePath, withCell, withLines } from "./mod.js";

afterEach(() => vi.restoreAllMocks());

/** Rows are only picked out of a long table. Empty lines make it so, and take no number. */
const lengthened = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, path.endsWith(".txt") ? text + "\r\n".repeat(40) : text]),
  );

/** Not with spies, which would keep each of their many thousand calls. */
function withoutShortcuts(run) {
  const { differsIn, editOf, changedFiles } = Parent.prototype;
  Object.assign(Parent.prototype, { differsIn: () => true, editOf: () => undefined, changedFiles: () => undefined });
  try {
    return run();
  } finally {
    Object.assign(Parent.prototype, { differsIn, editOf, changedFiles });
  }
}

describe("a row that nobody edited is still checked when", () => {
  const recipes = (...lines) => ({
    ...MOD,
    [tablePath("cubemain")]: tsv("description|enabled|numinputs|input 1|output", ...lines),
  });
  const TWO_RECIPES = recipes("Any helm|1|1|helm|r01", "Reed|1|1|red|r01", "Quill|1|1|Quill|r01");
  const casting = (skill) => ({
    ...withCell(MOD, "magicprefix", "Pale", "mod1param", skill),
    [tablePath("skills")]: tsv("skill|ItemEffect", "Jab|1", "Spark|1", "Frost Coat|1"),
  });
  const hidden = (line) => `warn Cube/ReachableRecipes cubemain.txt:${line}`;
  const unusable = "warn Items/UsableSkills magicprefix.txt:2 mod1param";
  const unsaved = (place) => `error Items/ValidStatParameters ${place}`;

  test.each([
    [
      "the stat behind its property shrinks",
      MOD,
      ["itemstatcost", "strength", "Save Bits", "5"],
      unsaved("uniqueitems.txt:2 max1"),
    ],
    [
      "a stat that its property only implies shrinks",
      MOD,
      ["itemstatcost", "item_maxdamage_percent", "Save Bits", "4"],
      unsaved("magicprefix.txt:3 mod1max"),
    ],
    [
      "a skill that it names in another case changes",
      casting("sPARK"),
      ["skills", "Spark", "ItemEffect", ""],
      unusable,
    ],
    [
      "a skill that it numbers with a zero in front changes",
      casting("01"),
      ["skills", "Spark", "ItemEffect", ""],
      unusable,
    ],
    ["a name that it lacked arrives", casting("Gust (2)"), ["skills", "Gust (2)|"], unusable],
    ["a number that it lacked arrives", casting("3"), ["skills", "Gust|"], unusable],
    [
      "a code that it spells out in full goes",
      MOD,
      ["itemtypes", "Staff", "Code", "pole"],
      "error Basic/LinkedExcel weapons.txt:2 type",
    ],
    ["its base changes type", TWO_RECIPES, ["weapons", "Reed", "type", "helm"], hidden(3)],
    ["the type of its base gets a parent", TWO_RECIPES, ["itemtypes", "Staff", "Equiv1", "helm"], hidden(3)],
    [
      "its unique changes base",
      recipes("Any helm|1|1|helm|r01", "Quill|1|1|Quill|r01"),
      ["uniqueitems", "Quill", "code", "tin"],
      hidden(3),
    ],
    ["an earlier recipe widens", TWO_RECIPES, ["cubemain", "Any helm", "input 1", "any"], hidden(3)],
  ])("%s", (_, before, edit, expected) => {
    const after = (edit.length === 2 ? appended : withCell)(before, ...edit);
    const run = () => brief(introduced(lengthened(before), lengthened(after)));
    expect(run()).toContain(expected);
    expect(run()).toEqual(withoutShortcuts(run));
  });
});

test.each([
  ["id", stringFile(["Other"], 101), "error Basic/StringCheck"],
  ["key", stringFile(["Moth's"], 900), "warn String/NoRepeatedKeys"],
])("a new string's %s clashes with one in a file that did not change, escapes and all", (_, added, expected) => {
  const path = "data/local/lng/strings/ui.json";
  const before = {
    ...MOD,
    [STRINGS]: MOD[STRINGS].replace('"Key": "Grey"', '"Key": "Moth\\u0027s"'),
    [path]: stringFile(["Exit"], 500),
  };
  const after = { ...before, [path]: JSON.stringify([...JSON.parse(before[path]), ...JSON.parse(added)]) };
  expect(brief(introduced(before, after))).toEqual([expect.stringContaining(expected)]);
});

test("of a faulty row and its copy, the copy is blamed", () => {
  const before = withCell(MOD, "missiles", "bone", "Red", "300");
  const after = withLines(before, "missiles", (lines) => [...lines, lines.at(-1)]);
  expect(brief(introduced(lengthened(before), lengthened(after)))).toContain(
    "error Basic/NumericBounds missiles.txt:4 Red",
  );
});

test("a copy of a recipe is hidden, even one whose first input claims both items", () => {
  const before = withCell(MOD, "cubemain", "Weaken", "input 2", "r01");
  const after = withLines(before, "cubemain", (lines) => [...lines, lines[2].replace("Weaken", "Again")]);
  expect(brief(introduced(lengthened(before), lengthened(after)))).toContain(
    "warn Cube/ReachableRecipes cubemain.txt:5",
  );
});

test("a name too long to search for is still missed", () => {
  const name = "x".repeat(100_000);
  const before = appended(withCell(MOD, "skills", "Spark", "srvmissile", name), "missiles", `${name}||`);
  const after = withCell(MOD, "skills", "Spark", "srvmissile", name);
  expect(brief(introduced(lengthened(before), lengthened(after)))).toEqual([
    "error Basic/LinkedExcel skills.txt:3 srvmissile",
  ]);
});

test("an edit beside an old fault reads no other row", () => {
  const before = lengthened(withCell(MOD, "uniqueitems", "Moth Wing", "max1", "999"));
  const scans = vi.spyOn(GameTable.prototype, "distinct");
  expect(introduced(before, withCell(before, "uniqueitems", "Moth Wing", "min1", "6"), { gameVersion: "3.0" })).toEqual(
    [],
  );
  expect(scans.mock.contexts.map(({ name }) => name)).not.toContain("uniqueitems");
});

test("each row takes the round trip once, whichever twin has it, and whatever count the header holds", () => {
  const { tomlPrinter } = toml;
  const printed = [];
  vi.spyOn(toml, "tomlPrinter").mockImplementation((table) => {
    const printer = tomlPrinter(table);
    return { ...printer, row: (index) => printed.push(table.rows[index].trim()) && printer.row(index) };
  });
  const sounds = (count, main, base) => ({
    [tablePath("sounds")]: tsv(`Sound|${count}`, ...main, "end|"),
    [tablePath("base/sounds")]: tsv(`Sound|${count}`, ...base, "end|"),
  });
  introduced(sounds(2, ["old|"], ["old|"]), sounds(4, ["old|", "both|"], ["old|", "both|", "own|"]));
  expect(printed).toEqual(["both", "end", "own", "end"]);
});

describe("skipping checks", () => {
  const tables = Object.keys(MOD).flatMap((path) => /(\w+)\.txt$/.exec(path)?.[1] ?? []);
  const cells = [...new Set(tables.flatMap((name) => MOD[tablePath(name)].split(/\t|\r\n/)))];
  const edit = fc.record({
    table: fc.constantFrom(...tables),
    kind: fc.constantFrom("cell", "cell", "cell", "cell", "copy", "delete", "swap", "add"),
    at: fc.tuple(fc.nat(), fc.nat()),
    value: fc.constantFrom(...cells, "", "@", "999", "nope", "<<<<<<< x"),
  });
  const apply = (files, { table, kind, at: [a, b], value }) =>
    withLines(files, table, (lines) => {
      const [line, other] = [a % lines.length, b % lines.length || lines.length - 1];
      if (kind === "cell")
        return lines.with(
          line,
          lines[line]
            .split("\t")
            .with(b % lines[line].split("\t").length, value)
            .join("\t"),
        );
      if (line === 0) return lines;
      if (kind === "swap") return lines.with(line, lines[other]).with(other, lines[line]);
      if (kind === "add") return lines.toSpliced(other + 1, 0, lines[line].replace(/^[^\t]*/, value));
      return kind === "copy" ? lines.toSpliced(other, 0, lines[line]) : lines.toSpliced(line, 1);
    });

  test("reports exactly what running every check on both trees does", () => {
    let withFindings = 0;
    checkProperty(
      fc.property(fc.array(edit, { maxLength: 12 }), fc.array(edit, { minLength: 1, maxLength: 3 }), (old, fresh) => {
        const parent = old.reduce(apply, MOD);
        const [before, after] = [parent, fresh.reduce(apply, parent)].map(lengthened);
        const run = () => introduced(before, after, { rules: { "Basic/ExcelColumns": "error" } });
        const [fast, full] = [run(), withoutShortcuts(run)];
        withFindings += Number(full.length > 0);
        expect(fast.map((finding) => [brief([finding]), finding.message])).toEqual(
          full.map((finding) => [brief([finding]), finding.message]),
        );
      }),
      100,
    );
    expect(withFindings).toBeGreaterThan(20);
  });

  test("no check reads a table or column that it does not list", () => {
    const asked = new Set();
    const { columnIndex } = GameTable.prototype;
    vi.spyOn(GameTable.prototype, "columnIndex").mockImplementation(function (column) {
      asked.add(`${this.name}.${column.toLowerCase()}`);
      return columnIndex.call(this, column);
    });
    // What makes a row an entry is watched for every check, and so is the header.
    const watched = /^(cubemain\.enabled|(armor|misc|weapons|uniqueitems)\.code|setitems\.item)$/;
    vi.spyOn(GameTable.prototype, "has").mockImplementation(function (column) {
      return columnIndex.call(this, column) >= 0;
    });
    const { workspace } = modOf(MOD);
    for (const { rule, check } of tasksFor(modOf(MOD), chooseRules(new Map()))) {
      asked.clear();
      check.run(new Mod(workspace, { keys: new Map(), gameVersion: "3.0" }), () => {});
      const isListed = (cell) =>
        check.reads.some(
          ({ file, columns }) =>
            cell.startsWith(`${file}.`) &&
            (columns === undefined || expand(columns).includes(cell.slice(file.length + 1))),
        );
      expect(
        [...asked].filter((cell) => !isListed(cell) && !watched.test(cell)),
        rule.name,
      ).toEqual([]);
    }
  });

  test("an edit of a plain cell opens no unrelated table", () => {
    const opened = vi.spyOn(Mod.prototype, "table");
    introduced(MOD, withCell(MOD, "skills", "Rot", "Param1", "41"), { gameVersion: "3.0" });
    expect(new Set(opened.mock.calls.flat())).toEqual(new Set(["skills"]));
  });

  test("nor does a new missile, or a text that is reworded", () => {
    const opened = vi.spyOn(Mod.prototype, "table");
    const reworded = { ...MOD, [STRINGS]: MOD[STRINGS].replace('"enUS": "Quill"', '"enUS": "Feather"') };
    expect(introduced(MOD, appended(reworded, "missiles", "ember|5|"), { gameVersion: "3.0" })).toEqual([]);
    expect(
      [...new Set(opened.mock.calls.flat())].filter((name) => /^(armor|cubemain|uniqueitems)$/.test(name)),
    ).toEqual([]);
  });
});
