import type { GameRow } from "../../mod/table/game-table.js";
import { baseFacts } from "../../tooltip/base-facts.js";
import { exactly } from "../../tooltip/format.js";
import { COLOR } from "../../tooltip/index.js";
import { propertiesIn, statsOfProperties } from "../../tooltip/properties.js";
import { SOCKET_KINDS } from "../../tooltip/rows.js";
import { ETHEREAL, valueAtLevel, type Stat } from "../../tooltip/stat.js";
import { FLAG, withSocketed, type StoredItem } from "../binary/item.js";
import type { ItemFormat } from "../binary/stats.js";
import { affixRows, namedRow } from "../references.js";
import type { SaveItem } from "../types.js";
import type { Wording } from "./wording.js";

export interface ItemContext {
  format: ItemFormat;
  wording: Wording;
  /** For the properties that grow with it. */
  characterLevel: number | undefined;
  /** The character's class, such as "sor". */
  wearer: string | undefined;
}

const QUALITY_COLORS: Partial<Record<SaveItem["quality"], keyof typeof COLOR>> = {
  magic: "blue",
  set: "green",
  rare: "yellow",
  unique: "gold",
  crafted: "orange",
  tempered: "green",
};

export function colorOf(item: StoredItem): keyof typeof COLOR {
  if (item.runewordId !== undefined || item.base.row.integer("quest")) return "gold";
  if (item.base.types.has("rune")) return "orange";
  return QUALITY_COLORS[item.quality] ?? (item.flags & (FLAG.socketed | FLAG.ethereal) ? "gray" : "white");
}

export const countShown = (item: SaveItem): number | undefined => item.stackCount ?? item.quantity ?? item.gold;

/** The item's own stats, its runeword's, and those of the gems, runes and jewels in it. */
export function totalStats(item: StoredItem, wording: Wording): Stat[] {
  const columns = SOCKET_KINDS[item.base.row.integer("gemapplytype")]?.columns ?? [];
  const gems = item.socketed.flatMap(({ base }) => wording.mod.rowWith("gems", "code", base.code) ?? []);
  const gemProperties = gems.flatMap((gem) => propertiesIn(gem, columns));
  return [
    ...wording.unpack([...withSocketed(item).flatMap(({ stats }) => stats), ...item.runewordStats]),
    ...statsOfProperties(wording, gemProperties),
    ...(item.flags & FLAG.ethereal ? [{ name: ETHEREAL, param: 0, value: exactly(1) }] : []),
    ...(item.sockets ? [{ name: "item_numsockets", param: 0, value: exactly(item.sockets) }] : []),
  ];
}

/** The whole tooltip from the top, with colour codes. */
export function tooltipLines(item: StoredItem, shown: SaveItem, context: ItemContext): string[] {
  const { wording, characterLevel } = context;
  const stats = totalStats(item, wording);
  const color = COLOR[colorOf(item)];
  const tinted = (tint: string, lines: string[]): string[] => lines.map((line) => tint + line);
  const gem = wording.mod.rowWith("gems", "code", item.base.code);
  const fillers = shown.socketed.map(({ name }) => name).join(" + ");
  return [
    color + shown.name,
    ...(shown.name.includes(shown.base) ? [] : [(shown.runeword ? COLOR.gray : color) + shown.base]),
    ...(fillers ? [(shown.runeword ? COLOR.gold : COLOR.gray) + fillers] : []),
    ...tinted(COLOR.white, factLines(item, shown, stats, context)),
    ...(shown.identified ? [] : [COLOR.red + wording.phrase("ItemStats1b", "Unidentified")]),
    ...tinted(COLOR.blue, wording.lines(stats, characterLevel)),
    ...[...item.setBonuses.values()].flatMap((bonus) =>
      tinted(COLOR.green, wording.lines(wording.unpack(bonus), characterLevel)),
    ),
    ...(shown.set ? [COLOR.gold + shown.set] : []),
    ...(gem ? (wording.ofRow(gem)?.lines.slice(1) ?? []) : []),
    ...(item.level === undefined ? [] : [`${COLOR.gray}Item level ${item.level}`]),
  ];
}

function factLines(item: StoredItem, shown: SaveItem, stats: Stat[], context: ItemContext): string[] {
  const { wording, characterLevel } = context;
  const total = (...names: string[]): number =>
    stats
      .filter(({ name }) => names.includes(name))
      .reduce((sum, stat) => sum + valueAtLevel(wording, stat, characterLevel ?? 1).max, 0);
  const raised = (value: number, percent: number): number => value + Math.trunc((value * percent) / 100);
  const own = { defense: "", durability: "", wearer: context.wearer };
  if (item.defense) {
    const enhanced = raised(item.defense, total("item_armor_percent", "item_armorpercent_perlevel"));
    own.defense = wording.phrase("ItemStats1h", "Defense: %d", enhanced + total("armorclass", "item_armor_perlevel"));
  }
  if (item.maxDurability && item.quantity === undefined && !item.base.row.integer("nodurability")) {
    const most = raised(item.maxDurability, total("item_maxdurability_percent")) + total("maxdurability");
    const english = `Durability: %d ${wording.phrase("ItemStats1j", "of")} %d`;
    own.durability = wording.phrase("ItemStats1d", english, item.durability ?? 0, most);
  }
  const isGem = wording.mod.rowWith("gems", "code", item.base.code) !== undefined;
  const count = countShown(shown);
  return [
    ...(shown.ear ? [`Level ${shown.ear.level} ${shown.ear.class}`] : []),
    ...(isGem ? [] : baseFacts(wording, item.base.row, stats, requiredLevel(item, context), own)),
    ...(count === undefined ? [] : [wording.phrase("ItemStats1i", "Quantity: %d", count)]),
  ];
}

/** By its affixes and rows, and those of what is in its sockets. Its stats may ask for more. */
export function requiredLevel(item: StoredItem, { format, wearer }: ItemContext): number {
  const levelOf = (affix: GameRow): number =>
    affix.integer(affix.get("class") === wearer ? "classlevelreq" : "levelreq");
  const levels = withSocketed(item).flatMap((part) => {
    const affixes = Object.values(affixRows(part, format.tables)).flat();
    const highest = Math.max(0, ...affixes.map(({ row }) => (row ? levelOf(row) : 0)));
    // Crafting adds to what the affixes ask.
    const crafting = part.quality === "crafted" ? 10 + 3 * affixes.length : 0;
    const named = namedRow(part, format)?.row?.integer("lvl req") ?? 0;
    return [Math.min(highest + crafting, 98), named, part.base.row.integer("levelreq")];
  });
  return Math.max(...levels);
}
