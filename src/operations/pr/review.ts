import { nameOf, statusOf, type RowStatus } from "../../diff/changes.js";
import type { Finding } from "../../lint/finding.js";
import { countErrors } from "../../lint/report/text.js";
import { parentsOf } from "../../platform/git/commit-state.js";
import { commitTree } from "../../platform/git/merge-commit.js";
import { requireRepositoryRoot } from "../../platform/git/run.js";
import { compare, type Compared } from "../compare/compare.js";
import { checkCommit } from "../lint/check.js";
import type { WithNotices } from "../outcome.js";
import { locateBranch, type Branch } from "./branch.js";
import { changedSettings } from "./settings.js";
import { withTrialMerges, type Obstacle, type TrialMerges } from "./trial-merge.js";

export interface ReviewOptions {
  base: string;
  head?: string | undefined;
  /** See `locateBranch`. */
  announcedHead?: string | undefined;
}

/** A row that the merge by line gets wrong. `status` says how it differs from the merge by cell. */
export interface WrongRow {
  path: string;
  row: string;
  status: RowStatus;
  columns: string[];
}

export interface MergeReview {
  /** "wrong": GitHub would merge without a conflict, but not as d2git does. */
  verdict: "clean" | "needs-d2git" | "wrong" | "disputed";
  obstacles: Obstacle[];
  wrongRows: WrongRow[];
  /** What the merge has and neither side had: GitHub's merge if it can make one, otherwise d2git's. */
  mergeFindings: Finding[];
}

export interface Review extends MergeReview, WithNotices {
  baseName: string;
  base: string;
  head: string;
  /** What the branch changes in d2git.toml, a sentence each. */
  settings: string[];
  changes: Compared;
  findings: Finding[];
}

/**
 * What a branch brings, and what merging it would. The branch is a stranger's, so its own rules never run.
 * The review's files can be read only until `use` is done.
 */
export async function withReview<T>(
  folder: string,
  options: ReviewOptions,
  use: (review: Review) => Promise<T>,
): Promise<T> {
  const branch = locateBranch(requireRepositoryRoot(folder), options.base, options.head, options.announcedHead);
  const { base, head, start } = branch;
  const settings = changedSettings(branch);
  return withTrialMerges(branch, async (merges) => {
    const { root } = merges.scratch;
    const merged = await reviewMerge(branch, merges);
    merges.scratch.checkOut(head);
    const mergedFrom = head === start ? [] : parentsOf(root, head);
    const checked = await checkCommit(root, { revision: head, parents: [start], mergedFrom, customRules: "never" });
    const changes = compare(root, { names: [start, head] });
    const notices = [...branch.notices, ...checked.notices, ...changes.notices];
    return use({
      ...merged,
      baseName: options.base,
      base,
      head,
      settings,
      changes,
      findings: checked.findings,
      notices,
    });
  });
}

/** Whether the branch must not be merged as it is. */
export const isRefused = ({ verdict, findings, mergeFindings }: Review): boolean =>
  verdict === "wrong" || countErrors([...findings, ...mergeFindings]) > 0;

async function reviewMerge({ base, head, start }: Branch, merges: TrialMerges): Promise<MergeReview> {
  if (start === base || start === head) return { verdict: "clean", obstacles: [], wrongRows: [], mergeFindings: [] };
  const { root } = merges.scratch;
  const [lineTree, { tree: cellTree, obstacles }] = [merges.byLine(), merges.byCell()];
  // The merge may have left markers in the config.
  merges.scratch.checkOut(head);
  const revision = lineTree ?? cellTree;
  const checked = revision
    ? await checkCommit(root, { revision, parents: [base, head], customRules: "never" })
    : undefined;
  const wrongRows = lineTree && cellTree && lineTree !== cellTree ? rowsThatDiffer(root, cellTree, lineTree) : [];
  const ifLineMerges = cellTree && wrongRows.length === 0 ? "clean" : "wrong";
  const verdict = lineTree ? ifLineMerges : cellTree ? "needs-d2git" : "disputed";
  return { verdict, obstacles, wrongRows, mergeFindings: checked?.findings ?? [] };
}

/** The order of rows, and the numbers that only repeat it, count only through the references that they change. */
function rowsThatDiffer(root: string, right: string, other: string): WrongRow[] {
  const names = [right, other].map((tree) => commitTree(root, tree, [], "Trial merge", false));
  return compare(root, { names }).files.flatMap(({ path, changes }) => {
    const isRunningNumber = (name: string): boolean => changes!.identity.runningNumbers.includes(name.toLowerCase());
    return (changes?.rows ?? []).flatMap((row) => {
      const columns = row.cells.map(({ column }) => column.name).filter((name) => !isRunningNumber(name));
      if (row.cells.length > 0 && columns.length === 0) return [];
      return [{ path, row: nameOf(changes!, row), status: statusOf(changes!, row), columns }];
    });
  });
}
