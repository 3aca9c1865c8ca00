import { isKnownTable } from "./identity.js";
import { folderOf, isStringsPath, isTablePath, isTblPath, tableNameOf } from "./paths.js";

/** One set of tables that the game loads together, and the `data` folder that holds their strings and graphics. */
export interface WorkspaceLocation {
  /** Both end in a slash, or are "" for the top folder. */
  tableFolder: string;
  dataFolder: string;
  /** "base/" for `excel/base/`; "" for `excel/` itself. */
  variant: string;
}

const TABLE_FOLDER = /^(|.*?\/)(?:global\/)?excel\/(.*)$/is;
const STRINGS_FOLDER = /^(|.*\/)local\/lng\//is;

/** Named like one of the game's tables, wherever it lies. */
export const hasTableName = (path: string): boolean => /\.txt$/i.test(path) && isKnownTable(tableNameOf(path));

/** Every workspace among the paths: `excel/` before `excel/base/`, shallow before deep. */
export function locateWorkspaces(paths: readonly string[]): WorkspaceLocation[] {
  const foldersOf = (keep: (path: string) => boolean): string[] => [...new Set(paths.filter(keep).map(folderOf))];
  const locations = foldersOf(isTablePath).map((tableFolder): WorkspaceLocation => {
    const [, dataFolder = "", variant = ""] = TABLE_FOLDER.exec(tableFolder.replace(/^global\/excel\//i, "excel/"))!;
    return { tableFolder, dataFolder, variant };
  });

  // Tables may also lie loose, as when the `excel` folder itself is given.
  if (locations.length === 0) {
    for (const tableFolder of foldersOf(hasTableName)) {
      const variant = /(^|\/)base\/$/i.test(tableFolder) ? "base/" : "";
      locations.push({ tableFolder, dataFolder: tableFolder.slice(0, tableFolder.length - variant.length), variant });
    }
  }

  for (const folder of foldersOf((path) => isStringsPath(path) || isTblPath(path))) {
    const dataFolder = STRINGS_FOLDER.exec(folder)?.[1];
    if (dataFolder === undefined) continue;
    if (locations.some((location) => location.dataFolder.toLowerCase() === dataFolder.toLowerCase())) continue;
    locations.push({ tableFolder: `${dataFolder}global/excel/`, dataFolder, variant: "" });
  }

  // Folders that differ only in letter case are one folder on Windows.
  const distinct = new Map(locations.map((location) => [location.tableFolder.toLowerCase(), location]));
  const depth = ({ tableFolder }: WorkspaceLocation): number => tableFolder.split("/").length;
  return [...distinct.values()].sort((a, b) => depth(a) - depth(b) || (a.tableFolder < b.tableFolder ? -1 : 1));
}

/** Whether a change to this file can change a workspace. */
export function isGameData(path: string): boolean {
  const isGraphicsIndex = /(^|\/)hd\/(items|missiles)\/[^/]*\.json$/i.test(path);
  return isTablePath(path) || hasTableName(path) || isStringsPath(path) || isTblPath(path) || isGraphicsIndex;
}
