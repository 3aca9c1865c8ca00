// The one thing to do next. It is worked out here alone, so that no view can send a person to another that sends them back.
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import { fileNameOf } from "../../formats/paths.js";
import { runGit, splitRecords } from "../../platform/git/run.js";
import { countOf, listSome } from "../../text/terminal.js";
import { mergeFaults } from "../resolve/check-merge.js";
import { hasAbortedPick, nextStep as stepAfterMerge } from "../resolve/route.js";
import { isUpgradeCutShort } from "../upgrade/upgrade.js";
import type { ModStatus } from "./mod-status.js";
import type { Verdict } from "./verdict.js";

export interface NextStep {
  tone: "good" | "warn" | "error" | "";
  text: string;
  /** The same step in a terminal, and what else to know there. */
  commands?: string[];
  more?: string | undefined;
  /** Where it is done, and the words of the link there. */
  view?: "start" | "changes" | "conflicts" | "upgrade";
  link?: string;
  /** Set where the step is one press. */
  button?: { route: "stageEdits" | "resumePick"; label: string };
}

export interface PendingFile {
  path: string;
  isNew: boolean;
  isUnstaged: boolean;
}

export async function nextStepOf(status: ModStatus, verdict: () => Promise<Verdict>): Promise<NextStep> {
  const { root, merge, setup } = status;
  const job = merge?.kind === "upgrade" ? "upgrade" : "merge";
  if (job === "upgrade" && isUpgradeCutShort(root)) {
    const text = "The upgrade was cut short. Take it back, and start it again.";
    return { tone: "error", text, view: "upgrade", link: "Go to Upgrade" };
  }
  if (!merge && hasAbortedPick(root)) {
    const text =
      "Your last cherry-pick was stopped, and then aborted. Begun again here, it can be mended and finished.";
    return { tone: "warn", text, button: { route: "resumePick", label: "Begin it again" } };
  }
  if (status.hasConflicts || (merge && mergeFaults(root).length > 0)) {
    const text = status.hasConflicts
      ? `Answer the ${job}'s questions, and write the answers.`
      : `Finish the ${job}: some edits or references still need mending, or an answer.`;
    return { tone: "warn", text, view: "conflicts", link: "Go to Conflicts" };
  }
  if (setup !== "current" && !merge) {
    const why =
      setup === "due" ? "again: this version of d2git checks more" : "so that git checks commits and merges by cell";
    return { tone: "warn", text: `Set this mod up ${why}.`, view: "start", link: "Go to Setup" };
  }

  const { errors } = await verdict();
  if (errors > 0) {
    const text = `Mend ${countOf(errors, "error")}, or the commit will be refused.`;
    return {
      tone: "error",
      text,
      view: job === "upgrade" ? job : "changes",
      link: errors > 1 ? "Show them" : "Show it",
    };
  }
  const files = pendingFiles(root);
  const added = files.filter((file) => file.isNew && isNeeded(file.path));
  const must =
    added.length > 0 && `${namesOf(added)} ${added.length > 1 ? "are" : "is"} new, and must go into the commit.`;
  const commitAll = files.some(({ isNew }) => isNew) ? ["git add --all", "git commit"] : ["git commit --all"];
  if (!merge) {
    if (files.length === 0) return { tone: "", text: "Nothing is left to commit. Edit your tables as usual." };
    return {
      tone: "good",
      text: sentences(must, "Commit in GitHub Desktop, with every file ticked."),
      commands: commitAll,
    };
  }
  const { inDesktop, command, more } = stepAfterMerge(root);
  if (merge.kind === "stash" || !command)
    return { tone: "good", text: sentences(must, inDesktop), commands: commitAll, more };
  // Going on with a merge commits only what is staged, while the verdict is on what is on disk.
  const unstaged = files.filter(isToStage);
  return unstaged.length > 0
    ? {
        tone: "warn",
        text: `Your edits to ${namesOf(unstaged)} are not part of the ${job} yet.`,
        button: { route: "stageEdits", label: "Add them" },
      }
    : { tone: "good", text: inDesktop, commands: [command], more };
}

const sentences = (...all: (string | false)[]): string => all.filter(Boolean).join(" ");

/** A new picture or note is the person's own business. */
const isNeeded = (path: string): boolean => isGameData(path) || [CONFIG_FILE, ".gitattributes"].includes(path);
const isToStage = ({ path, isNew, isUnstaged }: PendingFile): boolean => isUnstaged && (!isNew || isNeeded(path));
const namesOf = (files: readonly PendingFile[]): string =>
  listSome([...new Set(files.map(({ path }) => fileNameOf(path)))]);

/** All that differs from the last commit. */
export function pendingFiles(root: string): PendingFile[] {
  const args = ["--no-optional-locks", "status", "--porcelain", "-z", "--no-renames", "-uall", "--ignore-submodules"];
  return (
    splitRecords(runGit(args, { cwd: root }))
      .map((record) => ({ path: record.slice(3), isNew: record[0] === "?", isUnstaged: record[1] !== " " }))
      // Excel keeps a lock file beside a table that it has open.
      .filter(({ path }) => !fileNameOf(path).startsWith("~$") && !path.endsWith("/"))
  );
}

export function stageEdits(root: string): void {
  const input = pendingFiles(root)
    .filter(isToStage)
    .map(({ path }) => `${path}\0`)
    .join("");
  runGit(["update-index", "--add", "--remove", "-z", "--stdin"], { cwd: root, input });
}
