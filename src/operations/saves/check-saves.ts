import { InputError } from "../../errors.js";
import { allItems } from "../../saves/binary/stored-save.js";
import { readWithBestTables } from "../../saves/choose-tables.js";
import { problemsOf } from "../../saves/read.js";
import type { SaveData } from "../../saves/types.js";
import type { WithNotices } from "../outcome.js";
import { saveFinder, type TableOptions } from "./save-finder.js";

export interface CheckedSave extends Pick<SaveData, "kind" | "version" | "problems" | "modSections"> {
  file: string;
  /** With those in sockets. */
  itemCount: number;
}

/** A file that cannot be opened is not among `saves`, and has a notice instead. */
export function checkSaves(
  folder: string,
  { files, ...tableOptions }: TableOptions & { files: string[] },
): { saves: CheckedSave[] } & WithNotices {
  const find = saveFinder(folder, tableOptions);
  const notices: string[] = [];
  const saves = files.flatMap((file) => {
    const found = find(file);
    try {
      const { save } = readWithBestTables(found.read(), found.mods);
      const { kind, version, modSections } = save;
      return { file, kind, version, modSections, problems: problemsOf(save), itemCount: allItems(save).length };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.push(error.message);
      return [];
    }
  });
  return { saves, notices };
}
