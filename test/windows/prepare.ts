import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildExecutable } from "../../scripts/exe/executable.mjs";
import { builtFromGo, copyGitTo, installWine } from "../../scripts/windows/tools.mjs";
import { startWine } from "../../scripts/windows/wine.mjs";

/** Builds what the tests run. D2GIT_RELEASE may name a folder that has the executables already. */
export default async function prepare({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "d2git-windows-"));
  installWine();
  copyGitTo(join(scratch, "git"));
  const release = process.env.D2GIT_RELEASE ?? scratch;
  if (release === scratch) {
    execFileSync(process.execPath, ["scripts/build.mjs", "--no-types"], { stdio: "inherit" });
    for (const target of ["windows", "linux"]) await buildExecutable(target, scratch);
  }
  provide("tools", { scratch, release, git: join(scratch, "git"), starter: builtFromGo("start"), wine: startWine() });
  return () => rmSync(scratch, { recursive: true, force: true });
}
