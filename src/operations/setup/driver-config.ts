// The shell commands that git runs. They live in the clone's config, so they still work when d2git is gone.
import { join, sep } from "node:path";
import { keptExecutablePath } from "../../platform/executable.js";
import { executablesFolder } from "../../platform/package-files.js";
import { isSingleFile } from "../../util/embedded.js";

export const DRIVER = "d2git";
export const SAVE_DRIVER = "d2git-save";
export const TEXTCONV_KEY = `diff.${DRIVER}.textconv`;
export const HOOK_KEY = "d2git.hook";
export const MERGETOOL_KEY = `mergetool.${DRIVER}.cmd`;
export const SECTIONS = [`diff.${DRIVER}`, `diff.${SAVE_DRIVER}`, `merge.${DRIVER}`, `mergetool.${DRIVER}`, "d2git"];

/** Node exits 1 when it crashes, so the merge driver is told to report a conflict otherwise. */
const CONFLICT_STATUS = 10;
const NOT_FOUND_STATUS = 127;

export const installCommand = (textconv: boolean): string => `d2git install${textconv ? "" : " --no-textconv"}`;

/** Every key that `install` owns, in the order to write them; undefined where one must be absent. */
export function driverConfig(textconv: boolean, singleFile = keptExecutablePath()): Map<string, string | undefined> {
  const mend = `Install d2git again if it is gone, then run "${installCommand(textconv)}".`;
  const command = (executable: string, instead: string, steps: string[]): string =>
    [
      `run() { ${launcher(executable, singleFile)}; }`,
      `complain() { echo ${quote(`d2git: ${executable} did not run, so ${instead}. ${mend}`)} >&2; }`,
      `main() { ${steps.join("; ")}; }`,
      "main",
    ].join("; ");
  const ifTextconv = (value: string): string | undefined => (textconv ? value : undefined);
  const merge = command("d2git-merge", "git merges by line", MERGE_STEPS);

  return new Map([
    // A merge section with a name and no driver is fatal to git, so the driver comes first.
    [`merge.${DRIVER}.driver`, `${merge.replaceAll("%", "%%")} %O %A %B %L %P`],
    [`merge.${DRIVER}.name`, "d2git: merges tables by cell"],
    // Several merge bases must be merged by the driver too: from an older base, undoing an edit looks like no edit.
    [`merge.${DRIVER}.recursive`, undefined],
    [`diff.${DRIVER}.command`, command("d2git-diff", "this is a plain diff", DIFF_STEPS)],
    [TEXTCONV_KEY, ifTextconv(command("d2git-textconv", "the file is shown as it is", TEXTCONV_STEPS))],
    [`diff.${DRIVER}.xfuncname`, ROW_NAME_PATTERNS.join("\n")],
    [`diff.${SAVE_DRIVER}.textconv`, ifTextconv(command("d2git", "the save is shown as a hash", SAVE_STEPS))],
    [`diff.${SAVE_DRIVER}.xfuncname`, ifTextconv("^\\[.*")],
    // A save's text depends on the mod's tables too.
    [`diff.${SAVE_DRIVER}.cachetextconv`, ifTextconv("false")],
    [HOOK_KEY, command("d2git-hook", "the commit cannot be checked", HOOK_STEPS)],
    // Not `merge.tool`: the user's own default stays.
    [MERGETOOL_KEY, `${command("d2git", "the window cannot open", MERGETOOL_STEPS)} "$MERGED"`],
    [`mergetool.${DRIVER}.trustexitcode`, "true"],
  ]);
}

/** The config that makes git merge through the running d2git, for a repository that was never set up. */
export const mergeDriverSettings = (): [string, string][] =>
  [...driverConfig(false, process.execPath)].flatMap(([key, value]) =>
    key.startsWith("merge.") && value !== undefined ? [[key, value]] : [],
  );

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const quotePath = (path: string): string => quote(path.replaceAll(sep, "/"));

