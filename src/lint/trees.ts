import { remember } from "../game/remember.js";
import type { FileSource } from "../game/source.js";
import { TELLING_TABLES } from "../game/version.js";
import { openWorkspaces, Workspace } from "../game/workspace.js";
import { Parent, type Change } from "./change.js";
import { FileCache, preload, type ModFile } from "./files.js";
import { STRINGS } from "./input.js";
import { Mod, type ModSettings } from "./mod.js";

/** All the files of one commit, and the fallback that goes with them. */
export interface Tree {
  source: FileSource;
  fallback?: FileSource | undefined;
}

export interface History {
  staged: Tree;
  parents: readonly Tree[];
  /** The only parent's first parent. */
  grandparent(): Tree | undefined;
  /** The trees before the last few commits that changed a file. */
  ancestors?(path: string): Iterable<Tree>;
}

/** Every workspace of a tree, except those of a fallback that lies within it. */
export function workspacesOf({ source, fallback }: Tree): Workspace[] {
  const isFallback = ({ location }: Workspace): boolean =>
    fallback?.shownAs !== undefined && ((source.shownAs ?? "") + location.tableFolder).startsWith(fallback.shownAs);
  const all = openWorkspaces(source, fallback);
  return all.every(isFallback) ? all : all.filter((workspace) => !isFallback(workspace));
}

/** A mod of nothing but layouts and pictures has no workspace, yet its files can be damaged. */
function workspacesOrTopOf(tree: Tree): Workspace[] {
  const workspaces = workspacesOf(tree);
  if (workspaces.length > 0) return workspaces;
  return [new Workspace(tree.source, { tableFolder: "excel/", dataFolder: "", variant: "" })];
}

/** One change for each workspace of the staged tree. */
export function changesIn(history: History, settings: ModSettings, cache = new FileCache()): Change[] {
  const staged = workspacesOrTopOf(history.staged);
  const candidates = history.parents.map(workspacesOrTopOf);
  // Several workspaces may have been copied from one.
  const earlierMods = new Map<Workspace, Mod>();
  const workspacesByTree = new Map<Tree, Workspace[]>();
  const changes = staged.map((workspace): Change => {
    const mod = new Mod(workspace, settings, cache);
    const parentAmong = (earlier: readonly Workspace[]): Parent | undefined => {
      const found = counterpartOf(workspace, earlier, staged);
      const before = found && remember(earlierMods, found, () => mod.at(found));
      return before && new Parent(before, mod);
    };
    const parents = candidates.flatMap((earlier) => parentAmong(earlier) ?? []);
    const grandparent = (): Parent | undefined => {
      const tree = history.grandparent();
      return tree && parentAmong(remember(workspacesByTree, tree, workspacesOf));
    };
    function* ancestors(path: string): Iterable<Parent> {
      for (const tree of history.ancestors?.(path) ?? []) {
        const ancestor = parentAmong(remember(workspacesByTree, tree, workspacesOf));
        if (ancestor) yield ancestor;
      }
    }
    return { mod, parents, grandparent, ancestors };
  });
  preload(changes.flatMap(firstReadBy));
  return changes;
}

/** The same folder; failing that, the one that it was copied or moved from. */
function counterpartOf(
  workspace: Workspace,
  earlier: readonly Workspace[],
  staged: readonly Workspace[],
): Workspace | undefined {
  const folderOf = ({ location }: Workspace): string => location.tableFolder.toLowerCase();
  const same = earlier.find((other) => folderOf(other) === folderOf(workspace));
  if (same) return same;

  const idOf = ({ source, tablePaths }: Workspace, name: string): string | undefined =>
    tablePaths.has(name) ? source.contentId?.(tablePaths.get(name)!) : undefined;
  const likeness = (other: Workspace): number => {
    const shared = [...workspace.tablePaths.keys()].filter((name) => idOf(other, name) === idOf(workspace, name));
    return shared.length * 2 + Number(!staged.some((kept) => folderOf(kept) === folderOf(other)));
  };
  return earlier.filter((other) => likeness(other) > 0).sort((a, b) => likeness(b) - likeness(a))[0];
}

/** What deciding on the checks will read. */
function firstReadBy({ mod, parents }: Change): ModFile[] {
  const own = [...mod.ownTables, ...mod.files(STRINGS).map(({ name }) => name)];
  const names = [...own.filter((name) => parents.some((parent) => parent.hasOtherFile(name))), TELLING_TABLES[0]!];
  return [mod, ...parents.map((parent) => parent.mod)].flatMap((state) => names.flatMap((name) => state.files(name)));
}
