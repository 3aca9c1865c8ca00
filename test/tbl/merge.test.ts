import fc from "fast-check";
import { expect, test } from "vitest";
import { Merge } from "../../src/merge/merge.js";
import { checkProperty } from "../support/seeded.js";
import { expectValid, pairsOf, rawTbl, TBL, tbl } from "./support.js";

/** "a b=2 x=" has the strings a=A a, b=2 and x with no text. */
const expand = (words) =>
  words.split(" ").flatMap((word) => (word === "" ? [] : word.includes("=") ? word : `${word}=The ${word}`));
const mergeOf = (base, ours, theirs, options = {}) => new Merge({ base, ours, theirs }, { path: TBL, ...options });
const merge = (...versions) => mergeOf(...versions.map((words) => tbl(...expand(words))));

test.each([
  ["edits of two strings", "a b", "a=1 b", "a b=2", "a=1 b=2"],
  ["strings that both append", "a", "a o", "a t", "a o t"],
  ["the same new string", "a", "a n o", "a n t", "a n o t"],
  ["an insertion, which moves what is below", "a b c", "a o b c", "a b c=3 t", "a o b c=3 t"],
  ["two deletions", "a b c d", "a c d", "a b d", "a d"],
  ["repeated keys", "x=1 a x=2 x=3", "x=1 a x=two x=3", "x=1 a x=2 x=three", "x=1 a x=two x=three"],
  ["a key that repeats already, added by both", "x=1 x=2", "x=1 x=2 x=Oar", "x=1 x=2 x=Net", "x=1 x=2 x=Oar x=Net"],
  ["two fillers of one run", "a x= x= x= x= b", "a x= o x= x= b", "a x= x= x= t b", "a x= o x= t b"],
  ["two fillers side by side", "a x= x= x= b", "a x= o x= b", "a t x= x= b", "a t o x= b"],
  [
    "fillers beside a blanked one",
    "a x=1 x= x= x= x= b",
    "a x=1 x= o x= x= b",
    "a x= x= x= t x=2 b",
    "a x= x= o t x=2 b",
  ],
  ["two fillers' texts", "a x= x= x= b", "a x= x= x=Oar b", "a x=Net x= x= b", "a x=Net x= x=Oar b"],
  ["one filler, taken by both", "a x= x= b", "a o x= b", "a t x= b", "a o x= b t"],
  ["one filler, taken by both for one string", "a x= b", "a n b", "a n b", "a n b"],
  ["one deletion that pays for two insertions", "a b c d e", "a o b c e", "a t b c e", "a o b c e t"],
  ["two deletions that pay for one insertion", "a b c d e f", "a n b d e f", "a n b c e f", "a n b x= e f"],
  ["a file that both added", "", "a o", "a t", "a o t"],
])("merges %s", (_, base, ours, theirs, expected) => {
  const merged = merge(base, ours, theirs);
  expect(merged.disputes).toEqual([]);
  expect(expectValid(merged.result(7))).toEqual(expand(expected));
});

test("a renamed key takes the other side's new text", () => {
  const merged = mergeOf(tbl("a=A", "oar=Old oar"), tbl("a=A", "paddle=Old oar"), tbl("a=A", "oar=New oar"));
  expect([merged.disputes, pairsOf(merged.result(7))]).toEqual([[], ["a=A", "paddle=New oar"]]);
});

test("says what it did to hold the ids", () => {
  expect(merge("a", "a o", "a t").notes).toContain("new ids for 1 string from theirs: t");
  expect(merge("a x= x= b", "a o x= b", "a t x= b").notes).toEqual([
    "put 1 string at the end, so that the strings below keep their ids: t",
  ]);
});

test("a dispute leaves a valid file with our text, and takes any answer", () => {
  const merged = merge("a b c", "a=Ours b=2 c", "a=Theirs b c=3");
  const [dispute] = merged.disputes;
  expect(merged.disputes).toMatchObject([{ row: "a", column: "text" }]);
  expect(expectValid(merged.result(7))).toEqual(["a=Ours", "b=2", "c=3"]);
  expect(expectValid(merged.settle(() => "theirs"))).toEqual(["a=Theirs", "b=2", "c=3"]);
  expect(expectValid(merged.settle(() => merged.typedChoice(dispute, "ÿc4One\ntwo")))[0]).toBe("a=ÿc4One\ntwo");
  expect(() => merged.typedChoice(dispute, "a\0b")).toThrow("cannot hold the character 0");
});

test.each([
  ["a deletion and an edit", "a b c", "a c", "a b=2 c"],
  ["one new key with two texts", "a", "a n=Oar", "a n=Net"],
  ["two new names for one key", "a b=Oar", "a o=Oar", "a t=Oar"],
])("stops at %s", (_, ...versions) => {
  expect(merge(...versions).disputes).toHaveLength(1);
});

test("keeps each author's bytes, and the file's settings", () => {
  const [sword, wall] = ["a=\xffc1\xc9p\xe9e", "b=\xd1\xf2\xe5\xed\xe0\x81"];
  const merged = mergeOf(rawTbl(sword, "c="), rawTbl(sword, "c=", wall), rawTbl(sword, "c=\xc3\xa9"));
  expect(merged.result(7)).toEqual(rawTbl(sword, "c=\xc3\xa9", wall));
  const versionZero = Buffer.from(tbl("a=2")).fill(0, 8, 9);
  expect(mergeOf(tbl("a=1"), tbl("a=1", "b=1"), versionZero).result(7)[8]).toBe(0);
});

test("follows a side that converted the file to UTF-8", () => {
  const base = ["a=\xc9p\xe9e"];
  expect(mergeOf(rawTbl(...base), tbl(...base), rawTbl(...base, "b=B\xe2ton")).result(7)).toEqual(
    tbl("a=Épée", "b=Bâton"),
  );
});

test("no string moves that neither side moved, and no new or edited one is lost", () => {
  const edit = fc.record({ kind: fc.constantFrom("add", "remove", "text", "replace"), at: fc.nat(11) });
  const base = expand("a b x= x= c x= d e x= x= f g");
  const edited = (side, edits) => {
    const strings = [...base];
    edits.forEach(({ kind, at }, nth) => {
      const own = `${side}${nth}=New ${side.repeat(nth + 3)}`;
      if (kind === "text" && at < strings.length) strings[at] += ` by ${side}`;
      else strings.splice(at, kind === "add" ? 0 : 1, ...(kind === "remove" ? [] : [own]));
    });
    return strings;
  };
  const edits = fc.array(edit, { maxLength: 4 });
  const property = fc.property(edits, edits, (ourEdits, theirEdits) => {
    const [ours, theirs] = [edited("o", ourEdits), edited("t", theirEdits)];
    const merged = mergeOf(tbl(...base), tbl(...ours), tbl(...theirs));
    const unmoved = [...base.keys()].filter(
      (id) => base[id] !== "x=" && [ours, theirs].every((it) => it[id] === base[id]),
    );
    for (const side of ["ours", "theirs"]) {
      const result = expectValid(merged.settle(() => side));
      expect(unmoved.map((id) => result[id])).toEqual(unmoved.map((id) => base[id]));
      const own = (merged.disputes.length === 0 ? [...ours, ...theirs] : []).filter((pair) => !base.includes(pair));
      expect(result).toEqual(expect.arrayContaining(own));
    }
  });
  checkProperty(property, 400);
});
