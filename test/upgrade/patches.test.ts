// What patches do to rows and columns, and what must come of it for a mod.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { strings } from "../merge/fixtures.js";
import { pairsOf, TBL, tbl } from "../tbl/support.js";
import { besidePatches, contents, table } from "./support.js";

/** Upgrades, and answers with the flag if anything is asked. */
function upgraded({ old, patched, mod, flag = "--ours", options = [] }) {
  const repository = besidePatches(mod, { old, new: patched });
  const started = repository.upgrade(...options);
  const asked = started.status === 1 ? repository.d2git("resolve", "--list").stdout : "";
  if (asked) expect(repository.d2git("resolve", flag).status).toBe(0);
  else expect(started.status).toBe(0);
  const holds = (files) => expect(contents(repository, files)).toEqual(files);
  return { repository, said: started.stdout, asked, holds };
}

test("the game's new level gets its id unasked, and what leads to the mod's follows", () => {
  const levels = (...rows) => table("levels", "Name|Id|Vis0|MonDen", "Null|0|0|0", ...rows);
  const portal = (level) => table("cubemain", "description|enabled|output", `Gate|1|"Red Portal,qty=${level}"`);
  const { asked, holds } = upgraded({
    old: levels("Town|1|0|0"),
    patched: levels("Town|1|0|0", "Peak|2|0|900"),
    mod: { ...levels("Town|1|2|0", "Cave|2|3|10", "Pit|3|2|20"), ...portal(2) },
  });
  expect(asked).toBe("");
  holds({ ...levels("Town|1|3|0", "Peak|2|0|900", "Cave|3|4|10", "Pit|4|3|20"), ...portal(3) });
});

test("a skill of the mod and one of the patch that share a name both stay, with what names them", () => {
  const skills = (...rows) => table("skills", "skill|charclass|Param1|mana", "Ward|ama|1|1", ...rows);
  const monsters = (...rows) => table("monstats", "Id|Skill1|Level", "rat||1", ...rows);
  upgraded({
    old: { ...skills(), ...monsters() },
    patched: { ...skills("Doom|war|4|30"), ...monsters("imp|Doom|5") },
    mod: { ...skills("Doom||9|0"), ...monsters("hag|Doom|70") },
    flag: "--theirs",
  }).holds({ ...skills("Doom|war|4|30", "Doom 2||9|0"), ...monsters("imp|Doom|5", "hag|Doom 2|70") });
});

test("a folded column carries the mod's values along", () => {
  const before = (...rows) => table("missiles", "Missile|Range|LevRange", ...rows);
  const after = (...rows) => table("missiles", "Missile|Range", ...rows);
  const { asked, holds } = upgraded({
    old: before("ash|10|2", "fog|5|1", "gust|8|3"),
    patched: after("ash|10 +  (lvl *  2)", "fog|5+(lvl*1)", "gust|8 + (lvl * 3)"),
    mod: before("ash|10|2", "fog|7|1", "gust|8|", "moss|50|2"),
  });
  expect(asked).toBe("");
  holds(after("ash|10 +  (lvl *  2)", "fog|7 + (lvl * 1)", "gust|8", "moss|50 + (lvl * 2)"));
});

test("a replaced key column gives the mod's rows their names", () => {
  const before = (...rows) => table("levelgroups", "Name|Id|GroupName", "Town|0|t", "Moor|1|m", ...rows);
  const after = (...rows) => table("levelgroups", "LevelGroupId|NameString", "Town|t", "Moor|m", ...rows);
  upgraded({ old: before(), patched: after(), mod: before("Cave|2|c") }).holds(after("Cave|c"));
});

describe("a class that the mod deleted and the patch's new rows use", () => {
  const classes = (...rows) => table("treasureclassex", "Treasure Class|Picks|Item1|Prob1|Item2|Prob2", ...rows);
  const [dust, scraps, chest] = ["Dust|1|gld|9||", "Scraps|1|Dust|1||", "Chest|2|aaa|5||"];
  const patch = {
    old: classes(dust, scraps, chest),
    patched: classes(dust, scraps, chest, "Herald|-3|Scraps|2|Chest|1"),
    mod: classes(chest),
  };

  test("is asked about once, and comes back with what it needs", () => {
    const { asked, holds } = upgraded({ ...patch, flag: "--theirs" });
    expect(asked.match(/Scraps: your mod deleted this row, and the new patch used it in Herald/g)).toHaveLength(1);
    holds(patch.patched);
  });

  test("or is taken out of the patch's lists", () => {
    upgraded(patch).holds(classes(chest, "Herald|-1|Chest|1||"));
  });
});

test("a skill that the mod replaced and the patch uses comes back at the end, in no class", () => {
  const skills = (...rows) => table("skills", "skill|charclass|Param1|Param2|reqskill1", "Ward|ama|1|1|", ...rows);
  const [nova, last, boss] = ["Nova|sor|5|6|", "Gale|ama|2|2|", "Ruin||8|8|Nova"];
  const { asked, holds } = upgraded({
    old: skills(nova, last),
    patched: skills(nova, last, boss),
    mod: skills("Moss|sor|70|80|", last),
  });
  expect(asked).toMatch(/\[o\] Bring it back.*\n.*\[dt\] Leave Nova deleted/);
  holds(skills("Moss|sor|70|80|", last, boss, "Nova||5|6|"));
});

