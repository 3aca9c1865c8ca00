import { chmodSync, existsSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { PROGRAMS } from "../support/programs.js";
import { tsv } from "../support/sandbox.js";
import { pullRequest, SKILLS, UNIQUES, ward } from "./support.js";

const update = (clone) => clone.d2git("pr", "update", "--base", "origin/main");
const apart = () => pullRequest({ [SKILLS]: ward(40, 1) }, { [SKILLS]: ward(30, 2) });

/** Runs the update, and checks that neither the remote nor the clone has changed. */
function refusal(clone) {
  const state = () => [
    clone.onRemote("for-each-ref"),
    clone.git("rev-parse", "HEAD"),
    clone.git("status", "--porcelain"),
  ];
  const before = state();
  const result = update(clone);
  expect(state()).toEqual(before);
  return result;
}

function script(clone, path, text) {
  clone.write({ [path]: `#!/bin/sh\n${text}\n` });
  chmodSync(clone.path(path), 0o755);
}

test("merges by cell with no install, pushes, and brings the clone along", () => {
  const clone = pullRequest(
    { [SKILLS]: ward(40, 1), "art/axe.png": "\0new" },
    { [SKILLS]: ward(30, 2) },
    { "art/bow.png": "\0old" },
  );
  const parents = clone.git("rev-parse", "feature", "main");
  expect(update(clone).status).toBe(0);
  expect(clone.onRemote("rev-parse", "feature^1", "feature^2")).toBe(parents);
  expect(clone.onRemote("show", `feature:${SKILLS}`)).toBe(ward(40, 2));
  expect(clone.onRemote("ls-tree", "--name-only", "feature:art")).toBe("axe.png\nbow.png\n");
  expect([clone.git("rev-parse", "HEAD").trim(), clone.read(SKILLS), clone.git("status", "--porcelain")]).toEqual([
    clone.tip(),
    ward(40, 2),
    "",
  ]);
  expect(clone.read(".git/config")).not.toMatch(/d2git["\]]/);
  expect(refusal(clone)).toMatchObject({ status: 0, stdout: expect.stringContaining("already") });
});

test("the base's rows keep their numbers, and the branch's references follow its own", () => {
  const uniques = (...rows) => tsv("index|prop1|par1|min1|max1", "Old Ring|oskill|1|1|1", ...rows);
  const clone = pullRequest(
    { [SKILLS]: ward(30, 1, "ward", "Frost|2||1|1") },
    { [SKILLS]: ward(30, 1, "ward", "Ember|2||9|9"), [UNIQUES]: uniques("Ember Ring|oskill|2|1|1") },
    { [UNIQUES]: uniques() },
  );
  expect(update(clone)).toMatchObject({ status: 0, stderr: "" });
  expect(clone.onRemote("show", `feature:${SKILLS}`)).toBe(ward(30, 1, "ward", "Frost|2||1|1", "Ember|3||9|9"));
  expect(clone.onRemote("show", `feature:${UNIQUES}`)).toBe(uniques("Ember Ring|oskill|3|1|1"));
});

test("a fallback beside the clone counts in the merge that is made aside", () => {
  const uniques = (...rows) => tsv("index|prop1|par1|min1|max1", "Old Ring|gift|1|1|1", ...rows);
  const clone = pullRequest(
    { [SKILLS]: ward(30, 1, "ward", "Frost|2||1|1") },
    { [SKILLS]: ward(30, 1, "ward", "Ember|2||9|9"), [UNIQUES]: uniques("Ember Ring|gift|2|1|1") },
    { [UNIQUES]: uniques(), "d2git.toml": "fallback = '../game'\n" },
  );
  // Only this table says that the parameter of "gift" is a skill.
  clone.write({ "../game/data/global/excel/properties.txt": tsv("code|func1|stat1", "gift|22|") });
  expect(update(clone).status).toBe(0);
  expect(clone.onRemote("show", `feature:${UNIQUES}`)).toBe(uniques("Ember Ring|gift|3|1|1"));
});

test("a dispute is listed with how to settle it, and nothing is pushed", () => {
  const { status, stdout } = refusal(pullRequest({ [SKILLS]: ward(40, 1) }, { [SKILLS]: ward(50, 1) }));
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Ward.*Param1.*40.*50[^]*d2git resolve/)]);
});

test("a merge with a new error is not pushed", () => {
  const states = (...more) => ({ "data/global/excel/states.txt": tsv("state|*ID", "none|0", "ward|1", ...more) });
  const { status, stdout } = refusal(pullRequest(states(), { [SKILLS]: ward(30, 1, "chill") }, states("chill|2")));
  expect([status, stdout]).toEqual([1, expect.stringMatching(/chill[^]*Nothing was pushed/)]);
});

test.each([
  ["gained a commit", (clone) => clone.onRemote("commit-tree", "-p", "feature", "-m", "more", "feature^{tree}").trim()],
  ["was wound back", () => "feature^"],
])("a branch that %s meanwhile is left as it is", (_, newTip) => {
  const clone = apart();
  clone.onRemote("update-ref", "refs/heads/feature", newTip(clone));
  expect(refusal(clone)).toMatchObject({ status: 2, stderr: expect.stringContaining("has moved") });
});

