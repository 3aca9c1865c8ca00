// The single executable keeps a copy of itself in a folder of the user's own. Every clone runs that one copy.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { isSingleFile } from "../util/embedded.js";
import { VERSION } from "../version.js";
import { moveFile, readAnySize, writeFileAtomically } from "./disk.js";

const REPLACED_SUFFIX = ".replaced";

export interface KeptExecutable {
  path: string;
  /** "newer": the copy is of a later version than the running one, and stays. */
  outcome: "copied" | "replaced" | "same" | "newer";
  /** Of the copy that was there, if it could say. */
  formerVersion?: string | undefined;
}

export function keptExecutablePath(): string {
  const folder = (variable: string, ...usual: string[]): string =>
    isAbsolute(process.env[variable] ?? "") ? process.env[variable]! : join(homedir(), ...usual);
  return process.platform === "win32"
    ? join(folder("LOCALAPPDATA", "AppData", "Local"), "Programs", "d2git", "d2git.exe")
    : join(folder("XDG_DATA_HOME", ".local", "share"), "d2git", "d2git");
}

/** Makes the copy, or brings it up to this version. Undefined in the npm package, which runs from where it is. */
export function keepExecutable({ downgrade = false } = {}): KeptExecutable | undefined {
  if (!isSingleFile) return undefined;
  const path = keptExecutablePath();
  removeReplaced(dirname(path));
  const bytes = readAnySize(process.execPath);
  if (!existsSync(path)) {
    writeFileAtomically(path, bytes, { mode: 0o755 });
    return { path, outcome: "copied" };
  }
  if (bytes.equals(readAnySize(path))) return { path, outcome: "same" };
  const formerVersion = versionOf(path);
  if (formerVersion && isLater(formerVersion, VERSION) && !downgrade) return { path, outcome: "newer", formerVersion };
  replaceProgram(path, bytes);
  return { path, outcome: "replaced", formerVersion };
}

/** For a start by double click: a newer download upgrades the copy, but only `install` makes the first one. */
export const upgradeKeptExecutable = (): KeptExecutable | undefined =>
  existsSync(keptExecutablePath()) ? keepExecutable() : undefined;

function versionOf(program: string): string | undefined {
  const { status, stdout } = spawnSync(program, ["--version"], { encoding: "utf8", windowsHide: true });
  return status === 0 ? /^\d+\.\d+\.\d+\S*/.exec(stdout)?.[0] : undefined;
}

/** 1.10.0 is later than 1.9.0, and 1.0.0 than 1.0.0-beta.2. */
export function isLater(version: string, other: string): boolean {
  const ranked = (text: string): string => (text.includes("-") ? text.replace("-", ".0.") : `${text}.1`);
  return ranked(version).localeCompare(ranked(other), "en", { numeric: true }) > 0;
}

/** Windows lets a running program be renamed, but not overwritten or deleted. */
function replaceProgram(path: string, bytes: Uint8Array): void {
  if (process.platform !== "win32") return writeFileAtomically(path, bytes, { mode: 0o755 });
  const [fresh, replaced] = [`${path}.new`, `${path}.${Date.now()}${REPLACED_SUFFIX}`];
  writeFileAtomically(fresh, bytes);
  moveFile(path, replaced);
  try {
    moveFile(fresh, path);
  } catch (error) {
    moveFile(replaced, path);
    throw error;
  }
  removeReplaced(dirname(path));
}

function removeReplaced(folder: string): void {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  for (const name of names.filter((name) => name.endsWith(REPLACED_SUFFIX))) {
    try {
      rmSync(join(folder, name));
    } catch {
      // It is still running, and goes next time.
    }
  }
}
