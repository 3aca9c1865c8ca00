import { plainText } from "../../tooltip/index.js";
import type { Stat } from "../../tooltip/stat.js";
import { FLAG, MODE, STORE_PAGE, type StoredItem } from "../binary/item.js";
import type { StoredStat } from "../binary/stored-stat.js";
import { pageOf, type ItemList, type StoredPage } from "../binary/stored-save.js";
import { sizeOf, slotName } from "../layout.js";
import { DIFFICULTIES } from "../progress.js";
import { affixRows, namedRow, type RowReference } from "../references.js";
import type { ItemLocation, SaveItem, SaveProperty } from "../types.js";
import { itemName, runewordName } from "./item-name.js";
import { totalStats, type ItemContext } from "./item-tooltip.js";

type Place = Pick<SaveItem, "location" | "slot" | "page" | "x" | "y" | "stackCount">;

const STORE_PAGES = new Map<number, ItemLocation>([
  [STORE_PAGE.inventory, "inventory"],
  [STORE_PAGE.cube, "cube"],
  [STORE_PAGE.stash, "stash"],
  [STORE_PAGE.modStash, "stash"],
]);

export function placeOf(item: StoredItem, list: ItemList, pages: readonly StoredPage[]): Place {
  const { mode, x, y } = item;
  const { holder } = list;
  const slot = mode === MODE.equipped ? slotName(item.bodyLocation) : undefined;
  if (holder === "file") return { location: "loose" };
  if (holder === "stash") {
    const page = pageOf(item, list);
    const stackCount = pages[page - 1]!.kind === "stacks" ? item.stackCount : undefined;
    return { location: "stash", page, x, y, stackCount };
  }
  if (holder === "golem") return { location: "golem" };
  if (holder !== "character") return { location: holder, slot };
  if (mode === MODE.equipped) return { location: "equipped", slot };
  if (mode === MODE.belt) return { location: "belt", x };
  if (mode === MODE.cursor) return { location: "cursor" };
  const location = mode === MODE.stored ? STORE_PAGES.get(item.storePage) : undefined;
  return location ? { location, x, y } : { location: "loose" };
}

export function describeItem(item: StoredItem, place: Place, context: ItemContext): SaveItem {
  const { format, wording, characterLevel } = context;
  const named = namedRow(item, format);
  const affixes = affixRows(item, format.tables);
  const names = (rows: RowReference[]): string[] => rows.map((row) => wording.rowName(row));
  const lines = (stats: Stat[]): string[] => wording.lines(stats, characterLevel).map(plainText);
  const properties = (stats: StoredStat[]): SaveProperty[] => stats.map((stat) => describeStat(stat, context));
  const name = itemName(item, format, wording);
  return {
    name: item.owner === undefined ? name : `${item.owner}'s ${name}`,
    base: plainText(wording.baseName(item.base.row)),
    code: item.base.code,
    quality: item.quality,
    ...place,
    ...sizeOf(item),
    id: item.id,
    level: item.level,
    identified: (item.flags & FLAG.identified) !== 0,
    ethereal: (item.flags & FLAG.ethereal) !== 0,
    row: named?.number,
    set: item.quality === "set" && named?.row ? setName(named.row.get("set"), context) : undefined,
    runeword: runewordName(item, format, wording),
    prefixes: names(affixes.prefixes),
    suffixes: names(affixes.suffixes),
    autoAffix: names(affixes.auto)[0],
    owner: item.owner,
    ear: item.ear && { name: item.ear.name, class: wording.className(item.ear.classId), level: item.ear.level },
    monster: item.monster === undefined ? undefined : monsterName(item.monster, context),
    difficulty: DIFFICULTIES[item.questDifficulty ?? -1],
    defense: item.defense,
    durability: item.durability,
    maxDurability: item.maxDurability,
    quantity: item.quantity,
    // Outside the tab of stacks, whatever could go there carries a count of 0.
    stackCount: place.stackCount ?? (item.stackCount || undefined),
    gold: item.gold,
    sockets: item.sockets,
    description: lines(totalStats(item, wording)),
    properties: properties(item.stats),
    runewordProperties: properties(item.runewordStats),
    setBonuses: [...item.setBonuses].map(([number, stats]) => ({
      number,
      description: lines(wording.unpack(stats)),
      properties: properties(stats),
    })),
    socketed: item.socketed.map((filler, x) => describeItem(filler, { location: "socket", x }, context)),
  };
}

function describeStat({ id, param, value }: StoredStat, { format }: ItemContext): SaveProperty {
  const row = format.tables.stat(id);
  return { stat: row?.name ?? `stat ${id}`, param: param || row?.width.paramBits ? param : undefined, value };
}

function setName(set: string, { wording }: ItemContext): string {
  return plainText(wording.nameOr(wording.mod.names("set").row(set)?.get("name") || set, set));
}

function monsterName(number: number, { wording }: ItemContext): string {
  const row = wording.mod.numbered("monstats")[number];
  return row ? plainText(wording.nameOr(row.get("namestr"), row.get("id"))) : `monster ${number}`;
}
