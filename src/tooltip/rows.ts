import { unquote } from "../formats/table/cells.js";
import { numberedCells } from "../mod/items.js";
import type { GameRow } from "../mod/table/game-table.js";
import { factLines, levelLines } from "./base-facts.js";
import { baseNumbers, hasDurability, levelNeeded, type BaseNumbers } from "./base-numbers.js";
import { COLOR, displayLines } from "./color.js";
import { exactly, format, hasPlaceholder, words } from "./format.js";
import type { GameData } from "./game-data.js";
import { absentAmong, tablesForProperties, tablesForRow } from "./missing-tables.js";
import { propertiesIn, slotsOf, statsOfProperties, upTo, type PropertyCells } from "./properties.js";
import { linesOfProperties } from "./property-lines.js";
import { ETHEREAL, SOCKETS, type Stat } from "./stat.js";

/** Properties that apply together: always, or under the heading's condition. */
export interface Block {
  heading?: string | undefined;
  color: string;
  lines: string[];
  properties: PropertyCells[];
  stats: Stat[];
}

/** A table row as the game shows it. Every text may hold colour codes. */
export interface ItemTooltip {
  name: string;
  color: string;
  /** The base item, a runeword's runes, or the item types that it goes on. */
  subtitles: string[];
  /** Defense, damage and requirements. */
  facts: string[];
  blocks: Block[];
  /** What else the mod wrote into its name. */
  description: string[];
  requiredLevel: number;
  /** Of an item with a base. */
  numbers?: BaseNumbers | undefined;
  /** The files without which it is incomplete. */
  missingTables: string[];
}

type Built = Omit<ItemTooltip, "missingTables" | "description"> & {
  /** The string key of its name. */
  nameKey?: string;
  lacksBase?: boolean;
};
type Build = (data: GameData, row: GameRow) => Built;

/** By a base's `gemapplytype`. */
export const SOCKET_KINDS = [
  { stem: "weapon", heading: "Weapons" },
  { stem: "helm", heading: "Armor and helms" },
  { stem: "shield", heading: "Shields" },
].map(({ stem, heading }) => ({ heading, columns: slotsOf("gems", stem) }));
const COLUMNS = {
  unique: slotsOf("uniqueitems"),
  setItem: slotsOf("setitems", "prop"),
  setItemBonuses: upTo(5).map((number) => slotsOf("setitems", `aprop${number}`)),
  partialSet: [2, 3, 4, 5].map((count) => slotsOf("sets", `pcode${count}`)),
  fullSet: slotsOf("sets", "fcode"),
  runeword: slotsOf("runes"),
  affix: slotsOf("magicprefix"),
};
const BLUNT_BONUS: Stat = { name: "item_undeaddamage_percent", param: 0, value: exactly(50) };

function block(data: GameData, properties: PropertyCells[], heading?: string, color: string = COLOR.blue): Block {
  const stats = statsOfProperties(data, properties);
  return { heading, color, properties, stats, lines: linesOfProperties(data, properties, stats) };
}

/** What a runeword or gem gives. The game tries to make the gem itself ethereal or socketed, which does nothing. */
function socketBlock(data: GameData, properties: PropertyCells[], heading?: string): Block {
  const stats = statsOfProperties(data, properties).filter(({ name }) => name !== ETHEREAL && name !== SOCKETS);
  return { heading, color: COLOR.blue, properties, stats, lines: linesOfProperties(data, properties, stats) };
}

/** For an item whose only fact is the level that it needs. */
const levelFacts = (data: GameData, level: number): Pick<Built, "facts" | "requiredLevel"> => ({
  facts: levelLines(data, level),
  requiredLevel: level,
});

/** A unique or set item: properties on a base. */
function namedItem(data: GameData, row: GameRow, code: string, properties: PropertyCells[]): Omit<Built, "color"> {
  const base = data.items.base(code);
  const canBeEthereal = !base || hasDurability(base);
  const stats = statsOfProperties(data, properties).filter(({ name }) => canBeEthereal || name !== ETHEREAL);
  const level = levelNeeded(data, Math.max(row.integer("lvl req"), base?.integer("levelreq") ?? 0), stats);
  const numbers = base && baseNumbers(data, base, stats);
  const inherent = base && data.items.typesOf(base).has("blun") ? [BLUNT_BONUS] : [];
  const lines = linesOfProperties(data, properties, [...stats, ...inherent]);
  return {
    name: data.name(row.get("index")),
    nameKey: row.get("index"),
    subtitles: [data.itemName(code)],
    facts: numbers ? factLines(data, base, numbers, level) : levelLines(data, level),
    blocks: [{ color: COLOR.blue, properties, stats, lines }],
    requiredLevel: level,
    numbers,
    lacksBase: !base,
  };
}

