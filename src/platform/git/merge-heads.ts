// Every route that combines work is a base and two sides. This finds them, whichever route a work tree is on.
import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isGameData } from "../../formats/kind.js";
import type { UpgradeRules } from "../../merge/upgrade-rules.js";
import type { Sides, Versions } from "../../merge/versions.js";
import { writeFileAtomically } from "../disk.js";
import { statesOfPatch } from "./mailbox.js";
import { blobsIn, unmergedFiles } from "./merge-state.js";
import { forgetRecord, readRecord, readText, writeRecord } from "./records.js";
import { askGit, resolveCommit, runGit, spawnGit } from "./run.js";
import { isApplyingPatches, rebasedCommit, rebaseFolderIn } from "./sequencer.js";
import { stashesIn, type Stash } from "./stashes.js";

export interface MergeHeads {
  kind: "merge" | "rebase" | "cherry-pick" | "revert" | "am" | "squash" | "stash" | "upgrade" | "committed";
  /** None for unrelated histories, and several after a criss-cross. In an upgrade or am, base and theirs may be trees. */
  bases: string[];
  ours: string;
  theirs: string;
  /** The further sides of an octopus. */
  others?: string[];
  /** By path, the blobs that a side has beyond its commit: a stash's untracked files, or edits that were never stashed. */
  uncommitted?: Partial<Sides<Record<string, string>>>;
  /** With edits that were never stashed: what was staged as git carried them, whether by git or by their author. */
  staged?: Record<string, string>;
  /** In an upgrade, the folders of the game's files. Its rules are by path. */
  patch?: { old: string; new: string; names?: Versions<string>; rules?: Record<string, UpgradeRules> };
}

/** Enough commits of one subject, or of one squash, to find the tips among them. */
const MOST_COMMITS = 200;

export const gitFolderOf = (root: string): string =>
  String(runGit(["rev-parse", "--absolute-git-dir"], { cwd: root })).replace(/\n$/, "");

interface Place {
  root: string;
  gitFolder: string;
  ours: string;
  /** The message that git has drafted for the next commit. */
  draft: string;
}

/** The first that fits counts: a rebase makes merges and picks, and each of those drafts a message. */
const ROUTES = [merging, picking, reverting, applyingPatch, squashing, upgrading, pickingWithoutCommit, unstashing];

/** The combination whose result is in the work tree, and not yet committed. */
export function mergeUnderWay(root: string, gitFolder: string): MergeHeads | undefined {
  const ours = resolveCommit("HEAD", root);
  if (!ours) return undefined;
  const place = { root, gitFolder, ours, draft: readText(gitFolder, "MERGE_MSG") };
  return ROUTES.reduce<MergeHeads | undefined>((found, route) => found ?? route(place), undefined);
}

function merging({ root, gitFolder, ours }: Place): MergeHeads | undefined {
  const merged = readText(gitFolder, "MERGE_HEAD").match(/^[\da-f]{40,}/gm);
  return merged ? headsOfMerge(root, rebaseFolderIn(gitFolder) ? "rebase" : "merge", ours, merged) : undefined;
}

function picking({ root, gitFolder, ours }: Place): MergeHeads | undefined {
  // REBASE_HEAD outlives its rebase.
  const isRebasing = rebaseFolderIn(gitFolder) !== undefined;
  const picked = resolveCommit("CHERRY_PICK_HEAD", root) ?? (isRebasing ? rebasedCommit(root, gitFolder) : undefined);
  return picked ? headsOfChange(root, isRebasing ? "rebase" : "cherry-pick", ours, picked) : undefined;
}

/** Of a revert without conflicts, git keeps only the message. */
function reverting({ root, gitFolder, ours, draft }: Place): MergeHeads | undefined {
  if (!draft && !existsSync(join(gitFolder, "REVERT_HEAD"))) return undefined;
  const [, named = "REVERT_HEAD", parent] =
    /^This reverts commit ([\da-f]{7,})(?:.*\nchanges made to ([\da-f]{7,}))?/m.exec(draft) ?? [];
  const reverted = resolveCommit(named, root);
  const theirs = reverted && resolveCommit(parent ?? `${reverted}^`, root);
  return theirs ? { kind: "revert", bases: [reverted], ours, theirs } : undefined;
}

function applyingPatch({ root, gitFolder, ours }: Place): MergeHeads | undefined {
  const states = isApplyingPatches(gitFolder) ? statesOfPatch(root, gitFolder) : undefined;
  return states && { kind: "am", bases: [states.base], ours, theirs: states.theirs };
}

