// Work that was combined, by any route, and is not yet committed: what is in the way, the answers, and applying them.
import { InputError } from "../../errors.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { holdsRows } from "../../formats/kind.js";
import { SIDES, type Side, type Version, type Versions } from "../../merge/versions.js";
import type { FileSource } from "../../mod/files/source.js";
import { committedMerge, gitFolderOf, mergeUnderWay } from "../../platform/git/merge-heads.js";
import { formerlyUnmergedFiles, unmergedFiles, type UnmergedFile } from "../../platform/git/merge-state.js";
import { forgetRecord, writeRecord } from "../../platform/git/records.js";
import { requireRepositoryRoot } from "../../platform/git/run.js";
import { acceptRefusedPick, resumeAbortedPick } from "../../platform/git/sequencer.js";
import { indexSource } from "../../platform/git/sources.js";
import { refreshIndex, stageConflicts, stagedState, stageFromDisk } from "../../platform/git/staging.js";
import { countOf } from "../../text/terminal.js";
import type { Progress } from "../outcome.js";
import { AnswerSheet } from "./answer-sheet.js";
import type { Answers, Conflict } from "./conflict.js";
import { ConflictedFile, type SelectedFile } from "./conflicted-file.js";
import type { Step } from "./journal.js";
import { noteMending, planMending, rewrite } from "./mending.js";
import { fingerprintOf, MergeSetting } from "./merge-setting.js";
import { describeRoute, nextStepOf, type NextStep, type Route } from "./route.js";
import { filesUnder, selectFiles } from "./select-files.js";
import type { Answer, AnswerTarget, Applied, ConflictFile, MergeKind, Note, RowContext, Unfinished } from "./types.js";
import { mergedConfig, wholeFile } from "./whole-file.js";
import { WorkFile } from "./work-file.js";

export interface OpenOptions {
  /** Redoes the merge, or the merge commit just made, so that this side's new rows and strings keep their numbers. */
  first?: Side | undefined;
  /** Only the files under these, as typed in the folder. */
  paths?: readonly string[] | undefined;
  /** The same merge as it was opened before. What still holds of it is not worked out again. */
  earlier?: StoppedMerge | undefined;
  /** Where nothing is stopped, first begins again a cherry-pick that the hook stopped and a git client then aborted. */
  resume?: boolean | undefined;
  /** Hears the path of each file before it is merged. */
  onProgress?: Progress | undefined;
}

export interface ApplyOptions {
  /** Replaces all files, or those listed, even if they were edited after the merge. */
  force?: boolean | readonly string[] | undefined;
  /** Only these files, by their `path`. */
  paths?: readonly string[] | undefined;
}

/** Undefined if nothing is stopped. Changes nothing, unless it is to `resume`. */
export function openStoppedMerge(folder: string, options: OpenOptions = {}): StoppedMerge | undefined {
  const root = requireRepositoryRoot(folder);
  const gitFolder = gitFolderOf(root);
  const stopped = mergeUnderWay(root, gitFolder);
  const isResumed = options.resume === true && !options.first && !stopped && resumeAbortedPick(root, gitFolder);
  const unmerged = unmergedFiles(root);
  const heads =
    (isResumed ? mergeUnderWay(root, gitFolder) : stopped) ??
    (options.first && unmerged.length === 0 ? committedMerge(root) : undefined);
  if (!heads && unmerged.length === 0) {
    if (options.first) throw new InputError("no merge is under way, and the last commit is not one");
    return undefined;
  }
  if (options.first && heads?.patch)
    throw new InputError("in an upgrade, each table has its own rule for who goes first");
  const known = options.earlier?.setting;
  return new StoppedMerge(
    known?.isStill(root, heads) ? known : new MergeSetting(root, gitFolder, heads),
    folder,
    unmerged,
    options,
    isResumed,
  );
}

export class StoppedMerge {
  readonly root: string;
  readonly kind: MergeKind;
  readonly names: Versions<string>;
  readonly route: Route;
  /** What is not staged yet. With none left, `apply` still has the references to mend. */
  readonly files: readonly ConflictFile[];
  private readonly first: Side;
  private readonly conflicts: readonly Conflict[];
  readonly sheet: AnswerSheet;
  private readonly state: string;

