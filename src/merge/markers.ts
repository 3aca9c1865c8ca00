import { Buffer } from "node:buffer";
import type { Sides } from "./versions.js";

/** A stretch of the result as each side's decisions make it. */
export interface Piece extends Sides<string> {
  isDisputed: boolean;
}

const markerLines = (size: number, lineEnd: string): [string, string, string] => [
  `${"<".repeat(size)} ours${lineEnd}`,
  `${"=".repeat(size)}${lineEnd}`,
  `${">".repeat(size)} theirs${lineEnd}`,
];

/** Joins the pieces, with git's marker lines round each disputed run. */
export function joinWithMarkers(pieces: readonly Piece[], size: number, lineEnd: string): string {
  const [opening, middle, closing] = markerLines(size, lineEnd);
  const ended = (text: string): string => (text === "" || /[\r\n]$/.test(text) ? text : text + lineEnd);
  const parts: string[] = [];
  for (let at = 0; at < pieces.length;) {
    if (!pieces[at]!.isDisputed) {
      parts.push(pieces[at++]!.ours);
      continue;
    }
    let [ours, theirs] = ["", ""];
    for (; pieces[at]?.isDisputed; at++) [ours, theirs] = [ours + pieces[at]!.ours, theirs + pieces[at]!.theirs];
    parts.push(ended(parts.pop() ?? ""), opening, ended(ours), middle, ended(theirs), closing);
  }
  return parts.join("");
}

/** Two whole files between markers, for what cannot be compared line by line. */
export function wholeFileConflict({ ours, theirs }: Sides<Uint8Array>, size: number): Buffer {
  const [opening, middle, closing] = markerLines(size, "\n").map((line) => Buffer.from(line));
  const ended = (bytes: Uint8Array): Uint8Array[] =>
    bytes.length === 0 || bytes.at(-1) === 0x0a ? [bytes] : [bytes, Buffer.from("\n")];
  return Buffer.concat([opening!, ...ended(ours), middle!, ...ended(theirs), closing!]);
}
