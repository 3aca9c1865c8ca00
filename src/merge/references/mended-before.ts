// A number that was mended is in no commit yet, so no side tells what it means once its rows shift again.
import { movesAlong, Trail } from "../../align/trail.js";
import type { Mod } from "../../mod/mod.js";
import { referencesIn, rewritten, type CellEdit, type Reference } from "../../mod/references/references.js";
import { groupBy } from "../../util/group-by.js";

/** The numbers in a result that are just what a side's reference had to become for an earlier order of rows. */
export class MendedBefore {
  private readonly sides: { toResult: Trail; toEarlier: Trail[] }[];

  /** `toResult` leads from each side. */
  constructor(toResult: readonly Trail[], earlier: readonly Mod[]) {
    this.sides = (earlier.length > 0 ? toResult : []).map((trail) => ({
      toResult: trail,
      toEarlier: earlier.map((order) => new Trail(trail.from, order)),
    }));
  }

  /** The tables that a mended number can count in. */
  renumbered(): ReadonlySet<string> {
    return movesAlong(this.sides.flatMap(({ toEarlier }) => toEarlier)).renumbered;
  }

  /** What it must be now. Undefined if it is right, or was not mended. */
  textFor(reference: Reference): string | undefined {
    if (reference.countsIn === undefined) return undefined;
    const meanings = this.sides.flatMap(({ toResult, toEarlier }) => {
      const row = toResult.before(reference.row);
      if (!row || row.get(reference.column) === reference.row.get(reference.column)) return [];
      const own = referencesIn(toResult.from, [row]).find(
        ({ column, role }) => column === reference.column && role === reference.role,
      );
      if (!own?.target || own.text === reference.text) return [];
      const wasMendedSo = toEarlier.some((trail) => {
        const then = trail.after(own.target!);
        return then !== undefined && reference.spell(then) === reference.text;
      });
      return wasMendedSo ? (toResult.after(own.target) ?? []) : [];
    });
    return meanings.length === 0 || meanings.some((row) => row === reference.target)
      ? undefined
      : reference.spell(meanings[0]!);
  }
}

/** For a commit that combines nothing: the cells that were mended since `parent`, and whose rows have shifted again. */
export function followMendedAgain(parent: Mod, result: Mod, earlier: readonly Mod[]): CellEdit[] {
  const trail = new Trail(parent, result);
  const mended = new MendedBefore([trail], earlier);
  const changed = result.ownTables.filter((name) => result.file(name)!.id !== parent.file(name)?.id);
  const references = changed.flatMap((name) => {
    const known = new Set(parent.table(name)?.table.rows);
    return referencesIn(result, result.table(name)?.rows.filter(({ text }) => !known.has(text)) ?? []);
  });
  const cells = groupBy(
    references.sort((a, b) => b.start - a.start),
    ({ row, column }) => `${row.owner.name} ${row.index} ${column}`,
  );
  return editsOf([...cells.values()], (reference) => mended.textFor(reference));
}

/** `cells` has each cell's references, from the last to the first. */
export function editsOf(
  cells: readonly Reference[][],
  textFor: (reference: Reference) => string | undefined,
): CellEdit[] {
  return cells.flatMap((references) => {
    const { row, column } = references[0]!;
    const was = row.get(column);
    const cell = references.reduce((text, each) => rewritten(text, each, textFor(each) ?? each.text), was);
    return cell === was ? [] : { row, column, was, cell };
  });
}
