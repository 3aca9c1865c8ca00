import { bbcodeText } from "../../text/bbcode.js";
import { escapeHtml } from "../../text/html.js";
import { chatMarkdownText } from "../../text/markdown.js";
import type { PageAssets } from "../../text/page-assets.js";
import { printable } from "../../text/terminal.js";
import type { PlayerNotes } from "./notes.js";
import { renderNotes, type Markup } from "./render.js";

const MOST_NAMES = 60;

const asItIs = (text: string): string => text;
const someNames = (names: readonly string[], joint = ", "): string =>
  names.slice(0, MOST_NAMES).join(joint) + (names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "");

/** Only what both Discord and GitHub know: three levels of heading, bold, and lists. */
const MARKDOWN: Markup = {
  text: chatMarkdownText,
  bold: (text) => `**${text}**`,
  old: asItIs,
  latest: asItIs,
  heading: (text, depth) => `${"#".repeat(depth)} ${text}\n\n`,
  paragraph: (text) => `${text}\n\n`,
  names: someNames,
  list(bullets) {
    // Such a start would open a list, a quote or a heading inside the item.
    const item = (text: string): string =>
      `- ${text
        .trim()
        .replace(/^[-+](?=[\s#-]|$)|^#/, "\\$&")
        .replace(/^(\d+)([.)]\s)/, "$1\\$2")}\n`;
    return `${bullets.map(({ text, nested }) => item(text) + nested.map((line) => `  ${item(line)}`).join("")).join("")}\n`;
  },
};

/** Nexus counts sizes from 1 to 7, and phpBB in percent, so that no size suits both. */
const BBCODE: Markup = {
  text: bbcodeText,
  bold: (text) => `[b]${text}[/b]`,
  old: asItIs,
  latest: asItIs,
  heading: (text, depth) => (depth === 3 ? `[b][i]${text}[/i][/b]\n` : `[b][u]${text}[/u][/b]\n\n`),
  paragraph: (text) => `${text}\n`,
  names: someNames,
  list(bullets) {
    const listOf = (items: readonly string[]): string =>
      `[list]\n${items.map((item) => `[*]${item}\n`).join("")}[/list]`;
    return `${listOf(bullets.map(({ text, nested }) => (nested.length > 0 ? `${text}\n${listOf(nested)}` : text)))}\n\n`;
  },
};

export const HTML: Markup = {
  text: (text) => escapeHtml(printable(text)),
  bold: (text) => `<b>${text}</b>`,
  old: (text) => `<del>${text}</del>`,
  latest: (text) => `<ins>${text}</ins>`,
  heading: (text, depth) => `<h${depth}${depth === 2 ? ` id="${idOf(text)}"` : ""}>${text}</h${depth}>\n`,
  paragraph: (text) => `<p>${text}</p>\n`,
  names: (names, joint = ", ") =>
    names.length > MOST_NAMES
      ? `<details><summary>All ${names.length}</summary>${names.join(joint)}</details>`
      : names.join(joint),
  list(bullets) {
    const items = bullets.map(({ text, nested, status }) => {
      const inner = nested.length > 0 ? `<ul>${nested.map((line) => `<li>${line}</li>`).join("")}</ul>` : "";
      return `<li${status ? ` class="${status}"` : ""}>${text}${inner}</li>\n`;
    });
    return `<ul>\n${items.join("")}</ul>\n`;
  },
};

const idOf = (title: string): string => title.toLowerCase().replace(/\W+/g, "-");

export const playersMarkdown = (notes: PlayerNotes): string => `${renderNotes(notes, MARKDOWN).trimEnd()}\n`;
export const playersBbcode = (notes: PlayerNotes): string => `${renderNotes(notes, BBCODE).trimEnd()}\n`;

/** One page that needs no other file, and no script. */
export function playersHtml(notes: PlayerNotes, { style }: Pick<PageAssets, "style">): string {
  const links = notes.chapters.map(({ title }) => `<a href="#${idOf(title)}">${title}</a>`);
  return `<!doctype html>
<html lang="${HTML.text(notes.language)}" data-page="players">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${HTML.text(notes.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${links.length > 1 ? `<header><nav aria-label="Chapters">${links.join("")}</nav></header>\n` : ""}<main>
${renderNotes(notes, HTML)}</main>
</body>
</html>
`;
}
