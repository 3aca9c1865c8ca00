// What has been answered and done in one stopped merge. It lies in the git folder, where terminal and window share it.
import { join } from "node:path";
import type { Side } from "../../merge/versions.js";
import { readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";
import { startOfMerge, type MergeHeads } from "../../platform/git/merge-heads.js";
import { remember } from "../../util/remember.js";
import type { Answer } from "./types.js";

/** One answer, to any number of disputes. Without an `answer`, it opens them again. */
export interface Step {
  answer?: Answer | undefined;
  /** By the fingerprint of a file's three versions, the ids of its disputes. */
  disputes: Record<string, string[]>;
}

/** A file that was staged. */
export interface Settled {
  id: string | undefined;
  /** The blob that it would be without what was typed into it. */
  plain?: string | undefined;
  /** What was decided in it without asking. */
  notes: string[];
  /** Its answers, in case it is opened again. */
  steps?: Step[];
}

export interface Entries {
  first?: Side | undefined;
  steps: Step[];
  /** By path. */
  settled: Record<string, Settled>;
  /** By path, the blobs before and after its references were mended. Mending starts again from `before`. */
  mended: Record<string, { before: string; after: string; notes: string[] }>;
}

interface Stored extends Entries {
  merge: string;
  start: number | undefined;
}

export class Journal {
  private readonly file: string;
  private readonly stamp: Pick<Stored, "merge" | "start">;
  private latest: { text: string; entries: Entries; answers: Map<string, Map<string, Answer>> } | undefined;

  constructor(gitFolder: string, heads: MergeHeads | undefined) {
    this.file = join(gitFolder, "d2git-resolve.json");
    this.stamp = { merge: `${heads?.ours} ${heads?.theirs}`, start: startOfMerge(gitFolder) };
  }

  /** As it is now, since another program may have added to it. */
  get entries(): Entries {
    return this.read().entries;
  }

  answersTo(fingerprint: string): ReadonlyMap<string, Answer> {
    const { entries, answers } = this.read();
    return remember(answers, fingerprint, () => {
      const given = new Map<string, Answer>();
      for (const { answer, disputes } of entries.steps) {
        for (const id of disputes[fingerprint] ?? []) {
          if (answer) given.set(id, answer);
          else given.delete(id);
        }
      }
      return given;
    });
  }

  update(change: (entries: Entries) => Partial<Entries>): void {
    const { entries } = this;
    writeFileAtomically(this.file, JSON.stringify({ ...entries, ...change(entries), ...this.stamp } satisfies Stored));
  }

  private read(): NonNullable<Journal["latest"]> {
    const text = String(readFileIfPresent(this.file) ?? "");
    if (text !== this.latest?.text) this.latest = { text, entries: this.parse(text), answers: new Map() };
    return this.latest;
  }

  private parse(text: string): Entries {
    const blank: Entries = { steps: [], settled: {}, mended: {} };
    try {
      const stored = JSON.parse(text) as Stored;
      if (stored.merge !== this.stamp.merge) return blank;
      // Whoever aborts a merge wants to start afresh. What was mended is known by its blobs, so that still holds.
      return stored.start === this.stamp.start ? stored : { ...blank, mended: stored.mended };
    } catch {
      return blank;
    }
  }
}
