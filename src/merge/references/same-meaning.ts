// A side that only updated a reference after moving or renaming a row has made no edit, so that is nothing to dispute.
import { movesAlong, Trail } from "../../align/trail.js";
import { unquote } from "../../formats/table/cells.js";
import { isRunningNumber } from "../../game/identity.js";
import { slotsOf } from "../../game/schema/slots.js";
import { References, rewritten } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import type { Dispute } from "../dispute.js";
import { eachVersion, otherSide, SIDES, type Side, type Version, type Versions } from "../versions.js";
import type { States } from "./states.js";

/** The side to take, or a slot's cells as if typed. Its numbers are still those of their side, and are mended later. */
export type Verdict = Side | { typed: string };
export type Judge = (table: string, dispute: Dispute) => Verdict | undefined;

/** One cell in the versions that have its row. */
interface Cell {
  column: string;
  text: Versions<string | undefined>;
  meaning: Versions<string | undefined>;
}

/** Settles the disputes that vanish when cells are compared by the rows that they mean. */
export function judgeByMeaning({ base, ours, theirs, fromBase }: States): Judge {
  if (!base || !fromBase) return () => undefined;
  const across = new Trail(theirs, ours);
  const moves = movesAlong([fromBase.ours, fromBase.theirs, across]);
  if (moves.renumbered.size + moves.names.size === 0) return () => undefined;
  const mods = { base, ours, theirs };
  const references = eachVersion((version) => new References(mods[version], moves));

  /** The same in every version that has the row. */
  const identify = (version: Version, row: GameRow): string => {
    const inBase = version === "base" ? row : fromBase[version].before(row);
    const inOurs = !inBase && version === "theirs" ? across.after(row) : undefined;
    if (inOurs) return identify("ours", inOurs);
    return `\t${row.owner.name} ${inBase ? "base" : version} ${(inBase ?? row).index}\t`;
  };
  const meaningOf = (version: Version, row: GameRow, column: string): string => {
    let cell = row.get(column);
    for (const reference of references[version].in(row, column)) {
      if (reference.target) cell = rewritten(cell, reference, identify(version, reference.target));
    }
    return unquote(cell);
  };

  return (table, { kind, at, columns }) => {
    if (!at || (kind !== "cell" && kind !== "row")) return undefined;
    const rows = eachVersion((version) => mods[version].table(table)?.rowAt(at[version]));
    const names = columns ?? Object.values(rows).flatMap((row) => row?.owner.table.columns ?? []);
    const cells = names
      .map((name) => name.toLowerCase())
      .filter((column) => columns || !isRunningNumber(table, column))
      .map((column) => ({
        column,
        text: eachVersion((version) => rows[version]?.get(column)),
        meaning: eachVersion((version) => rows[version] && meaningOf(version, rows[version], column)),
      }));
    const follower = SIDES.find((side) => isOnlyRespelt(cells, "base", side));
    if (follower) return otherSide(follower);
    if (isOnlyRespelt(cells, "ours", "theirs")) return "ours";
    return kind === "cell" && rows.base ? blendValues(table, cells) : undefined;
  };
}

const isRespelt = ({ text, meaning }: Cell, a: Version, b: Version): boolean =>
  text[a] !== text[b] && meaning[a] === meaning[b];

const isOnlyRespelt = (cells: readonly Cell[], a: Version, b: Version): boolean =>
  cells.some((cell) => isRespelt(cell, a, b)) && cells.every(({ meaning }) => meaning[a] === meaning[b]);

/** A slot that still holds the same thing on both sides merges value by value. */
function blendValues(table: string, cells: readonly Cell[]): Verdict | undefined {
  const heads = slotsOf(table).flatMap(({ heads, param }) => [...heads, param]);
  const authors = cells.map(({ meaning }) => SIDES.filter((side) => meaning[side] !== meaning.base));
  const isBlendable = ({ column, meaning }: Cell, nth: number): boolean =>
    authors[nth]!.length === 0 ||
    (!heads.includes(column) && (authors[nth]!.length === 1 || meaning.ours === meaning.theirs));
  const hasFollowed = cells.some((cell) => SIDES.some((side) => isRespelt(cell, "base", side)));
  if (cells.length < 2 || !hasFollowed || !cells.every(isBlendable)) return undefined;
  return { typed: cells.map(({ text }, nth) => text[authors[nth]![0] ?? "ours"]).join("\t") };
}