/** The recorded paths serve a GUI whose PATH lacks node; PATH serves once node or d2git has moved. */
function launcher(executable: string, singleFile: string): string {
  const recorded = isSingleFile
    ? [`file=${quotePath(singleFile)}`, `if [ -s "$file" ]; then "$file" ${executable} "$@"`]
    : [
        `node=${quotePath(process.execPath)}`,
        `script=${quotePath(join(executablesFolder(), `${executable}.js`))}`,
        '[ -x "$node" ] || node=$(command -v node)',
        'if [ -n "$node" ] && [ -s "$script" ]; then "$node" "$script" "$@"',
      ];
  return [
    ...recorded,
    `elif command -v ${executable} >/dev/null; then ${executable} "$@"`,
    `else return ${NOT_FOUND_STATUS}`,
    "fi",
  ].join("; ");
}

const ROW_NAME_PATTERNS = ["^\\[\\[rows\\]\\] # (.*)$", "^(\\[\\[rows\\]\\])$", '^[ \t]*"Key"[ \t]*:[ \t]*"([^"]*)"'];

// A diff driver that fails would end the whole of `git diff` or `git log -p`.
const TEXTCONV_STEPS = ['run "$1" && return', "complain", 'cat <"$1"'];
const SAVE_STEPS = ['run save textconv -- "$1" && return', "complain", 'git hash-object --no-filters -- "$1"'];
const DIFF_STEPS = [
  // A driver outranks the program that `git difftool` asks for.
  '[ "$GIT_EXTERNAL_DIFF" != git-difftool--helper ] || exec git difftool--helper "$@"',
  'run "$@" && return',
  "complain",
  `printf '* %s\\n' "$1"`,
  '[ $# -lt 7 ] || git --no-pager diff --no-index --no-ext-diff --no-textconv -- "$2" "$5"',
  "return 0",
];

// To git, a crash looks like a conflict, with our side standing unmarked.
const MERGE_STEPS = [
  `export D2GIT_CONFLICT_STATUS=${CONFLICT_STATUS}`,
  'run "$@"',
  `case $? in 0) return 0;; ${CONFLICT_STATUS}) return 1;; esac`,
  "complain",
  // A driver that was killed while writing leaves its temporary file.
  'rm -f -- ".$2".*.tmp',
  'git merge-file --marker-size="$4" -L ours -L base -L theirs "$2" "$1" "$3"',
  // The driver may have died just after writing its markers.
  'case $? in 0) ! grep -q "^<<<<<<<" "$2"; return;; 255) ;; *) return 1;; esac',
  // merge-file refuses UTF-16 and binary files, so both versions go between markers whole.
  `bar=$(printf "%$4s" "")`,
  '{ echo "$bar" | tr " " "<" | sed "s/$/ ours/"; cat "$2"; echo; echo "$bar" | tr " " "="; cat "$3"; echo',
  'echo "$bar" | tr " " ">" | sed "s/$/ theirs/"; } >"$1" && cat "$1" >"$2"',
  "return 1",
];

const MERGETOOL_STEPS = [
  'run open --mergetool "$1"',
  "status=$?",
  `[ $status != ${NOT_FOUND_STATUS} ] || complain`,
  "return $status",
];

// A GUI shows a hook's words only when it refuses, so a missing d2git stops the commits that it would have checked.
const HOOK_STEPS = [
  'case $D2GIT_DISABLE in ""|0) ;; *) return 0;; esac',
  'run "$@"',
  "status=$?",
  `[ $status = ${NOT_FOUND_STATUS} ] || return $status`,
  // "--no-verify" does not get past these. Each runs only where this command names it, as that of an older d2git does not.
  "case $1 in prepare-commit-msg|pre-applypatch|post-rewrite|post-index-change) return 0;; esac",
  `git diff --cached --quiet --no-ext-diff --no-textconv -- ":(attr:merge=${DRIVER})" && return`,
  "complain",
  `echo 'To commit without d2git from now on, run "git config --remove-section d2git".' >&2`,
  "return 1",
];
