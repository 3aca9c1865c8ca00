// A number that was mended is in no commit yet, so no side tells what it means once its rows shift again.
import { movesAlong, Trail } from "../../align/trail.js";
import type { Mod } from "../../mod/mod.js";
import { References, type Moves, type Reference } from "../../mod/references/references.js";

/** The numbers in a result that are just what a side's reference had to become for an earlier order of rows. */
export class MendedBefore {
  readonly moves: Moves;
  private readonly sides: { toResult: Trail; toEarlier: Trail[]; references: References }[];

  /** `toResult` leads from each side. */
  constructor(toResult: readonly Trail[], earlier: readonly Mod[]) {
    const toEarlier = toResult.map(({ from }) => earlier.map((order) => new Trail(from, order)));
    this.moves = { renumbered: movesAlong(toEarlier.flat()).renumbered, names: new Set() };
    this.sides = (earlier.length > 0 ? toResult : []).map((trail, nth) => ({
      toResult: trail,
      toEarlier: toEarlier[nth]!,
      references: new References(trail.from, this.moves),
    }));
  }

  /** What it must be now. Undefined if it is right, or was not mended. */
  textFor(reference: Reference): string | undefined {
    const meanings = this.sides.flatMap(({ toResult, toEarlier, references }) => {
      const row = toResult.before(reference.row);
      const own = row && references.in(row, reference.column).find(({ role }) => role === reference.role);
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
