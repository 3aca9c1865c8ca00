// Started with -txt, the game compiles each table to a .bin beside it. Otherwise it loads that, and ignores the table.
import { MAX_ROWS } from "../../limits.js";
import { viewOf } from "../data-view.js";
import { fileNameOf } from "../paths.js";

export const isCompiledPath = (path: string): boolean => /(^|\/)excel\/.*\.bin$/is.test(path);

export const REMAKE_COMPILED = 'Start the game with "-direct -txt" to make it anew';

/** For a .bin that both sides of a merge changed. */
export const neitherCompiled = (path: string): string =>
  `neither side's ${fileNameOf(path)} is right, since the game compiles it from the tables. ` +
  `Take either for now. ${REMAKE_COMPILED} once the tables are merged, and commit it`;

/** A compiled table starts with it. Undefined for any other file. */
export function recordCountOf(bytes: Uint8Array): number | undefined {
  const count = bytes.length < 4 ? Infinity : viewOf(bytes).getUint32(0, true);
  return count <= MAX_ROWS ? count : undefined;
}
