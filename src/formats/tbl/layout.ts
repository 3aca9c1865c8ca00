// A .tbl file is a header, a slot number for each string, a hash table, and then the zero-ended keys and texts.
// All numbers are little-endian.

export const HEADER = {
  size: 21,
  crc: 0,
  stringCount: 2,
  slotCount: 4,
  version: 8,
  textStart: 9,
  mostTries: 13,
  fileSize: 17,
};
export const SLOT = { size: 17, used: 0, index: 1, home: 3, key: 7, text: 11, length: 15 };

/** Strings, slots and the bytes of a text with its zero are all counted in 16 bits. */
export const MOST = 0xffff;
/** Ten times the largest known file. */
export const MAX_TBL_BYTES = 32 * 1024 * 1024;

/** Both have one character for each byte, so that nothing depends on a guess at the code page. */
export interface TblString {
  key: string;
  text: string;
}

/** All that a .tbl file says. The rest follows from it. */
export interface Tbl {
  version: number;
  /** How many more slots it has than strings. */
  spareSlots: number;
  /** A string's id is its place here, plus a number that the game adds for each file. */
  strings: TblString[];
}

export const offsetOfSlot = (stringCount: number, slot: number): number =>
  HEADER.size + 2 * stringCount + SLOT.size * slot;

/** Where the search for a key starts: the ELF hash of its bytes, which count as signed. */
export function homeSlotOf(key: string, slotCount: number): number {
  let hash = 0;
  for (let at = 0; at < key.length; at++) {
    hash = (hash << 4) + ((key.charCodeAt(at) << 24) >> 24);
    hash = (hash ^ ((hash & 0xf0000000) >>> 24)) & 0x0fffffff;
  }
  return hash % slotCount;
}

/** CRC-16/CCITT, starting from 0xFFFF. */
export function crcOf(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (let at = 0; at < bytes.length; at++) {
    let top = (crc >> 8) ^ bytes[at]!;
    top ^= top >> 4;
    crc = ((crc << 8) ^ (top << 12) ^ (top << 5) ^ top) & 0xffff;
  }
  return crc;
}
