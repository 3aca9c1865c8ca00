// What every hook asks before combined work is committed: has "d2git resolve" work to do?
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import { otherSide } from "../../merge/versions.js";
import { gitFolderOf, headsOfMerge, mergeUnderWay, type MergeHeads } from "../../platform/git/merge-heads.js";
import { runGit, splitRecords } from "../../platform/git/run.js";
import { indexSource } from "../../platform/git/sources.js";
import { countOf } from "../../text/terminal.js";
import { branchNames } from "./branch-names.js";
import { filesToJudge, judgeSettlement } from "./dropped-edits.js";
import { planMending } from "./mending.js";
import { MergeSetting } from "./merge-setting.js";
import { filesInTwoCases } from "./two-cases.js";
import { holdsMarkers } from "./work-file.js";

export interface MergeFault {
  path: string;
  kind: "markers" | "dropped edits" | "references";
  message: string;
}

/** `automatic` are the parents of a merge that git is committing by itself, of which it has kept no note yet. */
export function settingUnderWay(root: string, automatic?: readonly string[]): MergeSetting | undefined {
  const gitFolder = gitFolderOf(root);
  const heads = automatic
    ? headsOfMerge(root, "merge", automatic[0]!, automatic.slice(1))
    : mergeUnderWay(root, gitFolder);
  return heads && new MergeSetting(root, gitFolder, heads);
}

/** Looks at the index. */
export function mergeFaults(root: string, setting = settingUnderWay(root)): MergeFault[] {
  if (!setting) return [];
  const unsettled = unsettledFiles(setting);
  // A file with markers cannot be read, and so neither can what refers to its rows.
  return unsettled.some(({ kind }) => kind === "markers") ? unsettled : [...unsettled, ...staleReferences(setting)];
}

function unsettledFiles(setting: MergeSetting): MergeFault[] {
  const staged = indexSource(setting.store);
  const isStaged = (path: string): boolean => staged.contentId!(path) !== undefined;
  const former = filesToJudge(setting, staged);
  const byBoth = setting
    .filesChangedByBoth()
    .filter(({ path }) => isStaged(path) && (path === CONFIG_FILE || isGameData(path)));
  const paths = [...new Set([...former, ...byBoth].map(({ path }) => path))];
  staged.preload!(paths);
  const marked = paths.filter((path) => holdsMarkers(path, staged.read(path)));

  const lacking = former.flatMap((file): MergeFault[] => {
    const { path } = file;
    const verdict = marked.includes(path) ? [] : judgeSettlement(setting, file, staged.read(path));
    if (verdict === "unsettled") {
      return [{ path, kind: "dropped edits", message: 'Its merge is not settled yet. Run "d2git resolve".' }];
    }
    return verdict.map(({ side, dropped }) => {
      const names = branchNames(setting);
      const loss = `It lacks ${countOf(dropped, "edit")} from ${names[otherSide(side)]} that nobody disputed`;
      const remedy = `Run "d2git resolve" to bring ${dropped === 1 ? "it" : "them"} back; what you chose and typed stays.`;
      return { path, kind: "dropped edits", message: `${loss}, as when one side's whole file is taken. ${remedy}` };
    });
  });
  const twice = filesInTwoCases(setting, staged).map(({ path, alias }): MergeFault => {
    const message = `The other side added it as ${alias}, and Windows keeps only one of the two. Run "d2git resolve" to merge them.`;
    return { path, kind: "dropped edits", message };
  });
  const message = 'It still has conflict markers. Run "d2git resolve".';
  return [
    ...marked.map((path): MergeFault => ({ path, kind: "markers", message })),
    ...(setting.config.rules.get("Git/DroppedEdits") === "ignore" ? [] : [...lacking, ...twice]),
  ];
}

const changesGameData = (root: string, ...diff: string[]): boolean =>
  splitRecords(runGit([...diff, "-z", "--name-only", "--no-renames", "--"], { cwd: root })).some(isGameData);

/** False where only one side has a say, as in `git merge -s ours` or a rebase that only rewords. */
export function combinesGameData(root: string, { kind, ours, bases, others = [], uncommitted }: MergeHeads): boolean {
  // A picked commit can stage nothing, and still mean something else by the same number.
  if ((kind === "merge" || kind === "squash") && !changesGameData(root, "diff-index", "--cached", ours)) return false;
  if (Object.keys(uncommitted?.ours ?? {}).length > 0) return true;
  return bases.length !== 1 || others.length > 0 || changesGameData(root, "diff-tree", "-r", bases[0]!, ours);
}

function staleReferences(setting: MergeSetting): MergeFault[] {
  const { root, heads, journal, config } = setting;
  if ((config.rules.get("Git/StableReferences") ?? "error") !== "error" || !combinesGameData(root, heads!)) return [];
  // A stash may be committed in parts, and the next part would no longer be known for what it is.
  const only = heads!.kind === "stash" ? undefined : "staged";
  const { rewrites, doubts } = planMending(setting, journal.entries.first ?? "ours", only);
  const fault = (path: string, problem: string): MergeFault => ({ path, kind: "references", message: problem });
  return [
    ...rewrites.map(({ path }) =>
      fault(
        path,
        'It relies on rows or names that the other side has changed or taken. Run "d2git resolve" to mend that.',
      ),
    ),
    ...doubts.flatMap(({ path, disputes }) =>
      disputes.map(({ row, column, reason }) =>
        fault(path, `${row} > ${column}: ${reason}. Run "d2git resolve" to choose.`),
      ),
    ),
  ];
}
