import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { createSandbox, tsv } from "../support/sandbox.js";
import { diverged, gale, SKILLS, skills, strings } from "./fixtures.js";

const oneRow = (options) =>
  diverged({ [SKILLS]: gale(5, 20) }, { [SKILLS]: gale(6, 20) }, { [SKILLS]: gale(5, 25) }, options);

describe.each(["false", "true"])("with core.autocrlf %s", (autocrlf) => {
  test.each([["merge"], ["rebase"], ["cherry-pick"]])("%s takes both edits of one row", (operation) => {
    const repository = oneRow({ config: { "core.autocrlf": autocrlf } });
    repository.git(operation, "theirs");
    expect(repository.read(SKILLS)).toBe(gale(6, 25));
    expect(repository.git("cat-file", "blob", `HEAD:${SKILLS}`).includes("\r")).toBe(autocrlf === "false");
    expect(repository.git("status", "--porcelain")).toBe("");
  });
});

test("revert undoes one cell of a row that was edited since", () => {
  const repository = oneRow();
  repository.commit({ [SKILLS]: gale(6, 30) });
  repository.git("revert", "HEAD^");
  expect(repository.read(SKILLS)).toBe(gale(5, 30));
});

test("stash pop", () => {
  const repository = oneRow();
  repository.write({ [SKILLS]: gale(6, 20, 9) });
  repository.git("stash");
  repository.git("switch", "theirs");
  repository.git("stash", "pop");
  expect(repository.read(SKILLS)).toBe(gale(5, 25, 9));
});

test("a table that both sides added", () => {
  const repository = diverged({}, { [SKILLS]: skills("Spark|0|3|10|0") }, { [SKILLS]: skills("Gale|0|5|20|0") });
  expect(repository.tryGit("merge", "theirs").stderr).toContain("renumbered 1 new row from theirs: Gale (0 -> 1)");
  expect(repository.read(SKILLS)).toBe(gale(5, 20));
});

test("a table that one side renamed", () => {
  const repository = oneRow();
  repository.git("mv", "data/global/Excel", "data/global/old");
  repository.git("mv", "data/global/old", "data/global/excel");
  repository.commit();
  repository.git("merge", "theirs");
  expect(repository.read(SKILLS.replace("Excel", "excel"))).toBe(gale(6, 25));
});

test("a criss-cross history", () => {
  const repository = oneRow();
  repository.git("merge", "theirs");
  repository.commit({ [SKILLS]: gale(6, 25, 9) });
  repository.git("switch", "theirs");
  repository.git("merge", "main~2");
  repository.commit({ [SKILLS]: `${gale(6, 25)}Mire\t2\t8\t30\t0\r\n` });
  expect(repository.git("merge-base", "--all", "main", "theirs").trim().split("\n")).toHaveLength(2);
  repository.git("merge", "main");
  expect(repository.read(SKILLS)).toBe(`${gale(6, 25, 9)}Mire\t2\t8\t30\t0\r\n`);
});

test("a criss-cross history in which both sides changed a merged cell again", () => {
  const repository = oneRow();
  repository.git("merge", "theirs");
  // Back to the value of the oldest commit, which must not pass for "unchanged".
  repository.commit({ [SKILLS]: gale(5, 25, 9) });
  repository.git("switch", "theirs");
  repository.git("merge", "main~2");
  repository.commit({ [SKILLS]: gale(6, 26) });
  repository.git("merge", "main");
  expect(repository.read(SKILLS)).toBe(gale(5, 26, 9));
});

test("sides that differ in encoding and line ends", () => {
  const wide = (text) => iconv.encode(text, "utf-16le", { addBOM: true });
  const repository = diverged(
    { [SKILLS]: gale(5, 20) },
    { [SKILLS]: wide(gale(6, 20)) },
    { [SKILLS]: gale(5, 25).replaceAll("\r", "") },
  );
  repository.git("merge", "theirs");
  expect(repository.readBytes(SKILLS)).toEqual(wide(gale(6, 25).replaceAll("\r", "")));
});

test("a guessed code page is named when the other side is Unicode", () => {
  const legacy = Buffer.from(gale("é", 20), "latin1");
  const repository = diverged({ [SKILLS]: gale(5, 20) }, { [SKILLS]: legacy }, { [SKILLS]: gale(5, "검") });
  expect(repository.tryGit("merge", "theirs").stderr).toContain("theirs is utf-8, and ours was read as windows-1252");
  expect(repository.read(SKILLS)).toBe(gale("é", "검"));
});

test("a conflict names the cell and leaves markers that git sees", () => {
  const repository = diverged({ [SKILLS]: gale(5, 20) }, { [SKILLS]: gale(6, 20) }, { [SKILLS]: gale(7, 25) });
  const { status, stderr } = repository.tryGit("merge", "theirs");
  expect(status).toBe(1);
  expect(stderr).toContain(`${SKILLS}  Gale > mana\n  base    5\n  ours    6\n  theirs  7\n`);
  expect(repository.tryGit("diff", "--check").stdout).toContain("leftover conflict marker");
});

