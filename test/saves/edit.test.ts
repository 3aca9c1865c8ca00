import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors.js";
import { characterFromToml, characterToToml, isCharacter, isCharacterToml } from "../../src/saves/character-toml.js";
import { checkProperty } from "../support/seeded.js";
import { character, seal, sharedStash } from "./build.js";
import { BELONGINGS, DARTS, HAT, modFiles, read, replacing, TEA, UNIQUE, MODS, modsOf } from "./mod.js";

/** Sets the first line of each key. */
function edit(bytes, values, mods = []) {
  let toml = characterToToml(bytes, "Tester.d2s", mods);
  for (const [key, value] of Object.entries(values))
    toml = toml.replace(new RegExp(`^${key} = .*`, "m"), `${key} = ${value}`);
  return Buffer.from(characterFromToml(toml, "Tester.toml", mods));
}

test("characters and their TOML are recognised", () => {
  expect([character(99), sharedStash(99, [{}]), Buffer.from("name\tid\n")].map(isCharacter)).toEqual([
    true,
    false,
    false,
  ]);
  expect(isCharacterToml(characterToToml(character(99)))).toBe(true);
  expect(isCharacterToml("columns = ['d2git-character']\n[[rows]]\nd2git-character = 1\n")).toBe(false);
});

test("format 1 is written as it was released, and opens", () => {
  const golden = readFileSync(new URL("format-1.toml", import.meta.url), "utf8");
  const bytes = character(99, BELONGINGS);
  expect(characterToToml(bytes)).toBe(golden);
  expect(characterFromToml(golden)).toEqual(bytes);
  expect(characterFromToml(`\ufeff${golden.replaceAll("\n", "\r\n")}`)).toEqual(bytes);
  expect(() => characterFromToml(golden.replace("character = 1", "character = 2"))).toThrow(/a newer d2git/);
});

describe.each([96, 97, 98, 99, 105])("version %i", (version) => {
  test("comes back exactly, with an odd name and unknown sections", () => {
    const odd = seal(
      Buffer.concat([character(version, { ...BELONGINGS, name: "1 '\x07", classId: 9 }), Buffer.from("mod data")]),
    );
    expect(edit(odd, {})).toEqual(odd);
    expect(edit(edit(odd, { level: 41 }), { level: 40 })).toEqual(odd);
  });

  test("an edited name, class and level give what the game would have written", () => {
    const edited = edit(character(version, BELONGINGS), { name: "'Ab-c'", class: "'druid'", level: 99 });
    expect(edited).toEqual(character(version, { ...BELONGINGS, name: "Ab-c", classId: 5, level: 99 }));
  });

  test("every other field can be edited", () => {
    const edited = edit(character(version, BELONGINGS), {
      ...{
        hardcore: true,
        progression: 10,
        difficulty: "'hell'",
        act: 5,
        strength: 0,
        hitpoints: 7.25,
        gold: 33_554_431,
      },
      ...{ 2: 9, normal: "['Stony Field']", "den-of-evil": "[]", guardian: "['completed']", dead: true, type: 4 },
    });
    const { character: result, items, problems } = read(edited);
    expect(problems).toEqual([]);
    expect(items).toEqual(read(character(version, BELONGINGS)).items);
    expect(result.quests.normal).toEqual({ guardian: ["completed"] });
    expect(result).toMatchObject({
      ...{ hardcore: true, progression: 10, difficulty: "hell", act: 5, mercenary: { dead: true, type: 4 } },
      attributes: { strength: 0, hitpoints: 7.25, gold: 33_554_431, level: 40 },
      skills: [{ points: 3 }, { name: "Drizzle", points: 9 }, { points: 20 }],
      waypoints: { normal: ["Deep Bog"] },
    });
  });
});

test("Unicode names are for version 98 and later", () => {
  expect(read(edit(character(99), { name: "'あいうえおかきくけこさしすせそ'" })).character.name).toHaveLength(15);
  expect(() => edit(character(97), { name: "'Åsa'" })).toThrow(/only the letters A to Z/);
});

test.each([
  [{ name: "'A'" }, /^Tester.toml:4: name: must have 2 to 15 characters/],
  [{ name: "'Abcdefghijklmnop'" }, /not 16/],
  ...["'-Ab'", "'Ab_'", "'A-b_c'", "'A b'", "'Ab1'"].map((name) => [{ name }, /only letters/]),
  ...[0, 100, 1.5, "'5'"].map((level) => [{ level }, /^Tester.toml:6: level: must be a whole number from 1 to 99/]),
  [{ strength: 1024 }, /attributes.strength: .* 0 to 1023/],
  [{ class: "'Sorcress'" }, /Did you mean "Sorceress"/],
  [{ class: "'Warlock'" }, /version 99 has no Warlock/],
  [{ class: "'Assassin'", mode: "'classic'" }, /classic has no Assassin/],
  [{ class: "'Druid'", mode: "'classic'" }, /classic has no Druid/],
  [{ mode: "'warlock'" }, /version 99 has no Reign/],
  [{ version: 96 }, /only versions 99 and 105/],
  [{ act: "1\nlevle = 3" }, /:\d+: levle: .*Did you mean "level"/],
  [{ bytes: "'''00" }, /original.bytes: is no longer a sound character/],
])("refuses %j", (values, message) => expect(() => edit(character(99), values)).toThrow(message));

