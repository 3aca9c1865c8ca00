import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { crcOf, HEADER, homeSlotOf, MAX_TBL_BYTES, MOST, offsetOfSlot, SLOT, type Tbl } from "./layout.js";

/** Lays the file out as the game's own are. Throws where the format has no room for the strings. */
export function writeTbl({ version, spareSlots, strings }: Tbl, file?: string): Buffer {
  const count = strings.length;
  if (count > MOST) throw new InputError(`a .tbl file holds ${MOST} strings at most, not ${count}`, { file });
  const slotCount = Math.min(MOST, count + spareSlots);
  const textStart = offsetOfSlot(count, slotCount);
  const size = strings.reduce((sum, { key, text }) => sum + key.length + text.length + 2, textStart);
  if (size > MAX_TBL_BYTES) throw new InputError("the strings are too long for one .tbl file", { file });

  const bytes = Buffer.alloc(size);
  const takeSlot = slotTaker(slotCount);
  let [offset, mostTries] = [textStart, 0];
  strings.forEach(({ key, text }, index) => {
    const home = homeSlotOf(key, slotCount);
    const slot = takeSlot(home);
    mostTries = Math.max(mostTries, ((slot - home + slotCount) % slotCount) + 1);
    const at = offsetOfSlot(count, slot);
    bytes.writeUInt16LE(slot, HEADER.size + 2 * index);
    bytes[at + SLOT.used] = 1;
    bytes.writeUInt16LE(index, at + SLOT.index);
    bytes.writeUInt32LE(home, at + SLOT.home);
    bytes.writeUInt32LE(offset, at + SLOT.key);
    bytes.writeUInt32LE(offset + key.length + 1, at + SLOT.text);
    bytes.writeUInt16LE(text.length + 1, at + SLOT.length);
    offset += bytes.write(`${key}\0${text}\0`, offset, "latin1");
  });
  bytes.writeUInt16LE(crcOf(bytes.subarray(textStart)), HEADER.crc);
  bytes.writeUInt16LE(count, HEADER.stringCount);
  bytes.writeUInt32LE(slotCount, HEADER.slotCount);
  bytes[HEADER.version] = version;
  bytes.writeUInt32LE(textStart, HEADER.textStart);
  bytes.writeUInt32LE(mostTries, HEADER.mostTries);
  bytes.writeUInt32LE(size, HEADER.fileSize);
  return bytes;
}

/** Gives the first free slot from `home` on. The table ends up full, so walking slot by slot would take quadratic time. */
function slotTaker(slotCount: number): (home: number) => number {
  /** A free slot points at itself, and a taken one further on. */
  const next = Uint16Array.from({ length: slotCount }, (_, slot) => slot);
  return (home) => {
    let slot = home;
    while (next[slot] !== slot) slot = next[slot] = next[next[slot]!]!;
    next[slot] = (slot + 1) % slotCount;
    return slot;
  };
}
