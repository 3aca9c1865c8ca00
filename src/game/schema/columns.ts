import { GAME_VERSIONS, type GameVersion } from "../../formats/config/config.js";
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

/** Headers that the game itself ships twice. */
export const REPEATED_HEADERS = new Set(["armor.mindam", "armor.maxdam", "automap.type2"]);

/** Columns of one table of which the same is known, in some game version. */
export interface ColumnGroup extends ColumnFacts {
  table: string;
  patterns: string;
}

/** One fact about some columns, in the versions that ship them. */
interface Statement {
  patterns: string;
  facts: ColumnFacts;
  versions: readonly GameVersion[];
}

const statementsByTable = readDefinitions();
const groupsByVersion = new Map<string, Record<GameVersion, ReadonlyMap<string, ColumnGroup>>>();

function readDefinitions(): Map<string, Statement[]> {
  const byTable = new Map<string, Statement[]>();
  const definitions = { ...ITEM_TABLES, ...PROPERTY_TABLES, ...SKILL_TABLES, ...MONSTER_TABLES, ...WORLD_TABLES };
  for (const [tables, eras] of Object.entries(definitions)) {
    const listed = tables.split(", ");
    // The game reads the three item tables as one, so each may have the others' columns.
    for (const table of BASE_ITEMS.includes(listed[0]!) ? BASE_ITEMS : listed) {
      for (const [era, facts] of Object.entries(eras)) {
        const versions = listed.includes(table) ? ERAS[era as Era] : ERAS.optional;
        for (const [fact, patterns] of Object.entries(facts)) {
          remember(byTable, table, () => []).push({ patterns: patterns!, facts: factsOf(fact as Fact), versions });
        }
      }
    }
  }
  return byTable;
}

/** What follows from a table's other definitions, for the columns that it has. */
function impliedFacts(table: string): Omit<Statement, "versions">[] {
  const slots = TABLES_WITH_PROPERTIES.find((holder) => holder.table === table)?.slots() ?? [];
  return [
    { patterns: slots.map(({ param }) => param).join(", "), facts: { refersTo: "parameter", written: "parameter" } },
  ];
}

function groupColumns(table: string): Record<GameVersion, ReadonlyMap<string, ColumnGroup>> {
  const statements = statementsByTable.get(table) ?? [];
  const implied = impliedFacts(table);
  const said = new Map<string, Statement[]>();
  for (const statement of statements) {
    for (const column of expand(statement.patterns)) remember(said, column, () => []).push(statement);
  }
  const groups = new Map<string, ColumnGroup>();
  const byVersion = { legacy: new Map(), "2.6": new Map(), "3.0": new Map() };
  for (const [column, all] of said) {
    const more = implied.filter(({ patterns }) => expand(patterns).includes(column));
    let previous: ColumnGroup | undefined;
    for (const version of GAME_VERSIONS) {
      // A version that lacks the column takes it as the first era that has it does.
      const own = all.filter(({ versions }) => versions.includes(version));
      const holding = own.length > 0 ? own : all.filter(({ versions }) => versions === all[0]!.versions);
      const key = `${holding.map((it) => statements.indexOf(it))} ${more.map((it) => implied.indexOf(it))}`;
      const group = remember(groups, key, () =>
        Object.assign({ table, patterns: "" }, ...[...holding, ...more].map(({ facts }) => facts)),
      );
      if (group !== previous) group.patterns += group.patterns ? `, ${column}` : column;
      byVersion[version].set(column, (previous = group));
    }
  }
  return byVersion;
}

export const SCHEMA_TABLES: readonly string[] = [...statementsByTable.keys()];

export const hasSchema = (table: string): boolean => statementsByTable.has(table);

/** Every column that the table has in any version, by lower-case name, with what is known of it in the given one. */
export const columnsOf = (table: string, version: GameVersion): ReadonlyMap<string, ColumnGroup> =>
  remember(groupsByVersion, table, groupColumns)[version];

/** Of every table and version. */
export const columnGroups = once((): readonly ColumnGroup[] =>
  SCHEMA_TABLES.flatMap((table) => [...new Set(GAME_VERSIONS.flatMap((it) => [...columnsOf(table, it).values()]))]),
);

/** The columns that the game's own table has in that version. */
export function shippedColumns(table: string, version: GameVersion): string[] {
  const own = statementsByTable.get(table)?.filter(({ versions }) => versions.includes(version)) ?? [];
  return [...new Set(own.flatMap(({ patterns }) => expand(patterns)))];
}
