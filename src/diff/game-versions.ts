// From changed files to the two versions of a mod that the game would load.
import type { Matching } from "../align/matching.js";
import { tableNameOf } from "../formats/paths.js";
import type { Mod } from "../mod/mod.js";
import { counterpartOf, ModTree } from "../mod/tree.js";
import type { FileDiff } from "./file-diff.js";

export type Trees = Record<"before" | "after", ModTree>;

/** The main set of tables. A version without any is the game itself. */
export function mainModOf({ mods, fallback, settings, modAtTop }: ModTree): Mod {
  return mods[0] ?? (fallback && new ModTree(fallback, undefined, settings).mods[0]) ?? modAtTop;
}

/** What one of the new version's sets of tables was. */
export function earlierMod({ before, after }: Trees, mod: Mod): Mod {
  const { variant } = mod.workspace.location;
  const sameFolder = before.source.contentId && counterpartOf(mod, before.mods, after.mods);
  return sameFolder ?? before.mods.find(({ workspace }) => workspace.location.variant === variant) ?? mainModOf(before);
}

/** The table that a file is in two versions of a mod, if it is theirs. */
export function tableIn({ path, oldPath, status }: FileDiff, before: Mod, after: Mod): string | undefined {
  const [{ workspace }, own] = status === "removed" ? [before, oldPath] : [after, path];
  return workspace.tablePaths.get(tableNameOf(own)) === own ? tableNameOf(own) : undefined;
}

/** As `Versions` takes them. A table that is new to the mod has the game's before it, with which it was not matched. */
export function editedTables(files: readonly FileDiff[], before: Mod, after: Mod): Map<string, Matching | undefined> {
  return new Map(
    files.flatMap((file) => {
      const table = tableIn(file, before, after);
      if (table === undefined) return [];
      const isMatched = file.status === "changed" && before.workspace.tablePaths.get(table) === file.oldPath;
      return [[table, isMatched ? file.changes?.alignment.rows : undefined] as const];
    }),
  );
}