function squashing({ root, gitFolder, ours }: Place): MergeHeads | undefined {
  const tips = squashedTips(root, gitFolder);
  return tips.length > 0 ? headsOfMerge(root, "squash", ours, tips) : undefined;
}

/** The message that git drafts for a squash lists its commits, newest first. */
export function squashedTips(root: string, gitFolder: string): string[] {
  const listed = readText(gitFolder, "SQUASH_MSG").match(/(?<=^commit )[\da-f]{40,}/gm);
  const tips = listed && askGit(["merge-base", "--independent", ...listed.slice(0, MOST_COMMITS)], { cwd: root });
  return tips?.split("\n") ?? [];
}

function upgrading({ gitFolder, ours }: Place): MergeHeads | undefined {
  return upgradeUnderWay(gitFolder, ours);
}

/** Of `cherry-pick -n`, git keeps only the message, so the commit is looked for by that. */
function pickingWithoutCommit({ root, ours, draft }: Place): MergeHeads | undefined {
  const subject = draft.split("\n")[0];
  if (!subject) return undefined;
  const search = ["rev-list", "--all", "--reflog", `-n${MOST_COMMITS}`, "-F", `--grep=${subject}`, "--format=%B%x00"];
  const named = (askGit([...search, `^${ours}`], { cwd: root }) ?? "").split("\0").flatMap((record) => {
    const [, id, message] = /commit (\w+)\n([^]*)/.exec(record) ?? [];
    return id && `${draft.trimEnd()}\n`.startsWith(`${message!.trimEnd()}\n`) ? id : [];
  });
  // People give many commits one message, such as "Update skills.txt". The lines that they add tell them apart.
  const added = (...range: string[]): string[] =>
    askGit(["diff", "-U0", "--no-color", "--no-ext-diff", "--no-textconv", ...range, "--"], { cwd: root })?.match(
      /^\+.*/gm,
    ) ?? [];
  const present = new Set(named.length > 1 ? added(ours) : []);
  const likeness = (id: string): number =>
    present.size > 0 ? added(`${id}^`, id).reduce((sum, line) => sum + (present.has(line) ? 2 : -1), 0) : 0;
  const [best] = named.map((id) => ({ id, likeness: likeness(id) })).sort((a, b) => b.likeness - a.likeness);
  return best && headsOfChange(root, "cherry-pick", ours, best.id);
}

/** Git keeps nothing of a stash that it applies. A hook leaves word; without that, a file in conflict tells which it was. */
function unstashing({ root, gitFolder, ours }: Place): MergeHeads | undefined {
  const noted = notedStash(root, gitFolder, ours);
  const conflict = unmergedFiles(root).find(({ theirs }) => theirs);
  const hasConflict = (id: string): boolean =>
    !conflict || [...blobsIn(root, id).values()].some((blob) => blob.id === conflict.theirs);
  if (noted && hasConflict(noted.theirs)) return noted;
  const stash = conflict && stashesIn(root, gitFolder).find(({ id }) => hasConflict(id));
  return stash && headsOfStash(root, ours, stash);
}

/** The word holds until a person commits. Edits that were never stashed are carried through any number of pulls. */
export function notedStash(root: string, gitFolder: string, ours: string): MergeHeads | undefined {
  const noted = readRecord<MergeHeads>(gitFolder, "stash");
  if (!noted) return undefined;
  // Git has written the files, and is about to move HEAD.
  if (wasNeverStashed(noted) && noted.theirs === ours) return undefined;
  const holds = wasNeverStashed(noted) ? !hasCommittedSince(root, noted.theirs) : noted.ours === ours;
  // Git prunes in time what no branch holds.
  const objects = [
    noted.theirs,
    ...[noted.staged, noted.uncommitted?.ours, noted.uncommitted?.theirs].flatMap((ids) => Object.values(ids ?? {})),
  ].join("\n");
  const isAtHand = (): boolean =>
    !askGit(["cat-file", "--batch-check"], { cwd: root, input: objects })?.includes("missing");
  if (holds && isAtHand()) return noted.staged ? withOwnStaged(root, { ...noted, ours }) : noted;
  forgetRecord(gitFolder, "stash");
  return undefined;
}

export const wasNeverStashed = ({ kind, bases, theirs }: MergeHeads): boolean =>
  kind === "stash" && bases[0] === theirs;

