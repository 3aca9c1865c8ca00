import { keyReader } from "../align/identity.js";
import { isPlaceholderName } from "../game/identity.js";
import type { MergeContext } from "./context.js";
import type { Item } from "./items.js";
import { eachSide, eachVersion, type Side, type Sides, type Version, type Versions } from "./versions.js";

/** A table in which this share of the values stand alone is meant to have each once. */
const UNIQUE_SHARE = 0.9;

/** The key, or an id, of the rows of every version. */
export class UniqueValues {
  readonly isId: boolean;
  private readonly readers: Versions<(row: string) => string>;
  private readonly isInSamePlace: Sides<boolean>;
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

  private tally(): NonNullable<UniqueValues["base"]> {
    if (this.base) return this.base;
    const named = this.all("base").filter(Boolean);
    const counts = new Map<string, number>();
    for (const value of named) counts.set(value, (counts.get(value) ?? 0) + 1);
    return (this.base = { counts, isMostlyUnique: counts.size >= named.length * UNIQUE_SHARE });
  }
}
