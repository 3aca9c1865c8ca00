import { createInterface, type Interface } from "node:readline";
import { InputError } from "../../errors.js";
import { placeOfDispute, showValue, type Way } from "../../merge/dispute.js";
import { groupDisputes, type Group } from "../../merge/groups.js";
import { VERSIONS } from "../../merge/versions.js";
import { wordQuestion, type People } from "../../merge/wording.js";
import type { StoppedMerge } from "../../operations/resolve/stopped-merge.js";
import type { AnswerTarget, Question, RowContext } from "../../operations/resolve/types.js";
import { print } from "../../platform/process.js";
import { countOf, listSome, printable } from "../../text/terminal.js";

const SCOPES = ["row", "column", "group", "file", "all"] as const;
const CONTEXT_CELLS = 10;
const LONGEST_CELL = 24;

const KEYS: Record<Way, string> = {
  ours: "o",
  theirs: "t",
  base: "b",
  blend: "a",
  both: "k",
  "only ours": "dt",
  "only theirs": "do",
};

const HELP = `  Type the letters before a choice.
  o row     the same for this row's other disputes. Also "o column", "o file", and "o all" for all that are left
  e         go through a group one by one, for exceptions. "o group" then answers the rest of it
  v         type a value of your own
  r         show the whole row
  u         undo the last answer, and go back to it
  s         skip this file
  q         quit. Your answers are kept for the next "d2git resolve"
`;

/** A heading that names the file, then each choice with its key and what it does. */
export function describeQuestion(path: string, group: Group, people: People): string {
  const { title, reason, choices } = wordQuestion(group, people);
  return [
    `${path}  ${title}${reason ? `: ${reason}` : ""}`,
    ...(group.cause ? [`  ${listSome(group.disputes.map(placeOfDispute))}`] : []),
    ...choices.map(({ answer, label, does }) => `  [${KEYS[answer]}] ${label}. ${does}`),
  ]
    .map((line) => `${printable(line)}\n`)
    .join("");
}

interface Place {
  path: string;
  /** What is asked now: a whole group, or one dispute. */
  asked: Group<Question>;
  group: Group<Question>;
}

/** Questions to the person at the terminal. Once they quit, or input ends, no more are asked. */
export class Questions {
  private readonly terminal: Interface = createInterface({ input: process.stdin, output: process.stdout });
  private readonly lines = this.terminal[Symbol.asyncIterator]();
  private readonly skipped = new Set<string>();
  /** The groups that are asked about dispute by dispute. */
  private readonly opened = new Set<Group>();
  hasQuit = false;

  static forTerminal(): Questions | undefined {
    return process.stdin.isTTY && process.stdout.isTTY ? new Questions() : undefined;
  }

  close(): void {
    this.terminal.close();
  }

  async confirm(question: string): Promise<boolean> {
    return /^\s*y(es)?\s*$/i.test((await this.ask(`${question} [y/N] `)) ?? "");
  }

  skip(path: string): void {
    this.skipped.add(path);
  }

  /** Goes through the questions that have no answer yet. */
  async askAbout(merge: StoppedMerge): Promise<void> {
    const files = merge.files.filter(({ state }) => state === "disputed");
    const all = files.flatMap(({ path, disputes }) => groupDisputes(disputes).map((group) => ({ path, group })));
    while (!this.hasQuit) {
      const answers = new Map(files.map(({ path }) => [path, merge.answersIn(path)]));
      const openIn = ({ path, group }: (typeof all)[number]): Question[] =>
        this.skipped.has(path) ? [] : group.disputes.filter(({ id }) => !answers.get(path)!.has(id));
      const at = all.findIndex((each) => openIn(each).length > 0);
      if (at < 0) return;
      const [{ path, group }, open] = [all[at]!, openIn(all[at]!)];
      const isWhole = open.length > 1 && !this.opened.has(group);
      const asked = isWhole ? { ...group, disputes: open } : { id: open[0]!.id, disputes: [open[0]!] };
      const row = isWhole ? "" : briefRow(merge.contextOf(path, asked.id));
      print(`\n(${at + 1}/${all.length}) ${describeQuestion(path, asked, merge.route.people)}${row}`);
      while (!this.hasQuit && !(await this.takeReply(merge, { path, asked, group })));
    }
  }

