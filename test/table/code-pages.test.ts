import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { guessCodePage } from "../../src/formats/table/code-pages.js";
import { Merge } from "../../src/merge/merge.js";
import { tsv } from "../support/sandbox.js";

test.each([
  ["windows-1252", "créé"],
  ["windows-1252", "Proteção e maldições"],
  ["windows-1252", "Größe ÿc1Süß"],
  ["windows-1251", "Щит из соли"],
])("%s is guessed for %s", (codePage, text) => {
  expect(guessCodePage(iconv.encode(text, codePage))).toBe(codePage);
});

test("a merge keeps the Russian of one side while the other converts the table to UTF-8", () => {
  const table = (note) => tsv("skill|*note|Param1", "Ward|Защита от соли|30", `Gale|${note}|5`);
  const [base, theirs] = ["", "Длительность бури"].map((note) => iconv.encode(table(note), "windows-1251"));
  const merge = new Merge({ base, ours: Buffer.from(table("")), theirs }, { path: "excel/skills.txt" });
  expect([merge.disputes, String(merge.result(7))]).toEqual([[], table("Длительность бури")]);
});
