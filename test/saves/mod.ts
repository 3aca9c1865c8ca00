// An invented mod, and items for it.
import { ModTree } from "../../src/mod/tree.js";
import { readWithBestTables } from "../../src/saves/choose-tables.js";
import { describeSave } from "../../src/saves/show/describe.js";
import { tsv } from "../support/sandbox.js";

export const EXCEL = "data/global/excel/";

/** By id. The game fixes the meaning of some ids, so the rows between them are filler. */
const STATS = {
  0: "strength|8|32||7|32|10|||1|1|plusStrength",
  6: "hitpoints||||||21|8",
  12: "level||||||7",
  13: "experience||||||32",
  14: "gold||||||25",
  31: "armorclass|11|10||10|10",
  39: "fireresist|8|50||8|0",
  48: "firemindam|8|0||8|0",
  49: "firemaxdam|9|0||8|0",
  72: "durability|9|0||8|0",
  73: "maxdurability|8|0||8|0",
  83: "item_addclassskills|3|0|3",
  93: "item_fasterattackrate|7|20",
  107: "item_singleskill|3|0|9|||||1",
  188: "item_addskill_tab|3|0|16",
  194: "item_numsockets|4|0||4|0",
  198: "item_skillonhit|7|0|16|||||2",
  204: "item_charged_skill|16|0|16|||||3",
  356: "questitemdifficulty|2|0",
};

const BASE_COLUMNS =
  "name|code|namestr|type|invwidth|invheight|version|stackable|quest|questdiffcheck|AdvancedStashStackable|gemapplytype";

const TABLES = {
  itemstatcost: [
    "Stat|Save Bits|Save Add|Save Param Bits|1.09-Save Bits|1.09-Save Add|CSvBits|ValShift|Encode|descfunc|descval|descstrpos",
    ...Array.from({ length: 357 }, (_, id) => STATS[id] ?? `spare${id}|`),
  ],
  itemtypes: ["ItemType|Code|Equiv1", "Hat|helm|armo", "Dart|dart|weap", "Charm|scha|char", "Grimoire|grim|warl"],
  armor: [BASE_COLUMNS, "Felt Hat|hat|hat|helm|2|2||||||1", "Tin Pot|pot|pot|helm|2|2|100"],
  weapons: [BASE_COLUMNS, "Dart|drt|drt|dart|1|2||1"],
  misc: [
    BASE_COLUMNS,
    ...["Tea|tea|tea|hpot|1|1", "Ear|ear|ear|play|1|1", "Coins|gld|gld|gold|1|1||1", "Atlas|atl|atl|book|1|2||1"],
    ...["Oak Rune|ru1|ru1|rune|1|1|||||1", "Ash Rune|ru2|ru2|rune|1|1|||||1", "Pebble|peb|peb|scha|1|1"],
    ...["Old Map|map|map|ques|1|1|||3|1", "Tooth|tth|tth|body|1|1", "Diary|dia|dia|grim|2|2"],
  ],
  uniqueitems: [
    "index|code|lvl req|rarity",
    "Rain Catcher|hat|5|1",
    "Expansion",
    "Jester's Pride|hat|20|2",
    "Soup Crown|pot|44|3",
  ],
  sets: ["index|name", "Cook|Cook's Kit", "Scout|Scout's Kit"],
  setitems: ["index|set|item", "Cook's Lid|Cook|pot", "Cook's Cap|Cook|hat", "Scout's Cap|Scout|hat"],
  magicprefix: ["Name|levelreq", "Damp|2", "Shiny|9"],
  magicsuffix: ["Name|levelreq", "of Naps|3", "of Soup|12"],
  automagic: ["Name|levelreq", "Homely|1"],
  rareprefix: ["name|version", "gloom|0", "moss|0"],
  raresuffix: ["name|version", "brim|0", "lid|0"],
  lowqualityitems: ["Name", "Bent", "Soggy"],
  runes: ["Name|*Rune Name|complete|itype1|Rune1|Rune2", "Runeword1|Grove|1|armo|ru1|ru2"],
  gems: ["name|code|helmMod1Code|helmMod1Min|helmMod1Max", "Oak Rune|ru1|str|2|2"],
  properties: ["code|func1|stat1", "str|1|strength"],
  skills: ["skill|charclass|reqlevel", "Poke||1", "Spark|sor|1", "Drizzle|sor|6", "Gust|sor|12"],
  levels: ["Name|LevelName|Waypoint", "Town|Mill Town|0", "Bog|Deep Bog|2"],
  hireling: ["Hireling|Id|Version|NameFirst|Exp/Lvl", "Porter|3|100|porter01|100"],
  monstats: ["Id|NameStr", "rat|rat", "bat|bat"],
  inventory: ["class|gridX|gridY", "Sorceress|8|3", "Big Bank Page 1|7|5"],
};

