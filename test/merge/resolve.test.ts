import { describe, expect, test } from "vitest";
import { PROGRAMS } from "../support/programs.js";
import { executable } from "../support/sandbox.js";
import { diverged, gale, SKILLS, skills, strings } from "./fixtures.js";

/** Both sides changed mana; only theirs changed range, and only ours delay. */
function conflicted(options) {
  const repository = diverged(
    { [SKILLS]: gale(5, 20) },
    { [SKILLS]: gale(6, 20, 9) },
    { [SKILLS]: gale(7, 25) },
    options,
  );
  expect(repository.tryGit("merge", "theirs").status).toBe(1);
  return repository;
}
const statusOf = (repository) => repository.git("status", "--porcelain").slice(0, 2);

test.each([
  ["--ours", gale(6, 25, 9), {}],
  ["--theirs", gale(7, 25, 9), { config: { "core.autocrlf": "true" } }],
  ["--theirs", gale(7, 25, 9), { install: false, config: { "merge.conflictStyle": "zdiff3" } }],
])("%s settles the disputed cell and keeps the rest (%#)", (flag, expected, options) => {
  const repository = conflicted(options);
  expect(repository.d2git("resolve", flag).status).toBe(0);
  expect(repository.read(SKILLS)).toBe(expected);
  expect(statusOf(repository)).toBe("M ");
});

test("--list, and no terminal, show the dispute and stage nothing", () => {
  const repository = conflicted();
  const before = repository.read(SKILLS);
  for (const flags of [["--list"], []]) {
    const { status, stdout } = repository.d2git("resolve", ...flags);
    expect([status, statusOf(repository), repository.read(SKILLS)]).toEqual([1, "UU", before]);
    expect(stdout).toMatch(/Gale > mana\n {2}\[o\] Keep yours. It becomes 6\n {2}\[t\] Take .* It becomes 7\n/);
  }
});

test("a merge made without the driver is rescued, from any folder", () => {
  const repository = diverged(
    { [SKILLS]: gale(5, 20) },
    { [SKILLS]: gale(6, 20) },
    { [SKILLS]: gale(5, 25) },
    { install: false },
  );
  expect(repository.tryGit("merge", "theirs").status).toBe(1);
  expect(
    repository.bin("d2git", ["resolve", "global\\excel\\skills.txt"], { cwd: repository.path("data") }).status,
  ).toBe(0);
  expect([statusOf(repository), repository.read(SKILLS)]).toEqual(["M ", gale(6, 25)]);
});

test("a file that was staged with its markers is rescued", () => {
  const repository = conflicted();
  repository.git("add", "--all");
  expect(repository.d2git("resolve", "--ours").status).toBe(0);
  expect(repository.git("cat-file", "blob", `:${SKILLS}`)).toBe(gale(6, 25, 9));
});

test("edits made since the merge are replaced only on request", () => {
  for (const [flags, name] of [
    [[], "Flare"],
    [["--force"], "Spark"],
  ]) {
    const repository = conflicted();
    repository.write({ [SKILLS]: repository.read(SKILLS).replace("Spark", "Flare") });
    expect(repository.d2git("resolve", "--ours", ...flags).status).toBe(0);
    expect(repository.read(SKILLS)).toBe(gale(6, 25, 9).replace("Spark", name));
  }
});

test("other conflicts are named and left", () => {
  const repository = diverged({ "notes.md": "a" }, { "notes.md": "b" }, { "notes.md": "c" });
  repository.tryGit("merge", "theirs");
  expect(repository.d2git("resolve", "--ours")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("notes.md: not a table"),
  });
  expect(repository.d2git("resolve", "nothing.txt").status).toBe(2);
});

test.each([["--no-commit"], ["--commit"]])("--first theirs keeps their row numbers and ids after merge %s", (flag) => {
  const ui = "data/local/lng/strings/ui.json";
  const repository = diverged(
    { [SKILLS]: skills("Spark|0|3|10|0"), [ui]: strings([1, "spark"]) },
    { [SKILLS]: gale(5, 20), [ui]: strings([1, "spark"], [2, "gale"]) },
    { [SKILLS]: skills("Spark|0|3|10|0", "Mire|1|8|30|0"), [ui]: strings([1, "spark"], [2, "mire"]) },
  );
  repository.git("merge", flag, "theirs");
  expect(repository.d2git("resolve", "--first", "theirs").status).toBe(0);
  expect(repository.git("cat-file", "blob", `:${SKILLS}`)).toBe(
    skills("Spark|0|3|10|0", "Mire|1|8|30|0", "Gale|2|5|20|0"),
  );
  expect(repository.read(ui)).toBe(strings([1, "spark"], [2, "mire"], [3, "gale"]));
});

