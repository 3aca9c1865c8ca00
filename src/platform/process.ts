import { InputError, messageOf } from "../errors.js";
import { printable } from "../text/terminal.js";
import { once } from "../util/remember.js";

export const EXIT = { fine: 0, findings: 1, unusable: 2 } as const;

/** Runs an executable's main function. No failure ends in a stack trace, unless D2GIT_DEBUG asks for one. */
export async function runMain(main: (args: string[]) => number | void | Promise<number | void>): Promise<void> {
  try {
    const status = await main(process.argv.slice(2));
    if (status !== undefined) process.exitCode = status;
  } catch (error) {
    reportError(error);
    process.exitCode = EXIT.unusable;
  }
}

export function reportError(error: unknown): void {
  const message = messageOf(error).split("\n").map(printable).join("\n");
  printError(error instanceof InputError ? `d2git: ${message}\n` : `d2git: internal error: ${message}\n`);
  if (process.env["D2GIT_DEBUG"]) console.error(error);
}

export const print = outputTo("stdout");
export const printError = outputTo("stderr");

function outputTo(name: "stdout" | "stderr"): (output: string | Uint8Array) => void {
  const onError = ({ code, message }: NodeJS.ErrnoException): void => {
    // A reader that stops early, such as `head` or a pager, is no failure.
    if (name === "stderr" || code === "EPIPE" || code === "EOF") return;
    printError(`d2git: cannot write the output: ${code === "ENOSPC" ? "the disk is full" : message}\n`);
    process.exit(EXIT.unusable);
  };
  const stream = once(() => process[name].on("error", onError));
  return (output) => {
    try {
      if (!stream().destroyed) stream().write(output);
    } catch (error) {
      onError(error as NodeJS.ErrnoException);
    }
  };
}

export const isTerminal = (name: "stdout" | "stderr"): boolean => process[name].isTTY === true;

/** Whether a stream is a terminal that wants colour. */
export function wantsColor(name: "stdout" | "stderr"): boolean {
  return (
    isTerminal(name) &&
    !process.argv.includes("--no-color") &&
    !process.env["NO_COLOR"] &&
    process.env["TERM"] !== "dumb"
  );
}
