import { NONE, type Matching } from "../../align/matching.js";
import { countOf } from "../../text/terminal.js";
import { nameIn, type Changes } from "../changes.js";
import { placeOf } from "../sheet.js";

/** More blocks than this come of sorting, not of moving each. */
const MOST_BLOCKS = 20;

/** The new indexes of what moved, in runs that stayed together. Additions and removals do not break a run. */
export function movedBlocks(matching: Matching): number[][] {
  const unmoved = new Set(matching.unmoved());
  const blocks: number[][] = [];
  let previous = NONE;
  matching.backward.forEach((from, to) => {
    if (from === NONE) return;
    if (!unmoved.has(from)) {
      const continues = previous !== NONE && !unmoved.has(previous) && nextPaired(matching, previous) === from;
      if (continues) blocks.at(-1)!.push(to);
      else blocks.push([to]);
    }
    previous = from;
  });
  return blocks;
}

function nextPaired({ forward }: Matching, from: number): number {
  let next = from + 1;
  while (forward[next] === NONE) next++;
  return next;
}

export function noteMovedRows(changes: Changes): string[] {
  const { before, after, alignment } = changes;
  const blocks = movedBlocks(alignment.rows);
  if (blocks.length > MOST_BLOCKS) {
    return [`rows reordered: ${blocks.flat().length} moved, in ${blocks.length} separate blocks`];
  }
  return blocks.map((block) => {
    const first = block[0]!;
    const way = `from ${placeOf(before, alignment.rows.backward[first]!)} to ${placeOf(after, first)}`;
    return `${countOf(block.length, "row")} moved ${way}${namesOfSpan(changes, first, block.at(-1)!)}`;
  });
}

/** ": Fire Bolt to Meteor", or nothing where the new rows have no names. */
export function namesOfSpan({ after, identity }: Changes, first: number, last: number): string {
  const names = [...new Set([first, last])].map((row) => nameIn(after, identity, row));
  return names.every(Boolean) ? `: ${names.join(" to ")}` : "";
}
