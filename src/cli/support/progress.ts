import { printable } from "../../text/terminal.js";
import { isTerminal, printError } from "../../platform/process.js";

const QUIET_MILLISECONDS = 400;
const CLEAR_LINE = "\r\x1b[K";

/** Runs a job that reports its steps. In a terminal, once the job has taken a while, one line shows the latest. */
export function withProgress<T>(job: (step: (text: string) => void) => T): T {
  const isWatched = isTerminal("stderr");
  let shown = false;
  let next = Date.now() + QUIET_MILLISECONDS;
  const clear = (): void => {
    if (shown) printError(CLEAR_LINE);
  };
  try {
    const result = job((text) => {
      if (!isWatched || Date.now() < next) return;
      [shown, next] = [true, Date.now() + 50];
      printError(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
    });
    if (result instanceof Promise) result.then(clear, clear);
    return result;
  } finally {
    clear();
  }
}
