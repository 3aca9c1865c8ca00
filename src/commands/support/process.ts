import { InputError, messageOf } from "../../errors.js";
import { printable } from "../../text/terminal.js";

export const EXIT = { fine: 0, findings: 1, unusable: 2 } as const;

/** The off switch for drivers and hook. */
export const isDisabled = (): boolean => !["", "0"].includes(process.env["D2GIT_DISABLE"] ?? "");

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

export function print(output: string | Uint8Array): void {
  write(process.stdout, output);
}

export function printError(output: string): void {
  write(process.stderr, output);
}

const watched = new Set<NodeJS.WriteStream>();

function write(stream: NodeJS.WriteStream, output: string | Uint8Array): void {
  if (!watched.has(stream)) {
    watched.add(stream);
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader that stops early, such as `head` or a pager, is no failure.
      if (stream !== process.stdout || error.code === "EPIPE" || error.code === "EOF") return;
      printError(`d2git: cannot write the output: ${error.code === "ENOSPC" ? "the disk is full" : error.message}\n`);
      process.exit(EXIT.unusable);
    });
  }
  if (!stream.destroyed) stream.write(output);
}

/** Whether a stream is a terminal that wants colour. */
export function wantsColor(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && !process.env["NO_COLOR"] && process.env["TERM"] !== "dumb";
}
