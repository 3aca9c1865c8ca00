import type { Mod } from "../mod/mod.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { remember } from "../util/remember.js";
import { identityOf, rowLabeller } from "./identity.js";

const labellers = new WeakMap<GameTable, (row: number) => string>();

export function nameOfRow({ owner, index }: Pick<GameRow, "owner" | "index">, mod: Mod): string {
  const { path, table } = owner;
  return remember(labellers, owner, () => rowLabeller(table, identityOf(path, [table], mod.settings.keys)))(index);
}
