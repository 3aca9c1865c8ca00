import { createHash } from "node:crypto";
import { chooseRules } from "../../src/lint/choose-rules.js";
import { inOrder } from "../../src/lint/finding.js";
import { lintChange } from "../../src/lint/introduced.js";
import { lintMod } from "../../src/lint/lint.js";
import { changesIn } from "../../src/lint/trees.js";
import { FileCache } from "../../src/mod/files/mod-file.js";
import { ModTree } from "../../src/mod/tree.js";
import { tsv } from "../support/sandbox.js";

export const tablePath = (name) => `data/global/excel/${name}.txt`;
export const STRINGS = "data/local/lng/strings/item-names.json";

const LANGUAGES = "deDE enUS esES esMX frFR itIT jaJP koKR plPL ptBR ruRU zhCN zhTW".split(" ");
export const stringFile = (keys, firstId = 100) =>
  JSON.stringify(
    keys.map((Key, index) => ({
      id: firstId + index,
      Key,
      ...Object.fromEntries(LANGUAGES.map((name) => [name, Key])),
    })),
    undefined,
    2,
  );
export const KEYS = ["Tin Cap", "Moth Wing", "Quill", "Reed", "of Dusk", "Pale", "Grey"];

/** An invented mod without findings, whose tables are cut down to the columns that rules read. */
const TABLES = {
  skills: [
    "skill|*Id|charclass|aurastate|srvmissile|calc1|Param1|mana|periodic|InGame",
    "Jab|0|||||||1|1",
    "Spark|1|sor||spark|ln12 + skill('Frost Coat'.blvl)|10|3||1",
    'Frost Coat|2|sor|frostcoat||"min(lvl,20)"|20|5||1',
    "Gnaw|3|nec||bone|miss('bone'.rang)|30|2||1",
    "Rot|4|nec|rotting||stat('strength'.accr)|40|4||1",
  ],
  states: ["state|group", "none|", "frostcoat|1", "rotting|2"],
  missiles: ["Missile|Red|DmgCalc1", "spark|255|", "bone|10|rang * 2"],
  skillcalc: ["code", "ln12", "lvl", "blvl", "par1"],
  misscalc: ["code", "rang", "lvl"],
  playerclass: ["Player Class|Code", "Sorceress|sor", "Expansion|", "Necromancer|nec"],
  itemtypes: [
    "ItemType|Code|Equiv1|TreasureClass|MaxSockets1|MaxSockets2|MaxSockets3",
    "Helm|helm||0|2|2|3",
    "Staff|staf||1|2|4|6",
    "Charm|char||0|0|0|0",
    "Small Charm|scha|char|0|0|0|0",
    "Rune|rune||0|0|0|0",
  ],
  armor: ["name|version|code|namestr|type|invwidth|invheight|hasinv|gemsockets", "Tin Cap|0|tin|Tin Cap|helm|2|2|1|2"],
  weapons: ["name|version|code|namestr|type|invwidth|invheight|hasinv|gemsockets", "Reed|100|red|Reed|staff|1|4|1|4"],
  misc: ["name|code|type", "Bead|bd1|scha", "Ash Rune|r01|rune"],
  gamble: ["name|code", "Tin Cap|tin"],
  itemstatcost: [
    "Stat|Encode|Save Bits|Save Add|Save Param Bits|CSvBits",
    "strength||8|32||10",
    "item_singleskill|1|3|0|9|",
    "item_skillonhit|2|7|0|16|",
    "item_maxdamage_percent||9|0||",
    "coldlength||8|0||",
    "spare|||||",
  ],
  properties: [
    "code|func1|stat1",
    "str|1|strength",
    "skill|22|item_singleskill",
    "hit-skill|11|item_skillonhit",
    "dmg%|7|",
    "cold-len|17|coldlength",
  ],
  uniqueitems: [
    "index|version|code|prop1|par1|min1|max1",
    "Moth Wing|0|tin|str||5|10",
    "Expansion||||||",
    "Elite Heading||||||",
    "Quill|100|red|skill|2|1|3",
  ],
  setitems: ["index|item"],
  magicprefix: ["Name|version|mod1code|mod1param|mod1min|mod1max", "Pale|0|hit-skill|Spark|5|3", "Grey|0|dmg%||10|20"],
  magicsuffix: ["Name|version|mod1code|mod1param|mod1min|mod1max", "of Dusk|0|cold-len|75||"],
  cubemain: [
    "description|enabled|version|op|param|value|numinputs|input 1|input 2|output|mod 1|mod 1 min",
    'Pale cap|1|100||||4|"helm,mag"|"r01,qty=3"|"usetype,mag,pre=1"||',
    "Weaken|1|100|15|4|1|1|any||useitem|str|-90",
    "Draft|0|||||9|nothing||nothing||",
  ],
  treasureclassex: [
    "Treasure Class|Picks|Item1|Prob1|Item2|Prob2",
    "Junk|1|tin|3|staf3|1",
    'Chest|-2|Junk|1|"r01,mul=2"|1',
  ],
  monstats: ["Id|BaseId|NextInClass|killable", "rat1|rat1|rat2|1", "rat2|rat1||1", "owl1|owl1||0"],
  hireling: ["Hireling|Class", "Owl|2"],
  levels: [
    "Name|Id|Act|Vis0|Warp0|Waypoint",
    "Null|0|0|0|-1|255",
    "Yard|1|0|2|7|0",
    "Cellar|2|0|1|7|1",
    "Loft|3|0|0|-1|255",
  ],
  lvlwarp: ["Name|Id", "Stairs|7"],
};

