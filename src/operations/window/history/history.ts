// All that the window wrote or answered in one repository. Each step can be undone by itself, and then done again.
import { join } from "node:path";
import { InputError } from "../../../errors.js";
import { fileNameOf } from "../../../formats/paths.js";
import { confinedPath } from "../../../platform/confine.js";
import { readFileIfPresent } from "../../../platform/disk.js";
import { gitFolderOf } from "../../../platform/git/merge-heads.js";
import { listSome } from "../../../text/terminal.js";
import { areSameBytes, writeAll, type BeforeWrite, type Write } from "../../lint/write.js";
import { findConfig } from "../../open/config.js";
import { headOf } from "../mod-status.js";
import type { Act } from "./act.js";
import { reverse } from "./reverse.js";
import { HistoryStore } from "./store.js";

export interface Deed {
  id: string;
  deed: string;
  time: number;
  /** When it was last undone or redone. */
  turned?: number;
  isUndone: boolean;
  head: string | undefined;
  branch: string | undefined;
  /** What it wrote; or what its last undo or redo wrote. The contents are in the store, by these names. */
  writes: { path: string; before?: string | undefined; after?: string | undefined }[];
  /** Set where git's state changed, and not only files. */
  act?: Act | undefined;
}

export interface ShownDeed extends Pick<Deed, "id" | "deed" | "time" | "isUndone" | "branch"> {
  files: string;
  /** Why it can no longer be undone or redone. */
  whyFinal: string | undefined;
}

export class History {
  private readonly store: HistoryStore<Deed>;

  constructor(private readonly root: string) {
    this.store = new HistoryStore(join(gitFolderOf(root), "d2git-history"));
  }

  get size(): number {
    return this.store.ids().length;
  }

  latest(count: number): Deed[] {
    return this.store
      .ids()
      .slice(0, count)
      .flatMap((id) => this.store.read(id) ?? [])
      .filter(({ writes }) => Array.isArray(writes));
  }

  /** A deed as a page saw it. One that another page has turned since is refused. */
  asShown({ id, isUndone }: Pick<Deed, "id" | "isUndone">): Deed {
    const deed = this.store.read(id);
    if (deed?.isUndone === isUndone) return deed;
    throw new InputError(`that step is ${deed ? (deed.isUndone ? "undone" : "redone") : "gone"} already`);
  }

  /** The files go into the history before `work` writes them, so that not even a crash loses a version. */
  async record<Result>(words: string, work: (beforeWrite: BeforeWrite) => Result): Promise<Awaited<Result>> {
    const deed = this.newDeed(words);
    const all = new Map<string, Write>();
    try {
      return await work((writes) => {
        for (const write of writes) all.set(write.path, { ...(all.get(write.path) ?? write), after: write.after });
        this.store.write({ ...deed, writes: this.kept([...all.values()]) });
      });
    } finally {
      if ([...all.values()].every(({ path, before }) => areSameBytes(before, this.read(path))))
        this.store.remove(deed.id);
    }
  }

  /** For work that does not say what it writes. `list` gives the files that it may touch, before it and after. */
  recordAround<Result>(words: string, list: () => string[], work: () => Result): Promise<Awaited<Result>> {
    const found = new Map(list().map((path) => [path, this.read(path)]));
    for (const bytes of found.values()) if (bytes) this.store.keep(bytes);
    return this.record(words, async (tell) => {
      try {
        return await work();
      } finally {
        const paths = [...new Set([...found.keys(), ...list()])];
        const writes = paths.map((path) => ({ path, before: found.get(path), after: this.read(path) }));
        tell(writes.filter(({ before, after }) => !areSameBytes(before, after)));
      }
    }) as Promise<Awaited<Result>>;
  }

  note(words: string, act: Act): void {
    this.store.write({ ...this.newDeed(words), act });
  }

  markTurned(deed: Deed, change: Partial<Deed> = {}): void {
    this.store.write({ ...deed, isUndone: !deed.isUndone, turned: Date.now(), ...change });
  }

  /** Undoes or redoes a deed's writes. If that would overwrite later edits beyond `overwriting`, only gives them all. */
  turnWrites(deed: Deed, overwriting: readonly string[]): string[] {
    const contentOf = (name: string | undefined): Uint8Array | undefined =>
      name === undefined ? undefined : this.store.content(name);
    const reversals = deed.writes.map(({ path, before, after }) => {
      const now = this.read(path);
      const write = { path, before: contentOf(before), after: contentOf(after) };
      return { path, now, ...reverse(write, now, () => findConfig(this.root).keys) };
    });
    const places = reversals.flatMap(({ overwritten }) => overwritten);
    const agreed = new Set(overwriting);
    if (places.some((place) => !agreed.has(place))) return places;

    const writes = reversals.map(({ path, now, bytes }) => ({ path, before: now, after: bytes }));
    const changing = writes.filter(({ before, after }) => !areSameBytes(before, after));
    // Where it was undone by hand already, the history must go on holding the other version.
    const swapped = deed.writes.map(({ path, before, after }) => ({ path, before: after, after: before }));
    const kept = this.kept(changing);
    this.markTurned(deed, { writes: swapped.map((old) => kept.find(({ path }) => path === old.path) ?? old) });
    try {
      writeAll(this.root, changing);
    } catch (error) {
      this.store.write(deed);
      throw error;
    }
    return [];
  }

  private newDeed(deed: string): Deed {
    return { id: this.store.newId(), deed, time: Date.now(), isUndone: false, ...headOf(this.root), writes: [] };
  }

  private kept(writes: readonly Write[]): Deed["writes"] {
    const keep = (bytes: Uint8Array | undefined): string | undefined => bytes && this.store.keep(bytes);
    return writes.map(({ path, before, after }) => ({ path, before: keep(before), after: keep(after) }));
  }

  private read(path: string): Uint8Array | undefined {
    return readFileIfPresent(confinedPath(this.root, path));
  }
}

export function showDeed({ id, deed, time, isUndone, branch, writes }: Deed, whyFinal?: string): ShownDeed {
  const files = listSome([...new Set(writes.map(({ path }) => fileNameOf(path)))]);
  return { id, deed, time, isUndone, branch, files, whyFinal };
}
