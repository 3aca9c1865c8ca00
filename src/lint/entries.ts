// The entries of JSON string files, as rules see them.
import { layoutOf, type Layout } from "../formats/strings/layout.js";
import type { ModFile } from "../mod/files/mod-file.js";
import type { Mod } from "../mod/mod.js";
import { STRINGS } from "../mod/strings/files.js";
import { remember } from "../util/remember.js";
import type { Place, Report } from "./problem.js";
import type { Check } from "./rule.js";

export const LANGUAGES = "deDE enUS esES esMX frFR itIT jaJP koKR plPL ptBR ruRU zhCN zhTW".split(" ");

const layouts = new WeakMap<ModFile, Layout>();

/** A member of one entry of a JSON string table. */
export function atMember(file: ModFile, index: number, column: string, value: string): Place {
  const line = (): number | undefined => {
    if (file.content.skimmed) return file.content.skimmed.lineOf(index, column);
    const entry = remember(layouts, file, () => layoutOf(file.strings!.text)).entries[index];
    return (entry?.members.find(({ name }) => name === column) ?? entry)?.line;
  };
  return { file: file.name, path: file.path, row: index, line, column, value };
}

/** One check for each JSON string file, so that a commit pays only for those that it changes. */
export function stringFileChecks(mod: Mod, judge: (file: ModFile, report: Report) => void): Check[] {
  const names = mod.files(STRINGS).flatMap(({ kind, name }) => (kind === "strings" ? name : []));
  return names.map((name) => ({
    reads: [{ file: name }],
    run: (state, report) => state.files(name).forEach((file) => judge(file, report)),
  }));
}
