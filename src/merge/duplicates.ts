// Names and ids that each side gave to a different row, although only one row can have them.
import { NONE } from "../align/matching.js";
import { InputError } from "../errors.js";
import { columnIndex, unquote, withCell } from "../formats/table/cells.js";
import { isKeyBorrowed } from "../game/identity.js";
import { groupBy } from "../util/group-by.js";
import type { Column } from "./columns.js";
import type { MergeContext } from "./context.js";
import type { Rows } from "./correspond.js";
import { deletionOf, winnerIn, type Decide, type Dispute } from "./dispute.js";
import { describeEdits } from "./edits.js";
import { idOf, isAddedOnlyBy, type Item, type Items } from "./items.js";
import type { Place } from "./order.js";
import { reseat, type Seating } from "./seating.js";
import { describeFree, UniqueValues, withFreeValues, type FreeValue } from "./unique-values.js";
import { eachSide, otherSide, SIDES, type Side, type Sides } from "./versions.js";

/** Two rows to which the sides gave one key or id. */
export interface Clash {
  /** Several, where the two share both their name and an id. */
  claims: { values: UniqueValues; value: string }[];
  rows: Sides<Item>;
}

const rivalsOf = ({ rows }: Clash): Item => ({ base: NONE, ...eachSide((side) => rows[side][side]) });
const isOfName = ({ claims }: Clash): boolean => claims.some(({ values }) => !values.isId);

export function findClashes(items: Items, values: UniqueValues, first: Side): Clash[] {
  const claimsOf = (side: Side): Map<string, Item[]> => {
    const isClaim = (item: Item): boolean => {
      if (values.isUntouched(side, item)) return false;
      const value = values.at(side, item[side]);
      if (value === values.at("base", item.base)) return false;
      // An id that both gave to one new row counts as the leading side's.
      return (
        value !== values.at(otherSide(side), item[otherSide(side)]) ||
        (item.base === NONE && side === first && values.isId)
      );
    };
    return groupBy(items[side].filter(isClaim), (item) => values.at(side, item[side])!);
  };
  const ours = claimsOf("ours");
  const theirs = ours.size > 0 ? claimsOf("theirs") : ours;
  return [...ours].flatMap(([value, ourRows]) => {
    const rivals = theirs.has(value) && values.namesOneRow(value) ? theirs.get(value)! : [];
    return rivals.map((theirRow, nth) => ({
      claims: [{ values, value }],
      rows: { ours: ourRows[nth] ?? ourRows[0]!, theirs: theirRow },
    }));
  });
}

export class Clashes {
  private readonly unique: UniqueValues[];
  private readonly clashes: Clash[];
  private readonly placesOf: Map<Item, number[]>;

  constructor(
    private readonly context: MergeContext,
    items: Rows,
    private readonly places: readonly Place[],
    keys: UniqueValues,
  ) {
    const { identity, first } = context;
    this.unique = [keys, ...identity.ids.map((id) => new UniqueValues(context, [id]))];
    // Where names may repeat, the only question is whether two new rows were meant to be one.
    const matters = (clash: Clash): boolean =>
      !isOfName(clash) ||
      !(identity.namesRepeat || isKeyBorrowed(context.table)) ||
      items.lookalikes.get(clash.rows.ours.ours) === clash.rows.theirs.theirs;
    const found = this.unique.flatMap((values) => findClashes(items, values, first)).filter(matters);
    this.clashes = [...groupBy(found, ({ rows }) => `${idOf(rows.ours)} ${idOf(rows.theirs)}`).values()].map(
      (same) => ({
        claims: same.flatMap(({ claims }) => claims),
        rows: same[0]!.rows,
      }),
    );
    this.placesOf = groupBy(this.clashes.length > 0 ? places.keys() : [], (place) => places[place]!.item);
  }

  /**
   * The loser's row takes a free value if it was new, and otherwise goes back to its former one.
   * Only an answer that names it deletes it. Gives the winner for each of our rows.
   */
  settle(columns: readonly Column[], seating: Seating, decide: Decide): Map<Item, Side> {
    const { lines, origins } = seating;
    const winners = new Map<Item, Side>();
    const { context } = this;
    const names = columns.map(({ name }) => name);
    const rewrite = (item: Item, edit: (line: string) => string | undefined): void => {
      for (const at of this.placesOf.get(item)!) if (lines[at] !== undefined) lines[at] = edit(lines[at]);
    };
    const ousted: [Clash, Side][] = [];
    const swaps: number[][] = [];
    for (const clash of this.clashes) {
      const positions = clash.claims.flatMap(({ values }) => values.columns).map((name) => columnIndex(names, name));
      if (positions.includes(NONE)) continue;
      const free = this.freeValuesFor(
        clash.rows.theirs,
        clash.claims.map(({ values }) => values),
      );
      const choice = decide(this.disputeOf(clash, columns, positions, free));
      winners.set(clash.rows.ours, typeof choice === "string" ? winnerIn(choice) : context.first);
      if (typeof choice !== "string") {
        choice.value.split("\t").forEach((cell, nth) => {
          rewrite(clash.rows[otherSide(context.first)], (line) => withCell(line, positions[nth]!, cell));
        });
        continue;
      }
      const winner = winnerIn(choice);
      const loser = clash.rows[otherSide(winner)];
      if (loser[winner] !== NONE) {
        for (const at of positions) {
          rewrite(loser, (line) => withCell(line, at, context.cell(winner, loser[winner], columns[at]![winner])));
        }
      } else if (choice === winner) {
        rewrite(loser, (line) => withFreeValues(line, names, free));
        // Where both may have the name, what is won is the earlier place, and so the number.
        if (free.length === 0 && winner !== context.first)
          swaps.push(SIDES.map((side) => this.placesOf.get(clash.rows[side])![0]!));
      } else {
        rewrite(loser, () => undefined);
        ousted.push([clash, winner]);
      }
    }
    for (const [clash, winner] of ousted) this.succeed(clash, winner, lines, origins);
    for (const places of swaps) reseat(seating, places, places.toReversed());
    return winners;
  }

