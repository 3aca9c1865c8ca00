import { describe, expect, test } from "vitest";
import { tsv } from "../support/sandbox.js";
import { exampleSite, stringsJson, stringsTbl } from "./mods.js";
import { dot } from "./picture-files.js";

const STRINGS = "data/local/lng/strings";
const STATS = {
  itemstatcost: tsv(
    "Stat|descpriority|descfunc|descval|descstrpos",
    ...[
      "item_levelreq",
      "item_singleskill|1|27",
      "item_nonclassskill|1|28",
      "toblock",
      "story|9|23||story",
      "zap|5|15||zap",
    ],
  ),
  properties: tsv(
    "code|func1|stat1",
    ...["levelreq|1|item_levelreq", "skill|22|item_singleskill", "oskill|22|item_nonclassskill", "ethereal|23"],
    ...["block|1|toblock", "story|24|story", "zap|11|zap", "skill-rand|12|item_singleskill"],
  ),
  skills: tsv("skill|charclass|skilldesc|reqlevel", "Own|sor||30", "Loose|||20", "Tale||tale"),
  skilldesc: tsv("skilldesc|str name", "tale|taleName"),
  misc: tsv("name|code|type|levelreq", "Ash|rn1|rune|11", "Ring|rng|ring"),
  gems: tsv("name|code|helmMod1Code|helmMod1Min|helmMod1Max", "Ash|rn1"),
};
const columns = (stems, count) => Array.from({ length: count }, (_, at) => stems.replaceAll("#", at + 1)).join("|");
const runeword = (cells, more) =>
  exampleSite({
    ...STATS,
    runes: tsv(
      `Name|complete|itype1|Rune1|${columns("T1Code#|T1Param#|T1Min#|T1Max#", 2)}`,
      `Word|1|tors|rn1|${cells}`,
    ),
    ...more,
  }).json("runeword")[0];
const unique = (cells, more) =>
  exampleSite({
    ...STATS,
    uniqueitems: tsv(`index|code|${columns("prop#|par#|min#|max#", 2)}`, `It|${cells}`),
    ...more,
  }).json("uniques")[0];
const linesOf = ({ bonuses }) => bonuses.flatMap(({ lines }) => lines);

describe("the required level", () => {
  test.each([
    ["", 11],
    ["levelreq||12|12", 23],
    ["skill|Own|1|1", 30],
    ["oskill|Own|1|1", 30],
    ["oskill|Loose|1|1", 26],
    ["skill|Own|1|1|levelreq||5|5", 35],
  ])("of a runeword with %j is %d", (cells, level) => {
    expect(runeword(cells)).toMatchObject({ requiredLevel: level, facts: [`Needs Level ${level}`] });
  });

  test("counts what the runes add, and is found alike for unique items and affixes", () => {
    const gems = tsv("name|code|helmMod1Code|helmMod1Min|helmMod1Max", "Ash|rn1|levelreq|4|4");
    expect(runeword("", { gems }).requiredLevel).toBe(15);
    expect(unique("rng|skill|Own|1|1|levelreq||5|5").requiredLevel).toBe(35);
    const magicprefix = tsv("Name|levelreq|mod1code|mod1param|mod1min|mod1max", "Wise|3|skill|Own|1|1");
    expect(exampleSite({ ...STATS, magicprefix }).json("magic")[0].requiredLevel).toBe(30);
  });
});

test("only an item with durability is made ethereal, and never by a runeword", () => {
  expect(linesOf(unique("fhd|ethereal||1|1"))).toEqual(["Ethereal (Cannot be Repaired)"]);
  expect(linesOf(unique("rng|ethereal||1|1"))).toEqual([]);
  expect(linesOf(runeword("ethereal||1|1"))).toEqual([]);
});

test("the same random property twice gives two lines", () => {
  expect(linesOf(unique("rng|skill-rand|1|0|9|skill-rand|1|0|9"))).toHaveLength(2);
});

test("an effect written into a monster's or a skill's name keeps all its lines, without the marks hidden in black", () => {
  const more = {
    monstats: tsv("Id|NameStr", "tale|taleName"),
    [`${STRINGS}/more.json`]: stringsJson({
      story: "ÿc6.ÿc@%1ÿc6%0",
      zap: "%2",
      taleName: "by 50% at dusk\nYou may be healed",
    }),
  };
  for (const cells of ["story|0|1|1", "zap|Tale|1|1"]) {
    expect(linesOf(unique(`rng|${cells}`, more))).toEqual(["You may be healed", "by 50% at dusk"]);
  }
});

test("a shield shows its chance to block with the classes' share, and a weapon its speed", () => {
  const charstats = tsv("class|BlockFactor", "A|20", "Expansion", "B|30");
  expect(unique("ftg|block||10|20", { charstats }).facts).toContain("Chance to Block: 44-64%");
  expect(unique("ftg|block||50|50", { charstats }).facts).toContain("Chance to Block: 75%");
  expect(unique("ftg").facts).toContain("Chance to Block: 14%, plus the class's own");
  expect(unique("tsb").facts).toContain("Attack Speed: -10 (faster)");
});

