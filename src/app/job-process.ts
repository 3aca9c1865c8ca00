// Long work runs in a process of its own, so that the window goes on answering, and Cancel can end it at once.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { InputError, messageOf } from "../errors.js";
import type { Progress } from "../operations/outcome.js";
import { print } from "../platform/process.js";
import { isSingleFile } from "../util/embedded.js";
import { JOBS } from "./jobs.js";
import type { Call } from "./server/serve.js";

type Jobs = typeof JOBS;
type Message = { step?: string; result?: unknown; error?: string; isExpected?: boolean };

/** Starts each of the job's own lines, since a mod's custom rule may print too. */
const MARK = "d2git-job ";

/** Rejects only once the process has gone, so that a caller can clear up after one that was cancelled. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  root: string,
  input: Parameters<Jobs[Name]>[1],
  { onProgress, signal }: Call,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  const args = [...(isSingleFile ? [] : [process.argv[1]!]), "open", "--job"];
  const child = spawn(process.execPath, args, { stdio: "pipe", windowsHide: true });
  const end = (): void => void child.kill();
  signal.addEventListener("abort", end);
  let [last, complaint]: [Message, string] = [{}, ""];
  createInterface(child.stdout).on("line", (line) => {
    // A job that is ended may leave half a line.
    if (!line.startsWith(MARK) || signal.aborted) return;
    last = JSON.parse(line.slice(MARK.length));
    if (last.step !== undefined) onProgress(last.step);
  });
  child.stderr.on("data", (text) => (complaint += text));
  child.stdin.on("error", end).end(JSON.stringify({ name, root, input }));
  const [status] = await once(child, "close");
  if (signal.aborted) throw new InputError("it was cancelled");
  if (last.error !== undefined) throw last.isExpected ? new InputError(last.error) : new Error(last.error);
  if (status !== 0) throw new Error(complaint.trim() || "the work stopped before it was done");
  return last.result as Awaited<ReturnType<Jobs[Name]>>;
}

/** The other end: what `d2git open --job` does. */
export async function doJob(): Promise<void> {
  const say = (message: Message): void => print(`\n${MARK}${JSON.stringify(message)}\n`);
  const { name, root, input } = JSON.parse(readFileSync(0, "utf8"));
  const job: (root: string, input: never, onProgress: Progress) => unknown = JOBS[name as keyof Jobs];
  try {
    say({ result: await job(root, input as never, (step) => say({ step })) });
  } catch (error) {
    say({ error: messageOf(error), isExpected: error instanceof InputError });
  }
}
