// The game's table needs a row for every size of a stack and for every outcome of a gamble. A player reads one recipe.
import { remember } from "../../util/remember.js";
import type { Outcome, RecipeCard } from "./phrase.js";
import { stackWords } from "./conditions.js";
import type { Recipe } from "./writer.js";

/** Recipes with the same inputs that test the same stat. */
export interface MergedRecipes {
  first: Recipe;
  card: RecipeCard;
}

export function mergeRecipes(recipes: readonly Recipe[]): MergedRecipes[] {
  const groups = new Map<string | Recipe, Recipe[]>();
  for (const recipe of recipes) {
    const { section = "", inputCells, test } = recipe;
    remember(groups, test ? `${section}\t${test.stat}\t${inputCells}` : recipe, () => []).push(recipe);
  }
  return [...groups.values()].map((group) => {
    const first = group[0]!;
    return { first, card: { ids: group.map(({ id }) => id), inputs: first.inputs, outcomes: outcomesOf(group) } };
  });
}

/** Rows that change a stack in the same way, for one size after another, are one outcome. */
function outcomesOf(group: readonly Recipe[]): Outcome[] {
  const runs: { recipe: Recipe; least: number; most: number }[] = [];
  for (const recipe of group) {
    const [run, size] = [runs.at(-1), recipe.test?.value ?? 0];
    const isNext = run && (size === run.most + 1 || size === run.least - 1) && changesAlike(run.recipe, recipe);
    if (isNext) [run.least, run.most] = [Math.min(run.least, size), Math.max(run.most, size)];
    else runs.push({ recipe, least: size, most: size });
  }
  return runs.map(({ recipe, least, most }) => {
    if (least === most) return recipe;
    const outputs = recipe.outputs.with(0, recipe.changedStack!);
    return { outputs, conditions: [...recipe.otherConditions, stackWords(least, most)] };
  });
}

const changesAlike = (a: Recipe, b: Recipe): boolean =>
  a.changedStack !== undefined &&
  a.changedStack === b.changedStack &&
  a.otherConditions.join() === b.otherConditions.join() &&
  a.outputs.length === b.outputs.length &&
  a.outputs.every((output, index) => index === 0 || output === b.outputs[index]);
