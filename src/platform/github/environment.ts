// What GitHub Actions tells a step. Any other CI, or a person, can set the same variables.
import { readFile } from "../disk.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface RepositoryAddress {
  api: string;
  /** "owner/name". */
  repository: string;
  token: string;
}

export interface PullRequestAddress extends RepositoryAddress {
  number: number;
}

/** As GitHub describes one. What `pull_request` checks out is a trial merge on top of `head`. */
export interface PullRequest {
  number: number;
  base: { ref: string };
  /** `repo` is null once the fork is deleted. */
  head: { ref: string; sha: string; repo?: { clone_url: string } | null };
}

export interface GitHubEvent {
  pull_request?: PullRequest;
  issue?: { number: number };
  comment?: { user: { login: string } };
}

/** What started the workflow. One that cannot be read is none. */
export function eventOf(env: Environment): GitHubEvent {
  try {
    return Object(JSON.parse(readFile(env["GITHUB_EVENT_PATH"] ?? "").toString()));
  } catch {
    return {};
  }
}

export const pullRequestNumber = (env: Environment): number | undefined =>
  Number(eventOf(env).pull_request?.number ?? /^refs\/pull\/(\d+)\//.exec(env["GITHUB_REF"] ?? "")?.[1]) || undefined;

const tokenIn = (env: Environment): string | undefined => env["GITHUB_TOKEN"] || env["GH_TOKEN"] || undefined;

export const isGitHubActions = (env: Environment): boolean =>
  env["GITHUB_ACTIONS"] === "true" || Boolean(env["GITHUB_STEP_SUMMARY"]);

/** Where to ask, or what is missing for that. */
export function repositoryAddress(env: Environment): RepositoryAddress | string {
  const [token, repository] = [tokenIn(env), env["GITHUB_REPOSITORY"]];
  if (!token) return "there is no GITHUB_TOKEN";
  if (!repository || !/^[\w.-]+\/[\w.-]+$/.test(repository)) return "GITHUB_REPOSITORY does not give owner/name";
  return { api: (env["GITHUB_API_URL"] || "https://api.github.com").replace(/\/+$/, ""), repository, token };
}

/** Git and servers may echo what they were sent, and a remote's address may hold a password. */
export function withoutSecrets(text: string, env: Environment): string {
  const tokens = [env["GITHUB_TOKEN"], env["GH_TOKEN"]].flatMap((token) => token?.trim() || []);
  return tokens.reduce((safe, token) => safe.replaceAll(token, "***"), text.replace(/(:\/\/)[^\s/@]+@/g, "$1***@"));
}
