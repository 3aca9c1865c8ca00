// The exact chance of each thing among the first few items of a random list. A kill stops at `MOST_ITEMS`, so what
// an early pick drops can crowd a later one out.
import { MOST_ITEMS } from "../../game/drops.js";

/** One chance for each thing that can drop, by its number. */
type Chances = Float64Array;

/** A random list of items. Each member is indexed by a count below `MOST_ITEMS`; a gap stands for zeros. */
export interface Haul {
  /** That the list has so many items. */
  length: number[];
  /** That it has so many, and the thing is among them. */
  holds: (Chances | undefined)[];
  /** That so many items come before the first of that thing. */
  first: (Chances | undefined)[];
}

export const NOTHING: Haul = { length: [1], holds: [], first: [] };

/** At most one item. `total` may be below the sum of the chances, since a unique item is also its base. */
export const oneItem = (chances: Chances, total: number): Haul => ({
  length: [Math.max(0, 1 - total), total],
  holds: [undefined, chances],
  first: [chances],
});

/** Adds `chances * (factor - less)` to `list[at]`. */
function add(list: Haul["holds"], at: number, chances: Chances | undefined, factor: number, less?: Chances): void {
  if (!chances || !factor) return;
  const sum = (list[at] ??= new Float64Array(chances.length));
  if (less) for (let thing = 0; thing < sum.length; thing++) sum[thing]! += chances[thing]! * (factor - less[thing]!);
  else for (let thing = 0; thing < sum.length; thing++) sum[thing]! += chances[thing]! * factor;
}

/** One list, and then the other. */
export function followedBy(early: Haul, late: Haul): Haul {
  if (early === NOTHING || late === NOTHING) return early === NOTHING ? late : early;
  const both: Haul = { length: [], holds: [], first: early.first.map((chances) => chances?.slice()) };
  early.length.forEach((chance, count) => {
    const held = early.holds[count];
    for (let more = 0; count + more < MOST_ITEMS; more++) {
      const at = count + more;
      both.length[at] = (both.length[at] ?? 0) + chance * (late.length[more] ?? 0);
      add(both.holds, at, held, late.length[more] ?? 0);
      add(both.holds, at, late.holds[more], chance, held);
      add(both.first, at, late.first[more], chance, held);
    }
  });
  return both;
}

export function repeated(haul: Haul, times: number): Haul {
  if (times <= 1) return times === 1 ? haul : NOTHING;
  // Halving keeps a huge count quick, but a few single items are joined faster one by one.
  if (times % 2 === 1 || times <= MOST_ITEMS) return followedBy(repeated(haul, times - 1), haul);
  const half = repeated(haul, times / 2);
  return followedBy(half, half);
}

/** One of several lists. The shares add up to 1. */
export function oneOf(choices: readonly { haul: Haul; share: number }[]): Haul {
  const mixed: Haul = { length: [], holds: [], first: [] };
  for (const { haul, share } of choices) {
    for (let at = 0; at < MOST_ITEMS; at++) {
      mixed.length[at] = (mixed.length[at] ?? 0) + share * (haul.length[at] ?? 0);
      add(mixed.holds, at, haul.holds[at], share);
      add(mixed.first, at, haul.first[at], share);
    }
  }
  return mixed;
}

/** That each thing drops at least once. Undefined where nothing can. */
export function atLeastOnce({ first }: Haul): Chances | undefined {
  const sum: Haul["first"] = [];
  for (const chances of first) add(sum, 0, chances, 1);
  return sum[0];
}
