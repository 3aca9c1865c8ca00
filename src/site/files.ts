// The site's files, from its pages.
import type { GameRow } from "../mod/table/game-table.js";
import type { PageAssets } from "../text/page-assets.js";
import { Cards } from "./cards.js";
import type { Catalog } from "./catalog.js";
import { cardsOf, type Page } from "./entry.js";
import { finderHtml } from "./finder.js";
import { itemsJson, recipesJson } from "./json.js";
import { documentHtml, gapHtml, homeHtml, type Frame } from "./layout.js";
import { listingHtml } from "./listing.js";
import { foldsOf, sheetHtml } from "./recipes/sheets.js";
import type { SearchIndex } from "./search-index.js";
import { classHtml, classLinks, classPagesOf } from "./skills/classes.js";

/** By path. Each is made when it is asked for, so that only one is in memory. */
export type SiteFiles = Map<string, () => string | Uint8Array>;

const FINDER_FILE = "finder.html";

const PREFACES: { [Name in Page["name"]]?: string } = {
  skills: '<p class="preface">Figures are for a character with no gear, and no points in any other skill.</p>\n',
  bosses:
    '<p class="preface">Each chance is that of at least one from one kill, for one player with no magic find.</p>\n',
};

export const tabsOf = (pages: readonly Page[]): Frame["tabs"] =>
  pages.flatMap((page) => {
    const tab = { file: `${page.name}.html`, title: page.title, count: cardsOf(page).length };
    return page.name === "runeword" ? [tab, { ...tab, file: FINDER_FILE, title: "Runeword finder" }] : [tab];
  });

export function filesOf(catalog: Catalog, pages: readonly Page[], frame: Frame, assets: PageAssets): SiteFiles {
  const addresses = new Map<string, string>();
  const cards = new Cards(addresses);
  const files: SiteFiles = new Map();
  files.set("index.html", () => documentHtml(frame, "index.html", homeHtml(frame)));
  files.set("site.css", () => assets.style);
  files.set("site.js", () => assets.script);

  for (const page of pages) {
    const first = `${page.name}.html`;
    const addDocument = (file: string, tab: string, content: () => string, heading?: string): unknown =>
      files.set(file, () =>
        documentHtml(frame, tab, gapHtml(page.missing) + (PREFACES[page.name] ?? "") + content(), heading),
      );
    if (page.name === "cube") {
      const folds = foldsOf(page.families);
      for (const { file, cards } of folds) for (const { ids } of cards) addresses.set(ids[0]!, `${file}#${ids[0]}`);
      for (const { file } of folds) addDocument(file, first, () => sheetHtml(file, folds, cards));
      files.set("json/cube.json", () => recipesJson(page));
      continue;
    }
    for (const { id } of page.entries) addresses.set(id, `${first}#${id}`);
    const classes = page.name === "skills" ? classPagesOf(page.entries) : [];
    const links = (file: string): string => (classes.length > 0 ? classLinks(classes, file) : "");
    addDocument(first, first, () => links(first) + listingHtml(page.entries, cards));
    files.set(`json/${page.name}.json`, () => itemsJson(page.entries));
    for (const { file, name, skills } of classes) {
      for (const { id } of skills) addresses.set(id, `${file}#${id}`);
      addDocument(file, first, () => links(file) + classHtml(skills, cards), name);
    }
    if (page.name === "runeword")
      addDocument(FINDER_FILE, FINDER_FILE, () => finderHtml(page.entries, runeOrder(catalog), cards));
  }
  for (const [file, png] of catalog.pictureFiles) files.set(file, () => png);
  return files.set("search-index.js", () => searchIndexScript(pages, cards));
}

/** The ids of the runes, and then of the gems. */
function runeOrder(catalog: Catalog): string[] {
  const { mod, items } = catalog.data;
  const isRune = (gem: GameRow): boolean => items.ancestry(items.base(gem.get("code"))?.get("type") ?? "").has("rune");
  return mod
    .numbered("gems")
    .toSorted((a, b) => Number(isRune(b)) - Number(isRune(a)))
    .map((row) => catalog.idOf(row));
}

/** A script rather than JSON, since a page opened from disk may not fetch. */
function searchIndexScript(pages: readonly Page[], cards: Cards): string {
  const index: SearchIndex = {
    pages: pages.map((page) => ({
      file: `${page.name}.html`,
      cardClass: page.name === "cube" ? "recipe" : "card",
      cards: cardsOf(page).map((card) => cards.piecesOf(card)),
    })),
    pieces: cards.pieces,
  };
  return `window.searchIndex = ${JSON.stringify(index)};\n`;
}
