import { describe, expect, test } from "vitest";
import { applyMove } from "../../src/saves/arrange/moves.js";
import { openSave } from "../../src/saves/arrange/open.js";
import { writeArrangement } from "../../src/saves/arrange/write.js";
import { atmaStash, bareStash, character, pd2Stash, plugyStash, sharedStash, withModSection } from "./build.js";
import { armor, belted, GEAR, GEAR_FILES, KIT, stack, trinket, weapon, worn } from "./gear.js";
import { EXCEL, read, modsOf } from "./mod.js";

const to = (id, area, x, y = 0, amount = undefined) => ({ id, to: { area, x, y }, amount });

function moved(bytes, moves, mods = GEAR) {
  const opened = openSave(bytes, mods);
  const pieces = moves.reduce((now, move) => applyMove(opened, now, move).pieces, opened.start);
  return Buffer.from(writeArrangement(opened, pieces));
}

const withItems = (items, options = {}) => character(99, { items, ...options });
const TESTER = withItems(KIT);
const itemsAfter = (bytes, ...moves) => read(moved(bytes, moves), GEAR).items;

describe.each([96, 97, 98, 99, 105])("a character of version %i", (version) => {
  const build = (items) =>
    withModSection(character(version, { items, mercenary: { items: [armor("cap", { ...worn(1), id: 99 })] } }));
  const changed = (index, fields) => KIT.with(index, { ...KIT[index], ...fields });

  test.each([
    ["off the body", to(0, "stash", 5, 3), changed(0, { mode: 0, slot: 0, x: 5, y: 3, page: 5 })],
    ["onto the body, with its sockets", to(9, "body", 5), changed(9, { ...worn(5), y: 0 })],
    ["into the belt", to(4, "belt", 5), changed(4, belted(5))],
    ["into the cube", to(3, "cube", 2, 3), changed(3, { mode: 0, x: 2, y: 3, page: 4 })],
    [
      "onto a stack, up to its limit",
      to(7, "inventory", 6),
      changed(6, { quantity: 12 }).with(7, { ...KIT[7], quantity: 4 }),
    ],
  ])("is written as the game would after a move %s", (_, move, items) => {
    expect(moved(build(KIT), [move])).toEqual(build(items));
  });

  test("has its bytes again after a move back, even if it was saved in between", () => {
    for (const [there, back] of [
      [to(0, "inventory", 0), to(0, "body", 1)],
      [to(7, "stash", 6, 4), to(7, "inventory", 6, 1)],
      [to(15, "body", 7), to(15, "cube", 1)],
      [to(6, "stash", 6, 4, 5), to(KIT.length, "inventory", 6)],
      [to(4, "inventory", 7, 1), to(4, "inventory", 7)],
    ]) {
      const bytes = build(KIT);
      expect(moved(bytes, [there])).not.toEqual(bytes);
      expect(moved(bytes, [there, back])).toEqual(bytes);
      expect(moved(moved(bytes, [there]), [back])).toEqual(bytes);
    }
  });
});

test("an item that is dropped on swaps places, or takes the nearest that it fits", () => {
  expect(itemsAfter(TESTER, to(4, "inventory", 7, 1)).slice(4, 6)).toMatchObject([{ y: 1 }, { y: 0 }]);
  expect(itemsAfter(TESTER, to(4, "inventory", 2, 2))[9]).toMatchObject({ name: "Lid", x: 6, y: 2 });
  expect(itemsAfter(TESTER, to(13, "body", 8))[1]).toMatchObject({ name: "Cord", location: "stash", x: 3 });
});

test("a split stack gets an id of its own, and a merged one comes back whole", () => {
  const keys = itemsAfter(TESTER, to(6, "cube", 2, 0, 2), to(6, "cube", 2, 1, 3)).filter(({ code }) => code === "key");
  expect(keys.map(({ quantity }) => quantity)).toEqual([4, 7, 2, 3]);
  expect(new Set(keys.map(({ id }) => id)).size).toBe(4);

  const bytes = withItems([stack("key", 3), stack("key", 4, { x: 1 })]);
  expect(itemsAfter(bytes, to(0, "inventory", 1))).toMatchObject([{ quantity: 7 }]);
  expect(moved(bytes, [to(0, "inventory", 1), to(1, "inventory", 0, 0, 3)])).toEqual(bytes);
});

test("stacks that differ swap instead of merging", () => {
  const bytes = withItems([stack("key", 3, { stats: [[0, [40, 8]]] }), stack("key", 4, { x: 1 })]);
  expect(itemsAfter(bytes, to(0, "inventory", 1))).toMatchObject([
    { x: 1, quantity: 3 },
    { x: 0, quantity: 4 },
  ]);
});

