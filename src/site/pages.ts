import type { Phrase, Reference } from "../tooltip/recipes/phrase.js";
import { bossEntries } from "./bosses.js";
import type { Catalog } from "./catalog.js";
import { PAGE_TITLES, RECIPE_LABELS, type ItemEntry, type ItemPage, type Page, type PageName } from "./entry.js";
import { affixEntries, baseEntries, gemEntries, runewordEntries, setEntries, uniqueEntries } from "./item-entries.js";
import { recipeEntries } from "./recipes/entries.js";
import { familiesOf } from "./recipes/families.js";
import { skillEntries } from "./skills/entries.js";

const ENTRIES: Record<ItemPage["name"], (catalog: Catalog, earlier: readonly Page[]) => ItemEntry[]> = {
  uniques: uniqueEntries,
  sets: setEntries,
  runeword: runewordEntries,
  armor: (catalog) => baseEntries(catalog, "armor"),
  weapons: (catalog) => baseEntries(catalog, "weapons"),
  misc: (catalog) => baseEntries(catalog, "misc"),
  magic: affixEntries,
  gems: gemEntries,
  skills: (catalog, earlier) => skillEntries(catalog, earlier.flatMap(namedItemsOf)),
  bosses: (catalog, earlier) => bossEntries(catalog, earlier.flatMap(namedItemsOf)),
};

const namedItemsOf = (page: Page): ItemEntry[] =>
  page.name === "uniques" || page.name === "sets" || page.name === "runeword" ? page.entries : [];

/** The wanted pages that have anything to show, with the links between their entries. */
export function buildPages(catalog: Catalog, names: readonly PageName[]): Page[] {
  const pages: Page[] = [];
  for (const name of names) {
    const page = buildPage(catalog, name, pages);
    if (page.entries.length > 0) pages.push(page);
  }
  addLinksBack(pages);
  return pages;
}

function buildPage(catalog: Catalog, name: PageName, earlier: readonly Page[]): Page {
  const page = { title: catalog.data.ownWords(`pageNames.${name}`) ?? PAGE_TITLES[name], missing: [] };
  if (name !== "cube") return { ...page, name, entries: ENTRIES[name](catalog, earlier) };
  const entries = recipeEntries(catalog);
  return { ...page, name, entries, families: familiesOf(catalog.data, entries) };
}

/** A base lists its unique and set items, a rune its runewords, and every item its recipes. */
function addLinksBack(pages: readonly Page[]): void {
  const byId = new Map<string | undefined, ItemEntry>();
  for (const page of pages) if (page.name !== "cube") for (const entry of page.entries) byId.set(entry.id, entry);

  const linkBack = (from: Reference, phrase: Phrase, label: string): void => {
    for (const { id } of phrase) {
      const related = byId.get(id)?.related;
      const references = related?.find((list) => list.label === label)?.references;
      if (!references) related?.push({ label, references: [from] });
      else if (references.at(-1) !== from) references.push(from);
    }
  };

  for (const page of pages) {
    if (page.name === "cube") {
      for (const { ids, inputs, outcomes } of page.families.flatMap(({ cards }) => cards)) {
        const from = { text: "", id: ids[0] };
        for (const { outputs } of outcomes)
          for (const { phrase } of outputs) linkBack(from, phrase, RECIPE_LABELS.outputs);
        for (const phrase of inputs) linkBack(from, phrase, RECIPE_LABELS.inputs);
      }
      continue;
    }
    for (const { name, id, subtitles, opensRow } of page.entries) {
      const from = { text: name, id };
      if (!opensRow) for (const phrase of subtitles) linkBack(from, phrase, page.title);
    }
  }
}
