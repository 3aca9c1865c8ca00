import { EXCEL, tableOf } from "../site/mods.js";

/** A row of treasureclassex.txt. `entries` are [item, weight]. */
export const treasure = (name, entries, cells = {}) => ({
  "Treasure Class": name,
  Picks: 1,
  ...cells,
  ...Object.fromEntries(
    entries.flatMap(([item, weight], at) => [
      [`Item${at + 1}`, item],
      [`Prob${at + 1}`, weight],
    ]),
  ),
});

const ratio = { Version: 1, Uber: 0, "Class Specific": 0 };
const base = (code, type, level, cells = {}) => ({ name: `The ${code}`, code, type, level, spawnable: 1, ...cells });

/** An invented game with these treasure classes, by path. `more` has rows for any other table. */
export function world(classes, more = {}) {
  const tables = {
    treasureclassex: classes,
    itemtypes: [
      { Code: "weap", TreasureClass: 1 },
      { Code: "oar", Equiv1: "weap", Rarity: 3 },
      { Code: "hook", Equiv1: "weap", Rarity: 1 },
      { Code: "tpot", Equiv1: "weap", Rarity: 3, Normal: 1 },
      { Code: "rune", Normal: 1 },
    ],
    weapons: [
      base("oar", "oar", 4),
      base("gaf", "hook", 6),
      base("pik", "hook", 7),
      base("jar", "tpot", 5),
      base("key", "oar", 5, { quest: 1 }),
      base("old", "oar", 5, { spawnable: 0 }),
    ],
    armor: [base("hat", "none", 1)],
    misc: ["ra", "rb", "rc"].map((code) => base(code, "rune", 1)),
    itemratio: [{ ...ratio, Unique: 106, UniqueDivisor: 1, UniqueMin: 640, Set: 53, SetDivisor: 2, SetMin: 640 }],
    uniqueitems: [
      { index: "Wet Oar", code: "oar", lvl: 1, rarity: 3, spawnable: 1 },
      { index: "Dry Oar", code: "oar", lvl: 10, rarity: 1, spawnable: 1 },
      { index: "High Oar", code: "oar", lvl: 50, rarity: 4, spawnable: 1 },
      { index: "Named Oar", code: "oar", lvl: 1, spawnable: 0 },
      { index: "Lost Oar", code: "oar", lvl: 1, spawnable: 1, disabled: 1 },
    ],
    sets: [{ index: "Crew" }],
    setitems: [{ index: "Crew Oar", set: "Crew", item: "oar", lvl: 1 }],
    monstats: [
      {
        Id: "kraken",
        NameStr: "The Kraken",
        boss: 1,
        Level: 10,
        "Level(H)": 60,
        TreasureClass: "Top",
        "TreasureClass(H)": "Top",
      },
    ],
    ...more,
  };
  return Object.fromEntries(Object.entries(tables).map(([name, rows]) => [`${EXCEL}/${name}.txt`, tableOf(...rows)]));
}
