import { summarize } from "../../diff/comparison.js";
import type { FileDiff } from "../../diff/file-diff.js";
import { inGameFinder } from "../../diff/html/in-game.js";
import { renderJson } from "../../diff/json.js";
import { renderMarkdown, type MarkdownOptions } from "../../diff/markdown.js";
import type { Games } from "../../diff/skill-changes.js";
import { renderText } from "../../diff/text.js";
import { foldTwins, type FoldedDiff } from "../../diff/twins.js";
import { pageAssets } from "../../platform/page-assets.js";
import { printable } from "../../text/terminal.js";
import type { WithNotices } from "../outcome.js";
import { treesOf, type Compared } from "./compare.js";

export const REPORT_FORMATS = ["text", "markdown", "html", "json"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const PLAYER_FORMATS = ["markdown", "bbcode", "html"] as const;
export type PlayerFormat = (typeof PLAYER_FORMATS)[number];

export interface Report<Document> extends WithNotices {
  document: Document;
  /** "3 rows changed and 1 added, in 2 files." */
  summary: string;
}

export function markdownReport(compared: Compared, options: MarkdownOptions = {}): Report<string> {
  const { games, notices } = gamesOf(compared);
  return { document: renderMarkdown(compared, options, games), summary: summarize(compared.files), notices };
}

/** A comparison as a document. */
export async function reportOf(
  compared: Compared,
  format: ReportFormat,
  { color = false, title }: { color?: boolean; title?: string | undefined } = {},
): Promise<Report<string | Uint8Array>> {
  if (format === "markdown") return markdownReport(compared, { title });
  const summary = summarize(compared.files);
  if (format === "json") return { document: renderJson(compared), summary, notices: [] };
  if (format === "text") return { document: renderTexts(compared.files, color), summary, notices: [] };
  const { renderHtml } = await import("../../diff/html/render.js");
  const { games, notices } = gamesOf(compared);
  const { page, notices: ofPictures } = renderHtml(compared, games, pageAssets("notes"), title);
  return { document: page, summary, notices: [...notices, ...ofPictures] };
}

function renderTexts(files: readonly FileDiff[], color: boolean): string {
  const textOf = (diff: FoldedDiff): string =>
    diff.sameAs ? `${printable(`# ${diff.path}: the same changes as ${diff.sameAs.path}`)}\n` : renderText(diff, color);
  return foldTwins(files).map(textOf).join("");
}

function gamesOf(compared: Compared): { games: Games } & WithNotices {
  const { before, after, notices } = treesOf(compared);
  return { games: { before: inGameFinder(before, after), after: inGameFinder(after, before) }, notices };
}
