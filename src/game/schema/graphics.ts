import { BASE_ITEMS } from "./targets.js";

/** A file of Resurrected that must have an entry for each row of a table. */
export interface GraphicsIndex {
  table: string;
  column: string;
  /** Below `data/`. */
  path: string;
  keyOf(cell: string): string;
  /** Without an entry, does the player see nothing at all? Other rows fall back on a base item, or need no picture. */
  isVital: boolean;
}

/** "The Gnasher's 2ndAxe" gives "the_gnashers_2nd_axe". */
const snakeCase = (name: string): string =>
  name
    .replace(/([a-z])([A-Z\d])/g, "$1_$2")
    .toLowerCase()
    .replace(/[ -]/g, "_")
    .replace(/\W/g, "");

export const GRAPHICS_INDEXES: readonly GraphicsIndex[] = [
  ...BASE_ITEMS.map((table) => ({
    table,
    column: "code",
    path: "hd/items/items.json",
    keyOf: (code: string) => code.trim(),
    isVital: true,
  })),
  { table: "missiles", column: "missile", path: "hd/missiles/missiles.json", keyOf: snakeCase, isVital: false },
  { table: "setitems", column: "index", path: "hd/items/sets.json", keyOf: snakeCase, isVital: false },
  { table: "uniqueitems", column: "index", path: "hd/items/uniques.json", keyOf: snakeCase, isVital: false },
];
