// Carries a mod to a new patch of the game: looks ahead, starts, and takes it all back.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { InputError } from "../../errors.js";
import { holdsRows, isGameData } from "../../formats/kind.js";
import { groupDisputes } from "../../merge/groups.js";
import { confinedPath } from "../../platform/confine.js";
import { deleteFile, deleteFolder, readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { unstagedPaths } from "../../platform/git/commit-state.js";
import { beginUpgrade, endUpgrade, gitFolderOf, mergeUnderWay } from "../../platform/git/merge-heads.js";
import { blobsIn } from "../../platform/git/merge-state.js";
import { readText } from "../../platform/git/records.js";
import { requireRepositoryRoot, resolveCommit, runGit, splitRecords } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { checkOut, refreshIndex, stageBlob, stageConflicts, stageFromDisk } from "../../platform/git/staging.js";
import { hasUncommittedEdits } from "../../platform/git/work-tree.js";
import { countOf } from "../../text/terminal.js";
import { MergeSetting } from "../resolve/merge-setting.js";
import { openStoppedMerge, StoppedMerge } from "../resolve/stopped-merge.js";
import type { Applied, Unfinished } from "../resolve/types.js";
import { WorkFile } from "../resolve/work-file.js";
import { mergeFiles, writeFiles, type MergedFile } from "./merged-files.js";
import { isBuildFile, UNPACKED_FOLDER } from "./patch-files.js";
import { planUpgrade, type Plan, type Repository } from "./plan.js";
import { effectsOnSaves } from "./save-effects.js";
import type { Upgraded, UpgradeOptions, UpgradeReport } from "./types.js";

const STATE_FILE = "d2git-upgrade-state.json";
const KEPT_FOLDER = "d2git-upgrade-undone";

interface State {
  /** By path, the settings as they were, in base64. Git may not have them. */
  settings: Record<string, string>;
  /** Set once every file is merged or marked as in conflict. */
  report?: UpgradeReport;
}

const readState = (gitFolder: string): State | undefined =>
  JSON.parse(readText(gitFolder, STATE_FILE) || "null") ?? undefined;
const writeState = (gitFolder: string, state: State): void =>
  writeFileAtomically(join(gitFolder, STATE_FILE), JSON.stringify(state));

function openRepository(folder: string): Repository {
  const root = requireRepositoryRoot(folder);
  const head = resolveCommit("HEAD", root);
  if (!head) throw new InputError("commit the mod first, so that the upgrade can be undone");
  return { root, gitFolder: gitFolderOf(root), head };
}

const isUnderWay = ({ root, gitFolder }: Repository): boolean => mergeUnderWay(root, gitFolder)?.kind === "upgrade";

/** What upgrading the last commit would do. Changes nothing. */
export function previewUpgrade(folder: string, options: UpgradeOptions): UpgradeReport {
  const repository = openRepository(folder);
  const { heads, files, report } = planUpgrade(folder, repository, options);
  const setting = new MergeSetting(repository.root, repository.gitFolder, heads);
  const merged = mergeFiles(setting, files, options.onProgress);
  return {
    ...report,
    files: merged.map(({ path, questions }) => ({ path, questions })),
    saves: effectsOnSaves(setting, merged),
    notices: [...report.notices, ...merged.flatMap(({ failure }) => failure ?? [])],
  };
}

/** Stages what is settled and commits nothing. One that was cut short starts afresh. */
export function upgrade(folder: string, options: UpgradeOptions): Upgraded {
  const repository = openRepository(folder);
  const { root, gitFolder } = repository;
  if (isUpgradeCutShort(root)) abortUpgrade(root);
  requireCleanWorkTree(repository);
  deleteFolder(join(gitFolder, UNPACKED_FOLDER));
  const plan = planUpgrade(folder, repository, options);
  const { doubts, old } = plan.report;
  if (doubts.length > 0 && !options.force) {
    const advice = "Name the right one, or add --force. Nothing was changed.";
    throw new InputError(
      [`${old} does not look like the patch that the mod is built on.`, ...doubts, advice].join(" "),
    );
  }

  const state = begin(repository, plan, options);
  const setting = new MergeSetting(root, gitFolder, plan.heads);
  const merged = mergeFiles(setting, plan.files, options.onProgress);
  options.onProgress?.("Working out what saves will feel");
  const saves = effectsOnSaves(setting, merged);
  options.onProgress?.("Writing the merged files");
  const { applied, questions } = write(setting, merged);
  const report = {
    ...plan.report,
    files: Array.from(questions, ([path, count]) => ({ path, questions: count })),
    saves,
  };
  writeState(gitFolder, { ...state, report });
  const isUnchanged = applied.isFinished && plan.settings.length === 0 && !hasUncommittedEdits(root);
  if (isUnchanged) forget(gitFolder);
  return { ...applied, ...report, notices: [...report.notices, ...applied.notices], isUnchanged };
}

/** Leaves the files as a stopped merge would, and does what `resolve` can do without an answer. */
function write(
  setting: MergeSetting,
  merged: readonly MergedFile[],
): { applied: Applied; questions: Map<string, number> } {
  const { root } = setting;
  const written = writeFiles(setting, merged);
  const clean = written.filter(({ merge }) => merge!.disputes.length === 0);
  const conflicts = merged.filter((file) => !clean.includes(file));
  stageConflicts(root, conflicts);
  const staged = clean.map(({ path, merge }) => ({ path, settled: 0, notes: merge!.notes }));
  const questions = new Map(merged.map((file) => [file.path, file.questions]));
  // References are mended only once no table is left.
  if (
    conflicts.some(({ path }) => holdsRows(path)) &&
    conflicts.every((file) => file.questions > 0 && written.includes(file))
  ) {
    const left = conflicts.map(({ path, questions: count }): Unfinished => ({
      path,
      why: "open",
      reason: `${countOf(count, "question")} without an answer`,
    }));
    return { applied: { staged, left, mended: [], notices: [], isFinished: false }, questions };
  }

  const merge = new StoppedMerge(setting, root, conflicts, {});
  // The work tree was clean a moment ago, so there is no one's work in it.
  const applied = merge.apply({ force: true });
  // Mending can ask what a reference should mean.
  const open = applied.isFinished ? [] : openStoppedMerge(root, { earlier: merge })!.files;
  for (const { path, disputes } of open) questions.set(path, groupDisputes(disputes).length);
  return { applied: { ...applied, staged: [...staged, ...applied.staged] }, questions };
}

function begin({ root, gitFolder, head }: Repository, plan: Plan, { columnsOnly }: UpgradeOptions): State {
  const { heads, settings, report } = plan;
  const former = settings.map(({ path }) => [path, readFileIfPresent(join(root, path))?.toString("base64") ?? ""]);
  const state = { settings: Object.fromEntries(former) };
  writeState(gitFolder, state);
  const message = columnsOnly ? `Take the new columns of ${report.new}` : `Upgrade from ${report.old} to ${report.new}`;
  beginUpgrade(gitFolder, heads, message);
  const tracked = blobsIn(root, head);
  for (const { path, bytes } of settings) {
    writeFileAtomically(confinedPath(root, path), bytes);
    if (tracked.has(path)) stageFromDisk(root, path);
  }
  return state;
}

function requireCleanWorkTree({ root, gitFolder, head }: Repository): void {
  const underWay = mergeUnderWay(root, gitFolder);
  if (underWay) throw new InputError(`finish or undo the ${underWay.kind} that is under way first`);
  if (hasUncommittedEdits(root)) {
    throw new InputError(
      "there are changes that are not committed; commit or stash them, so that the upgrade can be undone",
    );
  }
  const committed = revisionSource(new BlobStore(root), head);
  for (const path of [...unstagedPaths(root)].filter((each) => isGameData(each) || isBuildFile(each))) {
    const file = new WorkFile(root, path);
    if (!file.found || !committed.contentId!(path) || file.holds(committed.read(path))) continue;
    throw new InputError(
      'it has edits that git was told not to look at; run "git update-index --no-skip-worktree" and then "--no-assume-unchanged" on it, and commit them',
      { file: path },
    );
  }
}

/** What was said when the upgrade that is under way began. */
export function upgradeUnderWay(folder: string): UpgradeReport | undefined {
  const repository = openRepository(folder);
  return isUnderWay(repository) ? readState(repository.gitFolder)?.report : undefined;
}

/** Whether an upgrade was killed before it was done. Only starting it again is sure to do all of it. */
export function isUpgradeCutShort(folder: string): boolean {
  const repository = openRepository(folder);
  const state = isUnderWay(repository) ? readState(repository.gitFolder) : undefined;
  return state !== undefined && state.report === undefined;
}

/** Puts the game data that it changed back as it was committed. Work done in those files since is kept in a folder. */
export function abortUpgrade(folder: string): { keptIn?: string | undefined } {
  const repository = openRepository(folder);
  const { root, gitFolder, head } = repository;
  if (!isUnderWay(repository)) return {};
  const { settings = {} } = readState(gitFolder) ?? {};
  const committed = blobsIn(root, head);
  const staged = splitRecords(runGit(["diff-index", "--cached", "--name-only", "-z", head, "--"], { cwd: root }));
  const paths = new Set([
    ...staged.filter((path) => isGameData(path) && committed.has(path)),
    ...Object.keys(settings),
  ]);

  const keptIn = join(gitFolder, KEPT_FOLDER, new Date().toISOString().replace(/[:.]/g, "-"));
  for (const path of paths) {
    const [found, blob] = [new WorkFile(root, path).found, committed.get(path)];
    if (found) writeFileAtomically(join(keptIn, path), found, { flush: false });
    if (!blob) writeFileAtomically(confinedPath(root, path), Buffer.from(settings[path]!, "base64"));
    else {
      checkOut(root, path, blob.id);
      stageBlob(root, { path, mode: blob.mode }, blob.id);
    }
  }
  refreshIndex(root);
  forget(gitFolder);
  return { keptIn: paths.size > 0 ? keptIn : undefined };
}

function forget(gitFolder: string): void {
  endUpgrade(gitFolder);
  deleteFile(join(gitFolder, STATE_FILE));
  deleteFolder(join(gitFolder, UNPACKED_FOLDER));
}
