// d2rlint's config.json, and the flags that go with it.
import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { InputError } from "../../errors.js";
import { ACTIONS, type Action, type GameVersion } from "../../formats/config/config.js";
import {
  D2RLINT_CONFIG_FILE,
  parseD2rlintConfig,
  type D2rlintConfig,
  type LogFormat,
  type Run,
} from "../../formats/config/d2rlint.js";
import { kindOf } from "../../formats/kind.js";
import type { Finding } from "../../lint/finding.js";
import { findingsAsLog, isLog } from "../../lint/report/formats.js";
import { confinedPath } from "../../platform/confine.js";
import { exists, readFile, readFileIfPresent, writeFileAtomically } from "../../platform/disk.js";

/** The flags that d2rlint has too. */
export interface LintFlags {
  config?: string | undefined;
  workspace?: string | undefined;
  fallback?: string | undefined;
  gameVersion?: GameVersion | undefined;
  log?: string | undefined;
  outputFormat?: LogFormat | undefined;
  logAppend?: boolean | undefined;
  color?: boolean | undefined;
  generateDocs?: boolean | undefined;
  rule?: string[] | undefined;
}

/** The file that `--config` names, or else the folder's config.json, if there is one. */
export function readD2rlintConfig(folder: string = ".", named?: string, mayBeNew = false): D2rlintConfig {
  const file = named ?? D2RLINT_CONFIG_FILE;
  const isNeeded = named !== undefined && !mayBeNew;
  return parseD2rlintConfig(
    isNeeded || exists(resolve(folder, file)) ? readFile(resolve(folder, file)) : undefined,
    file,
  );
}

export function actionsOf({ rule = [] }: LintFlags): Map<string, Action> {
  return new Map(
    rule.map((setting) => {
      const [name = "", wanted] = setting.split("=");
      const action = ACTIONS.find((choice) => choice === wanted);
      if (!action) throw new InputError(`write --rule "${name}=warn", or error or ignore; not "${setting}"`);
      return [name, action];
    }),
  );
}

/** `--workspace` stands for a single run, whatever the config lists. `fallback` is only the config's. */
export function runsOf(flags: LintFlags, config: D2rlintConfig): Run[] {
  const runs = flags.workspace === undefined && config.runs.length > 0 ? config.runs : [config];
  return runs.map((run) => ({
    workspace: flags.workspace ?? run.workspace ?? config.workspace,
    fallback: run.fallback ?? config.fallback,
    log: (flags.log ?? run.log ?? config.log) || undefined,
    exclude: run.exclude,
  }));
}

/** Writes the given flags into config.json, and keeps all else that it holds. */
export function saveFlags(folder: string, flags: LintFlags, { raw }: D2rlintConfig): string {
  const { workspace, fallback, gameVersion: version, log, outputFormat, logAppend, color, generateDocs } = flags;
  const actions = [...actionsOf(flags)].map(([name, action]) => [name, { action }]);
  const rules = actions.length > 0 ? { ...Object(raw["rules"]), ...Object.fromEntries(actions) } : undefined;
  const given = Object.entries({
    workspace,
    fallback,
    version,
    log,
    outputFormat,
    logAppend,
    color,
    generateDocs,
    rules,
  });
  const saved = { ...raw, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
  const file = flags.config ?? D2RLINT_CONFIG_FILE;
  writeFileAtomically(
    flags.config === undefined ? confinedPath(folder, file) : resolve(folder, file),
    `${JSON.stringify(saved, undefined, 2)}\n`,
  );
  return file;
}

interface LogOptions {
  file: string;
  /** By a person. A config may have come with a commit, so its logs stay in the work tree, and replace only logs. */
  isTyped: boolean;
  format: LogFormat;
  append: boolean;
}

/** A log that is new or empty would still hide the game's file of that name, or be read as a setting. */
function mayReplace(path: string): boolean {
  const name = path.replaceAll("\\", "/");
  const isSetting = /(^|\/)(\.[^/]*|d2git\.toml|config\.json)$/i.test(name);
  return !isSetting && !kindOf(name) && isLog(String(readFileIfPresent(path) ?? ""));
}

export function writeLog(
  folder: string,
  findings: readonly Finding[],
  { file, isTyped, format, append }: LogOptions,
): void {
  const path = isTyped ? resolve(folder, file) : confinedPath(folder, file);
  if (!isTyped && !mayReplace(path)) {
    const remedy = `Give the log another name in ${D2RLINT_CONFIG_FILE}, or name this file with --log`;
    throw new InputError(`will not write the log here, since this is no log. ${remedy}`, { file });
  }
  // A JSON list cannot be appended to.
  const old = (append && format !== "json-buffered" && readFileIfPresent(path)) || Buffer.alloc(0);
  writeFileAtomically(path, Buffer.concat([old, Buffer.from(findingsAsLog(findings, format, old.length > 0))]));
}
