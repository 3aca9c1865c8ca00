// The game's data is not d2git's to ship. A fingerprint tells whether a name that one has is the game's, and gives none away.
import { Buffer } from "node:buffer";
import type { GameVersion } from "../../formats/config/config.js";
import type { Selection } from "../../game/selections.js";

/** Of one version of the game. scripts/fingerprint.mjs writes it. */
export interface GamePrints {
  /** By the names that `LISTS` gives; see `pack`. */
  lists: Record<string, string>;
  /** The names of its string files, and whether those were at hand in this very version. */
  stringFiles: string[];
  hasAllStrings: boolean;
  lastStringId: number;
}

export type Fingerprints = Partial<Record<GameVersion, GamePrints>>;

export const LISTS = {
  /** One fingerprint for each row, in order; with conditions, one for each row that meets them. */
  selection: ({ table, column, when }: Selection): string =>
    [`${table}.${column}`, ...(when ?? []).map(({ columns, range }) => [columns, ...(range ?? [])].join(":"))].join(
      " ",
    ),
  keys: (file: string): string => `keys of ${file}`,
  ids: (file: string): string => `ids of ${file}`,
  /** Of the names in a column that the table `user` refers to. */
  uses: ({ table, column }: Selection, user: string): string => `${table}.${column} used by ${user}`,
  findings: "findings",
};

/** 32 bits of FNV-1a. */
export function fingerprintOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

export function pack(texts: readonly string[]): string {
  const bytes = Buffer.alloc(texts.length * 4);
  texts.forEach((text, index) => bytes.writeUInt32LE(fingerprintOf(text), index * 4));
  return bytes.toString("base64");
}

/** In the byte order of every machine that the game runs on. */
export const unpack = (packed: string): Uint32Array =>
  new Uint32Array(new Uint8Array(Buffer.from(packed, "base64")).buffer);

/** Tells whether one of the lists has a text. Sorting them is far quicker than making a set. */
export function lookUpIn(lists: readonly Uint32Array[]): (text: string) => boolean {
  const sorted = new Uint32Array(lists.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const list of lists) {
    sorted.set(list, filled);
    filled += list.length;
  }
  sorted.sort();
  return (text) => {
    const print = fingerprintOf(text);
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (sorted[middle]! < print) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === print;
  };
}
