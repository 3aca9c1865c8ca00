/** How a file merges in an upgrade, where ours is the mod and theirs the new patch. Plain data, kept until it ends. */
export interface UpgradeRules {
  /** The patch only fills new columns, so it is no rival for any row. */
  isColumnsOnly?: boolean | undefined;
  /** For a table of whose numbers a save can hold only so many. */
  scarce?: ScarceNumbers | undefined;
  /** By their position in base, rows that the mod deleted, each with the rows of the patch that have come to use it. */
  needed?: Record<number, string[]> | undefined;
}

export interface ScarceNumbers {
  /** What a row is called: "state". */
  noun: string;
  /** The highest number that a save can hold. */
  highest: number;
  /** The lower-case names of the rows that saves hold, the most used first. */
  saved: string[];
  /** Whether the game's rows get their numbers without a question, as long as all fits. */
  asksOnlyIfFull: boolean;
}
