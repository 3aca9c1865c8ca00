// Rewrites the references of a merged mod, so that each names the row that its author meant.
import { nameOfRow } from "../../align/row-name.js";
import { movesAlong, Trail } from "../../align/trail.js";
import { unquote, withCell } from "../../formats/table/cells.js";
import { serializeTable } from "../../formats/table/table.js";
import type { Mod } from "../../mod/mod.js";
import { References, type CellEdit, type Moves, type Reference } from "../../mod/references/references.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { countOf, listSome } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
import type { Choice, Dispute } from "../dispute.js";
import { eachSide, otherSide, SIDES, type Side } from "../versions.js";
import { editsOf, MendedBefore } from "./mended-before.js";
import type { States } from "./states.js";
import { followStringKeys } from "./string-keys.js";

/** A file of the result, rewritten. */
export interface Mend {
  path: string;
  bytes: Uint8Array;
  notes: string[];
}

/** Asked where the versions do not tell what a reference should name. Without an answer it stays as it is. */
export type Ask = (path: string, dispute: Dispute) => Choice | undefined;

/** One side of a merge. The further sides of an octopus count as theirs. */
interface Author {
  side: Side;
  /** From this side to the result, and from base to this side. */
  trail: Trail;
  fromBase: Trail | undefined;
}

/** What a side that has the very same cell means by it: a row of its own, and that row in the result. */
interface Claim extends Author {
  row: GameRow;
  meant: GameRow;
  now: GameRow | undefined;
}

/** `earlier` are the states that the result's references have been mended for already. */
export function followReferences(states: States, result: Mod, ask: Ask, earlier: readonly Mod[] = []): Mend[] {
  const { base, fromBase, others } = states;
  const trails = eachSide((side) => new Trail(states[side], result, states[otherSide(side)]));
  const authors: Author[] = [
    ...SIDES.map((side) => ({ side, trail: trails[side], fromBase: fromBase?.[side] })),
    ...others.map((mod) => ({
      side: "theirs" as const,
      trail: new Trail(mod, result),
      fromBase: base && new Trail(base, mod),
    })),
  ];
  const edits = [...followRows(base, authors, result, ask, earlier), ...followStringKeys(states, result, trails)];
  return [...groupBy(edits, ({ row }) => row.owner)].map(([table, cells]) => {
    const rows = [...table.table.rows];
    for (const { row, column, cell } of cells)
      rows[row.index] = withCell(rows[row.index]!, table.columnIndex(column), cell);
    const examples = cells
      .toSorted((a, b) => a.row.index - b.row.index)
      .map(
        ({ row, column, was, cell }) => `${nameOfRow(row, result)} > ${headerOf(table, column)} (${was} -> ${cell})`,
      );
    const note = `rewrote ${countOf(cells.length, "reference")} to renumbered or renamed rows: ${listSome(examples)}`;
    return { path: table.path, bytes: serializeTable({ ...table.table, rows }, table.path), notes: [note] };
  });
}

function followRows(
  base: Mod | undefined,
  authors: Author[],
  result: Mod,
  ask: Ask,
  earlier: readonly Mod[],
): CellEdit[] {
  const trails = authors.map(({ trail }) => trail);
  const mended = new MendedBefore(trails, earlier);
  const { renumbered, names } = movesAlong(trails);
  const moves = { renumbered: new Set([...renumbered, ...mended.renumbered()]), names };
  if (moves.renumbered.size + names.size === 0) return [];

  const follower = new Follower(base, authors, result, moves, mended, ask);
  const cells = new References(result, moves).cells.filter(([first]) =>
    result.ownTables.includes(first!.row.owner.name),
  );
  return editsOf(cells, (reference) => follower.textFor(reference));
}

export const headerOf = (table: GameTable, column: string): string => table.table.columns[table.columnIndex(column)]!;

class Follower {
  private readonly references = new Map<Mod, References>();

  constructor(
    private readonly base: Mod | undefined,
    private readonly authors: readonly Author[],
    private readonly result: Mod,
    private readonly moves: Moves,
    private readonly mended: MendedBefore,
    private readonly ask: Ask,
  ) {}

