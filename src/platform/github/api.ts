import { request } from "@octokit/request";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../errors.js";
import { VERSION } from "../../version.js";
import type { RepositoryAddress } from "./environment.js";

type Headers = Record<string, string | number | undefined>;

/** GitHub said no, or could not be reached; then there is no status. */
export class GitHubError extends Error {
  constructor(
    message: string,
    readonly status?: number,
    readonly isRateLimit = false,
  ) {
    super(message);
  }
}

const TIMEOUT_MILLISECONDS = 30_000;
const MOST_TRIES = 3;
/** What GitHub asks for where it names no time. */
const USUAL_WAIT_SECONDS = 60;
/** A comment is not worth holding a runner any longer. */
const LONGEST_WAIT_SECONDS = 120;

/** One request to a whole address. It waits out a short rate limit. */
export async function callGitHub<Data>(
  { token }: RepositoryAddress,
  method: "GET" | "POST" | "PATCH",
  url: string,
  data?: object,
): Promise<{ data: Data; headers: Headers }> {
  const headers = { authorization: `Bearer ${token}`, "user-agent": `d2git/${VERSION}` };
  for (let [tries, lastWait] = [1, 0]; ; tries++) {
    try {
      const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
      return await request({ method, url, headers, ...(data && { data }), request: { signal } });
    } catch (error) {
      const { response } = error as { response?: { status: number; headers: Headers } };
      const asked = response && secondsToWait(response.status, response.headers, messageOf(error));
      // GitHub asks that waits grow while a limit lasts.
      const wait = asked === undefined ? undefined : Math.max(asked, lastWait * 2);
      if (wait === undefined || wait > LONGEST_WAIT_SECONDS || tries === MOST_TRIES) {
        throw new GitHubError(messageOf(error), response?.status, wait !== undefined);
      }
      await sleep((lastWait = wait) * 1000);
    }
  }
}

/** Undefined unless the reply is a rate limit, which may come as a 403 like any other refusal. */
function secondsToWait(status: number, headers: Headers, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const asked = Number(headers["retry-after"]);
  if (asked >= 0) return asked;
  if (headers["x-ratelimit-remaining"] === "0") {
    const reset = Number(headers["x-ratelimit-reset"]);
    return reset ? Math.max(0, reset - Date.now() / 1000) : Infinity;
  }
  return status === 429 || /rate limit/i.test(message) ? USUAL_WAIT_SECONDS : undefined;
}

/** Each page of a list, by the links that GitHub gives. The token goes to no other server, whatever a link says. */
export async function* pagesOf<Item>(address: RepositoryAddress, first: string): AsyncGenerator<Item[]> {
  const seen = new Set<string>();
  for (let url: string | undefined = first; url && !seen.has(url);) {
    if (new URL(url).origin !== new URL(first).origin) throw new GitHubError("its next page is on another server");
    seen.add(url);
    const page: { data: Item[]; headers: Headers } = await callGitHub(address, "GET", url);
    if (!Array.isArray(page.data)) throw new GitHubError("its answer is not a list");
    yield page.data;
    url = /<([^>]+)>;\s*rel="next"/.exec(String(page.headers["link"]))?.[1];
  }
}

const causesFor = (permission: string): Record<number, string> => ({
  401: "GitHub does not accept the token",
  403: `the token may not do that here, as a fork's never may write; it needs "${permission}"`,
  404: "there is no such pull request, or the token may not see it",
  422: "GitHub did not accept it",
});

export function explain(error: unknown, permission: string): string {
  if (!(error instanceof GitHubError) || !error.status) return `GitHub could not be asked (${messageOf(error)})`;
  const cause = error.isRateLimit
    ? "GitHub's rate limit is used up"
    : (causesFor(permission)[error.status] ?? "GitHub failed");
  return `${cause} (${error.status}: ${error.message})`;
}
