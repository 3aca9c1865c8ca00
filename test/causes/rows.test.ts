import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { repairFindings } from "../../src/operations/lint/repair.js";
import { findRows } from "../../src/operations/rows/find.js";
import { restore, restoreNamed } from "../../src/operations/rows/restore.js";
import { findUses } from "../../src/operations/rows/uses.js";
import { appended, KEYS, modOf, stringFile, STRINGS, tablePath, withCell, withLines, without } from "../lint/mod.js";
import { createRepository, createSandbox, tsv } from "../support/sandbox.js";
import { checkProperty } from "../support/seeded.js";
import { expectValid, TBL, tbl } from "../tbl/support.js";
import {
  deleted,
  everywhere,
  filesOf,
  FULL,
  inserted,
  replaced,
  SKILLS,
  UNIQUES,
  withStaged,
  withTwins,
} from "./support.js";

describe("uses", () => {
  test("lists names, numbers and formulas, in the fallback too, and nothing else", () => {
    const mod = withCell(FULL, "magicprefix", "Pale", "mod1param", "Frost Coat");
    const sandbox = createSandbox({ ...without(mod, UNIQUES), [`../game/${UNIQUES}`]: mod[UNIQUES] });
    const { uses } = JSON.parse(
      sandbox.d2git("uses", "skills", "frost coat", "--fallback", "../game", "--json").stdout,
    );
    expect(uses.map(({ row, column, by, isInFallback }) => [row, column, by, isInFallback])).toEqual([
      ["Pale", "mod1param", "name", false],
      ["Spark", "calc1", "formula", false],
      ["Quill", "par1", "number", true],
    ]);
  });

  test("takes the name that a player sees, or a string's key", () => {
    const files = replaced(FULL, STRINGS, '"enUS": "Tin Cap"', '"enUS": "Pewter Hat"');
    const { root } = createSandbox(files);
    const rowsUsing = (table, row) => findUses(root, { table, row }).uses.map((use) => use.row);
    expect(rowsUsing("armor.txt", "Pewter Hat")).toEqual(["Tin Cap", "Junk", "Moth Wing"]);
    expect(rowsUsing("item-names", "of Dusk")).toEqual(["of Dusk"]);
    expect(() => rowsUsing("skills", "Sparc")).toThrow('Did you mean "Spark"?');
    expect(findRows(modOf(files), "pewter")).toContainEqual(
      expect.objectContaining({ table: "armor", name: "Tin Cap" }),
    );
  });
});

function history(...states) {
  const repository = createRepository(states[0]);
  repository.git("tag", "old");
  for (const state of states.slice(1)) repository.commit(state);
  const bring = (table, row, column) => restoreNamed(repository.root, { table, row, column, from: "old" });
  return { ...repository, bring, files: () => filesOf(repository, states.at(-1)) };
}