/** What was staged in a file that git has not changed is its author's. */
function withOwnStaged(root: string, heads: MergeHeads): MergeHeads {
  const [before, after] = [heads.theirs, heads.ours].map((commit) => blobsIn(root, commit));
  const own = Object.entries(heads.staged!).filter(([path]) => before!.get(path)?.id === after!.get(path)?.id);
  return { ...heads, uncommitted: { theirs: { ...Object.fromEntries(own), ...heads.uncommitted?.theirs } } };
}

function hasCommittedSince(root: string, start: string): boolean {
  const moves =
    askGit(["reflog", `-n${MOST_COMMITS}`, "--no-show-signature", "--format=%H %gs"], { cwd: root })?.split("\n") ?? [];
  const since = moves.findIndex((move) => move.startsWith(start));
  return since < 0 || moves.slice(0, since).some((move) => /^\w+ (commit:|commit \(amend\):|reset:)/.test(move));
}

export function headsOfStash(root: string, ours: string, { id, base, untracked }: Stash): MergeHeads {
  const files = [...(untracked ? blobsIn(root, untracked) : [])].filter(([path]) => isGameData(path));
  const uncommitted = Object.fromEntries(files.map(([path, blob]) => [path, blob.id]));
  return { kind: "stash", bases: [base], ours, theirs: id, uncommitted: { theirs: uncommitted } };
}

/** The merge that HEAD has just recorded, if it is one. */
export function committedMerge(root: string): MergeHeads | undefined {
  const [ours, ...merged] = askGit(["rev-parse", "HEAD^@"], { cwd: root })?.match(/\w+/g) ?? [];
  return merged.length > 0 ? headsOfMerge(root, "committed", ours!, merged) : undefined;
}

export function headsOfMerge(root: string, kind: MergeHeads["kind"], ours: string, merged: string[]): MergeHeads {
  const [theirs, ...others] = merged as [string, ...string[]];
  const bases = askGit(["merge-base", others.length > 0 ? "--octopus" : "--all", ours, ...merged], { cwd: root });
  return { kind, ours, theirs, others, bases: bases?.split("\n") ?? [] };
}

/** One commit, put on top of `ours`. */
export function headsOfChange(root: string, kind: MergeHeads["kind"], ours: string, theirs: string): MergeHeads {
  const base = resolveCommit(`${theirs}^`, root);
  return { kind, ours, theirs, bases: base ? [base] : [] };
}

/** The tree that git merges from. In a criss-cross an older ancestor will not do: from there, undoing an edit is no edit. */
export function baseTreeOf(root: string, { bases }: MergeHeads): string | undefined {
  if (bases.length !== 2) return bases.length === 1 ? bases[0] : undefined;
  const { stdout } = spawnGit(["merge-tree", "--write-tree", ...bases], { cwd: root });
  return /^[0-9a-f]{40,}/.exec(String(stdout))?.[0];
}

/** Tells a merge from the same one begun again: git drafts the message anew each time. */
export const startOfMerge = (gitFolder: string): number | undefined =>
  statSync(join(gitFolder, "MERGE_MSG"), { throwIfNoEntry: false })?.mtimeMs;

/** Whether a file was last saved before git's last merge of any kind. */
export function isOlderThanMerge(gitFolder: string, file: string): boolean {
  const [saved, merged] = [file, join(gitFolder, "AUTO_MERGE")].map((path) =>
    statSync(path, { throwIfNoEntry: false }),
  );
  return saved !== undefined && merged !== undefined && saved.mtimeMs <= merged.mtimeMs;
}

/** Git offers the drafted message at the next commit, and deletes it then or at a reset. So that ends the upgrade too. */
export function beginUpgrade(gitFolder: string, heads: MergeHeads, message: string): void {
  writeRecord(gitFolder, "upgrade", { heads, message });
  writeFileAtomically(join(gitFolder, "MERGE_MSG"), `${message}\n`);
}

export function endUpgrade(gitFolder: string): void {
  rmSync(join(gitFolder, "MERGE_MSG"), { force: true });
  forgetRecord(gitFolder, "upgrade");
}

export function upgradeUnderWay(gitFolder: string, head: string): MergeHeads | undefined {
  const record = readRecord<{ heads: MergeHeads; message: string }>(gitFolder, "upgrade");
  const isOpen = record?.heads.ours === head && readText(gitFolder, "MERGE_MSG").startsWith(record.message);
  return isOpen ? record.heads : undefined;
}
