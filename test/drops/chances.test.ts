import { describe, expect, test } from "vitest";
import { dropsOf } from "../../src/operations/drops.js";
import { buildSite } from "../../src/site/site.js";
import { chanceText } from "../../src/tooltip/drops/index.js";
import { modOf } from "../site/mods.js";
import { treasure, world } from "./world.js";

const report = (classes, options = {}, source = "kraken", more = {}) =>
  dropsOf(modOf(world(classes, more)), source, options);
const chances = (...given) => Object.fromEntries(report(...given).drops.map(({ item, chance }) => [item, chance]));
const near = (expected) =>
  Object.fromEntries(Object.entries(expected).map(([item, chance]) => [item, expect.closeTo(chance, 12)]));

describe("picks", () => {
  test("weights multiply through nested classes, and ways to one item add up", () => {
    const inner = treasure("Inner", [
      ["ra", 1],
      ['"rb,mul=2"', 3],
    ]);
    const top = treasure(
      "Top",
      [
        ["Inner", 2],
        ["ra", 1],
      ],
      { NoDrop: 1 },
    );
    expect(chances([inner, top])).toEqual(near({ ra: 3 / 8, rb: 3 / 8 }));
  });

  test.each([
    [1, 10 / 40],
    [2, 10 / 22],
    [8, 10 / 11],
  ])("%d players", (players, ra) => {
    expect(chances([treasure("Top", [["ra", 10]], { NoDrop: 30 })], { players })).toEqual(near({ ra }));
  });

  test("negative picks take the entries in turn, and a kill stops at six items", () => {
    const inTurn = (first, Picks) => [
      treasure(
        "Top",
        [
          ["ra", first],
          ["rb", 1],
          ["rc", 1],
        ],
        { Picks, NoDrop: 99 },
      ),
    ];
    expect(chances(inTurn(2, -3))).toEqual({ ra: 1, rb: 1 });
    expect(chances(inTurn(5, -9))).toEqual({ ra: 1, rb: 1 });
  });

  test("a seventh pick counts only after one that gave nothing", () => {
    const top = treasure(
      "Top",
      [
        ["ra", 1],
        ["rb", 2],
      ],
      { Picks: 7, NoDrop: 1 },
    );
    expect(chances([top]).ra).toBeCloseTo(1 - 0.75 ** 6 + (0.75 ** 6 - 0.5 ** 6) * 0.25, 12);
  });

  test("a huge number of picks is no more work", () => {
    const top = treasure(
      "Top",
      [
        ["ra", 1],
        ["rb", 1],
      ],
      { Picks: 2e9, NoDrop: 50 },
    );
    expect(chances([top]).ra).toBeCloseTo(1 - 0.5 ** 6, 9);
  });

  test("chances are those of playing every outcome through", () => {
    let seed = 7;
    const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
    for (let round = 0; round < 40; round++) {
      const names = ["ra", "rb", "rc"];
      const classes = ["Low", "Middle", "Top"].map((name) => {
        const entries = [0, 1].map(() => [names[below(names.length)], 1 + below(3)]);
        names.push(name, name);
        return { name, entries, Picks: [1, 2, 3, -2, -4][below(5)], NoDrop: below(3) };
      });
      /** From what has dropped so far, as "ra rb ", to its chance. */
      const play = (name, states) => {
        const found = classes.find((some) => some.name === name);
        const add = (all, state, chance) => all.set(state, (all.get(state) ?? 0) + chance);
        if (!found)
          return [...states].reduce(
            (all, [s, chance]) => add(all, s.length < 18 ? `${s}${name} ` : s, chance),
            new Map(),
          );
        const { entries, Picks, NoDrop } = found;
        const inTurn = entries.flatMap(([item, weight]) => Array(weight).fill(item));
        if (Picks < 0) return inTurn.slice(0, -Picks).reduce((now, item) => play(item, now), states);
        const total = inTurn.length + NoDrop;
        return Array.from({ length: Picks }).reduce((now) => {
          const next = new Map([...now].map(([state, chance]) => [state, (chance * NoDrop) / total]));
          for (const [item, weight] of entries)
            for (const [state, chance] of play(item, now)) add(next, state, (chance * weight) / total);
          return next;
        }, states);
      };
      const ends = [...play("Top", new Map([["", 1]]))];
      const found = chances(classes.map(({ name, entries, ...cells }) => treasure(name, entries, cells)));
      for (const item of ["ra", "rb", "rc"]) {
        const expected = ends.reduce((sum, [state, chance]) => sum + (state.includes(item) ? chance : 0), 0);
        expect(found[item] ?? 0).toBeCloseTo(expected, 10);
      }
    }
  });

  test("an automatic class has three levels of a type, by the rarity of each item's type", () => {
    const { drops } = report([treasure("Top", [["weap6", 1]])]);
    expect(drops.filter(({ quality }) => quality === "any")).toMatchObject([
      { item: "oar", chance: 0.75 },
      { item: "gaf", chance: 0.25 },
    ]);
  });

  test("a class whose condition fails is taken out of the roll", () => {
    const hell = treasure("Hell only", [["rb", 1]], { ConditionCalc: `"cond('Difficulty', hell)"` });
    const classes = [
      hell,
      treasure("Top", [
        ["ra", 1],
        ["Hell only", 1],
      ]),
    ];
    expect(chances(classes)).toEqual({ ra: 1 });
    expect(chances(classes, { difficulty: "hell" })).toEqual({ ra: 0.5, rb: 0.5 });
  });
});

