import { describe, expect, test } from "vitest";
import { createRepository, tsv } from "../support/sandbox.js";
import { NAMES, SKILLS, strings } from "./support.js";

const table = (...rows) => tsv("skill|mana|range|sound|art", "Spark|1|2|zap|spark", ...rows);
const ward = (mana, range = 3) => `Ward|${mana}|${range}|hum|shield`;

/** The commits' subjects, each with what is said below it. */
function story(repository, ...args) {
  const { stdout, stderr } = repository.d2git("log", ...args);
  expect(stderr).toBe("");
  const chapters = stdout.trimEnd().split("\n\n").slice(1);
  return chapters.map((text) => text.replace(/^\w+ {2}\d{4}-\d\d-\d\d {2}Tester {2}/, "").replaceAll("\n    ", "; "));
}

test("a row and a cell are followed through renames of row, column and file", () => {
  const repository = createRepository({ "data/global/excel/Old.txt": table() });
  repository.commit({ "data/global/excel/Old.txt": table(ward(20)) }, "add");
  repository.commit({ "data/global/excel/Old.txt": table(ward(25)) }, "buff");
  repository.git("mv", "data/global/excel/Old.txt", SKILLS);
  repository.commit({}, "move file");
  const renamed = (text) => text.replace("Ward", "Aegis");
  repository.commit({ [SKILLS]: renamed(table(ward(25))) }, "rename row");
  repository.commit({ [SKILLS]: renamed(table(ward(25))).replace("mana", "cost") }, "rename column");
  repository.commit({ [SKILLS]: renamed(table("New|5|5|a|b", ward(30, 4))).replace("mana", "cost") }, "tune");

  expect(story(repository, "skills", "aegis")).toEqual([
    "tune; cost: 25 -> 30; range: 3 -> 4",
    "rename row; skill: Ward -> Aegis",
    "buff; cost: 20 -> 25",
    "add; row added",
  ]);
  const cell = ["tune; cost: 25 -> 30", "buff; cost: 20 -> 25", "add; row added; cost: (empty) -> 20"];
  expect(story(repository, SKILLS, "Aegis", "COST")).toEqual(cell);
  expect(story(repository, "Skills.txt", "Ward", "mana")).toEqual(cell);
});

test("a row that was removed, in a file that moved while every line changed", () => {
  const repository = createRepository({ "excel/Skills.txt": table(ward(20)) });
  repository.git("rm", "--quiet", "excel/Skills.txt");
  repository.commit({ [SKILLS]: table(ward(21)).replaceAll("\r\n", "\t0\r\n") }, "move");
  repository.commit({ [SKILLS]: table() }, "drop");
  expect(story(repository, "skills", "Ward", "mana")).toEqual([
    "drop; row removed; mana: 21 -> (empty)",
    "move; mana: 20 -> 21",
    "start; row added; mana: (empty) -> 20",
  ]);
});

describe("merges", () => {
  function merged(ours, theirs, result) {
    const repository = createRepository({ [SKILLS]: table(ward(20)) });
    repository.git("switch", "--quiet", "--create", "topic");
    repository.commit({ [SKILLS]: theirs }, "theirs");
    const theirId = repository.git("rev-parse", "--short", "HEAD").trim();
    repository.commit({}, "later");
    repository.git("switch", "--quiet", "main");
    repository.commit({ [SKILLS]: ours }, "ours");
    repository.git("merge", "--quiet", "--no-commit", "--strategy", "ours", "topic");
    repository.commit({ [SKILLS]: result }, "merge");
    return { repository, dropped: `(this merge dropped the edit of ${theirId} by Tester)` };
  }

  test("one that keeps both edits is not listed", () => {
    const { repository } = merged(table(ward(25)), table(ward(20, 4)), table(ward(25, 4)));
    expect(story(repository, "skills", "Ward").sort()).toEqual([
      "ours; mana: 20 -> 25",
      "start; row added",
      "theirs; range: 3 -> 4",
    ]);
  });

  test("one that takes our file whole shows the edit that it dropped", () => {
    const { repository, dropped } = merged(table(ward(20)), table(ward(20, 4)), table(ward(20)));
    expect(story(repository, "skills", "Ward")).toEqual([
      `merge; range: 4 -> 3  ${dropped}`,
      "theirs; range: 3 -> 4",
      "start; row added",
    ]);
  });

  test("a string that got a free id was not dropped", () => {
    const [cap, hat, hood] = ["cap", "hat", "hood"].map((Key) => (id) => ({ id, Key }));
    const repository = createRepository({ [NAMES]: strings(cap(1)) });
    repository.git("branch", "topic");
    repository.commit({ [NAMES]: strings(cap(1), hat(2)) }, "ours");
    repository.git("switch", "--quiet", "topic");
    repository.commit({ [NAMES]: strings(cap(1), hood(2)) }, "theirs");
    repository.git("switch", "--quiet", "main");
    repository.tryGit("merge", "topic");
    repository.commit({ [NAMES]: strings(cap(1), hat(2), hood(3)) }, "merge");
    expect(story(repository, "item-names", "hood")).toEqual(["merge; id: 2 -> 3", "theirs; row added"]);
  });

  test("a dropped new row, and a merge's own edit", () => {
    const { repository, dropped } = merged(table(ward(20)), table(ward(20), "Mist|1|1|a|b"), table(ward(22)));
    expect(story(repository, "skills", "Mist")).toEqual([`merge; row removed  ${dropped}`, "theirs; row added"]);
    expect(story(repository, "skills", "Ward")[0]).toBe("merge; mana: 20 -> 22");
  });
});

test("namesakes are told apart by line, and followed when rows shift", () => {
  const repository = createRepository({ [SKILLS]: table(ward(1), "Ward|50|9|roar|wall") });
  repository.commit({ [SKILLS]: table("New|0|0|a|b", ward(2), "Ward|51|9|roar|wall") }, "tune");
  expect(repository.d2git("log", "skills", "Ward")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("line:4, line:5"),
  });
  expect(story(repository, "skills", "line:5")).toEqual(["tune; mana: 50 -> 51", "start; row added"]);
});

test("a string, across a commit that broke the file", () => {
  const file = (enUS) => ({ [NAMES]: strings({ id: 1, Key: "007", enUS }) });
  const repository = createRepository(file("Cap"));
  repository.commit({ [NAMES]: "[{" }, "break");
  repository.commit(file("Cap"), "mend");
  repository.commit(file("Hat\x1b"), "edit");
  expect(story(repository, "item-names", "007", "enUS")).toEqual([
    "edit; enUS: Cap -> Hat\\u001B",
    "start; row added; enUS: (empty) -> Cap",
  ]);
});

test("unknown and ambiguous names are refused with a hint", () => {
  const files = [SKILLS, "data/global/excel/base/skills.txt", "s1/excel/states.txt", "s2/excel/states.txt"];
  const repository = createRepository(Object.fromEntries(files.map((path) => [path, table(ward(1))])));
  const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(repository.d2git("log", "skils", "Ward")).toMatchObject(refusal('Did you mean "skills"?'));
  expect(repository.d2git("log", "skills", "Wardd")).toMatchObject(
    refusal(`${SKILLS}: no commit has a row "Wardd". Did you mean "Ward"?`),
  );
  expect(repository.d2git("log", "skills", "Ward", "manna")).toMatchObject(refusal('Did you mean "mana"?'));
  expect(repository.d2git("log", "states", "Ward")).toMatchObject(
    refusal("s1/excel/states.txt or s2/excel/states.txt"),
  );
});
