// What the columns that no tooltip shows mean to a player. The labels are model-labelled, mostly from the columns' names.
// Columns are patterns for `expand`.
import { isRunningNumber } from "../../game/identity.js";
import { expand } from "../../game/schema/pattern.js";
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf } from "../../text/terminal.js";
import { remember } from "../../util/remember.js";
import type { GameData } from "../game-data.js";
import { nameIn } from "../player-names.js";
import { FRAMES_PER_SECOND } from "../stat.js";
import type { Fact, Steps } from "./lines.js";

export const DIFFICULTIES: Steps = { word: "in", names: ["Normal", "Nightmare", "Hell"] };

const rounded = (value: number): number => Number(value.toFixed(2));

/** How a figure reads. One of two columns is a range. */
const FIGURES = {
  number: (value: number) => `${value}`,
  relative: (value: number) => `${value}`,
  percent: (value: number) => `${value}%`,
  frames: (value: number) => (value ? countOf(rounded(value / FRAMES_PER_SECOND), "second") : ""),
  limit: (value: number) => (value ? `${value}` : ""),
  fourths: (value: number) => `${value / 4}`,
};

/** "names" lists what the cells name. A "flag" holds if any of its cells is set, and "unless" if none is. A "mark" says only that they changed. */
type Form = keyof typeof FIGURES | "names" | "flag" | "unless" | "mark";

/** In the columns, "~" stands for each difficulty's ending. */
type Meaning = [label: string, columns: string, form?: Form];

const LOOK: Meaning = [
  "Has a new look",
  "{chr|inv}transform, {inv|flippy|uniqueinv|setinv}file, alternategfx, transformcolor",
  "mark",
];
const CHRONICLE: Meaning = ["counts for the Chronicle", "disablechronicle", "unless"];
const SEASON: Meaning = ["only on the Ladder", "ladder, server, firstladderseason", "flag"];
const NAMED_ITEM: Meaning[] = [
  ["Lowest item level to drop", "lvl"],
  ["Drop rate among those of its base", "rarity", "relative"],
  CHRONICLE,
  SEASON,
  LOOK,
];
const AFFIX: Meaning[] = [
  ["Lowest affix level", "level"],
  ["Highest affix level", "maxlevel", "limit"],
  ["How often it rolls", "frequency", "relative"],
  ["rolls on rare items", "rare", "flag"],
  ["Only for", "classspecific", "names"],
];
const BASE_ITEM: Meaning[] = [
  ["Quality level", "level"],
  ["Most sockets", "gemsockets"],
  ["Largest stack", "maxstack"],
  ["Inventory width", "invwidth"],
  ["Inventory height", "invheight"],
  ["Added range", "rangeadder"],
  ["Damage per 100 Strength", "strbonus", "percent"],
  ["Damage per 100 Dexterity", "dexbonus", "percent"],
  ["Also counts as", "type2", "names"],
  ["Gambling price", "gamble cost", "relative"],
  ["stacks", "stackable", "flag"],
  ["stacks in the stash", "advancedstashstackable", "flag"],
  ["always in stock", "permstoreitem", "flag"],
  ["shows its item level", "showlevel", "flag"],
  ["Price", "cost", "relative"],
  LOOK,
];
const RESISTANCES = { dm: "Physical", ma: "Magic", fi: "Fire", li: "Lightning", co: "Cold", po: "Poison" };
const MERCENARY_STATS = { hp: "Life", str: "Strength", dex: "Dexterity", ar: "Attack rating" };

