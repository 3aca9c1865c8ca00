import { describe, expect, test } from "vitest";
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

const inserted = (files, table, line, row) => withLines(files, table, (lines) => lines.toSpliced(line - 1, 0, row));
const deleted = (files, table, line) => withLines(files, table, (lines) => lines.toSpliced(line - 1, 1));
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));

describe("old findings", () => {
  const FAULTY = appended(appended(MOD, "missiles", "husk|300|lvl + 7"), "missiles", "mote|4|");
  const OLD = withCell(FAULTY, "skills", "Rot", "aurastate", "roting");

  test.each([
    ["editing another cell", withCell(OLD, "skills", "Rot", "Param1", "41")],
    ["renaming the row", withCell(OLD, "missiles", "husk", "Missile", "shell")],
    ["moving the row", withLines(OLD, "missiles", ([header, ...rows]) => [header, ...rows.reverse()])],
    ["inserting above", inserted(OLD, "missiles", 2, "dart|1|")],
    ["Excel's quotes", withCell(OLD, "skills", "Rot", "aurastate", '"roting"')],
    ["another letter case in the header", withCell(OLD, "missiles", "Missile", "Red", "RED")],
    ["renaming the file", { ...without(OLD, tablePath("skills")), [tablePath("Skills")]: OLD[tablePath("skills")] }],
    ["moving the folder", inFolder("My.mpq/", OLD)],
    ["copying the folder", { ...OLD, ...inFolder("season2/", OLD) }],
  ])("stay asleep on %s", (_, staged) => {
    expect(lint(staged)).toHaveLength(2);
    expect(brief(introduced(OLD, staged))).toEqual([]);
  });

  test("do not excuse a copy of the row, another value, or another fault in the cell", () => {
    expect(brief(introduced(OLD, inserted(OLD, "missiles", 2, "husk2|300|lvl + 7")))).toEqual([
      "error Basic/NumericBounds missiles.txt:2 Red",
    ]);
    expect(introduced(OLD, withCell(OLD, "missiles", "husk", "Red", "301"))).toHaveLength(1);
    const before = withCell(OLD, "skills", "Jab", "calc1", "miss('mote'.rang) + nope");
    expect(introduced(before, deleted(before, "missiles", 5))).toMatchObject([
      { message: expect.stringContaining('"mote"') },
    ]);
  });

  test("twins may swap places, but not gain a third", () => {
    const twins = appended(appended(MOD, "states", "asleep|7"), "states", "asleep|8");
    expect(introduced(twins, appended(appended(MOD, "states", "asleep|8"), "states", "asleep|7"))).toEqual([]);
    expect(introduced(twins, appended(twins, "states", "asleep|9"))).toHaveLength(1);
  });

  test("of either parent pass a merge, and a clash between the two does not", () => {
    const [ours, theirs] = [
      appended(OLD, "states", "asleep|7"),
      inserted(withCell(MOD, "monstats", "owl1", "killable", "2"), "states", 3, "asleep|8"),
    ];
    const merged = inserted(withCell(ours, "monstats", "owl1", "killable", "2"), "states", 3, "asleep|8");
    expect(brief(introduced([ours, theirs], merged))).toEqual(["error Basic/NoDuplicateExcel states.txt:6 state"]);
  });

  test("are warnings in a first commit, and when a file is mended; conflict markers are not", () => {
    const marked = appended(OLD, "skills", "<<<<<<< ours");
    expect(brief(introduced([], marked))).toEqual([
      "warn Basic/NumericBounds missiles.txt:4 Red",
      "error File/NoConflictMarkers skills.txt:7",
    ]);
    expect(brief(introduced(marked, OLD))).toEqual(["warn Basic/LinkedExcel skills.txt:6 aurastate"]);
  });

  test("may come with a table that is too large to have been typed", () => {
    const before = without(OLD, tablePath("missiles"));
    const large = withLines(OLD, "missiles", (lines) => [
      ...lines,
      ...Array.from({ length: 40 }, (_, nth) => `dart${nth}||`),
    ]);
    expect(brief(introduced(before, OLD))).toEqual(["error Basic/NumericBounds missiles.txt:4 Red"]);
    expect(brief(introduced(before, appended(large, "missiles", "short")))).toEqual([
      "warn Basic/NumericBounds missiles.txt:4 Red",
      "error File/RowWidth missiles.txt:46",
    ]);
  });

  test("do not include what such a table takes from the game's other files", () => {
    const before = without(MOD, tablePath("gamble"), tablePath("weapons"));
    const withGamble = (count) => ({
      ...before,
      [tablePath("gamble")]: `name\tcode\r\n${"Reed\tred\r\n".repeat(count)}`,
    });
    expect(brief(introduced(before, withGamble(1)))).toEqual(["warn Basic/LinkedExcel gamble.txt:2 code"]);
    expect(introduced(before, withGamble(40))).toEqual([]);
  });

  test("come along with a table that is copied from the fallback", () => {
    expect(introduced(without(OLD, tablePath("missiles")), OLD, { fallback: OLD })).toEqual([]);
  });
});