describe("qualities", () => {
  const oars = (cells) => [treasure("Inner", [["oar", 1]], { Unique: 100 }), treasure("Top", [["Inner", 1]], cells)];
  const plain = [treasure("Top", [["oar", 1]])];

  test("unique comes before set, and those of the monster's level share by rarity", () => {
    expect(chances(plain)).toEqual(near({ oar: 1, "Wet Oar": 0.0075, "Dry Oar": 0.0025, "Crew Oar": 0.99 / 50 }));
  });

  test("magic find diminishes, and the best boost on the way counts", () => {
    expect(chances(plain, { magicFind: 250 })["Dry Oar"]).toBeCloseTo(128 / 5688 / 4, 12);
    expect(chances(oars({ Unique: 512 }))["Dry Oar"]).toBeCloseTo(0.005, 12);
    expect(chances(oars({ Unique: 50 }))["Dry Oar"]).toBeCloseTo(128 / 11550 / 4, 12);
  });

  test("a class may name an item that never drops at random", () => {
    expect(
      chances([
        treasure("Top", [
          ["Named Oar", 1],
          ["Crew Oar", 1],
        ]),
      ]),
    ).toEqual({ oar: 1, "Named Oar": 0.5, "Crew Oar": 0.5 });
  });
});

describe("sources", () => {
  const classes = [
    ["Low", "ra", 1],
    ["Middle", "rb", 42],
    ["High", "rc", 43],
  ].map(([name, item, level]) => treasure(name, [[item, 1]], { group: 1, level }));
  const crab = { NameStr: "Crab", Level: 45, "Level(H)": 9, TreasureClass: "Low", "TreasureClass(H)": "Low" };
  const more = {
    monstats: [
      { Id: "crab", ...crab, "TreasureClassChamp(H)": "Low" },
      { Id: "king", ...crab, boss: 1, "Level(H)": 80 },
    ],
    superuniques: [{ Superunique: "Pinch", Name: "Old Pinch", Class: "crab", hcIdx: 0, "TC(H)": "Low" }],
    levels: [
      { Id: 2, LevelName: "Shore", "MonLvlEx(H)": 40, nmon1: "crab" },
      { Id: 3, LevelName: "Reef", "MonLvlEx(H)": 50 },
    ],
  };

  test.each([
    ["crab", { difficulty: "normal" }, 45, "Low"],
    ["crab", {}, 40, "Low"],
    ["crab", { kind: "champion" }, 42, "Middle"],
    ["crab", { level: 70 }, 70, "High"],
    ["king", {}, 80, "Low"],
    ["old pinch", {}, 53, "High"],
    ["Low", {}, 99, "Low"],
  ])("%s %j is of level %d, and drops from %s", (name, options, level, used) => {
    expect(report(classes, { difficulty: "hell", ...options }, name, more).source).toMatchObject({
      level,
      treasure: { name: used },
    });
  });

  test("what the game leaves out is named, and takes no share", () => {
    const { drops, notices } = report([
      treasure("Top", [
        ["Later", 1],
        ["Nonsense", 1],
        ["ra", 1],
      ]),
      treasure("Later", [["rb", 1]]),
    ]);
    expect(drops).toMatchObject([{ item: "ra", chance: 1 }]);
    expect(notices).toEqual([
      expect.stringMatching(/:2: "Later" is defined further down/),
      expect.stringContaining('"Nonsense"'),
    ]);
  });
});

test.each([
  [1, "100%"],
  [0.9999, "99.9%"],
  [0.0976, "9.8%"],
  [0.00042, "1 in 2,381"],
])("%d is %s", (chance, text) => {
  expect(chanceText(chance)).toBe(text);
});

describe("the site", () => {
  const siteOf = (classes, more) => buildSite(modOf(world(classes, more)), { style: "", script: "" });
  const read = (site, path) => site.files.get(path)();

  test("an item says where it drops best, and a boss what it drops", () => {
    const site = siteOf([
      treasure("Top", [
        ["oar", 2],
        ["ra", 1],
        ["Named Oar", 1],
      ]),
    ]);
    expect(read(site, "uniques.html")).toContain(
      'Drops best from: <a href="bosses.html#boss-kraken">The Kraken on Hell (',
    );
    expect(read(site, "uniques.html")).not.toContain("Does not drop");
    expect(read(site, "bosses.html")).toContain("The ra</a></th><td>25.0%</td><td>–</td><td>25.0%</td>");
  });

  test("a hidden item stays hidden, and a cycle costs only the drops", () => {
    const uniqueitems = [
      { index: "Secret Oar", code: "oar", "@skipdocs": 1 },
      { index: "Open Oar", code: "oar" },
    ];
    const page = read(siteOf([treasure("Top", [["oar", 1]])], { uniqueitems }), "bosses.html");
    expect([page.includes("Open Oar"), page.includes("Secret")]).toEqual([true, false]);
    const site = siteOf([treasure("Top", [["Top", 1]])]);
    expect(site.notices).toContainEqual(expect.stringContaining('cycle: "Top" > "Top"'));
    expect(site.files.has("uniques.html")).toBe(true);
  });
});

test("an empty entry ends a class", () => {
  const { drops, notices } = report([
    treasure("Top", [
      ["ra", 1],
      ["", ""],
      ["rb", 1],
    ]),
  ]);
  expect([drops.map(({ item }) => item), notices]).toEqual([["ra"], [expect.stringContaining('"rb" comes after')]]);
});
