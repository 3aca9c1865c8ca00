// A unified diff that any viewer shows, and that no program applies, since its lines are not the file's.
import picocolors from "picocolors";
import { printable } from "../text/terminal.js";
import type { RowChange } from "./changes.js";
import type { FileDiff } from "./file-diff.js";
import { highlight, type Pieces } from "./highlight.js";
import { hunksOf, type Hunk } from "./hunks.js";
import type { LinePair } from "./toml-lines.js";

type Colors = ReturnType<typeof picocolors.createColors>;

const WHOLE_FILE = {
  added: { heading: "new file", before: "no file" },
  removed: { heading: "deleted file", before: "the file" },
  changed: { heading: "the whole file", before: "as it was" },
};

/** A file's changes as `git diff` shows them. */
export function renderText(diff: FileDiff, color: boolean): string {
  const colors = picocolors.createColors(color);
  const { status, notes } = diff;
  const body = diff.lines.map((line) => plainLine(line, colors));
  if (notes.length > 0) {
    const { heading, before } = WHOLE_FILE[status];
    const lines = [colors.dim(`-# ${before}`), ...notes.map((note) => colors.yellow(`+# ${printable(note)}`))];
    body.unshift([colors.cyan(`@@ -1,1 +1,${notes.length} @@ ${heading}`), ...lines].join("\n"));
  }
  for (const hunk of hunksOf(diff)) body.push(hunkText(hunk, colors));
  return `${[...headerOf(diff, body.length > 0).map(colors.bold), ...body].join("\n")}\n`;
}

/** There is no "new file mode" or "deleted file mode": `git apply` would take those at their word, and write our lines. */
function headerOf({ oldPath, path, status, origin }: FileDiff, hasBody: boolean): string[] {
  const [a, b] = [quoted(`a/${oldPath.replace(/^\//, "")}`), quoted(`b/${path.replace(/^\//, "")}`)];
  const side = (name: string, isAbsent: boolean): string =>
    isAbsent ? "/dev/null" : name.includes(" ") ? `${name}\t` : name;
  return [
    `diff --git ${a} ${b}`,
    ...(origin ? [`${origin} from ${quoted(oldPath)}`, `${origin} to ${quoted(path)}`] : []),
    ...(hasBody ? [`--- ${side(a, status === "added")}`, `+++ ${side(b, status === "removed")}`] : []),
  ];
}

/** As git writes a path that has odd characters. */
function quoted(path: string): string {
  const octal = (sign: string): string =>
    [...Buffer.from(sign)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = [...path]
    .map((sign) => (printable(sign) !== sign ? octal(sign) : sign.replace(/["\\]/, "\\$&")))
    .join("");
  return escaped === path ? path : `"${escaped}"`;
}

/** Each hunk takes a line away and adds one. One that only added would fit anywhere, and `patch` would put it in the table. */
function hunkText(hunk: Hunk, colors: Colors): string {
  const { heading, starts, context, pairs } = hunk;
  const counts = [pairs.filter((pair) => pair.before).length, pairs.filter((pair) => pair.after).length];
  const [oldRange, newRange] = counts.map((count, side) => `${starts[side]},${context.length + (count || 1)}`);
  return [
    colors.cyan(`@@ -${oldRange} +${newRange} @@ ${printable(heading)}`),
    ...hunkLines(hunk, colors).toSpliced(context.length, 0, ...(counts[0] === 0 ? [colors.dim("-# nothing")] : [])),
    ...(counts[1] === 0 ? [colors.dim("+# nothing")] : []),
  ].join("\n");
}

/** The changes below the notes, for a reader alone: without colour, counts or fillers. */
export function bodyLines(diff: FileDiff, remarksOn?: (row: RowChange) => string[]): string[] {
  const colors = picocolors.createColors(false);
  return [
    ...diff.lines.map((line) => plainLine(line, colors)),
    ...hunksOf(diff, remarksOn).flatMap((hunk) => [`@@ ${printable(hunk.heading)} @@`, ...hunkLines(hunk, colors)]),
  ];
}

function hunkLines({ context, pairs }: Hunk, colors: Colors): string[] {
  return [...context.map((line) => ` ${printable(line)}`), ...pairs.flatMap((pair) => signedLines(pair, colors))];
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

/** A line of a line diff. */
function plainLine(line: string, colors: Colors): string {
  const paint = { "@": colors.cyan, "-": colors.red, "+": colors.green }[line.charAt(0)] ?? String;
  return paint(line.split("\t").map(printable).join("\t"));
}