describe("where numbers run out", () => {
  const game = (...states) => ({
    ...table("states", "state", "none", ...states),
    ...table("itemstatcost", "Stat|Save Bits|Save Param Bits", "state|1|2"),
    ...table("properties", "code|func1|stat1", "state|24|state"),
  });
  const caps = (...states) =>
    table(
      "uniqueitems",
      "index|prop1|par1|min1|max1",
      ...states.map((state, nth) => `Cap ${"AB"[nth]}|state|${state}|1|1`),
    );
  const mod = { ...game("glow", "shine", "slow"), ...caps(1, 2) };

  test("the states that items save get the last free ones, unasked", () => {
    const { asked, holds } = upgraded({ old: game(), patched: game("wet"), mod });
    expect(asked).toBe("");
    holds({ ...game("wet", "shine", "glow", "slow"), ...caps(3, 2) });
  });

  test("a real choice is put once, with what each way costs", () => {
    const { asked, holds } = upgraded({ old: game(), patched: game("wet", "dry", "hot"), mod });
    expect(asked).toMatch(/\[o\].*not find 2 states \(wet, dry\).*\n.*\[t\].*misread 2 states.*past number 3/);
    holds({ ...game("glow", "shine", "hot", "wet", "dry", "slow"), ...caps(1, 2) });
  });

  test("the game's stats displace only as many of the mod's as they must", () => {
    const stats = (...names) =>
      table("itemstatcost", "Stat|Save Bits", ...["strength", ...names].map((name) => `${name}|8`));
    const patch = { old: stats(), patched: stats("pierce"), mod: stats("luck", "grit", "wit") };
    upgraded({ ...patch, flag: "--theirs" }).holds(stats("pierce", "grit", "wit", "luck"));
  });

  test("a stat past 510 is named", () => {
    const stats = (...rows) => table("itemstatcost", "Stat|Save Bits", "strength|8", ...rows);
    const own = Array.from({ length: 510 }, (_, nth) => `own${nth}|5`);
    const { said } = upgraded({ old: stats(), patched: stats("pierce|8"), mod: stats(...own) });
    expect(said).toMatch(/Existing saves[^]*past 510 for 1 stat: pierce/);
  });
});

test("--columns-only takes new columns with their values, and a full upgrade later takes the rest", () => {
  const patched = table("weapons", "name|code|cost|Tab", "Axe|axe|9|2", "Pike|pik|5|1");
  const { repository, said, holds } = upgraded({
    old: table("weapons", "name|code|cost", "Axe|axe|3"),
    patched,
    mod: table("weapons", "name|code|cost", "Axe|axe|3", "Hoe|hoe|7"),
    options: ["--columns-only"],
  });
  holds(table("weapons", "name|code|cost|Tab", "Axe|axe|3|2", "Hoe|hoe|7|"));
  expect(said).toContain("needs the old patch again");
  repository.git("commit", "--no-edit");
  expect(repository.upgrade().status).toBe(0);
  holds(table("weapons", "name|code|cost|Tab", "Axe|axe|9|2", "Pike|pik|5|1", "Hoe|hoe|7|"));
});

describe("the game's new items", () => {
  const [ITEMS, NAMES] = ["data/hd/items/items.json", "data/local/lng/strings/item-names.json"];
  const index = (...codes) => ({
    [ITEMS]: `[\n${codes.map((code) => `  { "${code}": { "asset": "a/${code}" } }`).join(",\n")}\n]\n`,
  });
  const misc = (...codes) => table("misc", "name|code", ...codes.map((code) => `${code} thing|${code}`));
  const mod = { ...misc("key", "orb"), ...index("key", "orb"), [NAMES]: strings([1, "key"], [2, "orb"]) };

  test("get their graphics and strings from the new patch, though the old one has only tables", () => {
    const patched = { ...misc("key", "gem"), ...index("key", "gem"), [NAMES]: strings([1, "key"], [2, "gem"]) };
    const { repository, holds } = upgraded({ old: misc("key"), patched, mod });
    expect(JSON.parse(repository.read(ITEMS))).toEqual(JSON.parse(index("key", "gem", "orb")[ITEMS]));
    holds({ [NAMES]: strings([1, "key"], [2, "gem"], [3, "orb"]) });
  });

  test("but a string that the mod only renamed keeps its id", () => {
    const patched = { ...misc("key"), [NAMES]: strings([1, "key"], [2, "old"], [7, "new"]) };
    upgraded({ old: misc("key"), patched, mod }).holds({ [NAMES]: strings([1, "key"], [7, "new"], [2, "orb"]) });
  });

  test("or else it is said once which files to extract", () => {
    const { said } = upgraded({ old: misc("key"), patched: misc("key", "gem", "urn"), mod });
    expect(said.match(/Extract data\/hd\/items\/items.json and data\/local\/lng\/strings/g)).toHaveLength(1);
  });
});

test("a fault of the patch's own does not stop the commit", () => {
  const skills = (...rows) => table("skills", "skill|Param1|calc1", ...rows);
  const { repository } = upgraded({
    old: skills("Ward|1|"),
    patched: skills("Ward|1|", "Tide|2|(par1+(2)"),
    mod: skills("Ward|5|"),
  });
  expect(repository.tryGit("commit", "--no-edit").status).toBe(0);
});

test("a .tbl file gets the patch's strings under the patch's ids", () => {
  const game = (...pairs) => ({ ...table("skills", "skill|mana", "Ward|1"), [TBL]: tbl(...pairs) });
  const { repository } = upgraded({
    old: game("ward=Ward", "gale=Gale"),
    patched: game("ward=Warding", "gale=Gale", "tide=Tide"),
    mod: game("ward=Ward", "gale=Storm", "moss=Moss"),
  });
  expect(pairsOf(readFileSync(repository.path(TBL)))).toEqual(["ward=Warding", "gale=Storm", "tide=Tide", "moss=Moss"]);
});