test.each([
  ["Permission denied", "fork"],
  ["refusing to allow a GitHub App to create or update workflow x.yml", ".github/workflows"],
  ["GH006: Protected branch update failed", "A rule of the repository"],
  ["The disk is on fire", "failed to push"],
])("after the refusal %j the advice names its cause", (words, cause) => {
  const clone = apart();
  script(clone, "../remote.git/hooks/pre-receive", `echo "${words}" >&2; exit 1`);
  const { status, stderr } = refusal(clone);
  expect([status, stderr.includes(words), stderr.includes("fork")]).toEqual([2, true, cause === "fork"]);
  expect(stderr.trim().split("\n").at(-1)).toContain(cause);
});

test("a remote that wants a passphrase which nobody can type says so", () => {
  const clone = apart();
  script(clone, "../ssh", 'echo "Permission denied (publickey)." >&2; exit 255');
  clone.git("config", "core.sshCommand", "../ssh");
  clone.git("remote", "set-url", "origin", "ssh://127.0.0.1/mod.git");
  expect(refusal(clone)).toMatchObject({ status: 2, stderr: expect.stringMatching(/publickey[^]*passphrase/) });
});

test("tables that were committed with CRLF before they got the text attribute are merged as they are", () => {
  const clone = apart();
  clone.write({ ".gitattributes": "*.txt text eol=crlf\n" });
  clone.git("add", ".gitattributes");
  clone.git("commit", "--quiet", "--message=attributes");
  clone.write({ [SKILLS]: ward(30, 2) });
  expect(clone.git("status", "--porcelain")).toContain(SKILLS);
  expect(clone.d2git("pr", "report", "--base", "origin/main").stdout).toContain("but d2git can");
  expect(update(clone)).toMatchObject({ status: 0, stderr: "" });
  expect([clone.onRemote("show", `feature:${SKILLS}`), clone.git("rev-parse", "HEAD").trim()]).toEqual([
    ward(40, 2),
    clone.tip(),
  ]);
});

test("hooks that a config defines do not run, where git has such", ({ skip }) => {
  const clone = apart();
  const events = ["pre-push", "post-merge", "post-checkout", "post-index-change", "reference-transaction"];
  // The remote reads the same global config, and its hooks are its own affair.
  const command = `case $PWD in *.git) ;; *) pwd >>"${clone.path("../ran")}" ;; esac; true`;
  clone.git("config", "--global", "hook.mine.command", command);
  for (const event of events) clone.git("config", "--global", "--add", "hook.mine.event", event);
  clone.git("switch", "--quiet", "feature");
  if (!existsSync(clone.path("../ran"))) skip("this git has no hooks in config");
  rmSync(clone.path("../ran"));
  clone.write({ [SKILLS]: ward(30, 2) });
  expect([clone.d2git("pr", "report", "--base", "origin/main").status, update(clone).status]).toEqual([0, 0]);
  expect(existsSync(clone.path("../ran"))).toBe(false);
});

test.each([
  ["tracks the base itself", (clone) => clone.git("branch", "--set-upstream-to", "origin/main"), "the base itself"],
  ["has no upstream", (clone) => clone.git("branch", "--unset-upstream"), "no upstream"],
  ["is not checked out", (clone) => clone.git("switch", "--quiet", "--detach"), "no branch is checked out"],
  ["has edits", (clone) => clone.write({ [SKILLS]: ward(30, 3) }), "not committed"],
  ["is GitHub's read-only copy", (clone) => clone.git("config", "branch.feature.merge", "refs/pull/7/head"), "fork"],
])("a branch that %s is refused", (_, prepare, cause) => {
  const clone = apart();
  prepare(clone);
  expect(refusal(clone)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("neither the branch's hooks nor its attributes have a say", () => {
  const clone = pullRequest(
    { [SKILLS]: ward(40, 1) },
    { [SKILLS]: ward(30, 2) },
    { ".gitattributes": "*.txt merge=union\n" },
  );
  for (const hook of ["pre-push", "post-merge", "post-checkout", "reference-transaction"])
    script(clone, `.hooks/${hook}`, `echo >"${clone.path("../ran")}"`);
  clone.commit();
  clone.git("config", "core.hooksPath", ".hooks");
  expect(update(clone).status).toBe(0);
  expect([clone.read(SKILLS), existsSync(clone.path("../ran"))]).toEqual([ward(40, 2), false]);
});

test.skipIf(!PROGRAMS["Git LFS"])("a table in Git LFS is merged and uploaded", () => {
  const clone = pullRequest(undefined, {});
  clone.git("lfs", "install");
  clone.git("switch", "--quiet", "main");
  clone.git("lfs", "track", "*.txt");
  clone.git("add", "--renormalize", ".");
  clone.commit();
  clone.git("branch", "--force", "feature");
  clone.commit({ [SKILLS]: ward(40, 1) });
  clone.git("switch", "--quiet", "feature");
  clone.commit({ [SKILLS]: ward(30, 2) });
  clone.git("push", "--quiet", "--force", "origin", "main", "feature");
  expect(update(clone)).toMatchObject({ status: 0, stderr: "" });
  expect(clone.onRemote("show", `feature:${SKILLS}`)).toContain("git-lfs");
  clone.git("clone", "--quiet", "--branch=feature", clone.remote, "../fresh");
  expect(clone.read(`../fresh/${SKILLS}`)).toBe(ward(40, 2));
});
