import { InputError } from "../errors.js";

/** The game keeps string ids in 16 bits. */
const HIGHEST_ID = 0xffff;

/** Free ids above all that are used, where a mod's own strings are; failing that, the highest gaps. */
export function pickFreeIds(count: number, used: ReadonlySet<number>): number[] {
  let highest = 0;
  for (const id of used) highest = Math.max(highest, id);
  const ids: number[] = [];
  // A file that is past the limit already is for a game that has none.
  const limit = highest > HIGHEST_ID ? Infinity : HIGHEST_ID;
  for (let id = highest + 1; id <= limit && ids.length < count; id++) ids.push(id);
  for (let id = highest; id > 0 && ids.length < count; id--) if (!used.has(id)) ids.push(id);
  if (ids.length < count) throw new InputError("no string id is free");
  return ids.sort((a, b) => a - b);
}