test("a key puts a potion above its kind, in an empty column, or in the column asked for", () => {
  const placeOf = (id, beltColumn) => itemsAfter(TESTER, { id, beltColumn })[id];
  expect([placeOf(4, "any"), placeOf(5, "any"), placeOf(5, 3), placeOf(5, 0)]).toMatchObject(
    [4, 1, 3, 4].map((x) => ({ location: "belt", x })),
  );
});

describe("a move is refused with its reason", () => {
  const magic = { quality: 4, extra: [[0, 22]] };
  test.each([
    [[to(9, "inventory", 7, 2)], "Lid would stick out of the inventory, which is 8 by 4."],
    [[to(9, "inventory", 6, 0)], "4 items are in the way"],
    [[to(8, "cube", 1, 2)], "The cube cannot go into itself."],
    [[to(15, "body", 2)], "Hoop goes only in the right ring or left ring slot."],
    [[to(4, "body", 2)], "Tea cannot be worn."],
    [[to(14, "body", 1)], "Iron Pot needs 30 strength, and Tester has 25."],
    [[to(10, "body", 5)], "Twig Bow takes both hands."],
    [[to(11, "body", 5)], "Sticks can be held only with a weapon that shoots them."],
    [[to(15, "belt", 1)], "Hoop does not go in a belt."],
    [[to(4, "belt", 8)], "The belt has only 8 places."],
    [[to(4, "belt", 4), to(1, "inventory", 0)], "That leaves the belt 4 places."],
    [[to(4, "belt", 4), { id: 5, beltColumn: 0 }], "Column 1 of the belt is full."],
    [[to(0, "inventory", 7, 1)], "would stick out"],
    [[to(0, "stash", 3, 1)], "Iron Pot would have to make way. Iron Pot needs 30 strength"],
    [[to(7, "inventory", 6), to(7, "inventory", 6)], "Pins stacks up to 12."],
    [[to(6, "stash", 6, 4, 10)], "Take from 1 to 9 of Pins."],
    [[to(0, "stash", 5, 3, 1)], "Felt Hat cannot be split."],
    [[to(4, "stash", -1)], "There is no such place."],
    [[to(4, "attic", 0)], "There is no such place."],
    [[to(99, "stash", 6)], "no longer there"],
  ])("%j: %s", (moves, reason) => expect(() => moved(TESTER, moves)).toThrow(reason));

  test.each([
    [[armor("crn")], to(0, "body", 1), "Old Crown needs level 41, and Tester is level 40."],
    [[armor("cap", { unidentified: true })], to(0, "body", 1), "must be identified first"],
    [[armor("ne1")], to(0, "body", 5), "Skull is for another class"],
    [[weapon("ssd"), weapon("ssd", worn(11))], to(0, "body", 12), "only a Barbarian holds two weapons"],
    [[armor("buc"), armor("buc", worn(4))], to(0, "body", 5), "one of the two must be a weapon"],
    [[stack("key", 5, magic)], to(0, "stash", 0, 0, 2), "cannot be split"],
    [[{ code: "hp1" }, { code: "mp1", page: 4 }], to(0, "cube", 1), "This character has no cube."],
  ])("%#", (items, move, reason) => expect(() => moved(withItems(items), [move])).toThrow(reason));

  test("in classic, which has no weapon swap", () => {
    expect(() => moved(withItems([weapon("ssd")], { mode: 1 }), [to(0, "body", 11)])).toThrow("no such slot");
  });

  test("past what four bits can store", () => {
    const wide = modsOf({ ...GEAR_FILES, [`${EXCEL}inventory.txt`]: "class\tgridX\tgridY\nSorceress\t20\t4\n" });
    expect(() => moved(TESTER, [to(4, "inventory", 16)], wide)).toThrow("cannot store");
  });
});

const setItem = (row) => ({ quality: 5, extra: [[row, 12]] });
const plusFive = { quality: 4, extra: [[0, 22]], stats: [[0, [32 + 5, 8]]] };
test.each([
  ["strength from a ring", [armor("hlm"), trinket("rin", { ...plusFive, ...worn(6) })], 1, 1],
  ["strength from a charm", [armor("hlm"), trinket("cm1", { ...plusFive, x: 5 })], 1, 1],
  [
    "strength from a set",
    [armor("hlm"), trinket("rin", { ...setItem(0), ...worn(6) }), armor("buc", { ...setItem(1), ...worn(5) })],
    1,
    1,
  ],
  ["a bow with its arrows", [stack("aqv", 5), weapon("sbw", worn(4))], 5, 1],
  ["a Barbarian's two swords", [weapon("2hs"), weapon("2hs", worn(4))], 5, 4],
  ["what charstats.txt lets a class hold beside a two-handed weapon", [armor("ne1"), weapon("2hs", worn(4))], 5, 2],
])("the rules allow for %s", (_, items, slot, classId) => {
  expect(itemsAfter(withItems(items, { classId }), to(0, "body", slot))[0].location).toBe("equipped");
});

