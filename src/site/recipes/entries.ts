import { RecipeWriter, type Recipe } from "../../tooltip/recipes/writer.js";
import type { Catalog } from "../catalog.js";

export function recipeEntries(catalog: Catalog): Recipe[] {
  const table = catalog.data.mod.table("cubemain");
  if (!table) return [];
  const writer = new RecipeWriter(catalog, table);
  return catalog.listed("cubemain").flatMap(({ row, section }) => writer.entryOf(row, section) ?? []);
}