  /** True once it is time for another question. */
  private async takeReply(merge: StoppedMerge, { path, asked, group }: Place): Promise<boolean> {
    const { id, choices, typed } = wordQuestion(asked, merge.route.people);
    const extras = [...(asked.cause ? ["each"] : []), ...(typed ? ["value"] : [])];
    const menu = [...choices.map(({ answer }) => KEYS[answer]), ...extras.map(withKey), "[u]ndo, [q]uit, [?] more"];
    const [first, second] = ((await this.ask(`${menu.join(", ")}: `)) ?? "").trim().toLowerCase().split(/\s+/);
    const word = complete(first, [...extras, "row", "undo", "skip", "quit"]);
    const way = choices.find(({ answer }) => KEYS[answer] === first || answer === first)?.answer;
    const reach = complete(second, SCOPES);

    if (way && (!second || reach)) {
      const scope: AnswerTarget["scope"] = reach === "all" ? "rest" : reach === "group" ? undefined : reach;
      return attempt(() => {
        const count = merge.answer({ path, id: reach === "group" ? group.id : id, scope }, way);
        if (reach) print(`That answered ${countOf(count, "dispute")}.\n`);
      });
    }
    switch (word) {
      case "each":
        this.opened.add(group);
        return true;
      case "value": {
        const value = await this.ask(`Type ${printable(typed!)}: `);
        return value !== undefined && attempt(() => merge.answer({ path, id }, { typed: value }));
      }
      case "row":
        print(wholeRow(asked.cause ? undefined : merge.contextOf(path, id), merge.route.people));
        return false;
      case "undo": {
        const undone = merge.undo();
        if (undone) this.skipped.delete(undone.path);
        else print("There is no answer to undo.\n");
        return undone !== undefined;
      }
      case "skip":
        this.skip(path);
        return true;
      case "quit":
        return (this.hasQuit = true);
      default:
        if (!this.hasQuit) print(HELP);
        return false;
    }
  }

  private async ask(prompt: string): Promise<string | undefined> {
    if (this.hasQuit) return undefined;
    this.terminal.setPrompt(prompt);
    this.terminal.prompt();
    const { done, value } = await this.lines.next();
    this.hasQuit = done === true;
    return done ? undefined : value;
  }
}

/** False, with the reason printed, where an answer is refused. */
function attempt(answer: () => unknown): boolean {
  try {
    answer();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    print(`${printable(error.message)}\n`);
    return false;
  }
}

const withKey = (word: string): string => `[${word[0]}]${word.slice(1)}`;

const complete = <Word extends string>(start: string | undefined, words: readonly Word[]): Word | undefined =>
  start ? words.find((word) => word.startsWith(start)) : undefined;

/** The filled cells that stand nearest to the dispute, and the row's first few. */
function briefRow(context: RowContext | undefined): string {
  if (!context) return "";
  const { columns, disputed, cells } = context;
  const row = cells.ours ?? cells.theirs ?? [];
  const center = Math.max(0, columns.indexOf(disputed[0] ?? ""));
  const filled = [...row.keys()].filter((at) => row[at] !== "" && !disputed.includes(columns[at]!));
  const nearest = filled.toSorted((a, b) => Math.abs(a - center) - Math.abs(b - center));
  const shown = [...new Set([...filled.slice(0, 3), ...nearest])].slice(0, CONTEXT_CELLS).sort((a, b) => a - b);
  const parts = shown.map((at) => `${printable(columns[at]!)} = ${showValue(row[at]!, LONGEST_CELL)}`);
  return parts.length > 0 ? `  The row: ${parts.join(", ")}${filled.length > shown.length ? ", ..." : ""}\n` : "";
}

/** Each filled cell, with all three versions where they differ. */
function wholeRow(context: RowContext | undefined, people: People): string {
  if (!context) return "This question is not about one row.\n";
  const versions = VERSIONS.filter((version) => context.cells[version]);
  const lines = context.columns.flatMap((column, at) => {
    const values = versions.map((version) => context.cells[version]![at]!);
    if (!values.some(Boolean)) return [];
    const differing = versions
      .map(
        (version, nth) => `${version === "base" ? "before" : printable(people[version])}: ${showValue(values[nth]!)}`,
      )
      .join(" | ");
    return `  ${printable(column)}: ${new Set(values).size > 1 ? differing : showValue(values[0]!)}\n`;
  });
  return lines.join("");
}
