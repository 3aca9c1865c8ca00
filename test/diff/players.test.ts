import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { bbcodeText } from "../../src/text/bbcode.js";
import { chatMarkdownText } from "../../src/text/markdown.js";
import { patched } from "./patched.js";

const COUNTED = ["## Also changed", "These changes are not described above."];

test("a skill stands under its class, with its missile, and shows only what changed", async () => {
  const mod = patched();
  mod.set("skills", "Ember Dart", { EMinLev3: 6, reqlevel: 6, reqskill1: "Salt Ward" });
  mod.set("missiles", "emberdart", { Vel: 30, MaxVel: 30 });
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Skills",
      "### Ember witch",
      "- **Ember Dart**",
      "  - Required level: 1 → 6",
      "  - Needs: none → Salt Ward",
      "  - Fire damage at level 20 / 40: 62-84 / 222-276 → 66-84 / 228-276",
      "  - Missile speed: 22 → 30",
    ]
  `);
});

test("the skills of pets and monsters are not taken for the player's", async () => {
  const mod = patched();
  mod.both.set("skills", "Cinder Ring", { summon: "imp" });
  mod.both.set("skills", "ImpDart", { skilldesc: "ember dart", EType: "fire", HitShift: 8, EMin: 2, EMax: 3 });
  mod.both.set("skills", "EelSpit", { EType: "cold", HitShift: 8, EMin: 2, EMax: 3 });
  mod.set("skills", "ImpDart", { EMax: 5 });
  mod.set("skills", "EelSpit", { EMax: 4 });
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Skills",
      "### Pets",
      "- **Ember Dart** (used by Cinder Imp): Fire damage: 2-3 → 2-5",
      "## Monsters",
      "### Monsters' skills",
      "- **A skill of Marsh Eel**: Cold damage: 2-3 → 2-4",
    ]
  `);
});

test("items, runewords, recipes, drops, monsters and areas follow in that order, in the game's words", async () => {
  const mod = patched();
  mod.set("uniqueitems", "Lamplighter's Cowl", { min2: 5, max2: 5, prop3: "dex", disabled: 1 });
  mod.set("uniqueitems", "Low Water", { code: "cbd", spawnable: 1, prop1: "light", min1: 1, max1: 2 });
  mod.set("runes", "Runeword1", { T1Max1: 45 });
  mod.set("cubemain", "Raise Ash to Bru", { "input 2": "am1" });
  mod.set("cubemain", "Polish amber", { enabled: 0 });
  mod.set("treasureclassex", "Flotsam", { Prob2: 50, NoDrop: 380 });
  mod.set("monstats", "eel", { "MinHP(H)": 125, "MaxHP(H)": 150, "ResFi(H)": 50 });
  mod.set("levels", "Act 1 - 7", { "MonLvlEx(H)": 85, mon2: "imp" });
  mod.set("charstats", "Sorceress", { item1: "am1" });
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Items",
      "### Unique items",
      "- **Lamplighter's Cowl**",
      "  - No longer drops",
      "  - Added: +20 Dexterity",
      "  - +3 → +5 Light Radius",
      "  - Removed: +20 Mana",
      "- New: **Low Water**: Base item: Copper Band; +1-2 Light Radius",
      "## Runewords",
      "- **Hearth**: +20-30 → +20-45 Life",
      "## Recipes",
      "### Changed",
      "- **2 × Ash Rune + Rough Amber = Bru Rune**: Takes: Lamp Oil → Rough Amber",
      "### Removed",
      "- **3 × Rough Amber = Clear Amber**",
      "## Drops",
      "Chances are for one kill, by one player without magic find.",
      "- **Lamp Oil**",
      "  - Less often from The Ferryman in Normal: 16.3% → 13.5%",
      "  - Less often from Marsh Eel in Normal: 17.1% → 14.0%",
      "- **Rough Amber**",
      "  - More often from The Ferryman in Normal: 9.5% → 9.8%",
      "  - More often from Marsh Eel in Normal: 9.8% → 10.0%",
      "## Monsters",
      "- **Marsh Eel**",
      "  - Life in Hell: 25% more",
      "  - Fire resistance in Hell: 20% → 50%",
      "## Areas",
      "- **Reed Ford**",
      "  - Area level in Hell: 67 → 85",
      "  - Monsters in Normal: Marsh Eel → Marsh Eel, Cinder Imp",
      "## Classes and mercenaries",
      "### Classes",
      "- **Sorceress**: Starting gear: 2 × Lamp Oil → 2 × Rough Amber",
    ]
  `);
});

test("one edit to many things is one entry, and a reworded string is told once", async () => {
  const mod = patched();
  const levels = { "Lamplighter's Cowl": 14, "The Drowned Bell": 47, Emberwake: 58, "Low Tide": 43 };
  for (const [name, lvl] of Object.entries(levels)) mod.set("uniqueitems", name, { lvl });
  mod.replace("item-modifiers.json", "Light Radius", "Lantern Light");
  mod.replace("item-names.json", '"enUS": "Felt Hood"', '"enUS": "Wool Hood"');
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Items",
      "### Unique items",
      "- **Lamplighter's Cowl** (12 → 14), **The Drowned Bell** (45 → 47), **Emberwake** (56 → 58), **Low Tide** (41 → 43): Lowest item level to drop: raised by 2",
      "### Armor",
      "- **Wool Hood**: Renamed from Felt Hood",
      "## Text",
      "- “+X Light Radius” → “+X Lantern Light”",
    ]
  `);
});

