// Inputs for checks that only ask whether something is there. What a commit merely adds brings them no new problem.
import { remember } from "../game/remember.js";
import { rowIndexOf } from "../game/row-index.js";
import { isEntry } from "../game/schema/rows.js";
import { TARGETS, type KeyColumn, type TargetName } from "../game/schema/targets.js";
import type { Content } from "./files.js";
import { STRINGS, type Input } from "./input.js";
import { inputOfKey } from "./names.js";
import { rowEditOf } from "./row-edit.js";

const inputsByTarget = new Map<TargetName, Input[]>();

/** For a check that asks whether a name is known, and at most whether its row is a heading. */
export function knownNamesOf(target: TargetName): Input[] {
  return remember(inputsByTarget, target, () =>
    target === "string"
      ? [{ file: STRINGS, mayHarm: losesKey }]
      : TARGETS[target].keys.map((key) => ({
          ...inputOfKey(key),
          mayHarm: (before, after) => losesName(key, before, after),
        })),
  );
}

/** For a check that asks whether a table has a row of some number. */
export const rowCountOf = (table: string): Input => ({ file: table, columns: "", mayHarm: losesRows });

const losesRows = (before: Content, after: Content): boolean => after.table!.rowCount < before.table!.rowCount;

/** With no keys at all, nothing was looked up. */
function losesKey({ keys: before = [] }: Content, { keys: after = [] }: Content): boolean {
  if (before.length > 0 && before.every((key, index) => key === after[index])) return false;
  const kept = new Set(after);
  return before.length === 0 || !before.every((key) => kept.has(key));
}

function losesName({ column, matching }: KeyColumn, { table: before }: Content, { table: after }: Content): boolean {
  if (!before?.has(column) || !after?.has(column)) return true;
  const edit = rowEditOf(before, after);
  const touched = edit?.keepsOrder ? [...edit.removed, ...edit.added.filter((row) => !isEntry(row))] : [...before.rows, ...after.rows];
  return touched.some((row) => {
    const name = row.get(column);
    const [was, is] = [before, after].map((table) => rowIndexOf(table, column, matching).first(name));
    return is ? !isEntry(is) && (!was || isEntry(was)) : was !== undefined;
  });
}
