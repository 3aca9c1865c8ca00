import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeText } from "../../src/formats/table/encoding.js";
import { parseTable } from "../../src/formats/table/table.js";
import { CellIndex } from "../../src/mod/table/cell-index.js";
import { checkProperty } from "../support/seeded.js";

function expectSameAsSplitting(bytes) {
  const table = parseTable(bytes);
  const index = new CellIndex(table);
  const split = table.rows.map((row) => row.split("\t"));
  expect([...index.widths]).toEqual(split.map((cells) => cells.length));
  table.columns.forEach((_, column) => {
    const cells = split.map((row) => row[column] ?? "");
    expect(cells.map((_, row) => index.cell(row, column))).toEqual(cells);
    const values = ["", ...index.distinct(column)];
    expect(Array.from(index.numbersOf(column) ?? cells.map(() => 0), (number) => values[number])).toEqual(cells);
    expect(new Set(index.distinct(column))).toEqual(new Set(cells.filter(Boolean)));
  });
  const all = split.flatMap((row) => row.slice(0, table.columns.length));
  expect(new Set(index.allValues((length) => length >= 2))).toEqual(new Set(all.filter((cell) => cell.length >= 2)));
}

// One byte of "Љ" is a tab's.
const ASCII = ["Aa", "BB", "0", " ", "\t", "\t", "\n", "\r\n", "\r\r\n", "\r"];

test.each([
  ["utf-8", false, []],
  ["utf-8", true, []],
  ["utf-8", false, ["é", "Љ", "😀", "\udc92"]],
  ["utf-16le", false, []],
  ["utf-16be", true, ["Љ"]],
  ["windows-1252", false, ["é"]],
  ["cp949", false, ["검"]],
])("cells are those that splitting gives: %s, mark %s, with %j", (encoding, bom, letters) => {
  const body = fc.array(fc.constantFrom(...ASCII, ...letters), { maxLength: 60, size: "max" });
  checkProperty(
    fc.property(body, (parts) => expectSameAsSplitting(encodeText(`name\tb\tc${parts.join("")}`, { encoding, bom }))),
  );
});

test("and so they are with more values than the index remembers, and than two bytes can number", () => {
  const rows = Array.from({ length: 80_000 }, (_, row) => `row ${row % 70_000}\t${row % 7}\n`);
  expectSameAsSplitting(Buffer.from(`name\tlevel\n${rows.join("")}`));
});

test("and with a row longer than all that it remembers", () => {
  expectSameAsSplitting(Buffer.from(`name\tlevel\na\t1\n${"b".repeat(700_000)}\t1\na\t2\n`));
});

test("an index is not disturbed by the next one", () => {
  const first = new CellIndex({ columns: ["name"], rows: ["axe", "bow"] });
  expect(new CellIndex({ columns: ["name"], rows: ["", "staff"] }).distinct(0)).toEqual(["staff"]);
  expect(first.distinct(0)).toEqual(["axe", "bow"]);
});
