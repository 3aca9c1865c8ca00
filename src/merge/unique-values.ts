import { keyReader } from "../align/identity.js";
import { columnIndex, unquote, withCell } from "../formats/table/cells.js";
import { isPlaceholderName } from "../game/identity.js";
import { remember } from "../util/remember.js";
import type { MergeContext } from "./context.js";
import type { Item } from "./items.js";
import { eachSide, eachVersion, VERSIONS, type Side, type Sides, type Version, type Versions } from "./versions.js";

/** A table in which this share of the values stand alone is meant to have each once. */
const UNIQUE_SHARE = 0.9;

/** A cell that sets a row apart from its rival. */
export interface FreeValue {
  column: string;
  cell: string;
}

export const withFreeValues = (line: string, columns: readonly string[], free: readonly FreeValue[]): string =>
  free.reduce((text, { column, cell }) => withCell(text, columnIndex(columns, column), cell), line);

export const describeFree = (free: readonly FreeValue[]): string => free.map(({ cell }) => unquote(cell)).join(" and ");

/** The game reads no more of a code. */
const CODE_LENGTH = 4;

/** The key, or an id, of the rows of every version. */
export class UniqueValues {
  readonly isId: boolean;
  private readonly readers: Versions<(row: string) => string>;
  private readonly isInSamePlace: Sides<boolean>;
  private readonly given = new Map<Item, FreeValue>();
  private used: Set<string> | undefined;
  private base: { counts: Map<string, number>; isMostlyUnique: boolean } | undefined;

  constructor(
    private readonly context: MergeContext,
    readonly columns: readonly string[],
  ) {
    this.isId = columns !== context.identity.key;
    const positions = eachVersion((version) => columns.map((name) => context.columnIn(version, name)));
    this.readers = eachVersion((version) => keyReader(positions[version]));
    this.isInSamePlace = eachSide((side) => positions[side].join() === positions.base.join());
  }

  /** Undefined for a row that the version lacks. */
  at(version: Version, row: number): string | undefined {
    const text = this.context.grids[version].rows[row];
    return text === undefined ? undefined : this.readers[version](text);
  }

  /** A quick test that spares most rows the reading of their value. */
  isUntouched(side: Side, item: Item): boolean {
    const { grids } = this.context;
    return this.isInSamePlace[side] && grids[side].rows[item[side]] === grids.base.rows[item.base];
  }

  all(version: Version): string[] {
    return this.context.grids[version].rows.map(this.readers[version]);
  }

  countInBase(value: string): number {
    return this.tally().counts.get(value) ?? 0;
  }

  /** Whether two rows that gained this value, one on each side, claim to be the same thing. */
  namesOneRow(value: string): boolean {
    return (
      value !== "" && !isPlaceholderName(value) && this.countInBase(value) <= (this.tally().isMostlyUnique ? 1 : 0)
    );
  }

  /** In place of the value that theirs has in that row, one that no row has. The same each time it is asked for. */
  freeValueFor(item: Item): FreeValue {
    const { context } = this;
    const column = this.columns[0]!;
    const cellsOf = (version: Version): string[] =>
      context.grids[version].rows.map(keyReader([context.columnIn(version, column)]));
    return remember(this.given, item, () => {
      const used = (this.used ??= new Set(VERSIONS.flatMap(cellsOf).map((cell) => cell.toLowerCase())));
      const cell = context.cell("theirs", item.theirs, context.columnIn("theirs", column));
      const value = unquote(cell);
      let next = /^\d+$/.test(value) ? [...used].reduce((most, each) => Math.max(most, Number(each) || 0), 0) + 1 : 2;
      while (used.has(variantOf(value, next, column).toLowerCase())) next++;
      const free = variantOf(value, next, column);
      used.add(free.toLowerCase());
      return { column, cell: cell.includes(value) ? cell.replace(value, () => free) : free };
    });
  }

  private tally(): NonNullable<UniqueValues["base"]> {
    if (this.base) return this.base;
    const named = this.all("base").filter(Boolean);
    const counts = new Map<string, number>();
    for (const value of named) counts.set(value, (counts.get(value) ?? 0) + 1);
    return (this.base = { counts, isMostlyUnique: counts.size >= named.length * UNIQUE_SHARE });
  }
}

function variantOf(value: string, number: number, column: string): string {
  const digits = String(number);
  if (/^\d+$/.test(value)) return digits;
  if (column === "code" && value.length <= CODE_LENGTH) return value.slice(0, CODE_LENGTH - digits.length) + digits;
  return `${value}${column !== "key" && /^[A-Z]| /.test(value) ? " " : "_"}${digits}`;
}
