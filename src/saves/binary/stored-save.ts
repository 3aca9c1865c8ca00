import type { SaveKind } from "../types.js";
import type { SaveFault } from "./bits.js";
import type { Header } from "./header.js";
import { withSocketed, type StoredItem } from "./item.js";
import type { StoredStat } from "./stats.js";

/** Items that are stored together. */
export interface ItemList {
  holder: "character" | "corpse" | "mercenary" | "golem" | "stash" | "file";
  /** From 1. */
  page?: number;
  items: StoredItem[];
}

export interface StoredPage {
  kind: "grid" | "stacks" | "chronicle";
  name?: string;
  gold?: number;
  /** What the chronicle has seen: rows of the two tables, and string ids of runewords. */
  found?: { setitems: number[]; uniqueitems: number[]; runewords: number[] };
}

/** A file's numbers. Readers fill it in as they go, so after a fault it holds what came before. */
export interface StoredSave {
  kind?: SaveKind;
  version?: number;
  header?: Header;
  /** Per difficulty: the quests' words, and the numbers of the waypoints found. */
  quests?: number[][];
  waypoints?: number[][];
  attributes?: StoredStat[];
  skills?: number[];
  /** Absent where the file has no section for one. */
  hasDemon?: boolean;
  gold?: number;
  pages: StoredPage[];
  lists: ItemList[];
  faults: SaveFault[];
}

export const allItems = ({ lists }: StoredSave): StoredItem[] =>
  lists.flatMap(({ items }) => items).flatMap(withSocketed);

/** Starts a list, and gives the array to fill. */
export function addList(save: StoredSave, holder: ItemList["holder"], page?: number): StoredItem[] {
  const items: StoredItem[] = [];
  save.lists.push({ holder, page, items });
  return items;
}
