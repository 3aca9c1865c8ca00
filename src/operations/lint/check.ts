// What a change introduces: the findings that it has, and the commits that it builds on do not.
import { posix } from "node:path";
import { InputError } from "../../errors.js";
import type { Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { applyAllowances } from "../../lint/allowances.js";
import type { Change } from "../../lint/change.js";
import { chooseRules, requireKnownRules } from "../../lint/choose-rules.js";
import { inOrder, type Finding } from "../../lint/finding.js";
import { lintChange } from "../../lint/introduced.js";
import type { Rule } from "../../lint/rule.js";
import { stableReferences } from "../../lint/rules/stable-references.js";
import { changesIn } from "../../lint/trees.js";
import type { FileSource } from "../../mod/files/source.js";
import type { ModTree } from "../../mod/tree.js";
import { BlobStore } from "../../platform/git/blobs.js";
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
import { amendedSource, revisionSource } from "../../platform/git/sources.js";
import { once, remember } from "../../util/remember.js";
import { configIn, findConfig } from "../open/config.js";
import { openMod } from "../open/open-mod.js";
import type { WithNotices } from "../outcome.js";
import { loadCustomRules, type CustomRuleOptions } from "./custom-rules.js";
import { missingFallbackNotice, unseenNotices } from "./notices.js";

export interface Checked extends WithNotices {
  /** The findings' paths start here. */
  root: string;
  findings: Finding[];
}

export interface CheckOptions extends CustomRuleOptions {
  /** Gives the files as they would be after a repair. */
  amend?: ((source: FileSource) => FileSource) | undefined;
}

/** Where uncommitted work is looked for. */
export type Stage = "staged" | "work-tree";

/** How far back a number may have been right, for a commit to make it so again. */
const MOST_ANCESTORS = 4;
const SHORT_ID = 10;
const FETCH_HINT = 'in CI, fetch the whole history first ("fetch-depth: 0" on GitHub)';

export const checkStaged = async (folder: string, options: CheckOptions = {}): Promise<Checked> =>
  checkPending(pendingCommit(folder), options);

/** For a caller that has asked git about the commit already. */
export async function checkPending(
  commit: PendingCommit,
  options: Omit<AllOptions, "more"> & { staged?: StagedFiles } = {},
): Promise<Checked> {
  const staged = options.staged ?? stagedFiles(commit);
  const more = isMerge(commit) ? (await import("./merge-findings.js")).mergeFindingsOf(commit) : undefined;
  return check(commit, { ...options, more }, (store, head) => amendedSource(store, head, staged));
}

/** The files as they are on disk, new ones too, as if all were committed now. */
export async function checkWorkTree(folder: string, options: CheckOptions = {}): Promise<Checked> {
  const commit = pendingCommit(folder);
  const { uncommittedSides } = await import("../compare/sides.js");
  return check(commit, options, () => uncommittedSides(commit.root).after.source);
}

export const checkUncommitted = (folder: string, stage: Stage, options?: CheckOptions): Promise<Checked> =>
  stage === "staged" ? checkStaged(folder, options) : checkWorkTree(folder, options);

export function hasStagedWork(folder: string): boolean {
  const commit = pendingCommit(folder);
  return commit.parents.length > 1 || stagedFiles(commit).size > 0;
}

/** `revision` is a commit or a tree. */
export async function checkCommit(
  folder: string,
  { revision, ...options }: Omit<PendingCommit, "root"> & CustomRuleOptions & { revision: string },
): Promise<Checked> {
  const commit = { ...options, root: requireRepositoryRoot(folder), isMade: true };
  return check(commit, { ...options, revision: options.parents[0]?.slice(0, SHORT_ID) }, (store) =>
    revisionSource(store, revision),
  );
}

/** From where the histories part, so that what the other branch has mended since is not held against this one. */
export async function checkSince(
  folder: string,
  { since, staged, customRules, amend }: CheckOptions & { since: string; staged?: boolean | undefined },
): Promise<Checked> {
  const root = requireRepositoryRoot(folder);
  const [start, head] = [resolveCommit(since, root), resolveCommit("HEAD", root)];
  if (!start) throw new InputError(`"${since}" is not a commit here; ${FETCH_HINT}`);
  const base = head && mergeBase(root, start, head);
  if (!base) throw new InputError(`"${since}" shares no history with this branch; ${FETCH_HINT}`);
  if (staged) return checkPending({ root, parents: [base] }, { customRules, amend, revision: base.slice(0, SHORT_ID) });
  const mergedFrom = head === base ? [] : parentsOf(root, head);
  return checkCommit(root, { revision: head, parents: [base], mergedFrom, customRules });
}

interface AllOptions extends CheckOptions {
  /** What a command would call the first parent, if not HEAD. */
  revision?: string | undefined;
  more?: ((found: Finding[], rules: Rule[]) => Finding[]) | undefined;
}

type Commit = PendingCommit & { isMade?: boolean };
type Open = (store: BlobStore, firstParent: FileSource | undefined) => FileSource;

/** A draft that cannot be read yet is no part of the commit, and does not stop it. */
function untrackedConfigIn(root: string): Config | undefined {
  try {
    return findConfig(root);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The d2git.toml of the files that are checked goes for their parents too. */
async function check(
  { root, parents, mergedFrom = [], isMade = false }: Commit,
  options: AllOptions,
  open: Open,
): Promise<Checked> {
  const store = new BlobStore(root);
  const parentSources = parents.map((parent) => revisionSource(store, parent));
  const files = open(store, parentSources[0]);
  const source = options.amend?.(files) ?? files;

  // "commit -a" leaves a new d2git.toml out.
  const isLeftOut = !isMade && ![source, ...parentSources].some(({ paths }) => paths.includes(CONFIG_FILE));
  const config = (isLeftOut && untrackedConfigIn(root)) || configIn(source, root);
  requireKnownRules(config.rules.keys(), config.customRules.keys(), CONFIG_FILE);
  const ruleFolder = { path: root, read: (path: string) => source.read(posix.normalize(path)) };
  const { rules: custom, notices } = await loadCustomRules(config, ruleFolder, options);
  const rules = chooseRules(config.rules, custom);

  if (isLeftOut && config.file)
    notices.push(`went by ${CONFIG_FILE}, which is not in this commit. Add it, so that everyone on the mod has it.`);
  const staged = openMod(root, { source, config });
  if (staged.missingFallback) notices.push(missingFallbackNotice(staged.missingFallback));
  const trees = new Map<string, ModTree>();
  const treeAt = (commit: string): ModTree => remember(trees, commit, () => staged.at(revisionSource(store, commit)));
  const grandparentId = once(() => (parents.length === 1 && !isMade && resolveCommit(`${parents[0]}^`, root)) || "");
  const grandparent = (): ModTree | undefined => (grandparentId() ? treeAt(grandparentId()) : undefined);
  const histories = new Map<string, ModTree[]>();
  const ancestors = (path: string): ModTree[] =>
    parents.length === 1
      ? remember(histories, path, () => commitsBeforeChangesTo(root, parents[0]!, path, MOST_ANCESTORS).map(treeAt))
      : [];
  const changesSince = (before: readonly FileSource[]): Change[] =>
    changesIn({ staged, parents: before.map((parent) => staged.at(parent)), grandparent, ancestors });
  const changes = changesSince(parentSources);
  let found = changes.map((change) => lintChange(change, rules));
  if (found.some(({ length }) => length > 0))
    found = (await import("../../lint/causes/explain.js")).explain(changes, found, options.revision ?? "HEAD");

  // Only the side of a merge that wrote a reference knows what it meant.
  const sides = mergedFrom.length > 1 ? mergedFrom.map((side) => revisionSource(store, side)) : [];
  const referenceRule = rules.filter(({ name }) => name === stableReferences.name);
  const all = inOrder([
    ...found,
    ...(sides.length > 0 ? changesSince(sides).map((it) => lintChange(it, referenceRule)) : []),
  ]);
  const { kept: findings } = applyAllowances(inOrder([all, options.more?.(all, rules) ?? []]), config.allowances);
  if (store.failure) throw store.failure;
  return { root, findings, notices: [...notices, ...unseenNotices(findings, staged.cache, config.fallback)] };
}
