/** The game's own JSON string tables whose keys other tables use. */
export const SHIPPED_STRING_FILES = `item-gems item-modifiers item-nameaffixes item-names item-runes levels mercenaries
  monsters npcs objects quests shrines skills ui`
  .split(/\s+/)
  .map((name) => `${name}.json`);

/** The game's own .tbl files, in the order that it searches them, with the number of each one's first string. */
export const TBL_FIRST_IDS: ReadonlyMap<string, number> = new Map([
  ["patchstring.tbl", 10000],
  ["expansionstring.tbl", 20000],
  ["string.tbl", 0],
]);
