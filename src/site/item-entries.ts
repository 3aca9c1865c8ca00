import { numberedCells } from "../mod/items.js";
import { isOff } from "../mod/table/entries.js";
import type { GameRow } from "../mod/table/game-table.js";
import { COLOR } from "../tooltip/color.js";
import { ladderNotes } from "../tooltip/recipes/conditions.js";
import type { Phrase } from "../tooltip/recipes/phrase.js";
import { itemsOfSet, runeLetter, tooltipOfRow, type ItemTooltip } from "../tooltip/rows.js";
import { remember } from "../util/remember.js";
import { isHidden, type Catalog, type ListedRow } from "./catalog.js";
import { blankEntry, type ItemEntry } from "./entry.js";
import { socketCounts } from "./facets.js";
import type { Facets } from "./listing-data.js";

export const NO_DROP_NOTE = "Does not drop";
const MOST_ROWS_UNGROUPED = 12;
const TIERS = [
  ["normcode", "Normal"],
  ["ubercode", "Exceptional"],
  ["ultracode", "Elite"],
] as const;

/** "Sockets 3", or nothing for a zero. */
const note = (label: string, value: number): string[] => (value ? [`${label} ${value}`] : []);
const isEnabled = (row: GameRow): boolean => !isOff(row, "enabled") && !row.integer("disabled");
const typeLists = (row: GameRow): ItemEntry["fields"] => ({
  types: numberedCells(row, "itype"),
  excludedTypes: numberedCells(row, "etype"),
});

/**
 * One entry for each row that has a tooltip, with what `details` adds.
 * A section that it gives counts only on a long page without the modder's own.
 */
function entriesOf(
  catalog: Catalog,
  rows: ListedRow[],
  details: (row: GameRow, entry: ItemEntry) => Partial<ItemEntry>,
): ItemEntry[] {
  const keepsSections = rows.length <= MOST_ROWS_UNGROUPED || rows.some(({ section }) => section !== undefined);
  const bySection = new Map<string | undefined, ItemEntry[]>();
  for (const { row, section } of rows) {
    const tooltip = tooltipOfRow(catalog.data, row);
    if (!tooltip) continue;
    const entry = entryOf(catalog, row, tooltip);
    Object.assign(entry, details(row, entry), keepsSections && { section });
    remember(bySection, entry.section, () => []).push(entry);
  }
  return [...bySection.values()].flat();
}

function entryOf(catalog: Catalog, row: GameRow, tooltip: ItemTooltip): ItemEntry {
  const { data } = catalog;
  const { name, color, subtitles, description, facts, blocks, missingTables } = tooltip;
  const base = data.items.base(row.get(row.owner.name === "setitems" ? "item" : "code"));
  const entry = blankEntry(catalog.idOf(row), name, color);
  entry.picture = catalog.pictureOf(row, base);
  entry.subtitles = subtitles.map((text) => [{ text }]);
  entry.facets = catalog.facets.of(tooltip, row.owner.has("itype1") ? data.basesFor(row) : base);
  return Object.assign(entry, { description, facts, blocks, missing: missingTables });
}

const withCells = (facets: Facets, cells: Facets["cells"]): Facets => ({
  ...facets,
  cells: { ...facets.cells, ...cells },
});
const cell = (value: number): string | undefined => (value ? String(value) : undefined);

function graphicNotes({ graphics }: Catalog, code: string, graphic: string | undefined): string[] {
  return graphic === undefined && graphics.missing.has(code) ? [`${COLOR.red}No graphic for ${code}`] : [];
}

function namedItemDetails(catalog: Catalog, row: GameRow, { facets }: ItemEntry): Partial<ItemEntry> {
  const [index, code] =
    row.owner.name === "setitems" ? (["sets", row.get("item")] as const) : (["uniques", row.get("code")] as const);
  const graphic = catalog.graphics.ofNamedItem(index, row.get("index")) ?? catalog.graphics.ofBase(code);
  return {
    subtitles: [[catalog.itemReference(code)]],
    notes: [
      ...(isOff(row, "spawnable") ? [NO_DROP_NOTE] : note("Item level", row.integer("lvl"))),
      ...ladderNotes(row),
      ...graphicNotes(catalog, code, graphic),
    ],
    fields: { key: row.get("index"), base: code, level: row.integer("lvl"), requiredLevel: facets.level, graphic },
  };
}

