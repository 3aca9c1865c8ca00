// A clone made with --filter=blob:none fetches each old version of a file when it is first read, one round trip at a time.
import { askGit, spawnGit } from "./run.js";

/** The remote that has what a partial clone lacks. Undefined for an ordinary clone. */
export function promisorRemote(root: string): string | undefined {
  const answer = askGit(["config", "--get-regexp", "^(remote\\..*\\.promisor|extensions\\.partialclone)$"], {
    cwd: root,
  });
  const [, marked, named] = /^remote\.(.*)\.promisor true$|^extensions\.partialclone (.*)$/m.exec(answer ?? "") ?? [];
  return marked ?? named;
}

/**
 * Fetches in one go the missing objects that `git rev-list` finds for `walk`, or those of them that are wanted.
 * If that fails, reading them will say why.
 */
export function prefetch(root: string, remote: string, walk: readonly string[], wanted?: ReadonlySet<string>): void {
  const listed = askGit(["rev-list", "--objects", "--missing=print", "--quiet", ...walk], { cwd: root }) ?? "";
  const ids = listed.split("\n").flatMap((line) => (line.startsWith("?") ? line.slice(1) : []));
  const input = ids.flatMap((id) => (wanted?.has(id) === false ? [] : `${id}\n`)).join("");
  if (input === "") return;
  const options = ["--no-tags", "--no-write-fetch-head", "--recurse-submodules=no", "--filter=blob:none", "--stdin"];
  spawnGit(["-c", "fetch.negotiationAlgorithm=noop", "fetch", ...options, "--", remote], {
    cwd: root,
    input,
    mayAsk: true,
  });
}
