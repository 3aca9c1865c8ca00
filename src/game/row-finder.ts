import { InputError } from "../errors.js";
import { cellAt, unquote } from "../table/cells.js";
import type { GameRow } from "./game-table.js";
import type { Workspace } from "./workspace.js";

/** Looks rows up for display. A table that is absent or unreadable has no rows. */
export class RowFinder {
  /** Why tables were passed over. */
  readonly unreadable: InputError[] = [];
  private readonly tables = new Map<string, readonly GameRow[]>();
  private readonly indexes = new Map<string, Map<string, GameRow>>();

  constructor(private readonly workspace: Workspace) {}

  /** Indexed by the game's row number. */
  all(table: string): readonly GameRow[] {
    let rows = this.tables.get(table);
    if (!rows) this.tables.set(table, (rows = this.read(table)));
    return rows;
  }

  /** The first row with that value in the column; failing that, the first that has it in another letter case. */
  find(table: string, column: string, value: string): GameRow | undefined {
    const name = `${table}.${column}`;
    let index = this.indexes.get(name);
    if (!index) this.indexes.set(name, (index = indexRows(this.all(table), column)));
    return index.get(value) ?? index.get(unquote(value).trim().toLowerCase());
  }

  /** For cells that give a row either by number or by name. */
  resolve(table: string, column: string, reference: string | number): GameRow | undefined {
    if (typeof reference === "number" || /^\d+$/.test(reference)) return this.all(table)[Number(reference)];
    return this.find(table, column, reference);
  }

  private read(table: string): readonly GameRow[] {
    try {
      return this.workspace.table(table)?.rows ?? [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.unreadable.push(error);
      return [];
    }
  }
}

function indexRows(rows: readonly GameRow[], column: string): Map<string, GameRow> {
  const keyed = rows
    .map((row): [string, GameRow] => [unquote(cellAt(row.text, row.owner.columnIndex(column))).trim(), row])
    .filter(([key]) => key !== "")
    .reverse();
  // Later entries win: so exact spellings beat folded ones, and the first row beats its twins.
  return new Map([...keyed.map(([key, row]): [string, GameRow] => [key.toLowerCase(), row]), ...keyed]);
}
