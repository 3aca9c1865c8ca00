import type { Phrase, RecipeCard, RecipeEntry, Reference } from "../tooltip/recipes/phrase.js";
import type { Block } from "../tooltip/rows.js";
import type { SkillLine } from "../tooltip/skills/index.js";
import type { Facets } from "./listing-data.js";

/** The pages, named as d2rlint's `filterPages` and `pageNames` name them. */
export const PAGE_TITLES = {
  uniques: "Unique items",
  sets: "Sets",
  runeword: "Runewords",
  armor: "Armor",
  weapons: "Weapons",
  misc: "Other items",
  magic: "Prefixes and suffixes",
  gems: "Gems and runes",
  cube: "Cube recipes",
  skills: "Skills",
  bosses: "Bosses",
} as const;

export type PageName = keyof typeof PAGE_TITLES;

/** A file of the site, and the size to show it at. */
export interface ShownPicture {
  file: string;
  width: number;
  height: number;
}

export const RECIPE_LABELS = { inputs: "Used in", outputs: "Made by" } as const;

/** One card on a page. Every text may hold the game's colour codes. */
export interface ItemEntry {
  /** Unique in the site, and safe in an address. */
  id: string;
  name: string;
  color: string;
  section: string | undefined;
  /** A set opens a row of cards, which its items follow. */
  opensRow: boolean;
  picture: ShownPicture | undefined;
  subtitles: Phrase[];
  description: string[];
  facts: string[];
  blocks: Block[];
  /** What the game does not show, such as the level at which an item drops. */
  notes: string[];
  related: { label: string; references: Reference[] }[];
  /** The files without which it is incomplete. */
  missing: string[];
  facets: Facets;
  /** Codes and numbers for the JSON. */
  fields: Record<string, unknown>;
  /** A runeword's runes and the names of the item types that can hold them, for the finder. */
  finder: { runes: (Reference & { picture: ShownPicture | undefined })[]; types: string[] } | undefined;
  skill: SkillDetails | undefined;
  /** Of a boss. */
  drops: DropTable[];
}

export interface DropTable {
  title: string;
  /** With a chance for each difficulty. */
  rows: { item: Reference; chances: number[] }[];
  /** False if only the likeliest are listed. */
  isWhole: boolean;
}

export interface SkillDetails {
  /** In its class's tree. The class is "" for a skill that only items give. */
  place: { classCode: string; className: string; tab: string; page: number; row: number; column: number };
  levels: number[];
  /** Those that change with the level. */
  lines: SkillLine[];
}

export const blankEntry = (id: string, name: string, color: string): ItemEntry => ({
  id,
  name,
  color,
  section: undefined,
  opensRow: false,
  picture: undefined,
  subtitles: [],
  description: [],
  facts: [],
  blocks: [],
  notes: [],
  related: [],
  missing: [],
  facets: { types: [], level: 0, classes: [], sockets: [], cells: {} },
  fields: {},
  finder: undefined,
  skill: undefined,
  drops: [],
});

export interface Family {
  section: string;
  /** Undefined for the recipes that are in none of the section's families. */
  title: string | undefined;
  cards: RecipeCard[];
}

interface PageBase {
  title: string;
  /** The files without which it is incomplete. */
  missing: string[];
}

export interface ItemPage extends PageBase {
  name: Exclude<PageName, "cube">;
  entries: ItemEntry[];
}

export interface RecipePage extends PageBase {
  name: "cube";
  entries: RecipeEntry[];
  families: Family[];
}

export type Page = ItemPage | RecipePage;

export const cardsOf = (page: Page): (ItemEntry | RecipeCard)[] =>
  page.name === "cube" ? page.families.flatMap(({ cards }) => cards) : page.entries;
