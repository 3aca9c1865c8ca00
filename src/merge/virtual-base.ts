import { formatOf, isBinaryFormat } from "../formats/kind.js";
import { decodeText, encodeText } from "../formats/table/encoding.js";
import type { Decide } from "./dispute.js";

/** In a criss-cross, git merges the bases first, with longer markers than usual. */
const INNER_CONFLICT = /^<{9,} .*\r?\n([^]*?)(?:^\|{9,}.*\r?\n[^]*?)?^={9,}\r?\n([^]*?)^>{9,} .*\r?\n/gm;
const JSON_MEMBER = /^(\s*"[^"]*"\s*:\s*)"(.*)"(,?\r?)$/;

/**
 * A base whose own merge conflicted, as a table again. Each cell that the bases disputed gets a value that neither
 * side has, so it stays disputed unless the sides agree. A conflict over whole rows is left as it is.
 */
export function withoutInnerConflicts(base: Uint8Array, path: string): Uint8Array {
  if (isBinaryFormat(path)) return base;
  const decoded = decodeText(base);
  const joinLines = formatOf(path, [base]) === "table" ? joinCells : joinMembers;
  const text = decoded.text.replace(INNER_CONFLICT, (whole, first: string, second: string) => {
    const [a, b] = [first.split("\n"), second.split("\n")];
    if (a.length !== b.length) return whole;
    const lines = a.map((line, at) => (line === b[at] ? line : joinLines(line, b[at]!)));
    return lines.includes(undefined) ? whole : lines.join("\n");
  });
  return text === decoded.text ? base : encodeText(text, decoded);
}

/** The same for a string file that cannot hold markers: how to settle the disputes of its bases. */
export const likeNeitherSide: Decide = ({ kind, values: { base, ours, theirs } }) => {
  if (kind === "cell") return { value: JSON.stringify(`${JSON.parse(ours!)} or ${JSON.parse(theirs!)}`) };
  return base === undefined ? "ours" : "base";
};

function joinCells(first: string, second: string): string | undefined {
  const [a, b] = [first.split(/(\t|\r$)/), second.split(/(\t|\r$)/)];
  if (!first.includes("\t") || a.length !== b.length) return undefined;
  return a.map((cell, at) => (cell === b[at] ? cell : `${cell} or ${b[at]}`)).join("");
}

function joinMembers(first: string, second: string): string | undefined {
  const [a, b] = [JSON_MEMBER.exec(first), JSON_MEMBER.exec(second)];
  if (!a || !b || a[1] !== b[1]) return undefined;
  return `${a[1]}"${a[2]} or ${b[2]}"${a[3]}`;
}
