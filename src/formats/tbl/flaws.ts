import type { Flaw } from "../file-kind.js";
import { asBuffer } from "../table/encoding.js";
import { crcOf, HEADER, homeSlotOf, offsetOfSlot, SLOT, type Tbl } from "./layout.js";

/** What is wrong with a file that `readTbl` gave `tbl` for. Writing it anew mends any of this. */
export function flawOf(input: Uint8Array, { strings, spareSlots }: Tbl): Flaw | undefined {
  const bytes = asBuffer(input);
  const slotCount = strings.length + spareSlots;
  const slotAt = (slot: number): number => offsetOfSlot(strings.length, slot);
  const mostTries = bytes.readUInt32LE(HEADER.mostTries);

  // A search ends at an unused slot. Twice round, since it wraps.
  const usedInARow = new Uint32Array(slotCount);
  for (let step = 0, used = 0; step < 2 * slotCount; step++) {
    used = bytes[slotAt(step % slotCount) + SLOT.used] ? used + 1 : 0;
    usedInARow[step % slotCount] = used;
  }
  const reachable = new Set<string>();
  for (const [index, { key, text }] of strings.entries()) {
    const slot = bytes.readUInt16LE(HEADER.size + 2 * index);
    if (!usedInARow[slot] || bytes.readUInt16LE(slotAt(slot) + SLOT.index) !== index) {
      return { reason: `the id of entry ${index + 1} leads to a wrong slot` };
    }
    if (bytes.readUInt16LE(slotAt(slot) + SLOT.length) !== text.length + 1) {
      return { reason: `entry ${index + 1} states a wrong length for its text`, isMild: true };
    }
    const tries = ((slot - homeSlotOf(key, slotCount) + slotCount) % slotCount) + 1;
    if (tries <= Math.min(mostTries, usedInARow[slot])) reachable.add(key);
  }
  const lost = strings.findIndex(({ key }) => !reachable.has(key));
  if (lost >= 0) return { reason: `the hash table does not lead to the key of entry ${lost + 1}` };

  const textStart = slotAt(slotCount);
  const size = bytes.readUInt32LE(HEADER.fileSize);
  if (bytes.readUInt32LE(HEADER.textStart) !== textStart || size !== bytes.length) {
    return { reason: "the header states a wrong size", isMild: true };
  }
  const isCrcRight = bytes.readUInt16LE(HEADER.crc) === crcOf(bytes.subarray(textStart));
  return isCrcRight ? undefined : { reason: "the checksum does not match the strings", isMild: true };
}
