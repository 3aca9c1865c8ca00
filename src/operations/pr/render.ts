import { Buffer } from "node:buffer";
import { markdownCode, markdownText } from "../../text/markdown.js";
import { printable } from "../../text/terminal.js";
import { remember } from "../../util/remember.js";
import { playerReport } from "../compare/for-players.js";
import { markdownReport } from "../compare/report.js";
import type { Review } from "./review.js";
import { findingSections, mergeSections, type Section } from "./wording.js";

/** GitHub drops a step's summary that is any longer. */
export const MOST_SUMMARY_BYTES = 1024 * 1024;
const LONGEST_TEXT = 500;

export function sectionsAsText(sections: readonly Section[]): string {
  const lines = sections.flatMap(({ heading, text, items = [] }) => [
    [`${heading}.`, text?.replaceAll("`", '"')].filter(Boolean).join(" "),
    ...items.map(({ place, text }) => `  - ${printable(`${place}: ${text}`)}`),
  ]);
  return `${lines.join("\n")}\n`;
}

/** Each list gets an equal share of about `maxBytes`. */
export function sectionsAsMarkdown(sections: readonly Section[], maxBytes: number): string {
  const cut = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text);
  const share = maxBytes / sections.filter(({ items }) => items?.length).length;
  const blocks = sections.flatMap(({ heading, text, items = [] }) => {
    let [list, room, shown] = ["", share, 0];
    for (const item of items) {
      const line = `- ${markdownCode(cut(item.place))} ${markdownText(cut(item.text))}\n`;
      if ((room -= Buffer.byteLength(line)) < 0) break;
      list += line;
      shown++;
    }
    const rest = shown < items.length ? `- ${items.length - shown} more, which the log lists.\n` : "";
    return [`### ${heading}\n`, text && `${text}\n`, list + rest];
  });
  return `${blocks.filter(Boolean).join("\n")}\n`;
}

const short = (commit: string): string => commit.slice(0, 7);

/** A verdict holds only for these two commits. */
export const titleOf = (
  { head, base, baseName }: Pick<Review, "head" | "base" | "baseName">,
  quote = printable,
): string => `d2git on ${quote(short(head))}, for ${quote(baseName)} at ${quote(short(base))}`;

/** The verdict and the findings take up to half of `maxBytes`, the players' words half of the rest, and the cells what is left. */
export function reviewAsMarkdown(review: Review, maxBytes: number): string {
  const title = `## ${titleOf(review, markdownCode)}\n\n`;
  const top = title + sectionsAsMarkdown([...mergeSections(review), ...findingSections(review)], maxBytes / 2);
  const lead =
    top + wholeLinesOf(remember(wordsForPlayers, review, playersPart), (maxBytes - Buffer.byteLength(top)) / 2);
  const changes = markdownReport(review.changes, { title: "Changes", maxBytes: maxBytes - Buffer.byteLength(lead) });
  return lead + changes.document;
}

const wordsForPlayers = new WeakMap<Review, string>();

/** Its headings go a level below the report's own. */
function playersPart({ changes }: Review): string {
  const { document } = playerReport(changes, "markdown", { title: "Changes for players" });
  return changes.files.length > 0 ? `${document.replace(/^#/gm, "##")}\n` : "";
}

function wholeLinesOf(markdown: string, maxBytes: number): string {
  const bytes = Buffer.from(markdown);
  if (bytes.length <= maxBytes) return markdown;
  const rest = "\nThere is more. `d2git diff --for-players` has it all.\n\n";
  return (
    bytes.toString("utf8", 0, bytes.lastIndexOf("\n", Math.max(0, Math.floor(maxBytes) - rest.length - 1)) + 1) + rest
  );
}
