// Which recipes can never run. The cube takes the first that fits, so a recipe is lost behind any earlier one that takes
// the same items under the same conditions, or broader ones.
import { CUBE_INPUT_COLUMNS } from "../game/cube.js";
import type { Mod } from "../mod/mod.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow, GameTable } from "../mod/table/game-table.js";
import { perCells } from "../mod/table/per-cells.js";
import { remember } from "../util/remember.js";
import { ingredientReader, takes, takesAll, textOfAll, type Ingredient } from "./ingredients.js";
import { OpenRecipes, type Covering } from "./open-recipes.js";

/** The recipes that have the very same ingredients, in the same order. */
interface Mixture {
  name: string;
  ingredients: readonly Ingredient[];
  /** The tree of the mixtures with as many inputs. */
  root: Branch;
  /** Its place in the order in which they were met. */
  number: number;
  /** The mixtures that take its items, itself included. */
  covering: Covering[] | undefined;
}

/** A tree in which the way to a mixture is its subjects in order, so that a search visits only subsets of its own. */
interface Branch {
  mixtures: Mixture[];
  next: Map<string, Branch> | undefined;
}

/** Calls `visit` for each enabled recipe that an earlier one hides. */
export function eachHiddenRecipe(mod: Mod, visit: (hidden: GameRow, by: GameRow, signature: string) => void): void {
  const table = mod.table("cubemain");
  if (!table) return;
  const rows = mod.rows("cubemain").filter(isEntry);
  // Every mixture is planted before any is searched for.
  const mixtures = rows.map(mixtureReader(mod, table));
  const open = new OpenRecipes(table, rows);

  mixtures.forEach((mixture, nth) => {
    if (!mixture) return;
    const by = rows[open.firstToHide((mixture.covering ??= coveringOf(mixture)), nth)];
    if (by) visit(rows[nth]!, by, `${mixture.name}\t${open.conditionsAsText(nth)}`);
    // What is hidden can hide nothing that its own hider does not.
    else open.add(mixture.number, nth);
  });
}

/** A recipe without inputs has none. */
function mixtureReader(mod: Mod, table: GameTable): (row: GameRow) => Mixture | undefined {
  const ingredientsOf = ingredientReader(mod);
  const [mixtures, roots] = [new Map<string, Mixture>(), new Map<number, Branch>()];
  return perCells(table, ["numinputs", ...CUBE_INPUT_COLUMNS], (row) => {
    const count = row.integer("numinputs");
    const ingredients = ingredientsOf(row);
    if (ingredients.length === 0) return undefined;
    const name = `${count}\t${textOfAll(ingredients)}`;
    return remember(mixtures, name, () => plant(remember(roots, count, newBranch), name, mixtures.size, ingredients));
  });
}

const newBranch = (): Branch => ({ mixtures: [], next: undefined });

function plant(root: Branch, name: string, number: number, ingredients: readonly Ingredient[]): Mixture {
  const subjects = ingredients.map(({ subject }) => subject).sort();
  const end = subjects.reduce(
    (branch, subject, nth) =>
      nth > 0 && subject === subjects[nth - 1] ? branch : remember((branch.next ??= new Map()), subject, newBranch),
    root,
  );
  const mixture = { name, ingredients, root, number, covering: undefined };
  end.mixtures.push(mixture);
  return mixture;
}

function coveringOf(own: Mixture): Covering[] {
  const subjects = own.ingredients.reduce<string[]>((all, { broader }) => all.concat(broader), []).filter(isFirst);
  const covering = [{ mixture: own.number, startsAlike: true }];
  const branches = [own.root];
  for (let nth = 0; nth < branches.length; nth++) {
    const { mixtures, next } = branches[nth]!;
    for (let at = 0; at < mixtures.length; at++) {
      const mixture = mixtures[at]!;
      if (mixture === own || !takesAll(mixture.ingredients, own.ingredients)) continue;
      covering.push({ mixture: mixture.number, startsAlike: takes(mixture.ingredients[0]!, own.ingredients[0]!) });
    }
    for (let at = 0; next && at < subjects.length; at++) {
      const branch = next.get(subjects[at]!);
      if (branch) branches.push(branch);
    }
  }
  return covering;
}

const isFirst = (item: string, index: number, all: readonly string[]): boolean => all.indexOf(item) === index;
