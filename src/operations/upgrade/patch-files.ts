import { basename, join, resolve } from "node:path";
import { InputError } from "../../errors.js";
import { emptyConfig } from "../../formats/config/config.js";
import { kindsAmong, type FileKind } from "../../formats/kind.js";
import { tableNameOf } from "../../formats/paths.js";
import { BUILD_FILE } from "../../game/patches.js";
import type { Workspace } from "../../mod/files/workspace.js";
import type { Mod } from "../../mod/mod.js";
import { stepsFrom } from "../../platform/confine.js";
import { deleteFolder, isFolder, moveFile, writeFileAtomically } from "../../platform/disk.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { askGit } from "../../platform/git/run.js";
import { revisionSource } from "../../platform/git/sources.js";
import { noTablesError, openMod } from "../open/open-mod.js";

/** In the git folder: the game's files that were taken out of commits, by the id of their tree. */
export const UNPACKED_FOLDER = "d2git-patches";

/** Loose dumps keep `strings/` at another depth than mods do. */
const placeIn = ({ location }: Workspace, path: string): string =>
  path
    .slice(location.dataFolder.length)
    .toLowerCase()
    .replace(/^local\/lng\//, "");

export const isBuildFile = (path: string): boolean => basename(path).toLowerCase() === BUILD_FILE;

/** The game's own files at one patch, found by where a mod keeps its versions of them. */
export class PatchFiles {
  /** As a person would call it. */
  readonly name: string;
  /** The folder that was named, and the revision of it, if one was. */
  readonly home: string;
  readonly revision: string | undefined;
  /** Where the files are read. */
  readonly folder: string;
  readonly main: Mod;
  readonly buildFile: string | undefined;
  private readonly mods: readonly Mod[];
  private readonly otherFiles: Map<string, string>;

  /** `typed` is FOLDER or FOLDER@REVISION, from `from`. */
  constructor(from: string, typed: string, gitFolder: string) {
    // Both a folder and a revision may have an @ of their own.
    const cuts = [typed.length, ...Array.from(typed.matchAll(/@/g), ({ index }) => index)];
    const cut = cuts.find((at) => at > 0 && isFolder(resolve(from, typed.slice(0, at))));
    if (cut === undefined) throw new InputError("there is no such folder", { file: resolve(from, typed) });
    this.home = resolve(from, typed.slice(0, cut));
    this.revision = typed.slice(cut + 1) || undefined;
    this.name = basename(this.home) + (this.revision ? `@${this.revision}` : "");
    this.folder = this.revision ? unpack(this.home, this.revision, gitFolder) : this.home;

    const { source, mods } = openMod(this.folder, { config: emptyConfig() });
    if (!mods[0]) throw noTablesError(typed);
    [this.mods, this.main] = [mods, mods[0]];
    const others = [...kindsAmong(source.paths).keys()];
    this.otherFiles = new Map(others.map((path) => [placeIn(this.main.workspace, path), path]));
    this.buildFile = source.paths.filter(isBuildFile).map((path) => join(this.folder, path))[0];
  }

  /** Whether the folder that was named holds these very files. */
  get isAtHome(): boolean {
    return !this.revision || askGit(["diff", "--quiet", this.revision, "--", "."], { cwd: this.home }) !== undefined;
  }

  /** The game's set of tables that a set of the mod's lies over. */
  under({ workspace: { location } }: Mod): Mod {
    const variant = location.variant.toLowerCase();
    return this.mods.find(({ workspace }) => workspace.location.variant.toLowerCase() === variant) ?? this.main;
  }

  /** Where the game's version of a file of the mod lies. */
  counterpartOf(mod: Mod, path: string, kind: FileKind): string | undefined {
    const own =
      kind === "table"
        ? this.under(mod).workspace.tablePaths.get(tableNameOf(path))
        : this.otherFiles.get(placeIn(mod.workspace, path));
    return own && join(this.folder, own);
  }
}

/** Gives a folder with the game's files as a revision has them. It must outlast this command, since resolve reads it. */
function unpack(home: string, revision: string, gitFolder: string): string {
  const tree =
    !revision.startsWith("-") && askGit(["rev-parse", "--verify", "--quiet", `${revision}:./`], { cwd: home });
  if (!tree) throw new InputError(`git has no revision "${revision}" of this folder`, { file: home });
  const folder = join(gitFolder, UNPACKED_FOLDER, tree);
  if (isFolder(folder)) return folder;

  const source = revisionSource(new BlobStore(home), tree);
  const kinds = kindsAmong(source.paths);
  const wanted = source.paths.filter((path) => (kinds.get(path) ?? "save") !== "save" || isBuildFile(path));
  source.preload!(wanted);
  const partial = `${folder}.partial`;
  deleteFolder(partial);
  for (const path of wanted) {
    const target = resolve(partial, path);
    if (stepsFrom(partial, target)) writeFileAtomically(target, source.read(path), { flush: false });
  }
  if (!isFolder(partial)) throw noTablesError(`${home}@${revision}`);
  moveFile(partial, folder);
  return folder;
}
