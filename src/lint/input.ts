import { TARGETS, type KeyColumn, type TargetName } from "../game/schema/targets.js";
import type { Content } from "../mod/files/mod-file.js";

/** What a check depends on. Without `columns` (patterns, as in the schema) it is the whole file. */
export interface Input {
  /** A table's name, `STRINGS`, or the lower-case path of a JSON file below `data/`. */
  file: string;
  columns?: string;
  /**
   * The names, codes or numbers whose users this change of one readable file may bring a new problem. Undefined, or absent,
   * if it may bring anything one.
   */
  harmedNames?: (before: Content, after: Content) => readonly string[] | undefined;
  /** What the check finds this table's rows by. A row that uses a harmed name passes the harm on to its own. */
  key?: KeyColumn;
  /** Only read once something is found, so not worth fetching ahead. */
  isRarelyRead?: true;
}

export const isSpritePath = (path: string): boolean => /\.sprite$/i.test(path);

export const inputsOf = (target: Exclude<TargetName, "string">): Input[] => TARGETS[target].keys.map(inputOfKey);

export const inputOfKey = ({ table, column }: KeyColumn): Input => ({ file: table, columns: column });
