// Works out an upgrade as a merge: the old patch is the base, the mod ours, and the new patch theirs.
import { join, relative } from "node:path";
import { InputError } from "../../errors.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import type { Mod } from "../../mod/mod.js";
import { BlobStore } from "../../platform/git/blobs.js";
import type { MergeHeads } from "../../platform/git/merge-heads.js";
import { revisionSource } from "../../platform/git/sources.js";
import { treeWith } from "../../platform/git/staging.js";
import { findConfig } from "../open/config.js";
import { noTablesError, openMod } from "../open/open-mod.js";
import { doubtsAbout } from "./doubts.js";
import { isBuildFile, PatchFiles } from "./patch-files.js";
import { rulesFor } from "./rules.js";
import { settingsFor, type NewSettings } from "./settings.js";
import { filesToExtract, passedOver, shippedFiles, type ShippedFile } from "./shipped-files.js";
import type { UpgradeOptions, UpgradeReport } from "./types.js";

export interface Repository {
  root: string;
  gitFolder: string;
  head: string;
}

export interface Plan {
  heads: MergeHeads;
  /** Those that the patch changes. */
  files: ShippedFile[];
  settings: NewSettings["files"];
  report: Omit<UpgradeReport, "files" | "saves">;
}

/** Changes nothing but what git keeps for itself. The patches' folders start at `folder`. */
export function planUpgrade(folder: string, { root, gitFolder, head }: Repository, options: UpgradeOptions): Plan {
  const { columnsOnly = false, onProgress } = options;
  onProgress?.("Reading the two patches");
  const config = findConfig(root);
  const old = options.old ?? config.fallback;
  if (old === undefined) {
    throw new InputError(`name the patch that the mod is built on too, since ${CONFIG_FILE} has no fallback`);
  }
  const patches = { old: new PatchFiles(folder, old, gitFolder), new: new PatchFiles(folder, options.new, gitFolder) };
  if (patches.old.folder === patches.new.folder && !patches.old.revision) {
    throw new InputError("this is both the old patch and the new; name the one that the mod is built on", {
      file: patches.old.home,
    });
  }

  const all = revisionSource(new BlobStore(root), head);
  // A repository may hold copies of the game's own files.
  const copies = [patches.old.home, patches.new.home, config.fallback ?? []].flat();
  const prefixes = copies.map((copy) => `${relative(root, copy).replaceAll("\\", "/")}/`);
  const isOwn = (path: string): boolean => !prefixes.some((prefix) => path.startsWith(prefix));
  const source = { ...all, paths: all.paths.filter((path) => isOwn(path) && (isGameData(path) || isBuildFile(path))) };
  const modsOver = ({ folder: fallback }: PatchFiles): readonly Mod[] =>
    openMod(root, { source, config: { ...config, fallback } }).mods;
  const mods = modsOver(patches.old);
  const [main] = mods;
  if (!main) throw noTablesError(root);
  source.preload!(mods.flatMap(({ workspace }) => [...workspace.tablePaths.values()]));

  onProgress?.("Comparing the mod with them");
  const shipped = shippedFiles(root, head, modsOver(patches.new), patches, columnsOnly);
  // These trees hold nothing of the mod's game data, so that whatever the game did not write counts as the mod's.
  const treeOf = (version: "base" | "theirs"): string => {
    const replaced = shipped.map((file) => ({ ...file, id: file[version] }));
    return treeWith(root, head, replaced, join(gitFolder, `d2git-upgrade-${process.pid}.index`));
  };
  const rules = columnsOnly
    ? shipped.map(({ path }) => ({ [path]: { isColumnsOnly: true } }))
    : mods.map((mod) => rulesFor(mod, patches.old.under(mod), patches.new.under(mod)));
  const patch = {
    old: patches.old.folder,
    new: patches.new.folder,
    names: { base: patches.old.name, ours: "the mod", theirs: patches.new.name },
    rules: Object.assign({}, ...rules),
  };
  const settings = settingsFor(root, source, patches.new);
  return {
    heads: { kind: "upgrade", bases: [treeOf("base")], ours: head, theirs: treeOf("theirs"), patch },
    files: shipped.filter(({ base, theirs }) => theirs && theirs !== base),
    settings: settings.files,
    report: {
      old: patches.old.name,
      new: patches.new.name,
      doubts: doubtsAbout(main, patches.old, patches.new),
      steps: settings.steps,
      toDo: [...settings.toDo, ...(columnsOnly ? [laterUpgrade(patches.old)] : filesToExtract(shipped, main, patches))],
      notices: passedOver(shipped, patches),
    },
  };
}

const laterUpgrade = ({ home, revision }: PatchFiles): string =>
  `The patch's new rows, strings and changes of balance are left out. A full upgrade later needs the old patch again, and the fallback will not do: keep ${home}${revision ? `@${revision}` : ""}, and name it as the old one.`;
