import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { deleteFolder, makeTemporaryFolder } from "../disk.js";
import { STAND_IN_FILE } from "../fallback-folder.js";
import { NOBODY } from "./merge-commit.js";
import { askGit, runGit, spawnGit } from "./run.js";

/** A mod's pictures and sounds can take gigabytes, and git merges them without checking them out. */
const CHECKED_OUT = ["*.[Tt][Xx][Tt]", "*.[Jj][Ss][Oo][Nn]", "*.[Tt][Bb][Ll]", "*.toml", ".gitattributes"];

/**
 * A temporary repository that borrows a clone's objects and settings, to merge in without touching the clone. It has no
 * hooks and makes no links, so the commits that are checked out in it stay data.
 */
export class ScratchRepository {
  readonly root = makeTemporaryFolder("d2git-merge-");

  constructor(private readonly clone: string) {}

  /** `settings` go on top of the clone's own. */
  create(settings: Iterable<readonly [string, string]>): void {
    const ask = (...args: string[]): string =>
      runGit(["rev-parse", ...args], { cwd: this.clone })
        .toString()
        .trim();
    const gitFolder = resolve(this.clone, ask("--git-common-dir"));
    this.git("init", "--quiet", "--template=", `--object-format=${ask("--show-object-format")}`);
    this.writeGitFile("objects/info/alternates", `${join(gitFolder, "objects")}\n`);
    this.writeGitFile(STAND_IN_FILE, resolve(this.clone));
    this.writeGitFile("info/sparse-checkout", `${CHECKED_OUT.join("\n")}\n`);
    const own = {
      "core.hooksPath": join(this.root, ".git", "no-hooks"),
      "core.sparseCheckout": "true",
      "core.sparseCheckoutCone": "false",
      "core.symlinks": "false",
      "core.longpaths": "true",
      "core.fsmonitor": "false",
      "gc.auto": "0",
      "lfs.storage": resolve(gitFolder, askGit(["config", "lfs.storage"], { cwd: this.clone }) ?? "lfs"),
      "merge.verifySignatures": "false",
      "rerere.enabled": "false",
      "submodule.recurse": "false",
      "user.name": NOBODY.name,
      "user.email": NOBODY.email,
    };
    // The later of two included files wins.
    const ownFile = join(this.root, ".git", "own-config");
    for (const [key, value] of [...Object.entries(own), ...settings]) this.git("config", "--file", ownFile, key, value);
    for (const file of [join(gitFolder, "config"), ownFile]) this.git("config", "--add", "include.path", file);
  }

  /** Merges `theirs` into `ours` without committing. `attributes` outrank those that the commits hold. */
  merge(ours: string, theirs: string, attributes: string): void {
    this.writeGitFile("info/attributes", attributes);
    this.git("checkout", "--quiet", "--force", "--detach", ours);
    const { status, stderr } = spawnGit(["merge", "--no-commit", "--no-ff", "--quiet", theirs], { cwd: this.root });
    // A conflict is 1.
    if (status !== 0 && status !== 1) throw new InputError(`git cannot merge: ${stderr.toString().trim()}`);
  }

  /** Copies what is staged to the clone's objects, and gives its tree. `known` are commits that the clone has. */
  handOver(known: readonly string[]): string {
    const tree = this.git("write-tree");
    const input = [tree, ...known.map((commit) => `^${commit}^{tree}`), ""].join("\n");
    const pack = runGit(["pack-objects", "--revs", "--local", "--stdout", "--quiet"], { cwd: this.root, input });
    runGit(["unpack-objects", "-q"], { cwd: this.clone, input: pack });
    return tree;
  }

  remove(): void {
    deleteFolder(this.root);
  }

  private git(...args: string[]): string {
    return runGit(args, { cwd: this.root }).toString().trim();
  }

  private writeGitFile(name: string, text: string): void {
    const file = join(this.root, ".git", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
