import type { Catalog } from "./catalog.js";
import { PAGE_TITLES, type Entry, type Page, type PageName, type Phrase } from "./entry.js";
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
  const byId = new Map(pages.flatMap(({ entries }) => entries).map((entry) => [entry.id, entry]));
  const linkBack = (from: Entry, phrases: readonly Phrase[], label: string): void => {
    for (const phrase of phrases) {
      for (const { id } of phrase) {
        const related = id === undefined ? undefined : byId.get(id)?.related;
        if (!related) continue;
        if (!related.some((list) => list.label === label)) related.push({ label, references: [] });
        const { references } = related.find((list) => list.label === label)!;
        if (references.at(-1)?.id !== from.id) references.push({ text: from.name, id: from.id });
      }
    }
  };

  for (const { title, entries } of pages) {
    for (const entry of entries) {
      if (!entry.opensRow) linkBack(entry, entry.subtitles, title);
      if (!entry.recipe) continue;
      const outputs = entry.recipe.outputs.map(({ phrase }) => phrase);
      linkBack(entry, outputs, RECIPE_LABELS.outputs);
      linkBack(entry, entry.recipe.inputs, RECIPE_LABELS.inputs);
    }
  }
}
