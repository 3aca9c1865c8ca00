// Whether the old patch is what the mod was built on. From another, the game's own changes would pass for the mod's.
import { NONE } from "../../align/matching.js";
import { columnIndex } from "../../formats/table/cells.js";
import { keyColumnsOf } from "../../formats/table/known-tables.js";
import { withColumnChanges } from "../../merge/column-changes.js";
import type { Mod } from "../../mod/mod.js";
import { countOf, listSome } from "../../text/terminal.js";
import { valuesIn } from "./names.js";
import type { PatchFiles } from "./patch-files.js";

/** Fewer may be the mod's own doing. */
const FEWEST = 3;
/** Mods delete rows, but seldom this share of all the game's. */
const MOST_LACKING = 0.4;

/** A sentence for each sign that it is not. */
export function doubtsAbout(mod: Mod, from: PatchFiles, to: PatchFiles): string[] {
  const [old, patched] = [from.under(mod), to.under(mod)];
  const tables = mod.ownTables.filter((name) => mod.table(name) && old.table(name));
  const lackingColumns = tables.flatMap((name) => {
    const own = mod.table(name)!.table;
    // After --columns-only, the mod has the new patch's form of them.
    const { columns } = withColumnChanges(name, { ...old.table(name)!.table, rows: [] }, { ...own, rows: [] });
    const isLacking = (column: string): boolean => /^[a-z]/i.test(column) && columnIndex(own.columns, column) === NONE;
    return columns.filter(isLacking).map((column) => ({ name, column }));
  });
  const rowsOf = (state: Mod): Set<string> =>
    new Set(
      tables.flatMap((name) => {
        const [key] = keyColumnsOf(name) ?? [];
        return key ? Array.from(valuesIn(state, name, key), (value) => `${name} ${value}`) : [];
      }),
    );
  const [ownRows, oldRows] = [rowsOf(mod), rowsOf(old)];
  const lackingRows = [...oldRows].filter((row) => !ownRows.has(row)).length;
  const newRows = [...rowsOf(patched)].filter((row) => !oldRows.has(row));
  const presentRows = newRows.filter((row) => ownRows.has(row)).length;

  const lackingTables = new Set(lackingColumns.map(({ name }) => name)).size;
  const examples = listSome(lackingColumns.map(({ name, column }) => `${column} of ${name}.txt`));
  return [
    lackingColumns.length >= FEWEST &&
      lackingTables * 4 > tables.length &&
      `The mod lacks ${countOf(lackingColumns.length, "column")} of ${from.name}: ${examples}.`,
    lackingRows >= FEWEST &&
      lackingRows > oldRows.size * MOST_LACKING &&
      `The mod lacks ${lackingRows} of the ${oldRows.size} named rows of ${from.name}.`,
    presentRows >= FEWEST &&
      presentRows * 2 > newRows.length &&
      `The mod already has ${presentRows} of the ${newRows.length} rows that ${to.name} adds to ${from.name}.`,
  ].filter((doubt) => doubt !== false);
}
