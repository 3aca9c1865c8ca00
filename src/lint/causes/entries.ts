// The strings and graphics entries that go with a row, and the edits that add or rename them.
import { readSheet } from "../../formats/kind.js";
import { fileNameOf, folderOf } from "../../formats/paths.js";
import { GRAPHICS_INDEXES, type GraphicsIndex } from "../../game/schema/graphics.js";
import { SHIPPED_STRING_FILES } from "../../game/string-files.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import type { Mod } from "../../mod/mod.js";
import { STRINGS } from "../../mod/strings/files.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { groupBy } from "../../util/group-by.js";
import type { Finding } from "../finding.js";
import type { FileEdit } from "../repair.js";
import { OWN_STRINGS } from "./own-strings.js";
import type { Scene } from "./scene.js";

export interface StringPlace {
  file: ModFile;
  at: number;
}

/** In a classic mod, one for each language. */
export const stringsWithKey = (mod: Mod, key: string): StringPlace[] =>
  mod.files(STRINGS).flatMap((file) => {
    const at = file.mayHold([key]) ? (file.content.keys?.indexOf(key) ?? -1) : -1;
    return at < 0 ? [] : { file, at };
  });

/** By language, or under "text" in a .tbl file. */
export function textsOf({ file, at }: StringPlace): Record<string, unknown> {
  const entry = file.strings?.entries[at] ?? tblEntry(file, at);
  return Object.fromEntries(Object.entries(entry).filter(([name]) => name !== "id" && name !== "Key"));
}

function tblEntry(file: ModFile, at: number): Record<string, unknown> {
  const { columns, rows } = readSheet(file.path, file.origin.read());
  return { text: JSON.parse(rows[at]!.split("\t")[columns.indexOf("text")]!) };
}

/** The files that a new string of this table's goes into: the mod's own if it has any, or else the fallback's. */
function stringHomesOf(mod: Mod, table: string): ModFile[] {
  const all = mod.files(STRINGS);
  const hasKind = (kind: string): boolean => all.some((file) => file.kind === kind);
  const isClassic = !hasKind("strings") || (mod.version === "legacy" && hasKind("tbl"));
  const wanted = isClassic
    ? ["patchstring.tbl", "expansionstring.tbl", "string.tbl"]
    : [OWN_STRINGS.get(table)?.file, ...SHIPPED_STRING_FILES];
  const fitting = wanted.flatMap((name) => all.filter((file) => fileNameOf(file.name) === name));
  const own = fitting.filter((file) => mod.owns(file));
  return own.length > 0
    ? [...groupBy(own, ({ name }) => folderOf(name)).values()].map(([first]) => first!)
    : fitting.slice(0, 1);
}

/** Their paths. Where not even a fallback has one, the game's file that the mod would have to ship. */
export function stringHomePathsOf(mod: Mod, table: string): string[] {
  const paths = stringHomesOf(mod, table).map(({ path }) => path);
  const games =
    mod.version === "legacy" ? "eng/patchstring.tbl" : `strings/${OWN_STRINGS.get(table)?.file ?? "ui.json"}`;
  return paths.length > 0 ? paths : [`the game's data/local/lng/${games}`];
}

export const addingString = ({ mod, setting }: Scene, table: string, key: string, text: string): FileEdit[] =>
  stringHomesOf(mod, table).map(({ path: file, kind }) => ({
    kind: "strings",
    file,
    edit: { kind: "add", key, text, id: kind === "strings" ? setting.stringIdFor(mod, key) : undefined },
  }));

/** The index in which a finding misses the row's entry. */
export const graphicsMissedBy = ({ detail }: Finding, row: GameRow): GraphicsIndex | undefined =>
  GRAPHICS_INDEXES.find(({ table, path }) => table === row.owner.name && path === detail);

export const graphicsIndexOf = (row: GameRow): GraphicsIndex | undefined =>
  GRAPHICS_INDEXES.find(({ table }) => table === row.owner.name);

/** The row's entry, with its key as the file spells it. */
export function graphicsOf(mod: Mod, row: GameRow | undefined): { key: string; value: unknown } | undefined {
  const index = row && graphicsIndexOf(row);
  if (!index) return undefined;
  const { keys = [], values = [] } = mod.file(index.path)?.content ?? {};
  const wanted = index.keyOf(row.get(index.column));
  const at = keys.findIndex((key) => key === wanted || key.toLowerCase() === wanted);
  return at < 0 ? undefined : { key: keys[at]!, value: values[at] };
}
