/**
 * The game matches a "name" in any letter case, a "code" by its first four characters, and a "number" by its value.
 * Display is "lenient", and forgives stray spaces too.
 */
export type KeyMatching = "name" | "code" | "number" | "lenient";

export interface KeyColumn {
  table: string;
  column: string;
  matching: KeyMatching;
}

/** What a reference may name. */
export interface Target {
  /** With its article. */
  noun: string;
  keys: readonly KeyColumn[];
  /** Words that need no row, in lower case. */
  words?: readonly string[];
  /** Where names and codes share a cell, text of more than four characters is never a code. */
  wholeCodes?: boolean;
}

const keysBy =
  (matching: KeyMatching) =>
  (...places: string[]): KeyColumn[] =>
    places.map((place) => ({ table: place.split(".")[0]!, column: place.split(".")[1]!, matching }));
export const names = keysBy("name");
export const codes = keysBy("code");
export const numbers = keysBy("number");

export const BASE_ITEM_TABLES = ["armor", "weapons", "misc"] as const;
export const BASE_ITEMS: readonly string[] = BASE_ITEM_TABLES.toSorted();
const ITEM_CODES = codes(...BASE_ITEMS.map((table) => `${table}.code`));
const ANY_ITEM = [...ITEM_CODES, ...codes("itemtypes.code"), ...names("setitems.index", "uniqueitems.index")];

export const TARGETS = {
  ai: { noun: "an AI", keys: names("monai.ai") },
  anyItem: { noun: "an item or item type", keys: ANY_ITEM, wholeCodes: true },
  autoAffixGroup: { noun: "a group", keys: numbers("automagic.group"), words: ["0"] },
  bodyLocation: { noun: "a body location", keys: codes("bodylocs.code") },
  color: { noun: "a colour", keys: codes("colors.code") },
  component: { noun: "a component", keys: codes("compcode.code") },
  element: { noun: "an element", keys: codes("elemtypes.code") },
  event: { noun: "an event", keys: names("events.event") },
  hirelingDescription: { noun: "a description", keys: codes("hiredesc.code") },
  hitClass: { noun: "a hit class", keys: codes("hitclass.code") },
  item: { noun: "an item code", keys: ITEM_CODES },
  itemCategory: { noun: "a category", keys: names("itemuicategories.name") },
  itemOrNone: { noun: "an item code", keys: ITEM_CODES, words: ["xxx", "non", "0"] },
  itemType: { noun: "an item type", keys: codes("itemtypes.code") },
  levelGroup: { noun: "a level group", keys: names("levelgroups.levelgroupid") },
  levelGroupName: { noun: "a level group", keys: names("levelgroups.name") },
  levelId: { noun: "the Id of a level", keys: numbers("levels.id"), words: ["0"] },
  levelName: { noun: "a level", keys: names("levels.name") },
  missile: { noun: "a missile", keys: names("missiles.missile") },
  missileValue: { noun: "a missile value", keys: codes("misscalc.code") },
  modeOrSequence: {
    noun: "a mode or sequence",
    keys: [...codes("monmode.code"), ...names("monseq.sequence")],
    words: ["xx"],
  },
  monster: { noun: "a monster", keys: names("monstats.id") },
  monsterLook: { noun: "an Id", keys: names("monstats2.id") },
  monsterMod: { noun: "a monster modifier", keys: names("monumod.uniquemod") },
  monsterModId: { noun: "the id of a monster modifier", keys: numbers("monumod.id"), words: ["0"] },
  monsterMode: { noun: "a mode", keys: codes("monmode.code") },
  monsterModeOrNone: { noun: "a mode", keys: codes("monmode.code"), words: ["xx"] },
  monsterOrBoss: { noun: "a monster", keys: names("monstats.id", "superuniques.superunique") },
  monsterProperties: { noun: "an Id", keys: names("monprop.id") },
  monsterSounds: { noun: "an Id", keys: names("monsounds.id") },
  monsterType: { noun: "a monster type", keys: names("montype.type") },
  monsterValue: { noun: "a monster value", keys: codes("moncalc.code") },
  object: { noun: "an object class", keys: names("objects.class") },
  overlay: { noun: "an overlay", keys: names("overlay.overlay") },
  parameter: { noun: "a skill, monster type or state", keys: names("skills.skill", "montype.type", "states.state") },
  petType: { noun: "a pet type", keys: names("pettype.pet type") },
  placement: { noun: "a monster or place", keys: names("superuniques.superunique", "monstats.id", "monplace.code") },
  playerClass: { noun: "a class", keys: codes("playerclass.code") },
  playerModeOrNone: { noun: "a mode", keys: codes("plrmode.code"), words: ["xx"] },
  property: { noun: "a property", keys: names("properties.code", "propertygroups.code") },
  runewordCategory: { noun: "a category", keys: names("runeworduicategories.name") },
  set: { noun: "a set", keys: names("sets.index") },
  skill: { noun: "a skill", keys: names("skills.skill") },
  skillDescription: { noun: "a description", keys: names("skilldesc.skilldesc") },
  skillValue: { noun: "a skill value", keys: codes("skillcalc.code") },
  sound: { noun: "a sound", keys: names("sounds.sound") },
  soundEnvironment: { noun: "the Index of an environment", keys: numbers("soundenviron.index") },
  stat: { noun: "a stat", keys: names("itemstatcost.stat") },
  state: { noun: "a state", keys: names("states.state") },
  storePage: { noun: "a store page", keys: codes("storepage.code") },
  /** These keys are in the string files. */
  string: { noun: "a key", keys: [] },
  treasure: {
    noun: "an item or treasure class",
    keys: [...ANY_ITEM, ...names("treasureclassex.treasure class")],
    wholeCodes: true,
  },
  treasureClass: { noun: "a treasure class", keys: names("treasureclassex.treasure class") },
  warp: { noun: "the Id of a warp", keys: numbers("lvlwarp.id") },
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;

/** References by row number, and the table that they count in. */
export const NUMBERED_TARGETS = {
  gemNumber: "gems",
  levelTypeNumber: "lvltypes",
  missileNumber: "missiles",
  monsterModeNumber: "monmode",
  monsterNumber: "monstats",
  objectGroupNumber: "objgroup",
  objectNumber: "objects",
  soundNumber: "sounds",
} as const;

export type NumberedTarget = keyof typeof NUMBERED_TARGETS;

export const isTargetName = (content: string): content is TargetName => Object.hasOwn(TARGETS, content);
export const isNumberedTarget = (content: string): content is NumberedTarget =>
  Object.hasOwn(NUMBERED_TARGETS, content);

/** How 3.x names its own property groups, which a mod without propertygroups.txt may still use. */
export const SHIPPED_GROUP_NAME = /^skilltab-|-rand$|-affix\d+$/i;

/** The columns that hold what a reference names. */
export const KEYS: readonly KeyColumn[] = Object.values(TARGETS).flatMap(({ keys }) => keys);
