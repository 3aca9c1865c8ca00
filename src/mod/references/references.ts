// Finds the references that moved rows can upset, each with the exact place of its number or name in the cell.
import { unquote, wholeNumber } from "../../formats/table/cells.js";
import { AFFIX_QUALIFIERS, parseCubeCell } from "../../game/cube.js";
import { parseFormula } from "../../game/formula/parse.js";
import { columnGroups } from "../../game/schema/columns.js";
import type { ColumnFacts } from "../../game/schema/facts.js";
import { TARGETS, type TargetName } from "../../game/schema/targets.js";
import { groupBy } from "../../util/group-by.js";
import { preload } from "../files/mod-file.js";
import type { Mod } from "../mod.js";
import type { GameRow } from "../table/game-table.js";
import { referencesTo, type NumberedReference } from "./numbered.js";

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
    const numbered = [...renumbered].flatMap((table) =>
      referencesTo(mod, table, { withDisabled: true }).map((reference) => byNumber(mod, table, reference)),
    );
    const all = [...numbered, ...(names.size > 0 ? byName(mod, names) : [])];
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

function byNumber(mod: Mod, table: string, { row, column, number, first, nth }: NumberedReference): Reference {
  const cell = row.get(column);
  const qualifier = [...AFFIX_QUALIFIERS].find(([, counted]) => counted === table)?.[0];
  const pattern = new RegExp(`${qualifier ? `(?<=,\\s*${qualifier}\\s*=\\s*)` : ""}[-+]?\\d+`, "gi");
  const { 0: text, index: start } = [...cell.matchAll(pattern)][nth] ?? { 0: cell, index: 0 };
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

function byName(mod: Mod, wanted: ReadonlySet<string>): Reference[] {
  const references: Reference[] = [];
  for (const [table, columns, read] of columnsWithNames(mod)) {
    for (const column of columns) {
      const mentions = new Map(
        mod
          .distinct(table, column)
          .map((cell) => [cell, read(cell).filter(([, name]) => wanted.has(name.toLowerCase()))]),
      );
      if ([...mentions.values()].every((found) => found.length === 0)) continue;
      mod.eachFilled(table, column, (cell, row) => {
        for (const [kind, text, start] of mentions.get(cell)!) {
          const spell = (to: GameRow): string =>
            unquote(to.get(TARGETS[kind].keys.find((key) => key.table === to.owner.name)!.column));
          references.push({
            row,
            column,
            text,
            start,
            role: `${kind} ${text}`,
            target: mod.names(kind).row(text),
            spell,
          });
        }
      });
    }
  }
  return references;
}

function* columnsWithNames(mod: Mod): Generator<[table: string, columns: readonly string[], read: Reader]> {
  const own = new Set(mod.ownTables);
  for (const group of columnGroups().filter(({ table }) => own.has(table))) {
    const { table, refersTo, written, formula } = group;
    if (formula) yield [table, mod.columnsIn(group), readFormula];
    else if (refersTo && refersTo !== "string") yield [table, mod.columnsIn(group), readerOf(mod, refersTo, written)];
  }
}

function readerOf(mod: Mod, kind: TargetName, written: ColumnFacts["written"]): Reader {
  return (cell) => {
    if (written === "list") return [...cell.matchAll(/[^",\s]+/g)].map(({ 0: name, index }) => [kind, name, index]);
    if (written === "parameter" && wholeNumber(cell) !== undefined) return [];
    // The name of a class or a unique item may have a comma of its own.
    const isSubject = written === "subject" && !mod.names(kind).has(unquote(cell));
    const name = isSubject ? parseCubeCell(cell)!.subject : unquote(cell);
    // None for a name that Excel's doubled quotes hide.
    return cell.includes(name) ? [[kind, name, cell.indexOf(name)]] : [];
  };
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
