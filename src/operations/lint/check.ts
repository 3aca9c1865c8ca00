// What a change introduces: the findings that it has, and the commits that it builds on do not.
import { posix, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { emptyConfig, parseConfig } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import { once, remember } from "../../game/remember.js";
import { subfolderSource, type FileSource } from "../../game/source.js";
import { applyAllowances } from "../../lint/allowances.js";
import { chooseRules, requireKnownRules } from "../../lint/choose-rules.js";
import { FileCache } from "../../lint/files.js";
import { inOrder, type Finding } from "../../lint/finding.js";
import { lintChange } from "../../lint/introduced.js";
import type { Rule } from "../../lint/rule.js";
import { stableReferences } from "../../lint/rules/stable-references.js";
import { changesIn, type Tree } from "../../lint/trees.js";
import { isFolder } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import {
  commitsBeforeChangesTo,
  isMerge,
  mergeBase,
  parentsOf,
  pendingCommit,
  stagedFiles,
  type PendingCommit,
  type StagedFiles,
} from "../../platform/git/commit-state.js";
import { requireRepositoryRoot, resolveCommit } from "../../platform/git/run.js";
import { withSpoolingStore, type BlobStore } from "../../platform/git/blobs.js";
import { amendedSource, revisionSource } from "../../platform/git/sources.js";
import type { WithNotices } from "../outcome.js";
import { loadCustomRules, type CustomRuleOptions } from "./custom-rules.js";
import { missingFallbackNotice, unseenNotices } from "./notices.js";

export interface Checked extends WithNotices {
  /** The findings' paths start here. */
  root: string;
  findings: Finding[];
}

/** Where uncommitted work is looked for. */
export type Stage = "staged" | "work-tree";

/** How far back a number may have been right, for a commit to make it so again. */
const MOST_ANCESTORS = 4;
const FETCH_HINT = 'in CI, fetch the whole history first ("fetch-depth: 0" on GitHub)';

export const checkStaged = async (folder: string, options: CustomRuleOptions = {}): Promise<Checked> =>
  checkPending(pendingCommit(folder), options);

/** For a caller that has asked git about the commit already. */
export async function checkPending(
  commit: PendingCommit,
  options: CustomRuleOptions & { staged?: StagedFiles } = {},
): Promise<Checked> {
  const staged = options.staged ?? stagedFiles(commit);
  const more = isMerge(commit) ? (await import("./merge-findings.js")).mergeFindingsOf(commit) : undefined;
  const firstRead = [...staged].flatMap(([path, id]) => (id && isGameData(path) ? id : []));
  return check(commit, { ...options, more, firstRead }, (store, head) => amendedSource(store, head, staged));
}

/** The files as they are on disk, new ones too, as if all were committed now. */
export async function checkWorkTree(folder: string, options: CustomRuleOptions = {}): Promise<Checked> {
  const commit = pendingCommit(folder);
  const { uncommittedSides } = await import("../compare/sides.js");
  return check(commit, options, () => uncommittedSides(commit.root).after.source);
}

export const checkUncommitted = (folder: string, stage: Stage, options?: CustomRuleOptions): Promise<Checked> =>
  stage === "staged" ? checkStaged(folder, options) : checkWorkTree(folder, options);

/** `revision` is a commit or a tree. */
export async function checkCommit(
  folder: string,
  { revision, ...options }: Omit<PendingCommit, "root"> & CustomRuleOptions & { revision: string },
): Promise<Checked> {
  const commit = { ...options, root: requireRepositoryRoot(folder), isMade: true };
  return check(commit, options, (store) => revisionSource(store, revision));
}

/** From where the histories part, so that what the other branch has mended since is not held against this one. */
export async function checkSince(
  folder: string,
  { since, staged, customRules }: CustomRuleOptions & { since: string; staged?: boolean | undefined },
): Promise<Checked> {
  const root = requireRepositoryRoot(folder);
  const [start, head] = [resolveCommit(since, root), resolveCommit("HEAD", root)];
  if (!start) throw new InputError(`"${since}" is not a commit here; ${FETCH_HINT}`);
  const base = head && mergeBase(root, start, head);
  if (!base) throw new InputError(`"${since}" shares no history with this branch; ${FETCH_HINT}`);
  if (staged) return checkPending({ root, parents: [base] }, { customRules });
  const mergedFrom = head === base ? [] : parentsOf(root, head);
  return checkCommit(root, { revision: head, parents: [base], mergedFrom, customRules });
}

interface CheckOptions extends CustomRuleOptions {
  more?: ((found: Finding[], rules: Rule[]) => Finding[]) | undefined;
  /** Blobs that git can unpack while the rest is being worked out. */
  firstRead?: readonly string[];
}

type Commit = PendingCommit & { isMade?: boolean };
type Open = (store: BlobStore, firstParent: FileSource | undefined) => FileSource;

const check = (commit: Commit, options: CheckOptions, open: Open): Promise<Checked> =>
  withSpoolingStore(commit.root, (store) => checkIn(store, commit, options, open));

/** The d2git.toml of the files that are checked goes for their parents too. */
async function checkIn(
  store: BlobStore,
  { root, parents, mergedFrom = [], isMade = false }: Commit,
  options: CheckOptions,
  open: Open,
): Promise<Checked> {
  store.preload(options.firstRead ?? []);
  const parentSources = parents.map((parent) => revisionSource(store, parent));
  const source = open(store, parentSources[0]);

  const config = source.paths.includes(CONFIG_FILE) ? parseConfig(source.read(CONFIG_FILE)) : emptyConfig();
  requireKnownRules(config.rules.keys(), config.customRules.keys(), CONFIG_FILE);
  const ruleFolder = { path: root, read: (path: string) => source.read(posix.normalize(path)) };
  const { rules: custom, notices } = await loadCustomRules(config, ruleFolder, options);
  const rules = chooseRules(config.rules, custom);

  const fallbackOf = config.fallback ? fallbackIn(root, config.fallback, source) : undefined;
  if (config.fallback && !fallbackOf) notices.push(missingFallbackNotice(config.fallback));
  const treeOf = (files: FileSource): Tree => ({ source: files, fallback: fallbackOf?.(files) });
  const trees = new Map<string, Tree>();
  const treeAt = (commit: string): Tree => remember(trees, commit, () => treeOf(revisionSource(store, commit)));
  const grandparentId = once(() => (parents.length === 1 && !isMade && resolveCommit(`${parents[0]}^`, root)) || "");
  const grandparent = (): Tree | undefined => (grandparentId() ? treeAt(grandparentId()) : undefined);
  const histories = new Map<string, Tree[]>();
  const ancestors = (path: string): Tree[] =>
    parents.length === 1
      ? remember(histories, path, () => commitsBeforeChangesTo(root, parents[0]!, path, MOST_ANCESTORS).map(treeAt))
      : [];
  const cache = new FileCache();
  const lint = (before: readonly FileSource[], chosen: readonly Rule[]): Finding[][] =>
    changesIn({ staged: treeOf(source), parents: before.map(treeOf), grandparent, ancestors }, config, cache).map(
      (change) => lintChange(change, chosen),
    );

  // Only the side of a merge that wrote a reference knows what it meant.
  const sides = mergedFrom.length > 1 ? mergedFrom.map((side) => revisionSource(store, side)) : [];
  const referenceRule = rules.filter(({ name }) => name === stableReferences.name);
  const all = inOrder([...lint(parentSources, rules), ...(sides.length > 0 ? lint(sides, referenceRule) : [])]);
  const { kept: findings } = applyAllowances(inOrder([all, options.more?.(all, rules) ?? []]), config.allowances);
  return { root, findings, notices: [...notices, ...unseenNotices(findings, cache, config.fallback)] };
}

/** A fallback that is tracked is read as each commit has it; any other, from the disk. Undefined if it is not there. */
function fallbackIn(
  root: string,
  setting: string,
  staged: FileSource,
): ((source: FileSource) => FileSource) | undefined {
  const folder = posix.join(setting, "/");
  const isTrackedIn = (source: FileSource): boolean => source.paths.some((path) => path.startsWith(folder));
  if (isTrackedIn(staged)) return (source) => subfolderSource(isTrackedIn(source) ? source : staged, folder);
  if (!isFolder(resolve(root, folder))) return undefined;
  const fallback = { ...folderSource(resolve(root, folder)), shownAs: folder };
  return () => fallback;
}
