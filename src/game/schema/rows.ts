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

/** Tables whose rows the game's code knows by their numbers. */
export const NUMBERED_BY_ENGINE = ["itemtypes", "missiles", "monstats", "pettype", "skills", "states"];

/** The columns of itemstatcost.txt that say how a stat is stored: on items, then on characters. */
export const SAVE_LAYOUTS = [
  { size: "save bits", others: ["save add", "save param bits"] },
  { size: "csvbits", others: ["csvparam"] },
];
