// A pull request brings its own d2git.toml, by which it is checked.
import { relative } from "node:path";
import { InputError } from "../../errors.js";
import { describeAllowance } from "../../formats/config/allowance.js";
import { emptyConfig, parseConfig, type Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { fallbackFolder } from "../../platform/fallback-folder.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { linksIn, revisionSource } from "../../platform/git/sources.js";
import type { Branch } from "./branch.js";

/** As written, so with `fallback` relative. */
function configAt(root: string, commit: string): Config {
  const source = revisionSource(new BlobStore(root), commit);
  return source.paths.includes(CONFIG_FILE) ? parseConfig(source.read(CONFIG_FILE)) : emptyConfig();
}

/** The branch may be what mends a config. */
function configIfSound(root: string, commit: string): Config {
  try {
    return configAt(root, commit);
  } catch (error) {
    if (error instanceof InputError) return emptyConfig();
    throw error;
  }
}

/** The folder that the base names, unless it lies where the branch could have put a link. */
export function trustedFallback({ root, base, head }: Branch): string | undefined {
  const { fallback } = configIfSound(root, base);
  const folder = fallback && fallbackFolder(root, fallback);
  if (!folder) return undefined;
  const way = `${relative(root, folder).replaceAll("\\", "/")}/`.toLowerCase();
  const isOnTheWay = (link: string): boolean => way.startsWith(link) || link.startsWith(way) || way === "/";
  return linksIn(root, head).some((link) => isOnTheWay(`${link.toLowerCase()}/`)) ? undefined : folder;
}

/** What the branch changes in how it is checked, a sentence each. Throws if its config cannot be read. */
export function changedSettings({ root, start, head }: Branch): string[] {
  const [before, after] = [configIfSound(root, start), configAt(root, head)];
  const changed = <Value>(was: ReadonlyMap<string, Value>, is: ReadonlyMap<string, Value>): string[] =>
    [...new Set([...was.keys(), ...is.keys()])].filter((key) => String(was.get(key)) !== String(is.get(key)));
  const setting = (name: string, was: string | undefined, is: string | undefined): string[] =>
    was === is ? [] : [is === undefined ? `removes the ${name}, "${was}"` : `sets the ${name} to "${is}"`];
  const actions = {
    ignore: "turns off",
    warn: "makes a warning of",
    error: "makes an error of",
    usual: "stops setting",
  };
  const allowed = new Set(before.allowances.map(describeAllowance));
  return [
    ...changed(before.rules, after.rules).map(
      (rule) => `${actions[after.rules.get(rule) ?? "usual"]} the rule ${rule}`,
    ),
    ...after.allowances.map(describeAllowance).flatMap((words) => (allowed.has(words) ? [] : `allows ${words}`)),
    ...setting("fallback", before.fallback, after.fallback),
    ...setting("game version", before.gameVersion, after.gameVersion),
    ...changed(before.keys, after.keys).map((table) => `changes the key columns of ${table}.txt`),
    ...changed(before.customRules, after.customRules).map(
      (rule) => `changes the mod's own rule ${rule}, which is not run here`,
    ),
  ];
}
