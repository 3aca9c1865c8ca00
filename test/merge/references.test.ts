import { describe, expect, test } from "vitest";
import { mergeFaults } from "../../src/operations/resolve/check-merge.js";
import { openStoppedMerge } from "../../src/operations/resolve/stopped-merge.js";
import { tsv } from "../support/sandbox.js";
import { diverged, strings } from "./fixtures.js";

const [SKILLS, UNIQUES, CUBE] = ["skills", "uniqueitems", "cubemain"].map((name) => `data/global/excel/${name}.txt`);
const skills = (...names) => ({
  [SKILLS]: tsv(
    "skill|charclass|Param1|calc1",
    ...names.map((name) => (name.includes("|") ? name : `${name}|x${name}|${name.length}|`)),
  ),
});
/** Each item is "name|parameter", or goes on with min and max. */
const uniques = (...items) => ({
  [UNIQUES]: tsv(
    "index|code|prop1|par1|min1|max1",
    ...items.map((item) => item.replace("|", "|aaa|oskill|") + (item.split("|").length > 2 ? "" : "|1|1")),
  ),
});
const expectStaged = (repository, files) => {
  for (const [path, text] of Object.entries(files)) {
    expect([repository.git("cat-file", "blob", `:${path}`), repository.read(path)]).toEqual([text, text]);
  }
};
function merged(base, ours, theirs) {
  const repository = diverged(base, ours, theirs);
  repository.tryGit("merge", "--no-commit", "theirs");
  return repository;
}
const apply = (repository, options) => openStoppedMerge(repository.root, options).apply();

const BOTH_ADD_A_SKILL = [
  { ...skills("Ward", "Gale"), ...uniques("Ash Cap|0") },
  { ...skills("Ward", "Gale", "Moss"), ...uniques("Ash Cap|0", "Moss Cap|2") },
  { ...skills("Ward", "Gale", "Tide"), ...uniques("Ash Cap|0", "Tide Cap|2") },
];

