export const NONE = -1;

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
    const afterByLabel = uniqueByLabel(after);
    for (const [label, from] of uniqueByLabel(before)) {
      const to = afterByLabel.get(label) ?? NONE;
      if (label !== "" && this.areFree(from, to) && (accept?.(from, to) ?? true)) this.link(from, to);
    }
  }
}

export interface Labelled {
  indexes: readonly number[];
  label(index: number): string;
}

function uniqueByLabel({ indexes, label }: Labelled): Map<string, number> {
  const found = new Map<string, number>();
  for (const index of indexes) {
    const text = label(index);
    found.set(text, found.has(text) ? NONE : index);
  }
  return found;
}

export function indexesOfNone(partners: Int32Array, start: number, end: number): number[] {
  const indexes: number[] = [];
  for (let index = start; index < end; index++) if (partners[index] === NONE) indexes.push(index);
  return indexes;
}

/** The indexes of a longest increasing subsequence, passing over NONE. */
export function longestRise(values: ArrayLike<number>): number[] {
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

/** The items by label, each group in its original order. */
export function groupBy<Item, Label>(items: Iterable<Item>, label: (item: Item) => Label): Map<Label, Item[]> {
  const groups = new Map<Label, Item[]>();
  for (const item of items) {
    const name = label(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}
