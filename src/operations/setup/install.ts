import { resolve } from "node:path";
import { exists } from "../../platform/disk.js";
import { keepExecutable, keptExecutablePath, type KeptExecutable } from "../../platform/executable.js";
import { openClone, writeConfig, type Clone } from "../../platform/git/clone.js";
import { askGit } from "../../platform/git/run.js";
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
import { driverConfig, HOOK_KEY, MERGETOOL_KEY } from "./driver-config.js";
import { addHook, hookFiles, HOOKS } from "./hooks.js";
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
  return { root: clone.root, configured, written: names(changed), toCommit, executable, notices };
}

/** A quick look, which runs nothing. False too where an older d2git set the clone up, and `install` has more to add. */
export function isInstalled(folder: string): boolean {
  const ask = (...args: string[]): string | undefined => askGit(args, { cwd: folder });
  if (isSingleFile && !exists(keptExecutablePath())) return false;
  if (![HOOK_KEY, MERGETOOL_KEY].every((key) => ask("config", "--local", "--get", key))) return false;
  return hasCurrentAttributes(resolve(folder, ask("rev-parse", "--git-path", "info/attributes")!));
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
