import { callGitHub, explain, GitHubError, pagesOf } from "./api.js";
import type { PullRequestAddress } from "./environment.js";

/** Invisible on GitHub. By this a later run finds the comment. */
const MARK = "<!-- d2git report -->\n";

/** GitHub takes 65,536 characters. Counting bytes errs on the safe side. */
export const MOST_COMMENT_BYTES = 65_536 - MARK.length;

interface Comment {
  id: number;
  body?: string;
  user?: { login?: string; type?: string } | null;
}

/** Writes d2git's one comment on a pull request, or brings it up to date. Says what happened, and never throws. */
export async function keepComment(address: PullRequestAddress, markdown: string): Promise<string> {
  const issues = `${address.api}/repos/${address.repository}/issues`;
  const comments = `${issues}/${address.number}/comments`;
  const body = MARK + markdown;
  try {
    const old = await findOwnComment(address);
    if (old?.body === body) return `the comment on pull request ${address.number} is up to date.`;
    if (old && (await editIfStillThere(address, `${issues}/comments/${Number(old.id)}`, body))) {
      return `updated the comment on pull request ${address.number}.`;
    }
    await callGitHub(address, "POST", comments, { body });
    return `commented on pull request ${address.number}.`;
  } catch (error) {
    return `left no comment: ${explain(error, "pull-requests: write")}.`;
  }
}

/** What d2git's comment says now, if there is one. */
export async function ownComment(address: PullRequestAddress): Promise<string | undefined> {
  return (await findOwnComment(address))?.body;
}

/** Anyone can start a comment with the mark, and a token that can write can edit anyone's. */
async function findOwnComment(address: PullRequestAddress): Promise<Comment | undefined> {
  const url = `${address.api}/repos/${address.repository}/issues/${address.number}/comments?per_page=100`;
  let asked: Promise<string | undefined> | undefined;
  for await (const page of pagesOf<Comment>(address, url)) {
    for (const comment of page.filter(({ body }) => body?.startsWith(MARK.trim()))) {
      const login = await (asked ??= personBehind(address));
      if (login ? comment.user?.login === login : comment.user?.type !== "User") return comment;
    }
  }
  return undefined;
}

/** A workflow's or an app's token is nobody's, and is refused here. Its comments are a bot's. */
async function personBehind(address: PullRequestAddress): Promise<string | undefined> {
  try {
    return (await callGitHub<{ login?: string }>(address, "GET", `${address.api}/user`)).data.login;
  } catch (error) {
    if (error instanceof GitHubError && !error.isRateLimit && error.status && error.status < 500) return undefined;
    throw error;
  }
}

async function editIfStillThere(address: PullRequestAddress, url: string, body: string): Promise<boolean> {
  try {
    await callGitHub(address, "PATCH", url, { body });
    return true;
  } catch (error) {
    if (error instanceof GitHubError && error.status === 404) return false;
    throw error;
  }
}
