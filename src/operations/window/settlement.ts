// A stopped merge as a page shows it over time. Its files are read a few at a time, so that the first question comes soon.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { shortNames } from "../../diff/comparison.js";
import { InputError } from "../../errors.js";
import { isGameData } from "../../formats/kind.js";
import { fileNameOf } from "../../formats/paths.js";
import { VERSIONS } from "../../merge/versions.js";
import { inPeoplesWords } from "../../merge/wording.js";
import { readFileIfPresent } from "../../platform/disk.js";
import { unmergedFiles } from "../../platform/git/merge-state.js";
import { countOf, listSome } from "../../text/terminal.js";
import type { Progress } from "../outcome.js";
import { mergeFaults } from "../resolve/check-merge.js";
import type { Step } from "../resolve/journal.js";
import type { Route } from "../resolve/route.js";
import { openStoppedMerge, type StoppedMerge } from "../resolve/stopped-merge.js";
import type { Answer, AnswerTarget, Applied, ConflictFile, Note, Unfinished } from "../resolve/types.js";
import { disputeRowFinder, type DisputeRow } from "./dispute-rows.js";
import type { Act } from "./history/act.js";
import type { Deed, History } from "./history/history.js";
import { FileQuestions, type ShownQuestion } from "./questions.js";
import type { RowTooltips } from "./row-tooltips.js";

export interface Place {
  path: string;
  id: string;
}

export interface GivenAnswer extends Place, Pick<ShownQuestion, "seen"> {
  scope: NonNullable<AnswerTarget["scope"]>;
  choice: Answer;
}

export interface ConflictSummary extends Omit<ConflictFile, "disputes"> {
  name: string;
  /** How many of its questions have no answer. */
  open: number;
}

/** All that the Conflicts view shows at one moment. */
export interface MergeScreen {
  id: string;
  /** Whatever writes names the version that was on the screen. */
  version: number;
  route: Route;
  files: ConflictSummary[];
  /** How many files are still to be read. */
  unread: number;
  /** With no file left: whether `apply` still has references to mend. */
  isDue: boolean;
  file: ConflictSummary | undefined;
  answers: Record<string, Answer>;
  question: ShownQuestion | undefined;
  /** Where an answer was last undone. */
  takenBack: (Place & { time: number }) | undefined;
}

interface Opened {
  id: string;
  version: number;
  merge: StoppedMerge;
  files: FileQuestions[];
  unread: string[];
  isDue: boolean;
  rowOf: ReturnType<typeof disputeRowFinder>;
}

const BYTES_AT_A_TIME = 600_000;
const SCOPE_WORDS = { dispute: "", row: "its row", column: "its column", file: "its file", rest: "all files" };

let lastVersion = 0;

/** The file's name alone, unless another shares it. */
function namesOf(paths: readonly string[]): string[] {
  const names = paths.map(fileNameOf);
  return shortNames(paths.map((path) => ({ path }))).map((longer, nth) =>
    names.indexOf(names[nth]!) === names.lastIndexOf(names[nth]!) ? names[nth]! : longer,
  );
}

export class Settlement {
  private opened: Opened | undefined;
  private takenBack: MergeScreen["takenBack"];

  /** With `only`, no other file is shown or written. */
  constructor(
    private readonly root: string,
    private readonly tooltips: RowTooltips,
    private readonly history: History,
    private readonly only: string | undefined,
  ) {}

  /** `id` is that of the merge under way. */
  refresh(id: string | undefined): void {
    const earlier = this.opened?.id === id ? this.opened : undefined;
    // With no file left, any save may bring one back, or a reference to mend.
    if (earlier?.files.length && earlier.merge.isCurrent()) return;
    this.opened = earlier;
    const paths = unmergedFiles(this.root)
      .map(({ path }) => path)
      .filter((path) => path === (this.only ?? path));
    if (id === undefined || (this.only !== undefined && paths.length === 0)) return void (this.opened = undefined);
    const read = paths.filter((path) => earlier && !earlier.unread.includes(path));
    const first = this.sizeOf(paths) < BYTES_AT_A_TIME ? paths : read.length > 0 ? read : paths.slice(0, 1);
    this.open({ id, version: ++lastVersion }, paths, first);
  }

  readMore(): void {
    const unread = this.opened?.unread ?? [];
    let count = 1;
    while (count < unread.length && this.sizeOf(unread.slice(0, count + 1)) < BYTES_AT_A_TIME) count++;
    this.read(unread.slice(0, count));
  }

