// The file and the row that a person's words mean.
import { relative, resolve } from "node:path";
import { nameOfRow } from "../../align/row-name.js";
import { InputError } from "../../errors.js";
import { fileNameOf } from "../../formats/paths.js";
import { lineOfRow } from "../../formats/table/table.js";
import { SCHEMA_TABLES } from "../../game/schema/columns.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import type { ModTree } from "../../mod/tree.js";
import { didYouMean } from "../../text/suggest.js";
import { listSome } from "../../text/terminal.js";
import { namesIn, rowsCalled } from "./find.js";

export interface ChosenFile {
  mod: Mod;
  file: ModFile;
}

const withoutExtension = (path: string): string => path.replace(/\.(txt|json|tbl)$/, "");

/** The tables and string files, the fallback's too. The main set comes first, and in each the tables. */
export const filesIn = (tree: ModTree): ChosenFile[] =>
  tree.mods.flatMap((mod) =>
    [...new Set([...mod.ownTables, ...SCHEMA_TABLES]), STRINGS].flatMap((name) =>
      mod.files(name).map((file) => ({ mod, file })),
    ),
  );

/** By its path, or by the end of it. */
export function chooseFile(tree: ModTree, typed: string, folder: string, root: string): ChosenFile {
  const [all, slashed] = [filesIn(tree), typed.replaceAll("\\", "/")];
  const [words, fromHere] = [slashed, relative(root, resolve(folder, slashed))].map((it) =>
    it.replaceAll("\\", "/").toLowerCase(),
  );
  const endsSo = (path: string): boolean => [path, withoutExtension(path)].some((it) => `/${it}`.endsWith(`/${words}`));
  const found =
    all.find(({ file }) => file.path.toLowerCase() === fromHere) ??
    all.find(({ file }) => endsSo(file.path.toLowerCase()));
  if (found) return found;
  const names = all.map(({ file }) => withoutExtension(fileNameOf(file.name)));
  throw new InputError(`the mod has no table or string file "${typed}".${didYouMean(withoutExtension(words!), names)}`);
}

/**
 * The first of the versions that has the row, and its position among the lines or entries there. "line:70" names a place.
 * What the table itself calls a row, in any version, goes before what players see.
 */
export function chooseRow(versions: readonly ChosenFile[], name: string): { version: ChosenFile; index: number } {
  for (const by of ["modder", "player"] as const) {
    for (const version of versions) {
      const index = findRow(version, name, by);
      if (index !== undefined) return { version, index };
    }
  }
  throw noSuchRow(versions.at(-1)!, name);
}

function findRow({ mod, file }: ChosenFile, name: string, by: "modder" | "player"): number | undefined {
  const { table, keys = [], unreadable } = file.content;
  if (unreadable) throw file.error;
  if (!table) return keys.includes(name) ? keys.indexOf(name) : undefined;
  const rows = rowsCalled(mod, file.name, name, by);
  if (rows.length > 1) {
    const choices = listSome(
      rows.map((row) => `line:${row.line}${by === "player" ? ` (${nameOfRow(row, mod)})` : ""}`),
    );
    throw new InputError(`${rows.length} rows are called "${name}"; ask for one of ${choices}`, { file: file.path });
  }
  const line = /^line:(\d+)$/.exec(name)?.[1];
  return (rows[0] ?? (line === undefined ? undefined : table.rowAt(Number(line) - lineOfRow(0))))?.index;
}

function noSuchRow({ mod, file }: ChosenFile, name: string): InputError {
  const hint = didYouMean(name, file.table ? namesIn(mod, file.name) : (file.content.keys ?? []));
  return new InputError(`no ${file.table ? "row" : "string"} is called "${name}".${hint}`, { file: file.path });
}
