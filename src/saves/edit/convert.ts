// What follows the skills, for a character whose version or mode was edited.
import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { BadValue } from "../../formats/toml/read-value.js";
import { BitReader, BitWriter, SaveFault } from "../binary/bits.js";
import { DEMON_MARKER, readBelongings } from "../binary/character.js";
import { GAME_MODES, type Header } from "../binary/header.js";
import { FLAG, MODE, STACK_BITS, STORE_PAGE, type StoredItem } from "../binary/item.js";
import { requireEnd } from "../binary/stashes.js";
import { allItems, type StoredSave } from "../binary/stored-save.js";
import type { SaveTables } from "../binary/tables.js";
import { V3_0 } from "../binary/versions.js";

const NO_FOLLOWERS = Buffer.from("jfkf\0");
const NO_DEMON = Buffer.from(`${DEMON_MARKER}\0\0`);
const EXPANSION_VERSION = 100;
const FIRST_SWAP_SLOT = 11;

/** `tables` are those that the character will be played with. Throws a BadValue for what the target cannot hold. */
export function convertBelongings(bytes: Uint8Array, from: Header, to: Header, tables: SaveTables): Uint8Array {
  const end = readAsFarAsPossible(bytes, from, tables).save.modSections?.[0]?.offset ?? bytes.length;
  return Buffer.concat([convertGameSections(bytes.subarray(0, end), from, to, tables), bytes.subarray(end)]);
}

function convertGameSections(bytes: Uint8Array, from: Header, to: Header, tables: SaveTables): Uint8Array {
  const isNarrowed = GAME_MODES.indexOf(to.mode) < GAME_MODES.indexOf(from.mode);
  if (from.version === to.version && !isNarrowed) return withEnding(bytes, from, to);

  const save = readOrRefuse(bytes, from, tables);
  if (to.mode !== "warlock" && save.hasDemon) throw new BadValue("only Reign of the Warlock can hold a bound demon");
  if (to.mode === "classic" && save.lists.some(({ holder }) => holder === "mercenary" || holder === "golem")) {
    throw new BadValue("a classic character cannot hold a mercenary's items or an iron golem");
  }
  const items = allItems(save);
  for (const item of items) {
    const obstacle = (isNarrowed && modeObstacle(item, to)) || (to.version < from.version && versionObstacle(item));
    if (obstacle) throw new BadValue(`the item "${item.base.row.get("name") || item.base.code}" ${obstacle}`);
  }
  return withEnding(from.version === to.version ? bytes : recodeItems(bytes, items, to), from, to);
}

function readAsFarAsPossible(
  bytes: Uint8Array,
  header: Header,
  tables: SaveTables,
): { save: StoredSave; error?: Error } {
  const reader = new BitReader(bytes);
  const save: StoredSave = { pages: [], lists: [], faults: [] };
  try {
    readBelongings(reader, header, { version: header.version, tables }, save);
    requireEnd(reader);
    return { save };
  } catch (error) {
    if (error instanceof SaveFault || error instanceof InputError) return { save, error };
    throw error;
  }
}

function readOrRefuse(bytes: Uint8Array, header: Header, tables: SaveTables): StoredSave {
  const { save, error } = readAsFarAsPossible(bytes, header, tables);
  if (!error) return save;
  const hasTables = tables.mod.ownTables.length > 0;
  const cause = hasTables
    ? error.message
    : "there are no tables here. Compile inside the mod's folder, or add --workspace";
  throw new BadValue(`this change affects the character's items, which must be read for it, but ${cause}`);
}

function modeObstacle({ base, flags, mode, bodyLocation, storePage }: StoredItem, to: Header): string | undefined {
  if (base.types.has("warl")) return "exists only in Reign of the Warlock";
  if (to.mode !== "classic") return undefined;
  if (base.row.integer("version") >= EXPANSION_VERSION || flags & FLAG.ethereal) return "does not exist in classic";
  if (mode === MODE.equipped && bodyLocation >= FIRST_SWAP_SLOT) return "is in the weapon swap, which classic lacks";
  if (mode === MODE.stored && storePage === STORE_PAGE.stash) return "is in the stash, which is smaller in classic";
  return undefined;
}

function versionObstacle({ base, flags, quantity, stackCount, span }: StoredItem): string | undefined {
  if (stackCount) return "is a stack, which version 99 cannot store";
  if (flags & FLAG.chronicle) return "still has its entry for the chronicle; identify it first";
  const disagrees = span.quantity !== undefined && (quantity !== undefined) !== base.isStackable;
  return disagrees ? 'would be misread, as its "stackable" column has changed' : undefined;
}

/** Version 105 announces an item's quantity with a bit, and ends each item with an optional stack count. */
function recodeItems(bytes: Uint8Array, items: StoredItem[], to: Header): Uint8Array {
  const writer = new BitWriter();
  let position = 0;
  const copyUpTo = (end: number): void => {
    writer.copy(bytes, position, end);
    position = end;
  };
  for (const { span, quantity, base } of items) {
    if (span.quantity !== undefined) {
      copyUpTo(span.quantity);
      if (to.version === V3_0) writer.bits(Number(quantity !== undefined), 1);
      else position++;
    }
    copyUpTo(span.stack);
    if (to.version === V3_0) {
      const canStack = to.mode === "warlock" && base.row.integer("advancedstashstackable") !== 0;
      writer.bits(Number(canStack), 1).bits(0, canStack ? STACK_BITS : 0);
    }
    writer.align();
    position = Math.ceil(span.end / 8) * 8;
  }
  copyUpTo(bytes.length * 8);
  return writer.toBytes();
}

/** Each mode ends with sections that the one before it lacks. */
function withEnding(original: Uint8Array, from: Header, to: Header): Uint8Array {
  let bytes = Buffer.from(original);
  const without = (ending: Buffer): Buffer<ArrayBuffer> =>
    bytes.subarray(-ending.length).equals(ending) ? bytes.subarray(0, -ending.length) : bytes;
  if (from.mode === to.mode && from.version === to.version) return bytes;
  if (from.mode !== "classic") bytes = without(NO_DEMON);
  if (from.mode !== "classic" && to.mode === "classic") bytes = without(NO_FOLLOWERS);
  if (from.mode === "classic" && to.mode !== "classic") {
    // A classic mercenary owns nothing, so the list of its items is empty.
    bytes = Buffer.concat([bytes, to.mercenary ? Buffer.from("jfJM\0\0kf\0") : NO_FOLLOWERS]);
  }
  return to.mode === "warlock" ? Buffer.concat([bytes, NO_DEMON]) : bytes;
}
