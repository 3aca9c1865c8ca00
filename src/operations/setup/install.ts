import { resolve } from "node:path";
import { kindsAmong } from "../../formats/kind.js";
import { exists } from "../../platform/disk.js";
import { keepExecutable, keptExecutablePath, type KeptExecutable } from "../../platform/executable.js";
import { openClone, writeConfig, type Clone } from "../../platform/git/clone.js";
import { askGit } from "../../platform/git/run.js";
import { countOf } from "../../text/terminal.js";
import { isSingleFile } from "../../util/embedded.js";
import type { WithNotices } from "../outcome.js";
import {
  addAttributes,
  hasCurrentAttributes,
  localAttributesFile,
  sharedAttributesFile,
  whyIgnored,
} from "./attributes.js";
import { blockIn, readText } from "./block.js";
import { driverConfig, HOOK_KEY } from "./driver-config.js";
import { activeHookFile, addHook, hookFiles, HOOKS, ROUTE_HOOKS } from "./hooks.js";
import { isShared, nameOf, recordEdit, whyOutOfBounds } from "./shared-files.js";

export interface InstallOptions {
  /** Whether `git log -p`, `show` and `blame` show tables and saves as TOML. The default is true. */
  textconv?: boolean;
  /** Let the single executable replace a newer copy of itself. */
  downgrade?: boolean;
}

/** Paths are from the clone's root, with forward slashes. Notices name the files that were left alone, and why. */
export interface Installed extends WithNotices {
  root: string;
  /** Whether git's config changed. */
  configured: boolean;
  written: string[];
  /** Those of `written` that teammates need too. */
  toCommit: string[];
  executable?: KeptExecutable | undefined;
  /** Says that the repository has no table, and where d2git looked. */
  uncovered?: string | undefined;
}

/** Sets up the clone that `folder` is in. Doing it again is harmless. */
export async function install(
  folder: string,
  { textconv = true, downgrade = false }: InstallOptions = {},
): Promise<Installed> {
  const clone = await openClone(folder);
  const executable = keepExecutable({ downgrade });
  const configured = configure(clone, textconv);
  const { changed, notices } = editFiles(clone);
  const names = (files: string[]): string[] => files.map((file) => nameOf(clone, file));
  const toCommit = names(changed.filter((file) => isShared(clone, file)));
  return {
    root: clone.root,
    configured,
    written: names(changed),
    toCommit,
    executable,
    uncovered: whyNothingIsCovered(clone),
    notices,
  };
}

/** A quick look, which runs nothing. It is "due" where an older d2git set the clone up, and `install` has more to add. */
export function setupState(folder: string): "current" | "due" | "none" {
  const ask = (...args: string[]): string | undefined => askGit(args, { cwd: folder });
  const command = ask("config", "--local", "--get", HOOK_KEY);
  if (!command || (isSingleFile && !exists(keptExecutablePath()))) return "none";
  const places = ask("rev-parse", "--git-path", "info/attributes", "--git-path", "hooks")!.split("\n");
  const [attributes, hooksFolder] = places.map((path) => resolve(folder, path)) as [string, string];
  const hasHooks =
    Object.keys(ROUTE_HOOKS).every((hook) => command.includes(hook)) &&
    HOOKS.every((hook) => blockIn(readText(activeHookFile({ hooksFolder }, hook).path)));
  return hasHooks && hasCurrentAttributes(attributes) ? "current" : "due";
}

export const isInstalled = (folder: string): boolean => setupState(folder) === "current";

/** Undefined if the repository has a table. */
function whyNothingIsCovered({ root, paths }: Clone): string | undefined {
  if ([...kindsAmong(paths).values()].includes("table")) return undefined;
  const looked = `It looked at ${countOf(paths.length, "file")} in ${root}, leaving out what git ignores`;
  const wanted =
    "a .txt file below a folder named excel, or one that is named like a table of the game, such as skills.txt";
  return `d2git found no game tables here. ${looked}, for ${wanted}. Tables belong in data/global/excel.`;
}

function configure(clone: Clone, textconv: boolean): boolean {
  const outdated = [...driverConfig(textconv)].filter(([key, value]) => clone.localConfig.get(key)?.join() !== value);
  for (const [key, value] of outdated) {
    if (value === undefined) writeConfig(clone.root, "--unset-all", key);
    else writeConfig(clone.root, "--replace-all", key, value);
  }
  return outdated.length > 0;
}

function editFiles(clone: Clone): { changed: string[] } & WithNotices {
  const changed: string[] = [];
  const notices: string[] = [];
  const edit = (file: string, addBlock: () => boolean, reason = whyOutOfBounds(clone, file)): void => {
    if (reason) return void notices.push(`Left ${nameOf(clone, file)} alone: ${reason}.`);
    const isNew = !blockIn(readText(file));
    if (!addBlock()) return;
    if (isNew && isShared(clone, file)) recordEdit(clone, file);
    changed.push(file);
  };
  const hooks = HOOKS.flatMap((hook) => hookFiles(clone, hook));
  const scripts = hooks
    .filter(({ path }) => isShared(clone, path) && !whyOutOfBounds(clone, path))
    .map(({ path }) => nameOf(clone, path));
  for (const file of [localAttributesFile(clone), sharedAttributesFile(clone)]) {
    edit(file, () => addAttributes(file, clone.paths, scripts), whyIgnored(file));
  }
  for (const file of hooks) edit(file.path, () => addHook(file, clone));
  return { changed, notices };
}
