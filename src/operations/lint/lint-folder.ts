import { dirname, join, posix, resolve } from "node:path";
import { describeAllowance, type Allowance } from "../../formats/config/allowance.js";
import type { Action, Config, GameVersion } from "../../formats/config/config.js";
import type { D2rlintConfig } from "../../formats/config/d2rlint.js";
import { applyAllowances } from "../../lint/allowances.js";
import { chooseRules, isBuiltInRule, requireKnownRules } from "../../lint/choose-rules.js";
import { inOrder, type Finding } from "../../lint/finding.js";
import { lintMod } from "../../lint/lint.js";
import type { Rule } from "../../lint/rule.js";
import { tidyingsOf } from "../../lint/tidy.js";
import type { FileSource } from "../../mod/files/source.js";
import type { Mod } from "../../mod/mod.js";
import { confinedPath } from "../../platform/confine.js";
import { isFolder, readFile, writeFileAtomically } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";
import { listOf } from "../../text/terminal.js";
import { findConfig } from "../open/config.js";
import { noTablesError, openMod, shownFolder, type OpenedMod } from "../open/open-mod.js";
import type { Progress, WithNotices } from "../outcome.js";
import { loadCustomRules, type CustomRuleOptions } from "./custom-rules.js";
import { missingFallbackNotice, unseenNotices } from "./notices.js";

/** What is given here goes before d2git.toml, and that before `d2rlint`. Paths start at the folder. */
export interface LintOptions extends CustomRuleOptions {
  workspace?: string | undefined;
  fallback?: string | undefined;
  gameVersion?: GameVersion | undefined;
  rules?: ReadonlyMap<string, Action>;
  /** First make the repairs that are safe anywhere. */
  fix?: boolean | undefined;
  /** One run of d2rlint's config. */
  d2rlint?: Pick<D2rlintConfig, "workspace" | "fallback" | "exclude" | "version" | "rules" | "lastGameStringId">;
  /** Gives the files as they would be after a repair. */
  amend?: ((source: FileSource) => FileSource) | undefined;
  onProgress?: Progress;
}

export interface LintedFolder extends WithNotices {
  findings: Finding[];
  mods: readonly Mod[];
  /** For each workspace, the game version that it was taken for, and the fallback that was used. */
  basis: { version: GameVersion; fallback?: string | undefined }[];
  /** A line for each file that `fix` changed. */
  repaired: string[];
  /** How many findings d2git.toml allows. */
  allowedCount: number;
}

/** Lints every workspace below a folder. The findings' paths work from that folder. */
export async function lintFolder(folder: string, options: LintOptions = {}): Promise<LintedFolder> {
  const { d2rlint } = options;
  const place = options.workspace ?? d2rlint?.workspace ?? ".";
  const config = findConfig(resolve(folder, place));
  const { rules, notices } = await rulesFor(folder, options, config);
  const settings = {
    gameVersion: options.gameVersion ?? config.gameVersion ?? d2rlint?.version,
    lastGameStringId: d2rlint?.lastGameStringId,
  };
  const fallback = options.fallback ?? (config.fallback && isFolder(config.fallback) ? undefined : d2rlint?.fallback);
  const files = { ...folderSource(resolve(folder, place)), shownAs: shownFolder(folder, place) };
  const open = (): OpenedMod =>
    openMod(folder, {
      source: excluding(d2rlint?.exclude ?? [], options.amend?.(files) ?? files),
      config,
      fallback,
      settings,
    });
  // Only a person may name a workspace that lies elsewhere, and have it written to.
  const writable = (path: string): string =>
    options.workspace === undefined
      ? confinedPath(folder, join(place, path))
      : confinedPath(resolve(folder, place), path);
  const repaired = options.fix ? open().mods.flatMap((mod) => tidy(mod, writable)) : [];

  const { mods, cache, fallback: used } = open();
  if (mods.length === 0) throw noTablesError(resolve(folder, place));
  if (config.fallback && !isFolder(config.fallback) && options.fallback === undefined)
    notices.push(missingFallbackNotice(config.fallback));
  const all = inOrder(mods.map((mod) => lintMod(mod, rules, options.onProgress)));
  const { kept: findings, unused } = applyAllowances(all, config.allowances);
  // A part of the mod does not show what an allowance is for.
  const isWhole = resolve(folder, place) === dirname(config.file ?? "") && !d2rlint?.exclude.length;
  notices.push(...(isWhole ? unusedNotices(unused, rules, config) : []));
  notices.push(...unseenNotices(findings, cache, fallback ?? config.fallback, mods));
  const basis = mods.map(({ version }) => ({ version, fallback: used && (used.shownAs || "./") }));
  return { findings, mods, basis, repaired, allowedCount: all.length - findings.length, notices };
}

async function rulesFor(
  folder: string,
  options: LintOptions,
  config: Config,
): Promise<{ rules: Rule[] } & WithNotices> {
  const { rules: given = new Map<string, Action>(), d2rlint } = options;
  requireKnownRules(config.rules.keys(), config.customRules.keys(), config.file);
  requireKnownRules(given.keys(), config.customRules.keys());
  const path = config.file ? dirname(config.file) : folder;
  const custom = await loadCustomRules(config, { path, read: (file) => readFile(resolve(path, file)) }, options);
  const borrowed = [...(d2rlint?.rules ?? [])];
  const lacking = borrowed.flatMap(([name, action]) =>
    action === "ignore" || isBuiltInRule(name) || config.customRules.has(name) ? [] : name,
  );
  const lack = lacking.length > 0 ? [`d2rlint's config turns on ${listOf(lacking, "and")}, which d2git lacks.`] : [];
  const rules = chooseRules(new Map([...borrowed, ...config.rules, ...given]), custom.rules);
  return { rules, notices: [...custom.notices, ...lack] };
}

/** A rule that compares commits, or that did not run, cannot show that its allowance is of no use. */
function unusedNotices(unused: readonly Allowance[], rules: readonly Rule[], { customRules }: Config): string[] {
  const hasRun = (name: string): boolean => rules.some((rule) => rule.name === name && "checks" in rule);
  return unused
    .filter(({ rule }) => hasRun(rule) || !(isBuiltInRule(rule) || customRules.has(rule)))
    .map((allowance) => `d2git.toml allows ${describeAllowance(allowance)}, which matches nothing. You can delete it.`);
}

/** An entry is a name, or a path from the workspace or from the current folder. */
function excluding(excluded: readonly string[], source: FileSource): FileSource {
  const enclosed = (path: string): string => posix.join("/", path, "/").toLowerCase();
  const workspace = enclosed(source.shownAs ?? "");
  const parts = excluded
    .map(enclosed)
    .map((part) => (part.startsWith(workspace) ? part.slice(workspace.length - 1) : part));
  const isExcluded = (path: string): boolean => parts.some((part) => part !== "/" && enclosed(path).includes(part));
  return { ...source, paths: source.paths.filter((path) => !isExcluded(path)) };
}

function tidy(mod: Mod, writable: (path: string) => string): string[] {
  const tidyings = tidyingsOf(mod);
  const targets = tidyings.map(({ file }) => writable(file.origin.path));
  return tidyings.map(({ file, bytes, done }, index) => {
    writeFileAtomically(targets[index]!, bytes);
    return `${file.path}: ${done.join(", ")}`;
  });
}
