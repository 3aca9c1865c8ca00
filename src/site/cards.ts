import { DIFFICULTIES } from "../game/drops.js";
import type { Outcome, Phrase, RecipeCard, Reference } from "../tooltip/recipes/phrase.js";
import { escapeHtml } from "../text/html.js";
import { countOf } from "../text/terminal.js";
import { COLOR, lineHtml } from "../tooltip/color.js";
import { chanceText, difficultyName } from "../tooltip/drops/words.js";
import { allOf } from "../tooltip/format.js";
import type { Block } from "../tooltip/rows.js";
import { remember } from "../util/remember.js";
import { RECIPE_LABELS, type DropTable, type ItemEntry, type ShownPicture } from "./entry.js";
import { levelsHtml } from "./skills/levels.js";

const MOST_LINKS_UNFOLDED = 6;
const MOST_OUTCOMES_UNFOLDED = 4;

export const pictureHtml = (picture: ShownPicture | undefined): string =>
  picture
    ? `<img src="${picture.file}" width="${picture.width}" height="${picture.height}" alt="" loading="lazy">`
    : "";

const listHtml = (className: string, items: readonly string[]): string =>
  items.length > 0 ? `<ul class="${className}"><li>${items.join("</li><li>")}</li></ul>` : "";
const linesHtml = (className: string, lines: readonly string[]): string => listHtml(className, lines.map(lineHtml));

function blockHtml({ heading, color, lines }: Block): string {
  const list = linesHtml("lines", color === COLOR.blue ? lines : lines.map((line) => color + line));
  return heading && list ? `<h4>${lineHtml(heading)}</h4>${list}` : list;
}

/** A runeword is mostly the same on every kind of item, so that part is said once, and then what each kind adds. */
function withoutRepeats(blocks: readonly Block[]): readonly Block[] {
  const [first] = blocks;
  if (!first || blocks.length < 2) return blocks;
  const shared = first.lines.filter((line) => blocks.every(({ lines }) => lines.includes(line)));
  const rest = blocks.map((block) => ({ ...block, lines: block.lines.filter((line) => !shared.includes(line)) }));
  return [{ ...first, heading: undefined, lines: shared }, ...rest];
}

/** Writes what goes inside each `<article>`, as numbered pieces of HTML that recipes share. */
export class Cards {
  readonly pieces: string[] = [];
  private readonly pieceNumbers = new Map<object | string, number>();

  /** `addresses` has the address of each entry that the site shows, by id. */
  constructor(private readonly addresses: ReadonlyMap<string, string>) {}

  html(card: ItemEntry | RecipeCard): string {
    return this.piecesOf(card)
      .map((number) => this.pieces[number])
      .join("");
  }

  piecesOf(card: ItemEntry | RecipeCard): number[] {
    return "inputs" in card ? this.recipePieces(card) : [this.piece(card, () => this.itemHtml(card))];
  }

  /** The search reads all of a card but its footer. */
  itemHtml(entry: ItemEntry): string {
    const { id, name, color, picture, subtitles, description, facts, blocks, notes, missing, finder, skill } = entry;
    const gap = missing.length > 0 ? `<p class="gap">Incomplete without ${escapeHtml(allOf(missing))}</p>` : "";
    const footer = [
      gap,
      ...entry.related.map((list) => this.relatedHtml(id, list)),
      ...entry.drops.map((table) => this.dropsHtml(table)),
    ].join("");
    // The game's tooltip has the lines that never change above those of a level.
    const above = blocks.filter(({ color }) => skill && color === COLOR.white);
    const pictures = (finder?.runes.map((rune) => rune.picture) ?? [picture]).map(pictureHtml);
    return [
      `<h3>${this.linkHtml({ text: color + name, id })}</h3>`,
      listHtml(
        "subtitles",
        subtitles.map((phrase) => this.phraseHtml(phrase)),
      ),
      pictures.length > 0 && pictures.every(Boolean) ? `<figure>${pictures.join("")}</figure>` : "",
      linesHtml("description", description),
      linesHtml("facts", facts),
      ...above.map(blockHtml),
      skill ? levelsHtml(skill) : "",
      ...(finder ? withoutRepeats(blocks) : blocks.slice(above.length)).map(blockHtml),
      linesHtml("notes", notes),
      footer && `<footer>${footer}</footer>`,
    ].join("");
  }

