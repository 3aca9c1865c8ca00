// Which items a recipe's inputs take.
import { CUBE_INPUT_COLUMNS, CUBE_QUALITIES, cubeCellIn, quantityOf } from "../game/cube.js";
import type { Mod } from "../mod/mod.js";
import type { GameRow } from "../mod/table/game-table.js";
import { perText } from "../util/remember.js";

export interface Ingredient {
  /** Equal for equal meanings. */
  text: string;
  subject: string;
  /** Every subject that takes these items too: its own, its base, their types, and "any". */
  broader: readonly string[];
  /** Its qualifiers, but for the quantity. */
  demands: readonly string[];
  quantity: number;
}

const ANY = "any";

export function ingredientReader(mod: Mod): (row: GameRow) => Ingredient[] {
  const ingredientOf = perText((text) => (text.trim() === "" ? null : readIngredient(mod, text)));
  return (row) => CUBE_INPUT_COLUMNS.map((column) => ingredientOf(row.get(column))).filter((it) => it !== null);
}

/** Equal for the very same ingredients, in the same order. */
export const textOfAll = (ingredients: readonly Ingredient[]): string => ingredients.map(({ text }) => text).join("\t");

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

export const takes = (broad: Ingredient, narrow: Ingredient): boolean =>
  narrow.broader.includes(broad.subject) &&
  broad.demands.every((demand) => narrow.demands.some((own) => own === demand || own.startsWith(`${demand}=`)));

/** As in the game, each input in turn claims every item that fits it, and must get just its quantity. */
export function takesAll(inputs: readonly Ingredient[], items: readonly Ingredient[]): boolean {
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
