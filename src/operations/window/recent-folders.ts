import { join } from "node:path";
import { InputError } from "../../errors.js";
import { decodeText } from "../../formats/table/encoding.js";
import { isFolder, readFileIfPresent, settingsFolder, writeFileAtomically } from "../../platform/disk.js";

const MOST_REMEMBERED = 8;

const listFile = (): string => join(settingsFolder(), "recent-folders.txt");

/** The list is a convenience, so a disk that refuses it stops nothing. */
function unlessRefused<Result>(useDisk: () => Result): Result | undefined {
  try {
    return useDisk();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function remembered(): string[] {
  const bytes = unlessRefused(() => readFileIfPresent(listFile()));
  return bytes ? decodeText(bytes).text.split(/\r?\n/).filter(Boolean) : [];
}

/** The mods that this user has opened and that are still there, the latest first. */
export const recentFolders = (): string[] => remembered().filter(isFolder);

export function rememberFolder(folder: string): void {
  const folders = [...new Set([folder, ...remembered()])].slice(0, MOST_REMEMBERED);
  unlessRefused(() => writeFileAtomically(listFile(), `${folders.join("\n")}\n`));
}