  /** Of a place that is gone, or of none, shows the first question without an answer. */
  screen({ path, id }: Partial<Place>): MergeScreen | null {
    if (!this.opened) return null;
    const { merge, files, unread, version, isDue } = this.opened;
    const names = namesOf([...files.map(({ file }) => file.path), ...unread]);
    const summaries = files.map((questions, nth): ConflictSummary => {
      const { path, state, reason, isEdited, taken } = questions.file;
      const why = reason && inPeoplesWords(reason, merge.route.people);
      return { path, state, reason: why, isEdited, taken, name: names[nth]!, open: questions.open().length };
    });
    const file = summaries.find((each) => each.path === path) ?? summaries.find(({ open }) => open > 0) ?? summaries[0];
    const questions = file && this.questionsIn(file.path);
    const shownId =
      file?.path === path && questions?.has(id) ? id : (questions?.nextOpen() ?? questions?.groups[0]?.id);
    return {
      ...{ id: this.opened.id, version, route: merge.route, files: summaries, unread: unread.length, isDue, file },
      takenBack: this.takenBack,
      answers: questions?.given() ?? {},
      question: shownId === undefined ? undefined : questions!.show(shownId),
    };
  }

  questionsIn(path: string): FileQuestions {
    const questions = this.shown().files.find(({ file }) => file.path === path);
    if (!questions) throw new InputError("it has no conflict", { file: path });
    return questions;
  }

  rowOf({ path, id }: Place): DisputeRow | undefined {
    return this.shown().rowOf(path, this.questionsIn(path).disputeOf(id).id);
  }

  /** Gives the place to go on at. */
  answer({ path, id, seen, scope, choice }: GivenAnswer): Partial<Place> {
    if (scope === "rest") this.read(this.shown().unread);
    const { merge, files, id: mergeId } = this.shown();
    const questions = this.questionsIn(path);
    const question = questions.show(id);
    if (question.seen !== seen) throw changedMeanwhile();
    const target = { path, id, scope };
    const step = merge.sheet.give(target, choice);
    if (!step) throw changedMeanwhile();
    const count = Object.values(step.disputes).flat().length;
    const words =
      typeof choice === "string"
        ? question.choices.find(({ answer }) => answer === choice)?.label
        : `typed "${choice.typed}"`;
    const reach = scope === "dispute" ? "" : `, and ${countOf(count - 1, "more dispute")} in ${SCOPE_WORDS[scope]}`;
    const paths = files.map(({ file }) => file.path).filter((each) => isPartOf(step, merge, each));
    this.history.note(`${question.title}${reach}: ${words}`, { kind: "answer", merge: mergeId, paths, target, step });

    const next = [questions, ...files.slice(files.indexOf(questions)), ...files].find((each) => each.open().length > 0);
    return next ? { path: next.file.path, id: next.nextOpen(id)! } : { path, id };
  }

  /** What needed no question: the files that both sides edited, and what was decided or renumbered. */
  unasked(): { combined: string[]; notes: Note[] } {
    const { merge } = this.shown();
    const [base, ours, theirs] = VERSIONS.map((version) => merge.sourceOf(version));
    const isEditedByBoth = (path: string): boolean => {
      const ids = [base, ours, theirs].map((source) => source?.contentId?.(path));
      return ids[2] !== undefined && new Set(ids).size === ids.length && isGameData(path);
    };
    return {
      combined: namesOf(ours?.paths.filter(isEditedByBoth) ?? []),
      notes: merge.notes().map(({ path, text }) => ({ path, text: inPeoplesWords(text, merge.route.people) })),
    };
  }

  /** File by file, so that it can be followed and stopped. Gives those that could not be written. */
  async apply(version: number, onProgress: Progress, signal: AbortSignal): Promise<Unfinished[]> {
    const { id, files } = this.shown(version);
    // The others would be rewritten with new markers, which is slow and which nobody asked for.
    const answered = files.flatMap((questions) => (questions.open().length === 0 ? [questions.file.path] : []));
    // What git takes for settled, such as a doubtful reference, is gone once the references are mended.
    const singly = answered.every(this.inConflict()) ? answered.slice(0, -1) : [];
    const last = answered.slice(singly.length);
    const results: Applied[] = [];
    let { merge } = this.shown();
    try {
      for (const path of singly) {
        onProgress(fileNameOf(path));
        results.push(merge.apply({ paths: [path] }));
        await setImmediate();
        if (signal.aborted) return [];
      }
      onProgress("the last file, and the references between them");
      // References are mended by a merge that knows of no other file to wait for.
      if (results.length > 0) merge = openStoppedMerge(this.root, { paths: last, earlier: merge })!;
      results.push(merge.apply({ paths: last }));
    } finally {
      const paths = results.flatMap(({ staged }) => staged.map(({ path }) => path));
      this.noteSettled("Wrote the answers to", id, paths);
    }
    return failuresIn(results);
  }

