import { nameOfRow } from "../../align/row-name.js";
import type { Mod } from "../../mod/mod.js";
import { NUMBERED_TABLES, referencesTo, type NumberedReference } from "../../mod/references/numbered.js";
import { byNumber, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { remember } from "../../util/remember.js";
import type { Change, Parent } from "../change.js";
import { atCell, quoted, type Place, type Report } from "../problem.js";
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
      repair: now && ((place) => renumbering(place, byNumber(mod, target, reference), String(now.number + first))),
    });
  }
}

function renumbering({ path }: Place, { row, column, text, start }: Reference, value: string): Repair {
  const edit = { kind: "word", row: row.index, column, start, was: text, value } as const;
  return { description: `Change "${text}" to "${value}"`, file: path, edit };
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
