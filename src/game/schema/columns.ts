import type { GameVersion } from "../../formats/config/config.js";
import { groupBy } from "../../util/group-by.js";
import { once, remember } from "../../util/remember.js";
import { ERAS, factsOf, type ColumnFacts, type Era, type Fact } from "./facts.js";
import { expand } from "./pattern.js";
import { TABLES_WITH_PROPERTIES } from "./property-slots.js";
import { ITEM_TABLES } from "./tables/items.js";
import { MONSTER_TABLES } from "./tables/monsters.js";
import { PROPERTY_TABLES } from "./tables/properties.js";
import { SKILL_TABLES } from "./tables/skills.js";
import { WORLD_TABLES } from "./tables/world.js";
import { BASE_ITEMS } from "./targets.js";
import { COLUMN_WIDTHS, WIDTHS } from "./widths.js";

/** Headers that the game itself ships twice. */
export const REPEATED_HEADERS = new Set(["armor.mindam", "armor.maxdam", "automap.type2"]);

/** Columns that only tell people what a row is. The game's loaders do not read them. */
export const LABEL_COLUMNS = new Set(
  expand(`{armor|misc|weapons|belts|gamble|difficultylevels|lvlmaze|lvlprest|lvlsub|lvltypes|lvlwarp}.name,
  bodylocs.body location, colors.transform color, compcode.component, cubemain.description, elemtypes.elemental type,
  experience.level, hireling.hireling, hitclass.hit class, inventory.class, itemratio.function, itemtypes.itemtype,
  monlvl.level, objgroup.groupname, playerclass.player class, storepage.store page`),
);

/** One fact about some columns of one table. A column is in a group for each fact that holds of it. */
export interface ColumnGroup extends ColumnFacts {
  table: string;
  patterns: string;
  /** The versions that ship the columns. Without them, the fact holds wherever another group gives the table such a column. */
  versions?: readonly GameVersion[];
}

/** All that is known of one column in one version. */
export interface KnownColumn extends ColumnFacts {
  groups: readonly ColumnGroup[];
}

function* definedGroups(): Generator<ColumnGroup> {
  const definitions = { ...ITEM_TABLES, ...PROPERTY_TABLES, ...SKILL_TABLES, ...MONSTER_TABLES, ...WORLD_TABLES };
  for (const [tables, eras] of Object.entries(definitions)) {
    const listed = tables.split(", ");
    // The game reads the three item tables as one, so each may have the others' columns.
    for (const table of BASE_ITEMS.includes(listed[0]!) ? BASE_ITEMS : listed) {
      for (const [era, facts] of Object.entries(eras)) {
        const versions = listed.includes(table) ? ERAS[era as Era] : ERAS.optional;
        for (const [fact, patterns] of Object.entries(facts))
          yield { table, patterns: patterns!, versions, ...factsOf(fact as Fact) };
      }
    }
  }
  for (const { table, slots } of TABLES_WITH_PROPERTIES) {
    const patterns = slots()
      .map(({ param }) => param)
      .join(", ");
    yield { table, patterns, refersTo: "parameter", written: "parameter" };
  }
  for (const [tables, widths] of Object.entries(COLUMN_WIDTHS)) {
    for (const table of tables.split(", ")) {
      for (const [width, patterns] of Object.entries(widths))
        yield { table, patterns, width: WIDTHS[width as keyof typeof WIDTHS] };
    }
  }
}

const groupsByTable = groupBy(definedGroups(), ({ table }) => table);
const columnsByTable = new Map<string, Map<string, KnownColumn>>();

export const SCHEMA_TABLES: readonly string[] = [...groupsByTable.keys()];

export const hasSchema = (table: string): boolean => groupsByTable.has(table);

/** Of every table and version. */
export const columnGroups = once((): readonly ColumnGroup[] => [...groupsByTable.values()].flat());

/** Every column that the table has in any version, by lower-case name, with what is known of it in the given one. */
export function columnsOf(table: string, version: GameVersion): ReadonlyMap<string, KnownColumn> {
  return remember(columnsByTable, `${table} ${version}`, () => {
    const groupsByColumn = new Map<string, ColumnGroup[]>();
    for (const group of groupsByTable.get(table) ?? []) {
      for (const column of expand(group.patterns)) remember(groupsByColumn, column, () => []).push(group);
    }
    const columns = new Map<string, KnownColumn>();
    for (const [column, all] of groupsByColumn) {
      const first = all.find(({ versions }) => versions)?.versions;
      // A version that lacks the column takes it as the first era that has it does.
      const isShipped = all.some(({ versions }) => versions?.includes(version));
      const groups = all.filter(
        ({ versions }) => !versions || (isShipped ? versions.includes(version) : versions === first),
      );
      if (first) columns.set(column, Object.assign({ groups }, ...groups));
    }
    return columns;
  });
}

/** The columns that the game's own table has in that version. */
export function shippedColumns(table: string, version: GameVersion): string[] {
  const own = groupsByTable.get(table)?.filter(({ versions }) => versions?.includes(version)) ?? [];
  return [...new Set(own.flatMap(({ patterns }) => expand(patterns)))];
}

/** False for a blank header, a comment, and the count that Resurrected keeps in the header of sounds.txt. */
export const isColumnName = (header: string): boolean => !/^(\s*$|[*@]|\d+$)/.test(header);
