// How much room a save has for items, by the mod's tables.
import type { GameMode } from "./binary/header.js";
import type { StoredItem } from "./binary/item.js";
import type { ItemFormat } from "./binary/stats.js";
import type { SaveTables } from "./binary/tables.js";
import { RESURRECTED } from "./binary/versions.js";

/** In cells. */
export interface Size {
  width: number;
  height: number;
}

export type Box = Size & { x: number; y: number };

/** By their number in a save, less one. The first ten are the rows of bodylocs.txt. */
// prettier-ignore
const SLOTS = [
  "head", "neck", "torso", "right-hand", "left-hand", "right-ring", "left-ring", "belt", "feet", "gloves",
  "swap-right-hand", "swap-left-hand",
] as const;

export const slotName = (number: number): string => SLOTS[number - 1] ?? `slot-${number}`;
export const slotNumber = (name: (typeof SLOTS)[number]): number => SLOTS.indexOf(name) + 1;

export const CUBE_CODE = "box";
export const BELT_COLUMNS = 4;
/** A save has four bits for each coordinate, and for a place in the belt. */
export const STORABLE_PLACES = 16;
/** A size in a table is not trusted further than this. */
const MOST_CELLS = 32;
/** `numboxes` of the game's own belts.txt, and the row for a character without a belt. */
const STOCK_BELTS = [12, 8, 4, 16, 8, 12, 16];
const NO_BELT = 2;

const within = (length: number): number => Math.max(1, Math.min(length, MOST_CELLS));

export const sizeOf = ({ base: { row } }: StoredItem): Size => ({
  width: within(row.integer("invwidth")),
  height: within(row.integer("invheight")),
});

function gridSize(tables: SaveTables, row: string, width: number, height: number): Size {
  const found = tables.mod.rowWith("inventory", "class", row);
  const length = (column: string, stock: number): number => within(Math.max(0, found?.integer(column) ?? 0) || stock);
  return { width: length("gridx", width), height: length("gridy", height) };
}

export const stashPageSize = (tables: SaveTables): Size => gridSize(tables, "Big Bank Page 1", 10, 10);

export function characterGrids(
  className: string,
  mode: GameMode,
  { version, tables }: ItemFormat,
): Record<"inventory" | "stash" | "cube", Size> {
  const bigStash = version < RESURRECTED ? gridSize(tables, "Big Bank Page 1", 6, 8) : stashPageSize(tables);
  return {
    inventory: gridSize(tables, className, 10, 4),
    stash: mode === "classic" ? gridSize(tables, "Bank Page 1", 6, 4) : bigStash,
    cube: gridSize(tables, "Transmogrify Box Page 1", 3, 4),
  };
}

/** Larger than `size` if the items need it, as on PlugY's pages. */
export const sizeToHold = (boxes: readonly Box[], size: Size): Size => ({
  width: within(boxes.reduce((most, box) => Math.max(most, box.x + box.width), size.width)),
  height: within(boxes.reduce((most, box) => Math.max(most, box.y + box.height), size.height)),
});

export function beltPlaces(belt: StoredItem | undefined, tables: SaveTables): number {
  const number = belt?.base.row.integer("belt") ?? NO_BELT;
  const places = tables.mod.numbered("belts")[number]?.integer("numboxes") ?? STOCK_BELTS[number] ?? BELT_COLUMNS;
  return Math.max(0, Math.min(places, STORABLE_PLACES));
}
