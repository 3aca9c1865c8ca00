// A reference keeps its meaning on every route.
import { renameSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { routeOf } from "../../src/operations/resolve/route.js";
import { tsv } from "../support/sandbox.js";
import { expectCommitted, expectRefused, forked, resolveAndGoOn, SKILLS, skills, UNIQUES, uniques } from "./support.js";

const MOSS = skills("Ward", "Gale", "Moss");
const TIDE = skills("Ward", "Gale", "Tide");
const cap = (number) => uniques("Ash Cap|0", `Tide Cap|${number}`);

describe("uncommitted work", () => {
  function stashedThenPulled(...flags) {
    const repository = forked(MOSS);
    repository.git("switch", "--quiet", "theirs");
    repository.write({ ...TIDE, ...cap(2) });
    repository.git("stash", ...flags);
    repository.git("merge", "main");
    return repository;
  }

  test("is mended as the stash is popped, and so again after a second pull", () => {
    const repository = stashedThenPulled();
    expect(repository.tryGit("stash", "pop").output).toContain("Tide Cap > par1 (2 -> 3)");
    repository.git("stash");
    repository.commit(skills("Ward", "Gale", "Moss", "Reef"));
    repository.git("stash", "pop");
    repository.git("commit", "--all", "--message=tide");
    expectCommitted(repository, cap(4));
  });

  test("keeps its meaning where it was staged in the stash", () => {
    const repository = forked(MOSS);
    repository.git("switch", "--quiet", "theirs");
    repository.write(uniques("Ash Cap|1"));
    repository.git("add", "--all");
    repository.git("stash");
    repository.commit(skills("Ward", "Moss", "Gale"));
    repository.git("stash", "pop", "--index");
    expectRefused(repository.tryGit("commit", "--message=mine"));
    resolveAndGoOn(repository);
    expectCommitted(repository, uniques("Ash Cap|2"));
  });

  test("that a stash lands beside follows the stash's rows", () => {
    const repository = forked();
    repository.write(skills("Ward", "Tide", "Gale"));
    repository.git("stash");
    repository.write(uniques("Ash Cap|0", "Gale Cap|1"));
    repository.git("stash", "pop");
    expect(repository.read(UNIQUES)).toBe(uniques("Ash Cap|0", "Gale Cap|2")[UNIQUES]);
  });

  test("in a table that the stash holds untracked is refused, and mended", () => {
    const repository = forked(MOSS);
    repository.git("switch", "--quiet", "theirs");
    const set = (number) => ({ [UNIQUES.replace("unique", "set")]: cap(number)[UNIQUES] });
    repository.write({ ...TIDE, ...set(2) });
    repository.git("stash", "--include-untracked");
    repository.git("merge", "main");
    repository.git("stash", "pop");
    repository.git("add", "--all");
    expectRefused(repository.tryGit("commit", "--message=mine"));
    resolveAndGoOn(repository);
    expectCommitted(repository, set(3));
  });

  test("that is partly staged, and right in itself, is left alone by a switch of branch", () => {
    const repository = forked(undefined, [{ "notes.md": "" }]);
    repository.write(skills("Ward", "Tide", "Gale"));
    repository.git("add", "--all");
    repository.write(uniques("Ash Cap|0", "Tide Cap|1"));
    repository.git("switch", "--quiet", "theirs");
    repository.git("commit", "--all", "--message=mine");
    expectCommitted(repository, uniques("Ash Cap|0", "Tide Cap|1"));
  });

  test("keeps its meaning where the pull has written the same number for another row", () => {
    const repository = forked({ ...MOSS, ...uniques("Ash Cap|2") });
    repository.write(uniques("Ash Cap|1"));
    repository.git("stash");
    repository.commit({ ...skills("Ward", "Moss", "Gale"), ...uniques("Ash Cap|1") });
    repository.git("stash", "pop");
    expect(repository.read(UNIQUES)).toBe(uniques("Ash Cap|2")[UNIQUES]);
  });

  test("that was discarded holds up no later commit", () => {
    const repository = stashedThenPulled();
    repository.git("stash", "pop");
    repository.git("reset", "--hard");
    expect(routeOf(repository.root)).toBeUndefined();
    repository.write(cap(2));
    repository.git("commit", "--all", "--message=another");
    expectCommitted(repository, cap(2));
  });

  test("is not looked for in a branch that has the same changes as a stash", () => {
    const repository = forked(MOSS, [{ ...TIDE, ...cap(2) }]);
    repository.git("switch", "--quiet", "--detach", "theirs~");
    repository.write({ ...TIDE, ...cap(2) });
    repository.git("stash");
    repository.git("switch", "--quiet", "main");
    repository.git("switch", "--quiet", "theirs");
    expect([repository.git("status", "--porcelain"), routeOf(repository.root)]).toEqual(["", undefined]);
  });

  test("that a pull carries along without a stash is named, and its commit stops", () => {
    const repository = forked(undefined, [skills("Ward", "Moss", "Gale")]);
    repository.write(uniques("Ash Cap|0", "Gale Cap|1"));
    expect(repository.tryGit("merge", "theirs").output).toContain("d2git resolve");
    expectRefused(repository.tryGit("commit", "--all", "--message=mine"));
    resolveAndGoOn(repository);
    expectCommitted(repository, uniques("Ash Cap|0", "Gale Cap|2"));
  });
});

test("a revert stops, and can be continued", () => {
  const repository = forked(TIDE);
  repository.commit({ ...skills("Ward", "Gale", "Tide", "Moss", "Reef"), ...uniques("Ash Cap|3") });
  expectRefused(repository.tryGit("revert", "--no-edit", "HEAD~"));
  expect(resolveAndGoOn(repository)).toBe("revert --continue");
  expectCommitted(repository, uniques("Ash Cap|2"));
});

test.each(["fixup", "squash"])("a %s stops, and still becomes part of its commit", (word) => {
  const repository = forked(MOSS, [TIDE]);
  repository.git("switch", "--quiet", "theirs");
  repository.commit(cap(2), `${word}! theirs`);
  repository.commit({ "notes.md": "" }, "notes");
  expectRefused(repository.tryGit("rebase", "--interactive", "--autosquash", "main"));
  expect(routeOf(repository.root)).toMatchObject({
    yours: "theirs",
    replaying: { title: `${word}! theirs`, remaining: 1 },
  });
  resolveAndGoOn(repository);
  expectCommitted(repository, cap(3));
  expect(repository.git("log", "--format=%s", "main..")).toBe("notes\ntheirs\n");
});

test("a merge that a rebase makes again is mended again", () => {
  const repository = forked(MOSS, [{ ...TIDE, ...cap(2) }]);
  repository.tryGit("merge", "theirs");
  resolveAndGoOn(repository);
  repository.git("switch", "--quiet", "--create", "notes", "theirs~");
  repository.commit({ "notes.md": "" });
  expectRefused(repository.tryGit("rebase", "--rebase-merges", "notes", "main"));
  resolveAndGoOn(repository);
  expectCommitted(repository, cap(3));
});

test("a rebase stops at a link that neither side had broken", () => {
  const repository = forked(skills("Ward"), [uniques("Ash Cap|0", "Gale Cap|Gale")]);
  expectRefused(repository.tryGit("rebase", "main", "theirs"), "Gale Cap");
  repository.write(uniques("Ash Cap|0", "Gale Cap|Ward"));
  repository.git("add", "--all");
  // Older versions of git put a refused commit back on their list, and newer ones do not.
  if (String(repository.read(".git/rebase-merge/git-rebase-todo")).startsWith("pick")) {
    expectRefused(repository.tryGit("rebase", "--continue"), "twice");
    resolveAndGoOn(repository);
  } else repository.git("rebase", "--continue");
  expectCommitted(repository, uniques("Ash Cap|0", "Gale Cap|Ward"));
  expect(repository.git("log", "--format=%s", "main..")).toBe("theirs\n");
});

test("a pick whose row was left behind asks, and does not take the row in its place", () => {
  const repository = forked(MOSS, [TIDE, cap(2)]);
  expectRefused(repository.tryGit("cherry-pick", "theirs"), "Tide Cap > par1");
});

test("resolve begins again a cherry-pick that was aborted after the hook stopped it", () => {
  const repository = forked(MOSS, [TIDE, cap(2)]);
  expectRefused(repository.tryGit("cherry-pick", "theirs~", "theirs"), "Desktop");
  repository.git("cherry-pick", "--abort");
  resolveAndGoOn(repository);
  expectCommitted(repository, { ...skills("Ward", "Gale", "Moss", "Tide"), ...cap(3) });
});

test("an octopus has all its sides", () => {
  const repository = forked({ "notes.md": "" }, [skills("Ward", "Tide", "Gale")]);
  repository.git("switch", "--quiet", "--create", "third", "main~");
  repository.commit(uniques("Ash Cap|0", "Gale Cap|1"));
  repository.git("switch", "--quiet", "main");
  expectRefused(repository.tryGit("merge", "--no-edit", "theirs", "third"));
  resolveAndGoOn(repository);
  expectCommitted(repository, uniques("Ash Cap|0", "Gale Cap|2"));
});

test("an octopus, which git merges by line, does not add one row twice", () => {
  const repository = forked(skills("Tide", "Ward", "Gale"), [TIDE], uniques());
  repository.git("switch", "--quiet", "--create", "third", "main~");
  repository.commit({ "notes.md": "" });
  repository.git("switch", "--quiet", "main");
  expectRefused(repository.tryGit("merge", "--no-edit", "third", "theirs"));
  resolveAndGoOn(repository, "--ours");
  expect(repository.read(SKILLS).match(/Tide/g)).toHaveLength(1);
});

test("a folder that one side moved is still the same tables", () => {
  const repository = forked(MOSS, [{ ...TIDE, ...cap(2) }]);
  repository.write({ "Brine.mpq/modinfo.json": "{}" });
  renameSync(repository.path("data"), repository.path("Brine.mpq/data"));
  repository.commit();
  expectRefused(repository.tryGit("merge", "--no-edit", "theirs"));
  resolveAndGoOn(repository);
  expectCommitted(repository, { [`Brine.mpq/${UNIQUES}`]: cap(3)[UNIQUES] });
});

test("a number in a formula follows", () => {
  const table = (...rows) => ({ [SKILLS]: tsv("skill|Param1|calc1", "Ward|1|", ...rows) });
  const repository = forked(table("Moss|9|"), [table("Tide|2|", "Wave|3|skill(1.blvl)")], table());
  expectRefused(repository.tryGit("merge", "--no-edit", "theirs"));
  resolveAndGoOn(repository);
  expectCommitted(repository, table("Moss|9|", "Tide|2|", "Wave|3|skill(2.blvl)"));
});

describe("a number that was mended, and is shifted again", () => {
  test.each([
    ["by check --fix", (repository) => repository.d2git("check", "--fix", "--renumber")],
    [
      "by hand, as the hook said",
      (repository) => [repository.tryGit("commit", "-m", "one"), repository.write(uniques("Ash Cap|2"))],
    ],
  ])("%s, stops the commit", (_, mend) => {
    const repository = forked(uniques("Ash Cap|1"));
    repository.write(skills("Ward", "Tide", "Gale"));
    repository.git("add", "--all");
    mend(repository);
    repository.write(skills("Ward", "Moss", "Tide", "Gale"));
    repository.git("add", "--all");
    expectRefused(repository.tryGit("commit", "--message=two"), "Write 3");
    repository.d2git("check", "--fix");
    repository.git("commit", "--message=two");
    expectCommitted(repository, uniques("Ash Cap|3"));
  });

  test("in a merge follows, though its table was edited too", () => {
    const repository = forked(MOSS, [{ ...TIDE, ...cap(2) }]);
    repository.tryGit("merge", "theirs");
    repository.d2git("resolve");
    repository.write({ ...skills("Ward", "Gale", "Moss", "Reef", "Tide"), ...uniques("Ash Cap|0|5", "Tide Cap|3") });
    expectRefused(repository.tryGit("commit", "--all", "--no-edit"));
    repository.d2git("resolve");
    repository.git("commit", "--all", "--no-edit");
    expectCommitted(repository, uniques("Ash Cap|0|5", "Tide Cap|4"));
  });
});
