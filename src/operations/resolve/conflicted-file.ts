import { InputError } from "../../errors.js";
import { isBinaryFormat } from "../../formats/kind.js";
import { alone, type Decide } from "../../merge/dispute.js";
import { wholeFileConflict } from "../../merge/markers.js";
import type { Merge } from "../../merge/merge.js";
import { mergeOnto, type HandEdit } from "../../merge/references/onto.js";
import { otherSide, SIDES, type Side } from "../../merge/versions.js";
import { lineMergeOf } from "../../platform/git/by-line.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { stageBlob, storeContent } from "../../platform/git/staging.js";
import { countOf } from "../../text/terminal.js";
import { branchNames } from "./branch-names.js";
import type { Answers, Conflict } from "./conflict.js";
import { judgeSettlement, type Taken } from "./dropped-edits.js";
import { editsBetweenMarkers } from "./hand-edits.js";
import type { Settled } from "./journal.js";
import { fingerprintOf, type MergeSetting } from "./merge-setting.js";
import { settledByMeaning } from "./references.js";
import { asQuestion, rowContext } from "./row-context.js";
import { removeAlias } from "./two-cases.js";
import { checkTypedValue } from "./typed-value.js";
import type { Answer, ConflictFile, Question, RowContext } from "./types.js";
import { holdsMarkers, isSameContent, WorkFile } from "./work-file.js";

const MARKER_SIZE = 7;

export interface SelectedFile extends UnmergedFile {
  /** The edits that it lacked when it was staged. Undefined while git has it in conflict. */
  lacks?: Taken[];
  /** The other spelling that it is staged under. */
  alias?: string;
}

/** One file of a merge, merged again from the three versions that git keeps. */
export class ConflictedFile implements Conflict {
  readonly path: string;
  readonly fingerprint: string;
  readonly workFile: WorkFile;
  readonly state: "disputed" | "clean";
  readonly disputes: readonly Question[];
  readonly taken: ConflictFile["taken"];
  private readonly merge: Merge;
  /** The disputes that need no person, by id. */
  private readonly onlyFollowed: ReadonlyMap<string, Answer>;
  private readonly lacks: readonly Taken[];
  /** What a person has done to it since the merge, to be done again once it is settled. Undefined if that cannot be told. */
  private readonly handEdits: readonly HandEdit[] | undefined;

  /** Throws an InputError if the file cannot be merged. */
  constructor(
    private readonly setting: MergeSetting,
    private readonly file: SelectedFile,
    first: Side,
  ) {
    this.path = file.path;
    this.fingerprint = fingerprintOf(file);
    this.workFile = new WorkFile(setting.root, file.path);
    this.merge = setting.merge(file, first);
    this.onlyFollowed = settledByMeaning(setting, file, this.merge.disputes);
    this.disputes = this.merge.disputes.filter(({ id }) => !this.onlyFollowed.has(id)).map(asQuestion);
    this.state = this.disputes.length > 0 ? "disputed" : "clean";
    const found = this.beforeMending();
    const isOwnWork = found !== undefined && !this.isMachineMade(found);
    const verdict = file.lacks ?? (isOwnWork ? judgeSettlement(setting, file, found) : []);
    this.lacks = verdict === "unsettled" ? [] : verdict;
    this.taken = this.lacks[0];
    this.handEdits = isOwnWork ? this.editsIn(found) : [];
  }

  isEdited(answers: Answers = new Map()): boolean {
    if (this.handEdits) return false;
    if (!this.disputes.every(({ id }) => answers.has(id))) return true;
    const found = this.beforeMending()!;
    return !this.merges().some((merge) => isSameContent(this.path, merge().settle(this.decideBy(answers)), found));
  }

  contextOf(question: Question): RowContext | undefined {
    return this.merge.grids && rowContext(this.merge.grids, question);
  }

  checkTyped(question: Question, value: string): void {
    checkTypedValue(this.setting, this.path, this.merge, question, value);
  }

