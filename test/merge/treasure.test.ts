import { expect, test } from "vitest";
import { groupDisputes } from "../../src/merge/groups.js";
import { Merge } from "../../src/merge/merge.js";
import { wordQuestion } from "../../src/merge/wording.js";
import { tsv } from "../support/sandbox.js";

const SLOTS = [1, 2, 3, 4];
const HEADER = `Treasure Class|Picks|${SLOTS.map((nth) => `Item${nth}|Prob${nth}`).join("|")}`;

/** A class is written as its Picks and its drops: "-2 a:1 b:1". */
function rowOf(name, list) {
  const [picks, ...drops] = list.split(" ");
  return [name, picks, ...SLOTS.map((nth) => (drops[nth - 1] ?? ":").replace(":", "|"))].join("|");
}
const tableOf = (lists) => tsv(HEADER, ...[lists].flat().map((list, nth) => rowOf(`Boss ${"ABCD"[nth]}`, list)));
function merged(...versions) {
  const [base, ours, theirs] = versions.map((lists) => Buffer.from(tableOf(lists)));
  return new Merge({ base, ours, theirs }, { path: "treasureclassex.txt" });
}
const after = (merge, way) => String(merge.settle(() => way));

test.each([
  ["one in front, and one taken out", "1 a:5 b:3", "1 c:2 a:5 b:3", "1 b:3", "1 c:2 b:3"],
  ["two new drops in one column", "1 a:5", "1 a:5 b:1", "1 a:5 c:2", "1 a:5 b:1 c:2"],
  ["a shifted drop, and its new chance", "1 a:5 b:3", "1 c:2 a:5 b:3", "2 a:5 b:9", "2 c:2 a:5 b:9"],
  ["another order, and a new drop", "1 a:5 b:3", "1 b:3 a:5", "1 a:5 b:3 c:1", "1 b:3 a:5 c:1"],
  ["counts, with Picks that followed each list", "-2 a:1 b:1", "-3 c:1 a:1 b:1", "-1 b:1", "-2 c:1 b:1"],
  ["counts that both raised alike", "-1 a:1", "-2 c:1 a:1", "-2 a:1 d:1", "-3 c:1 a:1 d:1"],
])("%s merge, whichever side is ours", (_, base, ours, theirs, expected) => {
  const merge = merged(base, ours, theirs);
  expect([merge.disputes, after(merge, "ours")]).toEqual([[], tableOf(expected)]);
  expect(merged(base, theirs, ours).disputes).toEqual([]);
});

test.each([
  ["weights that became counts, and a new weight", "7 a:19 b:3", "-2 a:1 b:1", "7 a:19 b:3 k:1"],
  ["fewer Picks, and a drop that they would never reach", "-3 a:1 b:1", "-2 a:1 b:1", "-3 a:1 b:1 k:1"],
  ["two counts that no longer fit together", "-3 a:1 b:1", "-3 a:2 b:1", "-3 a:1 b:2"],
  ["two counted drops at one place", "-1 a:1", "-2 a:1 b:1", "-2 a:1 c:1"],
  ["more drops than there are columns", "1 a:1 b:1 c:1", "1 a:1 b:1 c:1 d:1", "1 e:1 a:1 b:1 c:1"],
])("%s are one question, whose answer is one side's list", (_, base, ours, theirs) => {
  const merge = merged(base, ours, theirs);
  expect(merge.disputes).toHaveLength(1);
  expect([after(merge, "ours"), after(merge, "theirs")]).toEqual([tableOf(ours), tableOf(theirs)]);
});

test("a dispute over one weight leaves the other edits merged", () => {
  const merge = merged("1 a:5 b:3", "1 c:1 a:6 b:3", "1 a:7");
  expect([after(merge, "ours"), after(merge, "theirs")]).toEqual([tableOf("1 c:1 a:6"), tableOf("1 c:1 a:7")]);
});

test("the disputes of one edit are one question, which can apply it to our classes", () => {
  const merge = merged(
    ["-3 a:3", "-4 b:4", "-5 c:5", "1 d:1"],
    ["-2 a:2", "-2 b:2", "-2 c:2", "1 d:2"],
    ["-4 a:3", "-5 b:4", "-6 c:5", "1 d:5"],
  );
  const people = { ours: "your mod", theirs: "the new patch" };
  const questions = groupDisputes(merge.disputes).map((group) => wordQuestion(group, people));
  expect(questions.map(({ title }) => title)).toEqual([
    "The new patch lowered Picks by 1 in 3 classes that your mod also changed",
    "Boss D > Prob1",
  ]);
  expect(questions[0].choices.map(({ label }) => label)).toEqual([
    "Keep your mod's",
    "Take the new patch's",
    "Apply the new patch's edit to your mod's",
  ]);
  expect(after(merge, "blend")).toBe(tableOf(["-3 a:2", "-3 b:2", "-3 c:2", "1 d:6"]));
});
