import { readAttributes } from "./attributes.js";
import { SaveFault, viewOf, type BitReader } from "./bits.js";
import { checksumOf } from "./checksum.js";
import { CHECKSUM_AT, readHeader, readMercenary, SIZE_AT, STATUS, type Header } from "./header.js";
import { readItem, readItemList } from "./item.js";
import type { ItemFormat } from "./stats.js";
import { addList, type StoredSave } from "./stored-save.js";
import type { SaveTables } from "./tables.js";
import { V1_09 } from "./versions.js";

/** Offsets from the end of the header. Quests and waypoints have one block per difficulty. */
export const QUESTS = { start: 10, words: 48 } as const;
export const WAYPOINTS = { start: 308, blockLength: 24, count: 112 } as const;
const NPC_BYTES = 50;
const CORPSE_POSITION_BYTES = 12;
const DEMON_RECORD_BYTES = 90;
const OLD_HOTKEY_BYTES = 56;
export const DEMON_MARKER = "\x01\x00lf";

const perDifficulty = <T>(read: () => T): T[] => Array.from({ length: 3 }, read);

export function readCharacter(reader: BitReader, save: StoredSave, tables: SaveTables): void {
  const header = readHeader(reader);
  const { version } = header;
  Object.assign(save, { version, header });
  save.faults.push(...sealFaults(reader.source, version));
  if (isUnplayed(header, reader)) return;

  Object.assign(save, readProgress(reader));
  reader.section = "attributes";
  save.attributes = readAttributes(reader, version, tables.attributes);
  save.skills = readSkills(reader, header);
  readBelongings(reader, header, { version, tables }, save);
}

/** The game writes only the header when it creates a character. */
export const isUnplayed = (header: Header, reader: BitReader): boolean =>
  (header.status & STATUS.unplayed) !== 0 && reader.bytesLeft === 0;

/** The game refuses a character whose stored size or checksum is wrong. */
export function sealFaults(bytes: Uint8Array, version: number): SaveFault[] {
  if (version < V1_09) return [];
  const size = viewOf(bytes).getUint32(SIZE_AT, true);
  if (size !== bytes.length) {
    return [new SaveFault("header", SIZE_AT, `the file should have ${size} bytes but has ${bytes.length}`)];
  }
  const isSound = viewOf(bytes).getUint32(CHECKSUM_AT, true) === checksumOf(bytes, CHECKSUM_AT);
  return isSound ? [] : [new SaveFault("header", CHECKSUM_AT, "the checksum is wrong, so the file is damaged")];
}

export function readProgress(reader: BitReader): { quests: number[][]; waypoints: number[][] } {
  reader.section = "quests";
  reader.expect("Woo!");
  reader.bytes(6); // version and size
  const quests = perDifficulty(() => Array.from({ length: QUESTS.words }, () => reader.bits(16)));

  reader.section = "waypoints";
  reader.expect("WS");
  reader.bytes(6);
  const waypoints = perDifficulty(() => {
    const flags = reader.bytes(WAYPOINTS.blockLength).subarray(2);
    return [...Array(WAYPOINTS.count).keys()].filter((number) => flags[number >> 3]! & (1 << (number & 7)));
  });

  reader.section = "introductions";
  reader.expect("\x01w");
  reader.bytes(NPC_BYTES);
  return { quests, waypoints };
}

export function readSkills(reader: BitReader, header: Header): number[] {
  reader.section = "skills";
  reader.expect("if");
  return [...reader.bytes(header.skillCount)];
}

/** Everything after the skills. */
export function readBelongings(reader: BitReader, header: Header, format: ItemFormat, save: StoredSave): void {
  reader.section = "items";
  readItemList(reader, format, addList(save, "character"));

  reader.section = "corpse";
  reader.expect("JM");
  for (let corpses = reader.bits(16); corpses > 0; corpses--) {
    reader.bytes(CORPSE_POSITION_BYTES);
    readItemList(reader, format, addList(save, "corpse"));
  }

  if (header.version < V1_09) return readOldEnding(reader, header, format, save);
  if (header.mode === "classic") return;

  reader.section = "mercenary";
  reader.expect("jf");
  if (header.mercenary) readItemList(reader, format, addList(save, "mercenary"));

  reader.section = "golem";
  reader.expect("kf");
  if (reader.bits(8)) addList(save, "golem").push(readItem(reader, format));

  if (reader.isAt(DEMON_MARKER)) save.hasDemon = readDemon(reader);
}

/** The Warlock's bound demon: a fixed record, then its stats. Only whether there is one is kept. */
function readDemon(reader: BitReader): boolean {
  reader.section = "demon";
  reader.expect(DEMON_MARKER);
  const [isPresent] = reader.bytes(2);
  if (isPresent) reader.bytes(reader.bits(16) + DEMON_RECORD_BYTES);
  return isPresent !== 0;
}

/** Before 1.09 the mercenary and some of the hotkeys came last. */
function readOldEnding(reader: BitReader, header: Header, format: ItemFormat, save: StoredSave): void {
  reader.section = "mercenary";
  if (reader.bits(8)) {
    reader.bytes(1);
    header.mercenary = readMercenary(reader);
    readItemList(reader, format, addList(save, "mercenary"));
  }
  reader.section = "hotkeys";
  reader.bytes(OLD_HOTKEY_BYTES);
}
