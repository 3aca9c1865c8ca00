export const NONE = -1;
const SEVERAL = -2;

/** Pairs the items of two lists, each at most once. */
export class Matching {
  /** For each old index the new one, or NONE; and the other way round. */
  readonly forward: Int32Array;
  readonly backward: Int32Array;

  constructor(beforeCount: number, afterCount: number) {
    this.forward = new Int32Array(beforeCount).fill(NONE);
    this.backward = new Int32Array(afterCount).fill(NONE);
  }

  link(before: number, after: number): void {
    this.forward[before] = after;
    this.backward[after] = before;
  }

  unlink(before: number): void {
    this.backward[this.forward[before]!] = NONE;
    this.forward[before] = NONE;
  }

  /** False too for an index beyond either list. */
  areFree(before: number, after: number): boolean {
    return this.forward[before] === NONE && this.backward[after] === NONE;
  }

  /** The old indexes without a partner, in order. */
  removed(): number[] {
    return indexesOfNone(this.forward, 0, this.forward.length);
  }

  /** The new indexes without a partner, in order. */
  added(): number[] {
    return indexesOfNone(this.backward, 0, this.backward.length);
  }

  /** The most old indexes that kept their order. Every other paired item has moved. */
  unmoved(): number[] {
    return longestRise(this.forward);
  }

  /** Links the items whose label belongs to exactly one of each list. "" is no label. */
  linkUnique(before: Labelled, after: Labelled, accept?: (before: number, after: number) => boolean): void {
    if (before.indexes.length === 0 || after.indexes.length === 0) return;
    // Per label, the one index that has it: NONE for none yet, SEVERAL once a second turns up.
    const olds: number[] = [];
    const positions = new Map<string, number>();
    for (const index of before.indexes) {
      const label = before.label(index);
      const position = positions.get(label);
      if (position === undefined) positions.set(label, olds.push(index) - 1);
      else olds[position] = SEVERAL;
    }
    positions.delete("");
    const news = new Int32Array(olds.length).fill(NONE);
    for (const index of after.indexes) {
      const position = positions.get(after.label(index));
      if (position !== undefined) news[position] = news[position] === NONE ? index : SEVERAL;
    }
    olds.forEach((from, position) => {
      const to = news[position]!;
      if (from >= 0 && to >= 0 && this.areFree(from, to) && (accept?.(from, to) ?? true)) this.link(from, to);
    });
  }
}

export interface Labelled {
  indexes: readonly number[];
  label(index: number): string;
}

export function indexesOfNone(partners: Int32Array, start: number, end: number): number[] {
  const indexes: number[] = [];
  const range = partners.subarray(0, end);
  for (let index = range.indexOf(NONE, start); index >= 0; index = range.indexOf(NONE, index + 1)) indexes.push(index);
  return indexes;
}

/** The indexes of a longest increasing subsequence, passing over NONE. */
export function longestRise(values: ArrayLike<number>): number[] {
  const risen = risingIndexes(values);
  if (risen) return risen;
  const tails: number[] = [];
  const previous = new Int32Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    if (value === NONE) continue;
    let low = tails.length > 0 && values[tails.at(-1)!]! < value ? tails.length : 0;
    for (let high = tails.length; low < high;) {
      const middle = (low + high) >> 1;
      if (values[tails[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    previous[index] = low > 0 ? tails[low - 1]! : NONE;
    tails[low] = index;
  }
  const rise: number[] = [];
  for (let index = tails.at(-1) ?? NONE; index !== NONE; index = previous[index]!) rise.push(index);
  return rise.reverse();
}

/** Every index with a value, in the usual case that nothing moved. */
function risingIndexes(values: ArrayLike<number>): number[] | undefined {
  const indexes: number[] = [];
  for (let index = 0, last = NONE; index < values.length; index++) {
    const value = values[index]!;
    if (value === NONE) continue;
    if (value <= last) return undefined;
    last = value;
    indexes.push(index);
  }
  return indexes;
}
