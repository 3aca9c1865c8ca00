import fc from "fast-check";
import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { saveToHtml } from "../../src/saves/show/page.js";
import { saveToToml } from "../../src/saves/show/toml.js";
import { checkProperty } from "../support/seeded.js";
import {
  atmaStash,
  bareStash,
  character,
  item,
  pd2Stash,
  plugyStash,
  seal,
  sharedStash,
  withModSection,
} from "./build.js";
import { BELONGINGS, DARTS, described, HAT, MAGIC, modFiles, RARE, read, replacing } from "./mod.js";
import { RUNEWORD, SET, TEA, UNIQUE, modsOf } from "./mod.js";

function readItem(version, spec, mods) {
  // The tea after it proves that the item ends where it should.
  const { problems, items } = read(character(version, { items: [spec, TEA] }), mods);
  expect(problems).toEqual([]);
  expect(items[1].name).toBe("Tea");
  return items[0];
}

test.each([87, 89, 92, 96, 97, 98, 99, 105])("a character of version %i", (version) => {
  const mercenary = { type: 3, name: 2, experience: 110_000, dead: true, items: [HAT] };
  expect(read(character(version, { items: [DARTS], mercenary }))).toMatchObject({
    kind: "character",
    version,
    problems: [],
    character: {
      ...{ name: "Tester", class: "Sorceress", level: 40, mode: "expansion", difficulty: "nightmare", act: 3 },
      attributes: { strength: 25, hitpoints: 100.5, level: 40, experience: 4_000_000_000, gold: 750 },
      skills: [
        { id: 1, name: "Spark", points: 3 },
        { id: 3, name: "Gust", points: 20 },
      ],
      quests: { normal: { "den-of-evil": ["completed", "log-updated"] }, nightmare: { "prison-of-ice": ["started"] } },
      waypoints: { normal: ["Mill Town", "Deep Bog"], hell: ["Mill Town"] },
      mercenary: { name: "Wick", description: "Porter", level: 10, dead: true },
    },
    items: [
      { name: "Dart", quantity: 300, durability: 3, maxDurability: 4 },
      { location: "mercenary", defense: 12 },
    ],
  });
});

describe.each([96, 97, 98, 99, 105])("items of version %i", (version) => {
  test("in every place", () => {
    const { items, problems } = read(character(version, BELONGINGS));
    expect(problems).toEqual([]);
    expect(items).toMatchObject([
      { name: "Jester's Pride", row: 1, location: "equipped", slot: "head", description: ["+15 to Strength"] },
      { name: "Tea", location: "belt", x: 5 },
      { name: "Dart", location: "inventory", x: 3, y: 1, width: 1, height: 2 },
      { name: "Grove", location: "stash", sockets: 2, socketed: [{ name: "Oak Rune" }, { name: "Ash Rune", x: 1 }] },
      {
        name: "Shiny Felt Hat of Naps",
        location: "cube",
        properties: [{ stat: "item_singleskill", param: 2, value: 3 }],
      },
      { name: "Moss Brim", location: "cursor", prefixes: ["Damp"], suffixes: ["of Soup"] },
      {
        name: "Scout's Cap",
        location: "corpse",
        set: "Scout",
        setBonuses: [{ number: 1 }, { number: 3, description: ["+2 to Strength"] }],
      },
      { name: "Dart", location: "mercenary", slot: "right-hand" },
      { name: "Felt Hat", location: "golem" },
    ]);
    expect(items[3].description).toEqual(["+7 to Strength", "Socketed (2)"]);
  });

  const player = version >= 98 ? "あいうえおかきくけこさしすせそ" : "Tester";
  const gold = [[1, 1], [70_000, 32], ...(version > 96 ? [[1, 1]] : [])];
  test.each([
    [
      "an ear",
      { ear: { classId: 4, level: 77, name: player } },
      { name: `${player}'s Ear`, ear: { class: "Barbarian", level: 77 } },
    ],
    ["a personalised item", { ...UNIQUE, owner: player }, { name: `${player}'s Jester's Pride`, owner: player }],
    ["a name from the strings", { ...UNIQUE, extra: [[2, 12]] }, { name: "Crown of Soup" }],
    ["a unique with no row", { ...UNIQUE, extra: [[4095, 12]] }, { name: "Felt Hat" }],
    ["low quality", { ...HAT, quality: 1, extra: [[1, 3]] }, { name: "Soggy Felt Hat" }],
    [
      "superior, ethereal",
      { ...HAT, quality: 3, extra: [[0, 3]], ethereal: true },
      { name: "Superior Felt Hat", ethereal: true },
    ],
    ["crafted", { ...RARE, quality: 8, picture: 3, autoAffix: 1 }, { quality: "crafted", autoAffix: "Homely" }],
    [
      "tempered",
      {
        ...HAT,
        quality: 9,
        extra: [
          [3, 8],
          [2, 8],
        ],
      },
      { name: "Gloom Lid" },
    ],
    ["a tome", { code: "atl", id: 1, extra: [[1, 5]], quantity: 20 }, { quantity: 20 }],
    [
      "a plain charm",
      {
        code: "peb",
        id: 1,
        extra: [
          [0, 1],
          [2, 11],
        ],
      },
      { name: "Pebble of Soup" },
    ],
    ["a body part", { code: "tth", id: 1, extra: [[1, 10]] }, { monster: "bat" }],
    ["a quest item", { code: "map", extra: [[2, 2]], realm: true }, { difficulty: "hell" }],
    ["gold", { code: "gld", extra: gold }, { gold: 70_000 }],
    ["an item from a realm", { ...DARTS, realm: true }, { quantity: 300 }],
    [
      "a damage range",
      { ...HAT, stats: [[48, [3, 8], [300, 9]]] },
      { properties: [{ value: 3 }, { stat: "firemaxdam", value: 300 }] },
    ],
  ])("%s", (_, spec, expected) => expect(readItem(version, spec)).toMatchObject(expected));
});

