// Two versions of a mod as the game loads them, and the rows in which they differ.
import { align } from "../../align/align.js";
import { identityOf } from "../../align/identity.js";
import { NONE, type Matching } from "../../align/matching.js";
import { unquote } from "../../formats/table/cells.js";
import { columnsOf } from "../../game/schema/columns.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import type { GameData } from "../game-data.js";
import { rowNamedIn } from "../player-names.js";
import { isUnfelt } from "./columns.js";

/** A new row has no `before`, a removed one no `after`. */
export interface RowPair {
  before: GameRow | undefined;
  after: GameRow | undefined;
}

/** An item that names no other tier is the only one of its kind. */
const TIER_COLUMNS = ["normcode", "ubercode", "ultracode"];

export class Versions {
  private readonly matchings = new Map<string, Matching>();
  private readonly pairs = new Map<string, RowPair[]>();

  /** `edited` has the tables that differ, each with its rows' matching if that is known. */
  constructor(
    readonly before: GameData,
    readonly after: GameData,
    readonly edited: ReadonlyMap<string, Matching | undefined>,
  ) {}

  /** False where one version lacks the table, so that the game's own was in force, which is unknown. */
  canCompare(table: string): boolean {
    return this.before.mod.table(table) !== undefined && this.after.mod.table(table) !== undefined;
  }

  isEdited(...tables: string[]): boolean {
    return tables.some((table) => this.edited.has(table) && this.canCompare(table));
  }

  /** What a row of the new version was. */
  earlier({ owner, index }: GameRow): GameRow | undefined {
    const from = this.isEdited(owner.name) ? this.matchingOf(owner.name).backward[index]! : index;
    return from === NONE ? undefined : this.before.mod.table(owner.name)?.rowAt(from);
  }

  /** The rows that differ in more than spelling: in the new order, then those removed. */
  pairsIn(table: string): readonly RowPair[] {
    return remember(this.pairs, table, () => {
      if (!this.isEdited(table)) return [];
      const [was, is] = [this.before.mod.table(table)!, this.after.mod.table(table)!];
      const isSameLayout = was.table.columns.join("\t") === is.table.columns.join("\t");
      const differs = ({ before, after }: RowPair): boolean =>
        before && after
          ? !(isSameLayout && before.text === after.text) && this.changedColumns(before, after).length > 0
          : !(before ?? after)!.isBlank;
      const { forward } = this.matchingOf(table);
      return [
        ...is.rows.map((after) => ({ before: this.earlier(after), after })),
        ...was.rows.filter(({ index }) => !is.isRow(forward[index]!)).map((before) => ({ before, after: undefined })),
      ].filter(differs);
    });
  }

  /** In lower case, and without those whose change no player can feel. */
  changedColumns(before: GameRow, after: GameRow): string[] {
    const [was, is] = [before.owner, after.owner];
    const [oldCells, newCells] = [before.cells, after.cells];
    const differing = [...is.table.columns, ...was.table.columns].filter(
      (name) => (oldCells[was.columnIndex(name)] ?? "") !== (newCells[is.columnIndex(name)] ?? ""),
    );
    return [...new Set(differing.map((name) => name.toLowerCase()))].filter(
      (column) => !isUnfelt(is.name, column) && !this.meansTheSame(before, after, column),
    );
  }

  private meansTheSame(before: GameRow, after: GameRow, column: string): boolean {
    const facts = columnsOf(after.owner.name, this.after.mod.version).get(column);
    const [was, is] = [before, after].map((row) => {
      // A stray space makes a name mean nothing.
      const cell = facts?.type ? unquote(row.get(column)).trim() : unquote(row.get(column));
      return cell === "0" || (TIER_COLUMNS.includes(column) && cell === row.get("code")) ? "" : cell;
    });
    if (was === is) return true;
    if ([was!, is!].some((cell) => cell !== cell.trim())) return false;
    if (facts?.written || !(facts?.refersTo ?? facts?.countsIn)) return false;
    const meant = rowNamedIn(this.after, after, column);
    const earlier = meant && this.earlier(meant);
    return earlier !== undefined && earlier === rowNamedIn(this.before, before, column);
  }

  private matchingOf(name: string): Matching {
    return remember(this.matchings, name, () => {
      const [was, is] = [this.before.mod.table(name)!, this.after.mod.table(name)!];
      const grids = [was.table, is.table] as const;
      return this.edited.get(name) ?? align(...grids, identityOf(is.path, grids, this.after.mod.settings.keys)).rows;
    });
  }
}