export function uniqueEntries(catalog: Catalog): ItemEntry[] {
  const rows = catalog.listed("uniqueitems").filter(({ row }) => isEnabled(row));
  return entriesOf(catalog, rows, (row, entry) => {
    const type = catalog.data.items.base(row.get("code"))?.get("type");
    const section = type ? catalog.data.typeName(type) : "Other";
    return { ...namedItemDetails(catalog, row, entry), section };
  });
}

/** Each set, followed by its items. A hidden set hides them too. */
export function setEntries(catalog: Catalog): ItemEntry[] {
  const { data } = catalog;
  const itemEntries = (items: readonly GameRow[], section: string | undefined, set?: ItemEntry): ItemEntry[] => {
    const rows = items.filter((row) => isEnabled(row) && !isHidden(row)).map((row) => ({ row, section }));
    return entriesOf(catalog, rows, (row, entry) => {
      const details = namedItemDetails(catalog, row, entry);
      const related = set ? [{ label: "Set", references: [{ text: set.name, id: set.id }] }] : [];
      return { ...details, related, fields: { ...details.fields, set: row.get("set") } };
    });
  };
  const sets = catalog.listed("sets").flatMap(({ row, section }) => {
    const [set] = entriesOf(catalog, [{ row, section }], () => ({ opensRow: true, fields: { key: row.get("index") } }));
    if (!set) return [];
    const items = itemEntries(itemsOfSet(data, row.get("index")), section, set);
    const subtitles = items.map(({ name, id }) => [{ text: COLOR.green + name, id }]);
    const level = Math.max(0, ...items.map(({ facets }) => facets.level));
    return [{ ...set, subtitles, facets: { ...set.facets, level } }, ...items];
  });
  const strays = catalog
    .listed("setitems")
    .map(({ row }) => row)
    .filter((row) => !data.mod.names("set").row(row.get("set")));
  return [...sets, ...itemEntries(strays, "Without a set")];
}

export function runewordEntries(catalog: Catalog): ItemEntry[] {
  const { data } = catalog;
  const rows = catalog.listed("runes").filter(({ row }) => !isOff(row, "complete"));
  const holders = new Map<readonly GameRow[], Map<number, GameRow[]>>();
  const basesHolding = (all: readonly GameRow[], sockets: number): GameRow[] =>
    remember(
      remember(holders, all, () => new Map()),
      sockets,
      () => all.filter((base) => data.items.maxSockets(base) >= sockets),
    );
  return entriesOf(catalog, rows, (row, { subtitles, facets }) => {
    const codes = numberedCells(row, "rune");
    const runes = codes.map((code) => {
      const base = data.items.base(code);
      return {
        ...catalog.itemReference(code),
        text: runeLetter(data, code),
        picture: base && catalog.pictureOf(base, base),
      };
    });
    const bases = basesHolding(data.basesFor(row), runes.length);
    const types = new Set(bases.length > 0 ? bases.map((base) => base.get("type")) : numberedCells(row, "itype"));
    const spelling: Phrase = runes.flatMap((rune) => [{ text: " + " }, rune]).slice(1);
    return {
      subtitles: [spelling, ...subtitles.slice(1)],
      notes: [...note("Sockets", runes.length), ...ladderNotes(row)],
      facets: {
        ...facets,
        types: catalog.facets.typesOf(bases),
        sockets: [runes.length],
        cells: { Sockets: cell(runes.length) },
      },
      finder: { runes, types: [...new Set([...types].map((type) => data.typeName(type)))] },
      fields: {
        key: row.get("name"),
        runes: codes,
        requiredLevel: facets.level,
        ...typeLists(row),
        bases: bases.map((base) => base.get("code")),
      },
    };
  });
}

export function gemEntries(catalog: Catalog): ItemEntry[] {
  const baseOf = (row: GameRow): GameRow => catalog.data.items.base(row.get("code")) ?? row;
  const rows = catalog.listed("gems").filter(({ row }) => !isHidden(baseOf(row)));
  return entriesOf(catalog, rows, (row, { color }) => {
    const [key, base] = [row.get("code"), baseOf(row)];
    const graphic = catalog.graphics.ofBase(key);
    return {
      section: color === COLOR.orange ? "Runes" : "Gems",
      notes: [...note("Item level", base.integer("level")), ...graphicNotes(catalog, key, graphic)],
      fields: { key, level: base.integer("level"), requiredLevel: base.integer("levelreq"), graphic },
    };
  });
}