describe("in a merge", () => {
  test("a number follows its row, once, and back again with the other side first", () => {
    const repository = merged(...BOTH_ADD_A_SKILL);
    expect(apply(repository).mended).toEqual([
      { path: UNIQUES, text: expect.stringContaining("Tide Cap > par1 (2 -> 3)") },
    ]);
    expect(apply(repository)).toMatchObject({ mended: [], isFinished: true });
    expectStaged(repository, uniques("Ash Cap|0", "Moss Cap|2", "Tide Cap|3"));
    expect(apply(repository, { first: "theirs" }).isFinished).toBe(true);
    expectStaged(repository, uniques("Ash Cap|0", "Tide Cap|2", "Moss Cap|3"));
  });

  test("so does an affix in a recipe, even one that is switched off, in a file that only one side changed", () => {
    const prefixes = (...names) => ({
      "data/global/excel/magicprefix.txt": tsv("Name|level", ...names.map((name) => `${name}|${name.length}`)),
    });
    const recipes = (...outputs) => ({
      [CUBE]: tsv("description|enabled|output", ...outputs.map((output) => `Hone|0|${output}`)),
    });
    const repository = merged({ ...prefixes("Dull"), ...recipes() }, prefixes("Dull", "Heavy"), {
      ...prefixes("Dull", "Sly"),
      ...recipes('"r22,suf=2,pre=1,pre=2"'),
    });
    apply(repository);
    expectStaged(repository, recipes('"r22,suf=2,pre=1,pre=3"'));
  });

  test("a name follows a rename, in a formula too", () => {
    const repository = merged(
      { ...skills("Ward||1|", "Gale|abc|20|7"), ...uniques("Ash Cap|Ward") },
      skills("Ward||1|", "Storm|abc|20|7"),
      {
        ...skills("Ward||1|skill('Gale'.lvl)*skill('gale'.blvl)", "Gale|abc|20|7"),
        ...uniques("Ash Cap|Ward", "Gale Cap|Gale"),
      },
    );
    apply(repository);
    expectStaged(repository, {
      ...skills("Ward||1|skill('Storm'.lvl)*skill('Storm'.blvl)", "Storm|abc|20|7"),
      ...uniques("Ash Cap|Ward", "Gale Cap|Storm"),
    });
  });

  test("a row that is kept under a new name takes its references along", () => {
    const repository = merged(
      { ...skills("Ward"), ...uniques("Ash Cap|0") },
      { ...skills("Ward", "Tide|abc|5|6"), ...uniques("Ash Cap|0", "Our Cap|Tide") },
      { ...skills("Ward", "Tide|xyz|70|80"), ...uniques("Ash Cap|0", "Their Cap|Tide", "Their Belt|1") },
    );
    const merge = openStoppedMerge(repository.root);
    merge.answer({ path: SKILLS, id: merge.files[0].disputes[0].id }, { typed: "Surf" });
    expect(merge.apply().isFinished).toBe(true);
    expectStaged(repository, uniques("Ash Cap|0", "Our Cap|Tide", "Their Cap|Surf", "Their Belt|2"));
  });

  test.each([
    ["both followed", "Ash Cap|3", "Ash Cap|4"],
    ["they chose another skill", "Ash Cap|0", "Ash Cap|0"],
    ["they changed the level", "Ash Cap|3|5|5", "Ash Cap|4|5|5"],
  ])("a side that only followed its own renumbering disputes nothing: %s", (_, theirs, expected) => {
    const repository = merged(
      { ...skills("Ward", "Gale"), ...uniques("Ash Cap|1") },
      { ...skills("Ward", "Moss", "Gale"), ...uniques("Ash Cap|2") },
      { ...skills("Ward", "Tide", "Surf", "Gale"), ...uniques(theirs) },
    );
    expect(apply(repository).isFinished).toBe(true);
    expectStaged(repository, uniques(expected));
  });

  test("edits to different values merge, though one side also followed a renumbering in the slot", () => {
    const repository = merged(
      { ...skills("Ward", "Gale"), ...uniques("Ash Cap|1|1|5") },
      { ...skills("Ward", "Moss", "Gale"), ...uniques("Ash Cap|2|3|5") },
      uniques("Ash Cap|1|1|9"),
    );
    expect(apply(repository).isFinished).toBe(true);
    expectStaged(repository, uniques("Ash Cap|2|3|9"));
  });

  test("one number that the sides wrote for different rows is a question", () => {
    const [base, ours, theirs] = BOTH_ADD_A_SKILL;
    const repository = merged(base, { ...ours, ...uniques("Ash Cap|2") }, { ...theirs, ...uniques("Ash Cap|2") });
    expect(mergeFaults(repository.root)).toMatchObject([{ path: UNIQUES, kind: "references" }]);
    expect(openStoppedMerge(repository.root).files).toMatchObject([
      { path: UNIQUES, disputes: [{ values: { ours: "2 (Moss)", theirs: "2 (Tide)" } }] },
    ]);
    expect(repository.d2git("resolve").status).toBe(1);
    expect(repository.d2git("resolve", "--theirs").status).toBe(0);
    expectStaged(repository, uniques("Ash Cap|3"));
    expect([mergeFaults(repository.root), openStoppedMerge(repository.root).files]).toEqual([[], []]);
  });

  test("the number of a row that the other side deleted is a question", () => {
    const repository = merged(
      { ...skills("Ward", "Gale", "Moss"), ...uniques("Ash Cap|0") },
      skills("Ward", "Moss"),
      uniques("Ash Cap|0", "Gale Cap|1"),
    );
    const merge = openStoppedMerge(repository.root);
    const target = { path: UNIQUES, id: merge.files[0].disputes[0].id };
    expect(() => merge.answer(target, { typed: "soon" })).toThrow("whole number");
    merge.answer(target, { typed: "0" });
    expect(merge.apply().isFinished).toBe(true);
    expectStaged(repository, uniques("Ash Cap|0", "Gale Cap|0"));
  });

  test("edits that are not staged are never overwritten, and a number typed by hand stays", () => {
    const repository = merged(...BOTH_ADD_A_SKILL);
    const typed = uniques("Ash Cap|0", "Moss Cap|2", "Tide Cap|1");
    repository.write(typed);
    expect(apply(repository).isFinished).toBe(true);
    expect(repository.read(UNIQUES)).toBe(typed[UNIQUES]);
    repository.git("add", "--all");
    expect(apply(repository)).toMatchObject({ mended: [], isFinished: true });
    expectStaged(repository, typed);
  });

  test("a string's key follows its rename", () => {
    const [ui, misc] = ["data/local/lng/strings/ui.json", "data/global/excel/misc.txt"];
    const items = (...rows) => ({ [misc]: tsv("name|code|namestr", ...rows) });
    const repository = merged(
      { [ui]: strings([1, "gem"]), ...items("Ruby|rub|gem") },
      { [ui]: strings([1, "gem"]).replace('"gem"', '"stone"'), ...items("Ruby|rub|stone") },
      items("Ruby|rub|gem", "Opal|opl|gem"),
    );
    apply(repository);
    expectStaged(repository, items("Ruby|rub|stone", "Opal|opl|stone"));
  });

  test("one id for new strings in different files stays with ours", () => {
    const [ui, names] = ["ui", "item-names"].map((name) => `data/local/lng/strings/${name}.json`);
    const repository = merged(
      { [ui]: strings([1, "quit"]), [names]: strings([2, "cap"]) },
      { [ui]: strings([1, "quit"], [3, "save"]) },
      { [names]: strings([2, "cap"], [3, "belt"], [4, "ring"]) },
    );
    expect(apply(repository).mended).toEqual([{ path: names, text: expect.stringContaining("belt (3 -> 5)") }]);
    expectStaged(repository, {
      [ui]: strings([1, "quit"], [3, "save"]),
      [names]: strings([2, "cap"], [5, "belt"], [4, "ring"]),
    });
  });
});

