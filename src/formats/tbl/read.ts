import { InputError } from "../../errors.js";
import { viewOf } from "../data-view.js";
import { isLfsPointer } from "../lfs-pointer.js";
import { asBuffer } from "../table/encoding.js";
import { HEADER, MAX_TBL_BYTES, MOST, offsetOfSlot, SLOT, type Tbl, type TblString } from "./layout.js";
import { decodeString, encodingOf } from "./text.js";

/** The keys and texts of a .tbl file, as a person reads them. */
export function parseTbl(bytes: Uint8Array, file?: string): TblString[] {
  const { strings } = readTbl(bytes, file);
  const encoding = encodingOf(strings);
  return strings.map((string) => decodeString(string, encoding));
}

/** Throws unless every string can be told for certain. `flawOf` judges the rest. */
export function readTbl(input: Uint8Array, file?: string): Tbl {
  const bytes = asBuffer(input);
  const refuse = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  const damaged = (how: string): never => refuse(`this .tbl file is damaged: ${how}`);

  if (bytes.length > MAX_TBL_BYTES) {
    refuse(`the file is larger than ${MAX_TBL_BYTES / 1024 / 1024} MB, the most that d2git reads of a .tbl file`);
  }
  if (isLfsPointer(bytes)) refuse('this is a Git LFS pointer; "git lfs pull" fetches the file');
  const all = bytes.toString("latin1");
  if (/^(#.*\s+)*d2git-tbl\b/.test(all.slice(0, 500))) {
    refuse("this is the TOML that diffs show, not a .tbl file; stage the whole file again");
  }
  if (all.length < HEADER.size) damaged(`it ends after ${all.length} bytes, within its header`);
  const [count, slotCount] = [bytes.readUInt16LE(HEADER.stringCount), bytes.readUInt32LE(HEADER.slotCount)];
  if (slotCount < count || slotCount > MOST) damaged(`its header has ${slotCount} slots for ${count} strings`);
  const textStart = offsetOfSlot(count, slotCount);
  const size = Math.max(textStart, bytes.readUInt32LE(HEADER.fileSize));
  if (size > all.length) damaged(`it ends after ${all.length} of its ${size} bytes`);

  const view = viewOf(bytes);
  let total = 0;
  const textAt = (pointer: number): string => {
    const start = view.getUint32(pointer, true);
    const end = all.indexOf("\0", start);
    const isStart = start === textStart || (start > textStart && all[start - 1] === "\0");
    if (end < 0 || !isStart) damaged(`the offset at byte ${pointer} leads to no string`);
    // Many slots may point at one long text.
    total += end - start;
    if (end - start >= MOST || total > MAX_TBL_BYTES) damaged(`the string at byte ${start} is too long`);
    return all.slice(start, end);
  };
  const strings = new Array<TblString | undefined>(count).fill(undefined);
  for (let slot = offsetOfSlot(count, 0); slot < textStart; slot += SLOT.size) {
    if (!bytes[slot + SLOT.used]) continue;
    const index = view.getUint16(slot + SLOT.index, true);
    if (index >= count || strings[index]) damaged(`the slot at byte ${slot} has a wrong string number`);
    strings[index] = { key: textAt(slot + SLOT.key), text: textAt(slot + SLOT.text) };
  }
  if (strings.includes(undefined)) damaged(`no slot has entry ${strings.indexOf(undefined) + 1}`);
  return { version: bytes[HEADER.version]!, spareSlots: slotCount - count, strings: strings as TblString[] };
}
