import { nameOfRow } from "../../align/row-name.js";
import { AFFIX_QUALIFIERS } from "../../game/cube.js";
import type { Mod } from "../../mod/mod.js";
import { NUMBERED_TABLES, referencesTo, type NumberedReference } from "../../mod/references/numbered.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import type { Change, Parent } from "../change.js";
import { atCell, quoted, rewriteCell, type Place, type Report } from "../problem.js";
import type { Repair } from "../repair.js";
import type { ChangeRule } from "../rule.js";

/** The row that a reference meant in a parent, and what has become of it. */
interface Meaning {
  before: GameRow;
  now: GameRow | undefined;
  isKept: boolean;
}

export const stableReferences: ChangeRule = {
  name: "Git/StableReferences",
  action: "error",
  isAboutRows: true,
  compare(change, report) {
    for (const target of NUMBERED_TABLES) {
      if (change.parents.some((parent) => parent.renumbers(target))) checkReferences(change, target, report);
    }
  },
};

/** A reference is sound if it means what it meant in any parent that has it: in a merge, the side that wrote it. */
function checkReferences(change: Change, target: string, report: Report): void {
  const { mod, parents } = change;
  const readers = parents.map((parent) => meaningsIn(parent, target));
  let earlier: ReturnType<typeof meaningsIn>[] | undefined;

  for (const reference of referencesTo(mod, target)) {
    const meanings = readers.flatMap((read) => read(reference) ?? []);
    if (meanings.length === 0 || meanings.some(({ isKept }) => isKept)) continue;
    // Moving rows back, or bringing back rows that were lost, makes the number right again.
    const { path } = parents[0]!.mod.file(target) ?? mod.file(target)!;
    earlier ??= [change.grandparent(), ...change.ancestors(path)].map((it) => meaningsIn(it, target));
    if (earlier.some((read) => read(reference)?.isKept)) continue;

    const { before, now } = meanings[0]!;
    const { row, column, number, first } = reference;
    const instead = mod.table(target)!.rows[number - first];
    const was = `Row ${number} of ${target}.txt was ${quoted(nameOfRow(before, mod))}`;
    const is = instead ? `is now ${quoted(nameOfRow(instead, mod))}` : "no longer exists";
    const advice = now ? `Write ${now.number + first} to keep the meaning.` : "The old row is gone.";
    report(atCell(row, column), {
      message: `${was}, but ${is}. ${advice}${now && parents.length > 1 ? ' Run "d2git resolve" to mend this.' : ""}`,
      detail: `${target} ${reference.nth}`,
      cause: `${target} renumbered`,
      repair: now && ((place) => renumbering(place, reference, target, String(now.number + first))),
    });
  }
}

function renumbering(place: Place, reference: NumberedReference, target: string, value: string): Repair | undefined {
  const [name] = [...AFFIX_QUALIFIERS].find(([, table]) => table === target) ?? [];
  if (!name) return rewriteCell(place, value);
  const { row, column, number, nth } = reference;
  const description = `Change "${name}=${number}" to "${name}=${value}"`;
  return { description, file: place.path, edit: { kind: "qualifier", row: row.index, column, name, nth, value } };
}

const keyOf = (row: GameRow, { column, nth, number }: NumberedReference): string =>
  [row.owner.name, row.index, column, nth, number].join("\t");

/** By target. Several workspaces may have one parent. */
const keysByMod = new WeakMap<Mod, Map<string, Set<string>>>();

function meaningsIn(parent: Parent | undefined, target: string): (staged: NumberedReference) => Meaning | undefined {
  if (!parent) return () => undefined;
  const byTarget = remember(keysByMod, parent.mod, () => new Map<string, Set<string>>());
  const known = remember(
    byTarget,
    target,
    () => new Set(referencesTo(parent.mod, target).map((it) => keyOf(it.row, it))),
  );
  return (reference) => {
    const row = parent.before(reference.row);
    const before = parent.mod.table(target)?.rows[reference.number - reference.first];
    if (!row || !before || !known.has(keyOf(row, reference))) return undefined;
    return { before, now: parent.after(before), isKept: parent.keepsNumber(before) };
  };
}
