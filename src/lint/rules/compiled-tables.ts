// Where a mod commits a table's .bin, that is what players get.
import { InputError } from "../../errors.js";
import { fileNameOf } from "../../formats/paths.js";
import { isBlankRow } from "../../formats/table/cells.js";
import { recordCountOf, REMAKE_COMPILED } from "../../formats/table/compiled.js";
import { isDividerRow } from "../../game/identity.js";
import { preload, type ModFile } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { countOf } from "../../text/terminal.js";
import { Parent, type Change } from "../change.js";
import type { Report } from "../problem.js";
import type { ChangeRule, StateRule } from "../rule.js";

/** A table's formulas are compiled into a file of their own, so an edit of one may change only that. */
const FORMULA_FILES: Readonly<Record<string, string>> = {
  skills: "skillscode",
  skilldesc: "skilldesccode",
  missiles: "misscode",
  weapons: "itemscode",
  armor: "itemscode",
  misc: "itemscode",
};

const isComment = (table: string, column: string): boolean =>
  column.startsWith("*") || (table === "cubemain" && column === "description");

/** As `Workspace.dataPaths` names it. */
const binName = ({ workspace: { location } }: Mod, name: string): string =>
  `${location.tableFolder.slice(location.dataFolder.length).toLowerCase()}${name}.bin`;
const binPath = (mod: Mod, name: string): string | undefined => mod.workspace.dataPaths.get(binName(mod, name));

const hasSameBin = ({ mod, staged }: Parent, name: string): boolean =>
  mod.workspace.idOfOwn(binName(mod, name)) === staged.workspace.idOfOwn(binName(staged, name));

const hasSameBins = (parent: Parent, table: string): boolean =>
  hasSameBin(parent, table) && (!Object.hasOwn(FORMULA_FILES, table) || hasSameBin(parent, FORMULA_FILES[table]!));

/** A table that the mod only now ships may be the one that its .bin was always made from. */
function isEdited(parent: Parent, table: string): boolean {
  if (!parent.hasOtherFile(table) || !parent.mod.workspace.tablePaths.has(table)) return false;
  const columns = parent.editOf(table)?.columns;
  return !columns || [...columns].some((column) => !isComment(table, column));
}

/** How many more records the .bin has than its table has rows. 0 too where that cannot be known. */
function surplusOf(mod: Mod, name: string): { records: number; surplus: number } {
  const [bytes, table] = [binOf(mod, name), mod.workspace.tablePaths.has(name) ? mod.table(name)?.table : undefined];
  const records = bytes && recordCountOf(bytes);
  if (records === undefined || !table) return { records: 0, surplus: 0 };
  const rows = table.rows.filter((row) => row !== "" && !isDividerRow(row));
  // Whether the game counts a line of tabs, or a last line without its end, is left open.
  const doubtful = rows.filter(isBlankRow).length + (table.lineEnds.at(-1) === "" ? 1 : 0);
  const surplus = records - rows.length;
  return { records, surplus: surplus < 0 && -surplus <= doubtful ? 0 : surplus };
}

/** Undefined where there is none, or it is left in Git LFS. */
function binOf(mod: Mod, table: string): Uint8Array | undefined {
  const path = binPath(mod, table);
  try {
    return path === undefined ? undefined : mod.workspace.source.read(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function mayBeCompiled(mod: Mod, table: string): boolean {
  const bytes = binOf(mod, table);
  return !bytes || recordCountOf(bytes) !== undefined;
}

/** Whether the table's last edit left the same .bin behind, and so got the warning. */
function wasLeftBehind({ mod }: Parent, table: string, ancestors: Change["ancestors"]): boolean {
  const [before] = ancestors(mod.file(table)!.origin.path);
  const lastEdit = before && new Parent(before.mod, mod);
  return lastEdit !== undefined && hasSameBins(lastEdit, table) && isEdited(lastEdit, table);
}

function warn(mod: Mod, table: string, what: (tableFile: string) => string, report: Report): void {
  const path = (mod.workspace.source.shownAs ?? "") + binPath(mod, table);
  const message = `${what(fileNameOf(mod.file(table)!.path))} ${REMAKE_COMPILED}, and commit it.`;
  report({ file: table, path }, { message, cause: "compiled" });
}

function checkCount(mod: Mod, table: string, parents: readonly Parent[], report: Report): void {
  const { records, surplus } = surplusOf(mod, table);
  if (surplus === 0 || parents.some((parent) => surplusOf(parent.mod, table).surplus === surplus)) return;
  const counts = (file: string): string =>
    `It has ${countOf(records, "record")}, but ${file} has ${countOf(records - surplus, "row")}, and the game loads this file in place of the table.`;
  warn(mod, table, counts, report);
}

const leftBehind = (file: string): string =>
  `${file} changed, but this file did not. The game loads it in place of the table, so players will not get the edit.`;
const neitherSide = (file: string): string =>
  `This merge changes ${file}, so neither side's .bin is right, and the game loads that in place of the table.`;

const compiledIn = (mod: Mod): string[] => mod.ownTables.filter((table) => binPath(mod, table) !== undefined);

function preloadPairs(states: readonly Mod[], tables: readonly string[]): void {
  const filesOf = (mod: Mod): ModFile[] => tables.flatMap((it) => [...mod.files(it), ...mod.files(binName(mod, it))]);
  if (tables.length > 0) preload(states.flatMap(filesOf));
}

export const compiledTables: StateRule & ChangeRule = {
  name: "Git/CompiledTables",
  action: "warn",
  checks(mod, earlier) {
    const tables = earlier.length > 0 ? [] : compiledIn(mod);
    preloadPairs([mod], tables);
    return tables.map((table) => ({
      reads: [{ file: table }],
      run: (state, report) => checkCount(state, table, [], report),
    }));
  },
  compare({ mod, parents, ancestors }, report) {
    const changed = (parents.length > 0 ? compiledIn(mod) : []).filter((table) =>
      parents.every((parent) => parent.hasOtherFile(table) || !hasSameBin(parent, table)),
    );
    preloadPairs([mod, ...parents.map((parent) => parent.mod)], changed);
    for (const table of changed) {
      const sources = parents.filter((parent) => hasSameBins(parent, table));
      if (sources.length === 0 || !sources.every((parent) => isEdited(parent, table))) {
        checkCount(mod, table, parents, report);
      } else if (mayBeCompiled(mod, table)) {
        if (parents.length > 1 && parents.every((parent) => parent.hasOtherFile(table))) {
          warn(mod, table, neitherSide, report);
        } else if (!wasLeftBehind(sources[0]!, table, ancestors)) warn(mod, table, leftBehind, report);
      }
    }
  },
};
