// The least that any linter does: read a mod, split its tables into cells and parse its string files.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const filesIn = (folder) =>
  readdirSync(join(process.argv[2], folder)).map((name) => join(process.argv[2], folder, name));
const countCells = (file) =>
  readFileSync(file, "latin1")
    .split("\n")
    .reduce((sum, line) => sum + line.split("\t").length, 0);
const countStrings = (file) => JSON.parse(readFileSync(file, "utf8").replace(/^\ufeff/, "")).length;

console.log(
  [...filesIn("data/global/excel").map(countCells), ...filesIn("data/local/lng/strings").map(countStrings)].join(" "),
);
