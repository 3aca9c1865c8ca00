// One file's questions, in the words of a page.
import { cellText } from "../../diff/sheet.js";
import { InputError } from "../../errors.js";
import { FILE_KINDS, formatOf } from "../../formats/kind.js";
import { groupDisputes, type Group } from "../../merge/groups.js";
import { eachVersion, type Versions } from "../../merge/versions.js";
import { inPeoplesWords, wordDispute, wordQuestion, type People, type WordedQuestion } from "../../merge/wording.js";
import { fingerprintOf } from "../../platform/fingerprint.js";
import type { Answers } from "../resolve/conflict.js";
import type { Answer, ConflictFile, Question } from "../resolve/types.js";

/** There can be thousands, so it holds only what a list shows. */
export interface ListedQuestion {
  id: string;
  title: string;
  /** Beside the title, since a list would cut it off at the end of that. */
  column?: string | undefined;
  values?: (string | undefined)[];
  /** Of a group. */
  members?: ListedQuestion[];
}

export interface ShownQuestion extends Omit<WordedQuestion, "members"> {
  /** Changes with anything that is shown. An answer names it, and so can only be for what a person saw. */
  seen: string;
  /** The answer that it has, if it has one for all its disputes. */
  answer: Answer | undefined;
  /** The group that it is, or is in. */
  group: { id: string; first: string; size: number; open: number } | undefined;
  /** How many disputes have no answer in its row, its column and its file, with itself. */
  reach: Record<"row" | "column" | "file", number>;
  /** Of a group: its first disputes. */
  examples: { title: string; values: Versions<string | undefined> }[];
  /** Whether its values are those of a few cells that belong together. */
  isSlot: boolean;
  isText: boolean;
  canBeEmpty: boolean;
}

const EXAMPLES = 12;
/** More are a list, which reads better in words. */
const MOST_CELLS_DRAWN = 6;

const holdsStrings = (path: string): boolean => FILE_KINDS[formatOf(path, [])].holds === "strings";

/** The cells of a string file are JSON. */
export const textOfCell = (path: string, cell: string | undefined): string | undefined =>
  cell && holdsStrings(path) ? cellText({ kind: "strings" }, cell) : cell;

const isSlot = ({ kind, columns = [] }: Question): boolean => kind === "cell" && columns.length > 1;

export class FileQuestions {
  readonly groups: Group<Question>[];
  private readonly groupById = new Map<string, Group<Question>>();

  constructor(
    readonly file: ConflictFile,
    private readonly people: People,
    private readonly answers: () => Answers,
  ) {
    this.groups = groupDisputes(file.disputes);
    for (const group of this.groups) for (const { id } of [group, ...group.disputes]) this.groupById.set(id, group);
  }

  has(id: string | undefined): id is string {
    return id !== undefined && this.groupById.has(id);
  }

  open(): Group<Question>[] {
    const answers = this.answers();
    return this.groups.filter(({ disputes }) => disputes.some(({ id }) => !answers.has(id)));
  }

  /** The next that has no answer, going round. After a dispute of a group, that is the group. */
  nextOpen(after?: string): string | undefined {
    const at = this.has(after) ? this.groups.indexOf(this.groupById.get(after)!) : 0;
    const open = new Set(this.open());
    return [...this.groups.slice(at), ...this.groups].find((group) => open.has(group))?.id;
  }

  /** By the id of a dispute. */
  given(): Record<string, Answer> {
    return Object.fromEntries(this.answers());
  }

  list(): ListedQuestion[] {
    const listed = (dispute: Question): ListedQuestion => ({
      id: dispute.id,
      title: dispute.row === this.file.path ? "The whole file" : (dispute.row ?? `Column ${dispute.column}`),
      column: dispute.row === undefined ? undefined : dispute.column,
      values:
        dispute.kind === "cell"
          ? [dispute.values.ours, dispute.values.theirs].map((value) => this.textOf(dispute, value))
          : [],
    });
    return this.groups.map((group) =>
      group.cause
        ? { id: group.id, title: wordQuestion(group, this.people).title, members: group.disputes.map(listed) }
        : listed(group.disputes[0]!),
    );
  }

  /** A group's first dispute stands for it. */
  disputeOf(id: string): Question {
    const group = this.groupById.get(id);
    if (!group) throw new InputError("it no longer has that question", { file: this.file.path });
    return group.disputes.find((each) => each.id === id) ?? group.disputes[0]!;
  }

  show(id: string): ShownQuestion {
    const [dispute, group, answers] = [this.disputeOf(id), this.groupById.get(id)!, this.answers()];
    const disputes = dispute.id === id ? [dispute] : group.disputes;
    const { title, reason, typed, choices } =
      dispute.id === id ? wordDispute(dispute, this.people) : wordQuestion(group, this.people);
    const given = new Set(disputes.map((each) => answers.get(each.id)));
    const open = this.file.disputes.filter((each) => each === dispute || !answers.has(each.id));
    const countWith = (key: "rowKey" | "column"): number =>
      dispute[key] === undefined || dispute.id !== id ? 1 : open.filter((each) => each[key] === dispute[key]).length;
    return {
      ...{ id, reason, typed, title: dispute.row === this.file.path ? "The whole file" : title.replace(" > ", " › ") },
      choices: choices.map((choice) => ({ ...choice, value: this.textOf(dispute, choice.value) })),
      seen: fingerprintOf(JSON.stringify([this.file.path, disputes, this.people])),
      answer: given.size === 1 ? [...given][0] : undefined,
      group: group.cause && {
        id: group.id,
        first: group.disputes[0]!.id,
        size: group.disputes.length,
        open: group.disputes.filter((each) => !answers.has(each.id)).length,
      },
      reach: { row: countWith("rowKey"), column: countWith("column"), file: open.length },
      examples: (dispute.id === id ? [] : disputes.slice(0, EXAMPLES)).map((each) => ({
        title: [each.row, each.column].filter(Boolean).join(" › "),
        values: eachVersion((version) => this.textOf(each, each.values[version])),
      })),
      isSlot: dispute.id === id && isSlot(dispute) && dispute.columns!.length <= MOST_CELLS_DRAWN,
      canBeEmpty: dispute.kind === "cell" && choices.every(({ value }) => value !== ""),
      isText: holdsStrings(this.file.path),
    };
  }

  private textOf(dispute: Question, value: string | undefined): string | undefined {
    if (dispute.kind !== "cell") return value && inPeoplesWords(value, this.people);
    return isSlot(dispute) ? value?.replace(/( \| )+$/, "").trimStart() : textOfCell(this.file.path, value);
  }
}
