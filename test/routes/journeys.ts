// The routes through git, and a person who takes one and does what d2git tells them to.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { filesOf } from "./model.js";

/** One start of git writes every branch. Each is a list of [message, files], on top of the branch that it names first. */
function importBranches(repository, branches) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  let time = 1_700_000_000;
  const stream = Object.entries(branches).flatMap(([branch, [from, ...commits]]) =>
    commits.map(
      ([message, files], nth) =>
        `commit refs/heads/${branch}\ncommitter Tester <tester@example.invalid> ${time++} +0000\n${data(message)}` +
        (from && nth === 0 ? `from refs/heads/${from}\n` : "") +
        Object.entries(files)
          .map(([path, text]) => `M 100644 inline ${path}\n${data(text)}`)
          .join(""),
    ),
  );
  repository.run("git", ["fast-import", "--quiet"], { input: stream.join("") });
}

const commitsOf = (states, title) => states.map((mod, nth) => [title(nth), filesOf(mod)]);
const stashed = (...more) => ({ on: "base", isUncommitted: true, steps: more, then: "commit -am mine" });
const rebase = (options, more) => ({
  on: "theirs",
  steps: [`rebase ${options} main`],
  then: "rebase --continue",
  ...more,
});
const folded = (word) => rebase("-i --autosquash", { title: (nth) => (nth ? `${word}! theirs` : "theirs") });

/** `steps` begin the route. `then` is what a person would run next without d2git, and `commits` says that they must. */
export const ROUTES = {
  merge: { steps: ["merge --no-edit theirs"], then: "commit --no-edit" },
  pull: { steps: ["pull --no-rebase --no-edit . theirs"], then: "commit --no-edit" },
  "merge --squash": { steps: ["merge --squash theirs"], then: "commit --no-edit", commits: true },
  octopus: { steps: ["merge --no-edit notes theirs"], then: "commit --no-edit" },
  rebase: rebase("--merge"),
  "rebase --apply": rebase("--apply"),
  fixup: folded("fixup"),
  squash: folded("squash"),
  "rebase --rebase-merges": {
    steps: ["merge --no-edit theirs"],
    then: "commit --no-edit",
    again: { steps: ["rebase --rebase-merges notes"], then: "rebase --continue" },
  },
  "cherry-pick": { steps: ["cherry-pick base..theirs"], then: "cherry-pick --continue" },
  "cherry-pick -n": { isOneCommit: true, steps: ["cherry-pick -n theirs"], then: "commit --no-edit", commits: true },
  revert: { isOneCommit: true, isUndoing: true, steps: ["revert --no-edit base"], then: "revert --continue" },
  am: {
    steps: ["format-patch --zero-commit -o ../patches base..theirs", "am -3 --keep-cr PATCHES"],
    then: "am --continue",
  },
  "stash pop": { ...stashed("stash", "merge --ff-only main", "stash pop"), commits: true },
  "older stash": {
    ...stashed("stash", "DECOY", "stash", "merge --ff-only main", "stash apply stash@{1}"),
    commits: true,
  },
  "pull --autostash": { ...stashed("pull --ff-only --autostash . main"), commits: true },
  "rebase --autostash": { ...stashed("rebase --autostash main"), commits: true },
  // As GitHub Desktop pulls: with a stash only if git refuses without.
  "pull with edits": { ...stashed("PULL"), commits: true },
  upgrade: { steps: ["UPGRADE"], then: "commit --no-edit", commits: true, keepsOrder: true },
};

/** What a person does when git first stops at a conflict. */
export const HABITS = ["resolve", "resolve", "--ours", "--theirs", "add"];

export function setOut(repository, route, { base, ours, theirs }) {
  const { title = (nth) => `theirs ${nth}`, on = "main" } = route;
  // Any moved row upsets saves, which is not the subject here.
  const settings = { "d2git.toml": '[rules]\n"Git/StableSaves" = "ignore"\n', "notes.md": "" };
  const undone = route.isUndoing ? [["before", { ...settings, ...filesOf(theirs.at(-1)) }]] : [];
  importBranches(repository, {
    base: [undefined, ...undone, ["base", { ...settings, ...filesOf(base) }]],
    main: ["base", ...commitsOf(ours, (nth) => `ours ${nth}`)],
    theirs: ["base", ...commitsOf(theirs, title)],
    notes: ["base", ["notes", { "notes.md": "more" }]],
  });
  repository.git("checkout", "--quiet", "--force", on);
  if (route.isUncommitted) repository.write(filesOf(theirs.at(-1)));
}

const MOST_STEPS = 16;

/** Gives all that was run and printed, and whether the work ended up committed. */
export function travel(repository, route, history, { habit, answer }) {
  const log = [];
  const record = (command, result) => (log.push(`$ ${command}\n${result.output}`), result);
  const git = (command) => record(`git ${command}`, repository.tryGit(...command.split(" ")));
  const d2git = (...args) => record(`d2git ${args.join(" ")}`, repository.d2git(...args));
  const step = (command) => {
    if (command === "DECOY") return writeFileSync(repository.path("notes.md"), "a later stash");
    if (command === "PULL") {
      const pulled = git("merge --ff-only main");
      return pulled.status === 0 ? pulled : ["stash", "merge --ff-only main", "stash pop"].map(git).at(-1);
    }
    if (command !== "UPGRADE")
      return git(
        command.replace(
          "PATCHES",
          history.theirs.map((_, nth) => `../patches/000${nth + 1}-theirs-${nth}.patch`).join(" "),
        ),
      );
    for (const [name, mod] of [
      ["old", history.base],
      ["new", history.theirs.at(-1)],
    ]) {
      repository.write(
        Object.fromEntries(Object.entries(filesOf(mod)).map(([path, text]) => [join("..", name, path), text])),
      );
    }
    return d2git("upgrade", "../old", "../new");
  };

  const follow = ({ steps, then, commits }) => {
    let last = steps.map(step).at(-1);
    let [isCommitDue, wasCareless, stalls] = [commits, habit === "resolve", 0];
    for (let count = 0; count < MOST_STEPS && stalls < 2; count++) {
      const mayConflict = last.status !== 0 || /resulted in conflicts/.test(last.output);
      const conflicted =
        mayConflict && !wasCareless
          ? repository.git("diff", "--name-only", "--diff-filter=U").split("\n").slice(0, -1)
          : [];
      const [, leftOut] = /run "git (cherry-pick \w+)"/.exec(last.output) ?? [];
      const before = last.output;
      if (conflicted.length > 0) {
        wasCareless = true;
        if (habit !== "add") git(`checkout ${habit} -- ${conflicted.join(" ")}`);
        git(`add ${conflicted.join(" ")}`);
        [last, isCommitDue] = [git(then), false];
      } else if (leftOut) last = git(leftOut);
      else if (
        /d2git resolve/.test(last.output) ||
        (mayConflict && !/^nothing (added )?to commit/m.test(last.output)) ||
        /--skip/.test(last.output)
      ) {
        const resolved = d2git("resolve", answer);
        const [, next] = /Now run "git (.*?)"/.exec(resolved.output) ?? [];
        if (!next) return resolved.status === 0 && repository.git("status", "--porcelain") === "";
        [last, isCommitDue] = [git(next === "commit -a" ? "commit -am mine" : next), false];
      } else if (isCommitDue) [last, isCommitDue] = [git(then), false];
      else return true;
      stalls = last.output === before ? stalls + 1 : 0;
    }
    return false;
  };
  const isCommitted = follow(route) && (!route.again || follow(route.again));
  return { isCommitted, log: log.join("") };
}
