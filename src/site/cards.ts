import { COLOR, lineHtml } from "../game/tooltip/color.js";
import { countOf } from "../text/terminal.js";
import type { Entry, Phrase, Recipe, Reference } from "./entry.js";
import { RECIPE_LABELS } from "./pages.js";

/** The address of each entry that the site shows, by id. */
export type Addresses = ReadonlyMap<string, string>;

const MOST_LINKS_UNFOLDED = 6;

const listHtml = (className: string, items: readonly string[]): string =>
  items.length > 0 ? `<ul class="${className}">${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : "";

function linkHtml({ text, id }: Reference, addresses: Addresses): string {
  const address = id && addresses.get(id);
  return address ? `<a href="${address}">${lineHtml(text)}</a>` : lineHtml(text);
}

const phraseHtml = (phrase: Phrase, addresses: Addresses): string =>
  phrase.map((part) => linkHtml(part, addresses)).join("");

/** What goes inside an entry's `<article>`. The search reads all of it but the footer. */
export function cardHtml(entry: Entry, addresses: Addresses): string {
  if (entry.recipe) return recipeHtml(entry.recipe, addresses);
  const { id, name, color, subtitles, facts, blocks, notes } = entry;
  const footer = entry.related.map((list) => relatedHtml(entry, list, addresses)).join("");
  return [
    `<h3>${linkHtml({ text: color + name, id }, addresses)}</h3>`,
    listHtml(
      "subtitles",
      subtitles.map((phrase) => phraseHtml(phrase, addresses)),
    ),
    listHtml("facts", facts.map(lineHtml)),
    ...blocks.map(
      (block) =>
        (block.heading ? `<h4>${lineHtml(block.heading)}</h4>` : "") +
        listHtml(
          "lines",
          block.lines.map((line) => lineHtml(block.color === COLOR.blue ? line : block.color + line)),
        ),
    ),
    listHtml("notes", notes.map(lineHtml)),
    footer && `<footer>${footer}</footer>`,
  ].join("");
}

function relatedHtml({ id }: Entry, { label, references }: Entry["related"][number], addresses: Addresses): string {
  if (references.length === 0) return "";
  const side = Object.entries(RECIPE_LABELS).find(([, recipeLabel]) => recipeLabel === label)?.[0];
  if (side) {
    // One rune can be in hundreds of recipes, so the page's script lists them.
    const address = references.length === 1 ? addresses.get(references[0]!.id!) : `cube.html?${side}=${id}`;
    return `<p>${label} <a href="${address}">${countOf(references.length, "recipe")}</a></p>`;
  }
  const links = references.map((reference) => linkHtml(reference, addresses)).join(", ");
  if (references.length <= MOST_LINKS_UNFOLDED) return `<p>${lineHtml(label)}: ${links}</p>`;
  return `<details><summary>${lineHtml(label)} (${references.length})</summary>${links}</details>`;
}

function recipeHtml({ inputs, outputs, conditions }: Recipe, addresses: Addresses): string {
  const results = outputs.map(
    ({ phrase, notes, lines }) =>
      phraseHtml(phrase, addresses) + listHtml("lines", lines.map(lineHtml)) + listHtml("notes", notes.map(lineHtml)),
  );
  return (
    listHtml(
      "inputs",
      inputs.map((phrase) => phraseHtml(phrase, addresses)),
    ) +
    listHtml("outputs", results.length > 0 ? results : ["Nothing"]) +
    listHtml("notes", conditions.map(lineHtml))
  );
}

export const cardClass = ({ recipe }: Entry): string => (recipe ? "recipe" : "card");