describe("across files", () => {
  test("deleting a missile reports what uses it, also in the fallback", () => {
    const staged = deleted(MOD, "missiles", 2);
    expect(brief(introduced(MOD, staged))).toEqual(["error Basic/LinkedExcel skills.txt:3 srvmissile"]);
    const [before, after] = [MOD, staged].map((files) => without(files, tablePath("skills")));
    expect(introduced(before, after, { fallback: MOD })).toMatchObject([{ file: `../game/${tablePath("skills")}` }]);
  });

  test("deleting a whole file hands over to the game's own, which cannot be known", () => {
    expect(introduced(MOD, without(MOD, tablePath("missiles"), STRINGS))).toEqual([]);
    expect(new Set(introduced(MOD, without(MOD, tablePath("armor"))).map(({ severity }) => severity))).toEqual(
      new Set(["warn"]),
    );
  });

  test("a key that the commit removes is known to be gone; a new unknown one is not", () => {
    const staged = {
      ...withCell(MOD, "armor", "Tin Cap", "namestr", "Hat"),
      [STRINGS]: stringFile(KEYS.with(2, "Quil")),
    };
    expect(brief(introduced(MOD, staged))).toEqual([
      "warn Basic/LinkedExcel armor.txt:2 namestr",
      "error Basic/LinkedExcel uniqueitems.txt:5 index",
    ]);
  });

  test("a string file that two workspaces share is reported once", () => {
    const both = { ...MOD, [tablePath("base/states")]: MOD[tablePath("states")] };
    expect(introduced(both, { ...both, [STRINGS]: MOD[STRINGS].replace("101", "100") })).toHaveLength(1);
  });
});

