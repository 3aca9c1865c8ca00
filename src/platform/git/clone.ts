import { resolve } from "node:path";
import { InputError, messageOf } from "../../errors.js";
import { gitIn } from "./porcelain.js";
import { requireRecentGit, requireRepositoryRoot, runGit, splitRecords } from "./run.js";

/** What `install`, `uninstall` and `doctor` need to know about the clone that they run in. */
export interface Clone {
  root: string;
  /** The `.git` folder that all worktrees share. */
  gitFolder: string;
  /** Where git looks for hooks, following `core.hooksPath`. */
  hooksFolder: string;
  /** Keys are in lower case, except for a subsection. */
  localConfig: ReadonlyMap<string, string[]>;
  /** What git uses, from every config file. */
  config: ReadonlyMap<string, string[]>;
  /** Tracked files, and others that are not ignored. */
  paths: string[];
}

export async function openClone(folder: string): Promise<Clone> {
  requireRecentGit();
  const root = requireRepositoryRoot(folder);
  const git = gitIn(root);
  try {
    const [gitFolder, hooksFolder, localConfig, config, paths] = await Promise.all([
      git.revparse(["--git-common-dir"]),
      git.revparse(["--git-path", "hooks"]),
      git.raw(["config", "--list", "--null", "--local"]),
      git.raw(["config", "--list", "--null"]),
      git.raw(["ls-files", "--cached", "--others", "--exclude-standard", "-z"]),
    ]);
    return {
      root: resolve(root),
      gitFolder: resolve(root, gitFolder),
      hooksFolder: resolve(root, hooksFolder),
      localConfig: parseConfigList(localConfig),
      config: parseConfigList(config),
      paths: [...new Set(paths.split("\0").filter(Boolean))],
    };
  } catch (error) {
    throw new InputError(messageOf(error).trim());
  }
}

function parseConfigList(list: string): Map<string, string[]> {
  const config = new Map<string, string[]>();
  for (const record of list.split("\0").filter(Boolean)) {
    const [key = "", ...lines] = record.split("\n");
    config.set(key, [...(config.get(key) ?? []), lines.join("\n")]);
  }
  return config;
}

/** Not through simple-git, which waits 50 ms after every command that prints nothing. */
export function writeConfig(root: string, ...args: string[]): void {
  runGit(["config", "--local", ...args], { cwd: root });
}

/** Each path's value of one attribute: "set", "unset", "unspecified" or a name. */
export function attributeOf(root: string, attribute: string, paths: readonly string[]): Map<string, string> {
  const input = paths.map((path) => `${path}\0`).join("");
  const records = splitRecords(runGit(["check-attr", "--stdin", "-z", attribute], { cwd: root, input }));
  return new Map(paths.map((path, index) => [path, records[index * 3 + 2]!]));
}
