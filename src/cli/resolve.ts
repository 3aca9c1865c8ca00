import { isBinaryFormat } from "../formats/kind.js";
import { isCompiledPath } from "../formats/table/compiled.js";
import { showValue } from "../merge/dispute.js";
import { groupDisputes, type Group } from "../merge/groups.js";
import { otherSide, SIDES, type Side } from "../merge/versions.js";
import { inPeoplesWords, wordQuestion } from "../merge/wording.js";
import { openStoppedMerge, type ApplyOptions, type StoppedMerge } from "../operations/resolve/stopped-merge.js";
import type { Applied, ConflictFile, Unfinished } from "../operations/resolve/types.js";
import { isUpgradeCutShort } from "../operations/upgrade/upgrade.js";
import { EXIT, print } from "../platform/process.js";
import { countOf, printable } from "../text/terminal.js";
import { about, describeMended, describeNextStep } from "./support/applied.js";
import { defineCommand } from "./support/command.js";
import { describeQuestion, Questions } from "./support/questions.js";

interface Settings {
  /** The side that wins every dispute without an answer. */
  winner: Side | undefined;
  force: boolean;
  questions: Questions | undefined;
}

const EDITED =
  'this file was edited after the merge. "git add" keeps it as it is; resolving it again drops those edits.';
const BY_HAND = 'Edit it and run "git add", drop it with "git rm", or take one side\'s file in "d2git open".';
const CHECK_FIRST = 'Every question is answered. "d2git check" shows what is left to mend.\n';
const NEEDS_TERMINAL = 'run "d2git resolve" in a terminal, or "d2git open", to choose; or add --ours or --theirs.';

export const command = defineCommand({
  usage: "resolve [paths..]",
  summary: "Finish a conflicted merge cell by cell",
  options: (cli) =>
    cli
      .positional("paths", { type: "string", array: true, describe: "Files or folders; all by default" })
      .option("list", { type: "boolean", describe: "Show the questions and change nothing" })
      .option("each", { type: "boolean", describe: "With --list, show every dispute of a group" })
      .option("ours", { type: "boolean", describe: "Settle each dispute our way, and keep all other edits of both" })
      .option("theirs", {
        type: "boolean",
        describe: "Settle each dispute their way, and keep all other edits of both",
      })
      .option("first", { choices: SIDES, describe: "Redo the merge with that side's new rows first" })
      .option("force", { type: "boolean", describe: "Replace a file even if it was edited after the merge" })
      .conflicts({ ours: "theirs", list: ["ours", "theirs"] })
      .example("$0 resolve", "Ask each question in turn")
      .example("$0 resolve --theirs data/global/excel/skills.txt", "Take their value where both changed a cell")
      .example("$0 resolve --first theirs", "Keep the row numbers of a released branch that was merged in"),
  async run({ paths = [], list = false, each = false, first, force = false, ...sides }) {
    const merge = openStoppedMerge(".", { first, paths, resume: !list });
    if (!merge) {
      print("Nothing to resolve.\n");
      return EXIT.fine;
    }
    if (merge.kind === "upgrade" && isUpgradeCutShort(".")) {
      print('The upgrade was cut short. Run the same "d2git upgrade" again, or "d2git upgrade --undo".\n');
      return EXIT.findings;
    }
    if (merge.files.length > 0) print(introOf(merge));
    if (list) return listQuestions(merge, each);

    const settings = { winner: SIDES.find((side) => sides[side]), force, questions: Questions.forTerminal() };
    let applied: Applied;
    try {
      applied = await resolve(merge, settings);
      const hasNewQuestions = applied.left.some((left) => isNewQuestion(merge, applied, left));
      if (hasNewQuestions) applied = await resolve(openStoppedMerge(".", { earlier: merge }) ?? merge, settings);
    } finally {
      settings.questions?.close();
    }

    const left = new Set(applied.left.map(({ path }) => path)).size;
    if (left > 0) print(`${countOf(left, "file")} still to resolve.\n`);
    else if (applied.isFinished) print((merge.kind === "upgrade" ? CHECK_FIRST : "") + describeNextStep(merge));
    return left > 0 ? EXIT.findings : EXIT.fine;
  },
});

/** What a reference should mean can only be asked once the tables are settled. */
const isNewQuestion = ({ files }: StoppedMerge, { staged }: Applied, { path, why }: Unfinished): boolean =>
  why === "open" && (staged.some((file) => file.path === path) || !files.some((file) => file.path === path));

function introOf({ route: { headline, people, replaying } }: StoppedMerge): string {
  const more = replaying && replaying.remaining > 0 ? `, with ${replaying.remaining} more to come` : "";
  const commit = replaying ? ` This is "${replaying.title}"${more}.` : "";
  const flags = `--ours answers for ${people.ours}, and --theirs for ${people.theirs}.`;
  return `${printable(headline + commit)}\n${printable(flags)}\n`;
}

