// Makes part of a file what a commit had. Git can only do that for a whole file.
import { NONE } from "../../align/matching.js";
import { Trail } from "../../align/trail.js";
import { InputError } from "../../errors.js";
import type { FileEdit } from "../../lint/repair.js";
import { applyEdits } from "../../lint/repair/apply.js";
import { rearranging } from "../../lint/repair/order.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import { NO_FILES } from "../../mod/files/source.js";
import type { Mod } from "../../mod/mod.js";
import { counterpartOf } from "../../mod/tree.js";
import { confinedPath } from "../../platform/confine.js";
import { readFile, readFileIfPresent } from "../../platform/disk.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { commitsBeforeChangesTo } from "../../platform/git/commit-state.js";
import { requireRepositoryRoot, resolveCommit, runGit } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { remember } from "../../util/remember.js";
import { uncommittedSides } from "../compare/sides.js";
import { areSameBytes, writeAll, type BeforeWrite, type Write } from "../lint/write.js";
import { openMod, type OpenedMod } from "../open/open-mod.js";
import type { WithNotices } from "../outcome.js";
import { chooseFile, chooseRow, filesIn, type ChosenFile } from "./choose.js";
import { restoreStrings } from "./restore-strings.js";
import { restoreTable } from "./restore-table.js";
import type { Restoration, States, Target } from "./target.js";

export interface RestoreOptions extends Target {
  /** From the repository's root. */
  path: string;
  /** A commit, branch or tag. */
  from: string;
  /** The file as a whole. One that the commit lacks is deleted. */
  whole?: boolean | undefined;
  beforeWrite?: BeforeWrite | undefined;
}

export interface Restored extends WithNotices {
  /** A line for each deed. */
  done: string[];
  /** The files that were changed. */
  paths: string[];
}

export function restore(folder: string, { path, from, whole, beforeWrite, ...target }: RestoreOptions): Restored {
  const root = requireRepositoryRoot(folder);
  const before = readFileIfPresent(confinedPath(root, path));
  const job = new Job(root, from);
  const chosen = filesIn(job.now).find(({ file }) => file.path === path);
  if (whole) {
    const id = job.then.source.contentId!(path);
    const env = { GIT_LFS_SKIP_SMUDGE: "0" };
    const after = id ? runGit(["cat-file", "--filters", `--path=${path}`, id], { cwd: root, env }) : undefined;
    const edits = chosen && id ? job.followersOf(chosen) : [];
    const done = [after ? `Put ${path} back.` : `Deleted ${path}.`];
    return job.write([{ edits, done, notices: [] }], { path, before, after }, beforeWrite);
  }
  if (!chosen) throw new InputError("this is no table or string file of the mod", { file: path });
  return job.write([job.plan(chosen, target)], { path, before, after: before }, beforeWrite);
}

/** As a person names it. Without a row, all that were deleted. A twin table that is the same, then and now, stays so. */
export function restoreNamed(
  folder: string,
  { table, row, column, from }: { table: string; row?: string | undefined; column?: string | undefined; from: string },
): Restored {
  const root = requireRepositoryRoot(folder);
  const job = new Job(root, from);
  const chosen = chooseFile(job.now, table, folder, root);
  const { path, name } = chosen.file;
  const old = job.formerOf(chosen);
  let target: Target | undefined;
  if (row !== undefined) {
    const [columns, { version, index }] = [column === undefined ? undefined : [column], chooseRow([chosen, old], row)];
    target = { rows: [version === old ? { from: index, to: NONE, columns } : { to: index, columns }] };
  }
  const isSame = (a: ModFile | undefined, b: ModFile): boolean => !!a && areSameBytes(a.origin.read(), b.origin.read());
  const twins = job.now.mods.flatMap((mod) => {
    const file = mod.file(name);
    const isBeside =
      mod.workspace.location.dataFolder === chosen.mod.workspace.location.dataFolder && file?.path !== path;
    const isTwin =
      isBeside && mod.ships(name) && isSame(file, chosen.file) && isSame(job.statesOf(mod).then.file(name), old.file);
    return isTwin ? { mod, file: file! } : [];
  });
  return job.write([chosen, ...twins].map((each) => job.plan(each, target)));
}

class Job {
  readonly now: OpenedMod;
  readonly then: OpenedMod;
  private readonly head: OpenedMod;
  private readonly store: BlobStore;

  constructor(
    private readonly root: string,
    private readonly revision: string,
  ) {
    const [commit, head] = [resolveCommit(revision, root), resolveCommit("HEAD", root)];
    if (!commit && (head || revision !== "HEAD"))
      throw new InputError(`"${revision}" is not a commit, branch or tag of this repository`);
    this.now = openMod(root, { source: uncommittedSides(root).after.source });
    this.store = new BlobStore(root);
    this.then = this.at(commit);
    this.head = commit === head ? this.then : this.at(head);
  }

  statesOf(now: Mod): States {
    const modIn = (tree: OpenedMod): Mod => counterpartOf(now, tree.mods, this.now.mods) ?? tree.modAtTop;
    const beforeLastChangeTo = (path: string): Mod | undefined =>
      commitsBeforeChangesTo(this.root, "HEAD", path, 1).map((commit) => modIn(this.at(commit)))[0];
    return { then: modIn(this.then), head: modIn(this.head), now, beforeLastChangeTo, revision: this.revision };
  }

  private at(commit: string | undefined): OpenedMod {
    return this.now.at(commit ? revisionSource(this.store, commit) : { ...NO_FILES, contentId: () => undefined });
  }

  formerOf({ mod, file }: ChosenFile): ChosenFile {
    const { then } = this.statesOf(mod);
    const old = then.file(file.name);
    if (!old) throw new InputError(`${this.revision} does not have this file`, { file: file.path });
    return { mod: then, file: old };
  }

  plan(chosen: ChosenFile, target: Target | undefined): Restoration {
    const { mod, file } = chosen;
    if (!mod.owns(file))
      throw new InputError("the mod does not ship this file; copy it into the mod first", { file: file.path });
    const [states, old] = [this.statesOf(mod), this.formerOf(chosen).file];
    if (file.kind === "table") return restoreTable(states, file.name, target);
    return restoreStrings(old, file, states.head.file(file.name)?.content.keys ?? [], target);
  }

  /** The numbers in other tables that were written for an order of this one that it is about to lose. */
  followersOf({ mod, file: { name, table, path } }: ChosenFile): FileEdit[] {
    const { then, head } = this.statesOf(mod);
    const [trail, old] = [new Trail(then, mod), then.table(name)];
    if (!table || !old) return [];
    const lines = old.table.rows.map((text, from) => trail.indexAfter(name, from) ?? text);
    return rearranging(new Trail(head, mod), table, lines).filter(({ file }) => file !== path);
  }

  /** What a twin gets is the same, and is not said again. */
  write(plans: readonly Restoration[], own?: Write, beforeWrite?: BeforeWrite): Restored {
    const writes = new Map(own ? [[own.path, own]] : []);
    const open = (path: string): Write =>
      remember(writes, path, () => {
        const before = readFile(confinedPath(this.root, path));
        return { path, before, after: before };
      });
    const edits = plans.flatMap((plan) => plan.edits);
    for (const [path, after] of applyEdits(edits, (file) => open(file).before!)) open(path).after = after;
    const due = [...writes.values()].filter(({ before, after }) => !areSameBytes(before, after));
    writeAll(this.root, due, beforeWrite);
    const { done, notices } = plans[0]!;
    return { done: due.length > 0 ? done : [], notices, paths: due.map(({ path }) => path) };
  }
}
