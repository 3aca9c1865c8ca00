import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { executable } from "../support/sandbox.js";

/** Runs a command that serves a page. `call` asks it what the page would; `exited` gives its exit code. */
export const startServing = (sandbox, args, cwd) =>
  startProgram(sandbox, process.execPath, [executable("d2git"), ...args, "--no-browser"], cwd);

/** The same for any program that leads to such a command. */
export function startProgram(sandbox, program, args, cwd = sandbox.root) {
  const { home } = sandbox;
  const env = { ...sandbox.env, HOME: home, USERPROFILE: home, APPDATA: home, XDG_CONFIG_HOME: home };
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  onTestFinished(() => void child.kill());
  return servedBy(child);
}

export async function servedBy(child) {
  const exited = once(child, "close").then(([status]) => status);
  const address = await new Promise((resolve, reject) => {
    let output = "";
    const hear = (text) => {
      const [, found] = /^(http:\S+)\r?\n/m.exec((output += text)) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on("data", hear);
    child.stderr.on("data", hear);
    exited.then(() => reject(new Error(output)), reject);
  });

  async function call(name, input = {}) {
    const response = await fetch(address + name, { method: "POST", body: JSON.stringify(input) });
    const { result, error } = JSON.parse((await response.text()).trimEnd().split("\n").at(-1));
    if (error) throw new Error(error);
    return result;
  }
  return { address, call, exited };
}
