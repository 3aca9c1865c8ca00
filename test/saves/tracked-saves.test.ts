import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { emptyConfig } from "../../src/formats/config/config.js";
import { lintChange } from "../../src/lint/introduced.js";
import { trackedSaves } from "../../src/lint/rules/tracked-saves.js";
import { ModTree } from "../../src/mod/tree.js";
import { changesIn } from "../../src/lint/trees.js";
import { character } from "./build.js";
import { BELONGINGS, HAT, inserting, modFiles, replacing, UNIQUE } from "./mod.js";

const SAVE = { "saves/Tester.d2s": character(99, BELONGINGS) };
const START = { ...modFiles(), ...SAVE };
const SHIFTED = modFiles({ uniqueitems: inserting(1, "First|hat|1|9") });

function messages(staged, parents = [START], grandparent = undefined) {
  const treeOf = (files) =>
    new ModTree(
      {
        paths: Object.keys(files),
        read: (path) => Buffer.from(files[path]),
        contentId: (path) => files[path] && createHash("sha1").update(files[path]).digest("hex"),
      },
      undefined,
      emptyConfig(),
    );
  const history = {
    staged: treeOf(staged),
    parents: parents.map(treeOf),
    grandparent: () => grandparent && treeOf(grandparent),
  };
  const findings = changesIn(history).flatMap((change) => lintChange(change, [trackedSaves]));
  expect(findings.filter(({ severity }) => severity !== "error")).toEqual([]);
  return findings.map(({ message }) => message);
}

const without = (text) => (lines) => lines.filter((line) => !line.startsWith(text));

test.each([
  [{ uniqueitems: inserting(1, "First|hat") }, "Jester's Pride in Tester.d2s would become Rain Catcher."],
  [{ uniqueitems: without("Rain") }, "Jester's Pride in Tester.d2s would become Crown of Soup."],
  [
    { uniqueitems: replacing("Jester's Pride|hat|20|2", "Sting|drt|7|7") },
    "Jester's Pride in Tester.d2s would become Sting.",
  ],
  [
    { setitems: without("Scout") },
    /^Tester.d2s could no longer be read: items, byte \d+: "hat" is row 2 of setitems.txt/,
  ],
  [{ weapons: replacing("|drt|drt", "|dar|drt") }, /could no longer be read: .* no item has the code "drt"/],
  [{ weapons: replacing("2||1", "2||") }, /could no longer be read/],
  [{ itemstatcost: replacing("strength|8|", "strength|9|") }, /could no longer be read/],
  [
    { itemstatcost: replacing("strength|8|32", "strength|8|40") },
    "Jester's Pride in Tester.d2s would have strength 7 in place of strength 15.",
  ],
  [{ magicprefix: inserting(2, "Loud|4") }, "Shiny Felt Hat of Naps in Tester.d2s would become Loud Felt Hat of Naps."],
  [
    { magicsuffix: inserting(2, "of Rain|4") },
    `Moss Brim in Tester.d2s would have the affix "of Rain" in place of "of Soup".`,
  ],
  [{ raresuffix: inserting(3, "peak|0") }, "Moss Brim in Tester.d2s would become Gloom Brim."],
  [{ runes: replacing("ru1|ru2", "ru2|ru1") }, "Grove in Tester.d2s would no longer be a runeword."],
  [
    { skills: inserting(1, "Nudge||2") },
    /Naps in Tester.d2s would have item_singleskill \(Spark\) 3 in place of item_singleskill \(Drizzle\) 3/,
  ],
  [{ skills: replacing("Drizzle|sor", "Drizzle|") }, "The character in Tester.d2s would lose its points in Gust."],
])("blocks edit %#", (edits, message) => {
  expect(messages({ ...modFiles(edits), ...SAVE })[0]).toEqual(
    typeof message === "string" ? message : expect.stringMatching(message),
  );
});

test.each([
  { uniqueitems: (lines) => [...lines, "Last|hat"] },
  { uniqueitems: inserting(4, "After Ours|hat") },
  { uniqueitems: replacing("Jester's Pride", "Fool's Pride") },
  { uniqueitems: replacing("|20|", "|30|") },
  { magicprefix: replacing("Shiny", "Gleaming") },
  { itemstatcost: replacing("fireresist|8|50", "fireresist|9|200") },
  { itemstatcost: replacing("strength|", "might|") },
  { armor: inserting(1, "Straw Hat|str|str|helm|2|2") },
  { runes: inserting(1, "Runeword2|Copse|1|armo|ru2|ru2") },
  { skills: replacing("Gust", "Gale") },
])("lets edit %# pass", (edits) => expect(messages({ ...modFiles(edits), ...SAVE })).toEqual([]));

test("a save that was already unreadable is not blamed on the commit", () => {
  const junk = { "saves/Junk.d2s": "junk" };
  expect(messages({ ...SHIFTED, ...junk }, [{ ...modFiles(), ...junk }])).toEqual([]);
});

test("a save may be replaced along with the tables, but not just touched", () => {
  const saveWith = (options) => ({ ...SHIFTED, "saves/Tester.d2s": character(99, options) });
  expect(messages(saveWith({ items: [{ ...UNIQUE, extra: [[2, 12]] }, HAT] }))).toEqual([]);
  expect(messages(saveWith({ ...BELONGINGS, level: 41 }))).toHaveLength(1);
});

test("a merge is blocked where one side's tables meet the other's save", () => {
  expect(messages({ ...SHIFTED, ...SAVE }, [SHIFTED, START])).toHaveLength(1);
  expect(messages({ ...SHIFTED, ...SAVE }, [{ ...SHIFTED, ...SAVE }, START])).toEqual([]);
});

test("undoing a harmful commit passes", () => {
  expect(messages(START, [{ ...SHIFTED, ...SAVE }], START)).toEqual([]);
});

test("a save answers only to its own mod and its own set of tables", () => {
  const moved = (files, from, to) =>
    Object.fromEntries(Object.entries(files).map(([path, it]) => [path.replace(from, to), it]));
  const seasons = { ...modFiles({}, "one/"), ...moved(START, /^/, "two/") };
  expect(messages({ ...seasons, ...moved(SHIFTED, /^/, "one/") }, [seasons])).toEqual([]);
  expect(messages({ ...seasons, ...moved(SHIFTED, /^/, "two/") }, [seasons])).toHaveLength(1);

  const banks = { ...START, ...moved(modFiles(), "excel/", "excel/base/") };
  expect(messages({ ...banks, ...SHIFTED }, [banks])).toEqual([]);
  expect(messages({ ...banks, ...moved(SHIFTED, "excel/", "excel/base/") }, [banks])).toHaveLength(1);
});

test("a full stash takes a few lines", () => {
  const hoard = { "Hoard.d2s": character(99, { items: Array(10).fill(UNIQUE) }) };
  expect(messages({ ...SHIFTED, ...hoard }, [{ ...modFiles(), ...hoard }]).slice(3)).toEqual([
    "7 more items would change too.",
  ]);
});

test("a save that the commit also moves is still guarded", () => {
  expect(messages({ ...SHIFTED, "tests/Tester.d2s": SAVE["saves/Tester.d2s"] })).toHaveLength(1);
});
