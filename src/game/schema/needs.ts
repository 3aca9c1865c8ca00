// What a row must have, in another table or in a second cell, before it does anything.

/** Holds if one of the columns (patterns, see `expand`) is set: filled, and not 0. With a range, if one holds a number in it. */
export interface Condition {
  columns: string;
  range?: readonly [min: number, max: number];
}

/** Rows of `table` whose `column` holds what one of the `own` columns does. */
export interface Link {
  own: string;
  table: string;
  column: string;
}

interface Need {
  table: string;
  when: readonly Condition[];
  /** What happens without it. */
  harm: string;
  /** Mods are played without it, or the harm is small. */
  isMild?: true;
}

export interface RowNeed extends Need {
  companion: Link;
}

export interface CellNeed extends Need {
  /** Each must be set. */
  columns: string;
  /** It is only needed where one of these rows meets the conditions. */
  through?: Link & { when: readonly Condition[] };
  /** Elsewhere the game's own rows have a 0, and never a blank. */
  isNeverBlank?: true;
}

const is = (columns: string, number: number): Condition => ({ columns, range: [number, number] });
const set = (columns: string): Condition => ({ columns });

export const ROW_NEEDS: readonly RowNeed[] = [
  {
    table: "levels",
    when: [is("drlgtype", 1)],
    companion: { own: "id", table: "lvlmaze", column: "level" },
    harm: "The game crashes when it builds this level.",
  },
  {
    table: "levels",
    when: [is("drlgtype", 2)],
    companion: { own: "id", table: "lvlprest", column: "levelid" },
    harm: "The game crashes when it builds this level.",
  },
];

export const CELL_NEEDS: readonly CellNeed[] = [
  {
    table: "levels",
    when: [set("monumin, monumax"), set("monden"), set("mon1")],
    columns: "umon1",
    harm: "The level spawns bosses on Normal but lists none, so they are all the first monster of monstats.txt.",
  },
  {
    table: "lvlprest",
    when: [set("levelid")],
    through: {
      own: "levelid",
      table: "levels",
      column: "id",
      when: [set("vis{0-7}"), { columns: "warp{0-7}", range: [0, Infinity] }],
    },
    columns: "scan",
    harm: "The level has warps, but its map is not scanned for them, so they do not work.",
  },
  {
    table: "itemtypes",
    when: [set("equiv{1-2}")],
    through: { own: "equiv{1-2}", table: "itemtypes", column: "code", when: [set("class")] },
    columns: "class",
    harm: "This is a kind of one class's items, but the game reads only an item's own type, so any class can use them.",
    isMild: true,
  },
  {
    table: "skilldesc",
    when: [set("skilldesc")],
    through: { own: "skilldesc", table: "skills", column: "skilldesc", when: [set("charclass")] },
    columns: "skill{page|row|column}",
    isNeverBlank: true,
    harm: "The description has no place in the skill tree, which a class's skill needs. Any other skill has 0 here.",
    isMild: true,
  },
  ...["automagic", "magicprefix", "magicsuffix"].map((table) => ({
    table,
    when: [set("spawnable"), set("mod1code"), set("frequency")],
    columns: "itype1",
    harm: "The affix is spawnable, but fits no item type, so nothing gets it.",
    isMild: true as const,
  })),
  ...["rareprefix", "raresuffix"].map((table) => ({
    table,
    when: [set("name")],
    columns: "itype1",
    harm: "The name fits no item type, so nothing gets it.",
    isMild: true as const,
  })),
  {
    table: "runes",
    when: [set("complete")],
    columns: "itype1, rune1",
    harm: "The runeword is complete, but cannot be made.",
    isMild: true,
  },
];
