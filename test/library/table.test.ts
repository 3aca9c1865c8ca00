import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, loadTable, saveTable, Table } from "../../src/index.js";
import { createSandbox, projectRoot, tsv } from "../support/sandbox.js";

const tableOf = (text) => Table.fromBytes(Buffer.from(text, "latin1"));
const textOf = (table) => Buffer.from(table.toBytes()).toString("latin1");

test("an edit changes only its own bytes", () => {
  const original = "name\tmin\tmin\r\ncaf\xe9\t007\t2\nshort\r\n\r\nlast\t1\t2\t3";
  const box = createSandbox({ "a.txt": Buffer.from(original, "latin1") });
  const table = loadTable(box.path("a.txt"));
  table.find({ NAME: "café" }).set("min#2", 9);
  table.find({ name: "short" }).set("min", "");
  saveTable(table, box.path("a.txt"));
  expect(box.read("a.txt", "latin1")).toBe(original.replace("\t2\n", "\t9\n"));
});

test("rows are inserted and removed, also while looping", () => {
  const table = tableOf("a\tb\tc\nx\t1\t\ny\t1\t\nz");
  for (const row of table.rows) if (row.get("b") === "1") table.remove(row);
  table.insert({ b: 5 });
  table.insert({ a: "first" }, 0);
  table.find({ a: "z" }).set("c", 3);
  expect(textOf(table)).toBe("a\tb\tc\nfirst\t\t\nz\t\t3\n\t5\t");
  expect(table.find({ a: "x" })).toBeUndefined();
  expect(textOf(Table.fromToml(table.toToml()))).toBe(textOf(table));
});

test.each([
  [(table) => table.rows[0].get("skil"), 'there is no column "skil". Did you mean "skill"?'],
  [(table) => table.rows[0].set("skill", "a\tb"), "cannot hold a tab"],
  [(table) => table.rows[0].set("mana", NaN), "not NaN"],
  [(table) => table.insert({ skill: "new", constructor: 1 }), 'no column "constructor"'],
  [(table) => table.insert({}, 5), "at 0 to 1"],
  [(table) => table.remove(table.find({ skill: "absent" })), "not in this table"],
])("a mistake is an InputError and changes nothing: %#", (mistake, message) => {
  const table = tableOf(tsv("skill|mana", "Ward|1"));
  expect(() => mistake(table)).toThrow(InputError);
  expect(() => mistake(table)).toThrow(message);
  expect(textOf(table)).toBe(tsv("skill|mana", "Ward|1"));
});

test("the example script runs against the built package", () => {
  const box = createSandbox();
  expect(box.run(process.execPath, [join(projectRoot, "examples", "rebalance.mjs"), "out.txt"]).status).toBe(0);
  expect(loadTable(box.path("out.txt")).find({ skill: "Cinder Ring" }).get("mana")).toBe("7");
});
