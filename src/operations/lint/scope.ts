import { requireRepositoryRoot } from "../../platform/git/run.js";
import { checkSince, checkUncommitted, type Checked, type CheckOptions, type Stage } from "./check.js";
import { lintFolder } from "./lint-folder.js";

/** What uncommitted work introduces, or all that is wrong with the files on disk. */
export type Scope = Stage | "whole";

export interface ScopeOptions extends CheckOptions {
  /** With "staged": what the commits since this one introduce, too. */
  since?: string | undefined;
}

export async function findingsOn(
  folder: string,
  on: Scope,
  { since, ...options }: ScopeOptions = {},
): Promise<Checked> {
  if (since !== undefined) return checkSince(folder, { ...options, since, staged: true });
  if (on !== "whole") return checkUncommitted(folder, on, options);
  const root = requireRepositoryRoot(folder);
  const { findings, notices } = await lintFolder(root, options);
  return { root, findings, notices };
}
