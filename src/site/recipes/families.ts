// Sorts recipes into sections, by what they are for, and those into families: by the words that their descriptions
// begin with where the mod has such a habit, or else by an ingredient that they share.
import { unquote } from "../../formats/table/cells.js";
import { plainText } from "../../tooltip/color.js";
import type { GameData } from "../../tooltip/game-data.js";
import { groupBy } from "../../util/group-by.js";
import type { Family } from "../entry.js";
import type { Recipe } from "../../tooltip/recipes/writer.js";
import { kindOf, KINDS } from "./kinds.js";
import { mergeRecipes, type MergedRecipes } from "../../tooltip/recipes/merge.js";

/** So few are read at a glance, and need only the sections. */
export const MOST_RECIPES_UNFOLDED = 200;
/** A family has at least this many rows. */
const FEWEST_BY_DESCRIPTION = 5;
const FEWEST_BY_INGREDIENT = 12;
/** The share of rows whose descriptions must begin like others', for that to be the mod's habit. */
const HABIT_SHARE = 0.6;

const KIND_TITLES: string[] = Object.values(KINDS);

interface Sorted extends MergedRecipes {
  section: string;
}

type Titles = Map<Sorted, string>;

const rowsIn = (recipes: readonly Sorted[]): number => recipes.reduce((count, { card }) => count + card.ids.length, 0);

export function familiesOf(data: GameData, recipes: readonly Recipe[]): Family[] {
  const all = mergeRecipes(recipes).map((merged) => ({
    ...merged,
    section: merged.first.section ?? KINDS[kindOf(data, merged)],
  }));
  const titles: Titles =
    all.length <= MOST_RECIPES_UNFOLDED ? new Map() : (byDescription(data, all) ?? byIngredient(all));
  // The mod's own sections keep their order, and come first.
  const sections = [...groupBy(all, ({ section }) => section)].sort(
    ([a], [b]) => KIND_TITLES.indexOf(a) - KIND_TITLES.indexOf(b),
  );
  return sections.flatMap(([section, members]) =>
    [...groupBy(members, (member) => titles.get(member))]
      .sort(([a], [b]) => Number(a === undefined) - Number(b === undefined))
      .map(([title, family]) => ({ section, title, cards: family.map(({ card }) => card) })),
  );
}

/** Families that begin with the same two words go to the section that most of them are in, unless the mod chose it. */
function byDescription(data: GameData, all: readonly Sorted[]): Titles | undefined {
  const families = [...groupBy(all, ({ first }) => leadOf(data, first.row.get("description")))].filter(
    ([lead, members]) => lead !== "" && members.length > 1 && rowsIn(members) >= FEWEST_BY_DESCRIPTION,
  );
  if (rowsIn(families.flatMap(([, members]) => members)) < HABIT_SHARE * rowsIn(all)) return undefined;
  for (const related of groupBy(families, ([lead]) => lead.split(" ", 2).join()).values()) {
    const members = related.flatMap(([, some]) => some).filter(({ first }) => first.section === undefined);
    const [section] = members.length > 0 ? largestOf([...groupBy(members, (member) => member.section)]) : [];
    for (const member of members) member.section = section!;
  }
  return new Map(families.flatMap(([title, members]) => members.map((member) => [member, title] as const)));
}

const largestOf = <Key>(groups: [Key, Sorted[]][]): [Key, Sorted[]] =>
  groups.reduce((largest, group) => (rowsIn(group[1]) > rowsIn(largest[1]) ? group : largest));

/** "RUNE STACK - Stacked El" gives "Rune stack". "" for a description that only spells the recipe out. */
function leadOf(data: GameData, description: string): string {
  const [start = ""] = unquote(description)
    .replace(/^\s*\[[^\]]*\]/, "")
    .split(/ - |:|\(|\s\d/);
  const lead = start
    .trim()
    .replace(/\s+tier$/i, "")
    .replace(/ to$/, "")
    .replace(/ ([a-z\d]{4})$/, (word, code: string) => (data.items.type(code) ? "" : word));
  if (/[+=>]|^\P{L}/u.test(lead) || lead.length < 3) return "";
  return lead[0]!.toUpperCase() + (lead === lead.toUpperCase() ? lead.slice(1).toLowerCase() : lead.slice(1));
}

/** Within a section, each recipe goes under its most used ingredient. */
function byIngredient(all: readonly Sorted[]): Titles {
  const titles: Titles = new Map();
  for (const members of groupBy(all, ({ section }) => section).values()) {
    const uses = new Map<string, number>();
    for (const member of members) {
      for (const name of ingredientsOf(member)) uses.set(name, (uses.get(name) ?? 0) + member.card.ids.length);
    }
    const commonest = (member: Sorted): string | undefined =>
      ingredientsOf(member).sort((a, b) => uses.get(b)! - uses.get(a)!)[0];
    for (const [name, family] of groupBy(members, commonest)) {
      if (name && rowsIn(family) >= FEWEST_BY_INGREDIENT)
        for (const member of family) titles.set(member, `With ${name}`);
    }
  }
  return titles;
}

const ingredientsOf = ({ card }: Sorted): string[] =>
  card.inputs.flatMap((phrase) => phrase.filter(({ id }) => id).map(({ text }) => plainText(text)));
