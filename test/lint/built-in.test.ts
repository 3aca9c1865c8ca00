import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { takeFingerprints } from "../../scripts/fingerprint/take.js";
import { shippedColumns } from "../../src/game/schema/columns.js";
import { allSelections } from "../../src/game/selections.js";
import { LISTS } from "../../src/mod/built-in/fingerprints.js";
import { unseenNotices } from "../../src/operations/lint/notices.js";
import { FileCache } from "../../src/mod/files/mod-file.js";
import { tsv } from "../support/sandbox.js";
import { tbl } from "../tbl/support.js";
import { appended, brief, introduced, KEYS, lint, MOD, modOf, sourceOf, stringFile, STRINGS } from "./mod.js";
import { tablePath, withCell, withLines, without } from "./mod.js";

const UI = "data/local/lng/strings/ui.json";

/** An invented game, with one fault of its own. */
const GAME = {
  ...withCell(MOD, "skills", "Jab", "srvmissile", "lost"),
  [tablePath("levels")]: tsv("Name|Id|DrlgType", "Null|0|0", "Yard|1|2", "Cellar|2|1", "Loft|3|3"),
  [tablePath("lvlmaze")]: tsv("Name|Level", "Cellar|2"),
  [tablePath("lvlprest")]: tsv("Name|Def|LevelId", "None|0|0", "Yard|1|1"),
  [UI]: stringFile(["Okay"], 500),
};
const ofGame = (gameVersion, game) => ({
  gameVersion,
  fingerprints: takeFingerprints([{ version: gameVersion, ...game }]),
});
const builtIn = ofGame("2.6", { source: sourceOf(without(GAME, STRINGS, UI)), otherStrings: [sourceOf(GAME)] });
const only = (...tables) => Object.fromEntries(tables.map((name) => [tablePath(name), GAME[tablePath(name)]]));
const messages = (findings) => findings.map(({ message }) => message);

