import { Buffer } from "node:buffer";
import { fstatSync, writeSync } from "node:fs";
import { InputError, messageOf } from "../errors.js";
import { printable } from "../text/terminal.js";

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

export const print = outputTo(1, () => process.stdout);
export const printError = outputTo(2, () => process.stderr);

/** Writes straight to a file or pipe, since setting up Node's streams takes as long as a driver's own work. */
function outputTo(descriptor: number, openStream: () => NodeJS.WriteStream): (output: string | Uint8Array) => void {
  let stream: NodeJS.WriteStream | undefined;
  const onError = ({ code, message }: NodeJS.ErrnoException): void => {
    // A reader that stops early, such as `head` or a pager, is no failure.
    if (descriptor !== 1 || code === "EPIPE" || code === "EOF") return;
    printError(`d2git: cannot write the output: ${code === "ENOSPC" ? "the disk is full" : message}\n`);
    process.exit(EXIT.unusable);
  };
  const writeToStream = (bytes: Uint8Array): void => {
    stream ??= openStream().on("error", onError);
    if (!stream.destroyed) stream.write(bytes);
  };
  return (output) => {
    let rest = typeof output === "string" ? Buffer.from(output) : output;
    try {
      if (stream || isWindowsConsole(descriptor)) return writeToStream(rest);
      while (rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") writeToStream(rest);
      else onError(error as NodeJS.ErrnoException);
    }
  };
}

/** Only Node's stream can show Unicode there. */
const isWindowsConsole = (descriptor: number): boolean => process.platform === "win32" && isDevice(descriptor);

function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    // Some pipes cannot be asked, and can still be written to.
    return false;
  }
}

/** Sets up no stream for a file or a pipe. */
export const isTerminal = (name: "stdout" | "stderr"): boolean =>
  isDevice(name === "stdout" ? 1 : 2) && process[name].isTTY === true;

/** Whether a stream is a terminal that wants colour. */
export function wantsColor(name: "stdout" | "stderr"): boolean {
  return isTerminal(name) && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
}
