import { tableNameOf } from "../formats/paths.js";
import { FileCache } from "./files/mod-file.js";
import type { FileSource } from "./files/source.js";
import { openWorkspaces, Workspace } from "./files/workspace.js";
import { Mod, type ModSettings } from "./mod.js";

/** All the files of a folder, the index or a commit, over the fallback that goes with them. */
export class ModTree {
  private opened: Mod[] | undefined;

  /** Trees that share a cache parse a file once between them. */
  constructor(
    readonly source: FileSource,
    readonly fallback: FileSource | undefined,
    readonly settings: ModSettings,
    readonly cache = new FileCache(),
  ) {}

  /** One for each set of tables, the main one first. Those of a fallback that lies within the tree are left out. */
  get mods(): readonly Mod[] {
    return (this.opened ??= this.workspaces().map((workspace) => new Mod(workspace, this.settings, this.cache)));
  }

  /** For a tree of nothing but layouts and pictures, whose files can still be damaged. */
  get modAtTop(): Mod {
    const location = { tableFolder: "excel/", dataFolder: "", variant: "" };
    return new Mod(new Workspace(this.source, location), this.settings, this.cache);
  }

  /** The one that ships a table. */
  modWith(path: string): Mod | undefined {
    return this.mods.find(({ workspace }) => workspace.tablePaths.get(tableNameOf(path)) === path);
  }

  private workspaces(): Workspace[] {
    const { source, fallback } = this;
    const isFallback = ({ location }: Workspace): boolean =>
      fallback?.shownAs !== undefined && ((source.shownAs ?? "") + location.tableFolder).startsWith(fallback.shownAs);
    const all = openWorkspaces(source, fallback);
    return all.every(isFallback) ? all : all.filter((workspace) => !isFallback(workspace));
  }
}

/** Folders that differ only in letter case are one folder on Windows. */
export const isSameFolder = (a: Mod, b: Mod): boolean =>
  a.workspace.location.tableFolder.toLowerCase() === b.workspace.location.tableFolder.toLowerCase();

/** Among an earlier state's, the one in the same folder; failing that, the one that `mod` was copied or moved from. */
export function counterpartOf(mod: Mod, earlier: readonly Mod[], siblings: readonly Mod[]): Mod | undefined {
  const same = earlier.find((other) => isSameFolder(other, mod));
  if (same) return same;

  const idOf = ({ workspace: { source, tablePaths } }: Mod, name: string): string | undefined =>
    tablePaths.has(name) ? source.contentId?.(tablePaths.get(name)!) : undefined;
  const likeness = (other: Mod): number => {
    const shared = mod.ownTables.filter((name) => idOf(other, name) === idOf(mod, name));
    return shared.length * 2 + Number(!siblings.some((kept) => isSameFolder(kept, other)));
  };
  return earlier.filter((other) => likeness(other) > 0).sort((a, b) => likeness(b) - likeness(a))[0];
}
