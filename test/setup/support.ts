import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { delimiter, join, relative } from "node:path";
import { projectRoot, tsv } from "../support/sandbox.js";

export const SKILLS = "data/global/excel/skills.txt";
export const skills = (first = 1, second = 2, last = 0) =>
  tsv("skill|Param1|Param2", `Ward|${first}|${second}`, "Dart|0|0", "Ring|0|0", `Oath|${last}|0`);

/** Installs from a copy of the package, which the test may then break. Gives the copy's executables' folder. */
export function installFromCopy(repository) {
  const copy = join(repository.home, "it's 100%A $HOME");
  for (const part of ["dist", "hooks", "package.json"]) {
    cpSync(join(projectRoot, part), join(copy, part), { recursive: true });
  }
  const { status, output } = repository.run(process.execPath, [join(copy, "dist", "d2git.js"), "install"]);
  if (status !== 0) throw new Error(output);
  return join(copy, "dist");
}

/** Leaves git and the shell's tools on the repository's PATH, but no node or d2git. Gives the folder. */
export function hideNode(repository) {
  const folder = join(repository.home, "bin");
  mkdirSync(folder);
  for (const tool of ["git", "sh", "cat", "grep", "sed", "tr", "dirname", "basename"]) {
    const found = process.env.PATH.split(delimiter).map((path) => join(path, tool));
    symlinkSync(found.find(existsSync), join(folder, tool));
  }
  repository.env.PATH = folder;
  return folder;
}

/** Every file's mode and bytes, git's config and hooks included. */
export function snapshot({ root }) {
  const files = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => !/\.git.(objects|index)/.test(file));
  return new Map(files.map((file) => [relative(root, file), `${statSync(file).mode} ${readFileSync(file, "latin1")}`]));
}

/** Commits `theirs` on the branch "other" and `ours` on main. */
export function diverge(repository, ours, theirs) {
  repository.git("checkout", "--quiet", "-b", "other");
  repository.commit(theirs);
  repository.git("checkout", "--quiet", "main");
  repository.commit(ours);
}