const uniqueItem: Build = (data, row) => ({
  ...namedItem(data, row, row.get("code"), propertiesIn(row, COLUMNS.unique)),
  color: COLOR.gold,
});

export const itemsOfSet = (data: GameData, set: string): readonly GameRow[] =>
  data.mod.rowsWith("setitems", "set", set);

const withItems = (data: GameData, count: number): string =>
  format(data.ownWords("other.setNItems") ?? "With %d items", count);

/** `add func` says when the green bonuses apply: 0 always, 1 with one certain other item, 2 by the number worn. */
const setItem: Build = (data, row) => {
  const mode = row.integer("add func");
  const bonuses = COLUMNS.setItemBonuses.map((columns) => propertiesIn(row, columns));
  const always = [...propertiesIn(row, COLUMNS.setItem), ...(mode === 0 ? bonuses.flat() : [])];
  const item = namedItem(data, row, row.get("item"), always);
  const others = itemsOfSet(data, row.get("set")).filter((other) => other.get("index") !== row.get("index"));
  const heading = (index: number): string =>
    mode === 1 && others[index]
      ? format(data.ownWords("other.setSpecificItem") ?? "With %s", data.name(others[index].get("index")))
      : withItems(data, index + 2);
  const conditional = mode === 0 ? [] : bonuses.map((bonus, index) => block(data, bonus, heading(index), COLOR.green));
  return { ...item, color: COLOR.green, blocks: [...item.blocks, ...conditional] };
};

/** Partial bonuses each add to the earlier ones. The full set shows the sum of them all, as in the game. */
const set: Build = (data, row) => {
  const size = itemsOfSet(data, row.get("index")).length || Infinity;
  const partial = COLUMNS.partialSet.slice(0, size - 1).map((columns) => propertiesIn(row, columns));
  const full = [...partial.flat(), ...propertiesIn(row, COLUMNS.fullSet)];
  return {
    name: data.name(row.get("name") || row.get("index")),
    color: COLOR.gold,
    subtitles: [],
    ...levelFacts(data, 0),
    blocks: [
      ...partial.map((bonus, index) => block(data, bonus, withItems(data, index + 2), COLOR.gold)),
      block(data, full, data.ownWords("other.setFull") ?? "Full set, in all", COLOR.gold),
    ],
  };
};

/** The table's own name for a runeword. Legacy has no star before it. */
export const runewordComment = (row: GameRow): string => row.get("*rune name") || row.get("rune name");

/** "Jah" rather than "Jah Rune". */
export function runeLetter(data: GameData, code: string): string {
  const letter = data.mod.rowWith("gems", "code", code)?.get("letter");
  return data.text.find(`${code}L`) ?? (letter && !data.text.isEmpty ? data.text.get(letter) : data.itemName(code));
}

/** "Sword, Axe, except Throwing Axe". */
export function allowedTypes(data: GameData, row: GameRow): string {
  const names = (stem: string): string =>
    [...new Set(numberedCells(row, stem).flatMap((code) => data.typeNames(code)))].join(", ");
  return names("etype") ? `${names("itype")}, except ${names("etype")}` : names("itype");
}

/** The runes' own bonuses count too, and differ between weapons, armor and shields. */
const runeword: Build = (data, row) => {
  const runes = numberedCells(row, "rune");
  const gems = runes.flatMap((code) => data.mod.rowWith("gems", "code", code) ?? []);
  const own = propertiesIn(row, COLUMNS.runeword);
  const bases = data.basesFor(row);
  const kinds = SOCKET_KINDS.filter((_, index) =>
    bases.some((base) => base.integer("gemapplytype") === index && base.integer("gemsockets") > 0),
  );
  const byKind = kinds.map(({ columns, heading }) => {
    const properties = [...own, ...gems.flatMap((gem) => propertiesIn(gem, columns))];
    return socketBlock(data, properties, kinds.length > 1 ? heading : undefined);
  });
  const blocks = byKind.length > 0 ? byKind : [socketBlock(data, own)];
  const runeLevel = Math.max(0, ...runes.map((code) => data.items.base(code)?.integer("levelreq") ?? 0));
  return {
    name: nameOrComment(data, row.get("name"), runewordComment(row)),
    nameKey: row.get("name"),
    color: COLOR.gold,
    subtitles: [runes.map((code) => runeLetter(data, code)).join(" + "), COLOR.gray + allowedTypes(data, row)],
    ...levelFacts(data, Math.min(...blocks.map(({ stats }) => levelNeeded(data, runeLevel, stats)))),
    blocks,
  };
};