test("version 105 has stacks, chronicle entries and a bound demon", () => {
  const items = [{ ...UNIQUE, unidentified: true, chronicle: true }, { code: "ru1", stack: 0 }, TEA];
  expect(read(character(105, { mode: 3, classId: 7, name: "Ωμέγα", items, demon: true }))).toMatchObject({
    problems: [],
    character: { name: "Ωμέγα", class: "Warlock", mode: "warlock" },
    items: [{ identified: false }, { stackCount: undefined }, { name: "Tea" }],
  });
});

test("a classic character ends after its corpse, and a new one after its header", () => {
  expect(read(character(105, { mode: 1 }))).toMatchObject({ problems: [], character: { mode: "classic" } });
  expect(read(character(98, { unplayed: true }), [])).toMatchObject({ problems: [], character: { name: "Tester" } });
});

test.each([
  [96, 2],
  [96, 1],
  [99, 2],
  [105, 3],
])("a mod's own section ends a character of version %i, mode %i", (version, mode) => {
  const plain = character(version, { mode, items: [{ ...TEA, page: 6, x: 2, y: 14 }] });
  const bytes = withModSection(plain);
  expect(read(bytes)).toMatchObject({
    problems: [],
    modSections: [{ name: "pd", offset: plain.length, length: 16 }],
    items: [{ location: "stash", x: 2, y: 14 }],
  });
  expect(read(plain).modSections).toBeUndefined();
  for (let length = plain.length - 3; length < bytes.length; length++) {
    expect(read(bytes.subarray(0, length)).problems[0].message).toMatch(/should have \d+ bytes/);
  }
});

test("items left over are not taken for a mod's section", () => {
  expect(read(seal(Buffer.concat([character(96), item(96, TEA)]))).problems[0].message).toMatch(/left over/);
});

test("properties from before 1.10 become today's", () => {
  const stats = [[85, [2, 3]], [92, [30, 6]], [108, [3, 9], [1, 5]], [189, [4, 5], [2, 5]], [199, [2, 9], [5, 5], [10, 7]], [205, [1, 9], [2, 5], [3, 8], [9, 8]]]; // prettier-ignore
  const hat = readItem(92, { ...HAT, quality: 5, extra: [[1, 12]], stats });
  expect(hat.name).toBe("Scout's Cap");
  expect(hat.properties).toEqual([
    { stat: "item_addclassskills", param: 2, value: 2 },
    { stat: "item_fasterattackrate", value: 10 },
    { stat: "item_singleskill", param: 3, value: 1 },
    { stat: "item_addskill_tab", param: 9, value: 2 },
    { stat: "item_skillonhit", param: 2 * 64 + 5, value: 10 },
    { stat: "item_charged_skill", param: 64 + 2, value: 9 * 256 + 3 },
  ]);
});

