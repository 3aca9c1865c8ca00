// Takes cells from one state of a mod to another, so that their names and numbers mean there what they meant here.
import type { Trail } from "../../align/trail.js";
import { referencesIn, rewritten, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";

export interface Carried {
  /** By position, as the row's own table has its columns. */
  cellsOf(row: GameRow): readonly string[];
  /** The references whose row the other state lacks. */
  lost: Reference[];
}

/** What is about to happen to a row that is referred to: the number that it will have, and whether it gets its name back. */
export type Outlook = (target: GameRow) => { number?: number | undefined; keepsName?: boolean };

/** `rows` are of one table of `trail.from`. */
export function carry(trail: Trail, rows: readonly GameRow[], outlook: Outlook = () => ({})): Carried {
  const lost: Reference[] = [];
  function textFor(reference: Reference): string {
    const { target, text, countsIn } = reference;
    if (!target || !trail.to.table(target.owner.name)) return text;
    const [now, { number = now?.number, keepsName }] = [trail.after(target), outlook(target)];
    if (countsIn && number !== undefined)
      return number === target.number ? text : String(Number(text) - target.number + number);
    if (keepsName) return text;
    if (now) return reference.spell(now) === reference.spell(target) ? text : reference.spell(now);
    if (countsIn ? !trail.keepsNumber(target) : !trail.to.names(reference.kind!).has(text)) lost.push(reference);
    return text;
  }

  const cells = new Map(rows.map((row) => [row, [...row.cells]]));
  for (const [row, own] of groupBy(referencesIn(trail.from, rows), (reference) => reference.row)) {
    for (const reference of own.toSorted((a, b) => b.start - a.start)) {
      const [all, at] = [cells.get(row)!, row.owner.columnIndex(reference.column)];
      all[at] = rewritten(all[at]!, reference, textFor(reference));
    }
  }
  return { cellsOf: (row) => cells.get(row)!, lost };
}

/** Whether all that happened to a cell is that its names and numbers followed their rows. */
export function onlyFollowed(trail: Trail, row: GameRow, column: string): boolean {
  const old = trail.before(row);
  return old !== undefined && carry(trail, [old]).cellsOf(old)[old.owner.columnIndex(column)] === row.get(column);
}
