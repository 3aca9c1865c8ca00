import { spawn, spawnSync } from "node:child_process";
import {
  closeSync,
  copyFileSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, inject, onTestFinished, vi } from "vitest";
import { VERSION } from "../../src/version.js";
import { createSandbox } from "../support/sandbox.js";

const tools = inject("tools");
const USER = "Jörg [模组] (2)";

export const onWindows = (path) => `Z:${path.replaceAll("/", "\\")}`;
export const builtExecutable = (name) => resolve(tools.release, name);

/**
 * A sandbox on a Windows that has GitHub Desktop and a downloaded d2git.exe: no Node, and no git on PATH. `git` and
 * `d2git` run there. `linux` is the same folder as an ordinary sandbox, which is quicker, and which `commit` uses.
 */
export function createWindowsRepository(files) {
  const parent = join(tools.scratch, USER);
  mkdirSync(parent, { recursive: true });
  vi.stubEnv("TMPDIR", parent);
  const linux = createSandbox();
  vi.unstubAllEnvs();
  const { home: user, env } = linux;
  const appData = join(user, "AppData/Local");
  const download = join(user, "Downloads/d2git.exe");
  const desktopGit = (version) => join(appData, `GitHubDesktop/app-${version}/resources/app/git`);
  const windowsEnv = {
    PATH: "C:\\windows\\system32;C:\\windows",
    SHLVL: "",
    LOCALAPPDATA: onWindows(appData),
    APPDATA: onWindows(join(user, "AppData/Roaming")),
    USERPROFILE: onWindows(user),
    HOME: onWindows(user),
    GIT_CONFIG_GLOBAL: onWindows(env.GIT_CONFIG_GLOBAL),
    GIT_CONFIG_NOSYSTEM: "1",
  };
  let git;
  const start = (command, args, { env, cwd = linux.root, ...job }) => {
    const program = onWindows(command === "git" ? git : command);
    const JOB = JSON.stringify({ ...job, args: [program, ...args], env: { ...windowsEnv, ...env } });
    return ["wine", [tools.starter], { cwd, env: { ...tools.wine, PATH: `${user}:${tools.wine.PATH}`, JOB } }];
  };

  const sandbox = {
    ...linux,
    linux,
    download,
    desktopGit,
    /** A file that gets the address that a browser was asked to open. */
    browsed: join(user, "browsed"),
    installed: join(appData, "Programs/d2git/d2git.exe"),
    /** `command` is "git" or a program's Linux path. The other options are those of scripts/windows/start. */
    run(command, args, { input, encoding = "utf8", ...options } = {}) {
      const [wine, wineArgs, settings] = start(command, args, options);
      // Not a pipe: a Wine service that this starts would hold that open for as long as any test runs.
      const errors = join(user, "errors");
      const stdio = ["pipe", "pipe", openSync(errors, "w")];
      const { status, stdout } = spawnSync(wine, wineArgs, { ...settings, stdio, input, encoding, maxBuffer: 1 << 28 });
      closeSync(stdio[2]);
      const stderr = readFileSync(errors, encoding);
      return { status, stdout, stderr, output: `${stdout}${stderr}` };
    },
    bin: (_, args, options) => sandbox.run(download, args, options),
    d2git: (...args) => sandbox.run(download, args),
    tryGit: (...args) => sandbox.run("git", args),
    git(...args) {
      const result = sandbox.tryGit(...args);
      expect(result.status, result.output).toBe(0);
      return result.stdout;
    },
    /** Starts d2git.exe without waiting, and ends it with the test. */
    spawn(args, { program = download, ...options } = {}) {
      const child = spawn(...start(program, args, { ...options, tied: true }));
      onTestFinished(() => void child.stdin.end());
      return child;
    },
    installDesktop(version) {
      mkdirSync(dirname(desktopGit(version)), { recursive: true });
      symlinkSync(tools.git, desktopGit(version));
      git = join(desktopGit(version), "cmd/git.exe");
    },
  };
  sandbox.installDesktop("3.9.0");
  // Wine's way to the browser.
  writeFileSync(join(user, "xdg-open"), `#!/bin/sh\necho "$1" >'${sandbox.browsed}'\n`, { mode: 0o755 });
  mkdirSync(dirname(download));
  try {
    linkSync(builtExecutable("d2git.exe"), download);
  } catch {
    copyFileSync(builtExecutable("d2git.exe"), download);
  }
  linux.git("init", "--quiet");
  // As `git init` and the installer leave it on Windows.
  const config = { autocrlf: true, filemode: false, symlinks: false, ignorecase: true };
  for (const [key, value] of Object.entries(config)) linux.git("config", `core.${key}`, String(value));
  if (files) linux.commit(files, "start");
  return sandbox;
}

/** Runs d2git.exe on Linux's own pipes, about which Windows can tell Node nothing. */
export function runOnForeignPipes(cwd, ...args) {
  const options = { cwd, env: tools.wine, encoding: "utf8", stdio: ["pipe", "pipe", "ignore"] };
  return spawnSync("wine", [builtExecutable("d2git.exe"), ...args], options);
}

export const LATER_VERSION = VERSION.replace(/^\d/, "9");

/** Writes the executable as a later release would be, by changing the version wherever d2git's part of it has that. */
export function writeLaterRelease(name, file) {
  const bytes = readFileSync(builtExecutable(name));
  // Node's own bytes come before the banner of d2git's script.
  let at = bytes.indexOf("const importMeta = {");
  if (at < 0) throw new Error(`d2git's script was not found in ${name}`);
  while ((at = bytes.indexOf(VERSION, at)) >= 0) bytes.write(LATER_VERSION, at);
  writeFileSync(file, bytes, { mode: 0o755 });
  return file;
}
