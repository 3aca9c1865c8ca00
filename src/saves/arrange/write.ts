import { Buffer } from "node:buffer";
import { viewOf } from "../../formats/data-view.js";
import { groupBy } from "../../util/group-by.js";
import { BitWriter } from "../binary/bits.js";
import { seal } from "../binary/checksum.js";
import { MODE, QUANTITY_BITS, STACK_BITS, type StoredItem } from "../binary/item.js";
import { allItems, type ItemList } from "../binary/stored-save.js";
import { V3_0 } from "../binary/versions.js";
import { areaOf, isWhereItStarted, Refusal, type Arrangement, type OpenedSave, type Piece } from "./arrangement.js";

type Field = [value: number, bits: number];

/** For a tab's size in bytes, and for a list's count of items. */
const MOST_IN_16_BITS = 0xffff;
const ID_BITS = 32;
/** Odd, so that adding it again and again passes through every id. */
const ID_STEP = 0x9e37_79b1;

/** The opened bytes with only the lists of items written anew. A record that was not moved keeps its bytes and its turn. */
export function writeArrangement(opened: OpenedSave, pieces: Arrangement): Uint8Array {
  const { bytes, save, start } = opened;
  const listOf = (piece: Piece): ItemList => areaOf(opened, piece).list;
  const isNewcomer = (piece: Piece): number =>
    Number(piece.id >= start.length || listOf(start[piece.id]!) !== listOf(piece));
  const byList = groupBy(
    pieces.toSorted((a, b) => isNewcomer(a) - isNewcomer(b) || a.id - b.id),
    listOf,
  );
  const newId = idMaker(opened);

  let written = Buffer.from(bytes);
  // From the last to the first, so that the offsets of those still to come hold.
  for (const list of [...new Set([...opened.areas.values()].map(({ list }) => list))].reverse()) {
    const records = (byList.get(list) ?? []).map((piece) => recordOf(opened, piece, newId));
    const body = Buffer.concat([in16Bits(records.length), ...records]);
    const { start, end } = list.span!;
    if (list.sizeAt !== undefined) {
      written.set(in16Bits(viewOf(bytes).getUint16(list.sizeAt, true) + body.length - (end - start)), list.sizeAt);
    }
    written = Buffer.concat([written.subarray(0, start), body, written.subarray(end)]);
  }
  return save.kind === "character" || save.kind === "pd2-shared-stash" ? seal(written) : written;
}

function in16Bits(value: number): Uint8Array {
  if (value > MOST_IN_16_BITS) throw new Refusal("That is more than a page of this file can store.");
  return new BitWriter().bits(value, 16).toBytes();
}

/** The game takes two items with one id for a duplicate. */
function idMaker({ save }: OpenedSave): (like: number) => number {
  const used = new Set(allItems(save).map(({ id }) => id));
  return (like) => {
    let id = like;
    while (used.has(id)) id = (id + ID_STEP) >>> 0;
    used.add(id);
    return id;
  };
}

/** The item's bytes, with those of what is in its sockets. */
function recordOf(opened: OpenedSave, piece: Piece, newId: (like: number) => number): Uint8Array {
  const { bytes } = opened;
  const { item } = piece;
  const { span } = item;
  const end = Math.ceil((item.socketed.at(-1) ?? item).span.end / 8);
  const isAsItWas =
    isWhereItStarted(opened, piece) &&
    piece.quantity === item.quantity &&
    piece.stackCount === opened.start[piece.id]!.stackCount;
  if (isAsItWas) return bytes.subarray(span.start / 8, end);

  const writer = new BitWriter();
  let position = span.start;
  const replace = (at: number, fields: Field[]): void => {
    writer.copy(bytes, position, at);
    for (const [value, bits] of fields) writer.bits(value, bits);
    position = fields.reduce((sum, [, bits]) => sum + bits, at);
  };
  if (!isWhereItStarted(opened, piece)) replace(span.mode, placeFields(opened, piece));
  if (piece.id >= opened.start.length && span.id !== undefined) replace(span.id, [[newId(item.id!), ID_BITS]]);
  // In version 105 a bit announces the quantity.
  const quantityAt = span.quantity! + Number(opened.save.version! >= V3_0);
  if (piece.quantity !== item.quantity) replace(quantityAt, [[piece.quantity!, QUANTITY_BITS]]);
  const wasOnTab = opened.start.some((first) => first.item === item && first.stackCount !== undefined);
  if (piece.stackCount === undefined && !wasOnTab) return writer.copy(bytes, position, end * 8).toBytes();
  // The count is an item's last field, and nothing that has one has sockets.
  replace(span.stack, [
    [1, 1],
    [piece.stackCount ?? 0, STACK_BITS],
  ]);
  return writer.toBytes();
}

function placeFields(opened: OpenedSave, piece: Piece): Field[] {
  const { mode, bodyLocation, x, y, storePage } = storedPlace(opened, piece);
  return [
    [mode, 3],
    [bodyLocation, 4],
    [x, 4],
    [y, 4],
    [storePage, 3],
  ];
}

function storedPlace(
  opened: OpenedSave,
  piece: Piece,
): Pick<StoredItem, "mode" | "bodyLocation" | "x" | "y" | "storePage"> {
  const area = areaOf(opened, piece);
  const { item } = piece;
  const { x, y } = piece.place;
  // The game leaves a stale slot in what is not worn. Keeping it lets a move back give the same bytes.
  const bodyLocation = item.mode === MODE.equipped ? 0 : item.bodyLocation;
  if (area.kind === "body") return { mode: MODE.equipped, bodyLocation: x, x, y: 0, storePage: 0 };
  if (area.kind === "belt") return { mode: MODE.belt, bodyLocation, x, y: 0, storePage: 0 };
  if (area.kind !== "grid") return item;
  return {
    mode: MODE.stored,
    bodyLocation: area.bodyLocation ?? bodyLocation,
    x,
    y,
    storePage: area.storePage ?? item.storePage,
  };
}
