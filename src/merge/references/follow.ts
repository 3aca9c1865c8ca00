// Rewrites the references of a merged mod, so that each names the row that its author meant.
import { nameOfRow } from "../../align/row-name.js";
import { movesAlong, Trail } from "../../align/trail.js";
import { unquote, withCell } from "../../formats/table/cells.js";
import { serializeTable } from "../../formats/table/table.js";
import type { Mod } from "../../mod/mod.js";
import { References, rewritten, type CellEdit, type Moves, type Reference } from "../../mod/references/references.js";
import type { GameRow, GameTable } from "../../mod/table/game-table.js";
import { countOf, listSome } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import type { Choice, Dispute } from "../dispute.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "../versions.js";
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

/** What a side that has the very same cell means by it: a row of its own, and that row in the result. */
interface Claim {
  side: Side;
  row: GameRow;
  meant: GameRow;
  now: GameRow | undefined;
}

export function followReferences(states: States, result: Mod, ask: Ask): Mend[] {
  const trails = eachSide((side) => new Trail(states[side], result, states[otherSide(side)]));
  const edits = [...followRows(states, result, trails, ask), ...followStringKeys(states, result, trails)];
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

function followRows(states: States, result: Mod, trails: Sides<Trail>, ask: Ask): CellEdit[] {
  const moves = movesAlong([trails.ours, trails.theirs]);
  if (moves.renumbered.size + moves.names.size === 0) return [];

  const follower = new Follower(states, result, trails, moves, ask);
  return new References(result, moves).cells.flatMap((references) => {
    const { row, column } = references[0]!;
    if (!result.ownTables.includes(row.owner.name)) return [];
    const was = row.get(column);
    const cell = references.reduce((text, each) => rewritten(text, each, follower.textFor(each) ?? each.text), was);
    return cell === was ? [] : { row, column, was, cell };
  });
}

const headerOf = (table: GameTable, column: string): string => table.table.columns[table.columnIndex(column)]!;

class Follower {
  private readonly references: Sides<References>;
  private inBase: References | undefined;

  constructor(
    private readonly states: States,
    private readonly result: Mod,
    private readonly trails: Sides<Trail>,
    private readonly moves: Moves,
    private readonly ask: Ask,
  ) {
    this.references = eachSide((side) => new References(states[side], moves));
  }

  /** Undefined where it stays. So does a cell that neither side has: a person wrote it for the result. */
  textFor(reference: Reference): string | undefined {
    const holders = SIDES.flatMap((side) => {
      const row = this.trails[side].before(reference.row);
      const own = row && counterpartIn(this.references[side], row, reference);
      return own ? { side, row, meant: own.target } : [];
    });
    // A reference that leads nowhere on one side was left so by that side, and not by the merge.
    if (holders.length === 0 || holders.some(({ meant }) => !meant)) return undefined;
    const claims = holders.map(({ side, row, meant }) => ({
      side,
      row,
      meant: meant!,
      now: this.trails[side].after(meant!),
    }));
    if (claims.every(({ now }) => now !== undefined && now === reference.target)) return undefined;
    const claim = claims.length === 1 || claims[0]!.now === claims[1]!.now ? claims[0] : this.choose(reference, claims);
    return claim && this.spell(reference, claim);
  }

  /** The sides have the same cell and mean different rows. This is a three-way merge of the meanings. */
  private choose(reference: Reference, claims: readonly Claim[]): Claim | undefined {
    const { base, fromBase } = this.states;
    const baseRow = fromBase?.ours.before(claims[0]!.row);
    const inBase = base && (this.inBase ??= new References(base, this.moves));
    const former = baseRow && inBase?.in(baseRow, reference.column).find(({ role }) => role === reference.role);
    const unchanged = claims.find(
      ({ side, meant }) => former?.target && fromBase![side].before(meant) === former.target,
    );
    if (former?.text === reference.text) {
      // Nobody wrote it. If it means what it did on either side, the merge has done it no harm.
      return claims.some(({ now }) => now === reference.target) ? undefined : (unchanged ?? claims[0]);
    }
    if (unchanged) return claims.find((claim) => claim !== unchanged);
    const [ours, theirs] = claims.map((claim) => this.describe(reference, claim));
    const reason = `both sides wrote ${reference.text} here, and each meant another row`;
    const choice = this.put(reference, { reason, values: { base: undefined, ours, theirs } });
    return claims.find(({ side }) => side === choice);
  }

  private spell(reference: Reference, claim: Claim): string | undefined {
    const { side, meant, now } = claim;
    if (reference.countsIn === undefined) {
      const isRenamed = now !== undefined && now !== reference.target && !this.trails[side].isGuess(meant);
      return (isRenamed && reference.spell(now) !== reference.spell(meant) && reference.spell(now)) || undefined;
    }
    if (now) return now === reference.target ? undefined : reference.spell(now);
    // A new row in the place of a deleted one counts as that row, rewritten.
    if (reference.target && !this.trails[side].before(reference.target)) return undefined;
    const choice = this.put(reference, {
      reason: `this is the number of a row that is gone from ${reference.countsIn}.txt. Either side leaves it as it is`,
      values: {
        base: undefined,
        ...eachSide((each) => (each === otherSide(side) ? "deleted" : this.describe(reference, claim))),
      },
      typed: "the number to put here",
    });
    return typeof choice === "object" && "value" in choice ? choice.value : undefined;
  }

  private describe({ text }: Reference, { side, meant }: Claim): string {
    return `${text} (${nameOfRow(meant, this.states[side])})`;
  }

  private put(
    { row, column, role }: Reference,
    question: Pick<Dispute, "reason" | "values" | "typed">,
  ): Choice | undefined {
    return this.ask(row.owner.path, {
      id: `meaning ${row.index} ${column} ${role}`,
      kind: "cell",
      row: nameOfRow(row, this.result),
      column: headerOf(row.owner, column),
      ...question,
    });
  }
}

function counterpartIn(references: References, row: GameRow, wanted: Reference): Reference | undefined {
  if (unquote(row.get(wanted.column)) !== unquote(wanted.row.get(wanted.column))) return undefined;
  return references.in(row, wanted.column).find(({ role }) => role === wanted.role);
}
