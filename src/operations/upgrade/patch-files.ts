import { InputError } from "../../errors.js";
import { emptyConfig } from "../../formats/config/config.js";
import { kindsAmong, type FileKind } from "../../formats/kind.js";
import { tableNameOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import type { Workspace } from "../../mod/files/workspace.js";
import { isFolder } from "../../platform/disk.js";
import { noTablesError, openMod } from "../open/open-mod.js";

/** Loose dumps keep `strings/` at another depth than mods do. */
const placeIn = ({ location }: Workspace, path: string): string =>
  path
    .slice(location.dataFolder.length)
    .toLowerCase()
    .replace(/^local\/lng\//, "");

/** The game's own files at one patch, found by where a mod keeps its versions of them. */
export class PatchFiles {
  private readonly source: FileSource;
  private readonly workspaces: Workspace[];
  private readonly kinds: Set<FileKind>;
  private readonly otherFiles: Map<string, string>;

  constructor(readonly folder: string) {
    if (!isFolder(folder)) throw new InputError("there is no such folder", { file: folder });
    const { source, mods } = openMod(folder, { config: emptyConfig() });
    this.source = source;
    this.workspaces = mods.map(({ workspace }) => workspace);
    const [main] = this.workspaces;
    if (!main) throw noTablesError(folder);
    const kinds = kindsAmong(this.source.paths);
    this.kinds = new Set(kinds.values());
    this.otherFiles = new Map([...kinds.keys()].map((path) => [placeIn(main, path), path]));
  }

  /** A folder of tables alone says nothing about the game's strings. */
  hasAny(kind: FileKind): boolean {
    return this.kinds.has(kind);
  }

  /** The game's version of a file of the mod. */
  counterpartOf(mod: Workspace, path: string, kind: FileKind): Uint8Array | undefined {
    const variant = mod.location.variant.toLowerCase();
    const tables =
      this.workspaces.find(({ location }) => location.variant.toLowerCase() === variant) ?? this.workspaces[0]!;
    const own = kind === "table" ? tables.tablePaths.get(tableNameOf(path)) : this.otherFiles.get(placeIn(mod, path));
    return own === undefined ? undefined : this.source.read(own);
  }
}
