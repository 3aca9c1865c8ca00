// Where git lets no hook stop it, d2git mends or names the harm straight after.
import { followUncommittedWork } from "../operations/resolve/applied-stash.js";
import { commitsLeftOut } from "../operations/resolve/left-out.js";
import { requireRepositoryRoot } from "../platform/git/run.js";
import { printError } from "../platform/process.js";
import { listSome, printable } from "../text/terminal.js";

const say = (text: string): void => printError(`d2git: ${printable(text)}\n`);

export function afterIndexChange(): void {
  const { mended = [], left = [] } = followUncommittedWork(requireRepositoryRoot()) ?? {};
  for (const { path, text } of mended) say(`${path}: ${text}`);
  if (left.length > 0)
    say(
      `${listSome(left)}: with your uncommitted edits, it refers to rows that have moved or gone. Run "d2git resolve".`,
    );
}

export function afterRebase(): void {
  for (const { commit, subject, paths } of commitsLeftOut(requireRepositoryRoot())) {
    say(`the rebase left out ${commit} "${subject}", and with it edits to ${listSome(paths)} that nobody disputed.`);
    say(`to bring them back, run "git cherry-pick ${commit}", and if that stops, "d2git resolve".`);
  }
}