test("recipes that differ in one ingredient are one", async () => {
  const mod = patched();
  for (const kind of ["helm", "tors", "swor"])
    mod.set("cubemain", `Oil ${kind}`, {
      enabled: 1,
      numinputs: 3,
      "input 1": kind,
      "input 2": "oil",
      "input 3": "oil",
      output: '"useitem,rep"',
    });
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Recipes",
      "### New",
      "- **(Helm, Body Armor or Sword) + 2 × Lamp Oil = the same item**: Repaired",
    ]
  `);
});

test("what no player can feel is left out", async () => {
  const mod = patched();
  mod.set("skills", "Ember Dart", { "*Param1 Description": "Synergy", skill: "Dart", srvmissile: "dart" });
  mod.set("skills", "Cinder Ring", { reqskill1: "Dart" });
  mod.set("missiles", "emberdart", { Missile: "dart", Skill: "Dart" });
  mod.set("uniqueitems", "Wisp Catcher", { par5: 0, nolimit: 0 });
  mod.set("misc", "Lamp Oil", { normcode: "oil" });
  mod.set("cubemain", "Raise Ash to Bru", { "input 1": "oil", "input 2": '"rn1,qty=2"', description: "Raise Ash" });
  mod.set("cubemain", "A draft", { enabled: 0, "input 1": "oil", output: "am1" });
  expect(await mod.forPlayers()).toEqual(["Nothing changes for players."]);
});

test("what has no words is counted by table, and the command that is named shows it", async () => {
  const mod = patched();
  mod.set("skills", "Ember Dart", { mana: 4, Param7: 31 });
  mod.set("sounds", "splash", { Volume: 90 });
  const { stdout, stderr } = mod.d2git("diff", "old", "new", "--for-players");
  expect(stdout).toContain("Mana cost: 3 → 4");
  expect(stdout.split("\n").filter(Boolean).slice(-4)).toEqual([
    ...COUNTED,
    "- Skills: 1 change (Ember Dart)",
    "- Sounds: 1 change",
  ]);
  const words = /run: d2git (.*)/.exec(stderr)[1].replaceAll('"', "").split(" ");
  expect(mod.d2git(...words).status).toBe(0);
  expect(mod.read("all-changes.html")).toMatch(/Param7[^]*Volume/);
});

test("no other kind of difference is hidden", async () => {
  const mod = patched();
  mod.set("uniqueitems", "Emberwake", { prop6: "no-such", min6: 3, max6: 3 });
  mod.set("treasureclassex", "Unused", { Prob1: 9 });
  mod.replace("cubemain", /^(Polish.*\r?\n)(.*\r?\n)/m, "$2$1");
  mod.replace("item-names.json", "Filzkapuze", "Wollkapuze");
  mod.write({
    "new/data/global/excel/gamble.txt": "name\tcode\nHood\tfhd\n",
    "new/data/hd/global/ui/hood.sprite": "picture",
    "new/data/hd/env/preset/ford.json": "{}",
  });
  expect(await mod.forPlayers()).toMatchInlineSnapshot(`
    [
      "## Also changed",
      "These changes are not described above.",
      "- Unique items: 1 change (Emberwake)",
      "- Drops: 1 change",
      "- Cube recipes: 1 move",
      "- Gambling: 1 file",
      "- Text in other languages: 1 change",
      "- Graphics and layouts: 1 file",
      "- Pictures, sounds and maps: 1 file",
    ]
  `);
});

test("a table that the mod starts to ship is compared with the game's", async () => {
  const mod = patched();
  const path = "data/global/excel/monstats.txt";
  mod.write({ [`game/${path}`]: mod.read(`old/${path}`) });
  mod.set("monstats", "eel", { Level: 5 });
  const expected = ["## Monsters", "- **Marsh Eel**: Level in Normal: 4 → 5"];
  expect(await mod.forPlayers({ names: ["old", "new"], againstGame: true })).toEqual(expected);
  rmSync(mod.path("old", path));
  expect(await mod.forPlayers({ fallback: "game" })).toEqual(expected);
});

test("--language picks the strings, and paths the tables", async () => {
  const mod = patched();
  mod.set("armor", "Felt Hood", { level: 9 });
  mod.set("monstats", "eel", { Level: 5 });
  const lines = await mod.forPlayers({ language: "deDE", paths: ["*armor.txt"] });
  expect(lines).toEqual([
    "## Items",
    "### Armor",
    expect.stringMatching(/^- \*\*Filzkapuze\*\*: Quality level: \d+ → 9$/),
  ]);
  await expect(mod.forPlayers({ language: "xxXX" })).rejects.toThrow("it has enUS, deDE");
});

test("flags that do not go together are refused", () => {
  const mod = patched();
  const skills = (side) => `${side}/data/global/excel/skills.txt`;
  mod.set("skills", "Ember Dart", { mana: 4 });
  for (const [args, reason] of [
    [["old", "new", "--for-players", "--format", "json"], "markdown, bbcode or html"],
    [["old", "new", "--format", "bbcode"], "add --for-players"],
    [[skills("old"), skills("new"), "--for-players"], "not two files"],
  ])
    expect(mod.d2git("diff", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test("a name stays text in each format", async () => {
  const mod = patched();
  mod.both.replace("monsters.json", "Marsh Eel", "[b]*Eel*[/b] <img> @all");
  mod.set("monstats", "eel", { Level: 5 });
  const lineOf = async (format) => (await mod.forPlayers({ format })).find((line) => line.includes("Eel"));
  expect(await lineOf("markdown")).toBe("- **\\[b\\]\\*Eel\\*\\[/b\\] \\<img\\> @\u200ball**: Level in Normal: 4 → 5");
  expect(await lineOf("bbcode")).toBe("[*][b]［b］*Eel*［/b］ ＜img> @\u200ball[/b]: Level in Normal: 4 → 5");
  expect(await lineOf("html")).toContain("<b>[b]*Eel*[/b] &lt;img&gt; @all</b>");
  for (const asText of [chatMarkdownText, bbcodeText])
    expect(asText("https://a.b www.a.b\nx")).not.toMatch(/:\/\/|www\.|\n/);
});

test("the full notes in Markdown have the same words, and a class's chances", async () => {
  const mod = patched();
  mod.set("treasureclassex", "Flotsam", { Prob2: 50, NoDrop: 380 });
  mod.set("skills", "Undertow", { reqlevel: 12 });
  mod.set("cubemain", "Raise Ash to Bru", { "input 2": "am1" });
  const lines = String((await mod.report()).document).split("\n");
  expect(lines.filter((line) => /^ *(-|#+) /.test(line)).slice(1)).toMatchInlineSnapshot(`
    [
      "### Drops",
      "#### Flotsam",
      "- In one pick",
      "  - Lamp Oil&#58; 17.1% → **14.0%**",
      "  - Rough Amber&#58; 9.8% → **10.0%**",
      "  - Nothing&#58; 73.2% → **76.0%**",
      "- From one kill of a boss",
      "  - Lamp Oil from The Ferryman in Normal&#58; 16.3% → **13.5%**",
      "  - Rough Amber from The Ferryman in Normal&#58; 9.5% → **9.8%**",
      " # Tide priest",
      " # Required level: 6 → 12",
      " # 2 × Ash Rune + Rough Amber = Bru Rune",
      " # Takes: Lamp Oil → Rough Amber",
    ]
  `);
});

test("a class that leads back to itself is counted, and stops nothing", async () => {
  const mod = patched();
  mod.set("treasureclassex", "Flotsam", { Item2: "Toll" });
  expect(await mod.forPlayers()).toEqual([...COUNTED, "- Drops: 1 change"]);
  expect(String((await mod.report()).document)).toContain("Toll");
});

test("a change that reads alike before and after is counted", async () => {
  const mod = patched();
  mod.both.set("monstats", "eel2", { NameStr: "eelName", enabled: 1 });
  mod.both.set("skills", "Lesser Dart", { skilldesc: "ember dart" });
  mod.set("levels", "Act 1 - 7", { mon1: "eel2" });
  mod.set("uniqueitems", "Wisp Catcher", { par5: "Lesser Dart" });
  mod.set("monstats", "eel", { "TreasureClassHerald(H)": "Toll" });
  mod.set("missiles", "emberdart", { ExplosionMissile: " emberpuff" });
  expect((await mod.forPlayers()).toSorted()).toEqual(
    [
      ...COUNTED,
      "- Areas: 1 change (Reed Ford)",
      "- Missiles: 1 change",
      "- Monsters: 1 change (Marsh Eel)",
      "- Unique items: 1 change (Wisp Catcher)",
    ].toSorted(),
  );
});
