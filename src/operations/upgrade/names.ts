import { cellAt } from "../../formats/table/cells.js";
import type { Mod } from "../../mod/mod.js";

/** A column's filled cells in lower case. Unlike `Mod.distinct`, it leaves the table's other columns unread. */
export function valuesIn(mod: Mod, name: string, column: string): Set<string> {
  const table = mod.table(name);
  const at = table?.columnIndex(column) ?? -1;
  const values = new Set(table?.table.rows.map((row) => cellAt(row, at).trim().toLowerCase()));
  values.delete("");
  return values;
}

/** Those that `mod` has and `other` lacks. */
export function valuesOnlyIn(mod: Mod, other: Mod, name: string, column: string): string[] {
  const others = valuesIn(other, name, column);
  return [...valuesIn(mod, name, column)].filter((value) => !others.has(value));
}