describe("references by number", () => {
  const SHIFTED = inserted(MOD, "skills", 3, "Kick|9||||||||");

  test("must follow their row", () => {
    const [finding, ...others] = introduced(MOD, SHIFTED);
    expect([brief([finding]), others]).toEqual([["error Git/StableReferences uniqueitems.txt:5 par1"], []]);
    expect(finding.message).toBe(
      'Row 2 of skills.txt was "Frost Coat", but is now "Spark". Write 3 to keep the meaning.',
    );
    expect(introduced(MOD, withCell(SHIFTED, "uniqueitems", "Quill", "par1", "3"))).toEqual([]);
  });

  test.each([
    ["monstats", 2, "bat1|bat1||1", "hireling.txt:2 Class"],
    ["magicprefix", 2, "Reed|0|str||1|1", "cubemain.txt:2 output"],
    ["itemstatcost", 3, "luck|||||", "cubemain.txt:3 param"],
  ])("into %s too", (table, line, row, place) => {
    expect(brief(introduced(MOD, inserted(MOD, table, line, row)))).toContain(`error Git/StableReferences ${place}`);
  });

  test("are known without properties.txt, by the game's own properties", () => {
    const [before, after] = [MOD, SHIFTED].map((files) => without(files, tablePath("properties")));
    expect(brief(introduced(before, after))).toEqual(["error Git/StableReferences uniqueitems.txt:5 par1"]);
  });

  test("count from 1 in pre=, and each of a cell's follows its own row", () => {
    const output = (files, text) => withCell(files, "cubemain", "Pale cap", "output", text);
    const before = output(MOD, "usetype,mag,pre=1,pre=2");
    const shifted = inserted(before, "magicprefix", 2, "Reed|0|str||1|1");
    const rules = { "Git/StableSaves": "ignore" };
    expect(introduced(before, shifted, { rules }).map(({ message }) => message)).toEqual([
      'Row 1 of magicprefix.txt was "Pale", but is now "Reed". Write 2 to keep the meaning.',
      'Row 2 of magicprefix.txt was "Grey", but is now "Pale". Write 3 to keep the meaning.',
    ]);
    expect(introduced(before, output(shifted, "usetype,mag,pre=2,pre=3"), { rules })).toEqual([]);
  });

  test("are not disturbed by a rename, a row at the end, the divider, or moving rows back", () => {
    expect(
      introduced(
        MOD,
        withCell(withCell(MOD, "monstats", "owl1", "BaseId", "kite1"), "monstats", "owl1", "Id", "kite1"),
      ),
    ).toEqual([]);
    expect(introduced(MOD, appended(MOD, "skills", "Kick|5||||||||"))).toEqual([]);
    expect(introduced(MOD, inserted(MOD, "skills", 3, "Expansion|||||||||"))).toEqual([]);
    expect(introduced(SHIFTED, MOD, { grandparent: MOD })).toEqual([]);
    expect(introduced(SHIFTED, MOD)).toHaveLength(1);
  });

  test("keep, in a merge, the meaning of the side that wrote them", () => {
    const add = (files, name, item) =>
      appended(appended(files, "skills", `${name}|5||||||||`), "magicsuffix", `${item}|0|skill|5|1|1`);
    const [ours, theirs] = [add(MOD, "Kick", "Reed"), add(MOD, "Howl", "Quill")];
    const merged = add(ours, "Howl", "Quill");
    const rules = { "Git/StableSaves": "ignore" };
    expect(introduced([ours, theirs], merged, { rules })).toMatchObject([
      { row: "Quill", message: expect.stringContaining("Write 6") },
    ]);
    expect(introduced([ours, theirs], withCell(merged, "magicsuffix", "Quill", "mod1param", "6"), { rules })).toEqual(
      [],
    );
  });
});

describe("saves", () => {
  test.each([
    ["an inserted unique", inserted(MOD, "uniqueitems", 2, "Reed|0|red||||"), "uniqueitems.txt:3"],
    ["a deleted last row", deleted(MOD, "uniqueitems", 5), "uniqueitems.txt"],
    ["more bits", withCell(MOD, "itemstatcost", "strength", "Save Bits", "9"), "itemstatcost.txt:2 Save Bits"],
    ["another offset", withCell(MOD, "itemstatcost", "strength", "Save Add", "33"), "itemstatcost.txt:2 Save Add"],
    ["a character's bits", withCell(MOD, "itemstatcost", "strength", "CSvBits", "11"), "itemstatcost.txt:2 CSvBits"],
  ])("are broken by %s", (_, staged, place) => {
    expect(brief(introduced(MOD, staged))).toEqual([`warn Git/StableSaves ${place}`]);
  });

  test.each([
    ["a row at the end", appended(MOD, "uniqueitems", "Reed|0|red||||")],
    ["removing the divider", deleted(MOD, "uniqueitems", 3)],
    ["bits for an unused stat", withCell(MOD, "itemstatcost", "spare", "Save Bits", "9")],
  ])("are not by %s", (_, staged) => {
    expect(brief(introduced(MOD, staged))).toEqual([]);
  });
});

test("a rare suffix at the end shifts the rare prefixes in saves", () => {
  const before = { ...MOD, [tablePath("raresuffix")]: "name\r\nPale\r\n" };
  expect(brief(introduced(before, appended(before, "raresuffix", "Grey")))).toEqual([
    "warn Git/StableSaves raresuffix.txt",
  ]);
  expect(introduced(MOD, before)).toEqual([]);
});