test("old and damaged characters are not decompiled", () => {
  expect(() => characterToToml(character(92), "Old.d2s")).toThrow(/^Old.d2s: header, byte 4: version 92 is too old/);
  expect(() => characterToToml(character(99).subarray(0, 700))).toThrow(/byte 8: the file should have/);
});

test("a character that was never played keeps to its header", () => {
  const fresh = character(99, { unplayed: true, level: 1 });
  expect(edit(fresh, { name: "'Other'", version: 105 })).toEqual(
    character(105, { unplayed: true, level: 1, name: "Other" }),
  );
  expect(() => edit(fresh, { level: 2 })).toThrow(/never played/);
});

test("a mod's own attribute widths travel in the TOML, and are never guessed", () => {
  const bytes = character(96, { strengthBits: 13 });
  const mods = modsOf(modFiles({ itemstatcost: replacing("7|32|10", "7|32|13") }));
  const toml = characterToToml(bytes, "Tester.d2s", mods).replace("strength = 25", "strength = 5000");
  expect(read(characterFromToml(toml), mods).character.attributes.strength).toBe(5000);
  expect(edit(bytes, { name: "'Other'" })).toEqual(character(96, { strengthBits: 13, name: "Other" }));
  expect(() => edit(bytes, { level: 2 })).toThrow(/stores attributes in its own way/);
});

describe("conversion", () => {
  const convert = (bytes, values) => edit(bytes, values, MODS);

  test("recodes every item between 99 and 105", () => {
    expect(convert(character(99, BELONGINGS), { version: 105 })).toEqual(character(105, BELONGINGS));
    expect(convert(character(105, BELONGINGS), { version: 99 })).toEqual(character(99, BELONGINGS));
  });

  test("adds and drops the sections of each mode", () => {
    const states = [[99, 1, "classic"], [99, 2, "expansion"], [105, 1, "classic"], [105, 2, "expansion"], [105, 3, "warlock"]]; // prettier-ignore
    const build = (version, mode) => character(version, { mode, items: [DARTS, { code: "map", extra: [[1, 2]] }] });
    for (const [from, fromMode] of states) {
      for (const [version, mode, name] of states) {
        expect(convert(build(from, fromMode), { version, mode: `'${name}'` })).toEqual(build(version, mode));
      }
    }
  });

  test("gives a rune its stack count in Reign of the Warlock", () => {
    const converted = convert(character(99, { items: [{ code: "ru1" }] }), { version: 105, mode: "'warlock'" });
    expect(converted).toEqual(character(105, { mode: 3, items: [{ code: "ru1", stack: 0 }] }));
  });

  test("needs tables only if there are items", () => {
    expect(edit(character(99), { version: 105 })).toEqual(character(105));
    expect(() => edit(character(99, { items: [TEA] }), { version: 105 })).toThrow(/:3: version: .*no tables here/);
  });

  const to99 = { version: 99, mode: "'expansion'" };
  test.each([
    [{ classId: 7 }, to99, /version 99 has no Warlock/],
    [{ demon: true }, to99, /bound demon/],
    [{ items: [{ code: "dia", id: 1 }] }, to99, /"Diary" exists only in Reign/],
    [{ items: [{ code: "ru1", stack: 3 }] }, to99, /is a stack/],
    [{ items: [{ ...UNIQUE, chronicle: true }] }, to99, /chronicle/],
    [{ items: [{ ...HAT, quantity: 2 }] }, to99, /would be misread/],
    [{ items: [{ ...HAT, code: "pot" }] }, { mode: "'classic'" }, /"Tin Pot" does not exist in classic/],
    [{ golem: HAT }, { mode: "'classic'" }, /iron golem/],
  ])("refuses %j", (spec, values, message) => {
    expect(() => convert(character(105, { mode: 3, ...spec }), values)).toThrow(message);
  });
});

test("a mutated character comes back exactly, or is refused in plain words", () => {
  const sound = character(99, BELONGINGS);
  const property = fc.property(fc.nat(sound.length - 1), fc.nat(255), (offset, value) => {
    const bytes = seal(Object.assign(Buffer.from(sound), { [offset]: value }));
    let toml;
    try {
      toml = characterToToml(bytes);
    } catch (error) {
      return error instanceof InputError;
    }
    return bytes.equals(characterFromToml(toml));
  });
  checkProperty(property, 300);
});
