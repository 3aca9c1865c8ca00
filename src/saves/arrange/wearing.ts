// What the game lets a character wear. The rules are those of D2MOO's ITEMS_CheckBodyLocation, ITEMS_CheckRequirements
// and D2Common_10299.
import { baseNumbers, levelNeeded } from "../../tooltip/base-numbers.js";
import { propertiesIn, slotsOf, statsOfProperties } from "../../tooltip/properties.js";
import { valueAtLevel, type Stat } from "../../tooltip/stat.js";
import { FLAG } from "../binary/item.js";
import type { SaveTables } from "../binary/tables.js";
import { slotName, slotNumber } from "../layout.js";
import { namedRow } from "../references.js";
import { requiredLevel, totalStats } from "../show/item-tooltip.js";
import { isWhereItStarted, nameOf, wornAt, type Arrangement, type OpenedSave, type Piece } from "./arrangement.js";

const STOCK_SLOT_CODES = ["", "head", "neck", "tors", "rarm", "larm", "rrin", "lrin", "belt", "feet", "glov"];
const HANDS = [slotNumber("right-hand"), slotNumber("left-hand")];
const SWAP_HANDS = [slotNumber("swap-right-hand"), slotNumber("swap-left-hand")];
const SET_BONUS_SLOTS = [2, 3, 4, 5].map((count) => slotsOf("sets", `pcode${count}`));
const FULL_SET_SLOTS = slotsOf("sets", "fcode");

/** By the slot's number. */
export function slotCodes({ mod }: SaveTables): string[] {
  const codes = mod.numbered("bodylocs").map((row) => row.get("code").trim());
  return codes.length > 0 ? codes : STOCK_SLOT_CODES;
}

/** The game asks an item's first type, and not what that is a kind of. */
export function typeCell({ context }: OpenedSave, { item }: Piece, column: string): string {
  return context.format.tables.items.type(item.base.row.get("type").trim())?.get(column).trim() ?? "";
}

/** Why a piece cannot be worn in its slot. */
export function wearingObstacle(opened: OpenedSave, pieces: Arrangement, piece: Piece): string | undefined {
  // What the character came with can always be put back on.
  const own = isWhereItStarted(opened, piece)
    ? undefined
    : (slotObstacle(opened, piece) ?? unmetRequirement(opened, pieces, piece));
  return own ?? handsObstacle(opened, pieces, piece);
}

function slotObstacle(opened: OpenedSave, piece: Piece): string | undefined {
  const codes = slotCodes(opened.context.format.tables);
  const slot = piece.place.x;
  const own = ["bodyloc1", "bodyloc2"]
    .map((column) => codes.indexOf(typeCell(opened, piece, column)))
    .filter((it) => it > 0);
  if (own.includes(slot) || (SWAP_HANDS.includes(slot) && own.some((it) => HANDS.includes(it)))) return undefined;
  const names = [...new Set(own)].map((it) => slotName(it).replaceAll("-", " "));
  return `${nameOf(opened, piece)} ${own.length > 0 ? `goes only in the ${names.join(" or ")} slot` : "cannot be worn"}.`;
}

function unmetRequirement(opened: OpenedSave, pieces: Arrangement, piece: Piece): string | undefined {
  const { format, wording, wearer } = opened.context;
  const header = opened.save.header!;
  const { item } = piece;
  const name = nameOf(opened, piece);
  if (!(item.flags & FLAG.identified)) return `${name} must be identified first.`;
  const onlyClass = typeCell(opened, piece, "class");
  if (onlyClass && onlyClass !== wearer) {
    return `${name} is for another class, not for the ${wording.className(header.classId)}.`;
  }
  const stats = totalStats(item, wording);
  const level = levelNeeded(wording, requiredLevel(item, opened.context), stats, wearer);
  if (level > header.level) return `${name} needs level ${level}, and ${header.name} is level ${header.level}.`;

  const needs = baseNumbers(wording, item.base.row, stats);
  const bonuses = statsFromGear(
    opened,
    pieces.filter(({ id }) => id !== piece.id),
  );
  for (const attribute of ["strength", "dexterity"] as const) {
    const own = opened.save.attributes!.find(
      ({ id }) => format.tables.attributes[id]?.name.toLowerCase() === attribute,
    );
    const has = bonuses
      .filter((stat) => stat.name === attribute || stat.name === `item_${attribute}_perlevel`)
      .reduce((sum, stat) => sum + valueAtLevel(wording, stat, header.level).max, own?.value ?? 0);
    const least = needs[attribute]?.max ?? 0;
    if (least > Math.max(0, has)) return `${name} needs ${least} ${attribute}, and ${header.name} has ${has}.`;
  }
  return undefined;
}