/** The questions of a file, without the disputes that have their answer. */
function openQuestions(merge: StoppedMerge, { path, state, disputes }: ConflictFile): Group[] {
  const answers = merge.answersIn(path);
  return (state === "disputed" ? groupDisputes(disputes) : [])
    .map((group) => ({ ...group, disputes: group.disputes.filter(({ id }) => !answers.has(id)) }))
    .filter((group) => group.disputes.length > 0);
}

const describeOpen = (merge: StoppedMerge, file: ConflictFile, each = false): string =>
  openQuestions(merge, file)
    .flatMap((group) => (each ? group.disputes.map((dispute) => ({ id: dispute.id, disputes: [dispute] })) : group))
    .map((group) => describeQuestion(file.path, group, merge.route.people))
    .join("");

const byHand = ({ route }: StoppedMerge, { path, reason }: ConflictFile): string =>
  about(path, `${inPeoplesWords(reason!, route.people)}. ${adviceOn(path)}`);

/** Nobody can edit a compiled table or a damaged .tbl file. */
function adviceOn(path: string): string {
  if (isCompiledPath(path)) return 'Take one side\'s with --ours or --theirs, or in "d2git open".';
  if (!isBinaryFormat(path)) return BY_HAND;
  return 'Take one side\'s in "d2git open", or with "git checkout --ours" or "--theirs" and then "git add".';
}

function listQuestions(merge: StoppedMerge, each: boolean): number {
  const { files } = merge;
  for (const file of files) {
    const settled = `${file.state === "clean" ? "nothing is disputed" : "each dispute has its answer"}; "d2git resolve" merges it.`;
    print(describeOpen(merge, file, each) || (file.reason ? byHand(merge, file) : about(file.path, settled)));
  }
  const open = files.reduce((sum, file) => sum + openQuestions(merge, file).length, 0);
  if (open > 0) print(`${countOf(open, "question")} left.\n`);
  const toMend = files.length > 0 ? [] : merge.pendingMends();
  for (const path of toMend) print(about(path, 'it refers to rows that have moved; "d2git resolve" mends that.'));
  const count = files.length + toMend.length;
  print(count > 0 ? `${countOf(count, "file")} still to resolve.\n` : "Nothing to resolve.\n");
  return count > 0 ? EXIT.findings : EXIT.fine;
}

/** Gets the answers, applies them, and says what came of it. */
async function resolve(merge: StoppedMerge, { winner, force, questions }: Settings): Promise<Applied> {
  const replaced: string[] = [];
  for (const { path } of questions && !force ? merge.files.filter(isOwnWork) : []) {
    print(about(path, EDITED));
    if (await questions!.confirm("Replace it?")) replaced.push(path);
    else questions!.skip(path);
  }
  if (!winner) await questions?.askAbout(merge);
  const options = { force: force || replaced };
  const applied = winner ? applyFor(merge, winner, options) : merge.apply(options);

  for (const { path, settled, notes } of applied.staged) {
    const outcome = settled > 0 ? `settled ${countOf(settled, "dispute")}, and staged.` : "merged, and staged.";
    print([...notes, outcome].map((text) => about(path, inPeoplesWords(text, merge.route.people))).join(""));
  }
  print(describeMended(applied));
  for (const left of applied.left.filter((each) => !isNewQuestion(merge, applied, each))) {
    print(describeLeft(merge, left, questions !== undefined));
  }
  return applied;
}

function describeLeft(merge: StoppedMerge, { path, why, reason }: Unfinished, isTerminal: boolean): string {
  if (why === "failed") return about(path, `${reason}. It is left as it is.`);
  if (why === "edited") return about(path, isTerminal ? "left as it is." : `${EDITED} --force replaces it.`);
  const file = merge.files.find((each) => each.path === path)!;
  if (file.reason) return byHand(merge, file);
  return isTerminal
    ? about(path, `${reason}. The answers so far are kept.`)
    : describeOpen(merge, file) + about(path, NEEDS_TERMINAL);
}

const isOwnWork = ({ isEdited, reason }: ConflictFile): boolean => isEdited && reason === undefined;

function applyFor(merge: StoppedMerge, winner: Side, options: ApplyOptions): Applied {
  const open = merge.files.map((file) => ({ path: file.path, groups: openQuestions(merge, file) }));
  const count = merge.answer({ scope: "rest" }, winner);
  const applied = merge.apply(options);
  // For a file that could not be written, the flag must not linger and overrule the next run's.
  if (count > 0 && applied.left.some(({ why }) => why !== "open")) merge.undo();

  for (const { path, groups } of open.filter((file) => !applied.left.some((left) => left.path === file.path))) {
    const lines = groups.map((group) => {
      const { title, choices } = wordQuestion(group, merge.route.people);
      const [taken = choices[0], dropped] = [winner, otherSide(winner)].map((side) =>
        choices.find(({ answer }) => answer === side),
      );
      const outcome =
        taken!.value === undefined
          ? `${taken!.label}.${group.cause ? "" : ` ${taken!.does}`}`
          : `took ${showValue(taken!.value)}, not ${showValue(dropped?.value ?? "")}`;
      return `${printable(path)}  ${printable(title)}: ${printable(outcome)}\n`;
    });
    print(lines.join(""));
  }
  return applied;
}
