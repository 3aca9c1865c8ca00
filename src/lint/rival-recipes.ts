import { CUBE_INPUT_COLUMNS } from "../game/cube.js";
import type { Mod } from "../mod/mod.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow } from "../mod/table/game-table.js";
import { perCells } from "../mod/table/per-cells.js";
import { remember } from "../util/remember.js";
import { ingredientReader, takesAll, textOfAll, type Ingredient } from "./ingredients.js";

/** Every recipe that takes the items of one of these, or whose items one of these takes. */
export function rivalRecipes(mod: Mod, recipes: readonly GameRow[]): GameRow[] {
  const ingredientsOf = ingredientReader(mod);
  const lists = recipes.filter(isEntry).map(ingredientsOf);
  const byText = new Map(lists.filter((list) => list.length > 0).map((list) => [textOfAll(list), list]));
  if (byText.size === 0) return [];

  // Every input must find an item, so the one that takes the least says where to look.
  const [byBroader, byNarrowest] = [new Map<string, Ingredient[][]>(), new Map<string, Ingredient[][]>()];
  for (const list of byText.values()) {
    for (const subject of new Set(list.flatMap(({ broader }) => broader)))
      remember(byBroader, subject, () => []).push(list);
    remember(byNarrowest, narrowestOf(list), () => []).push(list);
  }
  const isRival = perCells(mod.table("cubemain")!, CUBE_INPUT_COLUMNS, (row) => {
    const own = ingredientsOf(row);
    const isTakenThrough = (subject: string): boolean | undefined =>
      byNarrowest.get(subject)?.some((other) => takesAll(other, own));
    const mayTake = own.length > 0 ? byBroader.get(narrowestOf(own)) : undefined;
    return (
      own.some(({ broader }) => broader.some(isTakenThrough)) ||
      (mayTake && (mayTake.some((other) => takesAll(own, other)) || byText.has(textOfAll(own))))
    );
  });
  const counts = new Set(recipes.map((row) => row.integer("numinputs")));
  return mod.rows("cubemain").filter((row) => counts.has(row.integer("numinputs")) && isRival(row));
}

const narrowestOf = (list: readonly Ingredient[]): string =>
  list.reduce((best, next) => (next.broader.length > best.broader.length ? next : best)).subject;
