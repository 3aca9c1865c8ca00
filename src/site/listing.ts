// A page of cards. It is whole without its script, which adds the filters and shows few cards at a time.
import { lineHtml } from "../tooltip/color.js";
import { remember } from "../util/remember.js";
import type { Cards } from "./cards.js";
import type { ItemEntry } from "./entry.js";
import type { ListingData } from "./listing-data.js";

export function listingHtml(entries: readonly ItemEntry[], cards: Cards): string {
  const rows: { heading: string; cards: string[] }[] = [];
  entries.forEach((entry, index) => {
    const opensSection = index === 0 || entry.section !== entries[index - 1]!.section;
    const heading = opensSection && entry.section ? `<h2 id="from-${entry.id}">${lineHtml(entry.section)}</h2>\n` : "";
    if (opensSection || entry.opensRow) rows.push({ heading, cards: [] });
    const classes = entry.opensRow ? "card opener" : "card";
    rows.at(-1)!.cards.push(`<article class="${classes}" id="${entry.id}">${cards.html(entry)}</article>`);
  });
  const grids = rows.map(({ heading, cards }) => `${heading}<div class="grid">\n${cards.join("\n")}\n</div>`);
  return `<div id="listing">\n${grids.join("\n")}\n</div>\n${dataScript("listing-data", listingData(entries))}`;
}

function listingData(entries: readonly ItemEntry[]): ListingData {
  const places = new Map<readonly string[], number>();
  const cards = entries.map(({ facets }) => ({ ...facets, types: remember(places, facets.types, () => places.size) }));
  return { typeLists: [...places.keys()], cards };
}

/** Data for a page's script. No text in it can end the element. */
export const dataScript = (id: string, data: unknown): string =>
  `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;
