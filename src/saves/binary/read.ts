import { InputError } from "../../errors.js";
import type { SaveKind } from "../types.js";
import { BitReader, hasMarker, SaveFault } from "./bits.js";
import { readCharacter } from "./character.js";
import { isCharacter, SIGNATURE } from "./header.js";
import { readItem } from "./item.js";
import { readAtmaStash, readPlugyStash, readSharedStash, requireEnd } from "./stashes.js";
import { addList, type StoredSave } from "./stored-save.js";
import type { SaveTables } from "./tables.js";
import { RESURRECTED, V1_09, V1_10, V2_4, V2_5, V3_0 } from "./versions.js";

type Reader = (reader: BitReader, save: StoredSave, tables: SaveTables) => void;

const MARKED_KINDS: [marker: string, SaveKind, Reader][] = [
  [SIGNATURE, "shared-stash", readSharedStash],
  ["SSS\0", "plugy-shared-stash", readPlugyStash],
  ["CSTM", "plugy-personal-stash", readPlugyStash],
  ["D2X", "atma-stash", readAtmaStash],
];

/** Reads any kind of save as far as it goes. What is wrong with it, a missing table included, is in `faults`. */
export function readStoredSave(bytes: Uint8Array, tables: SaveTables): StoredSave {
  if (isCharacter(bytes)) return readWith(bytes, "character", readCharacter, tables);
  const marked = MARKED_KINDS.find(([marker]) => hasMarker(bytes, 0, marker));
  return marked ? readWith(bytes, marked[1], marked[2], tables) : readSingleItem(bytes, tables);
}

function readWith(bytes: Uint8Array, kind: SaveKind, read: Reader, tables: SaveTables): StoredSave {
  const reader = new BitReader(bytes);
  const save: StoredSave = { kind, pages: [], lists: [], faults: [] };
  try {
    read(reader, save, tables);
    requireEnd(reader);
  } catch (error) {
    if (error instanceof SaveFault) save.faults.push(error);
    else if (error instanceof InputError) save.faults.push(reader.fault(error.message));
    else throw error;
  }
  return save;
}

/** An item file states no version: it is the first one with which the item fills the file exactly. */
function readSingleItem(bytes: Uint8Array, tables: SaveTables): StoredSave {
  const isLegacy = hasMarker(bytes, 0, "JM");
  const attempts = (isLegacy ? [V1_10, V1_09] : [V2_5, V3_0, V2_4, RESURRECTED]).map((version) => {
    const read: Reader = (reader, save) => {
      reader.section = "item";
      save.version = version;
      addList(save, "file").push(readItem(reader, { version, tables }));
    };
    return readWith(bytes, "item", read, tables);
  });
  const sound = attempts.find((attempt) => attempt.faults.length === 0);
  if (sound || isLegacy) return sound ?? attempts[0]!;
  const reason = bytes.length === 0 ? "the file is empty" : "this is not a character, a stash or an item";
  return { pages: [], lists: [], faults: [new SaveFault("header", 0, reason)] };
}
