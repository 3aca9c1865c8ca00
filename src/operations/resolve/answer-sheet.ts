import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../errors.js";
import { isOffered } from "../../merge/dispute.js";
import { groupDisputes, type Group } from "../../merge/groups.js";
import type { Answers, Conflict } from "./conflict.js";
import type { Entries, Journal, Step } from "./journal.js";
import type { Answer, AnswerTarget, Question } from "./types.js";

/** The answers to a merge's questions. Each is in the journal before the call returns. */
export class AnswerSheet {
  constructor(
    private readonly conflicts: readonly Conflict[],
    private readonly journal: Journal,
    /** Stored with the first answer. */
    private readonly settings: Partial<Entries>,
  ) {}

  conflictAt(path: string | undefined): Conflict {
    const conflict = this.conflicts.find((each) => each.path === path);
    if (!conflict) throw new InputError("this file is not in conflict", { file: path });
    return conflict;
  }

  questionAt(path: string | undefined, id: string | undefined): Question {
    const question = this.conflictAt(path).disputes.find((each) => each.id === id);
    if (!question) throw new InputError("it has no such dispute", { file: path });
    return question;
  }

  answersTo({ fingerprint, disputes, taken }: Conflict): Answers {
    const given = this.journal.answersTo(fingerprint);
    return taken ? new Map(disputes.map(({ id }) => [id, given.get(id) ?? taken.side])) : given;
  }

  /** Gives the number of disputes answered. */
  answer(target: AnswerTarget, answer: Answer): number {
    return Object.values(this.give(target, answer)?.disputes ?? {}).flat().length;
  }

  /** Gives what `undo` needs to take this answer back, unless it reached no dispute. */
  give({ scope = "dispute", path, id }: AnswerTarget, answer: Answer): Step | undefined {
    const isWide = scope === "file" || scope === "rest";
    const members = new Set(id === undefined ? undefined : this.groupAt(path, id)?.disputes);
    const asked = members.size > 0 || (id === undefined && isWide) ? undefined : this.questionAt(path, id);
    if (![...members, ...(asked ? [asked] : [])].every((question) => accepts(question, answer))) {
      throw new InputError("that is no answer to this dispute");
    }
    if (typeof answer !== "string" && (!asked || (scope !== "dispute" && scope !== "column"))) {
      throw new InputError("a typed value is for one dispute or one column");
    }
    if (deletesRow(answer) && (!asked || scope !== "dispute")) throw new InputError("rows are deleted one by one");
    if (typeof answer !== "string") this.conflictAt(path).checkTyped?.(asked!, answer.typed);

    const isInScope = (question: Question): boolean =>
      isWide ||
      members.has(question) ||
      (scope === "row" && question.rowKey !== undefined && question.rowKey === asked?.rowKey) ||
      (scope === "column" && question.column !== undefined && question.column === asked?.column);
    // One typed name or id cannot serve several rows.
    const fits = (question: Question): boolean =>
      accepts(question, answer) && (typeof answer === "string" || (question.kind === "cell" && asked!.kind === "cell"));
    const step: Step = { answer, disputes: {} };
    for (const conflict of scope === "rest" ? this.conflicts : [this.conflictAt(path)]) {
      const given = this.journal.answersTo(conflict.fingerprint);
      const isCarriedAlong = (question: Question): boolean =>
        conflict.state === "disputed" && isInScope(question) && !given.has(question.id) && fits(question);
      // An answer to a group passes its exceptions by, unless there is nothing else to answer.
      const isAgain = [...members].every((member) => given.has(member.id));
      const ids = conflict.disputes
        .filter((question) => question === asked || (isAgain && members.has(question)) || isCarriedAlong(question))
        .map((each) => each.id);
      if (ids.length > 0) step.disputes[conflict.fingerprint] = ids;
    }
    if (Object.keys(step.disputes).length === 0) return undefined;
    this.record(step);
    return step;
  }

  /** Opens a dispute again, or all of a group. */
  forget(path: string, id: string): void {
    const disputes = this.groupAt(path, id)?.disputes ?? [this.questionAt(path, id)];
    this.record({ disputes: { [this.conflictAt(path).fingerprint]: disputes.map((dispute) => dispute.id) } });
  }

  /** Takes back that step, or else the latest. Gives the first dispute that it was about. */
  undo(wanted?: Step): { path: string; id: string } | undefined {
    const { steps } = this.journal.entries;
    const conflictIn = ({ disputes }: Step): Conflict | undefined =>
      this.conflicts.find(({ fingerprint }) => disputes[fingerprint]);
    const step = wanted ?? steps.findLast(conflictIn);
    // Writing a file and reopening it parts a step by file.
    const parts = Object.entries(step?.disputes ?? {}).flatMap(([fingerprint, ids]) => {
      const holder = steps.findLast((each) =>
        isDeepStrictEqual([each.answer, each.disputes[fingerprint]], [step!.answer, ids]),
      );
      return holder ? { holder, fingerprint } : [];
    });
    const conflict = this.conflicts.find(({ fingerprint }) => parts.some((part) => part.fingerprint === fingerprint));
    if (!conflict) return undefined;
    const isTakenBack = (each: Step, fingerprint: string): boolean =>
      parts.some((part) => part.holder === each && part.fingerprint === fingerprint);
    const left = steps.flatMap((each) => {
      const disputes = Object.entries(each.disputes).filter(([fingerprint]) => !isTakenBack(each, fingerprint));
      return disputes.length > 0 ? { ...each, disputes: Object.fromEntries(disputes) } : [];
    });
    this.journal.update(() => ({ steps: left }));
    return { path: conflict.path, id: step!.disputes[conflict.fingerprint]![0]! };
  }

  private groupAt(path: string | undefined, id: string): Group<Question> | undefined {
    const { disputes } = this.conflictAt(path);
    if (disputes.some((dispute) => dispute.id === id)) return undefined;
    return groupDisputes(disputes).find((group) => group.id === id);
  }

  private record(step: Step): void {
    this.journal.update(({ steps }) => ({ ...this.settings, steps: [...steps, step] }));
  }
}

const deletesRow = (answer: Answer): boolean => answer === "only ours" || answer === "only theirs";

const accepts = (question: Question, answer: Answer): boolean =>
  typeof answer === "string"
    ? isOffered(question, answer)
    : question.typed !== undefined && typeof answer.typed === "string";