// util-linux's `script` lends a command a terminal.
describe.skipIf(!PROGRAMS.script)("in a terminal", () => {
  const answer = (repository, input) =>
    repository.run("script", ["-qec", '"$NODE" "$D2GIT" resolve', "/dev/null"], {
      input,
      env: { NODE: process.execPath, D2GIT: executable("d2git") },
    });

  test.each([
    ["b\n", 5],
    ["what\nt\n", 7],
    ["a\n", 8],
    ["v\n99999999999\nv\nabc\nv\n9\n", 9],
    ["v\n1\t2\nv\n007\n", "007"],
  ])("the answers %j", (input, mana) => {
    const repository = conflicted();
    expect(answer(repository, input).status).toBe(0);
    expect([statusOf(repository), repository.read(SKILLS)]).toEqual(["M ", gale(mana, 25, 9)]);
  });

  test("answers reach a row or a group, which has exceptions, go back, and outlast quitting", () => {
    const cells = (n) => ({ [SKILLS]: skills(`Spark|0|${n}|${n}|0`, `Gale|1|${n}|${n}|${n}`) });
    const repository = diverged(cells(1), cells(2), cells(3));
    repository.tryGit("merge", "theirs");
    const { status, stdout } = answer(repository, "o row\nu\nt row\ne\nb\nq\n");
    expect(status).toBe(1);
    expect(stdout).toMatch(/Keep yours.*skill = Spark.*Both sides changed 3 cells of Gale/s);
    expect(answer(repository, "o\n")).toMatchObject({ status: 0, stdout: expect.stringContaining("(3/3)") });
    expect(repository.read(SKILLS)).toBe(skills("Spark|0|3|3|0", "Gale|1|1|2|2"));
  });
});

test("a criss-cross whose bases conflict is resolved by cell", () => {
  const repository = conflicted();
  repository.commit({ [SKILLS]: gale(6, 30, 9) });
  repository.git("switch", "theirs");
  repository.tryGit("merge", "main^");
  repository.commit({ [SKILLS]: gale(7, 25, 8) });
  expect(repository.tryGit("merge", "main").status).toBe(1);
  expect(repository.d2git("resolve", "--list").stdout).toContain("Gale > mana\n");
  expect(repository.d2git("resolve", "--ours").status).toBe(0);
  expect(repository.read(SKILLS)).toBe(gale(7, 30, 8));
});

test("a criss-cross whose bases dispute a string is resolved by cell", () => {
  const path = "data/local/lng/strings/ui.json";
  const saying = (text, ...more) => ({ [path]: strings([1, "quit"], ...more).replace("QUIT", text) });
  const repository = diverged(saying("Quit"), saying("Leave"), saying("Exit"));
  repository.tryGit("merge", "theirs");
  repository.commit(saying("Leave", [2, "save"]));
  repository.git("switch", "theirs");
  repository.tryGit("merge", "main^");
  repository.commit(saying("Exit"));
  expect(repository.tryGit("merge", "main").status).toBe(1);
  expect(repository.d2git("resolve", "--ours").status).toBe(0);
  expect(repository.read(path)).toBe(saying("Exit", [2, "save"])[path]);
});

test("--first keeps an undone edit undone in a criss-cross", () => {
  const repository = diverged({ [SKILLS]: gale(5, 20) }, { [SKILLS]: gale(6, 20) }, { [SKILLS]: gale(5, 25) });
  repository.git("merge", "theirs");
  repository.commit({ [SKILLS]: gale(5, 25, 9) });
  repository.git("switch", "theirs");
  repository.git("merge", "main~2");
  repository.commit({ [SKILLS]: `${gale(6, 25)}Mire\t2\t8\t30\t0\r\n` });
  repository.git("merge", "--no-commit", "main");
  expect(repository.d2git("resolve", "--first", "theirs").status).toBe(0);
  expect(repository.read(SKILLS)).toBe(`${gale(5, 25, 9)}Mire\t2\t8\t30\t0\r\n`);
});

describe("with new rows on both sides and a dispute", () => {
  const theirsFirst = skills("Gale|0|6|20|0", "Frost|1|4|6|0", "Mire|2|8|30|0");
  function merged() {
    const repository = diverged(
      { [SKILLS]: skills("Gale|0|5|20|0") },
      { [SKILLS]: skills("Gale|0|6|20|0", "Mire|1|8|30|0") },
      { [SKILLS]: skills("Gale|0|7|20|0", "Frost|1|4|6|0") },
    );
    expect(repository.tryGit("merge", "theirs").status).toBe(1);
    return repository;
  }

  test("--first holds for the run that settles what it left open", () => {
    const repository = merged();
    expect(repository.d2git("resolve", "--first", "theirs").status).toBe(1);
    expect(repository.d2git("resolve", "--ours").status).toBe(0);
    expect(repository.read(SKILLS)).toBe(theirsFirst);
  });

  test("--first may follow --ours", () => {
    const repository = merged();
    repository.d2git("resolve", "--ours");
    expect(repository.d2git("resolve", "--first", "theirs", "--ours").status).toBe(0);
    expect(repository.read(SKILLS)).toBe(theirsFirst);
  });
});

test("new row numbers are reported as the decisions leave them", () => {
  const repository = diverged(
    { [SKILLS]: gale(5, 20) },
    { [SKILLS]: skills("Gale|0|5|20|0") },
    { [SKILLS]: skills("Spark|0|4|10|0", "Gale|1|5|20|0", "Mire|2|8|30|0") },
  );
  repository.tryGit("merge", "theirs");
  const { status, stdout } = repository.d2git("resolve", "--theirs");
  expect([status, stdout.includes("renumbered")]).toEqual([0, false]);
});