test("item types go by what players call them", () => {
  const files = {
    itemtypes: tsv(
      "ItemType|Code|Equiv1|Body",
      ...[
        "Merc Equip|helm|junk|1",
        "Hand to Hand 2|h2h2|junk|1",
        "Hand to Hand 1|h2h1||1",
        "Scythe Type|scy||1",
        "Workaround 1|junk",
      ],
    ),
    armor: tsv("name|code|type", ...["helm", "h2h2", "h2h1", "scy"].map((type, at) => `x|a${at}|${type}`)),
    magicprefix: tsv("Name|mod1code|itype1", "Odd|hp|junk"),
  };
  const site = exampleSite(files);
  expect(site.json("armor").flatMap(({ subtitles }) => subtitles)).toEqual(["Helm", "Claw", "Claw", "Scythe"]);
  expect(site.json("magic")[0].subtitles).toEqual(["Helm, Claw"]);
  const reworded = exampleSite(files, { localizedStrings: { itemTypes: { helm: "Hat" } } });
  expect(reworded.json("armor")[0].subtitles).toEqual(["Hat"]);
});

describe("missing files", () => {
  test.each([
    ["gems", "runeword", "Hearth"],
    ["properties", "uniques", "Low Tide"],
    ["itemstatcost", "uniques", "Low Tide"],
    ["weapons", "uniques", "Low Tide"],
    ["skilldesc", "uniques", "Low Tide"],
    ["setitems", "sets", "Ferryman's Due"],
  ])("without %s, the notice, the page and the card say so", (table, page, name) => {
    const site = exampleSite({ [table]: undefined });
    expect(site.notices[0]).toMatch(new RegExp(`${table}.txt.*incomplete.*--fallback`));
    expect(site.json(page).find((entry) => entry.name === name).incomplete).toEqual([`${table}.txt`]);
    expect(site.read(`${page}.html`)).toMatch(
      new RegExp(`made without ${table}.txt[^]*Incomplete without ${table}.txt`),
    );
  });

  test("a card that does not need the table is not marked, nor any once the fallback has it", () => {
    expect(exampleSite({ gems: undefined }).read("uniques.html")).not.toContain("without");
    const mended = exampleSite({ gems: undefined }, {}, { gems: STATS.gems });
    expect(mended.notices).toEqual([]);
    expect(mended.read("runeword.html")).not.toContain("without");
  });

  test("keys in place of words are traced to the string files that a mod does not ship", () => {
    const names = ["item-modifiers", "item-nameaffixes", "item-names", "item-runes", "skills"];
    const site = exampleSite({
      ...Object.fromEntries(names.map((name) => [`${STRINGS}/${name}.json`, undefined])),
      "data/local/lng/eng/patchstring.tbl": stringsTbl({ tsb: "Sabre" }),
    });
    expect(site.notices).toEqual([
      expect.stringMatching(/expansionstring.tbl and string.tbl, and \d+ texts.*--fallback/),
    ]);
    expect(site.json("uniques")[0].incomplete).toEqual(["expansionstring.tbl", "string.tbl"]);
  });
});

test("cards show pictures, equal ones share a file, and a damaged one is counted", () => {
  const folder = "data/hd/global/ui/items/armor";
  const site = exampleSite({
    "data/hd/items/items.json": JSON.stringify(
      ["fhd", "bvs", "rdc"].map((code) => ({ [code]: { asset: `a/${code}` } })),
    ),
    ...{ [`${folder}/a/fhd.sprite`]: dot(1), [`${folder}/a/bvs.sprite`]: dot(1), [`${folder}/a/rdc.sprite`]: "junk" },
  });
  const [hood, visor, coat] = site.json("armor").map(({ picture }) => picture);
  expect([visor, coat, site.pictureCount]).toEqual([hood, undefined, 1]);
  expect(site.read("armor.html")).toContain(`<img src="${hood}"`);
  expect(Buffer.from(site.read(hood)).toString("latin1", 1, 4)).toBe("PNG");
  expect(site.notices).toEqual([expect.stringMatching(/^Skipped 1 damaged picture.*rdc.sprite/)]);
});

test("a skill has its figures by level, its place in its class's tree, and links", () => {
  const site = exampleSite();
  const skill = (name) => site.json("skills").find((entry) => entry.name === name);
  expect(skill("Cinder Ring")).toMatchObject({ class: "sor", requiredLevel: 12, requires: ["skill-ember-dart"] });
  expect(skill("Cinder Ring").levels.slice(0, 2)).toMatchObject([
    { level: 1, mana: 14, damage: [{ type: "Fire", min: 11, max: 19 }] },
    { level: 5, mana: 18, damage: [{ type: "Fire", min: 27, max: 39 }] },
  ]);
  expect(skill("Ember Dart").notes).toEqual([expect.stringContaining("Without synergies from Cinder Ring")]);
  expect(site.read("class-sor.html")).toMatch(/href="#skill-cinder-ring" style="grid-area:3\/1"[^]*>27-39<\/td>/);
  expect(site.read("class-sor.html")).toContain('Needs: <a href="class-sor.html#skill-ember-dart">');
});
