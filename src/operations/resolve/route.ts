// A route in a person's words: who the sides are, what is going on, and the step that finishes it. None of it merges a file.
import { join } from "node:path";
import type { Side, Versions } from "../../merge/versions.js";
import { exists } from "../../platform/disk.js";
import { gitFolderOf, mergeUnderWay, type MergeHeads } from "../../platform/git/merge-heads.js";
import { unmergedFiles } from "../../platform/git/merge-state.js";
import { readText } from "../../platform/git/records.js";
import { askGit, resolveCommit } from "../../platform/git/run.js";
import { abortedPick, stepsAfter } from "../../platform/git/sequencer.js";
import { stashesIn } from "../../platform/git/stashes.js";
import { editedPaths } from "../../platform/git/work-tree.js";
import { branchNames, type Whereabouts } from "./branch-names.js";
import type { MergeKind } from "./types.js";

export interface Route {
  kind: MergeKind;
  /** Branches and commits. */
  names: Versions<string>;
  /** Each side as the subject of a sentence in the past tense: "you", "Ann", "your mod", "the new patch". */
  people: Versions<string>;
  /** The side that is the person's own work. */
  yours: Side;
  /** One sentence. */
  headline: string;
  /** The commit in hand, where git goes through a list, and how many come after it. */
  replaying: { title: string; remaining: number } | undefined;
}

export interface NextStep {
  /** Undefined where there is nothing to run, or git does not tell what was going on. */
  command: string | undefined;
  /** The same in GitHub Desktop, as whole sentences. */
  inDesktop: string;
  /** What else to know in a terminal, as whole sentences. */
  more?: string | undefined;
}

function whereabouts(root: string): Whereabouts {
  const gitFolder = gitFolderOf(root);
  return { root, gitFolder, heads: mergeUnderWay(root, gitFolder) };
}

/** Undefined if nothing is under way. */
export function routeOf(root: string): Route | undefined {
  const place = whereabouts(root);
  return place.heads || unmergedFiles(root).length > 0 ? describeRoute(place) : undefined;
}

/** Whether opening a stopped merge to `resume` would begin a cherry-pick again. */
export const hasAbortedPick = (root: string): boolean => abortedPick(root, gitFolderOf(root)) !== undefined;

export function describeRoute(place: Whereabouts): Route {
  const { root, gitFolder, heads } = place;
  const kind = heads?.kind ?? "unknown";
  const names = branchNames(place);
  const show = (commit: string, format: string): string =>
    askGit(["log", "-1", "--no-show-signature", `--format=${format}`, commit, "--"], { cwd: root }) ?? "";
  const me = askGit(["config", "user.name"], { cwd: root });
  // Someone who merges their own branch knows it by its name.
  const person = (side: Side, author = heads && show(heads[side], "%an")): string =>
    author && author !== me ? author : names[side];
  const patchAuthor = (): string | undefined =>
    /^GIT_AUTHOR_NAME='(.*)'$/m
      .exec(readText(gitFolder, "rebase-apply", "author-script"))?.[1]
      ?.replaceAll("'\\''", "'");

  const [ours, theirs, headline] = ((): [string, string, string] => {
    switch (kind) {
      case "upgrade":
        return ["your mod", "the new patch", `You are carrying your mod from ${names.base} to ${names.theirs}.`];
      case "stash":
        return [person("ours"), "you", `Your uncommitted work is being put back on top of ${names.ours}.`];
      case "rebase":
        return [person("ours"), "you", `The commits of ${names.theirs} are being put on top of ${names.ours}.`];
      case "cherry-pick":
        return ["you", person("theirs"), `You are copying the commit ${names.theirs} to ${names.ours}.`];
      case "revert":
        return ["you", "the revert", `You are ${names.theirs} on ${names.ours}.`];
      case "am":
        return ["you", person("theirs", patchAuthor()), `You are applying ${names.theirs} to ${names.ours}.`];
      default:
        return ["you", person("theirs"), `You are merging ${names.theirs} into ${names.ours}.`];
    }
  })();
  const replayed = heads && replayedCommit(heads);
  const title = kind === "am" ? readText(gitFolder, "rebase-apply", "final-commit") : replayed && show(replayed, "%s");
  return {
    kind,
    names,
    people: { base: names.base, ours, theirs },
    yours: kind === "stash" || kind === "rebase" ? "theirs" : "ours",
    headline,
    replaying: replayed ? { title: title!.split("\n")[0]!, remaining: stepsAfter(gitFolder, replayed) } : undefined,
  };
}

