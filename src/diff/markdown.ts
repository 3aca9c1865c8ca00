import { Buffer } from "node:buffer";
import { tableNameOf } from "../formats/paths.js";
import { markdownCode, markdownText } from "../text/markdown.js";
import { countOf, printable } from "../text/terminal.js";
import { DROP_TITLES } from "../tooltip/changes/drop-words.js";
import { SHOWN_LEVELS } from "../tooltip/changes/facts.js";
import { lineText } from "../tooltip/changes/lines.js";
import { CLASS_TABLE } from "../tooltip/drops/classes.js";
import { isPaired, nameOf, statusOf, type RowChange } from "./changes.js";
import { inChapters, type Section } from "./chapters.js";
import { COUNTED, countRows, summarize, type Comparison } from "./comparison.js";
import type { FileDiff } from "./file-diff.js";
import { lineMarkup } from "./players/render.js";
import { Wording } from "./row-words.js";
import { isConstant, skillChanges, type Games, type LineChange, type SkillChange } from "./skill-changes.js";
import { bodyLines } from "./text.js";

/** GitHub takes 65,536 characters in a comment. Counting bytes errs on the safe side. */
const COMMENT_BYTES = 65_000;
const FOLDED_FROM_LINES = 25;
const NAME_LENGTH = 200;
/** No report has room for more. */
const MOST_ROWS_WORDED = 2000;
const CUT_NOTE = "> **Cut to fit.** `d2git diff --format html` shows every change.\n\n";
const TABLE_HEAD = "| File | Changed | Added | Removed | Moved |\n| --- | --: | --: | --: | --: |\n";
const SKILLS_HEAD = "### Skills\n\n";
const DROPS_HEAD = "### Drops\n\n";
/** Room for saying how much is not shown. */
const COUNT_BYTES = 80;

export interface MarkdownOptions {
  title?: string | undefined;
  maxBytes?: number | undefined;
}

interface Part extends Section {
  lines: string[];
  /** How many of the lines fit. */
  kept: number;
}

const sizeOf = (text: string): number => Buffer.byteLength(text);
const total = (texts: readonly string[]): number => texts.reduce((sum, text) => sum + sizeOf(text), 0);
const code = (name: string): string => markdownCode(name.slice(0, NAME_LENGTH));
const more = (count: number, things: string): string =>
  count > 0 ? `\n${countOf(count, `more ${things}`)} not shown.\n` : "";

/** A pull request comment: what changes for skills, the counts, then each file's diff as far as there is room. */
export function renderMarkdown(
  { before, after, files }: Comparison,
  options: MarkdownOptions = {},
  games?: Games,
): string {
  const { title, maxBytes = COMMENT_BYTES } = options;
  const heading = title ? markdownText(title.slice(0, NAME_LENGTH)) : `Changes from ${code(before)} to ${code(after)}`;
  const head = `## ${heading}\n\n${summarize(files)}\n\n`;
  if (files.length === 0) return head;
  const wording = games && new Wording(files, games);
  const all = inChapters(files).map((section): Part => ({
    ...section,
    lines: linesOf(section.diff, wording),
    kept: 0,
  }));
  const classes = all.flatMap(({ diff, name }) =>
    tableNameOf(diff.path) === CLASS_TABLE ? diff.rows.map((row) => ({ diff, row, name })) : [],
  );
  const effects =
    games &&
    skillChanges(
      all.map(({ diff }) => diff),
      games,
    );
  const allSkills = all.flatMap(({ diff, name }) => (effects?.get(diff) ?? []).map((skill) => skillText(skill, name)));

  // Where not all fits, neither skills, drops nor the mere list of files may crowd out the diffs.
  let room = maxBytes - total([head, CUT_NOTE, TABLE_HEAD, SKILLS_HEAD, DROPS_HEAD]) - 2 * COUNT_BYTES;
  const frames = all.map((part) => countsLine(part) + renderPart(part));
  const diffBytes = all.reduce((sum, { lines }) => sum + total(lines) + lines.length, 0);
  const skills = firstWithin(allSkills, Math.max(room / 2, room - total(frames) - diffBytes));
  room -= total(skills);
  const allDrops = classes.flatMap(({ diff, row, name }) => (wording && dropsText(diff, row, name, wording)) || []);
  const drops = firstWithin(allDrops, Math.max(room / 3, room - total(frames) - diffBytes));
  room -= total(drops);
  const listed = firstWithin(frames, Math.max(room / 2, room - diffBytes));
  const parts = all.slice(0, listed.length);
  shareOut(room - total(listed), parts);

  const isCut =
    skills.length < allSkills.length ||
    drops.length < allDrops.length ||
    parts.length < all.length ||
    all.some(({ lines, kept }) => kept < lines.length);
  return [
    head,
    isCut ? CUT_NOTE : "",
    allSkills.length > 0 ? `${SKILLS_HEAD}${skills.join("")}${more(allSkills.length - skills.length, "skill")}\n` : "",
    allDrops.length > 0
      ? `${DROPS_HEAD}${drops.join("")}${more(allDrops.length - drops.length, "changed drop")}\n`
      : "",
    TABLE_HEAD,
    ...parts.map(countsLine),
    ...parts.map(renderPart),
    more(all.length - parts.length, "file"),
  ].join("");
}

