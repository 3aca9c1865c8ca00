import { looseTableFolders } from "../../formats/kind.js";
import { folderOf } from "../../formats/paths.js";
import { isStringsPath } from "../../formats/strings/kind.js";
import { isTablePath } from "../../formats/table/kind.js";
import { isTblPath } from "../../formats/tbl/kind.js";
import { textPathsIn } from "./path-index.js";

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

/** Every workspace among the paths: `excel/` before `excel/base/`, shallow before deep. */
export function locateWorkspaces(allPaths: readonly string[]): WorkspaceLocation[] {
  const paths = textPathsIn(allPaths);
  const foldersOf = (keep: (path: string) => boolean): string[] => [...new Set(paths.filter(keep).map(folderOf))];
  const locations = foldersOf(isTablePath).map((tableFolder): WorkspaceLocation => {
    const [, dataFolder = "", variant = ""] = TABLE_FOLDER.exec(tableFolder.replace(/^global\/excel\//i, "excel/"))!;
    return { tableFolder, dataFolder, variant };
  });

  for (const tableFolder of looseTableFolders(paths)) {
    const variant = /(^|\/)base\/$/i.test(tableFolder) ? "base/" : "";
    locations.push({ tableFolder, dataFolder: tableFolder.slice(0, tableFolder.length - variant.length), variant });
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
