import { NONE } from "../../align/matching.js";
import { printable } from "../../text/terminal.js";
import { DROP_TITLES, type ClassChange } from "../../tooltip/changes/drop-words.js";
import type { ChangedLine } from "../../tooltip/changes/lines.js";
import { lineHtml, plainText } from "../../tooltip/index.js";
import { groupBy } from "../../util/group-by.js";
import { isPaired, nameIn, nameOf, statusOf, type Changes, type RowChange, type RowStatus } from "../changes.js";
import type { FileDiff } from "../file-diff.js";
import { entryName } from "../hunks.js";
import type { EntryChange } from "../json-entries.js";
import { HTML } from "../players/formats.js";
import { lineMarkup } from "../players/render.js";
import { rowTitles, type TitleOf } from "../row-titles.js";
import type { WordsOf } from "../row-words.js";
import { placeOf } from "../sheet.js";
import type { SkillChange } from "../skill-changes.js";
import { SWEEP_ROWS } from "../sweeps.js";
import { Version } from "../version.js";
import { editsHtml, textHtml, valuesHtml, wholeRowHtml } from "./fields.js";
import type { InGame } from "./in-game.js";
import type { PagePictures } from "./pictures.js";
import { skillHtml } from "./skills.js";

const NAMES_IN_HEADING = 3;
const LINES_PER_CARD = 200;

interface Card {
  status: RowStatus;
  /** All HTML. */
  name: string;
  detail: string;
  body: string;
  /** It has a tooltip or a skill's effect, and so shares its card with no other row. */
  isInGame: boolean;
  /** What the search should find it by, besides what it shows. */
  keywords?: string;
}

/** What lends a file's cards the game's own words and looks. */
export interface Scenery {
  oldGame: InGame | undefined;
  newGame: InGame | undefined;
  skills: readonly SkillChange[];
  pictures: PagePictures;
  wordsOf: WordsOf;
}

interface Context {
  wordsOf: WordsOf;
  changes: Changes;
  before: Version;
  after: Version;
  titleOf: TitleOf;
  /** By row, those of skills.txt. */
  skills: ReadonlyMap<number, SkillChange>;
  pictures: PagePictures;
}

/** One `<article>` for each thing that happened in a file. None holds a line break. */
export function cardsOf({ changes, rows, lines, entries }: FileDiff, scenery: Scenery): string[] {
  if (!changes) return entries ? entries.map(entryCard).map(cardHtml) : lineCards(lines);
  const { oldGame, newGame, pictures, wordsOf } = scenery;
  const skills = new Map(newGame?.table === "skills" ? scenery.skills.map((skill) => [skill.row, skill]) : []);
  const [before, after] = [new Version(changes.before, oldGame), new Version(changes.after, newGame)];
  const context = { changes, before, after, titleOf: rowTitles(changes), skills, pictures, wordsOf };
  // A new column touches many rows, and would bury the changes to what was there.
  const onlyGains = (row: RowChange): number =>
    Number(isPaired(row) && row.cells.every(({ column, isNoted }) => isNoted || column.from === NONE));
  const cards = rows.toSorted((a, b) => onlyGains(a) - onlyGains(b)).map((row) => cardOf(row, context));
  const told = new Set(rows.map(({ to }) => skills.get(to)));
  cards.push(...scenery.skills.filter((skill) => !told.has(skill)).map(skillCard));

  const alike = groupBy(cards, (card) => (card.status === "changed" && !card.isInGame ? card.body : card));
  const shared = [...alike.values()].filter((same) => same.length >= SWEEP_ROWS);
  const isShared = new Set(shared.flat());
  const single = cards.filter((card) => !isShared.has(card)).sort((a, b) => Number(b.isInGame) - Number(a.isInGame));
  return [...single, ...shared.map(sharedCard)].map(cardHtml);
}

function cardOf(row: RowChange, { changes, before, after, titleOf, skills, pictures, wordsOf }: Context): Card {
  const status = statusOf(changes, row);
  const [latest, index] = row.to === NONE ? [before, row.from] : [after, row.to];
  const [label, title, place] = [nameOf(changes, row), titleOf(row), placeOf(latest.sheet, index)];
  const [oldGame, newGame] = [
    (isPaired(row) ? before.inGame?.inOtherWords() : before.inGame)?.row(row.from),
    after.inGame?.row(row.to),
  ];
  const words = wordsOf(row);
  const gameName = words.name;
  const name = gameName && gameName !== label ? gameName : title;
  const skill = skills.get(row.to);
  const details = [
    words.whose,
    title !== name && title,
    status === "renamed" && `was ${nameIn(changes.before, changes.identity, row.from)}`,
    !title.endsWith(place) && place,
  ];
  const boxes = tooltipsHtml(oldGame?.tooltip, newGame?.tooltip);
  const hasTooltip = boxes !== "";
  const tooltips = hasTooltip ? `<div class="tooltips">${pictures.html(latest.inGame, index)}${boxes}</div>` : "";
  const cells = (isPaired(row) ? editsHtml : wholeRowHtml)({ changes, row, before, after, hasTooltip });
  return {
    status,
    name: textHtml(name),
    detail: textHtml(details.filter(Boolean).join(" · ")),
    body: (skill ? skillHtml(skill) : tooltips) + wordsHtml(words.lines) + dropsHtml(words.drops) + cells,
    keywords: keywordsHtml(words.keywords(), name + cells + tooltips),
    isInGame: hasTooltip || skill !== undefined,
  };
}