  /** Undefined where it stays. So does a cell that a person wrote for the result. */
  textFor(reference: Reference): string | undefined {
    const holders = this.authors.flatMap((author) => {
      const row = author.trail.before(reference.row);
      const own = row && counterpartIn(this.referencesOf(author.trail.from), row, reference);
      return own ? { ...author, row, meant: own.target } : [];
    });
    if (holders.length === 0) return this.mended.textFor(reference);
    // A reference that leads nowhere on one side was left so by that side, and not by the merge.
    if (holders.some(({ meant }) => !meant)) return undefined;
    const claims = holders.map((holder) => ({
      ...holder,
      meant: holder.meant!,
      now: holder.trail.after(holder.meant!),
    }));
    const claim = claims.every(({ now }) => now === claims[0]!.now) ? claims[0] : this.choose(reference, claims);
    if (!claim) return undefined;
    return reference.countsIn === undefined ? nameFor(reference, claim) : this.numberFor(reference, claim, claims);
  }

  private referencesOf(mod: Mod): References {
    return remember(this.references, mod, () => new References(mod, this.moves));
  }

  /** The sides have the same cell and mean different rows. This is a three-way merge of the meanings. */
  private choose(reference: Reference, claims: readonly Claim[]): Claim | undefined {
    const baseRow = claims[0]!.fromBase?.before(claims[0]!.row);
    const inBase = baseRow && this.referencesOf(this.base!).in(baseRow, reference.column);
    const former = inBase?.find(({ role }) => role === reference.role);
    const unchanged = claims.find(({ fromBase, meant }) => former?.target && fromBase!.before(meant) === former.target);
    if (former?.text === reference.text) {
      // Nobody wrote it. If it means what it did on either side, the merge has done it no harm.
      return claims.some(({ now }) => now === reference.target) ? undefined : (unchanged ?? claims[0]);
    }
    const rivalOf = (claim: Claim): Claim => claims.find(({ now }) => now !== claim.now)!;
    if (unchanged) return rivalOf(unchanged);
    const rivals = { ours: claims[0]!, theirs: rivalOf(claims[0]!) };
    const reason = `both sides wrote ${reference.text} here, and each meant another row`;
    const values = { base: undefined, ...eachSide((side) => describe(reference, rivals[side])) };
    const choice = this.put(reference, claims[0]!, { reason, values });
    return choice === "ours" || choice === "theirs" ? rivals[choice] : undefined;
  }

  private numberFor(reference: Reference, claim: Claim, claims: readonly Claim[]): string | undefined {
    const { side, trail, meant, now } = claim;
    // A new row in the place of a deleted one counts as that row, rewritten, but only for a side that has seen it.
    const isSeen = claims.length > 1;
    const isReplaced = now && trail.isGuess(meant) && nameOfRow(now, this.result) !== nameOfRow(meant, trail.from);
    if (now && (isSeen || !isReplaced)) return now === reference.target ? undefined : reference.spell(now);
    if (isSeen && reference.target && !trail.before(reference.target)) return undefined;
    const choice = this.put(reference, claim, {
      reason: `this is the number of a row that is gone from ${reference.countsIn}.txt. Either side leaves it as it is`,
      values: { base: undefined, ...eachSide((each) => (each === side ? describe(reference, claim) : "deleted")) },
      typed: "the number to put here",
    });
    return typeof choice === "object" && "value" in choice ? choice.value : undefined;
  }

  private put(
    { row, column, role }: Reference,
    claim: Claim,
    question: Pick<Dispute, "reason" | "values" | "typed">,
  ): Choice | undefined {
    return this.ask(row.owner.path, {
      // By the side's own row, which no edit of the result moves.
      id: `meaning ${claim.side} ${claim.row.index} ${column} ${role}`,
      kind: "cell",
      row: nameOfRow(row, this.result),
      column: headerOf(row.owner, column),
      ...question,
    });
  }
}

const describe = ({ text }: Reference, { trail, meant }: Claim): string => `${text} (${nameOfRow(meant, trail.from)})`;

function nameFor(reference: Reference, { trail, meant, now }: Claim): string | undefined {
  const isRenamed = now !== undefined && now !== reference.target && !trail.isGuess(meant);
  return (isRenamed && reference.spell(now) !== reference.spell(meant) && reference.spell(now)) || undefined;
}

function counterpartIn(references: References, row: GameRow, wanted: Reference): Reference | undefined {
  if (unquote(row.get(wanted.column)) !== unquote(wanted.row.get(wanted.column))) return undefined;
  return references.in(row, wanted.column).find(({ role }) => role === wanted.role);
}
