import { isUtf8 } from "node:buffer";
import { InputError } from "../../errors.js";
import { asBuffer } from "../table/encoding.js";

export interface TblEntry {
  /** Position in the file; the game adds a base per file to get the string's id. */
  index: number;
  key: string;
  text: string;
}

// A header, one 16-bit slot number per string, then a hash table whose slots point at zero-ended keys and texts.
const HEADER = { size: 21, stringCount: 2, slotCount: 4 };
const SLOT = { size: 17, used: 0, index: 1, key: 7, text: 11 };

/** The strings of a legacy .tbl file, in the order of their numbers. */
export function parseTbl(input: Uint8Array, file?: string): TblEntry[] {
  const bytes = asBuffer(input);
  const damaged = (what: string, offset: number): never => {
    throw new InputError(`not a whole .tbl file: ${what} at byte ${offset} runs past the end`, { file });
  };
  const textAt = (offset: number): string => {
    const end = bytes.indexOf(0, offset);
    if (end < 0) damaged("the string", offset);
    const text = bytes.subarray(offset, end);
    return text.toString(isUtf8(text) ? "utf8" : "latin1");
  };

  if (bytes.length < HEADER.size) damaged("the header", 0);
  const firstSlot = HEADER.size + 2 * bytes.readUInt16LE(HEADER.stringCount);
  const slotsEnd = firstSlot + SLOT.size * bytes.readUInt32LE(HEADER.slotCount);
  if (slotsEnd > bytes.length) damaged("the hash table", firstSlot);

  const entries: TblEntry[] = [];
  for (let slot = firstSlot; slot < slotsEnd; slot += SLOT.size) {
    if (!bytes[slot + SLOT.used]) continue;
    entries.push({
      index: bytes.readUInt16LE(slot + SLOT.index),
      key: textAt(bytes.readUInt32LE(slot + SLOT.key)),
      text: textAt(bytes.readUInt32LE(slot + SLOT.text)),
    });
  }
  return entries.sort((a, b) => a.index - b.index);
}
