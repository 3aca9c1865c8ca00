import { readdirSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { tsv } from "../support/sandbox.js";
import { d2gitAside, mockGitHub, pullRequest, SKILLS, TOKEN, UNIQUES, ward } from "./support.js";

const REPORT = ["pr", "report", "--base", "origin/main"];

async function reportIn(clone, env = {}, args = []) {
  clone.write({ "../summary.md": "" });
  const result = await d2gitAside(clone, [...REPORT, ...args], {
    GITHUB_STEP_SUMMARY: clone.path("../summary.md"),
    ...env,
  });
  return { ...result, summary: clone.read("../summary.md") };
}

test("annotates, summarizes and comments on what the branch brings, and fails for an error", async () => {
  const clone = pullRequest({ "README.md": "More.\n" }, { [SKILLS]: ward(45, 1, "wrad") });
  const github = await mockGitHub();
  const { status, stdout, summary } = await reportIn(clone, github.env);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^::error file=data\/global\/excel\/skills.txt,line=2,.*wrad/m);
  expect(summary).toMatch(/1 error[^]*wrad[^]*\+.*45/);
  expect(github.comments.map(({ body }) => body)).toEqual([expect.stringContaining(summary)]);

  clone.commit({ [SKILLS]: ward(45, 1) });
  expect((await reportIn(clone, github.env)).status).toBe(0);
  expect(github.comments.map(({ body }) => body.includes("wrad"))).toEqual([false]);
});

test("says that d2git can merge what GitHub cannot, and leaves the clone as it was", async () => {
  const clone = pullRequest({ [SKILLS]: ward(40, 1) }, { [SKILLS]: ward(30, 2) });
  clone.write({ [SKILLS]: ward(30, 3), "../tmp/.keep": "" });
  const state = () => [clone.git("status", "--porcelain"), clone.git("for-each-ref"), clone.read(".git/config")];
  const before = state();
  const { status, summary, stderr } = await reportIn(clone, { TMPDIR: clone.path("../tmp") });
  expect([status, summary]).toEqual([0, expect.stringContaining("GitHub cannot merge this branch, but d2git can")]);
  expect(stderr).toContain("no GITHUB_TOKEN");
  expect([state(), readdirSync(clone.path("../tmp"))]).toEqual([before, [".keep"]]);
});

test("lists real disputes, and other files in conflict, without failing", async () => {
  const clone = pullRequest(
    { [SKILLS]: ward(40, 1), "README.md": "A\n" },
    { [SKILLS]: ward(50, 1), "README.md": "B\n" },
  );
  const { status, summary } = await reportIn(clone);
  expect(status).toBe(0);
  expect(summary).toMatch(/Ward.*Param1.*40.*50/);
  expect(summary).toMatch(/README.md[^]*d2git resolve/);
});

const many = Array.from({ length: 8 }, (_, row) => `Bolt ${row}|${row + 2}||1|1`);

test("finds the error that only the merge has", async () => {
  const states = "data/global/excel/states.txt";
  const clone = pullRequest(
    { [states]: tsv("state|*ID", "none|0", "ward|1", "shiver|2") },
    { [SKILLS]: ward(30, 1, "chill") },
    { [states]: tsv("state|*ID", "none|0", "ward|1", "chill|2") },
  );
  const { status, summary } = await reportIn(clone);
  expect([status, summary]).toEqual([1, expect.stringMatching(/Merging[^]*chill/)]);
});

