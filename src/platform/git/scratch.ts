import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { deleteFolder, makeTemporaryFolder } from "../disk.js";
import { TRUSTED_FALLBACK_FILE } from "../fallback-folder.js";
import { configText } from "./config-text.js";
import { NOBODY } from "./merge-commit.js";
import { noHookSettings, withoutHooks } from "./no-hooks.js";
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

  /** `settings` go on top of the clone's own. `fallback` is all that a config may reach outside. */
  create(settings: Iterable<readonly [string, string]>, fallback: string | undefined): void {
    const ask = (...args: string[]): string =>
      runGit(["rev-parse", ...args], { cwd: this.clone })
        .toString()
        .trim();
    const gitFolder = resolve(this.clone, ask("--git-common-dir"));
    this.git(
      ...withoutHooks(this.clone),
      "init",
      "--quiet",
      "--template=",
      `--object-format=${ask("--show-object-format")}`,
    );
    this.writeGitFile("objects/info/alternates", `${join(gitFolder, "objects")}\n`);
    this.writeGitFile(TRUSTED_FALLBACK_FILE, fallback ?? "");
    this.writeGitFile("info/sparse-checkout", `${CHECKED_OUT.join("\n")}\n`);
    const own = {
      "core.sparseCheckout": "true",
      "core.sparseCheckoutCone": "false",
      "core.symlinks": "false",
      "core.longpaths": "true",
      "gc.auto": "0",
      "lfs.storage": resolve(gitFolder, askGit(["config", "lfs.storage"], { cwd: this.clone }) ?? "lfs"),
      "merge.renormalize": "false",
      "merge.verifySignatures": "false",
      "rerere.enabled": "false",
      "submodule.recurse": "false",
      "user.name": NOBODY.name,
      "user.email": NOBODY.email,
    };
    // The later of two included files wins.
    const ownFile = join(this.root, ".git", "own-config");
    this.writeGitFile("own-config", configText([...Object.entries(own), ...noHookSettings(this.clone), ...settings]));
    for (const file of [join(gitFolder, "config"), ownFile]) this.git("config", "--add", "include.path", file);
  }

  /** `attributes` outrank those that the commit holds. As on a server, no file's bytes are converted. */
  checkOut(commit: string, attributes = ""): void {
    this.writeGitFile("info/attributes", `${attributes}\n* -text -ident !working-tree-encoding\n`);
    this.git("checkout", "--quiet", "--force", "--detach", commit);
  }

  /** Merges `theirs` into `ours` without committing. */
  merge(ours: string, theirs: string, attributes: string): void {
    this.checkOut(ours, attributes);
    const { status, stderr } = spawnGit(["merge", "--no-commit", "--no-ff", "--quiet", theirs], { cwd: this.root });
    // A conflict is 1.
    if (status !== 0 && status !== 1) throw new InputError(`git cannot merge: ${stderr.toString().trim()}`);
  }

  get stagedTree(): string {
    return this.git("write-tree");
  }

  /** Copies a tree to the clone's objects. `known` are commits that the clone has. */
  handOver(tree: string, known: readonly string[]): void {
    const input = [tree, ...known.map((commit) => `^${commit}^{tree}`), ""].join("\n");
    const pack = runGit(["pack-objects", "--revs", "--local", "--stdout", "--quiet"], { cwd: this.root, input });
    runGit(["unpack-objects", "-q"], { cwd: this.clone, input: pack });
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