  private piece(source: object | string, write: () => string): number {
    return remember(this.pieceNumbers, source, () => this.pieces.push(write()) - 1);
  }

  private markup(html: string): number {
    return this.piece(html, () => html);
  }

  private recipePieces({ inputs, outcomes }: RecipeCard): number[] {
    const isFolded = outcomes.length > MOST_OUTCOMES_UNFOLDED;
    const opening = isFolded
      ? `<details class="outcomes"><summary>${outcomes.length} outcomes</summary>`
      : '<div class="outcomes">';
    const pieces = [this.markup('<ul class="inputs">')];
    for (const phrase of inputs) pieces.push(this.piece(phrase, () => `<li>${this.phraseHtml(phrase)}</li>`));
    pieces.push(this.markup(`</ul>${opening}`));
    for (const outcome of outcomes) this.addOutcome(pieces, outcome);
    pieces.push(this.markup(isFolded ? "</details>" : "</div>"));
    return pieces;
  }

  private addOutcome(pieces: number[], { outputs, conditions }: Outcome): void {
    pieces.push(this.markup('<ul class="outputs">'));
    for (const output of outputs) {
      const { phrase, lines, notes } = output;
      const write = (): string =>
        `<li>${this.phraseHtml(phrase)}${linesHtml("lines", lines)}${linesHtml("notes", notes)}</li>`;
      pieces.push(this.piece(output, write));
    }
    pieces.push(this.piece(conditions, () => `</ul>${linesHtml("notes", conditions)}`));
  }

  private linkHtml({ text, id }: Reference): string {
    const address = id && this.addresses.get(id);
    return address ? `<a href="${address}">${lineHtml(text)}</a>` : lineHtml(text);
  }

  private phraseHtml(phrase: Phrase): string {
    return phrase.map((part) => this.linkHtml(part)).join("");
  }

  private dropsHtml({ title, rows, isWhole }: DropTable): string {
    const head = DIFFICULTIES.map((difficulty) => `<th>${difficultyName(difficulty)}</th>`).join("");
    const body = rows.map(({ item, chances }) => {
      const cells = chances.map((chance) => `<td>${chance > 0 ? chanceText(chance) : "–"}</td>`);
      return `<tr><th>${this.linkHtml(item)}</th>${cells.join("")}</tr>`;
    });
    const table = `<table><thead><tr><th></th>${head}</tr></thead><tbody>${body.join("")}</tbody></table>`;
    return `<details class="drops"><summary>${title}${isWhole ? "" : ", the likeliest"}</summary>${table}</details>`;
  }

  private relatedHtml(id: string, { label, references }: ItemEntry["related"][number]): string {
    if (references.length === 0) return "";
    const side = Object.entries(RECIPE_LABELS).find(([, recipeLabel]) => recipeLabel === label)?.[0];
    if (side) {
      // One rune can be in hundreds of recipes, so the page's script lists them.
      const address = references.length === 1 ? this.addresses.get(references[0]!.id!) : `cube.html?${side}=${id}`;
      return `<p>${label} <a href="${address}">${countOf(references.length, "recipe")}</a></p>`;
    }
    const list = references.map((reference) => this.linkHtml(reference)).join(", ");
    if (references.length <= MOST_LINKS_UNFOLDED) return `<p>${lineHtml(label)}: ${list}</p>`;
    return `<details><summary>${lineHtml(label)} (${references.length})</summary>${list}</details>`;
  }
}
