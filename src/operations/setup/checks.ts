import { join } from "node:path";
import { messageOf } from "../../errors.js";
import { kindsAmong } from "../../formats/kind.js";
import { isExecutable } from "../../platform/disk.js";
import { attributeOf, type Clone } from "../../platform/git/clone.js";
import { isGitOlderThan, UPDATE_GIT } from "../../platform/git/run.js";
import { isDisabled } from "../../platform/off-switch.js";
import { findConfig } from "../open/config.js";
import { hasCurrentAttributes, localAttributesFile } from "./attributes.js";
import { blockIn, readText } from "./block.js";
import {
  DRIVER,
  driverConfig,
  HOOK_KEY,
  installCommand,
  MERGETOOL_KEY,
  SAVE_DRIVER,
  TEXTCONV_KEY,
} from "./driver-config.js";
import { activeHookFile, COMMIT_HOOKS, isHookCurrent, ROUTE_HOOKS } from "./hooks.js";
import { lfsFilesAmong } from "./lfs-check.js";
import { nameOf } from "./shared-files.js";
import type { Trials } from "./trial.js";

export interface Verdict {
  part: string;
  /** A note is worth knowing, but nothing is broken. */
  state: "ok" | "note" | "FAIL";
  text: string;
  /** What git printed in a failed trial. */
  output?: string;
  mend?: string;
}

type Outcome = Omit<Verdict, "part">;

// Stands in for the tables of a repository that has none yet.
const SAMPLE_TABLE = "data/global/excel/skills.txt";

// Older ones keep no record of what a merge or a stash first gave.
const GIT_FOR_EVERY_ROUTE = [2, 38] as const;

const usesTextconv = ({ config }: Clone): boolean => config.has(TEXTCONV_KEY) || !config.has(HOOK_KEY);
const reinstall = (clone: Clone): string => `Run "${installCommand(usesTextconv(clone))}".`;
const incomplete = (clone: Clone, lack: string): Outcome => ({
  state: "note",
  text: `the setup is incomplete, as from an older d2git: ${lack}`,
  mend: `Run "${installCommand(usesTextconv(clone))}" again.`,
});
const fail = (text: string, mend: string): Outcome => ({ state: "FAIL", text, mend });

/** What can be told by looking at the clone. */
export function inspect(clone: Clone): Verdict[] {
  const kinds = [...kindsAmong(clone.paths)];
  const pathsOf = (...wanted: string[]): string[] =>
    kinds.flatMap(([path, kind]) => (wanted.includes(kind) ? path : []));
  const files = { tables: pathsOf("table", "strings"), json: pathsOf("json"), saves: pathsOf("save") };
  const lfs = checkLfs(clone, [...files.tables, ...files.json]);
  return [
    { part: "config", ...checkConfig(clone) },
    { part: "attributes", ...checkAttributes(clone, files) },
    ...(lfs ? [{ part: "Git LFS", ...lfs }] : []),
  ];
}

/** What can only be told by running it. One verdict at a time, as each takes a moment. */
export function* tryParts(clone: Clone, trials: Trials): Generator<Verdict> {
  const tried = (output: string | undefined, claim: string): Outcome =>
    output === undefined
      ? { state: "ok", text: claim }
      : { ...fail(`expected that ${claim}`, reinstall(clone)), output };

  yield { part: "diff", ...tried(trials.diff(), "git diff shows a changed cell as TOML") };
  if (usesTextconv(clone)) yield { part: "textconv", ...tried(trials.textconv(), "git show shows it as TOML too") };
  else yield { part: "textconv", state: "note", text: "left out by --no-textconv, so git show prints whole rows" };
  yield { part: "merge", ...tried(trials.merge(), "git merge combines two edits to one row") };
  for (const hook of COMMIT_HOOKS) {
    const claim = `a sound ${hook === "pre-commit" ? "commit" : "merge"} passes, and one that breaks a link is refused`;
    yield { part: hook, ...(whyHookCannotRun(clone, hook) ?? tried(trials.hook(hook), claim)) };
  }
  if (isGitOlderThan(GIT_FOR_EVERY_ROUTE)) {
    const text = `before git ${GIT_FOR_EVERY_ROUTE.join(".")}, a row number can lose its meaning unnoticed in a stash, or in a merge that you edit`;
    yield { part: "git", state: "note", text, mend: UPDATE_GIT };
  }
  const command = clone.config.get(HOOK_KEY)?.at(-1);
  const unchecked = Object.entries(ROUTE_HOOKS).flatMap(([hook, what]) =>
    whyHookCannotRun(clone, hook) || !isHookCurrent(clone, hook) || !command?.includes(hook) ? what : [],
  );
  if (command === undefined) return;
  yield unchecked.length > 0
    ? { part: "other routes", ...incomplete(clone, `nothing checks ${unchecked.join("; ")}`) }
    : {
        part: "other routes",
        state: "ok",
        text: "the hooks for a rebase, cherry-pick, revert, patch and stash are in place",
      };
}

