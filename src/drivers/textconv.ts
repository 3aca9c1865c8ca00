import { InputError, messageOf } from "../errors.js";
import { digestOf } from "../formats/digest.js";
import { FILE_KINDS, formatOf } from "../formats/kind.js";
import { isLfsPointer } from "../formats/lfs-pointer.js";
import { checkFileSize } from "../limits.js";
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
  print(convert(file, bytes) ?? bytes);
}

/** A failure here would end the whole of `git log -p`. */
function convert(file: string, bytes: Uint8Array): string | undefined {
  const { textconv, isBinary } = FILE_KINDS[formatOf(file, [])];
  try {
    if (isDisabled()) throw new InputError("D2GIT_DISABLE is set");
    checkFileSize(bytes.length);
    return textconv?.(bytes);
  } catch (error) {
    // Git takes whatever is printed here for text, so it cannot say this itself.
    const isHidden = isBinary && bytes.length > 0 && !isLfsPointer(bytes);
    return isHidden
      ? `Binary file (${digestOf(bytes)}): ${messageOf(error)}
`
      : undefined;
  }
}
