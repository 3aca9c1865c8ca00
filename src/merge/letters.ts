// One side changed a table's encoding, and no code page that d2git knows explains its letters. Mixing the two readings
// would garble one of them for good.
import { isCodePage } from "../formats/table/encoding.js";
import type { Table } from "../formats/table/table.js";
import type { MergeContext } from "./context.js";
import type { Decide } from "./dispute.js";
import type { MergedGrid } from "./grid.js";
import { idOf } from "./items.js";
import { eachSide, eachVersion, otherSide, SIDES, type Side, type Versions } from "./versions.js";

const wordsIn = (text: string): string[] => text.match(/[^\0-\x7f]+/g) ?? [];

/** Asks about each cell whose letters are only a guess, where the result has certain ones too. */
export function settleLetters(
  context: MergeContext,
  tables: Versions<Table>,
  merged: MergedGrid,
  decide: Decide,
): void {
  const isLegacy = eachVersion((version) => isCodePage(tables[version].encoding));
  if (isLegacy.ours === isLegacy.theirs) return;
  const words = eachVersion((version) => new Set(wordsIn(tables[version].rows.join("\n"))));
  const converter = SIDES.find((side) => isLegacy[side] !== isLegacy.base)!;
  if ([...words.base].filter((word) => words[converter].has(word)).length * 2 >= words.base.size) return;

  const guessed = isLegacy.ours ? "ours" : "theirs";
  const isOnlyFrom = (side: Side, text: string | undefined): boolean =>
    wordsIn(text ?? "").some((word) => words[side].has(word) && !words[otherSide(side)].has(word));
  if (!merged.rows.some((row) => isOnlyFrom(otherSide(guessed), row))) return;
  merged.rows.forEach((row, place) => {
    if (!isOnlyFrom(guessed, row)) return;
    const item = merged.origins[place]!;
    const cells = row!.split("\t").map((cell, at) => {
      const column = merged.columns[at];
      if (!column || !isOnlyFrom(guessed, cell)) return cell;
      const values = eachSide((side) => context.cell(side, item[side], column[side]));
      const choice = decide({
        id: `letters ${idOf(item)} ${idOf(column)}`,
        kind: "cell",
        row: context.label(item),
        at: item,
        column: column.name,
        columns: [column.name],
        reason: `${converter} changed the file's encoding, and d2git cannot tell which letters ${guessed} meant`,
        values: { base: undefined, ...values },
        typed: "the text, in the right letters",
        causes: [{ before: `d2git cannot tell which letters ${guessed} meant in`, after: "cells" }],
      });
      return typeof choice === "string" ? values[choice as Side] : choice.value;
    });
    merged.rows[place] = merged.unnumbered[place] = cells.join("\t");
  });
}
