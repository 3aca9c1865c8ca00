// An edit that nobody disputed is not dropped, and markers are not committed, on any route.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openStoppedMerge } from "../../src/operations/resolve/stopped-merge.js";
import { PROGRAMS } from "../support/programs.js";
import { tsv } from "../support/sandbox.js";
import {
  BASE,
  expectCommitted,
  expectRefused,
  forked,
  resolveAndGoOn,
  SKILLS,
  skills,
  UNIQUES,
  uniques,
} from "./support.js";

const [OURS, THEIRS] = [skills("Ward|40", "Gale"), skills("Ward|50", "Gale|77")];
const gems = (...names) => ({ "data/global/excel/mine.txt": tsv("name|size", ...names.map((name) => `${name}|1`)) });
const take = (repository, side) => repository.git("checkout", side, "--", SKILLS);
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [join(folder, path), text]));

describe("one side's whole file", () => {
  test.each([[["add", "--all"]], [["status"]]])(
    "that is then typed in gets the other's edits back (git %s)",
    (stage) => {
      const repository = forked(OURS, [THEIRS]);
      repository.tryGit("merge", "theirs");
      take(repository, "--ours");
      repository.write(skills("Ward|45", "Gale", "Reef"));
      repository.git(...stage);
      expectRefused(repository.tryGit("commit", "--all", "--no-edit"), "lacks 1 edit from theirs");
      resolveAndGoOn(repository);
      expectCommitted(repository, skills("Ward|45", "Gale|77", "Reef"));
    },
  );

  test("passes once those edits have been typed in too", () => {
    const repository = forked(OURS, [THEIRS]);
    repository.tryGit("merge", "theirs");
    repository.write(skills("Ward|45", "Gale|77"));
    expect(repository.tryGit("commit", "--all", "--no-edit").status).toBe(0);
  });

  test("that a spreadsheet saves over a table which had merged cleanly is refused, but bringing a row back is not", () => {
    const repository = forked(
      OURS,
      [{ ...skills("Ward|50", "Gale"), ...uniques("Ash Cap|0", "Fog Cap|0") }],
      gems("a", "b"),
    );
    repository.git("switch", "--quiet", "theirs");
    repository.commit(gems("a"));
    repository.git("switch", "--quiet", "main");
    repository.tryGit("merge", "theirs");
    repository.d2git("resolve", "--ours");
    repository.write({ ...uniques("Ash Cap|1"), ...gems("a", "b") });
    expectRefused(repository.tryGit("commit", "--all", "--no-edit"), "lacks");
    repository.d2git("resolve");
    repository.git("commit", "--all", "--no-edit");
    expectCommitted(repository, { ...uniques("Ash Cap|1", "Fog Cap|0"), ...gems("a", "b") });
  });

  test("is refused after a stash, even once git has forgotten the conflict", () => {
    const repository = forked();
    repository.write(OURS);
    repository.git("stash");
    repository.commit(THEIRS);
    repository.tryGit("stash", "pop");
    take(repository, "--theirs");
    repository.git("reset");
    expectRefused(repository.tryGit("commit", "--all", "--message=mine"), "lacks 1 edit");
    resolveAndGoOn(repository);
    expectCommitted(repository, skills("Ward|40", "Gale|77"));
  });

  test("is refused in an upgrade", () => {
    const repository = forked(skills("Ward|40", "Gale", "Moss"));
    repository.write({ ...inFolder("../old", BASE), ...inFolder("../new", { ...BASE, ...skills("Ward|35", "Gale") }) });
    repository.d2git("upgrade", "../old", "../new");
    take(repository, "--theirs");
    repository.git("add", "--all");
    expectRefused(repository.tryGit("commit", "--no-edit"), "lacks 1 edit");
    resolveAndGoOn(repository);
    expectCommitted(repository, skills("Ward|35", "Gale", "Moss"));
  });

  test("that empties a commit of a rebase is named afterwards, with the step that mends it", () => {
    const repository = forked(OURS, [THEIRS]);
    repository.tryGit("rebase", "main", "theirs");
    take(repository, "--ours");
    repository.git("add", "--all");
    const [, commit] = /run "git cherry-pick (\w+)"/.exec(repository.tryGit("rebase", "--continue").output);
    repository.tryGit("cherry-pick", commit);
    resolveAndGoOn(repository, "--ours");
    expectCommitted(repository, skills("Ward|40", "Gale|77"));
  });
});

test("a cherry-pick that the answers empty is skipped", () => {
  const repository = forked(OURS, [skills("Ward|50", "Gale")]);
  repository.tryGit("cherry-pick", "theirs");
  expect(resolveAndGoOn(repository, "--ours")).toBe("cherry-pick --skip");
});

describe("markers", () => {
  const rebaseWithMarkers = (repository, ...flags) => {
    repository.tryGit("rebase", ...flags, "main", "theirs");
    repository.git("add", "--all");
    expectRefused(repository.tryGit("rebase", "--continue"), "conflict markers");
    resolveAndGoOn(repository, "--theirs");
    expect(repository.read(SKILLS)).toBe(THEIRS[SKILLS]);
  };

  test.each(["--merge", "--apply"])("stop a rebase %s", (flag) => rebaseWithMarkers(forked(OURS, [THEIRS]), flag));

  test.skipIf(!PROGRAMS["Git LFS"])("stop it behind Git LFS too, which can still be set up", () => {
    const repository = forked();
    repository.git("lfs", "install", "--local");
    repository.write({ ".gitattributes": `${SKILLS} filter=lfs -text\n` });
    repository.git("add", "--renormalize", ".");
    repository.commit();
    repository.git("switch", "--quiet", "--force-create", "theirs");
    repository.commit(THEIRS);
    repository.git("switch", "--quiet", "main");
    repository.commit(OURS);
    rebaseWithMarkers(repository);
  });
});

