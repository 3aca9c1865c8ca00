import { decodeText, encodeText } from "../table/encoding.js";

/** In a criss-cross, git merges the bases first, with longer markers than usual. */
const INNER_CONFLICT = /^<{9,} .*\r?\n([^]*?)^={9,}\r?\n([^]*?)^>{9,} .*\r?\n/gm;

/**
 * A base whose own merge conflicted, as a table again. Each cell that the bases disputed gets a value that neither
 * side has, so it stays disputed unless the sides agree. A conflict over whole rows is left as it is.
 */
export function withoutInnerConflicts(base: Uint8Array): Uint8Array {
  const decoded = decodeText(base);
  const text = decoded.text.replace(INNER_CONFLICT, (whole, ...versions: string[]) => {
    const [a, b] = versions.slice(0, 2).map((version) => version.split(/(\t|\r?\n)/)) as [string[], string[]];
    const isAlike =
      whole.includes("\t") && a.length === b.length && a.every((part, at) => at % 2 === 0 || part === b[at]);
    return isAlike ? a.map((cell, at) => (cell === b[at] ? cell : `${cell} or ${b[at]}`)).join("") : whole;
  });
  return text === decoded.text ? base : encodeText(text, decoded);
}
