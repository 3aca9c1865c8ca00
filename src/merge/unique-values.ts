import { isPlaceholderName } from "../game/identity.js";
import type { MergeContext } from "./context.js";
import { eachVersion, type Versions } from "./versions.js";

/** A table in which this share of the values stand alone is meant to have each once. */
const UNIQUE_SHARE = 0.9;

/** The key, or an id, of every row in every version. */
export class UniqueValues {
  readonly of: Versions<string[]>;
  readonly isId: boolean;
  private readonly baseCounts = new Map<string, number>();
  private readonly isMostlyUnique: boolean;

  constructor(
    context: MergeContext,
    readonly columns: readonly string[],
  ) {
    this.of = eachVersion((version) => context.valuesOf(version, columns));
    this.isId = columns !== context.identity.key;
    const named = this.of.base.filter(Boolean);
    for (const value of named) this.baseCounts.set(value, this.countInBase(value) + 1);
    this.isMostlyUnique = this.baseCounts.size >= named.length * UNIQUE_SHARE;
  }

  countInBase(value: string): number {
    return this.baseCounts.get(value) ?? 0;
  }

  /** Whether two rows that gained this value, one on each side, claim to be the same thing. */
  namesOneRow(value: string): boolean {
    return value !== "" && !isPlaceholderName(value) && this.countInBase(value) <= (this.isMostlyUnique ? 1 : 0);
  }
}