  /** Writes the answers over what was edited by hand, which the history keeps. */
  async replace(version: number, wanted: string): Promise<Unfinished[]> {
    const [{ merge }, paths] = [this.shown(version), [this.questionsIn(wanted).file.path]];
    const deed = `Dropped the edits by hand of ${fileNameOf(wanted)}`;
    return failuresIn([
      await this.history.recordAround(
        deed,
        () => paths,
        () => merge.apply({ force: true, paths }),
      ),
    ]);
  }

  keepAsItIs(version: number, path: string): void {
    this.shown(version).merge.keepAsItIs(this.questionsIn(path).file.path);
    this.noteSettled("Kept as it is:", this.shown().id, [path]);
  }

  /** Undoes or redoes a deed of this merge. An answer that was written already puts its file in conflict again. */
  turn(deed: Deed, act: Extract<Act, { paths: string[] }>): void {
    this.refresh(act.merge);
    this.read(act.paths);
    const { merge } = this.shown();
    if (act.kind === "settle" && deed.isUndone) {
      const { left } = merge.apply({ paths: act.paths });
      const unwritten = left.find(({ path }) => act.paths.includes(path));
      if (unwritten) throw new InputError(unwritten.reason, { file: unwritten.path });
      return this.history.markTurned(deed);
    }
    const isAsked = (path: string): boolean => act.kind === "answer" && isPartOf(act.step, merge, path);
    const inConflict = this.inConflict();
    const written = act.paths.filter((path) => !inConflict(path) && !isAsked(path));
    if (written.length > 0) {
      merge.reopen(written);
      this.refresh(act.merge);
      this.read(act.paths);
      if (!written.some(this.inConflict())) {
        throw new InputError("git cannot put this file in conflict again. Edit it under Changes", { file: written[0] });
      }
    }
    if (act.kind === "settle") return this.history.markTurned(deed);
    const { sheet } = this.shown().merge;
    const place = deed.isUndone ? undefined : sheet.undo(act.step);
    if (place) this.takenBack = { path: act.target.path!, id: act.target.id!, time: Date.now() };
    const step = deed.isUndone ? sheet.give(act.target, act.step.answer!) : undefined;
    this.history.markTurned(deed, { act: { ...act, step: step ?? act.step } });
  }

  /** As git sees it now. */
  private inConflict(): (path: string) => boolean {
    const paths = new Set(unmergedFiles(this.root).map(({ path }) => path));
    return (path) => paths.has(path);
  }

  private noteSettled(words: string, merge: string, paths: string[]): void {
    const act: Act = { kind: "settle", merge, paths };
    if (paths.length > 0) this.history.note(`${words} ${listSome(namesOf(paths))}`, act);
  }

  private shown(version?: number): Opened {
    if (this.opened && this.opened.version === (version ?? this.opened.version)) return this.opened;
    throw changedMeanwhile();
  }

  private read(wanted: readonly string[]): void {
    const more = this.opened?.unread.filter((path) => wanted.includes(path)) ?? [];
    if (!this.opened || more.length === 0) return;
    const read = this.opened.merge.files.map(({ path }) => path);
    this.open(this.opened, [...read, ...this.opened.unread], [...read, ...more]);
  }

  private sizeOf(paths: readonly string[]): number {
    return paths.reduce((sum, path) => sum + (readFileIfPresent(join(this.root, path))?.length ?? 0), 0);
  }

  private open(
    { id, version }: Pick<Opened, "id" | "version">,
    all: readonly string[],
    paths: readonly string[],
  ): void {
    const unread = all.filter((path) => !paths.includes(path));
    // With the last of them come those that git takes for settled, such as a file that was taken whole.
    const isWhole = unread.length === 0 && this.only === undefined;
    const merge = openStoppedMerge(this.root, { paths: isWhole ? [] : paths, earlier: this.opened?.merge });
    this.opened = merge && {
      ...{ id, version, merge, unread },
      files: merge.files.map((file) => new FileQuestions(file, merge.route.people, () => merge.answersIn(file.path))),
      isDue: merge.files.length === 0 && mergeFaults(this.root).length > 0,
      rowOf: disputeRowFinder(merge, this.tooltips),
    };
  }
}

/** Whether a step answers any of the questions that a file has now. */
const isPartOf = (step: Step, merge: StoppedMerge, path: string): boolean =>
  merge.files.some((file) => file.path === path) && merge.sheet.conflictAt(path).fingerprint in step.disputes;

const failuresIn = (results: readonly Applied[]): Unfinished[] =>
  results.flatMap(({ left }) => left.filter(({ why }) => why === "failed"));

const changedMeanwhile = (): InputError =>
  new InputError("the merge has changed since it was shown, so nothing was done. Look again, and repeat");