test("[keys] says which row is which", () => {
  const path = "excel/mine.txt";
  const table = (...rows) => ({ [path]: tsv("tag|level|cost|speed", ...rows) });
  const repository = diverged(
    { ...table("a|1|5|0", "a|2|6|0"), "d2git.toml": '[keys]\n"Mine.txt" = ["tag", "level"]\n' },
    table("a|2|5|0", "a|1|6|0"),
    table("a|1|5|9", "a|2|6|0"),
  );
  repository.git("merge", "theirs");
  expect(repository.read(path)).toBe(table("a|2|5|0", "a|1|6|9")[path]);
});

describe("string ids", () => {
  const file = (name) => `data/local/lng/strings/${name}.json`;
  const files = (extra) =>
    Object.fromEntries(
      ["a", "b", "c", "d"].map((name, nth) => [file(name), strings([nth + 1, name], ...(extra[name] ?? []))]),
    );

  test.each([["merge"], ["cherry-pick"], ["rebase"]])("stay unique across files in a %s", (operation) => {
    const repository = diverged(
      files({}),
      files({
        a: [
          [10, "a-ours"],
          [12, "a-more"],
        ],
        b: [[11, "b-ours"]],
        c: [[13, "c-ours"]],
      }),
      files({
        a: [[10, "a-theirs"]],
        b: [
          [11, "b-theirs"],
          [12, "b-more"],
        ],
        d: [
          [14, "d-theirs"],
          [15, "d-more"],
        ],
      }),
    );
    expect(repository.tryGit(operation, "theirs")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("new ids for"),
    });
    const entries = Object.keys(files({})).flatMap((path) => JSON.parse(repository.read(path)));
    expect(entries).toHaveLength(13);
    expect(new Set(entries.map(({ id }) => id)).size).toBe(13);
  });
});

describe("git's line merge takes over", () => {
  function drive([base, ours, theirs], path = "skills.txt", env = {}) {
    const sandbox = createSandbox({ base, ours, theirs });
    const result = sandbox.bin("d2git-merge", ["base", "ours", "theirs", "9", path], { env });
    return { ...result, merged: sandbox.read("ours", "latin1") };
  }
  const pointer = (id) => `version https://git-lfs.github.com/spec/v1\noid sha256:${id}\nsize 9\n`;

  test.each([
    ["for an LFS pointer", [pointer(1), pointer(2), pointer(3)]],
    ["for markers", [`<<<<<<< x\n${gale(5, 20)}`, `<<<<<<< x\n${gale(6, 20)}`, `<<<<<<< x\n${gale(5, 25)}`]],
    ["for prose", ["one\n", "two\n", "three\n"], "readme.txt"],
    ["for invalid JSON", ["[]", '[{"id": 1, "Key": "a"}]', "[{]"], "ui.json"],
    ["when switched off", [gale(5, 20), gale(6, 20), gale(5, 25)], "skills.txt", { D2GIT_DISABLE: "1" }],
    ["or, for bytes that it declines, both files go between markers", ["a\0b", "a\0c", "a\0d"]],
    ["or, without git, both files go between markers", ["one\n", "two\n", "three\n"], "readme.txt", { PATH: "" }],
  ])("%s", (_, versions, path, env) => {
    const { status, merged, stderr } = drive(versions, path, env);
    expect(status).toBe(1);
    expect(merged).toMatch(/^<{9} ours\r?$/m);
    for (const side of versions.slice(1)) for (const line of side.split("\n")) expect(merged).toContain(line);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("and may be clean", () => {
    const versions = ["a\nb\nc\n", "A\nb\nc\n", "a\nb\nC\n"];
    expect(drive(versions, "readme.txt")).toMatchObject({ status: 0, merged: "A\nb\nC\n" });
  });
});

test("a criss-cross whose bases conflict merges by cell where the sides settled that alike", () => {
  const repository = diverged({ [SKILLS]: gale(5, 20) }, { [SKILLS]: gale(6, 20) }, { [SKILLS]: gale(7, 20) });
  repository.tryGit("merge", "theirs");
  repository.commit({ [SKILLS]: gale(6, 25) });
  repository.git("switch", "theirs");
  repository.tryGit("merge", "main^");
  repository.commit({ [SKILLS]: gale(6, 20, 9) });
  repository.git("merge", "main");
  expect(repository.read(SKILLS)).toBe(gale(6, 25, 9));
});

test("a popped string does not get the id of one that is not committed yet", () => {
  const [items, ui] = ["items", "ui"].map((name) => `data/local/lng/strings/${name}.json`);
  const repository = diverged(
    { [items]: strings([1, "cap"]), [ui]: strings([2, "quit"]) },
    { [items]: strings([1, "cap"], [3, "helm"]) },
    { [items]: strings([1, "cap"], [3, "mask"]) },
  );
  repository.git("switch", "--quiet", "--detach", "main^");
  repository.write({ [items]: strings([1, "cap"], [3, "hood"]) });
  repository.git("stash");
  repository.git("switch", "main");
  repository.write({ [ui]: strings([2, "quit"], [4, "save"]) });
  repository.git("stash", "pop");
  expect(repository.read(items)).toBe(strings([1, "cap"], [3, "helm"], [5, "hood"]));
});
