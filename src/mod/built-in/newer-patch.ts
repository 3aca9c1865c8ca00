import type { GameVersion } from "../../formats/config/config.js";
import { decodeText } from "../../formats/table/encoding.js";
import { columnsOf, hasSchema, isColumnName, shippedColumns } from "../../game/schema/columns.js";
import { LAST_KNOWN_BUILD } from "../../game/version.js";
import { preload, type ModFile } from "../files/mod-file.js";
import type { Workspace } from "../files/workspace.js";

interface Mod {
  readonly version: GameVersion;
  readonly workspace: Workspace;
  readonly ownTables: string[];
  files(input: string): ModFile[];
}

/** Whether a mod is for a later patch of Resurrected than the fingerprints are of: it says so, or has columns that none had. */
export function isForNewerPatch(mod: Mod): boolean {
  return mod.version !== "legacy" && (buildOf(mod) > LAST_KNOWN_BUILD[mod.version] || hasNewColumns(mod));
}

/** The game warns at its start unless this file holds its own build number, so most mods keep it up to date. */
function buildOf({ workspace: { source, location } }: Mod): number {
  const wanted = `${location.dataFolder}global/dataversionbuild.txt`.toLowerCase();
  const path = source.paths.find((it) => it.toLowerCase() === wanted);
  return path === undefined ? 0 : Number.parseInt(decodeText(source.read(path)).text, 10) || 0;
}

/** A header that stands in the place of a missing one is more likely misspelt than new. */
function hasNewColumns(mod: Mod): boolean {
  const names = mod.ownTables.filter(hasSchema);
  preload(names.flatMap((name) => mod.files(name)));
  return names.some((name) => {
    const [table, known] = [mod.files(name)[0]?.table, columnsOf(name, mod.version)];
    const unknown = table?.table.columns.filter((it) => isColumnName(it) && !known.has(it.toLowerCase())) ?? [];
    return unknown.length > shippedColumns(name, mod.version).filter((column) => !table?.has(column)).length;
  });
}
