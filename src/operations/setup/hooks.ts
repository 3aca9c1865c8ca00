import { basename, dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { deleteFile, entryAt, exists, isExecutable, isFolder, moveFile, setMode } from "../../platform/disk.js";
import type { Clone } from "../../platform/git/clone.js";
import { readPackageFile } from "../../platform/package-files.js";
import { BLOCK_END, blockIn, readText, withBlock, withoutBlock, writeText } from "./block.js";
import { HOOK_KEY } from "./driver-config.js";

// An automatic merge runs only the second, and every other commit only the first.
export const COMMIT_HOOKS = ["pre-commit", "pre-merge-commit"] as const;
/** A rebase or cherry-pick runs neither of those. */
export const PICK_HOOK = "prepare-commit-msg";
export const HOOKS = [...COMMIT_HOOKS, PICK_HOOK] as const;

const SHEBANG = "#!/bin/sh\n";
const EXECUTABLE = 0o755;
const KEPT_SUFFIX = ".before-d2git";
const RUN_KEPT_HOOK = `[ ! -x "$0${KEPT_SUFFIX}" ] || exec "$0${KEPT_SUFFIX}" "$@"\n`;
const SHELL_SHEBANG = /^#!.*[/ ](ba|da|z|k)?sh\b/;
// Husky 8 starts the script again from its own line, so what stands above that would run twice.
const PREAMBLE = /^(#!.*(\r?\n|$))?(\s*\. .*husky\.sh.*(\r?\n|$))?/;

export interface HookFile {
  path: string;
  /** Husky runs it with `sh`, so it needs no first line or execute bit. */
  isHuskyScript: boolean;
}

/** `core.hooksPath` comes from the user's own config, so other repositories run the same hooks. */
export const hasGlobalHooks = ({ config, localConfig }: Clone): boolean =>
  config.has("core.hookspath") && !localConfig.has("core.hookspath");

/** Husky's stubs in `.husky/_` run the scripts one folder up, and are overwritten at every `npm install`. */
export const isHuskyStubFolder = (folder: string): boolean => basename(folder) === "_";
const isHuskyStub = (path: string): boolean => isHuskyStubFolder(dirname(path)) && /\/h"\s*$/.test(readText(path));

/** The file whose lines run when git calls a hook. */
export function activeHookFile(clone: Clone, hook: string): HookFile {
  const path = join(clone.hooksFolder, hook);
  if (!isHuskyStub(path)) return { path, isHuskyScript: false };
  return { path: join(clone.hooksFolder, "..", hook), isHuskyScript: true };
}

/** The active file, and husky's where a later `npm install` will switch to it. */
export function hookFiles(clone: Clone, hook: string): HookFile[] {
  const active = activeHookFile(clone, hook);
  const husky = join(clone.root, ".husky", hook);
  return isFolder(dirname(husky)) && husky !== active.path ? [active, { path: husky, isHuskyScript: true }] : [active];
}

/** Puts d2git's lines first in a shell script, since it may end in `exit` or `exec`. Any other hook is chained. */
export function addHook({ path, isHuskyScript }: HookFile, clone: Clone): boolean {
  const block = hookBlock(basename(path), hasGlobalHooks(clone) && !isHuskyScript);
  const entry = entryAt(path);
  const text = readText(path);
  if (!entry) {
    keepHuskyStubsIgnored(dirname(path));
    return writeText(path, withBlock(SHEBANG, block), EXECUTABLE);
  }
  const isShellScript = isHuskyScript || (isExecutable(path) && SHELL_SHEBANG.test(text));
  if (blockIn(text) || (entry === "file" && isShellScript)) {
    return refreshHook(path, withBlock(text, block, PREAMBLE.exec(text)![0].length), isHuskyScript);
  }
  if (exists(path + KEPT_SUFFIX)) {
    throw new InputError(`cannot keep this hook, because ${basename(path)}${KEPT_SUFFIX} exists; remove one of them`, {
      file: path,
    });
  }
  moveFile(path, path + KEPT_SUFFIX);
  return writeText(path, withBlock(SHEBANG, block) + RUN_KEPT_HOOK, EXECUTABLE);
}

export function removeHook(path: string): void {
  const rest = withoutBlock(readText(path));
  const isOnlyOurs = [SHEBANG, SHEBANG + RUN_KEPT_HOOK].includes(rest.replaceAll("\r\n", "\n"));
  if (!isOnlyOurs) writeText(path, rest);
  else if (entryAt(path + KEPT_SUFFIX)) moveFile(path + KEPT_SUFFIX, path);
  else deleteFile(path);
}

function hookBlock(hook: string, isGlobal: boolean): string {
  const block = blockIn(readPackageFile(`hooks/${hook}`))!;
  if (!isGlobal) return block;
  const [begin, ...body] = block.split("\n").slice(0, -1);
  const guard = `if git config --get ${HOOK_KEY} >/dev/null; then`;
  return [begin, guard, ...body.map((line) => `  ${line}`), "fi", BLOCK_END].join("\n");
}

/** Also mends what stops a script from running: CRLF from a checkout on Windows, and a lost execute bit. */
function refreshHook(path: string, text: string, isHuskyScript: boolean): boolean {
  const rewritten = writeText(path, text.replaceAll("\r\n", "\n"));
  if (isHuskyScript || isExecutable(path)) return rewritten;
  setMode(path, EXECUTABLE);
  return true;
}

/** A new worktree or `git clean` leaves husky's folder missing; what is put there must not get committed. */
function keepHuskyStubsIgnored(folder: string): void {
  if (isHuskyStubFolder(folder) && !exists(folder)) writeText(join(folder, ".gitignore"), "*");
}
