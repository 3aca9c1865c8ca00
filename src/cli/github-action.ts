// The last step of action.yml. It runs in a clone of the base repository, and starts nothing of a pull request.
import { InputError } from "../errors.js";
import type { ReviewOptions } from "../operations/pr/review.js";
import { checkOutFrom, fetchRef } from "../platform/git/remote.js";
import { resolveCommit } from "../platform/git/run.js";
import { ownComment } from "../platform/github/comment.js";
import {
  eventOf,
  repositoryAddress,
  type PullRequest,
  type RepositoryAddress,
} from "../platform/github/environment.js";
import { mayPush, openPullRequests, pullRequestAt, setStatus } from "../platform/github/pull-requests.js";
import { EXIT } from "../platform/process.js";
import { exitCodeOf, notify, runReport, runUpdate, stampOfReport, withoutSecretsIn } from "./support/pull-request.js";

const { env } = process;
const HEAD_REF = "refs/d2git/pull-request";

export async function runAction(): Promise<number> {
  try {
    const repository = repositoryAddress(env);
    if (typeof repository === "string") throw new InputError(repository);
    if (env["COMMAND"] === "report") return await report(repository);
    if (env["COMMAND"] === "update") return await update(repository);
    throw new InputError('the command must be "report" or "update"');
  } catch (error) {
    throw withoutSecretsIn(error);
  }
}

/** Branches are fetched afresh, so a forced push since the event does no harm. */
function fetchBase({ base }: PullRequest): string {
  fetchRef(".", "origin", `refs/heads/${base.ref}`, `refs/remotes/origin/${base.ref}`);
  return `origin/${base.ref}`;
}

function fetchBoth(pull: PullRequest): { base: string; head: string } {
  fetchRef(".", "origin", `refs/pull/${Number(pull.number)}/head`, HEAD_REF);
  return { base: fetchBase(pull), head: HEAD_REF };
}

/** An event of one pull request makes this run its check. After any other, each open one gets a status instead. */
async function report(repository: RepositoryAddress): Promise<number> {
  const own = eventOf(env).pull_request;
  if (own) return exitCodeOf((await runReport(() => fetchBoth(own), { number: own.number, comment: true })).state);
  for (const pull of await openPullRequests(repository)) {
    const isCurrent = env["GITHUB_EVENT_NAME"] !== "workflow_dispatch" && (await hasReport(repository, pull));
    if (!isCurrent) await reportAside(repository, pull, () => fetchBoth(pull));
  }
  return EXIT.fine;
}

async function hasReport(repository: RepositoryAddress, pull: PullRequest): Promise<boolean> {
  try {
    const stamp = stampOfReport(pull.head.sha, resolveCommit(fetchBase(pull)) ?? "");
    return (await ownComment({ ...repository, number: pull.number }))?.includes(stamp) ?? false;
  } catch {
    // Making the report will say what is wrong.
    return false;
  }
}

async function reportAside(
  repository: RepositoryAddress,
  pull: PullRequest,
  prepare: () => ReviewOptions,
): Promise<void> {
  let commit = pull.head.sha;
  // Should the run be killed, the last verdict is gone all the same.
  notify(await setStatus(repository, commit, { state: "pending", description: "Checking" }));
  const noteCommit = (): ReviewOptions => {
    const options = prepare();
    commit = resolveCommit(options.head ?? "HEAD") ?? commit;
    return options;
  };
  const status = await runReport(noteCommit, { number: pull.number, comment: true, isAside: true });
  notify(await setStatus(repository, commit, status));
}

async function update(repository: RepositoryAddress): Promise<number> {
  const { pull_request: own, issue, comment } = eventOf(env);
  const number = own?.number ?? issue?.number ?? Number(env["NUMBER"]);
  if (!(Number.isInteger(number) && number > 0)) throw new InputError('"update" needs the number of a pull request');
  if (comment && !(await mayPush(repository, comment.user.login))) {
    throw new InputError("only someone who may push to this repository can ask for an update");
  }
  const pull = own ?? (await pullRequestAt({ ...repository, number }));
  if (!pull.head.repo) throw new InputError("the fork that this pull request came from is gone");
  const base = fetchBase(pull);
  checkOutFrom(".", pull.head.repo.clone_url, pull.head.ref);
  const status = await runUpdate(base);
  if (status !== EXIT.fine) return status;

  // A push with the workflow's own token starts no workflow by itself, so the report would go stale.
  if (own) await runReport(() => ({ base }), { number, comment: true, isAside: true });
  else
    await reportAside(repository, { ...pull, head: { ...pull.head, sha: resolveCommit("HEAD")! } }, () => ({ base }));
  return status;
}
