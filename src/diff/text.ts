import picocolors from "picocolors";
import { NONE } from "../align/matching.js";
import { printable } from "../text/terminal.js";
import { nameIn, nameOf, statusOf, type Changes, type RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";
import { highlight, type Pieces } from "./highlight.js";
import { placeOf } from "./sheet.js";
import { tomlLines, type LinePair } from "./toml-lines.js";

type Colors = ReturnType<typeof picocolors.createColors>;

/** A file's changes as `git diff` shows them. */
export function renderText(diff: FileDiff, color: boolean): string {
  const colors = picocolors.createColors(color);
  const head = [
    `diff --d2git a/${diff.oldPath} b/${diff.path}`,
    ...(diff.status === "changed" ? [] : [diff.status === "added" ? "new file" : "deleted file"]),
  ];
  const notes = diff.notes.map((note) => colors.yellow(`# ${printable(note)}`));
  return `${[...head.map((line) => colors.bold(printable(line))), ...notes, ...textBlocks(diff, color)].join("\n")}\n`;
}

/** The body of a diff: one block of lines per row, or one line at a time for a line diff. */
export function* textBlocks({ changes, rows, lines }: FileDiff, color: boolean): Generator<string> {
  const colors = picocolors.createColors(color);
  for (const line of lines) yield plainLine(line, colors);
  if (!changes || rows.length === 0) return;
  const linesOf = tomlLines(changes);
  for (const row of rows) {
    const heading = colors.cyan(printable(rowHeading(changes, row)));
    yield [heading, ...linesOf(row).flatMap((pair) => signedLines(pair, colors))].join("\n");
  }
}

function rowHeading(changes: Changes, row: RowChange): string {
  const { before, after, identity } = changes;
  const place = row.to === NONE ? `old ${placeOf(before, row.from)}` : placeOf(after, row.to);
  const name = nameOf(changes, row);
  const heading = name ? `@@ ${name} (${place}) @@` : `@@ ${place} @@`;
  const status = statusOf(changes, row);
  if (status === "renamed") return `${heading} renamed from ${nameIn(before, identity, row.from)}`;
  return status === "changed" ? heading : `${heading} ${status}`;
}

function signedLines(pair: LinePair, colors: Colors): string[] {
  const [before, after] = [pair.before, pair.after].map((line) => line && printable(line));
  const [oldText, newText] =
    before && after && colors.isColorSupported
      ? highlight(before, after).map((pieces) => emphasize(pieces, colors))
      : [before, after];
  return [...(oldText ? [colors.red(`-${oldText}`)] : []), ...(newText ? [colors.green(`+${newText}`)] : [])];
}

function emphasize(pieces: Pieces, colors: Colors): string {
  return pieces.map((piece, index) => (index % 2 ? colors.inverse(piece) : piece)).join("");
}

function plainLine(line: string, colors: Colors): string {
  const paint = { "@": colors.cyan, "-": colors.red, "+": colors.green }[line.charAt(0)] ?? String;
  return paint(line.split("\t").map(printable).join("\t"));
}