const STRINGS = { plusStrength: "to Strength", porter03: "Wick", "Soup Crown": "Crown of Soup" };

/** `edits` maps a table to a function that changes its lines. */
export function modFiles(edits = {}, root = "") {
  const tables = Object.entries(TABLES).map(([name, lines]) => [
    `${root}${EXCEL}${name}.txt`,
    tsv(...(edits[name]?.(lines) ?? lines)),
  ]);
  const strings = Object.entries(STRINGS).map(([Key, enUS], id) => ({ id, Key, enUS }));
  return Object.fromEntries([...tables, [`${root}data/local/lng/strings/item-names.json`, JSON.stringify(strings)]]);
}

export const replacing = (old, text) => (lines) => lines.map((line) => line.replace(old, text));
export const inserting = (index, line) => (lines) => lines.toSpliced(index, 0, line);

export const modsOf = (files) =>
  new ModTree({ paths: Object.keys(files), read: (path) => Buffer.from(files[path]) }, undefined, { keys: new Map() })
    .mods;
export const MODS = modsOf(modFiles());

export function described(bytes, mods = MODS) {
  const { save, tables } = readWithBestTables(bytes, mods);
  return describeSave(save, tables);
}

export const read = (bytes, mods) => described(bytes, mods).data;

export const HAT = { code: "hat", id: 1, defense: 12, durability: [7, 20] };
export const TEA = { code: "tea" };
export const DARTS = { code: "drt", id: 2, durability: [3, 4], quantity: 300 };
export const UNIQUE = { ...HAT, id: 3, quality: 7, extra: [[1, 12]], stats: [[0, [32 + 15, 8]]] };
export const MAGIC = {
  ...HAT,
  id: 4,
  quality: 4,
  extra: [
    [2, 11],
    [1, 11],
  ],
  stats: [[107, [2, 9], [3, 3]]],
};
export const RARE = {
  ...HAT,
  id: 5,
  quality: 6,
  extra: [
    [4, 8],
    [1, 8],
    [1, 1],
    [1, 11],
    [1, 1],
    [2, 11],
    [0, 4],
  ],
};
export const RUNEWORD = {
  ...HAT,
  id: 6,
  sockets: 2,
  socketed: [{ code: "ru1" }, { code: "ru2" }],
  runeword: [[0, [32 + 5, 8]]],
};
export const SET = {
  ...HAT,
  id: 7,
  quality: 5,
  extra: [[2, 12]],
  bonusMask: 0b101,
  bonuses: [[[0, [33, 8]]], [[0, [34, 8]]]],
};

/** One of each kind of item, in every place that a character has. */
export const BELONGINGS = {
  items: [
    { ...UNIQUE, mode: 1, slot: 1, page: 0 },
    { ...TEA, mode: 2, x: 5, page: 0 },
    { ...DARTS, x: 3, y: 1 },
    { ...RUNEWORD, page: 5, x: 2, y: 2 },
    { ...MAGIC, page: 4 },
    { ...RARE, mode: 4, page: 0 },
  ],
  corpse: [{ ...SET, mode: 1, slot: 1 }],
  mercenary: { type: 3, name: 2, experience: 110_000, items: [{ ...DARTS, id: 8, mode: 1, slot: 4 }] },
  golem: { ...HAT, id: 9, mode: 1, slot: 1 },
};
