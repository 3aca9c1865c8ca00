import { expect, test } from "vitest";
import { locateWorkspaces } from "../../src/mod/files/locate.js";

test.each([
  [["data/global/Excel/Skills.txt", "README.txt"], [["data/global/Excel/", "data/"]]],
  [["global/excel/skills.txt"], [["global/excel/", ""]]],
  [
    ["My.mpq/data/global/excel/base/misc.txt", "My.mpq/data/global/excel/misc.txt"],
    [
      ["My.mpq/data/global/excel/", "My.mpq/data/"],
      ["My.mpq/data/global/excel/base/", "My.mpq/data/"],
    ],
  ],
  [["skills.txt", "notes/todo.txt"], [["", ""]]],
  [["data/local/lng/strings/ui.json"], [["data/global/excel/", "data/"]]],
  [["README.txt"], []],
])("workspaces in %j", (paths, expected) => {
  expect(locateWorkspaces(paths).map(({ tableFolder, dataFolder }) => [tableFolder, dataFolder])).toEqual(expected);
});
