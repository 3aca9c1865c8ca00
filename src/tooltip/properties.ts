import { unquote } from "../formats/table/cells.js";
import { TABLES_WITH_PROPERTIES, type PropertySlot } from "../game/schema/property-slots.js";
import type { GameRow } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import { between, exactly, mapRange, type Range } from "./format.js";
import type { GameTables } from "./game-tables.js";
import { ETHEREAL, HIGHEST_LEVEL, SOCKETS, TAB_STRIDE, TABS_PER_CLASS, type Stat } from "./stat.js";

/** The four cells with which a table gives an item a property. */
export interface PropertyCells {
  code: string;
  param?: string | number | undefined;
  min?: string | number | undefined;
  max?: string | number | undefined;
}

/** What one of a property's seven functions works from. */
interface Input {
  data: GameTables;
  name: string;
  param: number | string;
  min: number;
  max: number;
  /** Its `val` cell in properties.txt. */
  constant: number;
  previous: Stat | undefined;
}

type PropertyFunction = (input: Input) => Stat[];

/** Both the chance to cast and the number of charges, where the cell is blank. */
const DEFAULT_AMOUNT = 5;

export const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);
export const integerOf = (cell: string | number | undefined): number => Number.parseInt(String(cell), 10) || 0;

const plain = (name: string, value: Range): Stat[] => [{ name, param: 0, value }];
const rolled: PropertyFunction = ({ name, min, max }) => plain(name, between(min, max));
const withParam: PropertyFunction = ({ name, param, min, max }) => [{ name, param, value: between(min, max) }];
const sameAsPrevious: PropertyFunction = (input) => {
  const { name, previous } = input;
  return previous ? [{ name, param: 0, value: previous.value, roll: previous.roll }] : rolled(input);
};
const rolledAs =
  (...names: string[]): PropertyFunction =>
  ({ min, max }) =>
    names.map((name) => ({ name, param: 0, value: between(min, max) }));

/** By the number in a `func` column of properties.txt. Any other rolls its stat between min and max. */
const FUNCTIONS: Record<number, PropertyFunction> = {
  3: sameAsPrevious,
  4: sameAsPrevious,
  5: rolledAs("mindamage"),
  6: rolledAs("maxdamage"),
  7: rolledAs("item_mindamage_percent", "item_maxdamage_percent"),
  9: withParam,
  10: (input) => withParam({ ...input, param: tabParam(integerOf(input.param) || input.constant) }),
  11: (input) => {
    const { name, param, min } = input;
    return [{ name, param, value: exactly(min > 0 ? min : DEFAULT_AMOUNT), skillLevel: skillLevelOf(input) }];
  },
  12: ({ name, param, min, max }) => [{ name, param: min, lastParam: max, value: exactly(integerOf(param)) }],
  14: ({ param, min, max }) => plain(SOCKETS, min || max ? between(min, max) : exactly(integerOf(param))),
  15: ({ name, min }) => plain(name, exactly(min)),
  16: ({ name, max }) => plain(name, exactly(max)),
  17: (input) => (integerOf(input.param) ? plain(input.name, exactly(integerOf(input.param))) : rolled(input)),
  18: withParam,
  19: chargedSkill,
  20: () => plain("item_indesctructible", exactly(1)),
  21: (input) => withParam({ ...input, param: input.constant }),
  22: withParam,
  23: () => plain(ETHEREAL, exactly(1)),
  24: withParam,
  36: ({ name, min, max, constant }) => [{ name, param: min, lastParam: max, value: exactly(constant) }],
};

const tabParam = (tab: number): number => Math.floor(tab / TABS_PER_CLASS) * TAB_STRIDE + (tab % TABS_PER_CLASS);

/** A level of 0 or less grows with the item's level. */
function skillLevelOf({ data, param, max }: Input): Range {
  if (max > 0) return exactly(max);
  const skill = data.skill(param);
  const levelsAbove = Math.max(1, HIGHEST_LEVEL - (skill?.integer("reqlevel") ?? 1));
  if (max === 0) return between(1, Math.min(Math.floor(levelsAbove / 4) + 1, skill?.integer("maxlvl") || 20));
  return between(1, Math.floor(levelsAbove / Math.max(1, Math.floor(levelsAbove / -max))));
}

/** A negative number of charges grows with the skill's level. */
function chargedSkill(input: Input): Stat[] {
  const { name, param, min } = input;
  const skillLevel = skillLevelOf(input);
  const charges = mapRange(skillLevel, (level) =>
    Math.min(255, min < 0 ? -min + Math.floor((-min * level) / 8) : min || DEFAULT_AMOUNT),
  );
  return [{ name, param, skillLevel, value: charges, maxCharges: charges }];
}

/** The game reads a name in a parameter cell as a skill, or else as a monster type. */
function paramOf(data: GameTables, cell: PropertyCells["param"]): number | string {
  const text = unquote(String(cell ?? "")).trim();
  if (/^[-+]?\d*$/.test(text)) return integerOf(text);
  return (data.skill(text) ?? data.mod.names("monsterType").row(text))?.number ?? text;
}

const FUNCTION_COLUMNS = upTo(7).map((slot) => ({ func: `func${slot}`, stat: `stat${slot}`, val: `val${slot}` }));

/** Items have most of their properties in common. Each gives the very same stats, so those are put in words once. */
const knownStats = new WeakMap<GameTables, Map<string, Stat[]>>();

/** The stats that properties give. One that properties.txt lacks gives none. */
export function statsOfProperties(data: GameTables, properties: readonly PropertyCells[]): Stat[] {
  const known = remember(knownStats, data, () => new Map<string, Stat[]>());
  const stats: Stat[] = [];
  for (const cells of properties) {
    const key = `${cells.code}\t${cells.param}\t${cells.min}\t${cells.max}`;
    for (const stat of known.get(key) ?? remember(known, key, () => statsOfProperty(data, cells, known.size)))
      stats.push(stat);
  }
  return stats;
}

/** `number` tells its dice from those of other properties. */
function statsOfProperty(data: GameTables, cells: PropertyCells, number: number): Stat[] {
  const stats: Stat[] = [];
  const row = data.property(cells.code);
  const [param, min, max] = [paramOf(data, cells.param), integerOf(cells.min), integerOf(cells.max)];
  for (const { func, stat, val } of FUNCTION_COLUMNS) {
    if (!row?.integer(func)) break;
    const apply = FUNCTIONS[row.integer(func)] ?? rolled;
    const name = row.get(stat).trim().toLowerCase();
    for (const given of apply({ data, name, param, min, max, constant: row.integer(val), previous: stats[0] })) {
      given.roll ??= `${number}.${stats.length} `;
      stats.push(given);
    }
  }
  return stats.filter(({ name }) => name !== "");
}

/** A table's property slots whose code column starts with `prefix`. */
export const slotsOf = (table: string, prefix = ""): PropertySlot[] =>
  TABLES_WITH_PROPERTIES.filter((known) => known.table === table)
    .flatMap((known) => known.slots())
    .filter(({ code }) => code.startsWith(prefix));

/** A row's properties. A code that starts with "*" is commented out. */
export function propertiesIn(row: GameRow, slots: readonly PropertySlot[]): PropertyCells[] {
  const properties: PropertyCells[] = [];
  for (const { code: column, param, min, max } of slots) {
    const code = row.get(column).trim();
    if (code === "" || code.startsWith("*")) continue;
    properties.push({ code, param: row.get(param).trim(), min: row.get(min).trim(), max: row.get(max).trim() });
  }
  return properties;
}
