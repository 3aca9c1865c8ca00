// Adds and removes an element of a list or a member of an object, and leaves the rest of the text as it is.
import { withoutComments } from "./parse.js";

interface Extent {
  start: number;
  end: number;
}

/** Where the white space before `start` begins. */
export const indentStart = (text: string, start: number): number => text.slice(0, start).trimEnd().length;

/** `item` brings its own indent. It goes below `previous`, or else first into `parent`. */
export function withItem(text: string, parent: Extent, previous: Extent | undefined, item: string): string {
  if (previous) return `${text.slice(0, previous.end)},${item}${text.slice(previous.end)}`;
  const rest = text.slice(parent.start + 1);
  return text.slice(0, parent.start + 1) + item + (/^\s*[\]}]/.test(withoutComments(rest)) ? "" : ",") + rest;
}

/** One comma goes with it, and the comments round it stay. */
export function withoutItem(text: string, { start, end }: Extent): string {
  const bare = withoutComments(text);
  const [above, below] = [text.slice(0, indentStart(text, start)), text.slice(end)];
  const withoutAt = (part: string, offset: number): string => part.slice(0, offset) + part.slice(offset + 1);
  const next = bare.slice(end).search(/\S/);
  const previous = indentStart(bare, start) - 1;
  // A comment that runs to the end of its line needs that line end.
  const gap = previous < above.length - 1 && !/^,?\r?\n/.test(below) ? text.slice(above.length, start) : "";
  if (bare[end + next] === ",") return above + gap + withoutAt(below, next);
  return (bare[previous] === "," ? withoutAt(above, previous) : above) + gap + below;
}