export const MOD = {
  ...Object.fromEntries(Object.entries(TABLES).map(([name, lines]) => [tablePath(name), tsv(...lines)])),
  [STRINGS]: stringFile(KEYS),
};

/** The files with a table's lines, the header first, passed through `edit`. */
export function withLines(files, table, edit) {
  const lines = files[tablePath(table)].split("\r\n").slice(0, -1);
  return { ...files, [tablePath(table)]: tsv(...edit(lines)) };
}

export const appended = (files, table, row) => withLines(files, table, (lines) => [...lines, row]);

/** `row` is the first cell of the row to edit. */
export function withCell(files, table, row, column, value) {
  return withLines(files, table, (lines) => {
    const [line, index] = [
      lines.findIndex((text) => text.split("\t")[0] === row),
      lines[0].split("\t").indexOf(column),
    ];
    if (line < 0 || index < 0) throw new Error(`${table} has no cell ${row} > ${column}`);
    return lines.with(line, lines[line].split("\t").with(index, value).join("\t"));
  });
}

export const without = (files, ...paths) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => !paths.includes(path)));

export const sourceOf = (files, shownAs) => ({
  paths: Object.keys(files),
  shownAs,
  read: (path) => Buffer.from(files[path]),
  contentId: (path) => createHash("sha1").update(files[path]).digest("hex"),
});

const treeOf = (files, fallback, settings, cache) =>
  new ModTree(sourceOf(files), fallback && sourceOf(fallback, "../game/"), { keys: new Map(), ...settings }, cache);
export const modOf = (files, fallback, settings) => treeOf(files, fallback, settings).mods[0];

const rulesWith = (actions) => chooseRules(new Map(Object.entries({ "Basic/ExcelColumns": "ignore", ...actions })));

export const lint = (files, { fallback, rules, ...settings } = {}) =>
  inOrder([lintMod(modOf(files, fallback, settings), rulesWith(rules))]);

/** What the hook finds when `staged` is committed onto `parents`: one set of files, or a list of them. */
export function introduced(parents, staged, { fallback, rules, grandparent, ancestors = [], ...settings } = {}) {
  const cache = new FileCache();
  const open = (files) => treeOf(files, fallback, settings, cache);
  const history = {
    staged: open(staged),
    parents: [parents].flat().map(open),
    ancestors: () => ancestors.map(open),
    grandparent: () => grandparent && open(grandparent),
  };
  return inOrder(changesIn(history).map((change) => lintChange(change, rulesWith(rules))));
}

/** Each finding as "error Basic/LinkedExcel skills.txt:4 aurastate". */
export const brief = (findings) =>
  findings.map(({ severity, rule, file, line, column }) =>
    [severity, rule, [file.split("/").at(-1), line].filter(Boolean).join(":"), column].filter(Boolean).join(" "),
  );
