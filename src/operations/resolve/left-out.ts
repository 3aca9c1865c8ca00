// A rebase leaves out a commit of which nothing is left, and asks no hook. Only afterwards can the loss be named.
import { InputError } from "../../errors.js";
import { isGameData } from "../../formats/kind.js";
import { countEdits } from "../../merge/count-edits.js";
import { alone } from "../../merge/dispute.js";
import { followReferences } from "../../merge/references/follow.js";
import { gitFolderOf, headsOfChange } from "../../platform/git/merge-heads.js";
import { askGit } from "../../platform/git/run.js";
import { rewrittenCommits } from "../../platform/git/sequencer.js";
import { MergeSetting } from "./merge-setting.js";
import { modsOf } from "./references.js";

export interface LeftOut {
  /** Abbreviated. */
  commit: string;
  subject: string;
  /** The files that lack an edit of it that nobody disputed, or in which a number means another row than it did. */
  paths: string[];
}

/** For the end of a rebase. */
export function commitsLeftOut(root: string): LeftOut[] {
  const gitFolder = gitFolderOf(root);
  const pairs = rewrittenCommits(gitFolder);
  const input = [...pairs].flat().join("\n");
  const format = "--format=%H%x00%h%x00%P%x00%s%x00%at %ae";
  const listed = input && askGit(["log", "--no-walk", "--stdin", "--no-show-signature", format], { cwd: root, input });
  const commits = new Map((listed || "").split("\n").map((line) => [line.split("\0")[0], line.split("\0").slice(1)]));
  return [...pairs].flatMap(([old, now]) => {
    const [commit, parents, subject, stamp] = commits.get(old) ?? [];
    const [, , heirSubject, heirStamp] = commits.get(now) ?? [];
    if (!commit || parents!.includes(" ") || (subject === heirSubject && stamp === heirStamp)) return [];
    // A fixup has no commit of its own either, and a later one may have undone it on purpose.
    if ([...pairs].findLast(([, heir]) => heir === now)![0] !== old && /^(fixup|squash|amend)!/.test(subject!))
      return [];
    const setting = new MergeSetting(root, gitFolder, headsOfChange(root, "rebase", now, old));
    const paths = [...new Set([...filesLacking(setting), ...filesMeaningOthers(setting)])];
    return paths.length > 0 ? { commit, subject: subject!, paths } : [];
  });
}

function filesLacking(setting: MergeSetting): string[] {
  const [base, ours, theirs] = [setting.sourceOf("base"), setting.sourceOf("ours")!, setting.sourceOf("theirs")!];
  const keptAsItWas = (path: string): boolean => ours.contentId!(path) === base?.contentId!(path);
  const changed = theirs.paths.filter((path) => isGameData(path) && theirs.contentId!(path) !== base?.contentId!(path));
  const merged = setting.filesChangedByBoth().filter((file) => {
    if (!isGameData(file.path)) return false;
    try {
      const whole = setting.merge(file).settle(alone("ours"));
      return countEdits(ours.read(file.path), whole, file.path, setting.config.keys) > 0;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
  return [...changed.filter(keptAsItWas), ...merged.map(({ path }) => path)];
}

const filesMeaningOthers = (setting: MergeSetting): string[] =>
  modsOf(setting)!.all.flatMap((states) =>
    followReferences(states, states.ours, () => undefined).map(({ path }) => path),
  );
