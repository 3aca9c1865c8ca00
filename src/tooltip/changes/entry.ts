// Patch notes as plain data, and the headings that they stand under.
import type { ChangedLine } from "./lines.js";

export interface Subject {
  name: string;
  /** What tells it from its namesakes, or whose it is. */
  detail?: string | undefined;
}

export interface Place {
  chapter: (typeof CHAPTERS)[number];
  /** "" for what stands directly under the chapter. */
  section: string;
  /** What to call several of its things. */
  things: string;
}

/** What happened to one thing, or alike to several. */
export interface Entry {
  place: Place;
  status: "changed" | "new" | "removed";
  subjects: Subject[];
  lines: ChangedLine[];
}

export const CHAPTERS = [
  "Skills",
  "Items",
  "Runewords",
  "Recipes",
  "Drops",
  "Monsters",
  "Areas",
  "Classes and mercenaries",
  "The world",
  "Text",
] as const;

export const placeIn = (chapter: Place["chapter"], section: string, things = section.toLowerCase()): Place => ({
  chapter,
  section,
  things,
});

/** The tables whose rows are things that a player meets, in the order of the notes. */
export const PLACES = new Map(
  Object.entries({
    skills: placeIn("Skills", "", "skills"),
    uniqueitems: placeIn("Items", "Unique items"),
    sets: placeIn("Items", "Sets"),
    setitems: placeIn("Items", "Set items"),
    gems: placeIn("Items", "Gems and runes"),
    weapons: placeIn("Items", "Weapons"),
    armor: placeIn("Items", "Armor", "pieces of armor"),
    misc: placeIn("Items", "Other items", "items"),
    magicprefix: placeIn("Items", "Magic prefixes", "prefixes"),
    magicsuffix: placeIn("Items", "Magic suffixes", "suffixes"),
    automagic: placeIn("Items", "Inherent affixes", "affixes"),
    gamble: placeIn("Items", "Gambling", "items"),
    runes: placeIn("Runewords", "", "runewords"),
    monstats: placeIn("Monsters", "", "monsters"),
    superuniques: placeIn("Monsters", "Super unique monsters"),
    levels: placeIn("Areas", "", "areas"),
    charstats: placeIn("Classes and mercenaries", "Classes"),
    hireling: placeIn("Classes and mercenaries", "Mercenaries"),
    difficultylevels: placeIn("The world", "Difficulties"),
    shrines: placeIn("The world", "Shrines"),
    npc: placeIn("The world", "Vendors"),
  }),
);

/** What players would call the other tables. */
const TITLES = Object.entries({
  Skills: "skills",
  "Skill descriptions": "skilldesc",
  "Skill formulas": "skillcalc misscalc moncalc",
  Missiles: "missiles",
  "Buffs and curses": "states",
  Summons: "pettype monpet",
  Runewords: "runes",
  "Cube recipes": "cubemain cubemod",
  Drops: "treasureclassex treasureclass itemratio",
  "Item properties": "properties propertygroups itemstatcost",
  "Kinds of item": "itemtypes itemuicategories runeworduicategories storepage armtype",
  "Superior and low-quality items": "qualityitems lowqualityitems",
  "Names of rare items and monsters": "rareprefix raresuffix uniqueappellation uniqueprefix uniquesuffix uniquetitle",
  "Inventory and belts": "inventory belts books bodylocs",
  Experience: "experience",
  Monsters: "monstats",
  "Monsters' looks and behaviour": "monstats2 monai monseq monmode montype monequip",
  "Monster modifiers": "monumod monprop",
  "Monster levels": "monlvl",
  "Where monsters appear": "monpreset monplace wanderingmon",
  Areas: "levels",
  "Maps and waypoints": "lvlprest lvlmaze lvlsub lvltypes lvlwarp levelgroups actinfo automap",
  Objects: "objects objgroup objpreset objtype objmode",
  "Visual effects": "overlay colors",
  Sounds: "sounds soundenviron monsounds",
}).flatMap(([title, tables]) => tables.split(" ").map((table) => [table, title] as const));
const TITLE_OF = new Map(TITLES);

export const titleOfTable = (table: string): string | undefined => TITLE_OF.get(table) ?? PLACES.get(table)?.section;