  constructor(
    /** For this folder of operations alone. */
    readonly setting: MergeSetting,
    folder: string,
    unmerged: readonly UnmergedFile[],
    { first, paths = [], earlier, onProgress }: OpenOptions,
    /** Whether it had been aborted, and was begun again just now. */
    readonly isResumed = false,
  ) {
    const { root, heads, journal } = setting;
    this.root = root;
    const known = earlier?.setting === setting ? earlier : undefined;
    this.route = known?.route ?? describeRoute(setting);
    this.kind = this.route.kind;
    this.names = this.route.names;
    this.state = stagedState(root, setting.gitFolder);
    this.first = heads?.patch ? "theirs" : (first ?? journal.entries.first ?? "ours");

    const selected = selectFiles(setting, unmerged, first !== undefined);
    // While a file with rows is unsettled, so are the numbers and names that references depend on.
    const doubts = selected.some(({ path }) => holdsRows(path)) ? [] : planMending(setting, this.first).doubts;
    const chosen =
      paths.length > 0 ? filesUnder(root, folder, paths, [...selected, ...doubts]) : [...selected, ...doubts];
    this.conflicts = chosen.map((file) => {
      onProgress?.(file.path);
      if ("disputes" in file) return file;
      const isSame = ({ fingerprint, workFile }: Conflict): boolean =>
        fingerprint === fingerprintOf(file) && !workFile.hasChanged;
      return (
        (known?.state === this.state && known.first === this.first && known.conflicts.find(isSame)) ||
        this.conflictOf(file)
      );
    });
    this.sheet = new AnswerSheet(this.conflicts, journal, { first: this.first });
    this.files = this.conflicts.map((conflict) => {
      const { path, state, reason, disputes, taken } = conflict;
      return { path, state, reason, disputes, taken, isEdited: conflict.isEdited(this.sheet.answersTo(conflict)) };
    });
  }

  /** False once git has moved on, or a listed file has changed. Then it must be opened again. */
  isCurrent(): boolean {
    const { root, gitFolder } = this.setting;
    return stagedState(root, gitFolder) === this.state && !this.conflicts.some(({ workFile }) => workFile.hasChanged);
  }

  /** What was merged, renumbered and mended without asking, in the files that git merged by itself too. */
  notes(): Note[] {
    const { settled, mended } = this.setting.journal.entries;
    const merged = this.setting
      .filesChangedByBoth()
      .filter(({ path }) => !settled[path] && this.setting.canMerge(path))
      .map((file): [string, { notes: string[] }] => [file.path, { notes: this.notesOn(file) }]);
    return [...merged, ...Object.entries(settled), ...Object.entries(mended)].flatMap(([path, { notes }]) =>
      notes.map((text) => ({ path, text })),
    );
  }

  /** The staged files whose references `apply` would rewrite. Meaningful once no table is in conflict. */
  pendingMends(): string[] {
    return planMending(this.setting, this.first).rewrites.map(({ path }) => path);
  }

  contextOf(path: string, id: string): RowContext | undefined {
    return this.sheet.conflictAt(path).contextOf?.(this.sheet.questionAt(path, id));
  }

  /** The whole repository in one version, where git tells which commit that is. */
  sourceOf(version: Version): FileSource | undefined {
    return this.setting.sourceOf(version);
  }

  answersIn(path: string): Answers {
    return this.sheet.answersTo(this.sheet.conflictAt(path));
  }

  /**
   * Gives the number of disputes answered. Beyond the one that is named, it reaches only those still open, and never
   * takes a whole file. Throws if a typed value does not fit.
   */
  answer(target: AnswerTarget, answer: Answer): number {
    return this.sheet.answer(target, answer);
  }

  /** Opens one dispute again. */
  forget(path: string, id: string): void {
    this.sheet.forget(path, id);
  }

  /** Takes back the latest `answer` or `forget`, and gives the first dispute that it was about. */
  undo(): { path: string; id: string } | undefined {
    return this.sheet.undo();
  }

  /** Stages a file as it is on disk, or its absence. */
  keepAsItIs(path: string): void {
    this.sheet.conflictAt(path);
    if (new WorkFile(this.root, path).hasMarkers) throw new InputError("it still has conflict markers", { file: path });
    stageFromDisk(this.root, path);
    // So that the hook knows that it was meant, with the edits that it was shown to lack.
    const id = indexSource(this.setting.store).contentId!(path);
    this.setting.journal.update(({ settled }) => ({ settled: { ...settled, [path]: { id, notes: [] } } }));
  }

  /** Puts files that were staged here back in conflict. Their answers stand, and so does what was typed into them since. */
  reopen(paths: readonly string[]): void {
    const files = formerlyUnmergedFiles(this.root).filter(({ path }) => paths.includes(path));
    stageConflicts(this.root, files);
    this.setting.journal.update(({ steps, settled }) => ({
      steps: [...steps, ...files.flatMap(({ path }) => settled[path]?.steps ?? [])],
    }));
  }

  /** The one step that finishes the route, once `apply` has. */
  nextStep(): NextStep {
    return nextStepOf(this.setting);
  }

