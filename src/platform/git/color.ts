import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { askGit } from "./run.js";

/** Git starts a driver through a shell, and that may start another. */
const MOST_STEPS_TO_GIT = 4;

/** The last of --color and --no-color among some arguments. */
function askedIn(args: readonly string[]): boolean | undefined {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const flag = options.findLast((arg) => /^--(no-color|color(=(always|never|true|false))?)$/.test(arg));
  return flag === undefined ? undefined : !/no-|never|false/.test(flag);
}

/** Whether git would colour a diff here: `color.diff`, `color.ui` and `color.pager` decide, unless a flag or NO_COLOR does. */
export function wantsDiffColor(args: readonly string[] = process.argv): boolean {
  const asked = askedIn(args);
  if (asked !== undefined || process.env["NO_COLOR"]) return asked ?? false;
  const isTerminal = process.stdout.isTTY === true;
  try {
    if (isPaged() && askGit(["config", "--type=bool", "color.pager"]) === "false") return false;
    return askGit(["config", "--get-colorbool", "color.diff", String(isTerminal || isPaged())]) === "true";
  } catch {
    // Two folders can be compared where there is no git.
    return isTerminal;
  }
}

const isPaged = (): boolean => process.env["GIT_PAGER_IN_USE"] === "true";

/** Git does not tell a driver of --no-color. Where its arguments cannot be seen, a program such as GitHub Desktop gets none. */
export function wantsDriverColor(): boolean {
  const args = argumentsOfGit();
  return (args !== undefined || process.stdout.isTTY === true || isPaged()) && wantsDiffColor(args ?? []);
}

/** Only Linux shows them. */
function argumentsOfGit(): string[] | undefined {
  try {
    for (let [step, id] = [0, process.ppid]; step < MOST_STEPS_TO_GIT; step++) {
      const args = readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0");
      if (basename(args[0]!) === "git") return args;
      id = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
    }
    return [];
  } catch {
    return undefined;
  }
}
