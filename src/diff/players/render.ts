// Notes for players as a heading and nested lists, which each format marks up in its own way.

import type { Entry, Subject } from "../../tooltip/changes/entry.js";
import type { ChangedLine } from "../../tooltip/changes/lines.js";
import type { PlayerNotes } from "./notes.js";

/** Marked up already. */
export interface Bullet {
  text: string;
  nested: string[];
  status?: Entry["status"];
}

export interface Markup {
  /** Keeps a text from becoming markup. */
  text(text: string): string;
  /** The rest take text that is marked up already. */
  bold(text: string): string;
  old(text: string): string;
  latest(text: string): string;
  heading(text: string, depth: 1 | 2 | 3): string;
  list(bullets: readonly Bullet[]): string;
  paragraph(text: string): string;
  /** There may be thousands. */
  names(names: readonly string[], joint?: string): string;
}

/** More names than this follow the change, instead of heading it. */
const NAMES_IN_HEADING = 4;
const MOST_RECIPES_LISTED = 40;
const LONGEST_HEADING = 160;
const COUNTED_TITLE = "Also changed";

export function renderNotes({ title, chapters, counted }: PlayerNotes, markup: Markup): string {
  const { text, heading, list, paragraph } = markup;
  return [
    heading(text(title), 1),
    chapters.length + counted.length === 0 ? paragraph("Nothing changes for players.") : "",
    ...chapters.flatMap((chapter) => [
      heading(text(chapter.title), 2),
      chapter.title === "Drops" ? paragraph("Chances are for one kill, by one player without magic find.") : "",
      ...chapter.sections.flatMap((section) => [
        section.title && heading(text(section.title), 3),
        list(section.entries.map((entry) => bulletOf(entry, markup))),
      ]),
    ]),
    ...(counted.length > 0
      ? [
          heading(COUNTED_TITLE, 2),
          paragraph("These changes are not described above."),
          list(counted.map((line) => ({ text: text(line), nested: [] }))),
        ]
      : []),
  ].join("");
}

export function lineMarkup(
  { lead, before, after, tail }: ChangedLine,
  markup: Pick<Markup, "text" | "old" | "latest">,
): string {
  const { text, old, latest } = markup;
  return (
    text(lead) + [before && old(text(before)), after && latest(text(after))].filter(Boolean).join(" → ") + text(tail)
  );
}

function bulletOf({ place, status, subjects, lines }: Entry, markup: Markup): Bullet {
  const { text, bold } = markup;
  const isRecipe = place.chapter === "Recipes";
  const texts = lines.map((line) => lineMarkup(line, markup));
  const named = ({ name, detail }: Subject, stress = (own: string): string => own): string =>
    stress(text(isRecipe ? name[0]!.toUpperCase() + name.slice(1) : name)) + (detail ? ` (${text(detail)})` : "");
  if (subjects.length === 0) return { text: texts.join("; "), nested: [] };

  const label = isRecipe || status === "changed" ? "" : status === "new" ? "New: " : "Removed: ";
  const length = subjects.reduce((sum, { name, detail = "" }) => sum + name.length + detail.length, 0);
  if (subjects.length > 1 && (isRecipe || subjects.length > NAMES_IN_HEADING || length > LONGEST_HEADING)) {
    const [head, names] = [
      label + bold(text(`${subjects.length} ${place.things}`)),
      subjects.map((subject) => named(subject)),
    ];
    if (isRecipe)
      return {
        text: `${head}: ${texts.join("; ")}`,
        nested: names.length > MOST_RECIPES_LISTED ? [markup.names(names, "; ")] : names,
        status,
      };
    if (texts.length < 2) return { text: [head, ...texts].join(": "), nested: [markup.names(names)], status };
    return { text: head, nested: [...texts, `Which: ${markup.names(names)}`], status };
  }
  const head = label + subjects.map((subject) => named(subject, bold)).join(", ");
  const isShort = texts.length === 1 || (status === "new" && texts.length > 0 && texts.join().length < LONGEST_HEADING);
  return isShort ? { text: `${head}: ${texts.join("; ")}`, nested: [], status } : { text: head, nested: texts, status };
}
