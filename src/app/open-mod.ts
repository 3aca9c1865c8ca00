import { InputError } from "../errors.js";
import { Edits } from "../operations/window/edits.js";
import { History } from "../operations/window/history/history.js";
import { modStatus } from "../operations/window/mod-status.js";
import { Settlement } from "../operations/window/settlement.js";
import { readVerdict } from "../operations/window/verdict.js";
import { filesToWatch } from "../operations/window/mod-files.js";
import { rememberFolder } from "../operations/window/recent-folders.js";
import { RowTooltips } from "../operations/window/row-tooltips.js";
import { watch, type Watched } from "../platform/watch.js";

/** The one repository that the window reads and writes. */
export class OpenMod {
  /** Counts the changes to its files. */
  revision = 0;
  readonly tooltips = this.forEachMod((root) => new RowTooltips(root));
  readonly history = this.forEachMod((root) => new History(root));
  readonly status = this.cached((root) => modStatus(root, this.mergetoolFile !== undefined));
  readonly edits = this.cached((root) => new Edits(root, this.tooltips()));
  readonly verdict = this.cached((root) => readVerdict(root, this.edits));
  /** Follows the files by itself, since much of what it has read outlasts a change. */
  readonly settlement = this.forEachMod(
    (root) => new Settlement(root, this.tooltips(), this.history(), this.mergetoolFile),
  );
  private chosen: string | undefined;
  private isWatching = true;
  private stopWatching: (() => void) | undefined;

  constructor(
    /** Has the pages load again what they show. */
    readonly refreshPages: () => void,
    /** The one file that `git mergetool` wants settled. */
    readonly mergetoolFile: string | undefined,
  ) {}

  get isChosen(): boolean {
    return this.chosen !== undefined;
  }

  get root(): string {
    if (this.chosen === undefined) throw new InputError("choose a mod first");
    return this.chosen;
  }

  choose(root: string): void {
    let watched = filesToWatch(root);
    const list = (): Watched => {
      try {
        watched = filesToWatch(root);
      } catch {
        // The page asks next, and shows git's reason.
      }
      return watched;
    };
    this.stopWatching?.();
    this.chosen = root;
    this.stopWatching = watch(watched, list, () => this.isWatching && this.changed());
    rememberFolder(root);
    this.changed();
  }

  changed(): void {
    this.revision++;
    this.refreshPages();
  }

  /** A function that reads only once between changes. */
  cached<Value>(read: (root: string) => Value): () => Value {
    return this.keptWhileSame(() => this.revision, read);
  }

  /** A function that gives the same value until another mod is chosen. */
  forEachMod<Value>(make: (root: string) => Value): () => Value {
    return this.keptWhileSame(() => this.root, make);
  }

  private keptWhileSame<Value>(keyOf: () => unknown, make: (root: string) => Value): () => Value {
    let last: { key: unknown; value: Value } | undefined;
    return () => {
      if (!last || last.key !== keyOf()) last = { key: keyOf(), value: make(this.root) };
      return last.value;
    };
  }

  /** For long work, whose half-written state the pages should not show. */
  async withoutWatching<Result>(work: () => Promise<Result>): Promise<Result> {
    this.isWatching = false;
    try {
      return await work();
    } finally {
      this.isWatching = true;
      this.changed();
    }
  }

  /** The pages refresh even after a refusal, which usually means that they are out of date. */
  async write<Result>(work: (root: string) => Result | Promise<Result>): Promise<Result> {
    try {
      return await work(this.root);
    } finally {
      this.changed();
    }
  }
}
