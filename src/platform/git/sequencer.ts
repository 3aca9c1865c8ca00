// The lists that git works through in a rebase, cherry-pick, revert or am, and how a commit that a hook refused goes on.
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readFileIfPresent, writeFileAtomically } from "../disk.js";
import { forgetRecord, readRecord, readText, writeRecord } from "./records.js";
import { resolveCommit, runGit, spawnGit } from "./run.js";

/** A line of a list: the command, then the commit. */
const STEP = /^(p|pick|r|reword|e|edit|f|fixup|s|squash|revert|m|merge)(?: -[Cc])? ([\da-f]{4,})/gm;

const stepsIn = (list: string): { amends: boolean; id: string }[] =>
  Array.from(list.matchAll(STEP), ([, command, id]) => ({ amends: /^[fs]/.test(command!), id: id! }));

export const isApplyingPatches = (gitFolder: string): boolean =>
  existsSync(join(gitFolder, "rebase-apply", "applying"));

export const rebaseFolderIn = (gitFolder: string): string | undefined =>
  isApplyingPatches(gitFolder)
    ? undefined
    : ["rebase-merge", "rebase-apply"].map((name) => join(gitFolder, name)).find(existsSync);

/** The commit whose changes a rebase has applied and not yet committed. */
export function rebasedCommit(root: string, gitFolder: string): string | undefined {
  const folder = join(gitFolder, "rebase-merge");
  const [last] = stepsIn(readText(folder, "done").trimEnd().split("\n").at(-1)!);
  const hasDraft = existsSync(join(gitFolder, "MERGE_MSG"));
  // A stop to edit a commit comes after that commit is made.
  if (existsSync(join(folder, "amend")) && !hasDraft) return undefined;
  // Git writes REBASE_HEAD only once it stops, and for a fixup or squash no CHERRY_PICK_HEAD either.
  return resolveCommit("REBASE_HEAD", root) ?? (last?.amends && hasDraft ? resolveCommit(last.id, root) : undefined);
}

/** How many commits or patches come after the one in hand. */
export function stepsAfter(gitFolder: string, commit: string): number {
  const [next, last] = ["next", "last"].map((name) => Number(readText(gitFolder, "rebase-apply", name)));
  if (last) return last - next!;
  const list = readText(gitFolder, "rebase-merge", "git-rebase-todo") || readText(gitFolder, "sequencer", "todo");
  return stepsIn(list).filter(({ id }) => !commit.startsWith(id)).length;
}

/** Each commit that a rebase has been through, with the one that stands for it now. */
export function rewrittenCommits(gitFolder: string): Map<string, string> {
  const list =
    readText(gitFolder, "rebase-merge", "rewritten-list") || readText(gitFolder, "rebase-apply", "rewritten");
  return new Map(Array.from(list.matchAll(/^(\w+) (\w+)/gm), ([, old, now]) => [old!, now!]));
}

/** When a hook refuses a commit of a rebase, git leaves it staged and also puts it back on the list. */
export function rescheduledStep(root: string, gitFolder: string, commit: string): { amends: boolean } | undefined {
  const [step] = stepsIn(readText(gitFolder, "rebase-merge", "git-rebase-todo").split("\n")[0]!);
  if (!step || !commit.startsWith(step.id)) return undefined;
  // Git also puts back a commit that it could not apply at all, but then it has written neither of these.
  const isApplied = step.amends
    ? existsSync(join(gitFolder, "MERGE_MSG"))
    : resolveCommit("CHERRY_PICK_HEAD", root) === commit;
  return isApplied ? step : undefined;
}

/** Makes that an ordinary stop, after which `git rebase --continue` commits what is staged and goes on. */
export function acceptRefusedPick(root: string, gitFolder: string, commit: string): void {
  const step = rescheduledStep(root, gitFolder, commit);
  if (!step) return;
  const file = (name: string): string => join(gitFolder, "rebase-merge", name);
  if (step.amends) {
    // Without these, "--continue" would make the fixup a commit of its own.
    const message = readFileIfPresent(file("message-fixup")) ?? readFileIfPresent(file("message-squash"));
    if (message) writeFileAtomically(file("message"), message);
    writeFileAtomically(file("amend"), `${resolveCommit("HEAD", root)}\n`);
  } else if (!existsSync(file("message"))) {
    // Not every version of git has written the message by now, and without it "--continue" refuses what is staged.
    const showMessage = ["log", "-1", "--no-show-signature", "--format=%B", commit];
    writeFileAtomically(file("message"), runGit(showMessage, { cwd: root }));
  }
  const steps = readFileIfPresent(file("git-rebase-todo"))!.toString("latin1");
  writeFileAtomically(file("git-rebase-todo"), Buffer.from(steps.replace(/^.*\n?/, ""), "latin1"));
}

/** Git marks a revert only when it conflicts. With the mark, "--continue" and "--abort" work after a refusal too. */
export function markRefusedRevert(root: string, commit: string): void {
  runGit(["update-ref", "--no-deref", "REVERT_HEAD", commit], { cwd: root });
}

interface RefusedPick {
  /** Where aborting it leads back to. */
  start: string;
  commits: string[];
}

/** Does nothing unless a cherry-pick is under way. */
export function noteRefusedPick(root: string, gitFolder: string): void {
  const [head, commit] = ["HEAD", "CHERRY_PICK_HEAD"].map((name) => resolveCommit(name, root));
  if (!head || !commit || rebaseFolderIn(gitFolder)) return;
  const start = readText(gitFolder, "sequencer", "head").trim() || head;
  const commits = stepsIn(readText(gitFolder, "sequencer", "todo")).map(({ id }) => id);
  // Git strikes the commits that it has picked off the list, and its own copies of them stand in for those.
  const picked = start === head ? [] : [`${start}..${head}`];
  const refused: RefusedPick = { start, commits: [...picked, ...(commits.length > 0 ? commits : [commit])] };
  writeRecord(gitFolder, "refusedPick", refused);
}

/** The cherry-pick that a hook stopped, if it was aborted and nothing has been committed since. */
export function abortedPick(root: string, gitFolder: string): RefusedPick | undefined {
  const refused = readRecord<RefusedPick>(gitFolder, "refusedPick");
  const isAborted =
    refused && refused.start === resolveCommit("HEAD", root) && !resolveCommit("CHERRY_PICK_HEAD", root);
  return isAborted ? refused : undefined;
}

/** Gives whether there was one to begin again. */
export function resumeAbortedPick(root: string, gitFolder: string): boolean {
  const refused = abortedPick(root, gitFolder);
  forgetRecord(gitFolder, "refusedPick");
  if (!refused) return false;
  const commits = refused.commits.flatMap((each) =>
    each.includes("..") ? String(runGit(["rev-list", "--reverse", each], { cwd: root })).match(/\w+/g)! : each,
  );
  // It stops where it stopped before.
  spawnGit(["cherry-pick", "--keep-redundant-commits", "--mainline=1", ...commits], { cwd: root });
  return true;
}
