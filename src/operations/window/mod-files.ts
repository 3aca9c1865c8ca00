// What the window keeps an eye on.
import { dirname, join, resolve } from "node:path";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { kindsAmong } from "../../formats/kind.js";
import { askGit, runGit, splitRecords } from "../../platform/git/run.js";
import type { Watched } from "../../platform/watch.js";

/** One of these changes with each commit, checkout, merge, stash, tag and setup. */
const GIT_STATE = [
  "HEAD",
  "index",
  "logs/HEAD",
  "MERGE_MSG",
  "MERGE_HEAD",
  "CHERRY_PICK_HEAD",
  "logs/refs/stash",
  "refs/tags",
  "config",
];

/** The mod's game data, the folders in which more could turn up, and git's state. */
export function filesToWatch(root: string): Watched {
  const paths = splitRecords(runGit(["ls-files", "--cached", "--others", "--exclude-standard", "-z"], { cwd: root }));
  const state = askGit(["rev-parse", ...GIT_STATE.flatMap((name) => ["--git-path", name])], { cwd: root }) ?? "";
  const often = new Set([root, join(root, CONFIG_FILE), ...state.split("\n").map((path) => resolve(root, path))]);
  const rarely = new Set<string>();
  for (const [path, kind] of kindsAmong(paths)) {
    const watched = kind === "json" || kind === "save" ? rarely : often;
    for (let part = path; part !== "."; part = dirname(part)) watched.add(join(root, part));
  }
  return { often: [...often], rarely: [...rarely].filter((path) => !often.has(path)) };
}