describe("with the hooks", () => {
  function hooked(...versions) {
    const repository = diverged(...versions);
    repository.git("config", "--unset", "core.hooksPath");
    return repository;
  }
  const finish = (repository, ...command) => {
    expect(repository.d2git("resolve")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Now run "git ${command[0]}`),
    });
    return repository.tryGit(...command);
  };

  test("a merge stops, and resolve is all that it takes", () => {
    const repository = hooked(...BOTH_ADD_A_SKILL);
    expect(repository.tryGit("merge", "theirs")).toMatchObject({
      status: 1,
      output: expect.stringContaining("d2git resolve"),
    });
    expect(finish(repository, "commit", "--no-edit").status).toBe(0);
    expectStaged(repository, uniques("Ash Cap|0", "Moss Cap|2", "Tide Cap|3"));
  });

  test("a rebase stops at each commit that needs it, also where git merged no file", () => {
    const repository = hooked(
      { ...skills("Ward", "Gale"), ...uniques("Ash Cap|0") },
      skills("Ward", "Gale", "Moss"),
      skills("Ward", "Gale", "Tide"),
    );
    repository.git("switch", "--quiet", "theirs");
    repository.commit(uniques("Ash Cap|0", "Tide Cap|2"), "cap");
    repository.commit(uniques("Ash Cap|0", "Tide Cap|2", "Tide Belt|2"), "belt");
    expect(repository.tryGit("rebase", "main")).toMatchObject({
      status: 1,
      output: expect.stringContaining("d2git resolve"),
    });
    expect(finish(repository, "rebase", "--continue").status).toBe(1);
    expect(finish(repository, "rebase", "--continue").status).toBe(0);
    expectStaged(repository, uniques("Ash Cap|0", "Tide Cap|3", "Tide Belt|3"));
    expect(repository.git("log", "--format=%s", "main..")).toBe("belt\ncap\ntheirs\n");
  });

  test("a cherry-pick stops too", () => {
    const repository = hooked(...BOTH_ADD_A_SKILL);
    expect(repository.tryGit("cherry-pick", "theirs").status).not.toBe(0);
    expect(finish(repository, "cherry-pick", "--continue").status).toBe(0);
    expect(repository.git("show", `HEAD:${UNIQUES}`)).toContain("Tide Cap\taaa\toskill\t3");
  });

  describe('after "use mine"', () => {
    const versions = [
      skills("Ward||30|", "Gale||5|"),
      skills("Ward||40|", "Gale||5|"),
      skills("Ward||50|", "Gale||77|", "Tide"),
    ];
    const useMine = (repository) => {
      repository.tryGit("merge", "theirs");
      repository.git("checkout", "--ours", "--", SKILLS);
      repository.git("add", SKILLS);
      return repository.tryGit("commit", "--no-edit");
    };

    test("the commit is refused, and resolve brings the edits back", () => {
      const repository = hooked(...versions);
      expect(useMine(repository)).toMatchObject({ status: 1, output: expect.stringContaining("2 edits from theirs") });
      expect(finish(repository, "commit", "--no-edit").status).toBe(0);
      expectStaged(repository, skills("Ward||40|", "Gale||77|", "Tide"));
    });

    test("it passes if nothing but the disputed cell is dropped", () => {
      expect(useMine(hooked(versions[0], versions[1], skills("Ward||50|", "Gale||5|"))).status).toBe(0);
    });

    test("git merge -s ours passes", () => {
      const repository = hooked(...versions);
      repository.git("merge", "-s", "ours", "--no-commit", "theirs");
      expect(repository.tryGit("commit", "--no-edit").status).toBe(0);
    });
  });
});