const wordsHtml = (lines: readonly ChangedLine[]): string =>
  lines.length > 0
    ? `<ul class="words">${lines.map((line) => `<li>${lineMarkup(line, HTML)}</li>`).join("")}</ul>`
    : "";

function dropsHtml(drops: ClassChange | undefined): string {
  if (!drops) return "";
  const part = (title: string, lines: readonly ChangedLine[]): string =>
    lines.length > 0 ? `<div><h4>${title}</h4>${wordsHtml(lines)}</div>` : "";
  return `<div class="drops">${part(DROP_TITLES.shares, drops.shares)}${part(DROP_TITLES.bosses, drops.bosses)}</div>`;
}

function keywordsHtml(keywords: readonly string[], shown: string): string {
  const unseen = keywords.map(textHtml).filter((keyword) => !shown.includes(keyword));
  return unseen.length > 0 ? `<i hidden>${unseen.join(", ")}</i>` : "";
}

/** For a skill whose own row is as it was. */
function skillCard(skill: SkillChange): Card {
  const detail = textHtml([skill.whose, "through its description, a missile or another skill"].join(" · "));
  return { status: "changed", name: textHtml(skill.name), detail, body: skillHtml(skill), isInGame: true };
}

function entryCard(entry: EntryChange): Card {
  const { status, lines, values } = entry;
  const detail = `line ${lines[status === "removed" ? 0 : 1]}`;
  return { status, name: textHtml(entryName(entry)), detail, body: valuesHtml(values), isInGame: false };
}

function sharedCard(cards: Card[]): Card {
  const first = [...new Set(cards.map(({ name }) => name))].slice(0, NAMES_IN_HEADING);
  const list = cards
    .map(({ name, detail, keywords = "" }) => `<li>${name} <span>${detail}</span>${keywords}</li>`)
    .join("");
  return {
    ...cards[0]!,
    name: `${first.join(", ")} and ${cards.length - first.length} more`,
    detail: "",
    keywords: "",
    body: `${cards[0]!.body}<details><summary>All ${cards.length} rows</summary><ul class="cells">${list}</ul></details>`,
  };
}

function cardHtml({ status, name, detail, body, keywords = "" }: Card): string {
  const kind = status === "renamed" ? "changed" : status;
  return `<article class="${kind}"><h3><b>${status}</b> ${name} <small>${detail}</small></h3>${body}${keywords}</article>`;
}

/** Before and after, with the lines that differ marked. Nothing where a player would see no difference. */
function tooltipsHtml(before: string[] | undefined, after: string[] | undefined): string {
  if (before?.join("\n") === after?.join("\n")) return "";
  const box = (caption: string, lines: string[] | undefined, others: string[] | undefined): string => {
    if (!lines) return "";
    const kept = new Set((others ?? lines).map(plainText));
    const html = lines.map(
      (line) => `<div${kept.has(plainText(line)) ? "" : ' class="differs"'}>${lineHtml(printable(line))}</div>`,
    );
    const figcaption = others ? `<figcaption>${caption}</figcaption>` : "";
    return `<figure class="${caption.toLowerCase()}">${figcaption}<div class="d2-tooltip">${html.join("")}</div></figure>`;
  };
  return box("Before", before, after) + box("After", after, before);
}

function lineCards(lines: readonly string[]): string[] {
  const lineOf = (line: string): string => {
    const tag = { "-": "del", "+": "ins" }[line.charAt(0)] ?? "span";
    return `<${tag}>${line.split("\t").map(textHtml).join("\t")}</${tag}>`;
  };
  return Array.from({ length: Math.ceil(lines.length / LINES_PER_CARD) }, (_, nth) => {
    const part = lines.slice(nth * LINES_PER_CARD, (nth + 1) * LINES_PER_CARD);
    return `<article class="changed"><pre>${part.map(lineOf).join("")}</pre></article>`;
  });
}
