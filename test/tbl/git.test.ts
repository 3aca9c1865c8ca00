import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { diverged } from "../merge/fixtures.js";
import { createRepository, projectRoot } from "../support/sandbox.js";
import { expectValid, TBL, tbl } from "./support.js";

const file = (...pairs) => ({ [TBL]: tbl(...pairs) });
const stringsIn = (repository) => expectValid(repository.readBytes(TBL));

function installed(files) {
  const repository = createRepository(files);
  expect(repository.d2git("install").status).toBe(0);
  repository.commit({}, "install");
  return repository;
}

test("diff, log, show and blame tell strings by key", () => {
  const repository = installed(file("ward=Ward", "gale=Gale"));
  repository.write(file("ward=ÿc4Bulwark\nof salt", "gale=Gale"));
  expect(repository.git("diff")).toMatch(/ward[^]*ÿc4Bulwark\\nof salt/);
  repository.commit({}, "stronger");
  const lines = `-  { key = 'ward', text = 'Ward' },\n+  { key = 'ward', text = "ÿc4Bulwark\\nof salt" },\n`;
  expect(repository.git("log", "-p", "-1")).toContain(lines);
  expect(repository.git("show")).toContain(lines);
  expect(repository.git("diff", "--no-ext-diff", "HEAD^")).toContain(lines);
  const blame = repository.git("blame", "-s", TBL);
  expect(blame).toMatch(new RegExp(`^${repository.git("rev-parse", "HEAD").slice(0, 7)}.*'ward'`, "m"));
  expect(blame).toMatch(/^\^.*'gale'/m);
  expect(repository.d2git("log", "patchstring", "ward").stdout).toMatch(/stronger[^]*Ward.*ÿc4Bulwark\\nof salt/);
});

test("a damaged file is one line that says why", () => {
  const repository = installed(file("ward=Ward"));
  repository.write({ [TBL]: tbl("ward=Ward").subarray(0, 44) });
  const cause = "this .tbl file is damaged: it ends after 44 of its 50 bytes";
  expect(repository.git("diff")).toContain(cause);
  expect(repository.git("diff", "--no-ext-diff")).toMatch(new RegExp(`^\\+Binary file \\(44 bytes.*${cause}$`, "m"));
});

test.each(["merge", "rebase", "cherry-pick"])("%s takes both sides' strings", (operation) => {
  const repository = diverged(
    file("ward=Ward", "gale=Gale"),
    file("ward=Bulwark", "gale=Gale", "moss=Moss"),
    file("ward=Ward", "gale=Squall", "tide=Tide"),
    { config: { "core.autocrlf": "true" } },
  );
  repository.git(operation, "theirs");
  const added = operation === "rebase" ? ["tide=Tide", "moss=Moss"] : ["moss=Moss", "tide=Tide"];
  expect(stringsIn(repository)).toEqual(["ward=Bulwark", "gale=Squall", ...added]);
});

test("a dispute stops the merge with a valid file, and resolve settles it", () => {
  const repository = diverged(file("a=1", "b=1"), file("a=Ours", "b=1"), file("a=Theirs", "b=2"));
  expect(repository.tryGit("merge", "theirs").status).toBe(1);
  expect(stringsIn(repository)).toEqual(["a=Ours", "b=2"]);
  expect(repository.d2git("resolve", "--theirs").status).toBe(0);
  expect(stringsIn(repository)).toEqual(["a=Theirs", "b=2"]);
});

test("the hook refuses a file that is unsettled or taken whole", () => {
  const repository = diverged(file("a=1", "b=1"), file("a=Ours", "b=1"), file("a=Theirs", "b=2"));
  repository.git("config", "--unset", "core.hooksPath");
  repository.tryGit("merge", "theirs");
  const refusal = { status: 1, stderr: expect.stringContaining("d2git resolve") };
  expect(repository.tryGit("commit", "--all", "--no-edit")).toMatchObject(refusal);
  repository.git("checkout", "--ours", TBL);
  expect(repository.tryGit("commit", "--all", "--no-edit")).toMatchObject(refusal);
  repository.git("add", TBL);
  expect(repository.d2git("resolve", "--ours").status).toBe(0);
  repository.git("commit", "--no-edit");
  expect(stringsIn(repository)).toEqual(["a=Ours", "b=2"]);
});

test("a merge with a damaged file says why, and leaves ours as it is", () => {
  const repository = diverged(file("a=1"), file("a=Ours"), { [TBL]: tbl("a=Theirs").subarray(0, 30) });
  expect(repository.tryGit("merge", "theirs")).toMatchObject({ status: 1, stderr: expect.stringContaining("damaged") });
  expect(repository.readBytes(TBL)).toEqual(tbl("a=Ours"));
});

test("check --fix rebuilds a hash table that hides a key", () => {
  const repository = installed(file("a=Oar"));
  repository.write({ [TBL]: tbl("a=Oar", "c=Net").fill(0, 13, 17) });
  repository.git("add", TBL);
  expect(repository.tryGit("commit", "--message=edit").stderr).toContain("File/Structure");
  expect(repository.d2git("check", "--fix").status).toBe(0);
  expect(stringsIn(repository)).toEqual(["a=Oar", "c=Net"]);
});

test("a dispute of two bases stays one", () => {
  const repository = diverged(file("a=1"), file("a=Ours"), file("a=Theirs"));
  repository.git("branch", "ours");
  repository.git("merge", "--strategy=ours", "theirs");
  repository.git("switch", "theirs");
  repository.git("merge", "--strategy=ours", "ours");
  expect(repository.tryGit("merge", "main").status).toBe(1);
  expect(stringsIn(repository)).toEqual(["a=Theirs"]);
  expect(repository.d2git("resolve", "--theirs").status).toBe(0);
  expect(stringsIn(repository)).toEqual(["a=Ours"]);
});

test("install covers .tbl files but those of fonts, also where an earlier release wrote the attributes", () => {
  const repository = installed(file("a=1"));
  const driverOf = (path) => repository.git("check-attr", "merge", "--", path).split(": ").at(-1).trim();
  for (const path of [".gitattributes", ".git/info/attributes"]) {
    repository.write({ [path]: repository.read(path).replace(/^.*\[Tt]\[Bb]\[Ll].*\n/gm, "") });
  }
  expect(driverOf(TBL)).toBe("unspecified");
  expect(repository.d2git("doctor").output).toContain("d2git install");
  repository.d2git("install");
  const paths = [TBL, "Data/Local/LNG/ENG/String.TBL", "data/local/FONT/latin/font16.tbl"];
  expect(paths.map(driverOf)).toEqual(["d2git", "d2git", "unspecified"]);
});

test(".gitattributes.example is what install writes", () => {
  expect(readFileSync(join(projectRoot, ".gitattributes.example"), "utf8")).toBe(
    installed(file("a=1")).read(".gitattributes"),
  );
});
