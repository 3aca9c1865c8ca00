import { basename, dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { deleteFile, entryAt, exists, isExecutable, isFolder, moveFile, setMode } from "../../platform/disk.js";
import type { Clone } from "../../platform/git/clone.js";
import { readPackageFile } from "../../platform/package-files.js";
import { BLOCK_END, blockIn, readText, withBlock, withoutBlock, writeText } from "./block.js";
import { HOOK_KEY } from "./driver-config.js";

// An automatic merge runs only the second, and every other commit only the first.
export const COMMIT_HOOKS = ["pre-commit", "pre-merge-commit"] as const;
/**
 * The other routes run neither of those: by hook, what goes unchecked without it. Git LFS refuses to be set up beside a
 * post-merge, post-checkout or post-commit hook that is not its own, so none of those is here.
 */
export const ROUTE_HOOKS = {
  "prepare-commit-msg": "the commits of a rebase, cherry-pick or revert",
  "pre-applypatch": 'the commits of "git am"',
  "post-rewrite": "the commits that a rebase leaves out",
  "post-index-change": "the references in a stash",
};
export const HOOKS = [...COMMIT_HOOKS, ...Object.keys(ROUTE_HOOKS)];
/** Husky has no stub for this one, and leaves it alone in its folder. */
const UNKNOWN_TO_HUSKY = "post-index-change";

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
export function activeHookFile(clone: Pick<Clone, "hooksFolder">, hook: string): HookFile {
  const path = join(clone.hooksFolder, hook);
  if (!isHuskyStub(path)) return { path, isHuskyScript: false };
  return { path: join(clone.hooksFolder, "..", hook), isHuskyScript: true };
}

/** The active file, and husky's where a later `npm install` will switch to it. */
export function hookFiles(clone: Clone, hook: string): HookFile[] {
  const active = activeHookFile(clone, hook);
  const husky = join(clone.root, ".husky", hook);
  const mayBeHusky = isFolder(dirname(husky)) && husky !== active.path && hook !== UNKNOWN_TO_HUSKY;
  return mayBeHusky ? [active, { path: husky, isHuskyScript: true }] : [active];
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

/** False where an older d2git wrote the hook, or none did. */
export function isHookCurrent(clone: Clone, hook: string): boolean {
  const linesOf = (text: string): string => blockIn(text)?.replace(/^\s+|\r/gm, "") ?? "";
  const [, ...wanted] = linesOf(readPackageFile(`hooks/${hook}`))
    .split("\n")
    .slice(0, -1);
  return linesOf(readText(activeHookFile(clone, hook).path)).includes(wanted.join("\n"));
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