const MEANINGS: Record<string, Meaning[]> = {
  skills: [
    ["Required level", "reqlevel"],
    ["Needs", "reqskill{1-3}", "names"],
    ["Highest level", "maxlvl", "limit"],
    ["Casting delay", "localdelay", "frames"],
    ["Shared casting delay", "globaldelay", "frames"],
    ["Casting delay", "delay", "frames"],
    ["Works with", "itypea{1-3}", "names"],
    ["Does not work with", "etypea{1-2}", "names"],
    ["Summons", "summon", "names"],
    ["Its summon uses", "sumskill{1-5}", "names"],
    ["works in town", "intown", "flag"],
    ["goes on the left mouse button", "leftskill", "flag"],
  ],
  missiles: [
    ["Missile speed", "vel"],
    ["Missile flies for", "range", "frames"],
  ],
  uniqueitems: [
    ...NAMED_ITEM,
    ["drops more than once in a game", "nolimit", "flag"],
    ["limited to one carried", "carry1", "flag"],
  ],
  setitems: [...NAMED_ITEM, ["Part of", "set", "names"]],
  runes: [SEASON],
  magicprefix: AFFIX,
  magicsuffix: AFFIX,
  automagic: AFFIX,
  ...Object.fromEntries(BASE_ITEMS.map((table) => [table, BASE_ITEM])),
  monstats: [
    ["Level", "level~"],
    ["Life", "{min|max}hp~", "relative"],
    ["Defense", "ac~", "relative"],
    ["Experience", "exp~", "relative"],
    ["Attack damage", "a1{min|max}d~", "relative"],
    ["Second attack's damage", "a2{min|max}d~", "relative"],
    ["Special attack's damage", "s1{min|max}d~", "relative"],
    ["Attack rating", "a1th~", "relative"],
    ["Second attack's rating", "a2th~", "relative"],
    ["Elements", "el{1-3}type", "names"],
    ["Elemental damage", "el1{min|max}d~", "relative"],
    ["Second element's damage", "el2{min|max}d~", "relative"],
    ["Chance of elemental damage", "el1pct~", "percent"],
    ...Object.entries(RESISTANCES).map(([code, kind]): Meaning => [`${kind} resistance`, `res${code}~`, "percent"]),
    ["Chance to block", "toblock~", "percent"],
    ["Chance of a critical hit", "crit", "percent"],
    ["Leech against it", "drain~", "percent"],
    ["Speed when chilled", "coldeffect~", "percent"],
    ["Life regeneration", "damageregen", "relative"],
    ["Walking speed", "velocity"],
    ["Running speed", "run"],
    ["Pack size", "{min|max}grp"],
    ["Minions", "minion{1-2}", "names"],
    ["Number of minions", "party{min|max}"],
    ["Skills", "skill{1-8}", "names"],
    ["Behaves differently", "ai, {aidel|aidist}{|(n)|(h)}, aip{1-8}{|(n)|(h)}", "mark"],
    ["a demon", "demon", "flag"],
    ["undead", "{l|h}undead", "flag"],
    ["flies", "flying", "flag"],
    ["a boss", "boss", "flag"],
  ],
  superuniques: [
    ["Kind of monster", "class", "names"],
    ["Number of minions", "{min|max}grp"],
  ],
  levels: [
    ["Area level", "monlvlex~"],
    ["Monster density", "monden~", "relative"],
    ["Elite packs", "monu{min|max}~"],
    ["Kinds of monster at a time", "nummon"],
    ["Monsters in Normal", "mon{1-25}", "names"],
    ["Monsters in Nightmare and Hell", "nmon{1-25}", "names"],
    ["Elite monsters in Normal", "umon{1-25}", "names"],
    ["allows Teleport", "teleport", "flag"],
    ["allows Town Portals", "preventtownportal", "unless"],
  ],
  charstats: [
    ["Starting Strength", "str"],
    ["Starting Dexterity", "dex"],
    ["Starting Vitality", "vit"],
    ["Starting Energy", "int"],
    ["Starting stamina", "stamina"],
    ["Extra starting life", "hpadd"],
    ["Life per level", "lifeperlevel", "fourths"],
    ["Mana per level", "manaperlevel", "fourths"],
    ["Stamina per level", "staminaperlevel", "fourths"],
    ["Life per Vitality", "lifepervitality", "fourths"],
    ["Stamina per Vitality", "staminapervitality", "fourths"],
    ["Mana per Energy", "manapermagic", "fourths"],
    ["Stat points per level", "statperlevel"],
    ["Skill points per level", "skillsperlevel"],
    ["Seconds to regain all mana", "manaregen"],
    ["Walking speed", "walkvelocity"],
    ["Running speed", "runvelocity"],
    ["Stamina drain", "rundrain"],
    ["Base chance to block", "blockfactor", "percent"],
    ["Starting gear", "item{1-10}", "names"],
    ["Starting skills", "startskill, skill {1-10}", "names"],
  ],
  hireling: [
    ["Price", "gold", "relative"],
    ...Object.entries(MERCENARY_STATS).flatMap(([column, label]): Meaning[] => [
      [label, column],
      [`${label} per level`, `${column}/lvl`, "relative"],
    ]),
    ["Defense", "defense"],
    ["Defense per level", "def/lvl", "relative"],
    ["Damage", "dmg-{min|max}"],
    ["Damage per level", "dmg/lvl", "relative"],
    ["Resistances", "resist", "percent"],
    ...["Fire", "Cold", "Lightning", "Poison"].map((kind): Meaning => [
      `${kind} resistance`,
      `resist${kind.toLowerCase()}`,
      "percent",
    ]),
    ["Skills", "skill{1-6}", "names"],
    ["Chooses its skills differently", "defaultchance, chance{|perlvl}{1-6}", "mark"],
    ["Its skills grow at another pace", "lvlperlvl{1-6}", "mark"],
  ],
  difficultylevels: [
    ["Change to all resistances", "resistpenalty", "percent"],
    ["Experience lost at death", "deathexppenalty", "percent"],
    ["Added to monsters' skill levels", "monsterskillbonus"],
    ["Life steal is divided by", "lifestealdivisor"],
    ["Mana steal is divided by", "manastealdivisor"],
    ["Static Field stops at", "staticfieldmin", "percent"],
    ["Chance to gamble a rare item", "gamblerare", "relative"],
    ["Chance to gamble a set item", "gambleset", "relative"],
    ["Chance to gamble a unique item", "gambleunique", "relative"],
  ],
  shrines: [
    ["Lasts", "duration in frames", "frames"],
    ["Minutes to recharge", "reset time in minutes"],
  ],
  npc: [
    ["Pays for items", "buy mult", "relative"],
    ["Asks for items", "sell mult", "relative"],
    ["Most gold paid for an item", "max buy ~"],
    ["Asks for repairs", "rep mult", "relative"],
  ],
};

