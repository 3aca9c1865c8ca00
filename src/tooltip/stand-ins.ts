// Resurrected's tables often come without its strings. The `*Tooltip` comments of properties.txt, such as
// "+# Defense", then stand in for the strings that describe stats.
import { unquote } from "../formats/table/cells.js";
import type { GameRow } from "../mod/table/game-table.js";
import { hasPlaceholder, words } from "./format.js";
import type { GameTables } from "./game-tables.js";
import { statsOfProperties, upTo } from "./properties.js";
import { TABS_PER_CLASS } from "./stat.js";

/** By stat, where the game's own comment has the wrong sign, unit or element, or lacks the value. */
const CORRECTIONS = new Map([
  ["item_req_percent", "Requirements +#%"],
  ["item_damagetargetac", "+# to Monster Defense Per Hit"],
  ["item_reanimate", "#% Reanimate as: [Monster]"],
  ["item_noconsume", "+#% to not Consume Quantity"],
  ["item_absorb_fire_perlevel", "+# Fire Absorb"],
  ["item_absorb_ltng_perlevel", "+# Lightning Absorb"],
  ["item_absorb_cold_perlevel", "+# Cold Absorb"],
  ["passive_mag_pierce", "-#% to Enemy Magic Resistance"],
  ["passive_dmg_pierce", "-#% to Enemy Physical Resistance"],
  ["item_magic_damagemax_perlevel", "+# to Maximum Magic Damage"],
  ...Object.entries({ fire: "Fire", light: "Lightning", cold: "Cold", magic: "Magic" }).flatMap(([stem, element]) => [
    [`item_absorb${stem}`, `+# ${element} Absorb`] as const,
    [`item_absorb${stem}_percent`, `${element} Absorb #%`] as const,
  ]),
]);

/** What a per-level or time-of-day stat adds to the text of its plain twin. */
const SECOND_STRING = / (\((?:Based on|Increases) [^)]*\))$/;
/** A placeholder with its sign and unit. */
const VALUE = /\S*%\+?d\S*/;
/** Its negative string gets the value without the sign. */
const UNSIGNED_FUNCTION = 29;

type StandIn = [key: string, template: string];

/** Templates by string key. Empty where properties.txt has no such comments. */
export function findStandIns(data: GameTables): Map<string, string> {
  const ofStats = data.mod.numbered("properties").flatMap((property) => standInsOfProperty(data, property));
  if (ofStats.length === 0) return new Map();
  const ofClasses = data.mod.numbered("charstats").flatMap((playerClass) => standInsOfClass(data, playerClass));
  // Of several for one key, the first counts.
  return new Map([...ofClasses, ...ofStats].filter(([key, template]) => key && template).reverse());
}

function standInsOfProperty(data: GameTables, property: GameRow): StandIn[] {
  const comment = unquote(property.get("*tooltip")).trim();
  if (comment === "") return [];
  const stats = statsOfProperties(data, [{ code: property.get("code") }]).map(({ name }) => data.stat(name));
  const [stat] = stats;
  if (!stat) return [];
  if (stats.length > 1) {
    const isGroup = stats.every((other) => other?.get("dgrp") === stat.get("dgrp"));
    return isGroup ? [[stat.get("dgrpstrpos"), templateOf(comment)]] : [];
  }
  const template = templateOf(CORRECTIONS.get(stat.get("stat").toLowerCase()) ?? comment.replace(SECOND_STRING, ""));
  const negative = stat.integer("descfunc") === UNSIGNED_FUNCTION ? template.replace(/%\+?d/, "-%d") : template;
  return [
    [stat.get("descstrpos"), template],
    [stat.get("descstrneg"), negative],
    [stat.get("descstr2"), SECOND_STRING.exec(comment)?.[1] ?? ""],
  ];
}

const templateOf = (comment: string): string =>
  comment
    .replaceAll("%", "%%")
    .replace(/(\+?)#/g, "%$1d")
    .replace(/\(\[Class\] only\)|\[[^\]]*\]/g, "%s");

/** No table names a skill tab, so it goes by its first skill. */
function standInsOfClass(data: GameTables, playerClass: GameRow): StandIn[] {
  const name = playerClass.get("class");
  const code = data.mod.numbered("playerclass")[playerClass.number]?.get("code") ?? "";
  const pageOf = (skill: GameRow): number | undefined =>
    data.mod.names("skillDescription").row(skill.get("skilldesc"))?.integer("skillpage");
  const tabs = upTo(TABS_PER_CLASS).map((tab): StandIn => {
    const first = data.mod.rowsWith("skills", "charclass", code).find((skill) => pageOf(skill) === tab);
    const subject = first ? `the skill tab of ${first.get("skill")}` : `skill tab ${tab}`;
    return [playerClass.get(`strskilltab${tab}`), `%+d to ${subject}`];
  });
  return [
    [playerClass.get("strallskills"), `%+d to ${name} Skill Levels`],
    [playerClass.get("strclassonly"), `(${name} Only)`],
    ...tabs,
  ];
}

/** A legacy string such as "to Vitality" leaves out the value, which Resurrected's tables expect it to place. */
export function withValueOf(standIn: string, legacy: string): string {
  const value = VALUE.exec(standIn);
  if (!value || hasPlaceholder(legacy)) return legacy;
  return value.index === 0 ? words(value[0], legacy) : words(legacy, value[0]);
}

/** The `descval` that puts a value where the stand-in has it. */
export function positionIn(standIn = ""): number {
  const index = standIn.search(VALUE);
  if (index < 0) return 0;
  return index === 0 ? 1 : 2;
}
