import type { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { once } from "../../util/remember.js";
import { enclosingWorkTree } from "../confine.js";
import { gitProgram } from "./program.js";

export interface GitOptions {
  cwd?: string | undefined;
  input?: string | Uint8Array | undefined;
  /** Added to the inherited variables; undefined takes one away. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** It may ask for a passphrase, so on Windows it needs a console that can be seen. */
  mayAsk?: boolean;
}

export interface GitResult {
  status: number | null;
  stdout: Buffer;
  stderr: Buffer;
}

/** A committed folder can be shaped like a bare repository, and git would obey its config. */
export const NO_STRAY_REPOSITORY = "safe.bareRepository=explicit";

/**
 * Runs git's plumbing and waits. Drivers and the hook use this: it keeps bytes and the inherited
 * GIT_INDEX_FILE, and costs nothing to load.
 */
export function spawnGit(args: readonly string[], { cwd, input, env, mayAsk }: GitOptions = {}): GitResult {
  // Loaded here, since most merges and diffs start no process.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const result = spawnSync(gitProgram(), ["-c", NO_STRAY_REPOSITORY, ...args], {
    cwd,
    input,
    env: env && { ...process.env, ...env },
    maxBuffer: Infinity,
    windowsHide: !mayAsk,
  });
  if (result.error && result.status === null) throw new InputError(`cannot run git: ${result.error.message}`);
  return result;
}

/** Git's output, or an error with git's own words. */
export function runGit(args: readonly string[], options?: GitOptions): Buffer {
  const { status, stdout, stderr } = spawnGit(args, options);
  if (status === 0) return stdout;
  throw new InputError(reasonIn(stderr) || `git ${args[0]} failed`);
}

const reasonIn = (stderr: Buffer): string =>
  stderr
    .toString()
    .trim()
    .replace(/^(fatal|error): /, "");

/** Git's answer without its final newline, or undefined where git says no. */
export function askGit(args: readonly string[], options?: GitOptions): string | undefined {
  const { status, stdout } = spawnGit(args, options);
  return status === 0 ? stdout.toString().replace(/\n$/, "") : undefined;
}

/** The records of `-z` output. */
export const splitRecords = (output: Buffer): string[] => output.toString().split("\0").slice(0, -1);

/** Undefined outside a repository. Where there is one that git refuses, as it does another owner's, throws git's reason. */
export function repositoryRoot(cwd = "."): string | undefined {
  const workTree = process.env["GIT_DIR"] ? undefined : enclosingWorkTree(cwd);
  const { status, stdout, stderr } = spawnGit(["rev-parse", "--show-toplevel"], { cwd: workTree ?? cwd });
  if (status !== 0 && workTree) throw new InputError(reasonIn(stderr));
  return stdout.toString().replace(/\n$/, "") || undefined;
}

export function requireRepositoryRoot(cwd?: string): string {
  const root = repositoryRoot(cwd);
  if (root === undefined) throw new InputError('this folder is not in a git repository; go to one, or run "git init"');
  return root;
}

/** The id of the commit that a user's revision names, if there is one. */
export function resolveCommit(revision: string, cwd?: string): string | undefined {
  const commit = askGit(["rev-parse", "--verify", "--quiet", "--end-of-options", `${revision}^{commit}`], { cwd });
  // To an older git, no revision is a commit.
  if (commit === undefined) requireRecentGit();
  return commit;
}

const OLDEST_GIT = [2, 30] as const;
const gitVersion = once(() => /\d+\.\d+(\.\d+)?/.exec(askGit(["--version"]) ?? "")?.[0] ?? "");

export const UPDATE_GIT = "Update GitHub Desktop, or get git from git-scm.com.";

export function isGitOlderThan(wanted: readonly [number, number], version = gitVersion()): boolean {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  return version !== "" && (major - wanted[0] || minor - wanted[1]) < 0;
}

export function requireRecentGit(version = gitVersion()): void {
  if (!isGitOlderThan(OLDEST_GIT, version)) return;
  throw new InputError(`this is git ${version}, and d2git needs ${OLDEST_GIT.join(".")} or later. ${UPDATE_GIT}`);
}
