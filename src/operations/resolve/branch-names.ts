import { basename, join } from "node:path";
import type { Versions } from "../../merge/versions.js";
import { readFileIfPresent } from "../../platform/disk.js";
import { rebaseFolderIn } from "../../platform/git/sequencer.js";
import { wasNeverStashed, type MergeHeads } from "../../platform/git/merge-heads.js";
import { askGit } from "../../platform/git/run.js";

export interface Whereabouts {
  root: string;
  gitFolder: string;
  heads: MergeHeads | undefined;
}

/** The three versions of a merge, by the names that a person knows them under. */
export function branchNames({ root, gitFolder, heads }: Whereabouts): Versions<string> {
  const git = (...args: string[]): string | undefined => askGit(args, { cwd: root }) || undefined;
  const read = (...path: string[]): string => String(readFileIfPresent(join(...path)) ?? "").trim();
  const titleOf = (commit: string): string =>
    git("log", "-1", "--no-show-signature", '--format=%h "%s"', commit) ?? commit;
  const nameOf = (commit: string): string => {
    const places = ["refs/heads", "refs/remotes", "refs/tags"];
    const names =
      git("for-each-ref", "--format=%(refname:lstrip=2)", `--points-at=${commit}`, ...places)?.split("\n") ?? [];
    const drafted = read(gitFolder, "MERGE_MSG");
    return (
      names.find((name) => drafted.includes(`'${name}'`)) ??
      names.find((name) => !name.endsWith("/HEAD")) ??
      titleOf(commit)
    );
  };
  const ours = git("symbolic-ref", "--quiet", "--short", "HEAD") ?? (heads ? nameOf(heads.ours) : "HEAD");
  const base = "before both";

  if (!heads) return { base, ours, theirs: "the incoming change" };
  switch (heads.kind) {
    case "upgrade":
      return heads.patch!.names ?? { base: basename(heads.patch!.old), ours, theirs: basename(heads.patch!.new) };
    case "stash":
      return { base, ours, theirs: wasNeverStashed(heads) ? "your uncommitted edits" : "your stash" };
    case "am":
      return { base, ours, theirs: `the patch "${read(gitFolder, "rebase-apply", "final-commit").split("\n")[0]}"` };
    case "cherry-pick":
      return { base, ours, theirs: titleOf(heads.theirs) };
    case "revert":
      return { base, ours, theirs: `undoing ${titleOf(heads.bases[0]!)}` };
    case "rebase": {
      const [onto, branch] = ["onto", "head-name"].map((name) => read(rebaseFolderIn(gitFolder)!, name));
      const rebased = /^refs\/heads\/(.*)/.exec(branch!)?.[1];
      return { base, ours: onto ? nameOf(onto) : ours, theirs: rebased ?? titleOf(heads.theirs) };
    }
    default:
      return { base, ours, theirs: [heads.theirs, ...(heads.others ?? [])].map(nameOf).join(", ") };
  }
}
