import { chmodSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { allowFindings, listAllowances, removeAllowance } from "../../src/operations/lint/allow.js";
import { lintFolder } from "../../src/operations/lint/lint-folder.js";
import { repairFindings } from "../../src/operations/lint/repair.js";
import {
  appended,
  introduced,
  KEYS,
  MOD,
  stringFile,
  STRINGS,
  tablePath,
  withCell,
  withLines,
  without,
} from "../lint/mod.js";
import { createRepository, createSandbox, tsv } from "../support/sandbox.js";
import { expectValid, TBL, tbl } from "../tbl/support.js";
import * as support from "./support.js";

const { CONFIG, CUBE, deleted, everywhere, FULL, inserted, ITEM_LOOKS, messagesOf, replaced, SKILLS } = support;
const { UNIQUE_LOOKS, uniqueLooks, UNIQUES, withStaged, withTwins } = support;

const RENAMED = withCell(FULL, "skills", "Spark", "skill", "Ember");
const KICK = "Kick|2||||||||";
const INSERTED = inserted(FULL, "skills", 3, KICK);

/** There is one cause, and the repair leaves just those files, staged, with nothing more to say. */
async function expectOneStep(before, after, message, repaired) {
  const repository = withStaged(before, after);
  expect(messagesOf(await repository.causes())).toEqual([expect.stringMatching(message)]);
  expect((await repository.fix()).findings).toEqual([]);
  expect(repository.files()).toEqual(repaired);
  expect([repository.git("diff", "--name-only"), await repository.causes()]).toEqual(["", []]);
}

describe("a rename", () => {
  test("of a skill reaches cells and formulas, and offers no lookalike", async () => {
    const before = appended(FULL, "skills", "Spork|5||||skill('Spark'.blvl)+skill('Spark'.lvl)||||");
    const after = withCell(before, "skills", "Spark", "skill", "Ember");
    const message = /^"Spark" was renamed to "Ember", but 2 cells in .*\.txt \(1\) still use the old name\.$/;
    await expectOneStep(before, after, message, everywhere(before, "Spark", "Ember"));
  });

  test("of an item code reaches recipes, treasure classes and graphics", () =>
    expectOneStep(FULL, withCell(FULL, "misc", "Ash Rune", "code", "r77"), /2 cells.*and its graphics entry/, {
      ...everywhere(FULL, '"r01', '"r77'),
      [tablePath("misc")]: MOD[tablePath("misc")].replace("r01", "r77"),
    }));

  test("of a unique item takes its string and its graphics along", () =>
    expectOneStep(FULL, replaced(FULL, UNIQUES, "Moth Wing", "Bat Wing"), /its string and graphics entry/, {
      ...everywhere(FULL, "Moth Wing", "Bat Wing"),
      [UNIQUE_LOOKS]: FULL[UNIQUE_LOOKS].replace("moth_wing", "bat_wing"),
    }));

  test("of a string's key reaches cells and layouts", async () => {
    const before = { ...FULL, "data/global/ui/layouts/panel.json": '{ "text": "@of Dusk" }' };
    const after = replaced(before, STRINGS, '"Key": "of Dusk"', '"Key": "of Eve"');
    const repaired = { ...everywhere(before, "of Dusk", "of Eve"), [STRINGS]: after[STRINGS] };
    await expectOneStep(before, after, /^The string "of Dusk" was renamed to "of Eve"/, repaired);
  });

  test("is not blamed for a formula that was broken before", () => {
    const before = withCell(FULL, "skills", "Jab", "calc1", "(skill('Spark'.blvl)");
    const after = withCell(before, "skills", "Spark", "skill", "Ember");
    return expectOneStep(before, after, /renamed/, everywhere(before, "Spark", "Ember"));
  });

  test("in one twin reaches the other", () =>
    expectOneStep(
      withTwins(FULL),
      withTwins(RENAMED, FULL),
      /base.skills.txt does not have this edit/,
      withTwins(everywhere(FULL, "Spark", "Ember")),
    ));

  test("leaves a state of the same name alone", async () => {
    const stats = appended(appended(FULL, "itemstatcost", "state|||||"), "properties", "state|24|state");
    const before = appended(appended(stats, "states", "Spark|"), "magicsuffix", "of Dusk|0|state|Spark|1|1");
    const repository = withStaged(before, withCell(before, "skills", "Spark", "skill", "Ember"));
    await repository.fix();
    expect(["magicprefix", "magicsuffix"].map((name) => repository.read(tablePath(name)))).toEqual([
      expect.stringContaining("Ember"),
      before[tablePath("magicsuffix")],
    ]);
  });

  test("changes nothing while a table of the fallback uses the name, and names the way", async () => {
    const PREFIXES = tablePath("magicprefix");
    const before = { ...without(FULL, PREFIXES), "d2git.toml": `fallback = '../game'\n${CONFIG["d2git.toml"]}` };
    const after = withCell(before, "skills", "Spark", "skill", "Ember");
    const repository = withStaged(before, after);
    repository.write({ [`../game/${PREFIXES}`]: MOD[PREFIXES] });
    const [cause] = await repository.causes();
    expect(cause.message).toContain(`does not ship ../game/${PREFIXES}. Copy it to data/global/excel/`);
    expect((await repository.fix()).done).toEqual([]);
    repository.write({ [PREFIXES]: MOD[PREFIXES] });
    repository.git("add", "--all");
    expect((await repository.fix()).findings).toEqual([]);
  });

  test("names its cause in the log, and is allowed as a whole", async () => {
    const before = withLines(FULL, "magicprefix", (lines) => [...lines, lines[1], lines[1]]);
    const repository = withStaged(before, withCell(before, "skills", "Spark", "skill", "Ember"));
    const records = JSON.parse(repository.d2git("check", "--format", "json-buffered").stdout);
    expect(records.map(({ cause }) => cause)).toEqual(Array(3).fill('"Spark" was renamed to "Ember"'));
    const { allowed } = await allowFindings(repository.root, { on: "staged" });
    expect([allowed.length, await repository.causes(), (await lintFolder(repository.root)).findings]).toEqual([
      1,
      [],
      [],
    ]);
    removeAllowance(repository.root, listAllowances(repository.root)[0].allowance);
    expect(repository.read("d2git.toml")).toBe(CONFIG["d2git.toml"]);
  });
});

describe("a row that is inserted", () => {
  test("goes to the end with its id, and no other row is touched", () =>
    expectOneStep(
      FULL,
      INSERTED,
      /^"Kick" was inserted, so 3 rows were pushed down\. 1 cell in uniqueitems.txt now/,
      appended(FULL, "skills", "Kick|5||||||||"),
    ));

  test("takes along what refers to it, and undoes the ids that were counted anew", () => {
    const counted = withLines(INSERTED, "skills", (lines) =>
      lines.map((line, at) => (at ? line.replace(/\t\d+/, `\t${at - 1}`) : line)),
    );
    const after = withCell(
      withCell(counted, "magicprefix", "Pale", "mod1param", "2"),
      "skills",
      "Jab",
      "calc1",
      "skill(4.blvl)",
    );
    const repaired = withCell(
      withCell(FULL, "magicprefix", "Pale", "mod1param", "5"),
      "skills",
      "Jab",
      "calc1",
      "skill(3.blvl)",
    );
    return expectOneStep(FULL, after, /inserted/, appended(repaired, "skills", "Kick|5||||||||"));
  });

  test("may keep its place, and then numbers follow, in formulas too", async () => {
    const before = withCell(FULL, "skills", "Jab", "calc1", "skill(2.blvl)*2+skill(4.lvl)");
    const after = inserted(before, "skills", 3, KICK);
    const repository = withStaged(before, after);
    await repository.fix({ renumber: true });
    const repaired = withCell(after, "skills", "Jab", "calc1", "skill(3.blvl)*2+skill(5.lvl)");
    expect(repository.files()).toEqual(withCell(repaired, "uniqueitems", "Quill", "par1", "3"));
  });

  test("is repaired on disk after a refused commit -a", () => {
    const repository = createRepository(FULL);
    repository.d2git("install");
    repository.commit();
    repository.write(INSERTED);
    const commit = () => repository.tryGit("commit", "--all", "--message", "kick").status;
    expect([commit(), repository.d2git("check", "--fix").status, commit()]).toEqual([1, 0, 0]);
  });

  test("is allowed by one section, which a later insertion does not get", async () => {
    const before = withCell(FULL, "magicprefix", "Pale", "mod1param", "3");
    const repository = withStaged(before, inserted(before, "skills", 3, KICK));
    expect((await allowFindings(repository.root, { on: "staged" })).allowed).toHaveLength(1);
    expect(await repository.causes()).toEqual([]);
    repository.write({ [SKILLS]: inserted(before, "skills", 2, KICK)[SKILLS] });
    repository.git("add", "--all");
    expect(await repository.causes()).toHaveLength(1);
  });
});

test("a sort is put back, and every edit kept", () => {
  const before = withLines(FULL, "skills", (lines) => [
    ...lines,
    ...["Zap", "Yell", "Vex", "Ache"].map((name, at) => `${name}|${at + 5}|||||${at}|||`),
  ]);
  const edited = withCell(before, "skills", "Gnaw", "mana", "9");
  const sorted = withLines(edited, "skills", ([header, ...rows]) => [header, ...rows.sort()]);
  return expectOneStep(before, sorted, /^The table was sorted/, edited);
});

test("a deletion names its users, is not repaired, and goes by the command that it names", async () => {
  const after = deleted(FULL, "skills", "Spark");
  const repository = withStaged(FULL, after);
  const [cause, ...others] = await repository.causes();
  expect([cause.message, others]).toEqual([
    expect.stringMatching(/^"Spark" was deleted.* magicprefix.txt still uses it: "Pale".*disable it/),
    [],
  ]);
  expect([(await repository.fix()).done, repository.files()]).toEqual([[], after]);
  const [, table, row] = /d2git restore (\w+) "(.*?)" --from HEAD/.exec(cause.message);
  expect(repository.d2git("restore", table, row, "--from", "HEAD").status).toBe(0);
  expect(repository.files()).toEqual(FULL);
});

describe("a new row", () => {
  const NEW = appended(FULL, "uniqueitems", "Owl's Hat|0|tin|str||1|2");

  test("gets its string and the graphics of its base item", () =>
    expectOneStep(FULL, NEW, /lacks the string "Owl's Hat" and the graphics entry "owls_hat"/, {
      ...NEW,
      [STRINGS]: stringFile([...KEYS, "Owl's Hat"]),
      [UNIQUE_LOOKS]: uniqueLooks({ moth_wing: "helm/moth", quill: "staff/quill", owls_hat: "misc/tin" }),
    }));

  test("gets them once where both twins have it, and each of many gets its own id", async () => {
    const names = ["Ant", "Bee", "Cod", "Doe", "Elk"];
    const after = withLines(FULL, "uniqueitems", (lines) => [
      ...lines,
      ...names.map((name) => `${name} Hat|0|tin|str||1|2`),
    ]);
    const repository = withStaged(withTwins(FULL), withTwins(after));
    expect(messagesOf(await repository.causes())).toEqual([expect.stringContaining("4 more like it")]);
    expect((await repository.fix()).findings).toEqual([]);
    expect(repository.read(STRINGS)).toBe(stringFile([...KEYS, ...names.map((name) => `${name} Hat`)]));
  });

  test("looks like the item that it was copied from", async () => {
    const before = {
      ...FULL,
      [tablePath("misc")]: tsv("name|code|type|invfile", "Bead|bd1|scha|bead", "Ash Rune|r01|rune|ash"),
    };
    const after = appended(before, "misc", "Elm Rune|r02|rune|ash");
    const looks = FULL[ITEM_LOOKS].replace("\n]", ',\n  { "r02": { "asset": "misc/r01" } }\n]');
    await expectOneStep(before, after, /"Elm Rune" is not complete/, { ...after, [ITEM_LOOKS]: looks });
  });

  test("looks like the first monster of its family", async () => {
    const LOOKS = "data/hd/character/monsters.json";
    const before = { ...FULL, [LOOKS]: '{\n  "rat1": "rat",\n  "rat2": "rat",\n  "owl1": "owl"\n}' };
    const after = appended(withCell(before, "monstats", "owl1", "NextInClass", "owl2"), "monstats", "owl2|owl1||0");
    const looks = before[LOOKS].replace("\n}", ',\n  "owl2": "owl"\n}');
    await expectOneStep(before, after, /new monster "owl2"/, { ...after, [LOOKS]: looks });
  });

  test("of a classic mod gets its string in the .tbl file, and a rename reaches that", async () => {
    const pairs = KEYS.map((key) => `${key}=${key}`);
    const before = { ...without(MOD, STRINGS), ...CONFIG, [TBL]: tbl(...pairs) };
    const after = appended(replaced(before, UNIQUES, "Quill", "Plume"), "uniqueitems", "Owl Hat|0|tin|str||1|2");
    const repository = withStaged(before, after);
    expect((await repository.fix()).findings).toEqual([]);
    expect(expectValid(repository.readBytes(TBL))).toEqual([...pairs.with(2, "Plume=Plume"), "Owl Hat=Owl Hat"]);
  });

  test("that is committed already can still be completed", () => {
    const repository = withStaged(FULL, NEW);
    repository.commit();
    expect(repository.d2git("check", "--fix", "--since", "HEAD~1").status).toBe(0);
    expect(repository.git("diff", "--cached", "--name-only")).toBe(`${UNIQUE_LOOKS}\n${STRINGS}\n`);
  });
});

test("one slip in many rows is one cause, and one press repairs all", async () => {
  const rows = (state) => (lines) => [...lines, ...[5, 6, 7, 8, 9].map((id) => `Hex${id}|${id}||${state}||||||`)];
  const repository = withStaged(FULL, withLines(FULL, "skills", rows("roting")));
  const causes = await repository.causes();
  expect(causes).toMatchObject([
    { message: expect.stringContaining("4 more like it"), repairs: [{ from: "roting", to: "rotting" }] },
  ]);
  await repository.fix({ ids: [causes[0].id] });
  expect(repository.files()).toEqual(withLines(FULL, "skills", rows("rotting")));
});

describe("twins that differ on purpose", () => {
  const OWN = withCell(FULL, "skills", "Rot", "mana", "8");
  const edit = (files) => appended(withCell(files, "skills", "Jab", "mana", "2"), "skills", "Kick|5||||||||");

  test("still share their other rows", () =>
    expectOneStep(
      withTwins(OWN, FULL),
      withTwins(edit(OWN), FULL),
      /share: Jab, Kick/,
      withTwins(edit(OWN), edit(FULL)),
    ));

  test("are not held to the row in which they differ", async () => {
    const after = withTwins(withCell(OWN, "skills", "Rot", "mana", "9"), FULL);
    expect(await withStaged(withTwins(OWN, FULL), after).causes()).toEqual([]);
  });
});

describe("nothing is repaired", () => {
  test.each([
    [
      "a sort took the header along",
      ([header, ...rows]) => rows.toReversed().toSpliced(2, 0, header),
      /column names are on line 3/,
    ],
    ["a row is broken in two", (lines) => lines.toSpliced(1, 1, "Jab|0|", "||||||1|1"), /broken in two/],
    ["the cells of a row have slipped", (lines) => lines.with(2, "Spark|1|spark|ln12|x|y|z|w"), /slipped to the left/],
    ["two rows have run together", (lines) => lines.toSpliced(1, 2, lines[1] + lines[2]), /run together/],
  ])("where %s", async (_, damage, message) => {
    const after = withTwins(withLines(FULL, "skills", damage), FULL);
    const repository = withStaged(withTwins(FULL), after);
    expect(messagesOf(await repository.causes())).toContainEqual(expect.stringMatching(message));
    for (const renumber of [false, true])
      expect(await repository.fix({ renumber })).toMatchObject({
        done: [],
        notices: [expect.stringContaining("cannot be trusted")],
      });
    expect(repository.files()).toEqual(after);
  });

  test("if one of the files cannot be written, or has edits that are not staged", async () => {
    const after = withCell(FULL, "misc", "Ash Rune", "code", "r77");
    const repository = withStaged(FULL, after);
    chmodSync(repository.path(ITEM_LOOKS), 0o444);
    await expect(repository.fix()).rejects.toThrow("read-only");
    expect([repository.files(), repository.git("diff", "--name-only")]).toEqual([after, ""]);

    const draft = { [CUBE]: MOD[CUBE].replace("Draft", "Sketch") };
    repository.write(draft);
    expect((await repository.fix()).notices).toEqual([expect.stringContaining(CUBE)]);
    expect(repository.files()).toEqual({ ...after, ...draft });
  });

  test("if the caller objects to the planned files", async () => {
    const repository = withStaged(FULL, RENAMED);
    const beforeWrite = (writes) => {
      throw new Error(writes.map(({ path }) => path).join());
    };
    await expect(repairFindings(repository.root, { on: "work-tree", beforeWrite })).rejects.toThrow(
      tablePath("magicprefix"),
    );
    expect(repository.files()).toEqual(RENAMED);
  });
});

test.each([SKILLS, "notes.txt", "d2git.toml", tablePath("sounds")])("a config's log does not replace %s", (log) => {
  const files = { ...FULL, "notes.txt": "My plans", "config.json": JSON.stringify({ log }) };
  const sandbox = createSandbox(files);
  expect(sandbox.d2git("lint")).toMatchObject({ status: 2, stderr: expect.stringContaining("will not write the log") });
  expect(support.filesOf(sandbox, files)).toEqual(files);
});

test("a d2git.toml that is left out of the commit still counts, and is named", () => {
  const repository = withStaged(MOD, withCell(MOD, "skills", "Rot", "aurastate", "roting"));
  repository.write({ "d2git.toml": '[rules]\n"Basic/LinkedExcel" = "warn"\n' });
  expect(repository.d2git("check")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("d2git.toml, which is not in"),
  });
});

test("in a merge, a number still means its side's row where that had to give up its name", () => {
  const side = (mana, item, number) =>
    appended(appended(MOD, "skills", `Doom|5|||||${mana}|${mana}||`), "magicsuffix", `${item}|0|skill|${number}|1|1`);
  const [ours, theirs] = [side(7, "Pale", 5), side(9, "Grey", 5)];
  const merged = appended(withCell(theirs, "skills", "Doom", "skill", "Doom 2"), "skills", "Doom|6|||||7|7||");
  expect(introduced([ours, theirs], appended(merged, "magicsuffix", "Pale|0|skill|6|1|1"))).toEqual([]);
});
