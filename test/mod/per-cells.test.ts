import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { parseTable } from "../../src/formats/table/table.js";
import { GameTable } from "../../src/mod/table/game-table.js";
import { perCells } from "../../src/mod/table/per-cells.js";
import { checkProperty } from "../support/seeded.js";

function tableOf(rows) {
  const text = ["a\tb\tc", ...rows.map((cells) => cells.join("\t"))].join("\n");
  return new GameTable("cubemain", "cubemain.txt", parseTable(Buffer.from(text)));
}

const both = (row) => `${row.get("a")}|${row.get("c")}`;

test("each row gets the answer that its own cells give", () => {
  const cell = fc.constantFrom("", "1", "2", "x");
  checkProperty(
    fc.property(fc.array(fc.tuple(cell, cell, cell), { minLength: 1, size: "medium" }), (rows) => {
      const table = tableOf(rows);
      expect(table.rows.map(perCells(table, ["a", "c", "absent"], both))).toEqual(table.rows.map(both));
    }),
  );
});

test("and so it does among so many combinations that some hash alike", () => {
  const table = tableOf(Array.from({ length: 5000 }, (_, row) => [row % 5, "", Math.floor(row / 5)]));
  expect(table.rows.map(perCells(table, ["a", "c"], both))).toEqual(table.rows.map(both));
});

test("the same cells are asked about once", () => {
  const table = tableOf(Array.from({ length: 100 }, (_, row) => [row % 2, row, "x"]));
  const answer = vi.fn(both);
  table.rows.forEach(perCells(table, ["a", "c"], answer));
  expect(answer).toHaveBeenCalledTimes(2);
});
