import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { createLinter } from "actionlint";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { projectRoot } from "../support/sandbox.js";
import { mockGitHub, pullRequest, runAside, SKILLS, ward } from "./support.js";

const read = (path) => readFileSync(join(projectRoot, path), "utf8");
const workflows = ["examples/github-workflows", ".github/workflows"].flatMap((folder) =>
  readdirSync(join(projectRoot, folder)).map((name) => `${folder}/${name}`),
);

test.each(workflows)("%s passes both linters", async (path) => {
  expect(validateWorkflow(read(path)).errors).toEqual([]);
  expect((await createLinter())(read(path), path)).toEqual([]);
});

test("the linter finds a title in a shell line", async () => {
  const unsafe = `${read("examples/github-workflows/notice.yml")}      - run: echo "\${{ github.event.pull_request.title }}"\n`;
  expect((await createLinter())(unsafe, "unsafe.yml")).toMatchObject([
    { message: expect.stringContaining("untrusted") },
  ]);
});

const { steps } = parse(read("action.yml")).runs;

test("the action is valid, and puts no expression into a shell line", () => {
  expect(validateAction(read("action.yml")).errors).toEqual([]);
  expect(steps.filter(({ run }) => run?.includes("${{"))).toEqual([]);
});

describe.skipIf(process.platform === "win32")("the action's last step", () => {
  const BRANCH = "$(>pwned)`>pwned`;'\"";

  /** A pull request from a fork whose author has forced a push, and the step as GitHub would run it, in a clone of the base. */
  async function onGitHub() {
    const clone = pullRequest({ [SKILLS]: ward(40, 1) }, { [SKILLS]: ward(30, 9) });
    clone.git("clone", "--quiet", "--bare", clone.remote, "../fork.git");
    clone.git("clone", "--quiet", clone.remote, "../runner");
    clone.git("-C", "../runner", "config", "core.hooksPath", ".hooks");
    const head = { ref: BRANCH, repo: { clone_url: clone.path("../fork.git") } };
    const pull = { number: 7, base: { ref: "main" }, head };
    function push(files) {
      clone.commit(files);
      head.sha = clone.git("rev-parse", "HEAD").trim();
      clone.git("push", "--quiet", "--force", "origin", "HEAD:refs/pull/7/head");
      clone.git("push", "--quiet", "--force", "../fork.git", `HEAD:refs/heads/${BRANCH}`);
    }
    clone.write({ ".hooks/post-checkout": "#!/bin/sh\necho >pwned\n" });
    chmodSync(clone.path(".hooks/post-checkout"), 0o755);
    push({ [SKILLS]: ward(30, 2) });

    const github = await mockGitHub({ pulls: [pull] });
    async function run(command, name, event = {}, number = "") {
      clone.write({ "../summary.md": "", "../event.json": JSON.stringify(event) });
      const context = {
        "inputs.command": command,
        "inputs.token": github.env.GITHUB_TOKEN,
        "inputs.pull-request": number,
      };
      const { run: line, env: declared } = steps.at(-1);
      const env = {
        ...github.env,
        GITHUB_REF: "refs/heads/main",
        GITHUB_EVENT_NAME: name,
        GITHUB_EVENT_PATH: clone.path("../event.json"),
        GITHUB_ACTION_PATH: projectRoot,
        GITHUB_STEP_SUMMARY: clone.path("../summary.md"),
        // A runner has no name or address for commits.
        GIT_CONFIG_GLOBAL: clone.path("../none"),
        ...Object.fromEntries(Object.entries(declared).map(([name, value]) => [name, context[value.slice(4, -3)]])),
      };
      const result = await runAside(clone, "bash", ["-c", line], { env, cwd: clone.path("../runner") });
      expect(existsSync(clone.path("../runner/pwned"))).toBe(false);
      return result;
    }
    const inFork = (...args) => clone.git("--git-dir", "../fork.git", ...args);
    return { clone, pull, push, run, inFork, github, comments: () => github.comments.map(({ body }) => body) };
  }

  test("a workflow on pull_request_target, as the last release had, still reports and updates", async () => {
    const { pull, run, inFork, github, comments } = await onGitHub();
    expect((await run("report", "pull_request_target", { pull_request: pull })).status).toBe(0);
    expect(comments()).toEqual([expect.stringMatching(/but d2git can[^]*\+.*Param2.*2/)]);
    expect((await run("update", "pull_request_target", { pull_request: pull })).status).toBe(0);
    expect(inFork("show", `refs/heads/${BRANCH}:${SKILLS}`)).toBe(ward(40, 2));
    expect([comments(), github.statuses]).toEqual([[expect.stringContaining("GitHub can merge this branch")], []]);
  });

  test("after any other event, a pull request gets a report and a check whenever it or its base has moved", async () => {
    const { clone, pull, push, run, github, comments } = await onGitHub();
    const checksAfter = async (event) => {
      expect((await run("report", event)).status).toBe(0);
      return github.statuses.splice(0).map((status) => status.replace(`${pull.head.sha} `, ""));
    };
    expect(await checksAfter("schedule")).toEqual(["pending", "success"]);
    expect(await checksAfter("schedule")).toEqual([]);

    const moved = clone.onRemote("commit-tree", "-p", "main", "-m", "more", "main^{tree}").trim();
    clone.onRemote("update-ref", "refs/heads/main", moved);
    expect(await checksAfter("workflow_run")).toEqual(["pending", "success"]);
    expect(comments()).toEqual([expect.stringContaining(`<code>${moved.slice(0, 7)}</code>`)]);

    push({ [SKILLS]: ward(30, 2, "wrad") });
    expect(await checksAfter("workflow_run")).toEqual(["pending", "failure"]);
    clone.onRemote("update-ref", "-d", "refs/pull/7/head");
    expect(await checksAfter("workflow_dispatch")).toEqual(["pending", "error"]);
    expect(comments()).toEqual([expect.stringContaining("could not check")]);
  });

  test.each([
    ["issue_comment", { issue: { number: 7 }, comment: { user: { login: "a-maintainer" } } }, ""],
    ["workflow_dispatch", {}, "7"],
  ])("%s updates a fork's branch, whatever its name, and checks the new commit", async (name, event, number) => {
    const { run, inFork, github } = await onGitHub();
    expect((await run("update", name, event, number)).status).toBe(0);
    expect(inFork("show", `refs/heads/${BRANCH}:${SKILLS}`)).toBe(ward(40, 2));
    expect(github.statuses.at(-1)).toBe(`${inFork("rev-parse", `refs/heads/${BRANCH}`).trim()} success`);
  });

  test("a comment from someone who may not push updates nothing", async () => {
    const { pull, run, inFork } = await onGitHub();
    const event = { issue: { number: 7 }, comment: { user: { login: "a-contributor" } } };
    expect(await run("update", "issue_comment", event)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("may push"),
    });
    expect(inFork("rev-parse", `refs/heads/${BRANCH}`).trim()).toBe(pull.head.sha);
  });
});

test("no example starts on a blocked event, and one that a pull request can rewrite has no permission", () => {
  const [notice, ...others] = ["notice", "report", "update"].map((name) =>
    parse(read(`examples/github-workflows/${name}.yml`)),
  );
  expect([notice.permissions, others[0].on.workflow_run.workflows]).toEqual([{}, [notice.name]]);
  expect(others.flatMap(({ on }) => Object.keys(on)).filter((event) => /^(pull_request|push)/.test(event))).toEqual([]);
});
