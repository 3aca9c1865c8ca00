// Finds references, each with the exact place of its number or name in the cell.
import { unquote, wholeNumber } from "../../formats/table/cells.js";
import { AFFIX_QUALIFIERS, CUBE_PORTALS, parseCubeCell } from "../../game/cube.js";
import { parseFormula } from "../../game/formula/parse.js";
import { columnGroups } from "../../game/schema/columns.js";
import type { ColumnFacts } from "../../game/schema/facts.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { TARGETS, type TargetName } from "../../game/schema/targets.js";
import { groupBy } from "../../util/group-by.js";
import { preload } from "../files/mod-file.js";
import type { Mod } from "../mod.js";
import { effectsOf } from "../properties.js";
import type { GameRow } from "../table/game-table.js";
import { NUMBERED_TABLES, referencesTo, type NumberedReference, type Search } from "./numbered.js";

export interface Reference {
  row: GameRow;
  /** In lower case. */
  column: string;
  /** The number or name as it is written, and where in the cell. */
  text: string;
  start: number;
  /** Tells it from the cell's other references, in any version that has the same cell. */
  role: string;
  /** For a reference by number, the table that it counts in. */
  countsIn?: string;
  /** For a reference by name, what kind of thing it names. */
  kind?: TargetName;
  target: GameRow | undefined;
  /** What would stand for another row. */
  spell(target: GameRow): string;
}

/** What can make a reference mean something else. */
export interface Moves {
  /** The tables in which a row has another number, or is gone. */
  renumbered: ReadonlySet<string>;
  /** The former and the new names of renamed rows, in lower case. */
  names: ReadonlySet<string>;
}

export interface CellEdit {
  row: GameRow;
  column: string;
  was: string;
  cell: string;
}

/** The references of one state of a mod, by cell. */
export class References {
  private readonly byCell: Map<string, Reference[]>;

  constructor(mod: Mod, { renumbered, names }: Moves) {
    preload(mod.ownTables.flatMap((name) => mod.files(name)));
    const numbered = [...renumbered].flatMap((table) => referencesByNumber(mod, table));
    const all = [...numbered, ...(names.size > 0 ? referencesByName(mod, names) : [])];
    this.byCell = groupBy(all, ({ row, column }) => keyOf(row, column));
  }

  /** Each cell's, from the last to the first, so that rewriting one does not move the next. */
  get cells(): Reference[][] {
    return [...this.byCell.values()].map(lastFirst);
  }

  in(row: GameRow, column: string): Reference[] {
    return lastFirst(this.byCell.get(keyOf(row, column)) ?? []);
  }
}

const keyOf = (row: GameRow, column: string): string => `${row.owner.name} ${row.index} ${column}`;
const lastFirst = (references: Reference[]): Reference[] => references.toSorted((a, b) => b.start - a.start);

export const rewritten = (cell: string, { start, text }: Reference, replacement: string): string =>
  cell.slice(0, start) + replacement + cell.slice(start + text.length);

/** Every reference to a row of the table by its number. */
export const referencesByNumber = (mod: Mod, table: string, search: Search = { withDisabled: true }): Reference[] =>
  referencesTo(mod, table, search).map((reference) => byNumber(mod, table, reference));

export function byNumber(mod: Mod, table: string, reference: NumberedReference): Reference {
  const { row, column, number, first, nth, start: from } = reference;
  const cell = row.get(column);
  const qualifier = [...AFFIX_QUALIFIERS].find(([, counted]) => counted === table)?.[0];
  const pattern = new RegExp(`${qualifier ? `(?<=,\\s*${qualifier}\\s*=\\s*)` : ""}[-+]?\\d+`, "gi");
  const numbers = [...cell.matchAll(pattern)];
  const found = from === undefined ? numbers[nth] : numbers.find(({ index }) => index === from);
  const { 0: text, index: start } = found ?? { 0: cell, index: 0 };
  const target = mod.table(table)?.rows[number - first];
  return {
    row,
    column,
    text,
    start,
    role: `${table} ${nth}`,
    countsIn: table,
    target,
    spell: (to) => String(to.number + first),
  };
}

/** A name in a cell, and what kind of thing it names. */
type Mention = [kind: TargetName, name: string, start: number];
type Reader = (cell: string) => Mention[];

export interface NameSearch {
  /** By default, the mod's own. */
  tables?: readonly string[];
  /** The keys of strings too. They have no `target`. */
  withStrings?: boolean;
}

