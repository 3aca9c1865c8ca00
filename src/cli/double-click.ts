import { once } from "node:events";
import { upgradeKeptExecutable } from "../platform/executable.js";
import { EXIT, print, reportError } from "../platform/process.js";
import { runCli } from "./cli.js";
import { COMMANDS } from "./commands.js";
import { describeCopy } from "./install.js";

/** Opens the window. `dropped` is empty, or the folder that was dropped on d2git.exe. */
export async function runDoubleClick(dropped: string[]): Promise<number | void> {
  try {
    print(describeCopy(upgradeKeptExecutable()));
    await runCli(["open", ...dropped], COMMANDS);
  } catch (error) {
    // The console closes with the program, and would take the message along.
    reportError(error);
    print("\nPress Enter to close this.\n");
    await once(process.stdin, "data");
    process.stdin.destroy();
    return EXIT.unusable;
  }
}
