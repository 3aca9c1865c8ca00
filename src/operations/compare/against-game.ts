// `--against-game`: the mod's files, each beside the game's file that it takes the place of.
import { gameFiles, pairFiles } from "../../diff/pair-files.js";
import { InputError } from "../../errors.js";
import { FILE_KINDS, kindOf } from "../../formats/kind.js";
import { fileNameOf, folderOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import type { WorkspaceFile } from "../../mod/files/workspace.js";
import { ModTree } from "../../mod/tree.js";
import { countOf } from "../../text/terminal.js";
import { noTablesError, openMod } from "../open/open-mod.js";
import type { Side, Sides } from "./sides.js";

const NO_GAME = "the folder of the game's own files";

/** Dumps of the game keep `strings/` at another depth than mods do. */
const lastTwo = (path: string): string => `${fileNameOf(folderOf(path).slice(0, -1))}/${fileNameOf(path)}`;

/** Without `game`, the fallback is the game. */
export function againstGame(mod: Side, game?: Side): Sides {
  const opened = openMod(mod.folder, { source: mod.source, fallback: mod.fallback });
  const tree = game ? new ModTree(mod.source, game.source, opened.settings) : opened;
  if (opened.missingFallback !== undefined && !game)
    throw new InputError(`there is no folder "${opened.missingFallback}"; name ${NO_GAME} with --fallback`);
  if (!tree.fallback) throw new InputError(`name ${NO_GAME} with --fallback, or as "fallback" in d2git.toml`);
  if (tree.mods.length === 0) throw noTablesError(mod.folder);

  const originals = new Map<string, WorkspaceFile | undefined>();
  for (const { tablePaths, dataPaths, fallback } of tree.mods.map(({ workspace }) => workspace)) {
    if (!fallback) throw noTablesError(game?.name ?? tree.fallback.shownAs ?? "");
    const strings = new Map(
      fallback.files(/\.tbl$|(^|\/)strings\//).map((file) => [lastTwo(file.path).toLowerCase(), file]),
    );
    for (const [name, path] of tablePaths) originals.set(path, fallback.tableFile(name));
    for (const [name, path] of dataPaths) originals.set(path, fallback.dataFile(name) ?? strings.get(lastTwo(name)));
  }
  const shipped = gameFiles(mod.source.paths).filter((path) => originals.has(path));
  const source: FileSource = {
    paths: shipped.filter((path) => originals.get(path)),
    read: (path) => originals.get(path)!.read(),
  };
  const pairs = pairFiles(source, { ...mod.source, paths: shipped });
  const before = { ...mod, name: game?.name ?? "the game", source, game: tree.fallback };
  const lacking = shipped.filter((path) => !originals.get(path));
  return { before, after: mod, pairs, notices: lackingStrings(lacking, source.paths) };
}

/** Many people extract the tables alone. */
function lackingStrings(lacking: readonly string[], found: readonly string[]): string[] {
  const holdsStrings = (path: string): boolean => FILE_KINDS[kindOf(path) ?? "table"].holds === "strings";
  const count = found.some(holdsStrings) ? 0 : lacking.filter(holdsStrings).length;
  if (count === 0) return [];
  return [`the game's folder has no strings, so all in the mod's ${countOf(count, "string file")} count as new`];
}
