import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { viewOf } from "../data-view.js";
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
  const view = viewOf(bytes);
  const takeSlot = slotTaker(slotCount);
  let [offset, mostTries] = [textStart, 0];
  strings.forEach(({ key, text }, index) => {
    const home = homeSlotOf(key, slotCount);
    const slot = takeSlot(home);
    mostTries = Math.max(mostTries, ((slot - home + slotCount) % slotCount) + 1);
    const at = offsetOfSlot(count, slot);
    view.setUint16(HEADER.size + 2 * index, slot, true);
    bytes[at + SLOT.used] = 1;
    view.setUint16(at + SLOT.index, index, true);
    view.setUint32(at + SLOT.home, home, true);
    view.setUint32(at + SLOT.key, offset, true);
    view.setUint32(at + SLOT.text, offset + key.length + 1, true);
    view.setUint16(at + SLOT.length, text.length + 1, true);
    offset += key.length + text.length + 2;
  });
  bytes.write(strings.map(({ key, text }) => `${key}\0${text}\0`).join(""), textStart, "latin1");
  view.setUint16(HEADER.crc, crcOf(bytes.subarray(textStart)), true);
  view.setUint16(HEADER.stringCount, count, true);
  view.setUint32(HEADER.slotCount, slotCount, true);
  bytes[HEADER.version] = version;
  view.setUint32(HEADER.textStart, textStart, true);
  view.setUint32(HEADER.mostTries, mostTries, true);
  view.setUint32(HEADER.fileSize, size, true);
  return bytes;
}

/** Gives the first free slot from `home` on. The table ends up full, so walking slot by slot would take quadratic time. */
function slotTaker(slotCount: number): (home: number) => number {
  /** A free slot points at itself, and a taken one further on. */
  const next = new Uint16Array(slotCount).map((_, slot) => slot);
  return (home) => {
    let slot = home;
    while (next[slot] !== slot) slot = next[slot] = next[next[slot]!]!;
    next[slot] = (slot + 1) % slotCount;
    return slot;
  };
}