/** What is worn, what its sets add, and the charms in the inventory. */
function statsFromGear(opened: OpenedSave, pieces: Arrangement): Stat[] {
  const { format, wording } = opened.context;
  const worn = pieces.filter(({ place }) => place.area === "body" && !SWAP_HANDS.includes(place.x));
  const charms = pieces.filter(({ place, item }) => place.area === "inventory" && item.base.types.has("char"));
  const setOf = ({ item }: Piece): string | undefined =>
    item.quality === "set" ? namedRow(item, format)?.row?.get("set") : undefined;
  const countWorn = (set: string | undefined): number => worn.filter((piece) => setOf(piece) === set).length;

  const itemBonuses = worn.flatMap((piece) =>
    [...piece.item.setBonuses].flatMap(([others, stats]) => (others < countWorn(setOf(piece)) ? stats : [])),
  );
  const sets = [...new Set(worn.map(setOf))].flatMap((set) => (set && wording.mod.names("set").row(set)) || []);
  const setBonuses = sets.flatMap((set) => {
    const count = countWorn(set.get("index"));
    const isWhole = count >= wording.mod.rowsWith("setitems", "set", set.get("index")).length;
    return propertiesIn(set, [
      ...SET_BONUS_SLOTS.slice(0, Math.max(0, count - 1)).flat(),
      ...(isWhole ? FULL_SET_SLOTS : []),
    ]);
  });
  return [
    ...[...worn, ...charms].flatMap(({ item }) => (item.flags & FLAG.identified ? totalStats(item, wording) : [])),
    ...wording.unpack(itemBonuses),
    ...statsOfProperties(wording, setBonuses),
  ];
}

function handsObstacle(opened: OpenedSave, pieces: Arrangement, piece: Piece): string | undefined {
  const otherHand = [HANDS, SWAP_HANDS]
    .find((hands) => hands.includes(piece.place.x))
    ?.find((slot) => slot !== piece.place.x);
  const other = otherHand === undefined ? undefined : wornAt(pieces, otherHand);
  if (!other || (isWhereItStarted(opened, piece) && isWhereItStarted(opened, other))) return undefined;

  const { format, wearer } = opened.context;
  const { classId } = opened.save.header!;
  const is = ({ item }: Piece, type: string): boolean => item.base.types.has(type);
  const besideTwoHanded =
    format.tables.mod.numbered("charstats")[classId]?.get("twohandedoffhandrestrictitemtype").trim() ?? "";
  const pairs = [
    [piece, other],
    [other, piece],
  ] as const;
  const both = `${nameOf(opened, piece)} and ${nameOf(opened, other)} cannot be held together`;

  if (pairs.some(([a, b]) => is(b, typeCell(opened, a, "shoots")))) return undefined;
  for (const [a, b] of pairs) {
    if (typeCell(opened, a, "quiver"))
      return `${both}: ${nameOf(opened, a)} can be held only with a weapon that shoots them.`;
    const { row } = a.item.base;
    const takesOneHand = (wearer === "bar" && row.integer("1or2handed")) || is(b, besideTwoHanded);
    if (row.integer("2handed") && !takesOneHand) return `${both}: ${nameOf(opened, a)} takes both hands.`;
  }
  const weapons = [piece, other].filter((it) => is(it, "weap")).length;
  if (weapons === 0) return `${both}: one of the two must be a weapon.`;
  const holdsTwo = wearer === "bar" || (wearer === "ass" && is(piece, "h2h") && is(other, "h2h"));
  return weapons === 1 || holdsTwo
    ? undefined
    : `${both}: only a Barbarian holds two weapons, and an Assassin two claws.`;
}
