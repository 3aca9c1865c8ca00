import { InputError } from "../errors.js";
import { SaveFault } from "./binary/bits.js";
import { readStoredSave } from "./binary/read.js";
import { allItems, type StoredSave } from "./binary/stored-save.js";
import type { SaveTables } from "./binary/tables.js";
import { namedRow } from "./references.js";
import type { SaveProblem } from "./types.js";

/** Reads as much as can be read, and never throws for what is in the file: see `faults`. */
export function readSave(bytes: Uint8Array, tables: SaveTables): StoredSave {
  const save = readStoredSave(bytes, tables);
  for (const item of allItems(save)) {
    const named = namedRow(item, { version: save.version!, tables });
    if (!named || named.row || tables.mod.numbered(named.table).length === 0) continue;
    const reason = `"${item.base.code}" is row ${named.number} of ${named.table}.txt, which has no such row`;
    save.faults.push(new SaveFault("items", item.span.start / 8, reason));
  }
  return save;
}

export const problemsOf = ({ faults }: Pick<StoredSave, "faults">): SaveProblem[] =>
  faults.map(({ section, offset, message }) => ({ section, offset, message }));

export const problemText = ({ section, offset, message }: SaveProblem): string =>
  `${section}, byte ${offset}: ${message}`;

/** One error for all the problems, a line each. */
export const problemsError = (problems: readonly SaveProblem[], file: string | undefined): InputError =>
  new InputError(problems.map(problemText).join("\n  "), { file });
