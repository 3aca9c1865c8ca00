import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { createRepository, executable, tsv } from "../support/sandbox.js";

export const SKILLS = "data/global/excel/skills.txt";
export const UNIQUES = "data/global/excel/uniqueitems.txt";
export const skills = (...rows) => tsv("skill|*Id|aurastate|Param1|Param2", ...rows);
export const ward = (first, second, state = "ward", ...rows) =>
  skills(`Ward|0|${state}|${first}|${second}`, "Gale|1||5|5", ...rows);
export const TOKEN = "token-for-the-mock";

/**
 * A clone that was never set up, on the branch "feature" of a bare remote. `onMain` and `onBranch` are the files that each
 * has changed since they parted.
 */
export function pullRequest(onMain, onBranch, atStart = {}) {
  const clone = createRepository({
    [SKILLS]: ward(30, 1),
    "data/global/excel/states.txt": tsv("state|*ID", "none|0", "ward|1"),
    "README.md": "A mod.\n",
    ...atStart,
  });
  const remote = join(clone.home, "remote.git");
  clone.git("init", "--quiet", "--bare", remote);
  clone.git("remote", "add", "origin", remote);
  clone.git("branch", "feature");
  if (onMain) clone.commit(onMain, "on main");
  clone.git("switch", "--quiet", "feature");
  clone.commit(onBranch, "on the branch");
  clone.git("push", "--quiet", "--set-upstream", "origin", "main", "feature");
  const onRemote = (...args) => clone.git("--git-dir", remote, ...args);
  return { ...clone, remote, onRemote, tip: () => onRemote("rev-parse", "feature").trim() };
}

/** Without blocking this process, where the mock answers. */
export async function runAside(sandbox, command, args, { env, cwd = sandbox.root } = {}) {
  const child = spawn(command, args, { cwd, env: { ...sandbox.env, ...env } });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr, output: stdout + stderr };
}

export const d2gitAside = (sandbox, args, env) =>
  runAside(sandbox, process.execPath, [executable("d2git"), ...args], { env });

const BOT = { login: "workflow[bot]", type: "Bot" };

/** The comments of pull request 7, two to a page. `intercept` may answer a request first, with [status, body, headers]. */
export async function mockGitHub({ comments = [], pulls = [], person, intercept = () => undefined } = {}) {
  const [requests, statuses] = [[], []];
  const answer = ({ method, path, query, body, state }) => {
    if (path === "/repos/owner/mod/pulls") return [200, pulls];
    if (path === "/repos/owner/mod/pulls/7") return [200, pulls[0]];
    if (path.endsWith("/permission")) return [200, { permission: path.includes("/a-maintainer/") ? "write" : "read" }];
    if (path.includes("/statuses/")) return [201, statuses.push(`${path.split("/").at(-1)} ${state}`)];
    const list = "/repos/owner/mod/issues/7/comments";
    if (path === "/user") return person ? [200, person] : [403, { message: "Resource not accessible by integration" }];
    if (body?.length > 65536) return [422, { message: "Validation Failed" }];
    if (method === "GET" && path === list) {
      const page = Number(query.get("page") ?? 1);
      const link = page * 2 < comments.length ? { link: `<${api}${list}?page=${page + 1}>; rel="next"` } : {};
      return [200, comments.slice(page * 2 - 2, page * 2), link];
    }
    if (method === "POST" && path === list) {
      comments.push({ id: 100 + comments.length, body, user: person ?? BOT });
      return [201, comments.at(-1)];
    }
    const edited = method === "PATCH" && comments.find(({ id }) => path === `/repos/owner/mod/issues/comments/${id}`);
    return edited ? [200, Object.assign(edited, { body })] : [404, { message: "Not Found" }];
  };
  const server = createServer(async (incoming, reply) => {
    const { pathname, searchParams } = new URL(incoming.url, api);
    const { body, state } = JSON.parse((await text(incoming)) || "{}");
    const request = { method: incoming.method, path: pathname, query: searchParams, body, state };
    requests.push(`${request.method} ${request.path}`);
    const isKnown = incoming.headers.authorization === `Bearer ${TOKEN}`;
    const [status, data, headers] = isKnown
      ? (intercept(request) ?? answer(request))
      : [401, { message: "Bad credentials" }];
    reply.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(data));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.closeAllConnections() ?? void server.close());
  const api = `http://127.0.0.1:${server.address().port}`;
  return {
    comments,
    requests,
    statuses,
    address: { api, repository: "owner/mod", number: 7, token: TOKEN },
    env: { GITHUB_API_URL: api, GITHUB_REPOSITORY: "owner/mod", GITHUB_TOKEN: TOKEN, GITHUB_REF: "refs/pull/7/merge" },
  };
}