test("widths come from the tables, except resistances in saves from before 2.5", () => {
  const wide = replacing("fireresist|8|50", "fireresist|9|200");
  const legacyMod = modsOf(modFiles({ itemstatcost: wide }));
  const since25 = modsOf(
    modFiles({ itemstatcost: (lines) => replacing("spare187", "item_pierce_cold_immunity")(wide(lines)) }),
  );
  const resist = (version, field, tables) =>
    readItem(version, { ...HAT, stats: [[39, field]] }, tables).properties[0].value;
  expect(resist(96, [230, 9], legacyMod)).toBe(30);
  expect(resist(98, [80, 8], since25)).toBe(30);
  expect(resist(99, [230, 9], since25)).toBe(30);
});

describe("other files are told by their content", () => {
  test("PlugY stashes, with and without page flags", () => {
    const pages = [
      { items: [TEA] },
      { flags: 0, items: [] },
      { flags: 7, name: "Hats", items: [{ ...HAT, x: 8, y: 8 }] },
    ];
    const content = {
      problems: [],
      pages: [{}, {}, { name: "Hats" }],
      items: [{ page: 1 }, { page: 3, x: 8, location: "stash" }],
    };
    expect(read(plugyStash("SSS\x0001", pages))).toMatchObject({ kind: "plugy-shared-stash", ...content });
    expect(read(plugyStash("SSS\x0002\x10\0\0\0", pages))).toMatchObject({ gold: 16, ...content });
    expect(read(plugyStash("CSTM01\0\0\0\0", pages))).toMatchObject({ kind: "plugy-personal-stash", ...content });
  });

  test("Project Diablo 2's stash, whose items state their pages", () => {
    const bytes = pd2Stash([
      { ...TEA, slot: 9, page: 6, y: 14 },
      { ...RUNEWORD, slot: 1, page: 6 },
    ]);
    const stash = read(bytes);
    expect(stash).toMatchObject({
      kind: "pd2-shared-stash",
      problems: [],
      items: [
        { page: 9, y: 14 },
        { page: 1, name: "Grove" },
      ],
    });
    expect(stash.pages).toHaveLength(9);
    expect(read(Object.assign(Buffer.from(bytes), { 99: 1 })).problems[0].message).toMatch(/checksum/);
    expect(read(pd2Stash([])).problems).toEqual([]);
  });

  test("Resurrected's first shared stash, a bare list", () => {
    const bytes = bareStash(97, [{ ...TEA, page: 6, x: 9 }, RUNEWORD]);
    expect(read(bytes)).toMatchObject({
      kind: "shared-stash",
      version: 97,
      problems: [],
      items: [{ location: "stash", page: 1, x: 9 }, {}],
    });
    expect(read(bareStash(97, []))).toMatchObject({ kind: "shared-stash", problems: [], items: [] });
    expect(read(bytes.subarray(0, -2))).toMatchObject({ kind: "shared-stash", problems: [{ section: "page 1" }] });
    expect(read(item(96, HAT).subarray(0, -2))).toMatchObject({ kind: "item", problems: [{ section: "item" }] });
  });

  test.each([96, 99])("an ATMA stash of version %i", (version) => {
    const expected = { kind: "atma-stash", problems: [], items: [{ name: "Grove" }, { location: "loose" }] };
    expect(read(atmaStash(version, [RUNEWORD, TEA]))).toMatchObject(expected);
  });

  test.each([92, 96, 99, 105])("a single item of version %i", (version) => {
    const spec = { ...HAT, sockets: 1, socketed: [{ code: "ru1" }] };
    expect(read(item(version, spec))).toMatchObject({ kind: "item", version, problems: [], items: [{ defense: 12 }] });
  });

  test("a shared stash with stacks and a chronicle", () => {
    const stacks = [
      { code: "ru1", stack: 0 },
      { ...DARTS, stack: 2 },
    ];
    const tabs = [
      { gold: 5, items: [SET] },
      { kind: 1, items: stacks },
      { kind: 2, uniques: [2, 0] },
    ];
    expect(read(sharedStash(105, tabs))).toMatchObject({
      kind: "shared-stash",
      problems: [],
      pages: [{ gold: 5 }, { kind: "stacks" }, { kind: "chronicle", found: ["Crown of Soup", "Rain Catcher"] }],
      items: [{ page: 1 }, { page: 2, stackCount: 0 }, { stackCount: 2, quantity: 300 }],
    });
  });
});

