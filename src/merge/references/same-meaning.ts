// A side that only updated a reference after moving or renaming a row has made no edit, so that is nothing to dispute.
import { Trail } from "../../align/trail.js";
import { unquote } from "../../formats/table/cells.js";
import { isRunningNumber } from "../../game/identity.js";
import { columnGroups } from "../../game/schema/columns.js";
import { expand } from "../../game/schema/pattern.js";
import { TABLES_WITH_PROPERTIES } from "../../game/schema/property-slots.js";
import { slotsOf } from "../../game/schema/slots.js";
import type { Mod } from "../../mod/mod.js";
import { referencesIn, rewritten } from "../../mod/references/references.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import type { Dispute } from "../dispute.js";
import {
  eachSide,
  eachVersion,
  otherSide,
  SIDES,
  VERSIONS,
  type Side,
  type Version,
  type Versions,
} from "../versions.js";

/** The side to take, or a slot's cells as if typed. Its numbers are still those of their side, and are mended later. */
export type Verdict = Side | { typed: string };

/** One cell in the versions that have its row. */
interface Cell {
  column: string;
  text: Versions<string | undefined>;
  meaning: Versions<string | undefined>;
}

/** The columns of a table that can hold a reference. Any can, where what a cell is depends on its row. */
function mayReferIn(table: string): (column: string) => boolean {
  if (table === "cubemain" || table === "states") return () => true;
  const groups = columnGroups().filter(
    (group) => group.table === table && (group.refersTo ?? group.countsIn ?? group.formula),
  );
  const slots = TABLES_WITH_PROPERTIES.find((holder) => holder.table === table)?.slots() ?? [];
  const columns = new Set([...groups.flatMap((group) => expand(group.patterns)), ...slots.flatMap(Object.values)]);
  return (column) => columns.has(column);
}

/** By id, a verdict on each of a table's disputes that vanishes when cells are compared by the rows that they mean. */
export function judgeByMeaning(mods: Versions<Mod>, table: string, disputes: readonly Dispute[]): Map<string, Verdict> {
  const fromBase = eachSide((side) => new Trail(mods.base, mods[side]));
  const across = new Trail(mods.theirs, mods.ours);
  const mayRefer = mayReferIn(table);
  const cases = disputes.flatMap(({ id, kind, at, columns }) => {
    if (!at || (kind !== "cell" && kind !== "row")) return [];
    const rows = eachVersion((version) => mods[version].table(table)?.rowAt(at[version]));
    const all = columns ?? Object.values(rows).flatMap((row) => row?.owner.table.columns ?? []);
    const names = all.map((name) => name.toLowerCase()).filter((column) => columns || !isRunningNumber(table, column));
    const isWrittenTwoWays = (column: string): boolean =>
      mayRefer(column) && new Set(VERSIONS.flatMap((version) => rows[version]?.get(column) || [])).size > 1;
    return names.some(isWrittenTwoWays) ? { id, kind, rows, names: [...new Set(names)] } : [];
  });
  const references = eachVersion((version) => {
    const all = referencesIn(mods[version], [...new Set(cases.flatMap(({ rows }) => rows[version] ?? []))]);
    const lastFirst = all.filter(({ target }) => target).sort((a, b) => b.start - a.start);
    return groupBy(lastFirst, ({ row, column }) => `${row.index} ${column}`);
  });

  /** The same in every version that has the row. */
  const identify = (version: Version, row: GameRow): string => {
    const inBase = version === "base" ? row : fromBase[version].before(row);
    const inOurs = !inBase && version === "theirs" ? across.after(row) : undefined;
    if (inOurs) return identify("ours", inOurs);
    return `\t${row.owner.name} ${inBase ? "base" : version} ${(inBase ?? row).index}\t`;
  };
  const meaningOf = (version: Version, row: GameRow, column: string, nameOf: typeof identify): string =>
    unquote(
      (references[version].get(`${row.index} ${column}`) ?? []).reduce(
        (cell, each) => rewritten(cell, each, nameOf(version, each.target!)),
        row.get(column),
      ),
    );

  const judge = ({ kind, rows, names }: (typeof cases)[number]): Verdict | undefined => {
    const cellsBy = (nameOf: typeof identify): Cell[] =>
      names.map((column) => ({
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
  return new Map(
    cases.flatMap((each): [string, Verdict][] => {
      const verdict = judge(each);
      return verdict ? [[each.id, verdict]] : [];
    }),
  );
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
