import { expect } from "vitest";
import { parseTbl } from "../../src/formats/tbl/read.js";
import { writeTbl } from "../../src/formats/tbl/write.js";

export const TBL = "data/local/lng/eng/patchstring.tbl";

const stringOf = (pair) => ({ key: pair.slice(0, pair.indexOf("=")), text: pair.slice(pair.indexOf("=") + 1) });

/** From "key=text" pairs with one character for each byte. */
export const rawTbl = (...pairs) => writeTbl({ version: 1, spareSlots: 0, strings: pairs.map(stringOf) });

/** From "key=text" pairs, in UTF-8. */
export const tbl = (...pairs) => rawTbl(...pairs.map((pair) => Buffer.from(pair).toString("latin1")));

export const pairsOf = (bytes) => parseTbl(bytes).map(({ key, text }) => `${key}=${text}`);

/** Reads a file by its slots as the game does, with none of d2git's code. Gives "key=text" by id. */
export function expectValid(bytes) {
  const file = Buffer.from(bytes);
  const [count, slots, start, tries] = [file.readUInt16LE(2), ...[4, 9, 13].map((at) => file.readUInt32LE(at))];
  const slotAt = (slot) => 21 + 2 * count + 17 * slot;
  const textAt = (pointer) => file.subarray(file.readUInt32LE(pointer), file.indexOf(0, file.readUInt32LE(pointer)));
  let crc = 0xffff;
  for (const byte of file.subarray(start)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  expect([file.readUInt16LE(0), start, file.readUInt32LE(17)]).toEqual([crc, slotAt(slots), file.length]);

  function lookUp(key) {
    let hash = 0n;
    for (const byte of new Int8Array(key)) {
      hash = BigInt.asUintN(32, hash * 16n + BigInt(byte));
      hash = (hash ^ ((hash >> 28n) << 4n)) % 2n ** 28n;
    }
    for (let nth = 0; nth < tries; nth++) {
      const at = slotAt((Number(hash) + nth) % slots);
      if (!file[at]) break;
      if (textAt(at + 7).equals(key)) return file.readUInt16LE(at + 1);
    }
    return undefined;
  }
  const byId = Array.from({ length: count }, (_, id) => slotAt(file.readUInt16LE(21 + 2 * id)));
  const keys = byId.map((at) => textAt(at + 7));
  expect(keys.map(lookUp)).toEqual(keys.map((key) => keys.findIndex((other) => other.equals(key))));
  expect(byId.map((at) => file.readUInt16LE(at + 15))).toEqual(byId.map((at) => textAt(at + 11).length + 1));
  return byId.map((at, id) => `${keys[id]}=${textAt(at + 11)}`);
}
