import { BASE_ITEMS } from "./targets.js";

/** A file of Resurrected that must have an entry for each row of a table. */
export interface GraphicsIndex {
  table: string;
  column: string;
  /** Below `data/`. */
  path: string;
  keyOf(cell: string): string;
  /** A base item without an entry cannot be seen. A unique falls back on its base, and many missiles need no picture. */
  need: "always" | "mostly" | "seldom";
  /** The game's own index leaves out rows that it does not use, so only a mod's own rows need an entry. */
  hasGaps?: true;
  /** Matches the path below `data/` of a file that an entry can name. Its first group is the name. */
  assetFile: RegExp;
}

/**
 * How a name is spelt in a graphics index: "Moth's WingTip2" gives "moths_wing_tip_2". The game's own entries part words
 * at a capital and before a number: "KhalimFlail" is "khalim_flail", and "bighead1" is "bighead_1".
 */
export const graphicsKey = (name: string): string =>
  name
    .replace(/([a-z])([A-Z\d])/g, "$1_$2")
    .toLowerCase()
    .replace(/[ -]/g, "_")
    .replace(/\W/g, "");

/** What two spellings of one key or file name have in common. */
export const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** An item's model, or its picture in the inventory. */
const ITEM_ASSET = /^hd\/(?:global\/ui\/)?items\/(?:armor|misc|weapon)\/(.*?)(?:\.json|(?<!\.lowend)\.sprite)$/;

/** Takes a lower-case path below `data/`. */
export const isLayout = (path: string): boolean => path.startsWith("global/ui/layouts/");

export const GRAPHICS_INDEXES: readonly GraphicsIndex[] = [
  ...BASE_ITEMS.map((table) => ({
    table,
    column: "code",
    path: "hd/items/items.json",
    keyOf: (code: string) => code.trim(),
    need: "always" as const,
    assetFile: ITEM_ASSET,
  })),
  {
    table: "missiles",
    column: "missile",
    path: "hd/missiles/missiles.json",
    keyOf: graphicsKey,
    need: "seldom",
    assetFile: /^hd\/missiles\/(.*)\.json$/,
  },
  {
    table: "monstats",
    column: "id",
    path: "hd/character/monsters.json",
    keyOf: (id) => id.trim().toLowerCase(),
    need: "mostly",
    hasGaps: true,
    assetFile: /^hd\/character\/(?:enemy|npc)\/([^/]*)\.json$/,
  },
  {
    table: "setitems",
    column: "index",
    path: "hd/items/sets.json",
    keyOf: graphicsKey,
    need: "mostly",
    assetFile: ITEM_ASSET,
  },
  {
    table: "uniqueitems",
    column: "index",
    path: "hd/items/uniques.json",
    keyOf: graphicsKey,
    need: "mostly",
    assetFile: ITEM_ASSET,
  },
];
