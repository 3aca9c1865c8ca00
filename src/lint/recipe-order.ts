// Which recipes can never run. The cube takes the first that fits, so a recipe is lost behind any earlier one that takes
// the same items under the same conditions, or broader ones.
import { CUBE_INPUT_COLUMNS, CUBE_QUALITIES, quantityOf } from "../game/cube.js";
import type { GameRow, GameTable } from "../game/game-table.js";
import { perCells } from "../game/per-cells.js";
import { remember } from "../game/remember.js";
import { isEntry } from "../game/schema/rows.js";
import type { Mod } from "./mod.js";
import { OpenRecipes, type Covering } from "./open-recipes.js";
import { cubeCellIn, perText } from "./recipes.js";

interface Ingredient {
  /** Equal for equal meanings. */
  text: string;
  subject: string;
  /** Every subject that takes these items too: its own, its base, their types, and "any". */
  broader: readonly string[];
  /** Its qualifiers, but for the quantity. */
  demands: readonly string[];
  quantity: number;
}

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

const ANY = "any";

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

/** Every recipe that takes the items of one of these, or whose items one of these takes. */
export function rivalRecipes(mod: Mod, recipes: readonly GameRow[]): GameRow[] {
  const ingredientsOf = ingredientReader(mod);
  const [byBroader, byNarrowest] = [new Map<string, Ingredient[][]>(), new Map<string, Ingredient[][]>()];
  const lists = recipes
    .filter(isEntry)
    .map(ingredientsOf)
    .filter((list) => list.length > 0);
  for (const list of new Map(lists.map((it) => [it.map(({ text }) => text).join("\t"), it])).values()) {
    for (const subject of new Set(list.flatMap(({ broader }) => broader)))
      remember(byBroader, subject, () => []).push(list);
    remember(byNarrowest, narrowestOf(list).subject, () => []).push(list);
  }
  const isRival = perCells(mod.table("cubemain")!, CUBE_INPUT_COLUMNS, (row) => {
    const own = ingredientsOf(row);
    const isTakenThrough = (subject: string): boolean | undefined =>
      byNarrowest.get(subject)?.some((other) => takesAll(other, own));
    return (
      own.some(({ broader }) => broader.some(isTakenThrough)) ||
      (own.length > 0 && byBroader.get(narrowestOf(own).subject)?.some((other) => takesAll(own, other)))
    );
  });
  const counts = new Set(recipes.map((row) => row.integer("numinputs")));
  return lists.length === 0
    ? []
    : mod.rows("cubemain").filter((row) => counts.has(row.integer("numinputs")) && isRival(row));
}

const narrowestOf = (list: readonly Ingredient[]): Ingredient =>
  list.reduce((best, next) => (next.broader.length > best.broader.length ? next : best));

function ingredientReader(mod: Mod): (row: GameRow) => Ingredient[] {
  const ingredientOf = perText((text) => (text.trim() === "" ? null : readIngredient(mod, text)));
  return (row) => CUBE_INPUT_COLUMNS.map((column) => ingredientOf(row.get(column))).filter((it) => it !== null);
}

/** A recipe without inputs has none. */
function mixtureReader(mod: Mod, table: GameTable): (row: GameRow) => Mixture | undefined {
  const ingredientsOf = ingredientReader(mod);
  const [mixtures, roots] = [new Map<string, Mixture>(), new Map<number, Branch>()];
  return perCells(table, ["numinputs", ...CUBE_INPUT_COLUMNS], (row) => {
    const count = row.integer("numinputs");
    const ingredients = ingredientsOf(row);
    if (ingredients.length === 0) return undefined;
    const name = `${count}\t${ingredients.map(({ text }) => text).join("\t")}`;
    return remember(mixtures, name, () => plant(remember(roots, count, newBranch), name, mixtures.size, ingredients));
  });
}

function readIngredient(mod: Mod, text: string): Ingredient {
  const cell = cubeCellIn(text);
  const demands = cell.qualifiers.flatMap(({ name, value }) =>
    name === "qty" ? [] : value ? `${name}=${value}` : name,
  );
  const type = cell.subject.length <= 4 ? mod.names("itemType").row(cell.subject) : undefined;
  const row = type ?? mod.names("anyItem").row(cell.subject);
  const isNamed = row?.owner.name === "uniqueitems" || row?.owner.name === "setitems";
  const base = isNamed ? mod.names("item").row(row.get("code") || row.get("item")) : type ? undefined : row;
  const types = type ? mod.items.ancestry(cell.subject) : base ? mod.items.typesOf(base) : [];

  const subject =
    isNamed || cell.subject.toLowerCase() === ANY
      ? cell.subject.toLowerCase()
      : type
        ? `:${cell.subject}`
        : cell.subject;
  // With "upg", the better tiers of a base count too, which the base alone does not take.
  const isUpgraded = demands.includes("upg") && base !== undefined;
  const own = isUpgraded ? [`${subject}+`] : [subject, `${subject}+`, ...(base ? [base.get("code")] : [])];
  if (isNamed && !demands.some((demand) => CUBE_QUALITIES.includes(demand)))
    demands.push(row.owner.name === "setitems" ? "set" : "uni");
  const kept = demands.filter((demand) => demand !== "upg" && demand !== ANY).sort();
  const quantity = quantityOf(cell);
  const broader = [...own, ...[...types].map((code) => `:${code}`), ANY];
  return { text: [own[0], quantity, ...kept].join(), subject: own[0]!, broader, demands: kept, quantity };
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

const takes = (broad: Ingredient, narrow: Ingredient): boolean =>
  narrow.broader.includes(broad.subject) &&
  broad.demands.every((demand) => narrow.demands.some((own) => own === demand || own.startsWith(`${demand}=`)));

/** As in the game, each input in turn claims every item that fits it, and must get just its quantity. */
function takesAll(inputs: readonly Ingredient[], items: readonly Ingredient[]): boolean {
  let claimed = 0;
  for (let nth = 0; nth < inputs.length; nth++) {
    const input = inputs[nth]!;
    let count = 0;
    for (let at = 0; at < items.length; at++) {
      if (claimed & (1 << at) || !takes(input, items[at]!)) continue;
      claimed |= 1 << at;
      count += items[at]!.quantity;
    }
    if (count !== input.quantity) return false;
  }
  return claimed === (1 << items.length) - 1;
}
