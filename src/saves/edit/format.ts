export const FORMAT_KEY = "d2git-character";

/** Every later release reads this format. One that writes what this release would misread states a higher number. */
export const FORMAT = 1;

export const STOCK_HIGHEST_LEVEL = 99;
