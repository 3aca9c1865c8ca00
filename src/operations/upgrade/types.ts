// What an upgrade looks like from outside: plain data, which a page may import the shapes of.
import type { Progress, WithNotices } from "../outcome.js";
import type { Applied } from "../resolve/types.js";

export interface UpgradeOptions {
  /** Each is a folder of the game's files, or FOLDER@REVISION. Without `old`, it is the fallback of d2git.toml. */
  old?: string | undefined;
  new: string;
  /** Takes the new columns, and none of the patch's other changes. */
  columnsOnly?: boolean | undefined;
  /** Goes ahead although the old patch does not look like what the mod was built on. */
  force?: boolean | undefined;
  onProgress?: Progress | undefined;
}

/** Each list has a sentence an item. */
export interface UpgradeReport extends WithNotices {
  /** The two patches, as a person would call them. */
  old: string;
  new: string;
  /** Why the old patch does not look like what the mod was built on. Then only `force` starts the upgrade. */
  doubts: string[];
  /** The files that the patch has a say in. A group of disputes is one question. */
  files: { path: string; questions: number }[];
  /** What is done besides merging, as to d2git.toml. */
  steps: string[];
  /** What existing characters and stashes will feel, if each question goes the mod's way. */
  saves: string[];
  /** What only the user can do, such as extracting more of the game's files. */
  toDo: string[];
}

export interface Upgraded extends UpgradeReport, Applied {
  /** The mod needs no change, and no upgrade is under way. */
  isUnchanged: boolean;
}
