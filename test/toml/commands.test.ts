import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createSandbox, tsv } from "../support/sandbox.js";

const TABLE = tsv("skill|mana", "Salt Ward|9");

describe("decompile and compile", () => {
  test("take pairs of files and of folders", () => {
    const files = { "in/Skills.txt": TABLE, "in/base/a.txt": "a\ta\n1", "in/README.txt": "a, b\nc, d", 7: TABLE };
    const box = createSandbox(files);
    expect(box.d2git("decompile", "in", "toml", "7", "007").stdout).toBe("Wrote 3 files.\n");
    box.write({ "toml/d2git.toml": "" });
    expect(box.d2git("compile", "toml", "out", "007", "back").status).toBe(0);
    expect(["out/Skills.txt", "out/base/a.txt", "back"].map((path) => box.read(path))).toEqual([
      TABLE,
      "a\ta\n1",
      TABLE,
    ]);
  });

  test("write nothing if any source is bad", () => {
    const box = createSandbox({
      "a.toml": "columns = ['a']",
      "b.toml": "columns = ['a']\n[[rows]]\nb = 1",
      "b.txt": "old",
    });
    const { status, stderr } = box.d2git("compile", "a.toml", "a.txt", "b.toml", "b.txt");
    expect([status, existsSync(box.path("a.txt")), box.read("b.txt")]).toEqual([2, false, "old"]);
    expect(stderr).toContain("b.toml:3: row 1, b:");
  });

  test.each([
    [["a.txt"], "has no target"],
    [["a.txt", "./a.txt"], "is an input"],
    [["a.txt", "b.txt"], "would be overwritten"],
    [["a.txt", "x.toml", "b.txt", "x.toml"], "two sources"],
    [["commas.txt", "x.toml"], "separated by commas"],
  ])("decompile refuses %j", (paths, message) => {
    const box = createSandbox({ "a.txt": TABLE, "b.txt": TABLE, "commas.txt": "a,b\n1,2\n" });
    expect(box.d2git("decompile", ...paths)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect([box.read("a.txt"), box.read("b.txt")]).toEqual([TABLE, TABLE]);
  });

  test("say so when they fall back to d2txt's encoding", () => {
    const box = createSandbox({ "a.toml": "columns = ['가']" });
    expect(box.d2git("compile", "a.toml", "a.txt").stderr).toContain("CP949");
    expect(box.readBytes("a.txt")).toEqual(Buffer.of(0xb0, 0xa1, 13, 10));
  });
});

describe("d2git-textconv", () => {
  const convert = (content, env = {}) => {
    const { status, stdout } = createSandbox({ "-n.txt": content }).bin("d2git-textconv", ["-n.txt"], {
      env,
      encoding: "latin1",
    });
    expect(status).toBe(0);
    return stdout;
  };

  test("prints a table as TOML, unless d2git is turned off", () => {
    expect(convert(TABLE)).toContain("[[rows]] # Salt Ward\nskill = 'Salt Ward'\nmana = 9\n");
    expect(convert(TABLE, { D2GIT_DISABLE: "1" })).toBe(TABLE);
  });

  test("keeps conflict markers between the rows", () => {
    expect(convert(tsv("a|b", "<<<<<<< ours", "x|1", "=======", "x|2", ">>>>>>> theirs"))).toMatch(
      /\n<<<<<<< ours\n\n\[\[rows\]\] # x\na = 'x'\nb = 1\n=======\n\n.*b = 2\n>>>>>>> theirs\n$/s,
    );
  });

  test.each([
    ["nothing", ""],
    ["prose", "Read me first.\nThanks.\n"],
    ["binary", "\xff\0\x01\tPK\0"],
    ["too many columns", "a\t".repeat(5000)],
    ["a string table", '\xef\xbb\xbf[\r\n\t{\r\n\t\t"Key": "a",\r\n\t},\r\n]'],
  ])("prints %s as it is", (_, content) => expect(convert(Buffer.from(content, "latin1"))).toBe(content));

  test("decodes a UTF-16 string table", () => {
    expect(convert(Buffer.from('\ufeff[{"Key":"a"}]', "utf16le"))).toBe(
      '// utf-16le with a byte-order mark\n[{"Key":"a"}]',
    );
  });
});
