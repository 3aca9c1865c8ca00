// Every cell that refers to a row or a string, in the mod and in its fallback.
import { nameOfRow } from "../../align/row-name.js";
import { unquote } from "../../formats/table/cells.js";
import { columnsOf, SCHEMA_TABLES } from "../../game/schema/columns.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import { KEYS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import { NUMBERED_TABLES } from "../../mod/references/numbered.js";
import { referencesByName, referencesByNumber, type Reference } from "../../mod/references/references.js";
import { repositoryRoot } from "../../platform/git/run.js";
import { missingFallbackNotice } from "../lint/notices.js";
import { noTablesError, openMod } from "../open/open-mod.js";
import type { WithNotices } from "../outcome.js";
import { chooseFile, chooseRow } from "./choose.js";

export interface Use {
  file: string;
  line: number;
  row: string;
  column: string;
  value: string;
  by: "name" | "number" | "formula";
  isInFallback: boolean;
}

export interface Uses extends WithNotices {
  file: string;
  row: string;
  /** Of a table's row. */
  line?: number;
  number?: number;
  uses: Use[];
  /** What else depends on its number. */
  heldBy: ("saves" | "game")[];
}

const EVERYWHERE = { tables: SCHEMA_TABLES, withStrings: true };

/** `index` is the row's position among the lines below the header. */
export function usesOf(mod: Mod, table: string, index: number): Use[] {
  const row = mod.table(table)?.rowAt(index);
  if (!row) return [];
  const names = KEYS.filter((key) => key.table === table).map(({ column }) => unquote(row.get(column)).toLowerCase());
  const references = [
    ...(NUMBERED_TABLES.includes(table) ? referencesByNumber(mod, table) : []),
    ...referencesByName(mod, new Set(names.flatMap((name) => (name ? [name, name.trim()] : []))), EVERYWHERE),
  ];
  return listed(
    mod,
    references.filter(({ target }) => target === row),
  );
}

function listed(mod: Mod, references: readonly Reference[]): Use[] {
  const uses = references.map(({ row, column, text }): Use => {
    const { name, path, table } = row.owner;
    const isFormula = columnsOf(name, mod.version).get(column)?.formula !== undefined;
    return {
      file: path,
      line: row.line,
      row: nameOfRow(row, mod),
      column: table.columns[row.owner.columnIndex(column)]!,
      value: row.get(column),
      by: isFormula ? "formula" : /^\d+$/.test(text) ? "number" : "name",
      isInFallback: !mod.ships(name),
    };
  });
  return [...new Map(uses.map((use) => [[use.file, use.line, use.column].join("\t"), use])).values()].sort(
    (a, b) => Number(a.isInFallback) - Number(b.isInFallback) || a.file.localeCompare(b.file) || a.line - b.line,
  );
}

export function findUses(folder: string, asked: { table: string; row: string; fallback?: string | undefined }): Uses {
  const root = repositoryRoot(folder) ?? folder;
  const tree = openMod(root, { fallback: asked.fallback });
  if (tree.mods.length === 0) throw noTablesError(root);
  const chosen = chooseFile(tree, asked.table, folder, root);
  const { mod, file } = chosen;
  const { index } = chooseRow([chosen], asked.row);

  const row = file.table?.rowAt(index);
  const mentions = row ? [] : referencesByName(mod, new Set([asked.row.toLowerCase()]), EVERYWHERE);
  const keys = mentions.filter(({ kind, text }) => kind === "string" && text === asked.row);
  const uses = row ? usesOf(mod, file.name, index) : listed(mod, keys);
  const isPartial = !tree.fallback && mod.ownTables.length < SCHEMA_TABLES.length * (2 / 3);
  const notices = [
    ...mod.unreadable.map(({ message }) => `could not look in ${message}`),
    ...(tree.missingFallback ? [missingFallbackNotice(tree.missingFallback)] : []),
    ...(isPartial
      ? ["the game's tables that the mod does not ship may use it too. Name their folder with --fallback."]
      : []),
  ];
  const isTheGames =
    NUMBERED_BY_ENGINE.includes(file.name) && (row?.number ?? 0) < (mod.builtIn?.rowCount(file.name) ?? 0);
  const heldBy = [
    ...(SAVED_BY_NUMBER.includes(file.name) ? ["saves" as const] : []),
    ...(isTheGames ? ["game" as const] : []),
  ];
  const subject = row ? { row: nameOfRow(row, mod), line: row.line, number: row.number } : { row: asked.row };
  return { file: file.path, ...subject, uses, heldBy, notices };
}