const replayedCommit = ({ kind, theirs, bases }: MergeHeads): string | undefined =>
  kind === "revert" ? bases[0] : ["rebase", "cherry-pick", "am"].includes(kind) ? theirs : undefined;

/** For when nothing is left to resolve. */
export const nextStep = (root: string): NextStep => nextStepOf(whereabouts(root));

export function nextStepOf({ root, gitFolder, heads }: Whereabouts): NextStep {
  const commit = { command: "git commit", inDesktop: "In GitHub Desktop, commit the changes." };
  const inTerminal = (command: string, more?: string): NextStep => ({
    command,
    more,
    inDesktop: `In GitHub Desktop, choose Repository > Open in Command Prompt, and run "${command}".`,
  });
  const isEmpty = askGit(["diff-index", "--cached", "--quiet", "HEAD", "--"], { cwd: root }) !== undefined;
  const emptied = "Nothing is left of this commit: the branch has it all, or the answers took it out.";
  const commitOrReset = isEmpty ? inTerminal("git reset", "Nothing is left to commit.") : commit;
  const has = (name: string): boolean => exists(join(gitFolder, name));

  switch (heads?.kind) {
    case undefined:
      return { ...commit, command: undefined };
    case "merge":
      return { ...commit, inDesktop: 'In GitHub Desktop, press "Continue merge", or else commit the changes.' };
    case "committed":
      return {
        command: "git commit --amend",
        inDesktop: 'In GitHub Desktop, right-click the merge in History, and choose "Amend commit".',
      };
    case "squash":
    case "upgrade":
      return commitOrReset;
    case "stash": {
      const isKept = stashesIn(root, gitFolder).some(({ id }) => id === heads.theirs);
      const more = isKept ? 'Git has kept the stash, and you no longer need it: see "git stash list".' : undefined;
      const discard = isKept ? " If it still shows Stashed Changes, discard those: they are in your files now." : "";
      return {
        command: isEmpty && editedPaths(root).length === 0 ? undefined : "git commit -a",
        more,
        inDesktop: `Go on working, and commit as usual in GitHub Desktop.${discard}`,
      };
    }
    case "am":
      return isEmpty ? inTerminal("git am --skip", emptied) : inTerminal("git am --continue");
    case "rebase": {
      const inDesktop = 'In GitHub Desktop, press "Continue rebase".';
      if (isEmpty && has("rebase-apply")) return inTerminal("git rebase --skip", emptied);
      const more = editedPaths(root).length > 0 ? 'Stage your other edits first, with "git add --update".' : undefined;
      return { command: "git rebase --continue", inDesktop, more };
    }
    default: {
      const { kind } = heads!;
      if (!resolveCommit(kind === "revert" ? "REVERT_HEAD" : "CHERRY_PICK_HEAD", root)) return commitOrReset;
      const command = `git ${kind} --${isEmpty ? "skip" : "continue"}`;
      if (kind === "revert")
        return isEmpty || stepsAfter(gitFolder, heads!.bases[0]!) > 0
          ? inTerminal(command, isEmpty ? emptied : undefined)
          : { ...commit, command };
      const inDesktop = 'In GitHub Desktop, press "Continue cherry-pick", or else commit the changes.';
      return isEmpty ? inTerminal(command, emptied) : { command, inDesktop };
    }
  }
}