  settle(answers: Answers, isForced: boolean): Settled {
    const { setting, file, path, taken } = this;
    const decide = this.decideBy(answers);
    const plain = this.merge.settle(decide);
    const edits = (!isForced && this.handEdits) || [];
    const bytes = this.withEdits(plain, edits);
    const id = this.write(bytes);
    stageBlob(setting.root, file, id);
    if (file.alias) removeAlias(setting.root, { ...file, alias: file.alias });
    const { size } = this.onlyFollowed;
    const isEdited = !isSameContent(path, bytes, plain);
    const notes = [
      ...(taken
        ? [`brought back ${countOf(taken.dropped, "edit")} from ${branchNames(setting)[otherSide(taken.side)]}`]
        : []),
      ...(isEdited ? ["kept what was typed into it after the merge"] : []),
      ...(file.alias ? [`merged ${file.alias} into it, which is the same file to Windows`] : []),
      ...this.merge.notesAfter(decide),
      ...(size > 0 ? [`settled ${countOf(size, "dispute")} in which a side had only followed a moved row`] : []),
    ];
    return { id, notes, plain: isEdited ? storeContent(setting.root, path, plain) : id };
  }

  writeMarkers(): void {
    if (this.handEdits?.length) return;
    const bytes = this.withMarkers(this.merge);
    if (!this.workFile.holds(bytes)) this.write(bytes);
  }

  private merges(): (() => Merge)[] {
    return [() => this.merge, ...SIDES.map((side) => () => this.setting.merge(this.file, side))];
  }

  /** What git or d2git may have put in its place, each worked out only if need be. */
  private written(): (() => Uint8Array | undefined)[] {
    const { setting, file } = this;
    const versions = setting.versionsOf(file);
    const asLines = [
      () => wholeFileConflict(versions, MARKER_SIZE, setting.conflictStyle()),
      () => lineMergeOf(versions, MARKER_SIZE)?.bytes,
    ];
    return [
      // Where git keeps no record: a driver that crashed, or its merge of UTF-16, leaves our side. So does an upgrade.
      () => (setting.heads?.patch ? undefined : this.workFile.asGitLeftIt()) ?? versions.ours,
      () => (file.alias ? versions.theirs : undefined),
      ...this.merges().map((merge) => () => this.withMarkers(merge())),
      ...(isBinaryFormat(this.path) ? [] : asLines),
    ];
  }

  private isMachineMade(found: Uint8Array): boolean {
    return this.written().some((make) => {
      const bytes = make();
      return bytes !== undefined && isSameContent(this.path, bytes, found);
    });
  }

  private editsIn(found: Uint8Array): HandEdit[] | undefined {
    const { setting, path } = this;
    const versions = setting.versionsOf(this.file);
    const plain = setting.journal.entries.settled[path]?.plain;
    const start = plain ? setting.store.read(plain, path) : isBinaryFormat(path) && this.withMarkers(this.merge);
    const starts = this.lacks.length > 0 ? this.lacks.map(({ side }) => versions[side]) : start && [start];
    try {
      const edits = holdsMarkers(path, found)
        ? editsBetweenMarkers(
            path,
            this.written().flatMap((make) => make() ?? []),
            found,
          )
        : starts && starts.map((from) => ({ from, to: found }));
      // A file that was damaged in the editing is nothing to merge with.
      if (edits) this.withEdits(this.merge.settle(alone("ours")), edits);
      return edits || undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private withEdits(settled: Uint8Array, edits: readonly HandEdit[]): Uint8Array {
    const options = { path: this.path, keys: this.setting.config.keys };
    // Where it lacks edits of both sides, what one side's file lacks is no edit to make to the other's.
    if (this.lacks.length > 1)
      return edits.reduce((to, { from }) => mergeOnto(settled, { from, to }, options), edits[0]?.to ?? settled);
    return edits.reduce((bytes, edit) => mergeOnto(bytes, edit, options), settled);
  }

  private withMarkers(merge: Merge): Uint8Array {
    return merge.result(MARKER_SIZE, this.setting.conflictStyle());
  }

  private write(bytes: Uint8Array): string {
    const id = storeContent(this.setting.root, this.path, bytes);
    this.workFile.replace(id);
    return id;
  }

  private decideBy(answers: Answers): Decide {
    return (dispute) => {
      const answer = answers.get(dispute.id) ?? this.onlyFollowed.get(dispute.id) ?? "ours";
      return typeof answer === "string" ? answer : this.merge.typedChoice(dispute, answer.typed);
    };
  }

  /** The file on disk, without what mending its references did to it. */
  private beforeMending(): Uint8Array | undefined {
    const { store, journal } = this.setting;
    const mend = journal.entries.mended[this.path];
    const isMended = mend && this.workFile.holds(store.read(mend.after, this.path));
    return isMended ? store.read(mend.before, this.path) : this.workFile.found;
  }
}
