import { isAbsolute, join } from "node:path";
import { isSingleFile } from "../util/embedded.js";
import { isFolder } from "./disk.js";

const SHELLS = /^(cmd|powershell|pwsh|(ba|da|z|fi)?sh|nu|busybox|winpty-agent|wsl(host)?|node|python\w*)\.exe$/i;

/** Whether Windows opened a console just for d2git.exe: it was double-clicked, or had one folder dropped on it. */
export function isDoubleClick(args: readonly string[]): boolean {
  if (!isSingleFile || process.platform !== "win32") return false;
  if (args.length > 1 || !args.every((path) => isAbsolute(path) && isFolder(path))) return false;
  // Not by `process.title`: reading that ends Node where the console has none.
  return process.stdin.isTTY && process.stdout.isTTY && !isShell(parentProgram(), process.env);
}

/** Explorer, a browser and a zip program all start downloads, so it is the shells that are listed. */
export function isShell(program: string | undefined, env: NodeJS.ProcessEnv): boolean {
  // Failing a name: cmd sets the first, and bash the second.
  return program === undefined ? Boolean(env["PROMPT"] || env["SHLVL"]) : SHELLS.test(program);
}

function parentProgram(): string | undefined {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const tasklist = join(process.env["SystemRoot"] ?? "C:\\Windows", "System32", "tasklist.exe");
  const { stdout } = spawnSync(tasklist, ["/FI", `PID eq ${process.ppid}`, "/FO", "CSV", "/NH"], { windowsHide: true });
  return /^"([^"]+)"/m.exec(String(stdout))?.[1];
}