  /** Writes and stages each file that has all its answers. Once no table is left, mends the references too. */
  apply({ force = false, paths }: ApplyOptions = {}): Applied {
    const { setting, root } = this;
    const applied: Applied = { staged: [], mended: [], left: [], isFinished: false, notices: [] };
    // Once its conflicts are settled, git has no trace of a stash.
    if (setting.heads?.kind === "stash") writeRecord(setting.gitFolder, "stash", setting.heads);
    // Whoever aborts from here on means it.
    forgetRecord(setting.gitFolder, "refusedPick");
    setting.journal.update(() => ({ first: this.first }));
    const toWrite = this.conflicts.filter((conflict) => conflict.settle);
    for (const conflict of toWrite.filter(({ path }) => paths?.includes(path) ?? true)) {
      const isForced = force === true || (force !== false && force.includes(conflict.path));
      attempt(conflict.path, applied.left, () => this.applyTo(conflict, isForced, applied));
    }

    const unstaged = toWrite.filter(({ path }) => !applied.staged.some((file) => file.path === path));
    const waiting = [...unmergedFiles(root), ...unstaged];
    if (!waiting.some(({ path }) => holdsRows(path))) this.mendReferences(applied);
    if (applied.staged.length + applied.mended.length > 0) refreshIndex(root);
    if (setting.heads?.kind === "rebase") acceptRefusedPick(root, setting.gitFolder, setting.heads.theirs);
    return { ...applied, isFinished: waiting.length + applied.left.length === 0 };
  }

  private applyTo(conflict: Conflict, isForced: boolean, { staged, left }: Applied): void {
    const { path, fingerprint } = conflict;
    const answers = this.sheet.answersTo(conflict);
    const isProtected =
      !isForced && this.files.some((file) => file.path === path && file.isEdited) && conflict.isEdited(answers);
    const open = openIn(conflict, answers);
    if (open) {
      if (!isProtected) conflict.writeMarkers?.();
      left.push(open);
    } else if (isProtected) {
      left.push({
        path,
        why: "edited",
        reason: "it was edited after the merge, and resolving it again drops those edits",
      });
    } else {
      const outcome = conflict.settle!(answers, isForced);
      staged.push({ path, settled: conflict.disputes.length, notes: outcome.notes });
      this.setting.journal.update(({ steps, settled, mended }) => ({
        steps: steps.map((step) => ({ ...step, disputes: without(step.disputes, fingerprint) })),
        settled: { ...settled, [path]: { ...outcome, steps: stepsAbout(fingerprint, steps) } },
        mended: without(mended, path),
      }));
    }
  }

  private mendReferences({ mended, left }: Applied): void {
    const { rewrites, doubts } = planMending(this.setting, this.first);
    for (const file of rewrites) {
      attempt(file.path, left, () => {
        rewrite(this.setting, file);
        const notes = file.notes.length > 0 ? file.notes : ["its references are again as they were written"];
        mended.push(...notes.map((text) => ({ path: file.path, text })));
      });
    }
    noteMending(this.setting, rewrites);
    left.push(...doubts.flatMap((conflict) => openIn(conflict, this.sheet.answersTo(conflict)) ?? []));
  }

  private conflictOf(file: SelectedFile): Conflict {
    const { setting } = this;
    const isMergeable = SIDES.every((side) => file[side]) && file.mode.startsWith("100") && setting.canMerge(file.path);
    try {
      if (file.path === CONFIG_FILE) return mergedConfig(setting, file) ?? wholeFile(setting, file);
      return isMergeable ? new ConflictedFile(setting, file, this.first) : wholeFile(setting, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return wholeFile(setting, file, error.message.replace(file.path, "the file"));
    }
  }

  private notesOn(file: UnmergedFile): string[] {
    try {
      return this.setting.merge(file, this.first).notes;
    } catch (error) {
      // Git merged it by lines, or it is listed as unreadable.
      if (error instanceof InputError) return [];
      throw error;
    }
  }
}

function openIn({ path, reason, disputes }: Conflict, answers: Answers): Unfinished | undefined {
  const count = disputes.filter(({ id }) => !answers.has(id)).length;
  return count > 0
    ? { path, why: "open", reason: reason ?? `${countOf(count, "dispute")} without an answer` }
    : undefined;
}

/** One file that cannot be written must not hold up the others. */
function attempt(path: string, left: Unfinished[], work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    left.push({ path, why: "failed", reason: error.reason });
  }
}

const without = <Value>(record: Record<string, Value>, key: string): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).filter(([name]) => name !== key));

const stepsAbout = (fingerprint: string, steps: readonly Step[]): Step[] =>
  steps.flatMap((step) =>
    step.disputes[fingerprint] ? { ...step, disputes: { [fingerprint]: step.disputes[fingerprint] } } : [],
  );
