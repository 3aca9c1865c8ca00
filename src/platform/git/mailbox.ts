// What the author of a patch had before and after it, for `git am`. A patch names no more than its own files' versions.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { readText } from "./records.js";
import { askGit, resolveCommit } from "./run.js";

/** How far back the author's starting point is looked for. */
const MOST_CHANGES = 100;
const FILE_HEADER = /^diff --git .*\n(?:(?:old|new) mode.*\n)*index ([\da-f]+)\.\..*\n--- a\/(.*?)\t?$/gm;

/** Commits where the author's own are here, and otherwise trees. */
export function statesOfPatch(root: string, gitFolder: string): { base: string; theirs: string } | undefined {
  const folder = join(gitFolder, "rebase-apply");
  const [next, last] = ["next", "last"].map((name) => Number(readText(folder, name)));
  const files = Array.from({ length: last! }, (_, at) => join(folder, String(at + 1).padStart(4, "0")));
  const mails = files.map((file) => readText(file).replaceAll("\r", ""));
  const named = /^From ([\da-f]{40,}) /.exec(mails[next! - 1] ?? "")?.[1];
  const parent = named && resolveCommit(`${named}^`, root);
  if (parent) return { base: parent, theirs: named };

  const start = startOfSeries(root, mails.join(""));
  const options = { cwd: root, env: { GIT_INDEX_FILE: join(gitFolder, "d2git-am.index") } };
  const apply = (file: string): boolean =>
    askGit(["apply", "--cached", "--ignore-whitespace", "--whitespace=nowarn", file], options) !== undefined;
  try {
    if (!start || askGit(["read-tree", start], options) === undefined) return undefined;
    const base = files.slice(0, next! - 1).every(apply) && askGit(["write-tree"], options);
    const theirs = base && apply(files[next! - 1]!) && askGit(["write-tree"], options);
    return base && theirs ? { base, theirs } : undefined;
  } finally {
    rmSync(options.env.GIT_INDEX_FILE, { force: true });
  }
}

/** The commit that `format-patch --base` names, or else the latest that has each file as the patches expect it. */
function startOfSeries(root: string, series: string): string | undefined {
  const named = /^base-commit: ([\da-f]{40,})$/m.exec(series)?.[1];
  if (named && resolveCommit(named, root)) return named;
  const expected = new Map([...series.matchAll(FILE_HEADER)].reverse().map(([, id, path]) => [path!, id!]));
  for (const [, path] of series.matchAll(/^--- \/dev\/null\n\+\+\+ b\/(.*?)\t?$/gm)) expected.delete(path!);
  const changes = ["--literal-pathspecs", "rev-list", `--max-count=${MOST_CHANGES}`, "ORIG_HEAD", "--"];
  const lines = askGit([...changes, ...expected.keys()], { cwd: root })?.split("\n") ?? [];
  const candidates = ["ORIG_HEAD", ...lines.filter(Boolean).map((commit) => `${commit}^`)];
  const input = candidates.flatMap((commit) => [...expected.keys()].map((path) => `${commit}:${path}\n`)).join("");
  const found = askGit(["cat-file", "--batch-check"], { cwd: root, input })?.split("\n") ?? [];
  return candidates.find((_, nth) =>
    [...expected.values()].every((id, at) => found[nth * expected.size + at]?.startsWith(id)),
  );
}
