// The recipes' HTML files. Each lists every family: its own as folds, and those of the others as links.
import { escapeHtml } from "../../text/html.js";
import { countOf } from "../../text/terminal.js";
import { lineHtml, plainText } from "../../tooltip/color.js";
import { phraseText, type RecipeCard } from "../../tooltip/recipes/phrase.js";
import type { Cards } from "../cards.js";
import { slugOf } from "../catalog.js";
import type { Family } from "../entry.js";
import { MOST_RECIPES_UNFOLDED } from "./families.js";

const OUTCOMES_PER_FILE = 2500;

/** A family, or a part of one that is too long for a file. */
export interface Fold extends Family {
  file: string;
  id: string;
}

export function foldsOf(families: readonly Family[]): Fold[] {
  const folds: Fold[] = [];
  const taken = new Set<string>();
  let [number, room] = [1, OUTCOMES_PER_FILE];
  for (const family of families) {
    const parts = partsOf(family.cards);
    const isAlone = families.every((other) => other === family || other.section !== family.section);
    const name = family.title ?? (isAlone ? family.section : "Others");
    parts.forEach((cards, index) => {
      const size = cards.reduce((count, { outcomes }) => count + outcomes.length, 0);
      if (size > room && folds.length > 0) [number, room] = [number + 1, OUTCOMES_PER_FILE];
      room -= size;
      const title = parts.length > 1 ? `${name}, part ${index + 1}` : name;
      let id = slugOf(`family ${family.section} ${family.title ?? ""}`);
      if (taken.has(id)) id += `-${folds.length}`;
      taken.add(id);
      folds.push({
        section: family.section,
        title,
        cards,
        id,
        file: number === 1 ? "cube.html" : `cube-${number}.html`,
      });
    });
  }
  return folds;
}

const partsOf = (cards: readonly RecipeCard[]): RecipeCard[][] =>
  Array.from({ length: Math.ceil(cards.length / OUTCOMES_PER_FILE) }, (_, index) =>
    cards.slice(index * OUTCOMES_PER_FILE, (index + 1) * OUTCOMES_PER_FILE),
  );

export function sheetHtml(file: string, folds: readonly Fold[], cards: Cards): string {
  const isShort = folds.reduce((count, fold) => count + fold.cards.length, 0) <= MOST_RECIPES_UNFOLDED;
  const openers = folds.filter((fold, index) => fold.section !== folds[index - 1]?.section);
  const links = openers.map(({ id, section }) => `<a href="#from-${id}">${lineHtml(section)}</a>`);
  const parts = folds.map((fold) => {
    const heading = openers.includes(fold) ? `<h2 id="from-${fold.id}">${lineHtml(fold.section)}</h2>\n` : "";
    if (fold.file !== file)
      return `${heading}<a class="family" href="${fold.file}#${fold.id}">${summaryHtml(fold)}</a>`;
    const grid = `<div class="grid">\n${fold.cards.map((card) => articleHtml(card, cards)).join("\n")}\n</div>`;
    if (isShort) return heading + grid;
    return `${heading}<details id="${fold.id}"><summary class="family">${summaryHtml(fold)}</summary>${grid}</details>`;
  });
  const contents = links.length > 1 ? [`<nav class="chips" aria-label="Sections">${links.join("")}</nav>`] : [];
  return [...contents, ...parts].join("\n");
}

/** Every row of the table keeps an anchor, on the card that speaks for it. */
function articleHtml(card: RecipeCard, cards: Cards): string {
  const anchors = card.ids.slice(1).map((id) => `<a id="${id}"></a>`);
  return `<article class="recipe" id="${card.ids[0]}">${anchors.join("")}${cards.html(card)}</article>`;
}

function summaryHtml({ title = "", cards }: Fold): string {
  const { inputs, outcomes } = cards[0]!;
  const outputs = outcomes[0]!.outputs.map(({ phrase }) => phrase);
  const example = [inputs, outputs].map((side) => side.map(phraseText).join(" + ")).join(" → ");
  const count = countOf(cards.length, "recipe");
  return `<strong>${lineHtml(title)}</strong> <small>${count}</small> <span>${escapeHtml(plainText(example))}</span>`;
}
