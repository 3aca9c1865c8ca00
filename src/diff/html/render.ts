import { gzipSync } from "node:zlib";
import type { PageAssets } from "../../text/page-assets.js";
import { countOf } from "../../text/terminal.js";
import { groupBy } from "../../util/group-by.js";
import { inChapters, type Section } from "../chapters.js";
import { COUNTED, countRows, shortNames, summarize, type Comparison } from "../comparison.js";
import type { FileDiff } from "../file-diff.js";
import { Wording } from "../row-words.js";
import { skillChanges, type Games } from "../skill-changes.js";
import { cardsOf } from "./cards.js";
import { textHtml } from "./fields.js";
import { PagePictures } from "./pictures.js";

const FILTERS = { "": "All", changed: "Changed", added: "Added", removed: "Removed" };
const SIGNS = { changed: "~", added: "+", removed: "−", moved: "↕" };
const FOLDED_FROM_LENGTH = 400;
/** The page should fit in a mail or a chat. Pictures get what the text leaves of this. */
const MOST_BYTES = 2_900_000;
const MOST_UNPACKED_BYTES = 2_000_000;
const MAP = /(^|\/)hd\/env\//i;
const MOST_VALUES = 1500;

/** A map, or another file that a program wrote, and whose values nobody would read. */
const isBulk = ({ path, changes, entries = [], lines }: FileDiff): boolean =>
  !changes && (MAP.test(path) || entries.reduce((sum, { values }) => sum + values.length, lines.length) > MOST_VALUES);

const idOf = ({ name }: Section): string => encodeURIComponent(name.toWellFormed());

/** Patch notes as one page that needs no other file. `games` lend names, tooltips and pictures. */
export function renderHtml(
  { before, after, files }: Comparison,
  games: Games,
  { style, script }: PageAssets,
  title?: string,
): { page: Uint8Array; notices: string[] } {
  const sections = inChapters(files.filter((file) => !isBulk(file)));
  const wording = new Wording(files, games);
  const pictures = new PagePictures();
  const skills = skillChanges(
    sections.map(({ diff }) => diff),
    games,
  );
  const cards = ({ diff }: Section): string[] =>
    cardsOf(diff, {
      oldGame: games.before(diff.oldPath),
      newGame: games.after(diff.path),
      skills: skills.get(diff) ?? [],
      wordsOf: wording.of(diff),
      pictures,
    });
  // As one string, a page with a single Korean letter would take two bytes for every character, several times over.
  const texts = sections.map((section) => Buffer.from(cards(section).join("\n")));
  const isPacked = texts.reduce((sum, { length }) => sum + length, 0) > MOST_UNPACKED_BYTES;
  const middle = sections.map((section, nth) => Buffer.from(sectionHtml(section, texts[nth]!, isPacked)));
  const room = MOST_BYTES - middle.reduce((sum, { length }) => sum + length, style.length + script.length);
  const span = textHtml(`${before} to ${after}`);
  const filters = Object.entries(FILTERS).map(
    ([status, label]) => `<button value="${status}" aria-pressed="${status === ""}">${label}</button>`,
  );
  const top = `<!doctype html>
<html lang="en" data-page="notes">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title ? textHtml(title) : `Patch notes: ${span}`}</title>
<link rel="icon" href="data:,">
<style>${style}${pictures.styleWithin(room)}</style>
</head>
<body>
<header>
<a class="home" href="#">Patch notes</a>
<div class="chips" role="group" aria-label="Kind of change">${filters.join("")}</div>
<input id="search" type="search" placeholder="Search names, columns and values" aria-label="Search" autocomplete="off">
</header>
<main>
<nav id="contents" aria-label="Tables">${contentsHtml(sections)}</nav>
<div id="notes">
<h1>${title ? textHtml(title) : span}</h1>
<p id="summary">${title ? `${span}: ` : ""}${summarize(files)} <strong role="status"></strong></p>
<noscript><p>The changed rows show when scripts are allowed.</p></noscript>
`;
  const bottom = `${bulkHtml(files.filter(isBulk))}</div>
</main>
<script>${script}</script>
</body>
</html>
`;
  return { page: Buffer.concat([Buffer.from(top), ...middle, Buffer.from(bottom)]), notices: pictures.notices };
}

function bulkHtml(files: readonly FileDiff[]): string {
  if (files.length === 0) return "";
  const names = shortNames(files);
  const items = files.map(({ status }, nth) => `<li>${textHtml(names[nth]!)} <span>${status}</span></li>`);
  return `<aside><h2>Maps and other large files</h2>
<details><summary>${countOf(files.length, "file")}, not shown here. <code>d2git diff OLD NEW -- PATH</code> shows one.</summary>
<ul class="cells">${items.join("")}</ul></details></aside>
`;
}

/** "Skills", but "Skills (base)" for one of several. */
function headingOf({ title, name }: Section): string {
  return textHtml(
    title === undefined ? name : name.includes("/") ? `${title} (${name.replace(/\/[^/]*$/, "")})` : title,
  );
}

function contentsHtml(sections: readonly Section[]): string {
  const link = (section: Section): string => {
    const counts = countRows([section.diff.whole]);
    const figures = COUNTED.filter((kind) => counts[kind] > 0).map(
      (kind) => `<span class="${kind}" title="${counts[kind]} ${kind}">${SIGNS[kind]}${counts[kind]}</span>`,
    );
    return `<a href="#${idOf(section)}">${headingOf(section)} <small>${figures.join(" ")}</small></a>`;
  };
  const chapters = [...groupBy(sections, ({ chapter }) => chapter)];
  return chapters
    .map(([chapter, members]) => `<div><h4>${chapter}</h4>\n${members.map(link).join("\n")}</div>`)
    .join("\n");
}

/** The cards wait as text, one to a line, until the script shows them. Being escaped, they cannot end their element. */
function sectionHtml(section: Section, cards: Buffer, isPacked: boolean): string {
  const { title, name, diff, twins } = section;
  const counts = countRows([diff.whole]);
  const details = [
    title !== undefined && name,
    diff.status !== "changed" && `file ${diff.status}`,
    ...COUNTED.map((kind) => counts[kind] > 0 && `${counts[kind]} ${kind}`),
    ...twins.map((twin) => `the same in ${twin}`),
  ];
  return `<section id="${idOf(section)}">
<h2>${headingOf(section)} <small>${textHtml(details.filter(Boolean).join(" · "))}</small></h2>
${notesHtml(diff.notes)}<div class="cards"></div><button class="more" hidden></button>
<script type="${isPacked ? "application/gzip" : "text/plain"}">${isPacked ? gzipSync(cards).toString("base64") : cards.toString()}</script>
</section>
`;
}

function notesHtml(notes: readonly string[]): string {
  if (notes.length === 0) return "";
  const list = `<ul class="file-notes">${notes.map((note) => `<li>${textHtml(note)}</li>`).join("")}</ul>`;
  if (notes.join("").length < FOLDED_FROM_LENGTH) return list;
  return `<details><summary>Changes to the whole table</summary>${list}</details>`;
}
