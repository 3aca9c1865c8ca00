import { expect, test } from "vitest";
import { plainText, Tooltips } from "../../src/tooltip/index.js";
import { tsv } from "../support/sandbox.js";
import { stringsJson, stringsTbl, modOf } from "./mods.js";

const TABLES = {
  itemstatcost: tsv(
    "Stat|descfunc|descval|descstrpos|descstrneg|descstr2|dgrp|dgrpfunc|dgrpstrpos|op|op param|op base",
    "grit|19||gritKey",
    "wet|19||wetKey|||1|19|bothKey",
    "dry|19||dryKey|||1|19|bothKey",
    "gritlevel|19||gritKey||growKey||||2|3|level",
    "shove|19||shoveKey",
    "scare|5||scareKey",
    "soak|29||soakKey|soakLessKey",
    "classskills|13||diverAll",
    "tab|14||tab1",
    "oneskill|27||oneKey",
    "item_req_percent|19||easeKey",
  ),
  properties: tsv(
    "code|func1|stat1|val1|func2|stat2|*Tooltip",
    "grit|1|grit||||+# to Grit",
    "wet|1|wet||||Wet Ward +#%",
    "both|1|wet||3|dry|Both Wards +#",
    "grit/lvl|17|gritlevel||||+# to Grit (Based on Age)",
    "shove|1|shove||||Shoves",
    "scare|1|scare||||Scares Crabs #%",
    "soak|1|soak||||Soaks #%",
    "wit|21|classskills|1|||+# to [Class] Skill Levels",
    "tab|10|tab||||+# to [Class Skill Tab] Skills",
    "skill|22|oneskill||||+# to [Skill] ([Class] only)",
    "ease|1|item_req_percent||||Requirements -#%",
  ),
  charstats: tsv("class|StrAllSkills|StrSkillTab1|StrClassOnly", "Diver|diverAll", "Witch|witchAll|tab1|witchOnly"),
  playerclass: tsv("Player Class|Code", "Diver|div", "Witch|wit"),
  skills: tsv("skill|charclass|skilldesc", "Wave", "Spark|wit|spark"),
  skilldesc: tsv("skilldesc|SkillPage|str name", "spark|1|sparkName"),
};

function lineOf(files, code, value, param = "") {
  const tooltips = new Tooltips(modOf({ ...TABLES, ...files }));
  return plainText(tooltips.propertyLines([{ code, param, min: value, max: value }]).join("\n"));
}

test.each([
  ["grit", 5, "", "+5 to Grit"],
  ["wet", -5, "", "Wet Ward -5%"],
  ["both", 5, "", "Both Wards +5"],
  ["grit/lvl", 0, "8", "+1-99 to Grit (Based on Age) [1 Per Level]"],
  ["shove", 1, "", "Shoves"],
  ["soak", -5, "", "Soaks -5%"],
  ["wit", 2, "", "+2 to Witch Skill Levels"],
  ["tab", 2, "3", "+2 to the skill tab of Spark (Witch Only)"],
  ["skill", 2, "Spark", "+2 to Spark (Witch Only)"],
  ["ease", 20, "", "Requirements +20%"],
])("without strings, %s is worded from its comment", (code, value, param, line) => {
  expect(lineOf({}, code, value, param)).toBe(line);
});

test("legacy strings under Resurrected tables keep their values", () => {
  const strings = { gritKey: "zu Mut", wetKey: "Nass", shoveKey: "Stoss", scareKey: "Schreck" };
  const files = { "data/local/lng/eng/string.tbl": stringsTbl(strings) };
  const lines = ["grit", "wet", "shove", "scare"].map((code) => lineOf(files, code, 64));
  expect(lines).toEqual(["+64 zu Mut", "Nass +64%", "Stoss", "Schreck 50%"]);
});

test("among Resurrected's strings, a missing one shows its key", () => {
  const files = { "data/local/lng/strings/all.json": stringsJson({ wetKey: "Damp" }) };
  expect([lineOf(files, "grit", 5), lineOf(files, "wet", 5)]).toEqual(["gritKey 5", "Damp"]);
});
