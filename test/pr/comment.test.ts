import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { keepComment } from "../../src/platform/github/comment.js";
import { mockGitHub } from "./support.js";

vi.mock("node:timers/promises", () => ({ setTimeout: vi.fn() }));

const PERSON = { login: "a-contributor", type: "User" };
const chatter = (count) => Array.from({ length: count }, (_, id) => ({ id, body: "Nice.", user: PERSON }));

test("one comment is kept up to date, on whatever page it stands", async () => {
  const github = await mockGitHub({ comments: chatter(5) });
  expect(await keepComment(github.address, "first")).toMatch(/^commented/);
  expect(await keepComment(github.address, "second")).toMatch(/^updated/);
  expect(await keepComment(github.address, "second")).toMatch(/up to date/);
  expect(github.comments.slice(5).map(({ body }) => body)).toEqual([expect.stringMatching(/-->\nsecond$/)]);
  expect(github.requests.filter((line) => !line.startsWith("GET"))).toHaveLength(2);
});

test.each([
  ["a workflow's", undefined],
  ["a maintainer's", { login: "a-maintainer", type: "User" }],
])("with %s token, someone else's copy of the comment is left alone", async (_, person) => {
  const copy = { id: 1, body: "<!-- d2git report -->\nmy words", user: PERSON };
  const github = await mockGitHub({ comments: [{ ...copy }], person });
  await keepComment(github.address, "first");
  await keepComment(github.address, "second");
  expect(github.comments).toEqual([copy, expect.objectContaining({ body: expect.stringContaining("second") })]);
});

test("a comment that was deleted meanwhile is written again", async () => {
  const github = await mockGitHub({ intercept: ({ method }) => void (method === "PATCH" && github.comments.pop()) });
  await keepComment(github.address, "first");
  expect(await keepComment(github.address, "second")).toMatch(/^commented/);
  expect(github.comments.map(({ body }) => body)).toEqual([expect.stringContaining("second")]);
});

test("a short rate limit is waited out, and for longer if it lasts", async () => {
  let refusals = 2;
  const limit = [403, { message: "You have exceeded a secondary rate limit." }, {}];
  const github = await mockGitHub({ intercept: () => (refusals-- > 0 ? limit : undefined) });
  expect(await keepComment(github.address, "text")).toMatch(/^commented/);
  expect(sleep.mock.calls).toEqual([[60_000], [120_000]]);
});

const usedUp = { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "99999999999" };

test.each([
  [403, {}, "pull-requests: write", 1],
  [404, {}, "no such pull request", 1],
  [422, {}, "did not accept", 1],
  [502, {}, "GitHub failed", 1],
  [403, usedUp, "rate limit", 1],
  [429, { "retry-after": "0" }, "rate limit", 3],
])("a %i reply with %j is explained", async (status, headers, cause, tries) => {
  const intercept = ({ method }) => (method === "POST" ? [status, { message: "No." }, headers] : undefined);
  const github = await mockGitHub({ intercept });
  expect(await keepComment(github.address, "text")).toMatch(new RegExp(`^left no comment: .*${cause}.*${status}: No`));
  expect(github.requests.filter((line) => line.startsWith("POST"))).toHaveLength(tries);
});

test("the token follows no link to another server", async () => {
  const other = await mockGitHub();
  const github = await mockGitHub({ intercept: () => [200, [], { link: `<${other.address.api}/next>; rel="next"` }] });
  expect(await keepComment(github.address, "text")).toContain("another server");
  expect(other.requests).toEqual([]);
});
