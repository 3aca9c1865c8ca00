// All that talks to another repository.
import { InputError } from "../../errors.js";
import { withoutHooks } from "./no-hooks.js";
import { askGit, resolveCommit, runGit, spawnGit } from "./run.js";

const FETCH = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules"];

export const lacksCredentials = (said: string): boolean =>
  /could not read (Username|Password)|terminal prompts disabled|Authentication failed|Permission denied \(publickey|read_passphrase/i.test(
    said,
  );

export const CREDENTIALS_ADVICE =
  "Git needs a password, token or passphrase that it did not get. Run this in a terminal, where it can ask, " +
  "or give it a credential helper or an SSH agent.";

export interface Upstream {
  /** The local branch. */
  branch: string;
  /** A remote's name, or an address. */
  remote: string;
  /** On the remote: "refs/heads/...". */
  ref: string;
  /** What this clone last saw of it: "refs/remotes/...". A remote that is only an address has none. */
  trackingRef: string | undefined;
}

export const currentBranch = (root: string): string | undefined =>
  askGit(["symbolic-ref", "--quiet", "HEAD"], { cwd: root })?.replace(/^refs\/heads\//, "");

export function upstreamOf(root: string, branch: string): Upstream | undefined {
  const [remote, ref] = ["remote", "merge"].map((key) => askGit(["config", `branch.${branch}.${key}`], { cwd: root }));
  if (!remote || !ref || remote === ".") return undefined;
  return { branch, remote, ref, trackingRef: fullNameOf(root, `${branch}@{upstream}`) };
}

/** "refs/remotes/origin/main" for "origin/main"; undefined for what names no ref. */
export const fullNameOf = (root: string, revision: string): string | undefined =>
  askGit(["rev-parse", "--symbolic-full-name", "--verify", "--quiet", "--end-of-options", revision], { cwd: root }) ||
  undefined;

/** Where the branch stands on the remote now; undefined if it is gone. */
export function remoteTip(root: string, { remote, ref }: Upstream): string | undefined {
  const lines = talk(root, ["ls-remote", "--", remote, ref], `ask ${remote} about the branch`).split("\n");
  return lines.map((line) => line.split("\t")).find(([, name]) => name === ref)?.[0];
}

/** Never forced. Gives git's reason if the remote did not take the commit. */
export function pushCommit(root: string, { remote, ref }: Upstream, commit: string): string | undefined {
  const options = ["--quiet", "--no-follow-tags", "--recurse-submodules=no"];
  const steps = [["push", ...options, "--", remote, `${commit}:${ref}`]];
  // Git LFS would upload from a hook.
  if (askGit(["ls-files", "--", ":(attr:filter=lfs)"], { cwd: root }))
    steps.unshift(["lfs", "push", "--", remote, commit]);
  for (const step of steps) {
    const { status, stderr } = spawnGit([...withoutHooks(root), ...step], { cwd: root, mayAsk: true });
    if (status !== 0) return stderr.toString().trim() || `git ${step[0]} failed`;
  }
  return undefined;
}

/** CI often clones one commit of one branch. This fetches the rest of the history, and `base` if it is a remote's branch. */
export function completeHistory(root: string, base: string): boolean {
  const isShallow = askGit(["rev-parse", "--is-shallow-repository"], { cwd: root }) === "true";
  const remotes = askGit(["remote"], { cwd: root })?.split("\n").filter(Boolean) ?? [];
  const owner = remotes.find((name) => base.startsWith(`${name}/`));
  const remote = owner ?? (remotes.includes("origin") ? "origin" : remotes[0]);
  const isBaseMissing = !resolveCommit(base, root);
  const wanted = isBaseMissing && owner ? [`refs/heads/${base.slice(owner.length + 1)}:refs/remotes/${base}`] : [];
  if (!remote || (!isShallow && wanted.length === 0)) return false;
  // Without a refspec, git would move the branches that this clone has seen, and hide that one of them was pushed to.
  const options = ["--refmap=", ...(isShallow ? ["--unshallow"] : [])];
  talk(root, [...FETCH, ...options, "--", remote, wanted[0] ?? "HEAD"], `fetch the history of "${base}"`);
  return true;
}

/** Makes `into` what `ref` is on the remote now, even after a forced push. */
export function fetchRef(root: string, remote: string, ref: string, into: string): void {
  talk(root, [...FETCH, "--", remote, `+${ref}:${into}`], `fetch ${ref}`);
}

/** Checks out a branch of another repository, with that as its upstream. */
export function checkOutFrom(root: string, url: string, branch: string): void {
  const [ref, tracking] = [`refs/heads/${branch}`, "refs/remotes/contributor/pull-request"];
  runGit(["config", "remote.contributor.url", url], { cwd: root });
  runGit(["config", "remote.contributor.fetch", `+${ref}:${tracking}`], { cwd: root });
  fetchRef(root, "contributor", ref, tracking);
  const checkout = ["checkout", "--quiet", "--force", "-B", "d2git-pull-request", "--track", tracking];
  runGit([...withoutHooks(root), ...checkout], { cwd: root });
}

/** Git's output, or an error that says what could not be done, and why. */
function talk(root: string, args: readonly string[], purpose: string): string {
  const { status, stdout, stderr } = spawnGit([...withoutHooks(root), ...args], { cwd: root, mayAsk: true });
  if (status === 0) return stdout.toString();
  const said = stderr.toString().trim();
  throw new InputError(`cannot ${purpose}: ${said}${lacksCredentials(said) ? `\n${CREDENTIALS_ADVICE}` : ""}`);
}
