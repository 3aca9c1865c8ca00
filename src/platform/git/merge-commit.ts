import { withoutHooks } from "./no-hooks.js";
import { askGit, runGit, splitRecords } from "./run.js";
import { seeminglyEdited } from "./work-tree.js";

/** For a machine on which nobody has told git their name, such as a CI runner. */
export const NOBODY = { name: "d2git", email: "d2git@example.invalid" };

/** Writes a commit that no branch points to. Only one that is to be published is signed, if the user signs. */
export function commitTree(
  root: string,
  tree: string,
  parents: readonly string[],
  message: string,
  isForKeeps: boolean,
): string {
  const identity = ["AUTHOR", "COMMITTER"].flatMap((role) =>
    askGit(["-c", "user.useConfigOnly=true", "var", `GIT_${role}_IDENT`], { cwd: root })
      ? []
      : [
          [`GIT_${role}_NAME`, NOBODY.name],
          [`GIT_${role}_EMAIL`, NOBODY.email],
        ],
  );
  const signs = isForKeeps && askGit(["config", "--type=bool", "commit.gpgSign"], { cwd: root }) === "true";
  const args = ["commit-tree", ...(signs ? ["-S"] : []), ...parents.flatMap((parent) => ["-p", parent]), tree];
  return runGit(args, { cwd: root, input: `${message}\n`, env: Object.fromEntries(identity), mayAsk: signs })
    .toString()
    .trim();
}

export function fastForward(root: string, commit: string): void {
  const git = (...args: string[]): void =>
    void runGit([...withoutHooks(root), "--literal-pathspecs", ...args], { cwd: root });
  // A merge would refuse to replace these, although they hold no edit.
  const changing = splitRecords(
    runGit(["diff-tree", "-r", "-z", "--name-only", "--diff-filter=M", "HEAD", commit], { cwd: root }),
  );
  for (const path of seeminglyEdited(root).filter((it) => changing.includes(it)))
    git("checkout", "--quiet", commit, "--", path);
  git("merge", "--quiet", "--ff-only", "--no-verify-signatures", commit);
}