/** A key such as "Runeword33" says nothing, so where its string is missing the table's comment goes beside it. */
function nameOrComment(data: GameData, key: string, comment: string): string {
  if (data.text.isEmpty) return data.name(key, comment);
  const name = data.name(key);
  return data.text.missing.has(key) && comment && comment !== key ? `${unquote(comment)} (${key})` : name;
}

const gem: Build = (data, row) => {
  const base = data.items.base(row.get("code"));
  return {
    name: base ? data.baseName(base) : row.get("name"),
    color: base && data.items.typesOf(base).has("rune") ? COLOR.orange : COLOR.white,
    subtitles: [],
    facts: base ? [...useLines(data, base), ...levelLines(data, base.integer("levelreq"))] : [],
    requiredLevel: base?.integer("levelreq") ?? 0,
    blocks: SOCKET_KINDS.map(({ columns, heading }) => socketBlock(data, propertiesIn(row, columns), heading)),
  };
};

const affix: Build = (data, row) => {
  const bonus = block(data, propertiesIn(row, COLUMNS.affix));
  return {
    name: data.name(row.get("name")),
    color: COLOR.blue,
    subtitles: [COLOR.gray + allowedTypes(data, row)],
    ...levelFacts(data, levelNeeded(data, row.integer("levelreq"), bonus.stats)),
    blocks: [bonus],
  };
};

/** What a potion or the like does. An amount that is a formula depends on the character, and is shown as "?". */
function useLines(data: GameData, row: GameRow): string[] {
  if (!row.integer("spelldesc")) return [];
  const text = data.text.get(row.get("spelldescstr"));
  const amount = /^\d+$/.test(row.get("spelldesccalc")) ? row.get("spelldesccalc") : "";
  if (hasPlaceholder(text)) return displayLines(format(text, amount || "?"));
  return displayLines(words(format(text), row.integer("spelldesc") > 1 ? amount : ""));
}

const baseItem: Build = (data, row) => {
  const [numbers, level] = [baseNumbers(data, row, []), row.integer("levelreq")];
  return {
    name: data.baseName(row),
    nameKey: row.get("namestr") || row.get("code"),
    color: COLOR.white,
    subtitles: [COLOR.gray + data.typeName(row.get("type"))],
    facts: [...useLines(data, row), ...factLines(data, row, numbers, level)],
    blocks: [],
    requiredLevel: level,
    numbers,
  };
};

/** By table: the column without which a row is only filler, and how the others are shown. */
const BUILDERS = new Map<string, [string, Build]>([
  ["uniqueitems", ["code", uniqueItem]],
  ["setitems", ["item", setItem]],
  ["sets", ["index", set]],
  ["runes", ["rune1", runeword]],
  ["gems", ["code", gem]],
  ["magicprefix", ["mod1code", affix]],
  ["magicsuffix", ["mod1code", affix]],
  ["automagic", ["mod1code", affix]],
  ["armor", ["code", baseItem]],
  ["weapons", ["code", baseItem]],
  ["misc", ["code", baseItem]],
]);

export const requiredColumn = (table: string): string | undefined => BUILDERS.get(table)?.[0];
export const hasTooltips = (table: string): boolean => BUILDERS.has(table);

export function tooltipOfRow(data: GameData, row: GameRow): ItemTooltip | undefined {
  const [required = "", build] = BUILDERS.get(row.owner.name) ?? [];
  if (!build || row.get(required).trim() === "" || row.text.startsWith("@")) return undefined;
  const { name, nameKey = "", color, subtitles, facts, blocks, requiredLevel, numbers, lacksBase } = build(data, row);
  const needed = blocks.flatMap(({ properties, stats }) => tablesForProperties(data, properties, stats));
  return {
    name,
    color,
    subtitles,
    facts,
    blocks: blocks.filter(({ lines }) => lines.length > 0),
    description: data.linesBesideName(nameKey, name),
    requiredLevel,
    numbers,
    missingTables: absentAmong(data, [...tablesForRow(row, lacksBase ?? false), ...needed]),
  };
}