function firstWithin(texts: readonly string[], bytes: number): string[] {
  let room = bytes;
  const count = texts.findIndex((text) => (room -= sizeOf(text)) < 0);
  return texts.slice(0, count < 0 ? texts.length : count);
}

function skillText({ name, whose, isNew, lines, caveats }: SkillChange, file: string): string {
  const shown = (value: string): string => markdownText(value) || "–";
  const row = (line: LineChange): string => {
    const cells = line.after.map((after, nth) => {
      const before = line.before[nth]!;
      if (nth > 0 && isConstant(line) && after.length + before.length > 24) return "the same";
      return isNew || before === after ? shown(after) : `${shown(before)} → **${shown(after)}**`;
    });
    return `| ${[markdownText(line.label), ...cells].join(" | ")} |\n`;
  };
  const details = [whose, isNew && "new", file.includes("/") && file].filter(Boolean).join(", ");
  return [
    `#### ${markdownText(name + (details && ` (${details})`))}\n\n`,
    `| Level | ${SHOWN_LEVELS.join(" | ")} |\n|${" --- |".repeat(SHOWN_LEVELS.length + 1)}\n`,
    ...lines.map(row),
    caveats.length > 0 ? `\n<sub>${markdownText(caveats.join(" "))}</sub>\n\n` : "\n",
  ].join("");
}

function dropsText(diff: FileDiff, row: RowChange, file: string, wording: Wording): string {
  const { drops } = wording.of(diff)(row);
  const markup = { text: markdownText, old: String, latest: (text: string) => `**${text}**` };
  const parts = (["shares", "bosses"] as const).flatMap((part) => {
    const lines = drops?.[part].map((line) => `  - ${lineMarkup(line, markup)}\n`) ?? [];
    return lines.length > 0 ? `- ${DROP_TITLES[part]}\n${lines.join("")}` : [];
  });
  const details = [!isPaired(row) && statusOf(diff.changes!, row), file.includes("/") && file]
    .filter(Boolean)
    .join(", ");
  const name = nameOf(diff.changes!, row) + (details && ` (${details})`);
  return parts.length > 0 ? `#### ${markdownText(name)}\n\n${parts.join("")}\n` : "";
}

function linesOf(diff: FileDiff, wording: Wording | undefined): string[] {
  const wordsOf = wording?.of(diff);
  let room = MOST_ROWS_WORDED;
  const remarksOn = (row: RowChange): string[] => {
    if (!wordsOf || room-- <= 0) return [];
    const { name, whose, lines, tooltipLines } = wordsOf(row);
    const who = [name !== nameOf(diff.changes!, row) && name, whose].filter(Boolean).join(", ");
    return [...(who ? [who] : []), ...[...tooltipLines(), ...lines].map(lineText)];
  };
  return [...diff.notes.map((note) => `# ${printable(note)}`), ...bodyLines(diff, remarksOn)];
}

/** Short files are shown whole, and the long ones share what is left. */
function shareOut(budget: number, parts: readonly Part[]): void {
  const sized = parts.map((part) => ({ part, size: total(part.lines) }));
  let room = budget;
  sized
    .sort((a, b) => a.size - b.size)
    .forEach(({ part }, nth) => {
      const kept = firstWithin(
        part.lines.map((line) => `${line}\n`),
        room / (sized.length - nth),
      );
      part.kept = kept.length;
      room -= total(kept);
    });
}

function countsLine({ name, diff, twins }: Part): string {
  const counts = countRows([diff.whole]);
  const names = code(name) + twins.map((twin) => `, and the same in ${code(twin)}`).join("");
  return `| ${[names, ...COUNTED.map((kind) => counts[kind] || "")].join(" | ")} |\n`;
}

function renderPart({ name, diff, lines, kept }: Part): string {
  const title = code(name) + { added: " (new file)", removed: " (deleted)", changed: "" }[diff.status];
  // Only a line of backticks could end the block, and only a context line of a line diff can be one.
  const longest = diff.lines.reduce((most, line) => Math.max(most, /^\s+(`*)/.exec(line)?.[1]?.length ?? 0), 2);
  const fence = "`".repeat(longest + 1);
  const block = [`${fence}diff`, ...lines.slice(0, kept), fence].join("\n");
  const open = lines.length < FOLDED_FROM_LINES ? " open" : "";
  return `\n<details${open}><summary>${title}</summary>\n\n${block}\n${more(lines.length - kept, "line")}\n</details>\n`;
}
