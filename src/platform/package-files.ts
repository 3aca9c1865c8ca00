import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { embeddedText, isSingleFile } from "../util/embedded.js";
import { readFile } from "./disk.js";

/** The folder of the running d2git's executables, behind npm's links. */
export const executablesFolder = (): string => dirname(realpathSync(process.argv[1]!));

/** A text file that the package ships, with LF line ends whatever its checkout did to them. */
export function readPackageFile(path: string): string {
  const text = isSingleFile ? embeddedText(path) : readFile(join(executablesFolder(), "..", path)).toString();
  return text.replaceAll("\r\n", "\n");
}