  /** What one of the two rows that the sides made of an item needs, so as not to share a name or id with the other. */
  freeValuesBetween(item: Item): FreeValue[] {
    const isShared = (values: UniqueValues): boolean => {
      const value = values.at("ours", item.ours)!;
      return value === values.at("theirs", item.theirs) && values.namesOneRow(value);
    };
    return this.freeValuesFor(item, this.unique.filter(isShared));
  }

  private freeValuesFor(item: Item, shared: readonly UniqueValues[]): FreeValue[] {
    const { identity, table } = this.context;
    const mayRepeat = identity.namesRepeat || isKeyBorrowed(table);
    return shared.filter(({ isId }) => isId || !mayRepeat).map((values) => values.freeValueFor(item));
  }

  /** Throws unless the typed cells end the clash and start no other. */
  requireFree(cells: readonly string[], columns: readonly string[]): void {
    for (const values of this.unique) {
      const positions = values.columns.map((name) => columnIndex(columns, name));
      if (positions.length === 0 || positions.includes(NONE)) continue;
      const names = positions.map((at) => columns[at]).join(", ");
      const wanted = positions.map((at) => unquote(cells[at]!)).join("\t");
      if (wanted.trim() === "") throw new InputError(`the row needs a new ${names}`);
      if (!values.isId && this.context.identity.namesRepeat) continue;
      const isTaken = SIDES.some((side) =>
        values.all(side).some((value) => value.toLowerCase() === wanted.toLowerCase()),
      );
      if (isTaken) throw new InputError(`a row has the ${names} ${wanted.replaceAll("\t", ", ")} already`);
    }
  }

  /** Of two new rows, the winner stands where the first side had its own, so that its other rows keep their numbers. */
  private succeed(clash: Clash, winner: Side, lines: (string | undefined)[], origins: Item[]): void {
    const { rows } = clash;
    if (!SIDES.every((side) => isAddedOnlyBy(rows[side], side))) return;
    const placeOf = (side: Side): number => this.placesOf.get(rows[side])![0]!;
    const [from, to] = [placeOf(winner), placeOf(this.context.first)];
    const line = lines[from];
    if (line === undefined || (from !== to && lines[to] !== undefined)) return;
    lines[from] = undefined;
    lines[to] = line;
    origins[to] = isOfName(clash) ? rivalsOf(clash) : rows[winner];
  }

  private disputeOf(clash: Clash, columns: readonly Column[], positions: number[], free: FreeValue[]): Dispute {
    const { context } = this;
    const { claims, rows } = clash;
    const names = positions.map((at) => columns[at]!.name);
    const shown = claims.map(({ value }) => value.replaceAll("\t", ", ")).join(" and ");
    const labels = eachSide((side) => context.labelAt(side, rows[side][side]));
    const cellOf = (side: Side, column: Column): string => context.value(side, rows[side][side], column[side]);
    const differing = columns.filter(
      (column) => cellOf("ours", column) !== cellOf("theirs", column) && !context.isRunningNumberColumn(column),
    );
    // Rows of one label are told apart by their cells.
    const describe = (side: Side): string =>
      labels.ours === labels.theirs && differing.length > 0
        ? describeEdits(differing.map((column) => ({ column: column.name, to: cellOf(side, column) })))
        : `${labels[side]} has ${shown}`;
    const second = otherSide(context.first);
    const mayShare = claims.every(({ values }) => !values.isId) && context.identity.namesRepeat;
    const waysOf = (winner: Side): NonNullable<Dispute["ways"]> => {
      const loser = otherSide(winner);
      const rowOf = (side: Side): string => `${labels[side] === shown ? "the row" : labels[side]} from ${side}`;
      const start = `${shown} goes to ${rowOf(winner)}, and ${rowOf(loser)}`;
      if (rows[loser][winner] !== NONE) return { [winner]: { does: `${start} stays as it was.` } };
      const outcome = mayShare
        ? { label: `Keep both, with the one from ${winner} first`, does: "They are two rows." }
        : { label: `Keep both, and give it to ${winner}`, does: `${start} gets ${describeFree(free)}.` };
      return { [winner]: outcome, ...deletionOf(loser, labels[loser], `Only ${rowOf(winner)} is left.`) };
    };
    return {
      id: `duplicate ${claims[0]!.values.columns} ${idOf(rows.theirs)}`,
      kind: "clash",
      row: labels.theirs,
      column: names.join(", "),
      columns: names,
      at: rivalsOf(clash),
      reason: mayShare
        ? `each side added a row called ${shown}, and they may be meant as one`
        : `each side gave ${shown} to another row, and only one can have it`,
      values: { base: undefined, ...eachSide(describe) },
      typed: `a ${mayShare ? "" : "new "}${names.join(" | ")} for ${labels[second]} from ${second}`,
      ways: { ...waysOf("ours"), ...waysOf("theirs") },
      causes: [{ before: `both sides gave the same ${names.join(", ")} to another row,`, after: "times" }],
    };
  }
}
