// The runeword finder's page; src/browser/site/finder.ts brings it to life.
import type { Reference } from "../tooltip/recipes/phrase.js";
import { escapeHtml } from "../text/html.js";
import { lineHtml, plainText } from "../tooltip/color.js";
import { pictureHtml, type Cards } from "./cards.js";
import type { ItemEntry } from "./entry.js";

const MOST_TYPES_UNFOLDED = 12;

const checkbox = (group: string, value: string, html: string): string =>
  `<label><input type="checkbox" name="${group}" value="${escapeHtml(value)}">${html}</label>`;

const valueOf = ({ id, text }: Reference): string => id ?? plainText(text);

/** `gemIds` gives the runes' order. */
export function finderHtml(runewords: readonly ItemEntry[], gemIds: readonly string[], cards: Cards): string {
  const runes = new Map(runewords.flatMap(({ finder }) => finder!.runes).map((rune) => [valueOf(rune), rune]));
  const placeOf = (id: string): number => (gemIds.includes(id) ? gemIds.indexOf(id) : gemIds.length);
  const runeBoxes = [...runes]
    .sort(([a], [b]) => placeOf(a) - placeOf(b))
    .map(([value, { text, picture }]) => checkbox("rune", value, pictureHtml(picture) + lineHtml(text)));
  const types = [...new Set(runewords.flatMap(({ finder }) => finder!.types))].sort();
  const sockets = [...new Set(runewords.map(({ finder }) => finder!.runes.length))].sort();
  return `<form id="finder">
<details open><summary>Runes you own</summary><div class="chips">${runeBoxes.join("")}</div></details>
<details${types.length > MOST_TYPES_UNFOLDED ? "" : " open"}><summary>Item types you want (all, if none is ticked)</summary>
<div class="chips">${types.map((type) => checkbox("type", type, lineHtml(type))).join("")}</div></details>
<div class="controls">
<label>Sockets<select name="sockets"><option value="">Any</option>${sockets.map((count) => `<option>${count}</option>`).join("")}</select></label>
<label>Your level<input name="level" type="number" min="1" placeholder="Any"></label>
<button type="reset">Clear all</button>
</div>
<p><output></output></p>
</form>
<div class="grid" id="found">
${runewords.map((entry) => finderCard(entry, cards)).join("\n")}
</div>
<button class="more" hidden></button>`;
}

function finderCard(entry: ItemEntry, cards: Cards): string {
  const { runes, types } = entry.finder!;
  const marks = runes.map(
    (rune) => `<li data-rune="${escapeHtml(valueOf(rune))}">${escapeHtml(plainText(rune.text))}</li>`,
  );
  const card = cards.itemHtml({ ...entry, subtitles: entry.subtitles.slice(1) });
  const progress = `<ol class="runes">${marks.join("")}</ol><p class="progress"></p>`;
  const html = card.replace("</h3>", () => `</h3>${progress}`);
  const data = `data-types="${escapeHtml(types.join("|"))}" data-level="${entry.facets.level}"`;
  return `<article class="card" ${data}>${html}</article>`;
}
