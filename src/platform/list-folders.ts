// A browser never tells a page where a chosen folder is, so the window lists folders itself. It reads only their names.
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../errors.js";
import { diskError, isFolder } from "./disk.js";
import { documentsFolder } from "./documents-folder.js";

export interface FolderListing {
  path: string;
  parent: string | undefined;
  folders: { name: string; path: string; isRepository: boolean }[];
}

/** A folder as a person types or pastes it. Explorer's "Copy as path" puts quotes round it. */
export function typedFolder(text: string): string {
  const folder = resolve(homedir(), text.trim().replace(/^"(.*)"$/, "$1"));
  if (!isFolder(folder)) throw new InputError("there is no such folder", { file: folder });
  return folder;
}

/** By default, where GitHub Desktop puts its clones. */
export function listFolders(typed?: string): FolderListing {
  const path = typed ? typedFolder(typed) : ([join(documentsFolder(), "GitHub")].find(isFolder) ?? homedir());
  const parent = dirname(path) === path ? undefined : dirname(path);
  const names = [...(parent === undefined ? otherDrives(path) : []), ...subfolders(path)];
  const folders = names.map((name) => {
    const child = resolve(path, name);
    return { name, path: child, isRepository: existsSync(join(child, ".git")) };
  });
  return { path, parent, folders };
}

function subfolders(path: string): string[] {
  try {
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(path, entry.name))))
      .map(({ name }) => name)
      .filter((name) => !/^[.$]/.test(name))
      .sort((a, b) => a.localeCompare(b));
  } catch (error) {
    throw diskError(error, "read the folder", path);
  }
}

function otherDrives(drive: string): string[] {
  const drives = process.platform === "win32" ? [..."CDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `${letter}:\\`) : [];
  return drives.filter((other) => other !== drive.toUpperCase() && existsSync(other));
}
