import { InputError } from "../errors.js";

/** The game keeps string ids in 16 bits. */
const HIGHEST_ID = 0xffff;

/** Two ids that give the same here are one id to the game. */
export const storedId = (id: number): number => id % (HIGHEST_ID + 1);

/** Free ids above all that are used, where a mod's own strings are; failing that, the highest gaps. */
export function pickFreeIds(count: number, used: ReadonlySet<number>): number[] {
  const taken = new Set([...used].map(storedId));
  let highest = 0;
  for (const id of used) if (id <= HIGHEST_ID) highest = Math.max(highest, id);
  const ids: number[] = [];
  for (let id = highest + 1; id <= HIGHEST_ID && ids.length < count; id++) if (!taken.has(id)) ids.push(id);
  for (let id = highest; id > 0 && ids.length < count; id--) if (!taken.has(id)) ids.push(id);
  if (ids.length < count) throw new InputError("no string id is free");
  return ids.sort((a, b) => a - b);
}