describe("a mod of one table", () => {
  const mod = only("uniqueitems");
  const typo = withCell(mod, "uniqueitems", "Quill", "prop1", "skil");

  test.each(Object.keys(GAME).filter((path) => path.endsWith(".txt")))("a copy of %s has no error", (path) => {
    expect(lint({ [path]: GAME[path] }, builtIn).filter(({ severity }) => severity === "error")).toEqual([]);
  });

  test("a misspelt name blocks, though nothing is said without the fingerprints", () => {
    expect(introduced(mod, typo)).toEqual([]);
    const found = introduced(mod, withCell(mod, "uniqueitems", "Quill", "prop1", "hit-skil"), builtIn);
    expect(brief(found)).toEqual(["error Basic/LinkedExcel uniqueitems.txt:5 prop1"]);
    expect(messages(found)).toEqual([
      `"hit-skil" is not a property in the game's properties.txt. Did you mean "hit-skill"?`,
    ]);
  });

  test("a row number beyond the game's table blocks", () => {
    const found = introduced(mod, withCell(mod, "uniqueitems", "Quill", "par1", "5"), builtIn);
    expect(messages(found)).toEqual(['"5" is not a row number of skills.txt, whose last row is 4.']);
  });

  test("a real fallback wins", () => {
    const fallback = appended(only("properties"), "properties", "skil|1|strength");
    expect(introduced(mod, typo, { ...builtIn, fallback })).toEqual([]);
    const lacking = withLines(only("properties"), "properties", (lines) => lines.toSpliced(1, 1));
    expect(brief(lint(mod, { ...builtIn, fallback: lacking }))).toEqual([
      "error Basic/LinkedExcel uniqueitems.txt:2 prop1",
    ]);
  });

  test.each([
    ["a new column", (files) => withLines(files, "uniqueitems", (lines) => whole(lines, "fromNextPatch"))],
    ["a later build", (files) => ({ ...files, "data/global/DataVersionBuild.txt": "99999" })],
  ])("with %s it may be for a newer patch, so an unknown name only warns", (_, newer) => {
    const found = introduced(newer(mod), newer(typo), builtIn);
    expect(brief(found)).toEqual(["warn Basic/LinkedExcel uniqueitems.txt:5 prop1"]);
    expect(unseenNotices(found, new FileCache(), undefined)).toEqual([
      expect.stringMatching(/newer patch.*fallback = /),
    ]);
  });

  test("a name of the next version may have come with a patch in between", () => {
    const later = takeFingerprints([
      { version: "3.0", source: sourceOf(appended(GAME, "properties", "skil|1|strength")) },
    ]);
    const found = introduced(mod, typo, { ...builtIn, fingerprints: { ...builtIn.fingerprints, ...later } });
    expect([brief(found), brief(introduced(mod, typo, builtIn))].flat().map((it) => it.split(" ")[0])).toEqual([
      "warn",
      "error",
    ]);
  });

  /** With all of the game's columns, and one more. */
  function whole([header, ...rows], extra) {
    const added = [...shippedColumns("uniqueitems", "2.6").filter((it) => !header.split("\t").includes(it)), extra];
    return [[header, ...added].join("\t"), ...rows.map((row) => row + "\t".repeat(added.length))];
  }

  test("many names that the game lacks are another mod's, and only warn", () => {
    const rows = Array.from({ length: 8 }, (_, nth) => `Quill|100|red|other${nth}||1|1`);
    const found = lint(
      withLines(mod, "uniqueitems", (lines) => [...lines, ...rows]),
      builtIn,
    );
    expect(found.filter(({ rule }) => rule === "Basic/LinkedExcel").map(({ severity }) => severity)).toEqual(
      Array(8).fill("warn"),
    );
  });

  test("of a table that is added, a name used once is mentioned, and one used often is taken for another mod's", () => {
    const rows = Array.from(
      { length: 40 },
      (_, nth) => `Quill|100|red|${nth < 9 ? "theirs" : nth < 10 ? "slip" : "str"}||1|1`,
    );
    const added = withLines(mod, "uniqueitems", (lines) => [...lines, ...rows]);
    expect(introduced(only("states"), { ...only("states"), ...added }, builtIn).map(({ value }) => value)).toEqual([
      "slip",
    ]);
  });

  test("a name that the game's other tables refer to cannot go", () => {
    const missiles = only("missiles");
    const renamed = introduced(missiles, withCell(missiles, "missiles", "spark", "Missile", "sprak"), builtIn);
    expect(brief(renamed)).toEqual(["error Basic/LinkedExcel missiles.txt:2 Missile"]);
    expect(renamed[0].message).toMatch(/The game's skills.txt.*Did you mean "spark"\?/);
    const both = only("missiles", "skills");
    const edited = withCell(
      withCell(both, "missiles", "spark", "Missile", "flash"),
      "skills",
      "Spark",
      "srvmissile",
      "flash",
    );
    expect(introduced(both, edited, builtIn)).toEqual([]);
  });

  test("a level needs its companion row, whichever of the two tables the mod ships", () => {
    const [levels, mazes] = [only("levels"), only("lvlmaze")];
    expect(brief(introduced(levels, withCell(levels, "levels", "Loft", "DrlgType", "1"), builtIn))).toEqual([
      "error Basic/CompleteRows levels.txt:5 DrlgType",
    ]);
    expect(messages(introduced(mazes, withCell(mazes, "lvlmaze", "Cellar", "Level", "3"), builtIn))).toEqual([
      expect.stringContaining(`The game's levels.txt needs a row here whose "level" is 2.`),
    ]);
  });
});

describe("the game's own findings", () => {
  test("are warnings in a full check, and nothing in a commit", () => {
    const found = lint(only("skills"), builtIn);
    expect(brief(found)).toEqual(["warn Basic/LinkedExcel skills.txt:2 srvmissile"]);
    expect(found[0].message).toMatch(/The unmodified game has this too\.$/);
    expect(introduced(only("states"), only("states", "skills"), builtIn)).toEqual([]);
  });

  test("only warn where they come back to a row that the mod had mended", () => {
    const mended = withCell(only("skills"), "skills", "Jab", "srvmissile", "");
    expect(brief(introduced(mended, only("skills"), builtIn))).toEqual([
      "warn Basic/LinkedExcel skills.txt:2 srvmissile",
    ]);
  });

  test("do not excuse the same value in another row", () => {
    const found = introduced(only("skills"), withCell(only("skills"), "skills", "Rot", "srvmissile", "lost"), builtIn);
    expect(brief(found)).toEqual(["error Basic/LinkedExcel skills.txt:6 srvmissile"]);
  });
});

test("only the mod's own monsters need a graphics entry", () => {
  const mod = {
    ...appended(only("monstats"), "monstats", "Bat1|Bat1||1"),
    "data/hd/character/monsters.json": '{"rat1": "rat"}',
  };
  expect(brief(lint(mod, builtIn))).toEqual(["warn Basic/LinkedExcel monstats.txt:5 Id"]);
});

describe("strings", () => {
  const mod = { ...only("armor"), [UI]: stringFile(["Okay", "Tin Cap", "moth wing"], 500) };

  test("an override may go, and a lookalike does not make the game's key a typo", () => {
    expect(introduced(mod, { ...mod, [UI]: stringFile(["Okay"], 500) }, builtIn)).toEqual([]);
    expect(introduced(mod, withCell(mod, "armor", "Tin Cap", "namestr", "Moth Wing"), builtIn)).toEqual([]);
  });

  test("a side of a merge that has no strings did not have the game's keys to lose", () => {
    const ours = { ...only("armor"), [STRINGS]: stringFile(["Tin Cap"]) };
    const theirs = withCell(only("armor"), "armor", "Tin Cap", "namestr", "Reed");
    expect(brief(introduced([ours, theirs], { ...ours, ...theirs }, builtIn))).toEqual([
      "warn Basic/LinkedExcel armor.txt:2 namestr",
    ]);
  });

  test("a cell whose key is only spelt anew blocks", () => {
    const found = introduced(mod, withCell(mod, "armor", "Tin Cap", "namestr", "Tin cap"), builtIn);
    expect(brief(found)).toEqual(["error Basic/LinkedExcel armor.txt:2 namestr"]);
  });

  test("an unknown key only warns where the game's are known in part, and blocks where all are", () => {
    const edit = (files) => withCell(files, "armor", "Tin Cap", "namestr", "Iron Cap");
    expect(brief(introduced(mod, edit(mod), builtIn))).toEqual(["warn Basic/LinkedExcel armor.txt:2 namestr"]);
    const tbls = (...names) =>
      Object.fromEntries(
        names.map((name) => [
          `data/local/lng/eng/${name}.tbl`,
          tbl(...(name === "string" ? KEYS : [name]).map((key) => `${key}=x`)),
        ]),
      );
    const legacy = ofGame("legacy", {
      source: sourceOf({ ...without(GAME, STRINGS, UI), ...tbls("string", "patchstring", "expansionstring") }),
    });
    const classic = { ...only("armor"), ...tbls("patchstring") };
    expect(brief(introduced(classic, edit(classic), legacy))).toEqual(["error Basic/LinkedExcel armor.txt:2 namestr"]);
    // A mod without string files may keep them elsewhere, but that explains no slip.
    const bare = (key) =>
      introduced(only("armor"), withCell(only("armor"), "armor", "Tin Cap", "namestr", key), legacy);
    expect(["Iron Cap", "Tin Cpa"].map((key) => bare(key)[0].severity)).toEqual(["warn", "error"]);
  });

  test("an id of one of the game's other files is taken, and the repair goes beyond them all", () => {
    const [before, after] = [["Okay"], ["Mine"]].map((keys) => ({
      ...only("states"),
      [STRINGS]: stringFile(keys, 500),
    }));
    const found = introduced(before, { ...before, [STRINGS]: stringFile(["Okay"], 400) }, builtIn);
    expect(found).toEqual([]);
    const [clash] = introduced({ ...before, [STRINGS]: stringFile([]) }, after, builtIn);
    expect(clash.message).toContain("The id 500 also belongs to a string in the game's ui.json");
    expect(clash.repair.edit.id).toBe(501);
  });
});

describe("rows that the game finds by their place", () => {
  const mod = appended(appended(only("states"), "states", "mine|"), "states", "also mine|");
  const edited = (edit, files = mod) => withLines(files, "states", edit);
  const found = (staged) => introduced(mod, staged, builtIn).filter(({ rule }) => rule === "Basic/EngineRows");

  test("cannot move or go", () => {
    expect(messages(found(edited((lines) => lines.toSpliced(3, 0, "early\t"))))).toEqual([
      expect.stringMatching(/^"rotting" moves from row 2 to 3\. /),
    ]);
    expect(brief(found(edited((lines) => lines.toSpliced(1, 1))))).toEqual(["error Basic/EngineRows states.txt:2"]);
  });

  test("may be renamed or replaced in place, and the mod's own may move", () => {
    expect(found(edited((lines) => lines.with(1, "nothing\t7")))).toEqual([]);
    expect(found(edited((lines) => [...lines.slice(0, 4), lines[5], "new\t", lines[4]]))).toEqual([]);
  });

  test("may be put back, and a full check tells where they are not", () => {
    const shifted = edited((lines) => lines.toSpliced(2, 0, "early\t"));
    expect(introduced(shifted, mod, builtIn)).toEqual([]);
    expect(messages(lint(shifted, builtIn))).toEqual([
      expect.stringMatching(/^"frostcoat" is row 2 here, but 1 in the game, which leaves 2 rows out of place\./),
    ]);
  });

  test("are watched in a table whose rows all have other names", () => {
    const renamed = edited((lines) => lines.map((line, nth) => (nth > 0 ? `my ${line}` : line)));
    const sorted = edited(([header, ...rows]) => [header, ...rows.sort()], renamed);
    expect(introduced(renamed, sorted, builtIn).map(({ rule }) => rule)).toEqual(["Basic/EngineRows"]);
  });

  test("maps count monsters within each act, so a row may be added at an act's end", () => {
    const presets = (...rows) => ({ ...only("monstats"), [tablePath("monpreset")]: tsv("Act|Place", ...rows) });
    const before = presets("1|rat1", "1|rat2", "2|owl1");
    expect(introduced(before, presets("1|rat1", "1|rat2", "1|owl1", "2|owl1"), builtIn)).toEqual([]);
    expect(messages(introduced(before, presets("1|rat2", "2|owl1"), builtIn))).toEqual([
      expect.stringMatching(/^"rat1" is gone from row 0/),
    ]);
  });

  test("one that it finds by name cannot go", () => {
    const classes = appended(only("treasureclassex"), "treasureclassex", "Act 2 (N) Chest B|1|tin|1||");
    const renamed = withCell(classes, "treasureclassex", "Act 2 (N) Chest B", "Treasure Class", "Box");
    expect(brief(introduced(classes, renamed, builtIn))).toEqual(["error Basic/EngineRows treasureclassex.txt:4"]);
  });
});

describe("the fingerprints that d2git ships", () => {
  const text = readFileSync(new URL("../../src/mod/built-in/fingerprints.json", import.meta.url), "utf8");

  test("are under 1 MB, and have every list that a rule may ask for", () => {
    expect(text.length).toBeLessThan(1_000_000);
    const listed = Object.values(JSON.parse(text)).flatMap(({ lists }) => Object.keys(lists));
    expect(
      allSelections()
        .map(LISTS.selection)
        .filter((name) => !listed.includes(name)),
    ).toEqual([]);
  });

  test("apply to a table with the game's header, and not to one that only borrows its name", () => {
    const header = shippedColumns("uniqueitems", "2.6");
    const row = header.map((column) => ({ index: "Mine", prop1: "no-such-property", min1: 1, max1: 1 })[column] ?? "");
    const files = { [tablePath("uniqueitems")]: tsv(header.join("|"), row.join("|")) };
    expect(brief(lint(files))).toEqual(["error Basic/LinkedExcel uniqueitems.txt:2 prop1"]);
    expect(modOf(only("uniqueitems")).builtIn).toBeUndefined();
  });
});

test("without itemstatcost.txt, properties of one function are still told apart", () => {
  const properties = appended(only("properties"), "properties", "dex|1|dexterity");
  const uniques = tsv("index|code|prop1|min1|max1|prop2|min2|max2", "Quill|red|str|1|1|dex|1|1");
  expect(lint({ ...properties, [tablePath("uniqueitems")]: uniques })).toEqual([]);
});
