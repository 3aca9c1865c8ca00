import { TELLING_TABLES } from "../game/version.js";
import { preload, type ModFile } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import { STRINGS } from "../mod/strings/files.js";
import { counterpartOf, type ModTree } from "../mod/tree.js";
import { Parent, type Change } from "./change.js";

export interface History {
  staged: ModTree;
  parents: readonly ModTree[];
  /** The only parent's first parent. */
  grandparent?(): ModTree | undefined;
  /** The trees before the last few commits that changed a file. */
  ancestors?(path: string): Iterable<ModTree>;
}

const modsOrTopOf = (tree: ModTree): readonly Mod[] => (tree.mods.length > 0 ? tree.mods : [tree.modAtTop]);

/** One change for each set of tables in the staged tree. */
export function changesIn(history: History): Change[] {
  const staged = modsOrTopOf(history.staged);
  const changes = staged.map((mod): Change => {
    const parentAmong = (earlier: readonly Mod[] = []): Parent | undefined => {
      const before = counterpartOf(mod, earlier, staged);
      return before && new Parent(before, mod);
    };
    const sides = history.parents.flatMap((tree) => counterpartOf(mod, modsOrTopOf(tree), staged) ?? []);
    return {
      mod,
      parents: sides.map((side, nth) => new Parent(side, mod, sides.length === 2 ? sides[1 - nth] : undefined)),
      grandparent: () => parentAmong(history.grandparent?.()?.mods),
      ancestors: (path) => [...(history.ancestors?.(path) ?? [])].flatMap(({ mods }) => parentAmong(mods) ?? []),
    };
  });
  preload(changes.flatMap(firstReadBy));
  return changes;
}

/** What deciding on the checks will read. */
function firstReadBy({ mod, parents }: Change): ModFile[] {
  const own = [...mod.ownTables, ...mod.files(STRINGS).map(({ name }) => name)];
  const names = [...own.filter((name) => parents.some((parent) => parent.hasOtherFile(name))), TELLING_TABLES[0]!];
  return [mod, ...parents.map((parent) => parent.mod)].flatMap((state) => names.flatMap((name) => state.files(name)));
}
