/** A set that counts how often it has each key. */
export class Tally {
  private readonly counts = new Map<string, number>();

  constructor(keys: readonly string[]) {
    for (const key of keys) this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  countOf(key: string | undefined): number {
    return key === undefined ? 0 : (this.counts.get(key) ?? 0);
  }

  /** Uses one up, if one is left. */
  take(key: string | undefined): boolean {
    const count = this.countOf(key);
    if (count > 0) this.counts.set(key!, count - 1);
    return count > 0;
  }
}
