/** Tables whose row numbers are what a saved item stores. */
export const SAVED_BY_NUMBER = [
  "automagic",
  "itemstatcost",
  "magicprefix",
  "magicsuffix",
  "rareprefix",
  "raresuffix",
  "setitems",
  "uniqueitems",
];

/**
 * Tables whose rows the game's code, or its maps, know by their numbers. That holds of as many rows as the game ships:
 * a mod's own, after those, may stand in any order.
 */
export const NUMBERED_BY_ENGINE =
  `actinfo armtype belts bodylocs books charstats colors composit difficultylevels elemtypes events experience hitclass
  inventory itemstatcost itemtypes levels lvlprest lvltypes misscalc missiles monai moncalc monlvl monmode monplace
  monstats montype monumod objects objmode objtype overlay pettype playerclass plrmode plrtype shrines skillcalc skills
  sounds states storepage`.split(/\s+/);

/** Of those, the ones that Resurrected's mods are played with in any order. */
export const NAMED_IN_RESURRECTED = ["sounds"];

/** And the ones whose rows such mods are played with in other places, so that the code cannot know them all. */
export const REARRANGED_IN_RESURRECTED = ["itemtypes", "missiles", "skills"];

/** As `NUMBERED_BY_ENGINE`, but the count starts again with each value of the column. */
export const NUMBERED_WITHIN = [{ table: "monpreset", column: "act", name: "place" }];

/** Rows that the game's code asks for by what a column holds, wherever they stand. `values` are patterns (see `expand`). */
export const NAMED_BY_ENGINE = [
  { table: "treasureclassex", column: "treasure class", values: "act {1-5}{| (n)| (h)} chest {a|b|c}" },
  { table: "superuniques", column: "hcidx", values: "{0-65}" },
  { table: "misc", column: "code", values: "gld, tsc, isc, tbk, ibk, ear, box" },
];

/** The most rows that the legacy game loads. Resurrected takes more, but its saves too have nine bits for a stat's number. */
export const MOST_ROWS: readonly { table: string; most: number; isForGood?: true }[] = [
  { table: "itemstatcost", most: 511, isForGood: true },
  { table: "levels", most: 1023 },
  { table: "monumod", most: 256 },
  { table: "pettype", most: 255 },
  { table: "states", most: 255 },
  { table: "superuniques", most: 512 },
];

/** The most rows that may have one value in a column. The game leaves the others out. */
export const MOST_ALIKE = [{ table: "setitems", column: "set", most: 6 }];

/** Cells on which the reading of a save depends, and the change that breaks it. */
export const SAVED_SHAPES = [
  ...["armor", "misc", "weapons"].map((table) => ({
    table,
    columns: "stackable, compactsave",
    breaks: "switched" as const,
    harm: "An item is saved in another form then, so saves that hold this one will be misread, or fail to load.",
  })),
  {
    table: "inventory",
    columns: "grid{x|y}",
    breaks: "lowered" as const,
    harm: "Saved items that lie outside the smaller grid will be lost, or keep the save from loading.",
  },
];

/** The columns of itemstatcost.txt that say how a stat is stored: on items, then on characters. */
export const SAVE_LAYOUTS = [
  { size: "save bits", others: ["save add", "save param bits"] },
  { size: "csvbits", others: ["csvparam"] },
];