export function affixEntries(catalog: Catalog): ItemEntry[] {
  const { data } = catalog;
  const kinds = [
    { table: "magicprefix", kind: "prefix", title: data.ownWords("subPageNames.magicPrefixes") ?? "Prefixes" },
    { table: "magicsuffix", kind: "suffix", title: data.ownWords("subPageNames.magicSuffixes") ?? "Suffixes" },
  ];
  return kinds.flatMap(({ table, kind, title }) => {
    const rows = catalog.listed(table).filter(({ row }) => !isOff(row, "spawnable"));
    const entries = entriesOf(catalog, rows, (row, { facets }) => {
      const [level, maxLevel] = [row.integer("level"), row.integer("maxlevel") || undefined];
      const [group, frequency, rare] = [row.integer("group"), row.integer("frequency"), row.integer("rare") > 0];
      return {
        facets: withCells(facets, { "Affix level": cell(level) }),
        notes: [
          `Affix level ${level}${maxLevel ? ` to ${maxLevel}` : ""}`,
          ...note("Group", group),
          ...(isOff(row, "frequency") ? [NO_DROP_NOTE] : note("Frequency", frequency)),
          ...(rare ? [] : ["Not on rare items"]),
        ],
        fields: {
          key: row.get("name"),
          kind,
          level,
          maxLevel,
          requiredLevel: facets.level,
          group,
          frequency,
          rare,
          ...typeLists(row),
        },
      };
    });
    return entries.map((entry) => ({ ...entry, section: entry.section ? `${title}: ${entry.section}` : title }));
  });
}

/** Gems and runes are left to their own page. */
export function baseEntries(catalog: Catalog, table: string): ItemEntry[] {
  const { data } = catalog;
  // The game's own tables keep items that were cut: they neither drop nor have a name.
  const isCut = (row: GameRow): boolean =>
    isOff(row, "spawnable") &&
    data.text.languages.length > 0 &&
    data.text.find(row.get("namestr") || row.get("code")) === undefined;
  const rows = catalog
    .listed(table)
    .filter(({ row }) => !isCut(row) && !data.mod.rowWith("gems", "code", row.get("code")));
  return entriesOf(catalog, rows, (row, { facets }) => {
    const [key, level, sockets] = [row.get("code"), row.integer("level"), data.items.maxSockets(row)];
    const tiers = TIERS.filter(([column]) => data.items.base(row.get(column)));
    const others = tiers.map(([column]) => row.get(column)).filter((code) => code !== key);
    const tier = others.length > 0 ? tiers.find(([column]) => row.get(column) === key)?.[1] : undefined;
    const graphic = catalog.graphics.ofBase(key);
    return {
      section: data.typeName(row.get("type")) || "Other",
      notes: [
        ...(tier ? [tier] : []),
        ...note("Item level", level),
        ...note("Sockets up to", sockets),
        ...graphicNotes(catalog, key, graphic),
      ],
      facets: {
        ...withCells(facets, { Sockets: cell(sockets), "Item level": cell(level) }),
        sockets: socketCounts(1, sockets),
      },
      related: [{ label: "Other tiers", references: [...new Set(others)].map((code) => catalog.itemReference(code)) }],
      fields: { key, types: [...data.items.typesOf(row)], tier, level, sockets, graphic, ...baseFields(row) },
    };
  });
}

function baseFields(row: GameRow): ItemEntry["fields"] {
  const pair = (low: string, high: string): number[] | undefined =>
    row.integer(high) ? [row.integer(low), row.integer(high)] : undefined;
  return {
    requiredLevel: row.integer("levelreq"),
    requiredStrength: row.integer("reqstr"),
    requiredDexterity: row.integer("reqdex"),
    defense: pair("minac", "maxac"),
    block: row.integer("block") || undefined,
    speed: row.owner.name === "weapons" ? row.integer("speed") : undefined,
    damage: pair("mindam", "maxdam"),
    twoHandDamage: pair("2handmindam", "2handmaxdam"),
    throwDamage: pair("minmisdam", "maxmisdam"),
  };
}
