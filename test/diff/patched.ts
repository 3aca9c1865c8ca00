import { cpSync } from "node:fs";
import { join } from "node:path";
import { patchNotes } from "../../src/operations/compare/patch-notes.js";
import { stringsJson } from "../site/mods.js";
import { createSandbox, projectRoot, tsv } from "../support/sandbox.js";

const MORE_TABLES = {
  monstats: tsv(
    "Id|NameStr|enabled|boss|Level|Skill1|Sk1lvl|MinHP(H)|MaxHP(H)|ResFi|ResFi(N)|ResFi(H)|threat|TreasureClass",
    "eel|eelName|1||4|EelSpit|2|100|120|0|10|20|1|Flotsam",
    "imp|impName|1||4|ImpDart|1|100|120|0|0|0|1|",
    "ferryman|ferrymanName|1|1|12|||900|900|0|0|0|1|Toll",
  ),
  treasureclassex: tsv(
    "Treasure Class|Picks|NoDrop|Item1|Prob1|Item2|Prob2",
    "Flotsam|1|300|oil|70|am1|40",
    "Toll|2|0|Flotsam|1|cbd|1",
    "Unused|1|0|oil|1|am1|1",
  ),
  levels: tsv("Name|Id|LevelName|MonLvlEx|MonLvlEx(N)|MonLvlEx(H)|mon1|mon2", "Act 1 - 7|1|fordName|2|36|67|eel|"),
  charstats: tsv("class|item1|item1count", "Sorceress|oil|2"),
  sounds: tsv("Sound|Volume", "splash|200"),
};
const MORE_STRINGS = {
  eelName: "Marsh Eel",
  impName: "Cinder Imp",
  ferrymanName: "The Ferryman",
  fordName: "Reed Ford",
};

/** The example mod with a few monsters, twice. `set` and `replace` edit the new one, or with `both`, the two. */
export function patched() {
  const sandbox = createSandbox();
  const SIDES = ["old", "new"];
  const pathOf = (side, name) =>
    `${side}/data/${name.endsWith(".json") ? `local/lng/strings/${name}` : `global/excel/${name}.txt`}`;
  for (const side of SIDES) {
    cpSync(join(projectRoot, "examples/mod/data"), sandbox.path(side, "data"), { recursive: true });
    for (const [name, text] of Object.entries(MORE_TABLES)) sandbox.write({ [pathOf(side, name)]: text });
    sandbox.write({ [pathOf(side, "monsters.json")]: stringsJson(MORE_STRINGS) });
  }
  const edits = (sides) => ({
    /** The row goes by its first cell. One that is not there is added, and so is a column. */
    set(name, key, cells) {
      for (const path of sides.map((side) => pathOf(side, name))) {
        const [header, ...rows] = sandbox
          .read(path)
          .trimEnd()
          .split(/\r?\n/)
          .map((line) => line.split("\t"));
        const row = rows.find(([first]) => first === key) ?? rows[rows.push([key]) - 1];
        for (const [column, cell] of Object.entries(cells))
          row[header.includes(column) ? header.indexOf(column) : header.push(column) - 1] = String(cell);
        sandbox.write({
          [path]: tsv(...[header, ...rows].map((line) => header.map((_, at) => line[at] ?? "").join("\t"))),
        });
      }
    },
    replace(name, from, to) {
      for (const path of sides.map((side) => pathOf(side, name)))
        sandbox.write({ [path]: sandbox.read(path).replace(from, to) });
    },
  });
  const report = (options) => patchNotes(sandbox.root, { names: SIDES, format: "markdown", ...options });
  return {
    ...sandbox,
    ...edits(["new"]),
    both: edits(SIDES),
    report,
    /** The lines of the notes for players, below their title. */
    async forPlayers(options) {
      const { document } = await report({ forPlayers: true, ...options });
      return String(document).split("\n").filter(Boolean).slice(1);
    },
  };
}