describe("what is typed while a merge is open", () => {
  test.each([
    ["as they were", (text) => text],
    ["as a spreadsheet pads them", (text) => text.replace(/^[<=>]{7}[^\r]*/gm, "$&\t\t")],
  ])("stays in a table with markers %s", (_, save) => {
    const repository = forked(OURS, [skills("Ward|50", "Gale")]);
    repository.tryGit("merge", "theirs");
    repository.write({ [SKILLS]: save(repository.read(SKILLS).replace("Gale\t1", "Gale\t77")) });
    resolveAndGoOn(repository, "--theirs");
    expectCommitted(repository, THEIRS);
  });

  test("is left alone where the markers no longer pair up", () => {
    const repository = forked(OURS, [THEIRS]);
    repository.tryGit("merge", "theirs");
    const damaged = repository.read(SKILLS).replace("=======\r\n", "");
    repository.write({ [SKILLS]: damaged });
    expect([repository.d2git("resolve", "--ours").status, repository.read(SKILLS)]).toEqual([1, damaged]);
  });

  test("stays, unstaged, in a table whose references must follow", () => {
    const repository = forked(skills("Ward", "Gale", "Moss"), [
      { ...skills("Ward", "Gale", "Tide"), ...uniques("Ash Cap|0", "Tide Cap|2") },
    ]);
    repository.tryGit("merge", "theirs");
    repository.write(uniques("Ash Cap|0|3", "Tide Cap|2"));
    resolveAndGoOn(repository);
    expect([repository.git("cat-file", "blob", `HEAD:${UNIQUES}`), repository.read(UNIQUES)]).toEqual([
      uniques("Ash Cap|0", "Tide Cap|3")[UNIQUES],
      uniques("Ash Cap|0|3", "Tide Cap|3")[UNIQUES],
    ]);
  });

  test("stays when a settled file is opened again and answered otherwise", () => {
    const repository = forked(OURS, [THEIRS]);
    repository.tryGit("merge", "theirs");
    repository.d2git("resolve", "--ours");
    repository.write(skills("Ward|40", "Gale|77", "Reef"));
    openStoppedMerge(repository.root).reopen([SKILLS]);
    const merge = openStoppedMerge(repository.root);
    expect([...merge.answersIn(SKILLS).values()]).toEqual(["ours"]);
    merge.answer({ path: SKILLS, id: merge.files[0].disputes[0].id }, "theirs");
    expect(merge.apply().isFinished).toBe(true);
    expect(repository.read(SKILLS)).toBe(skills("Ward|50", "Gale|77", "Reef")[SKILLS]);
  });
});

describe("a merge in which", () => {
  const allowing = (...values) => ({
    "d2git.toml": [
      "[rules]\n",
      ...values.map((value) => `[[allow]]\nrule = "Basic/LinkedExcel"\nvalue = "${value}"\n`),
    ].join("\n"),
  });

  test.each([true, false])("both sides allowed something keeps both (with the driver: %s)", (hasDriver) => {
    const repository = forked(allowing("old", "kelp"), [allowing("brine")], allowing("old"));
    if (!hasDriver) repository.git("config", "--remove-section", "merge.d2git");
    expect(repository.tryGit("merge", "--no-edit", "theirs").status === 0).toBe(hasDriver);
    if (!hasDriver) resolveAndGoOn(repository);
    expectCommitted(repository, allowing("kelp", "brine"));
  });

  test("both sides copied a table from the fallback has that for its base", () => {
    const gamble = (...names) => ({
      "data/global/excel/gamble.txt": tsv("name|code", ...names.map((name) => `${name}|${name.slice(0, 3)}`)),
    });
    const repository = forked(gamble("hood", "sash"), [gamble("hood", "band", "sash", "pike")], {
      "d2git.toml": "fallback = '../game'\n",
    });
    repository.write(inFolder("../game", gamble("hood", "band", "sash")));
    repository.git("merge", "--no-edit", "theirs");
    expectCommitted(repository, gamble("hood", "sash", "pike"));
  });

  test("one table was added in two letter cases makes them one", () => {
    const missiles = (name, ...rows) => ({ [`data/global/excel/${name}.txt`]: tsv("Missile|Vel", ...rows) });
    const repository = forked(missiles("missiles", "dart|1"), [missiles("Missiles", "spark|7")]);
    expectRefused(repository.tryGit("merge", "--no-edit", "theirs"), "Windows");
    resolveAndGoOn(repository);
    expectCommitted(repository, missiles("missiles", "dart|1", "spark|7"));
    expect(repository.git("ls-files", ":(icase)*/missiles.txt")).toBe("data/global/excel/missiles.txt\n");
  });

  test("one side added twin tables gives them the other's edits", () => {
    const twinOf = (files) =>
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace("excel/", "excel/base/"), text]));
    const repository = forked(twinOf(BASE), [THEIRS]);
    expectRefused(repository.tryGit("merge", "--no-edit", "theirs"));
    resolveAndGoOn(repository);
    expectCommitted(repository, twinOf(THEIRS));
  });
});