/** The references that write one of these names, given in lower case; without any, all. */
export function referencesByName(mod: Mod, wanted?: ReadonlySet<string>, search: NameSearch = {}): Reference[] {
  const references: Reference[] = [];
  const isWanted = ([, name]: Mention): boolean => wanted?.has(name.toLowerCase()) ?? true;
  for (const [table, columns, read] of columnsWithNames(mod, wanted, search)) {
    for (const column of columns) {
      const mentions = new Map(mod.distinct(table, column).map((cell) => [cell, read(cell).filter(isWanted)]));
      if ([...mentions.values()].every((found) => found.length === 0)) continue;
      mod.eachFilled(table, column, (cell, row) => {
        for (const [written, text, start] of mentions.get(cell)!) {
          const kind = written === "parameter" ? kindOfParameter(mod, row, column) : written;
          const spell = (to: GameRow): string =>
            unquote(to.get(TARGETS[kind].keys.find((key) => key.table === to.owner.name)!.column));
          const target = mod.names(kind).row(text);
          references.push({ row, column, text, start, role: `${written} ${text}`, kind, target, spell });
        }
      });
    }
  }
  return references;
}

/** Every reference, by name or by number, that stands in these rows of one table. */
export function referencesIn(mod: Mod, rows: readonly GameRow[]): Reference[] {
  const within = rows[0]?.owner.name;
  if (within === undefined) return [];
  const part = mod.narrowedTo(within, rows);
  return [
    ...NUMBERED_TABLES.flatMap((table) => referencesByNumber(part, table, { withDisabled: true, within })),
    ...referencesByName(part, undefined, { tables: [within], withStrings: true }),
  ];
}

const PARAMETER_KINDS = new Map<string | undefined, TargetName>([
  ["skills", "skill"],
  ["states", "state"],
  ["montype", "monsterType"],
]);

/** A skill and a state may share a name. The property tells which is meant. */
function kindOfParameter(mod: Mod, row: GameRow, column: string): TargetName {
  const slots = TABLES_WITH_PROPERTIES.find(({ table }) => table === row.owner.name)!.slots();
  const effects = effectsOf(mod, row.get(slots.find(({ param }) => param === column)!.code));
  return PARAMETER_KINDS.get(effects.find(({ reference }) => reference)?.reference!.table) ?? "parameter";
}

function* columnsWithNames(
  mod: Mod,
  wanted: ReadonlySet<string> | undefined,
  { tables = mod.ownTables, withStrings }: NameSearch,
): Generator<[table: string, columns: readonly string[], read: Reader]> {
  preload(tables.flatMap((name) => mod.files(name)));
  const searched = new Set(tables.filter((name) => !wanted || mayHold(mod, name, wanted)));
  for (const group of columnGroups().filter(({ table }) => searched.has(table))) {
    const { table, refersTo, written, formula } = group;
    if (formula) yield [table, mod.columnsIn(group), readFormula];
    else if (refersTo && (refersTo !== "string" || withStrings))
      yield [table, mod.columnsIn(group), readerOf(mod, refersTo, written)];
  }
}

/** Beyond this many names, indexing a table's cells is as quick as searching its text. */
const MOST_SOUGHT = 20;

function mayHold(mod: Mod, table: string, names: ReadonlySet<string>): boolean {
  if (names.size > MOST_SOUGHT) return true;
  const text = mod.table(table)?.table.rows.join("\n").toLowerCase() ?? "";
  return [...names].some((name) => text.includes(name));
}

function readerOf(mod: Mod, kind: TargetName, written: ColumnFacts["written"]): Reader {
  return (cell) => {
    if (written === "list") return [...cell.matchAll(/[^",\s]+/g)].map(({ 0: name, index }) => [kind, name, index]);
    if (written === "parameter" && wholeNumber(cell) !== undefined) return [];
    const portal = written === "subject" ? levelOfPortal(cell) : undefined;
    if (portal) return [portal];
    // The name of a class or a unique item may have a comma of its own.
    const isSubject = written === "subject" && !mod.names(kind).has(unquote(cell));
    const name = isSubject ? parseCubeCell(cell)!.subject : unquote(cell);
    // None for a name that Excel's doubled quotes hide.
    return cell.includes(name) ? [[kind, name, cell.indexOf(name)]] : [];
  };
}

/** A portal leads to the level whose Id is in `lvl`, or else in `qty`. */
function levelOfPortal(cell: string): Mention | undefined {
  if (!/portal/i.test(cell) || !CUBE_PORTALS.includes(parseCubeCell(cell)!.subject)) return undefined;
  const found = /(?<=,\s*lvl\s*=\s*)\d+/i.exec(cell) ?? /(?<=,\s*qty\s*=\s*)\d+/i.exec(cell);
  return found ? ["levelId", found[0], found.index] : undefined;
}

/** The quoted names, as in `skill('Gale'.blvl)`. */
function readFormula(cell: string): Mention[] {
  let from = 0;
  return (cell.includes("'") ? parseFormula(cell).uses : []).flatMap(({ name, vocabulary }): Mention[] => {
    const start = cell.indexOf(`'${name}'`, from) + 1;
    if (start === 0 || (vocabulary !== "skill" && vocabulary !== "missile" && vocabulary !== "stat")) return [];
    from = start;
    return [[vocabulary, name, start]];
  });
}
