// A side that only updated a reference after moving or renaming a row has made no edit, so that is nothing to dispute.
import { Trail } from "../../align/trail.js";
import { unquote } from "../../formats/table/cells.js";
import { isRunningNumber } from "../../game/identity.js";
import { slotsOf } from "../../game/schema/slots.js";
import { referencesIn, rewritten, type Reference } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import { remember } from "../../util/remember.js";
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
  const mods = { base, ours, theirs };
  const known = new Map<string, Map<string, Reference[]>>();
  const referencesAt = (version: Version, { owner, index }: GameRow, column: string): Reference[] => {
    const byCell = remember(known, `${version} ${owner.name}`, () => {
      const all = referencesIn(mods[version], owner.rows).filter(({ target }) => target);
      return groupBy(
        all.sort((a, b) => b.start - a.start),
        (each) => `${each.row.index} ${each.column}`,
      );
    });
    return byCell.get(`${index} ${column}`) ?? [];
  };

  /** The same in every version that has the row. */
  const identify = (version: Version, row: GameRow): string => {
    const inBase = version === "base" ? row : fromBase[version].before(row);
    const inOurs = !inBase && version === "theirs" ? across.after(row) : undefined;
    if (inOurs) return identify("ours", inOurs);
    return `\t${row.owner.name} ${inBase ? "base" : version} ${(inBase ?? row).index}\t`;
  };
  const meaningOf = (version: Version, row: GameRow, column: string, nameOf: typeof identify): string =>
    unquote(
      referencesAt(version, row, column).reduce(
        (cell, each) => rewritten(cell, each, nameOf(version, each.target!)),
        row.get(column),
      ),
    );

  return (table, { kind, at, columns }) => {
    if (!at || (kind !== "cell" && kind !== "row")) return undefined;
    const rows = eachVersion((version) => mods[version].table(table)?.rowAt(at[version]));
    const names = columns ?? [...new Set(Object.values(rows).flatMap((row) => row?.owner.table.columns ?? []))];
    const cellsBy = (nameOf: typeof identify): Cell[] =>
      names
        .map((name) => name.toLowerCase())
        .filter((column) => columns || !isRunningNumber(table, column))
        .map((column) => ({
          column,
          text: eachVersion((version) => rows[version]?.get(column)),
          meaning: eachVersion((version) => rows[version] && meaningOf(version, rows[version], column, nameOf)),
        }));
    // Telling which row is which means aligning its table, so first see whether the answer could matter.
    const rough = cellsBy((_, { owner }) => `\t${owner.name}\t`);
    if (!rough.some((cell) => isRespelt(cell, "ours", "theirs") || SIDES.some((side) => isRespelt(cell, "base", side))))
      return undefined;
    const cells = cellsBy(identify);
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
