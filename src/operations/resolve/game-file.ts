import { kindOf } from "../../formats/kind.js";
import { tableNameOf } from "../../formats/paths.js";
import { locateWorkspaces } from "../../mod/files/locate.js";
import { openWorkspaces } from "../../mod/files/workspace.js";
import { isFolder } from "../../platform/disk.js";
import { folderSource } from "../../platform/folder-source.js";

/** The game's own version of a mod's file. Where both sides added the file, that is what they copied and edited. */
export function gameFileFor(path: string, fallback: string | undefined): Uint8Array | undefined {
  if (!fallback || !isFolder(fallback)) return undefined;
  const games = openWorkspaces(folderSource(fallback));
  if (kindOf(path) !== "table") return games[0]?.dataFile(path.toLowerCase().replace(/^(.*\/)?data\//, ""))?.read();
  const variant = locateWorkspaces([path])[0]?.variant.toLowerCase();
  const game = games.find(({ location }) => location.variant.toLowerCase() === variant) ?? games[0];
  return game?.tableFile(tableNameOf(path))?.read();
}
