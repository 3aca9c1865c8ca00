import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { loadSave } from "../../src/operations/saves/load-save.js";
import { createRepository, createSandbox } from "../support/sandbox.js";
import { character, seal, withModSection } from "./build.js";
import { BELONGINGS, EXCEL, inserting, modFiles, TEA, UNIQUE } from "./mod.js";

const TESTER = character(99, BELONGINGS);

test("show prints the same data as TOML and as JSON", () => {
  const mod = createSandbox({ ...modFiles(), "saves/Tester.d2s": TESTER });
  const toml = mod.d2git("save", "show", "saves/Tester.d2s");
  const json = JSON.parse(mod.d2git("save", "show", "saves/Tester.d2s", "--format", "json").stdout);
  expect(toml.status).toBe(0);
  expect(toml.stdout).toContain("[[items]] # Jester's Pride\n");
  expect(json).toMatchObject(JSON.parse(JSON.stringify(parse(toml.stdout))));
});

test("show refuses a damaged file, and --lax prints the rest", () => {
  const mod = createSandbox({ ...modFiles(), "Cut.d2s": TESTER.subarray(0, 900) });
  const strict = mod.d2git("save", "show", "Cut.d2s");
  expect(strict).toMatchObject({ status: 2, stdout: "" });
  expect(strict.stderr).toMatch(/^d2git: Cut.d2s: header, byte 8: .*\n {2}items, byte \d+: the data ends too soon\n$/);
  const lax = mod.d2git("save", "show", "Cut.d2s", "--lax");
  expect(lax.status).toBe(1);
  expect(parse(lax.stdout)).toMatchObject({ problems: [{ offset: 8 }, {}], character: { name: "Tester" } });
});

test("check reports every file", () => {
  const mod = createSandbox({ ...modFiles({}, "mod/"), "a.d2s": TESTER, "b.d2s": "text" });
  const check = (...args) => mod.d2git("save", "check", ...args);
  expect(check("b.d2s", "a.d2s", "--workspace", "mod")).toMatchObject({
    status: 1,
    stdout:
      "b.d2s: header, byte 0: this is not a character, a stash or an item\na.d2s: ok (character, version 99, 11 items)\n",
  });
  expect(check("a.d2s", "--workspace", "mod").status).toBe(0);
  expect(check("a.d2s").output).toMatch(/items cannot be read without itemstatcost.txt/);
  expect(check("none.d2s", "--workspace", "mod").status).toBe(2);
});

test("show and check write to --output, and name a mod's section", () => {
  const mod = createSandbox({ ...modFiles(), "a.d2s": withModSection(TESTER) });
  expect(mod.d2git("save", "check", "a.d2s", "--output", "checked.txt")).toMatchObject({ status: 0, stdout: "" });
  expect(mod.read("checked.txt")).toBe(`a.d2s: ok (character, version 99, 11 items, the mod's own section "pd")\n`);
  expect(mod.d2git("save", "show", "a.d2s", "--output", "a.toml")).toMatchObject({ status: 0, stdout: "" });
  expect(parse(mod.read("a.toml")).modSections).toEqual([{ name: "pd", offset: TESTER.length, length: 16 }]);
});

test("the library reads a mod over its fallback, and iterates into sockets", () => {
  const uniques = `mod/${EXCEL}uniqueitems.txt`;
  const own = modFiles({ uniqueitems: inserting(1, "First|hat") }, "mod/")[uniques];
  const folder = createSandbox({ ...modFiles({}, "game/"), [uniques]: own, "Tester.d2s": TESTER });
  const save = loadSave(folder.path("Tester.d2s"), { workspace: folder.path("mod"), fallback: folder.path("game") });
  const names = [...save.items()].map(({ name }) => name);
  expect(names.slice(0, 6)).toEqual(["Rain Catcher", "Tea", "Dart", "Grove", "Oak Rune", "Ash Rune"]);
});

