import { fileNameOf, folderOf } from "../../formats/paths.js";
import { locateWorkspaces, type WorkspaceLocation } from "./locate.js";
import { dataFilesIn, namesMatching, tablesIn } from "./path-index.js";
import type { FileSource } from "./source.js";

/** A file that a workspace or its fallback has. */
export interface WorkspaceFile {
  path: string;
  /** The workspace that ships it. */
  owner: Workspace;
  read(): Uint8Array;
}

/** Where one set of tables has its files, and its fallback those that it lacks. `Mod` reads them. */
export class Workspace {
  /** The tables that this workspace itself ships: name to path. */
  readonly tablePaths: ReadonlyMap<string, string>;
  /** Its files other than text: lower-case path below `data/` to path. The very same map where two have the same files. */
  readonly dataPaths: ReadonlyMap<string, string>;

  constructor(
    readonly source: FileSource,
    readonly location: WorkspaceLocation,
    readonly fallback?: Workspace,
  ) {
    this.tablePaths = tablesIn(source.paths, location.tableFolder);
    this.dataPaths = dataFilesIn(source.paths, location.dataFolder);
  }

  /** By lower-case name without ".txt", from the fallback if need be. */
  tableFile(name: string): WorkspaceFile | undefined {
    const path = this.tablePaths.get(name);
    return path === undefined
      ? this.fallback?.tableFile(name)
      : { path, owner: this, read: () => this.source.read(path) };
  }

  /** By lower-case path below `data/`, from the fallback if need be. */
  dataFile(name: string): WorkspaceFile | undefined {
    const path = this.dataPaths.get(name);
    return path === undefined
      ? this.fallback?.dataFile(name)
      : { path, owner: this, read: () => this.source.read(path) };
  }

  /** The `contentId` of one of `dataPaths`. */
  idOfOwn(name: string): string | undefined {
    const path = this.dataPaths.get(name);
    return path && this.source.contentId?.(path);
  }

  /**
   * Files whose lower-case path below `data/` matches, such as `/^hd\/items\/items\.json$/`.
   * The workspace's own come first, and hide the fallback's of the same path.
   */
  files(pattern: RegExp): WorkspaceFile[] {
    return [...this.filesByPath(pattern).values()];
  }

  private filesByPath(pattern: RegExp): Map<string, WorkspaceFile> {
    const files = new Map<string, WorkspaceFile>();
    const add = (relative: string, file: WorkspaceFile): void => {
      // Loose dumps keep `strings/` at another depth than mods do.
      const key = `${fileNameOf(folderOf(relative).slice(0, -1))}/${fileNameOf(relative)}`;
      if (!files.has(key)) files.set(key, file);
    };
    for (const relative of namesMatching(this.dataPaths, pattern)) add(relative, this.dataFile(relative)!);
    for (const [key, file] of this.fallback?.filesByPath(pattern) ?? []) add(key, file);
    return files;
  }
}

/** Every workspace in a source, each with the matching one of the fallback. */
export function openWorkspaces(source: FileSource, fallbackSource?: FileSource): Workspace[] {
  const fallbacks = fallbackSource ? openWorkspaces(fallbackSource) : [];
  return locateWorkspaces(source.paths).map((location) => {
    const variant = location.variant.toLowerCase();
    const fallback = fallbacks.find((other) => other.location.variant.toLowerCase() === variant) ?? fallbacks[0];
    return new Workspace(source, location, fallback);
  });
}