/** Columns that the game does not read, or that only order and group its work. */
const UNFELT: Record<string, string> = {
  cubemain: "description",
  itemtypes: "itemtype",
  levels: "name, layer",
  missiles: "missile",
  monstats: "id",
  runes: "rune name",
  skilldesc: "skilldesc",
  skills: "skill",
  states: "state",
  gems: "name",
  gamble: "name",
  treasureclassex: "treasure class, sumitems, totalprob, dropchance, term",
  ...Object.fromEntries(BASE_ITEMS.map((table) => [table, "name, compactsave"])),
};

export function isUnfelt(table: string, column: string): boolean {
  if (/^(\s*[*@]|eol$|comment$|$)/.test(column) || isRunningNumber(table, column)) return true;
  return Object.hasOwn(UNFELT, table) && expand(UNFELT[table]!).includes(column);
}

/** For each difficulty, or once. */
function columnsOf(row: GameRow, pattern: string): (readonly string[])[] {
  if (!pattern.includes("~")) return [expand(pattern)];
  // The legacy game numbers an area's levels.
  const isNumbered = pattern === "monlvlex~" && row.owner.has("monlvl1ex");
  return ["", "(n)", "(h)"].map((ending, nth) =>
    expand(isNumbered ? `monlvl${nth + 1}ex` : pattern.replace("~", ending).trim()),
  );
}

const meaningsOf = (table: string): Meaning[] => (Object.hasOwn(MEANINGS, table) ? MEANINGS[table]! : []);

/** A cell that holds a formula has no figure. */
const holdsNumber = (cell: string): boolean => /^\s*-?\d*\s*$/.test(cell);

/** All, or those of one label. */
export function columnFacts(data: GameData, row: GameRow, only?: string): Fact[] {
  const meanings = meaningsOf(row.owner.name).filter(([label]) => only === undefined || label === only);
  return meanings.flatMap(([label, pattern, form = "number"]): Fact | [] => {
    const steps = columnsOf(row, pattern);
    const columns = steps.flat();
    if (form === "flag" || form === "unless")
      return { kind: "flag", label, isOn: columns.some((column) => row.integer(column)) === (form === "flag") };
    if (form === "mark")
      return {
        kind: "mark",
        label,
        cells: columns
          .map((column) => row.get(column).replace(/^0$/, ""))
          .join()
          .toLowerCase(),
      };
    if (form === "names") return { kind: "list", label, items: namesIn(data, row, columns) };
    if (!columns.some((column) => row.owner.has(column))) return [];
    if (!columns.every((column) => holdsNumber(row.get(column)))) return [];
    const values = steps.map((range) =>
      [...new Set(range.map((column) => FIGURES[form](row.integer(column))))].join("-"),
    );
    const byDifficulty = steps.length > 1 ? DIFFICULTIES : undefined;
    return { kind: "figure", label, values, steps: byDifficulty, isRelative: form === "relative", source: "" };
  });
}

function namesIn(data: GameData, row: GameRow, columns: readonly string[]): string[] {
  const nameOf = (column: string): string | undefined => {
    const name = nameIn(data, row, column);
    const count = row.integer(`${column}count`);
    return name && count > 1 ? `${count} × ${name}` : name;
  };
  return [...new Set(columns.flatMap((column) => (row.get(column) && nameOf(column)) || []))];
}

const meaningsByColumn = new WeakMap<object, Map<string, Meaning>>();

function meaningIn(row: GameRow, column: string): Meaning | undefined {
  const columnsIn = (meaning: Meaning): (readonly [string, Meaning])[] =>
    columnsOf(row, meaning[1])
      .flat()
      .map((name) => [name, meaning] as const);
  return remember(meaningsByColumn, row.owner, () => new Map(meaningsOf(row.owner.name).flatMap(columnsIn))).get(
    column,
  );
}

/** That of the fact which a column, in lower case, is a part of. */
export const labelOf = (row: GameRow, column: string): string | undefined => meaningIn(row, column)?.[0];

/** What to call a column beside its cell, or "": "Required level" for reqlevel. */
export function captionOf(row: GameRow, column: string): string {
  const [label = "", , form] = meaningIn(row, column.toLowerCase()) ?? [];
  return form === "flag" || form === "unless" || form === "mark" ? "" : label;
}
