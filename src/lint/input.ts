import type { KeyColumn } from "../game/schema/targets.js";
import type { Content } from "./files.js";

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

/** Every string file together. */
export const STRINGS = "(strings)";

export const isSpritePath = (path: string): boolean => /\.sprite$/i.test(path);
