import { basename } from "node:path";
import { pageAssets } from "../../platform/page-assets.js";
import { readWithBestTables } from "../../saves/choose-tables.js";
import { problemsError, problemsOf } from "../../saves/read.js";
import { describeSave, type DescribedSave } from "../../saves/show/describe.js";
import { saveToHtml } from "../../saves/show/page.js";
import { saveToToml } from "../../saves/show/toml.js";
import type { SaveProblem } from "../../saves/types.js";
import type { WithNotices } from "../outcome.js";
import { saveFinder, type TableOptions } from "./save-finder.js";

export const SAVE_FORMATS = ["toml", "json", "html"] as const;
type SaveFormat = (typeof SAVE_FORMATS)[number];

interface ReadOptions extends TableOptions {
  file: string;
  /** Gives what could be read of a damaged file, with its problems, instead of throwing. */
  lax?: boolean | undefined;
}

interface SaveDocument extends WithNotices {
  document: string;
}

export function showSave(
  folder: string,
  options: ReadOptions & { format: SaveFormat },
): SaveDocument & { problems: SaveProblem[] } {
  const save = describeSaveFile(folder, options);
  return { ...saveDocument(save, options.file, options.format), problems: save.data.problems };
}

export function describeSaveFile(folder: string, { file, lax, ...tableOptions }: ReadOptions): DescribedSave {
  const found = saveFinder(folder, tableOptions)(file);
  const { save, tables } = readWithBestTables(found.read(), found.mods);
  if (save.faults.length > 0 && !lax) throw problemsError(problemsOf(save), file);
  return describeSave(save, tables);
}

export function saveDocument(save: DescribedSave, file: string, format: SaveFormat): SaveDocument {
  if (format === "toml") return { document: saveToToml(save.data), notices: [] };
  if (format === "json") return { document: `${JSON.stringify(save.data, undefined, 2)}\n`, notices: [] };
  const { html, notices } = saveToHtml(save, basename(file), pageAssets("save"));
  return { document: html, notices };
}
