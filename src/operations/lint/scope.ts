import { requireRepositoryRoot } from "../../platform/git/run.js";
import { checkUncommitted, type Checked, type CheckOptions, type Stage } from "./check.js";
import { lintFolder } from "./lint-folder.js";

/** What uncommitted work introduces, or all that is wrong with the files on disk. */
export type Scope = Stage | "whole";

export async function findingsOn(folder: string, on: Scope, options: CheckOptions = {}): Promise<Checked> {
  if (on !== "whole") return checkUncommitted(folder, on, options);
  const root = requireRepositoryRoot(folder);
  const { findings, notices } = await lintFolder(root, options);
  return { root, findings, notices };
}