describe("git diff", () => {
  function changedLines(files, edits, env = {}) {
    const repository = createRepository(files);
    expect(repository.d2git("install").status).toBe(0);
    repository.write(edits);
    const { status, stdout } = repository.run("git", ["diff", "--", ...Object.keys(edits)], { env });
    expect(status).toBe(0);
    return stdout.split("\n").filter((line) => /^[-+](?![-+])/.test(line));
  }
  const DIGESTS = [expect.stringMatching(/^-# sha256/), expect.stringMatching(/^\+# sha256/)];
  const beside = { ...TEA, x: 4 };

  test("shows what changed, whatever the order of the items", () => {
    const files = { ...modFiles(), "-odd name.d2s": character(99, { items: [UNIQUE, beside] }) };
    const lines = changedLines(files, { "-odd name.d2s": character(99, { name: "Other", items: [beside, UNIQUE] }) });
    expect(lines).toEqual(["-name = 'Tester'", "+name = 'Other'", ...DIGESTS]);
  });

  test("reads both sides with the nearest of several mods", () => {
    const files = {
      ...modFiles({ uniqueitems: inserting(1, "First|hat") }, "one/"),
      ...modFiles({}, "two/"),
      "one/Tester.d2s": character(99),
      "two/Tester.d2s": character(99, { items: [UNIQUE] }),
    };
    const lines = changedLines(files, { "two/Tester.d2s": character(99, { items: [{ ...UNIQUE, x: 1 }] }) });
    expect(lines).toEqual(["-x = 0", "+x = 1", ...DIGESTS]);
  });

  test("hides nothing: unknown bytes, no tables, a bad config, no save, the off switch", () => {
    const touched = { "a.d2s": seal(Object.assign(Buffer.from(TESTER), { 60: 1 })) };
    const hasDump = (lines) => lines.some((line) => /^\+# [\da-f]+$/.test(line));
    expect(changedLines({ ...modFiles(), "a.d2s": TESTER }, touched)).toEqual(DIGESTS);
    expect(changedLines({ "a.d2s": TESTER, "d2git.toml": "nonsense" }, touched)).toSatisfy(hasDump);
    expect(changedLines({ "a.sss": "one" }, { "a.sss": "two" })).toSatisfy(hasDump);
    expect(changedLines({ ...modFiles(), "a.d2s": TESTER }, touched, { D2GIT_DISABLE: "1" })).not.toEqual([]);
  });
});

test("decompile and compile take characters, alone and in folders", () => {
  const mod = createSandbox({ ...modFiles({}, "mod/"), "saves/Tester.d2s": TESTER });
  expect(mod.d2git("decompile", "saves", "toml").status).toBe(0);
  expect(mod.d2git("compile", "toml", "back").status).toBe(0);
  expect(mod.readBytes("back/Tester.d2s")).toEqual(TESTER);

  mod.write({ "new.toml": mod.read("toml/Tester.toml").replace("version = 99", "version = 105") });
  expect(mod.d2git("compile", "new.toml", "New.d2s", "--workspace", "mod").status).toBe(0);
  expect(loadSave(mod.path("New.d2s"), { workspace: mod.path("mod") }).data.version).toBe(105);
});

test("a mod's section stays last when a character is converted", () => {
  const mod = createSandbox({ ...modFiles(), "Tester.d2s": withModSection(TESTER) });
  mod.d2git("decompile", "Tester.d2s", "old.toml");
  const edited = mod.read("old.toml").replace("version = 99", "version = 105").replace("'expansion'", "'warlock'");
  mod.write({ "new.toml": edited });
  expect(mod.d2git("compile", "new.toml", "New.d2s").status).toBe(0);
  expect(mod.readBytes("New.d2s").toString("latin1")).toContain("lf\0\0pd\x81");
  expect(loadSave(mod.path("New.d2s")).data).toMatchObject({ version: 105, modSections: [{ length: 16 }] });
});

test("a saved item's tooltip has its own defense and durability, not its base's too", () => {
  const armor = ([header, hat, ...rest]) => {
    const padding = "|".repeat(header.split("|").length - hat.split("|").length);
    return [`${header}|minac|maxac|durability`, `${hat}${padding}|10|14|20`, ...rest];
  };
  const mod = createSandbox({ ...modFiles({ armor }), "Tester.d2s": character(99, { items: [UNIQUE] }) });
  const page = mod.d2git("save", "show", "Tester.d2s", "--format", "html").stdout;
  expect(page.match(/(Defense|Durability): [^<]*/g)).toEqual(["Defense: 12", "Durability: 7 of 20"]);
});

test("decompile sends a stash to save show", () => {
  const { status, stderr } = createSandbox({ "Shared.d2i": Uint8Array.of(0x55, 0xaa, 0) }).d2git(
    "decompile",
    "Shared.d2i",
    "x.toml",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("d2git save show")]);
});
