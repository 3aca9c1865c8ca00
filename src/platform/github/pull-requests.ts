import { InputError } from "../../errors.js";
import { callGitHub, explain, pagesOf } from "./api.js";
import type { PullRequest, PullRequestAddress, RepositoryAddress } from "./environment.js";

const urlOf = ({ api, repository }: RepositoryAddress, path: string): string => `${api}/repos/${repository}/${path}`;

async function asking<Answer>(permission: string, ask: () => Promise<Answer>): Promise<Answer> {
  try {
    return await ask();
  } catch (error) {
    throw new InputError(explain(error, permission));
  }
}

export const openPullRequests = (address: RepositoryAddress): Promise<PullRequest[]> =>
  asking("pull-requests: read", async () => {
    const found: PullRequest[] = [];
    const url = urlOf(address, "pulls?state=open&sort=updated&direction=desc&per_page=100");
    for await (const page of pagesOf<PullRequest>(address, url)) found.push(...page);
    return found;
  });

export const pullRequestAt = (address: PullRequestAddress): Promise<PullRequest> =>
  asking("pull-requests: read", async () => {
    return (await callGitHub<PullRequest>(address, "GET", urlOf(address, `pulls/${address.number}`))).data;
  });

/** Anyone can comment, and a member of an organisation need not be allowed to push. */
export const mayPush = (address: RepositoryAddress, login: string): Promise<boolean> =>
  asking("contents: write", async () => {
    const url = urlOf(address, `collaborators/${encodeURIComponent(login)}/permission`);
    const { permission } = (await callGitHub<{ permission: string }>(address, "GET", url)).data;
    return permission === "admin" || permission === "write";
  });

export interface Status {
  state: "pending" | "success" | "failure" | "error";
  description: string;
}

/** The check "d2git" on a commit, for a run that GitHub does not show on the pull request. Gives a notice if it fails. */
export async function setStatus(address: RepositoryAddress, commit: string, status: Status): Promise<string[]> {
  try {
    await callGitHub(address, "POST", urlOf(address, `statuses/${commit}`), { ...status, context: "d2git" });
    return [];
  } catch (error) {
    return [`set no check on the commit: ${explain(error, "statuses: write")}.`];
  }
}