test("strength in the weapon swap or the stash does not count, but what was worn can be put back on", () => {
  const idle = [weapon("ssd", { ...plusFive, ...worn(11) }), trinket("cm1", { ...plusFive, page: 5 })];
  expect(() => moved(withItems([armor("hlm"), ...idle]), [to(0, "body", 1)])).toThrow("has 25");
  const tooWeak = withItems([armor("hlm", worn(1))]);
  expect(moved(tooWeak, [to(0, "stash", 0), to(0, "body", 1)])).toEqual(tooWeak);
});

describe("stashes", () => {
  const [hat, tea] = [armor("cap", { page: 5 }), { code: "hp1", page: 5, x: 2 }];
  const [hatThere, onPage] = [{ ...hat, x: 4, y: 1 }, (item, slot) => ({ ...item, slot, page: 6 })];
  const tabs = (...lists) => lists.map((items) => ({ items, gold: 7, name: "Hats", flags: 1 }));

  test.each([
    ["Resurrected's", (lists) => sharedStash(99, tabs(...lists))],
    ["Reign of the Warlock's", (lists) => sharedStash(105, [...tabs(...lists), { kind: 2, uniques: [1] }])],
    ["PlugY's", (lists) => plugyStash("SSS\x0001", tabs(...lists))],
  ])("an item moves between the pages of %s", (_, build) => {
    const bytes = build([[hat, tea], [tea]]);
    expect(moved(bytes, [to(0, "page-2", 4, 1)])).toEqual(build([[tea], [tea, hatThere]]));
    expect(moved(bytes, [to(0, "page-2", 4, 1), to(0, "page-1", 0)])).toEqual(bytes);
  });

  test("Project Diablo 2 has its own ways to say where an item is", () => {
    expect(moved(pd2Stash([onPage(hat, 1), onPage(tea, 1)]), [to(0, "page-9", 4, 1)])).toEqual(
      pd2Stash([onPage(hatThere, 9), onPage(tea, 1)]),
    );
    const build = (item) => withModSection(character(96, { items: [item] }));
    expect(moved(build({ code: "hp1" }), [to(0, "stash", 0)])).toEqual(build({ code: "hp1", page: 6 }));
  });

  test("a bare list", () => {
    expect(moved(bareStash(97, [hat, tea]), [to(0, "page-1", 4, 1)])).toEqual(bareStash(97, [hatThere, tea]));
  });

  test("a tab of stacks takes and gives one at a time, and keeps an emptied stack", () => {
    const rune = (code, stack, x = 0) => ({ code, stack, x, page: 5 });
    const build = (items, stacks) => sharedStash(105, [{ items }, { kind: 1, items: stacks }]);
    const loose = [rune("r01", 0), rune("r02", 0, 1), tea];
    const bytes = build(loose, [rune("r01", 1)]);
    expect(moved(bytes, [to(0, "page-2", 0), to(1, "page-2", 0)])).toEqual(
      build([tea], [rune("r01", 2), rune("r02", 1, 1)]),
    );
    expect(moved(bytes, [to(3, "page-1", 5)])).toEqual(build([...loose, rune("r01", 0, 5)], [rune("r01", 0)]));
    expect(moved(bytes, [to(0, "page-2", 0), to(1, "page-2", 0), to(3, "page-1", 0), to(1, "page-1", 1)])).toEqual(
      bytes,
    );
    expect(() => moved(bytes, [to(2, "page-2", 0)])).toThrow("Tea does not go on the tab of stacks.");
    expect(() => moved(build(loose, [rune("r01", 99)]), [to(0, "page-2", 0)])).toThrow("full");
  });
});

test.each([
  [character(92), /too old/],
  [character(99, { unplayed: true }), /no items yet/],
  [atmaStash(96, []), /no places/],
  [TESTER.subarray(0, -1), /should have/],
])("a file that cannot be edited says why (%#)", (bytes, reason) => {
  expect(() => openSave(bytes, GEAR, "a.d2s")).toThrow(reason);
});