function checkConfig(clone: Clone): Outcome {
  if (isDisabled()) return fail("D2GIT_DISABLE is set, which turns the drivers and the hook off", "Unset it.");
  try {
    findConfig(clone.root);
  } catch (error) {
    return fail(messageOf(error), "Correct that file.");
  }
  const wanted = [...driverConfig(usesTextconv(clone))].filter(([, value]) => value !== undefined);
  const missing = wanted.find(([key]) => !clone.config.has(key));
  if (missing?.[0] === MERGETOOL_KEY) return incomplete(clone, '"git mergetool --tool d2git" does not work yet');
  if (missing) return fail(`git's config has no ${missing[0]}`, reinstall(clone));
  const other = wanted.find(([key, value]) => clone.config.get(key)!.at(-1) !== value);
  if (!other) return { state: "ok", text: "git knows where this d2git is" };
  return { state: "note", text: `${other[0]} is not as this d2git would write it`, mend: reinstall(clone) };
}

function checkAttributes(clone: Clone, files: Record<"tables" | "json" | "saves", string[]>): Outcome {
  const localFile = localAttributesFile(clone);
  const isCurrent = hasCurrentAttributes(localFile);
  // What an older d2git did not cover is no fault of the clone's.
  const tables = [...(files.tables.length > 0 ? files.tables : [SAMPLE_TABLE]), ...(isCurrent ? files.json : [])];
  const saves = files.saves.filter((path) => isCurrent || !/\.stash$/i.test(path));
  const expectations = [
    [tables, "diff", DRIVER],
    [tables, "merge", DRIVER],
    [saves, "diff", SAVE_DRIVER],
    [saves, "merge", "unset"],
    [saves, "text", "unset"],
  ] as const;

  for (const [paths, attribute, wanted] of expectations) {
    const [path, value] = [...attributeOf(clone.root, attribute, paths)].find(([, value]) => value !== wanted) ?? [];
    if (path === undefined) continue;
    const mend = `${reinstall(clone)} If that does not help, remove the rival line from ${nameOf(clone, localFile)}.`;
    return fail(`${path} has the attribute ${attribute}: ${value}, and needs ${wanted}`, mend);
  }
  if (!blockIn(readText(localFile))) {
    return { state: "note", text: "branches without .gitattributes will not use the drivers", mend: reinstall(clone) };
  }
  if (!isCurrent) return incomplete(clone, "some kinds of file, such as .tbl strings, are not covered yet");
  if (files.tables.length === 0)
    return { state: "note", text: "there are no tables yet; they belong in data/global/excel" };
  return { state: "ok", text: `the drivers cover every table, JSON file and save (${tables.length + saves.length})` };
}

function checkLfs(clone: Clone, paths: readonly string[]): Outcome | undefined {
  const { count, missing } = lfsFilesAmong(clone, paths);
  if (count === 0) return undefined;
  if (!missing) return { state: "ok", text: `the game files that are kept in Git LFS can be read (${count})` };
  const text = `${missing} is kept in Git LFS and its content is not here, so it cannot be compared, merged or checked`;
  return fail(text, 'Install Git LFS, then run "git lfs install" and "git lfs pull".');
}

function whyHookCannotRun(clone: Clone, hook: string): Outcome | undefined {
  const { path, isHuskyScript } = activeHookFile(clone, hook);
  const name = nameOf(clone, path);
  const text = readText(path);
  if (!blockIn(text)) return fail(`${name} does not call d2git`, reinstall(clone));
  if (text.includes("\r\n")) return fail(`${name} has CRLF line ends, which sh cannot run`, reinstall(clone));
  if (!isExecutable(join(clone.hooksFolder, hook))) return fail(`the hook is not executable`, reinstall(clone));
  if (isHuskyScript && process.env["HUSKY"] === "0") return fail("HUSKY=0 turns every hook off", "Unset it.");
  return undefined;
}