describe("damage", () => {
  const sound = character(99, { items: [TEA, UNIQUE] });
  const withByte = (bytes, offset, value) => Object.assign(Buffer.from(bytes), { [offset]: value });
  const itemsAt = sound.indexOf("JM");

  test.each([
    ["an empty file", Buffer.alloc(0), "header", 0, /empty/],
    ["text", Buffer.from("version https://git-lfs.github.com/spec/v1\n"), "header", 0, /not a character/],
    ["an unknown version", withByte(sound, 4, 106), "header", 4, /version 106/],
    ["a changed byte", withByte(sound, 60, 1), "header", 12, /checksum/],
    ["a missing marker", seal(withByte(sound, 633, 0)), "waypoints", 633, /"WS"/],
    ["bytes left over", seal(Buffer.concat([sound, Buffer.alloc(2)])), "golem", sound.length, /2 bytes are left/],
    ["an unknown code", character(99, { items: [{ code: "zzz" }] }), "items", itemsAt + 4, /"zzz"/],
    ["a row that is gone", character(99, { items: [{ ...UNIQUE, extra: [[9, 12]] }] }), "items", itemsAt + 4, /row 9/],
    ["a damaged ATMA stash", withByte(atmaStash(96, [TEA]), 8, 0), "header", 7, /checksum/],
  ])("%s", (_, bytes, section, offset, message) => {
    expect(read(bytes).problems).toEqual([{ section, offset, message: expect.stringMatching(message) }]);
  });

  test("what comes before a cut is kept", () => {
    const { problems, items } = read(sound.subarray(0, -12));
    expect(problems.map(({ section }) => section)).toEqual(["header", "items"]);
    expect(items).toMatchObject([{ name: "Tea" }]);
  });

  test("a bad tab does not hide the next", () => {
    const stash = read(sharedStash(99, [{ items: [{ code: "zzz" }] }, { items: [MAGIC] }]));
    expect(stash).toMatchObject({ problems: [{ section: "page 1", offset: 68 }], items: [{ page: 2 }] });
  });

  const samples = [
    ...[89, 96, 99, 105].map((version) => character(version, version < 96 ? { items: [DARTS] } : BELONGINGS)),
    plugyStash("SSS\x0001", [{ flags: 1, name: "Hats", items: BELONGINGS.items }]),
    atmaStash(96, BELONGINGS.items),
    pd2Stash(BELONGINGS.items),
    bareStash(97, BELONGINGS.items),
    sharedStash(105, [{ items: BELONGINGS.items }, { kind: 2, uniques: [1] }]),
    item(96, RUNEWORD),
  ];

  test("no file that is cut short passes", () => {
    for (const bytes of samples.slice(0, 8)) {
      for (let length = 0; length < bytes.length; length += 7)
        expect(read(bytes.subarray(0, length)).problems).not.toEqual([]);
    }
  });

  test("mutated files give problems with a place, valid TOML and a page", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255), fc.boolean()), { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.constantFrom(...samples), edits, (sample, changes) => {
      const bytes = Buffer.from(sample);
      // Half the edits go to the end, where the items are.
      for (const [at, value, isLate] of changes)
        bytes[bytes.length - 1 - (at % Math.min(bytes.length, isLate ? 200 : Infinity))] = value;
      const save = described(bytes);
      for (const { offset } of save.data.problems) expect(offset).toBeLessThanOrEqual(bytes.length);
      expect(parse(saveToToml(save.data)).items?.length ?? 0).toBe(save.data.items.length);
      expect(saveToHtml(save, "file", { style: "", script: "" }).html).not.toMatch(/undefined|NaN/);
    });
    checkProperty(property, 400);
  });

  test("random bytes are never taken for a whole character", () => {
    const property = fc.property(fc.nat(900), fc.uint8Array({ minLength: 40, maxLength: 300 }), (kept, noise) => {
      expect(read(Buffer.concat([samples[2].subarray(0, kept), noise])).problems).not.toEqual([]);
    });
    checkProperty(property);
  });
});
