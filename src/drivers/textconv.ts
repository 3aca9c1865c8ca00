import { InputError } from "../errors.js";
import { textconv } from "../formats/textconv.js";
import { readAnySize } from "../platform/disk.js";
import { isDisabled } from "../platform/off-switch.js";
import { print } from "../platform/process.js";
import { contentIfAtHand } from "./lfs-content.js";

const USAGE = `Usage: d2git-textconv FILE

Prints a table or .tbl file as TOML, and anything else as it is. Git runs this after "d2git install".

Example: d2git-textconv data/global/excel/skills.txt`;

/** Takes no flags but --help, because the name of git's file may start with a dash. */
export function runTextconv(args: string[]): void {
  const [file] = args;
  if (file === undefined || args.length > 1) throw new InputError(`name one file.\n${USAGE}`);
  if (file === "--help") return print(`${USAGE}\n`);
  const bytes = contentIfAtHand(file, readAnySize(file));
  print((isDisabled() ? undefined : textconv(file, bytes)) ?? bytes);
}
