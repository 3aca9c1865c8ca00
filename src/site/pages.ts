import type { Catalog } from "./catalog.js";
import {
  isRecipe,
  PAGE_TITLES,
  type Entry,
  type ItemEntry,
  type Reference,
  type Page,
  type PageName,
  type Phrase,
} from "./entry.js";
import { affixEntries, baseEntries, gemEntries, runewordEntries, setEntries, uniqueEntries } from "./item-entries.js";
import { recipeEntries } from "./recipe-entries.js";

const ENTRIES: Record<PageName, (catalog: Catalog) => Entry[]> = {
  uniques: uniqueEntries,
  sets: setEntries,
  runeword: runewordEntries,
  armor: (catalog) => baseEntries(catalog, "armor"),
  weapons: (catalog) => baseEntries(catalog, "weapons"),
  misc: (catalog) => baseEntries(catalog, "misc"),
  magic: affixEntries,
  gems: gemEntries,
  cube: recipeEntries,
};

export const RECIPE_LABELS = { inputs: "Used in", outputs: "Made by" } as const;

/** The wanted pages that have anything to show, with the links between their entries. */
export function buildPages(catalog: Catalog, names: readonly PageName[]): Page[] {
  const pages = names
    .map((name) => {
      const title = catalog.data.ownWords(`pageNames.${name}`) ?? PAGE_TITLES[name];
      return { name, title, entries: ENTRIES[name](catalog) };
    })
    .filter(({ entries }) => entries.length > 0);
  addLinksBack(pages);
  return pages;
}

/** A base lists its unique and set items, a rune its runewords, and every item its recipes. */
function addLinksBack(pages: readonly Page[]): void {
  const byId = new Map<string | undefined, ItemEntry>();
  for (const { entries } of pages) for (const entry of entries) if (!isRecipe(entry)) byId.set(entry.id, entry);

  const linkBack = (from: Reference, phrase: Phrase, label: string): void => {
    for (const { id } of phrase) {
      const related = byId.get(id)?.related;
      const references = related?.find((list) => list.label === label)?.references;
      if (!references) related?.push({ label, references: [from] });
      else if (references.at(-1) !== from) references.push(from);
    }
  };

  for (const { title, entries } of pages) {
    for (const entry of entries) {
      const from = { text: isRecipe(entry) ? "" : entry.name, id: entry.id };
      if (isRecipe(entry)) {
        for (const { phrase } of entry.outputs) linkBack(from, phrase, RECIPE_LABELS.outputs);
        for (const phrase of entry.inputs) linkBack(from, phrase, RECIPE_LABELS.inputs);
      } else if (!entry.opensRow) {
        for (const phrase of entry.subtitles) linkBack(from, phrase, title);
      }
    }
  }
}