test("fails where GitHub's clean merge would double a row", async () => {
  const added = "Frost|9||7|7";
  const clone = pullRequest(
    { [SKILLS]: ward(30, 1, "ward", added, ...many) },
    { [SKILLS]: ward(30, 1, "ward", ...many, added) },
    { [SKILLS]: ward(30, 1, "ward", ...many) },
  );
  const { summary, stdout } = await reportIn(clone);
  expect(summary).toMatch(/GitHub's merge would be wrong[^]*Frost/);
  expect(stdout).toMatch(/^::error .*GitHub's merge would be wrong/m);
});

test("does not warn of a merge that is right", async () => {
  const clone = pullRequest(
    { [SKILLS]: ward(40, 1, "ward", ...many) },
    { [SKILLS]: ward(30, 1, "ward", ...many, "Frost|10||7|7") },
    { [SKILLS]: ward(30, 1, "ward", ...many) },
  );
  const { status, summary, stdout } = await reportIn(clone);
  expect([status, summary]).toEqual([0, expect.stringContaining("GitHub can merge this branch")]);
  expect(stdout).not.toContain("::");
});

test("a token that may not write fails nothing, and is never shown", async () => {
  const intercept = ({ method }) => (method === "POST" ? [403, { message: `Not for ${TOKEN}` }] : undefined);
  const github = await mockGitHub({ intercept });
  const { status, output, summary } = await reportIn(pullRequest(undefined, { [SKILLS]: ward(45, 1) }), github.env);
  expect([status, output]).toEqual([0, expect.stringContaining("left no comment")]);
  expect(output + summary).not.toContain(TOKEN);
});

test("names and cells stay text, and a long report fits a comment and a summary", async () => {
  const hostile = ["@everyone <img src=x> [a](b) #12", "```", "::error::x ##[error]y"];
  const rows = Array.from(
    { length: 4000 },
    (_, row) => `${hostile[row % 3]} ${row}|${row + 2}|${hostile[row % 3]}|1|${"9".repeat(200)}`,
  );
  const clone = pullRequest(undefined, {
    [SKILLS]: ward(30, 1, "ward", ...rows),
    "data/global/excel/@all <b>.txt": tsv("a|b", "1|2"),
  });
  const github = await mockGitHub();
  const { summary, stdout } = await reportIn(clone, github.env);
  expect(Buffer.byteLength(summary)).toBeGreaterThan(65536);
  expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
  expect(github.comments).toHaveLength(1);
  for (const markdown of [summary, github.comments[0].body]) {
    const live = markdown.replace(/^(`{3,})\w*\n[^]*?^\1$/gm, "").replace(/<code>[^<]*<\/code>/g, "");
    // The words for players are escaped with backslashes, and broken up by a space without width.
    expect(live.replace(/\\.|[@#]\u200b/g, " ")).not.toMatch(/@|<img|<b>|\]\(|#12|```/);
  }
  expect(
    stdout.split("\n").filter((line) => !/^::(error|warning) file=/.test(line) && /^\s*::|##\[/.test(line)),
  ).toEqual([]);
});

test("never runs the branch's own rules, even trusted ones", async () => {
  const rule = {
    "d2git.toml": '[custom-rules]\n"Mod/X" = "rule.mjs"\n',
    "rule.mjs": 'console.error("RULE RAN"); export default { check() {} };',
  };
  const clone = pullRequest(undefined, { ...rule, [SKILLS]: ward(45, 1) });
  expect(clone.d2git("lint", "--trust-rules").output).toContain("RULE RAN");
  expect((await reportIn(clone)).output).not.toContain("RULE RAN");
});

test("fetches the history that a shallow clone of one branch lacks", async () => {
  const clone = pullRequest({ [SKILLS]: ward(40, 1) }, { [SKILLS]: ward(30, 2) });
  clone.git("clone", "--quiet", "--depth=1", "--branch=feature", pathToFileURL(clone.remote).href, "../shallow");
  const { status, stdout } = clone.bin("d2git", REPORT, { cwd: clone.path("../shallow") });
  expect([status, stdout]).toEqual([0, expect.stringContaining("but d2git can")]);
});

test("reports on the branch, not on the trial merge that pull_request checks out", async () => {
  const clone = pullRequest({ "README.md": "More.\n" }, { [SKILLS]: ward(45, 1) });
  clone.write({ "../event.json": JSON.stringify({ pull_request: { number: 7, head: { sha: clone.tip() } } }) });
  clone.git("switch", "--quiet", "--detach", "main");
  clone.git("merge", "--quiet", "--no-edit", "feature");
  const { summary } = await reportIn(clone, { GITHUB_EVENT_PATH: clone.path("../event.json") });
  expect(summary).toContain(clone.tip().slice(0, 7));
});

test("on a maintainer's machine it prints plain text, and --output takes the Markdown", () => {
  const clone = pullRequest(undefined, { [SKILLS]: ward(45, 1, "wrad") });
  const { status, stdout } = clone.d2git(...REPORT, "--output", "../report.md");
  expect([status, stdout.includes("wrad"), stdout.includes("::")]).toEqual([1, true, false]);
  expect(clone.read("../report.md")).toContain("```diff");
  expect(clone.d2git("pr", "report", "--base", "mian")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"mian" is not a commit'),
  });
});

test("a wrong merge fails the check, even where no rule finds it", async () => {
  const prefixes = (...rows) => ({ "data/global/excel/magicprefix.txt": tsv("Name|level", ...rows) });
  const old = ["A|1", "B|2", "C|3", "D|4"];
  const clone = pullRequest(prefixes("New|9", ...old), prefixes(...old, "New|9"), prefixes(...old));
  expect(await reportIn(clone)).toMatchObject({ status: 1, summary: expect.stringContaining("would be wrong") });
});

test("a failure replaces the last comment, and a mended branch the failure", async () => {
  const clone = pullRequest(undefined, { [SKILLS]: ward(45, 1) });
  const github = await mockGitHub();
  const after = async (files) => {
    clone.commit(files);
    return [(await reportIn(clone, github.env)).status, ...github.comments.map(({ body }) => body)];
  };
  const base = clone.git("rev-parse", "--short=7", "main").trim();
  expect(await after({})).toEqual([0, expect.stringMatching(new RegExp(`<code>${base}</code>[^]*GitHub can merge`))]);
  expect(await after({ "d2git.toml": "fallback = ../game\n" })).toEqual([
    2,
    expect.stringMatching(/could not check[^]*toml/),
  ]);
  expect(await after({ "d2git.toml": "" })).toEqual([0, expect.stringContaining("GitHub can merge")]);
});

test("what a branch changes in d2git.toml stands first", async () => {
  const config = `fallback = 'game'\n[rules]\n"Basic/LinkedExcel" = "ignore"\n[[allow]]\nrule = "Basic/NumericBounds"\n`;
  const { stdout } = await reportIn(pullRequest(undefined, { "d2git.toml": config, [SKILLS]: ward(30, 1, "wrad") }));
  expect(stdout).toMatch(
    /turns off the rule Basic.LinkedExcel\n.*allows Basic.NumericBounds\n.*fallback to "game"\nGitHub can/,
  );
});

const PRIVATE = { "../private/excel/missiles.txt": tsv("missile", "unreleasedbolt") };
const withMissile = { [SKILLS]: tsv("skill|srvmissile", "Ward|unreleasedblot") };

test.each([
  ["the base names", true, {}, { "d2git.toml": "fallback = '../private'\n" }],
  ["the branch names", false, { "d2git.toml": "fallback = '../private'\n" }, {}],
])("a fallback outside the clone that %s is read: %s", async (_, isRead, onBranch, atStart) => {
  const clone = pullRequest(undefined, { ...withMissile, ...onBranch }, atStart);
  clone.write(PRIVATE);
  expect((await reportIn(clone)).summary.includes("unreleasedbolt")).toBe(isRead);
});

test.skipIf(process.platform === "win32")("nor does a link in the fallback's place lead outside", async () => {
  const clone = pullRequest(undefined, withMissile, { "d2git.toml": "fallback = 'game'\n" });
  clone.write(PRIVATE);
  symlinkSync("../private", clone.path("game"));
  clone.commit();
  const { summary } = await reportIn(clone);
  expect([summary.includes("GitHub can merge"), summary.includes("unreleasedbolt")]).toEqual([true, false]);
});

test("it leads with the edit that caused the errors, and with what a player would see", async () => {
  const rows = (state) => Array.from({ length: 6 }, (_, row) => `Bolt ${row}|${row + 2}|${state}|1|1`);
  const uniques = (level) => ({ [UNIQUES]: tsv("index|code|lvl req", `Old Ring|rin|${level}`) });
  const clone = pullRequest(
    undefined,
    { "data/global/excel/states.txt": tsv("state|*ID", "none|0", "guard|1"), ...uniques(12) },
    { [SKILLS]: ward(30, 1, "ward", ...rows("ward")), ...uniques(5) },
  );
  const { summary } = await reportIn(clone);
  expect(summary).toMatch(
    /brings 1 error\n\n- .*ward.*guard.*\n\n## Changes for players[^]*Old Ring.*12[^]*## Changes\n/,
  );
});
