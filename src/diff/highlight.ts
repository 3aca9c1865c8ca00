import { diffArrays } from "diff";

/** A text cut into pieces. Those at even indexes are in both versions, those at odd ones differ. */
export type Pieces = string[];

const TOKEN = /[\p{L}\p{N}_]+|\\u[\dA-F]{4}|\\.|./gsu;
/** Texts that differ in more words than this are no easier to compare for being speckled. */
const MOST_EDITS = 40;

/** Finds the words, numbers and signs in which two texts differ. */
export function highlight(before: string, after: string): [Pieces, Pieces] {
  const parts = diffArrays(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [], { maxEditLength: MOST_EDITS });
  if (!parts) return [[before], [after]];
  const [oldPieces, newPieces] = [[""], [""]];
  for (const { value, added, removed } of parts) {
    if (!added) append(oldPieces, value.join(""), removed);
    if (!removed) append(newPieces, value.join(""), added);
  }
  return [oldPieces, newPieces];
}

function append(pieces: Pieces, text: string, differs: boolean): void {
  const lastDiffers = pieces.length % 2 === 0;
  if (differs === lastDiffers) pieces[pieces.length - 1] += text;
  else pieces.push(text);
}
