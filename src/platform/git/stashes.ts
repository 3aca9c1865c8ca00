import { readText } from "./records.js";
import { askGit, resolveCommit } from "./run.js";

export interface Stash {
  id: string;
  /** The commit that it was made on. */
  base: string;
  /** The commit that holds its untracked files. */
  untracked: string | undefined;
}

/** Those that git may be applying: what `--autostash` put aside, then the list, newest first. */
export function stashesIn(root: string, gitFolder: string): Stash[] {
  const automatic = [
    ...["rebase-merge", "rebase-apply"].map((folder) => readText(gitFolder, folder, "autostash").trim()),
    resolveCommit("MERGE_AUTOSTASH", root),
  ].filter((id): id is string => Boolean(id));
  const listed = askGit(["rev-list", "--walk-reflogs", "refs/stash", "--"], { cwd: root })?.match(/\w+/g) ?? [];
  const input = [...automatic, ...listed].map((id) => `${id}\n`).join("");
  const lines = input && askGit(["rev-list", "--no-walk=unsorted", "--parents", "--stdin"], { cwd: root, input });
  return (lines ? lines.split("\n") : []).map((line) => {
    const [id, base, , untracked] = line.split(" ");
    return { id: id!, base: base!, untracked };
  });
}