describe("restore", () => {
  test("crosses a new column and a rename, and keeps both", () => {
    const widened = withLines(everywhere(FULL, "Frost Coat", "Ice Coat"), "skills", (lines) =>
      lines.map((line, at) => line.replace("\t", at ? "\t7\t" : "\tdelay\t")),
    );
    const renamed = everywhere(widened, "Spark", "Ember");
    const others = withCell(renamed, "skills", "Rot", "mana", "1");
    const repository = history(
      FULL,
      withCell(withCell(others, "skills", "Ember", "calc1", "1"), "skills", "Ember", "mana", "9"),
    );
    expect(repository.bring("skills", "Spark").notices).toEqual([expect.stringContaining('keeps the name "Ember"')]);
    expect(repository.files()).toEqual(others);
    repository.bring("skills", "Ember", "skill");
    expect(repository.files()).toEqual(everywhere(others, "Ember", "Spark"));
  });

  test("gives a number the meaning that it had, and refuses one whose row is gone", () => {
    const shifted = inserted(FULL, "skills", 1, "Kick|||||||||");
    const repository = history(FULL, withCell(shifted, "uniqueitems", "Quill", "par1", "0"));
    repository.bring("uniqueitems", "Quill", "par1");
    expect(repository.files()).toEqual(withCell(shifted, "uniqueitems", "Quill", "par1", "3"));
    repository.commit(deleted(shifted, "skills", "Frost Coat"));
    expect(() => repository.bring("uniqueitems", "Quill")).toThrow(/meant "Frost Coat".* gone/);
  });

  test("puts a row whose deletion is settled at the end, and otherwise in its place", () => {
    const gone = deleted(FULL, "skills", "Jab");
    const followed = withCell(gone, "uniqueitems", "Quill", "par1", "1");
    const [settled, stale] = [history(FULL, followed), history(FULL, gone)];
    for (const repository of [settled, stale]) repository.bring("skills", "Jab");
    expect([settled.files(), stale.files()]).toEqual([appended(followed, "skills", "Jab|4|||||||1|1"), FULL]);
  });

  test("undoes the last change to a table in place", () => {
    const repository = history(FULL, deleted(FULL, "uniqueitems", "Moth Wing"));
    repository.bring("uniqueitems", "Moth Wing");
    expect(repository.files()).toEqual(FULL);
  });

  test("keeps the code page of a table that lost its only accent", () => {
    const bytes = Buffer.from(FULL[UNIQUES].replace("Quill", "Plumé"), "latin1");
    const repository = history({ ...FULL, [UNIQUES]: bytes }, deleted(FULL, "uniqueitems", "Quill"));
    repository.bring("uniqueitems", "Plumé");
    expect(repository.readBytes(UNIQUES)).toEqual(bytes);
  });

  test("reaches a twin that is the same, and strings of both kinds", () => {
    const before = { ...withTwins(FULL), [TBL]: tbl("a=One", "b=Two") };
    const after = {
      ...withTwins(withCell(FULL, "skills", "Rot", "mana", "1")),
      [STRINGS]: stringFile(KEYS.slice(0, -1)),
      [TBL]: tbl("a=Uno", "b=Dos"),
    };
    const repository = history(before, after);
    for (const words of [["skills", "Rot"], ["item-names"], ["patchstring", "b"]]) repository.bring(...words);
    expect([filesOf(repository, withTwins(FULL)), expectValid(repository.readBytes(TBL))]).toEqual([
      withTwins(FULL),
      ["a=Uno", "b=Two"],
    ]);
  });

  test("says what it cannot do, and changes nothing", () => {
    const after = appended(FULL, "skills", "Kick|5||||||||");
    const repository = history(FULL, after);
    expect(() => repository.bring("skills", "Kick")).toThrow('old does not have "Kick" yet');
    expect(() => repository.bring("skills", "Rot", "manna")).toThrow('Did you mean "mana"?');
    expect(repository.d2git("restore", "skills", "Rot", "--from", "nowhere")).toMatchObject({ status: 2 });
    expect(repository.files()).toEqual(after);
  });

  test.each([{ rows: [{ from: -1, to: 2 }] }, { whole: true }])(
    "takes back the numbers that followed an inserted row: %j",
    async (target) => {
      const repository = withStaged(FULL, inserted(FULL, "skills", 3, "Kick|||||||||"));
      await repository.fix({ renumber: true });
      restore(repository.root, { path: SKILLS, from: "HEAD", ...target });
      expect(repository.files()).toEqual(FULL);
    },
  );

  const PATH = tablePath("mine");
  const LINES = ["name|a|b|c", "Ant|1|2|3", "Bee|4|5|6", "", "Cod|7|8|9", "Doe|10|11|12"];

  test.each([
    ["cells", ["name|a|b|c", "Ant|1|0|3", "Bee|4|0|6", "", "Cod|7|0|9", "Doe|10|11|12"], { columns: ["b"] }],
    ["a new column", LINES.map((line, at) => line && `${line}|${at ? "x" : "d"}`), { columns: ["d"] }],
    ["a removed column", LINES.map((line) => line.split("|").toSpliced(2, 1).join("|")), { columns: ["b"] }],
    ["a renamed column", LINES.with(0, "name|a|B2|c"), { columns: ["B2"] }],
    ["a sort", [LINES[0], ...LINES.slice(1).toReversed()], { order: true }],
    ["an empty line", LINES.toSpliced(3, 1), { rows: [{ from: 2, to: -1 }] }],
  ])("puts back %s", (_, lines, target) => {
    const repository = createRepository({ [PATH]: tsv(...LINES) });
    repository.write({ [PATH]: tsv(...lines) });
    restore(repository.root, { path: PATH, from: "HEAD", ...target });
    expect(repository.read(PATH)).toBe(tsv(...LINES));
  });
});

test("after any renames, insertions and moves, one repair leaves each reference its meaning and each row its edit", async () => {
  const names = ["Ache", "Bash", "Claw", "Dart", "Echo", "Fume", "Gust", "Howl"];
  const skill = (name, at, mana = at + 20) => `${name}|${at * 7}|${at * 11}|${at * 13}|${mana}`;
  const tables = (skills, byName) => ({
    [SKILLS]: tsv("skill|Param1|Param2|Param3|mana", ...skills),
    [tablePath("runes")]: tsv(
      "t1code1|t1param1|t1code2|t1param2",
      ...byName.map((name, at) => `oskill|${at}|oskill|${name}`),
    ),
    [tablePath("properties")]: tsv("code|func1", "oskill|22"),
  });
  const repository = createRepository({
    ...tables(
      names.map((name, at) => skill(name, at)),
      names,
    ),
    "d2git.toml": FULL["d2git.toml"],
  });
  const [some, place] = [fc.subarray(names, { maxLength: 2 }), fc.nat(names.length - 1)];
  const property = fc.asyncProperty(
    some,
    some,
    fc.array(fc.tuple(place, place), { maxLength: 2 }),
    fc.option(place),
    async (renamed, edited, moves, gap) => {
      const now = names.map((name) => (renamed.includes(name) ? `Great ${name}` : name));
      const rows = now.map((name, at) => skill(name, at, edited.includes(names[at]) ? 1 : undefined));
      const added = gap === null ? [] : [skill("Zeal", 99)];
      const shuffled = moves.reduce((list, [from, to]) => list.toSpliced(from, 1).toSpliced(to, 0, list[from]), rows);
      repository.write(tables(shuffled.toSpliced(gap ?? 0, 0, ...added), names));
      await repairFindings(repository.root, { on: "work-tree" });
      const expected = tables([...rows, ...added], now);
      expect(filesOf(repository, expected)).toEqual(expected);
    },
  );
  await checkProperty(property, 12);
});
