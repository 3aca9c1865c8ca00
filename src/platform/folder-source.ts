import { readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import type { FileSource } from "../mod/files/source.js";
import { diskError, isFolder, readFile } from "./disk.js";

/** Every file below a folder, except hidden ones, `node_modules` and Excel's lock files. */
export function folderSource(root: string): FileSource {
  const paths: string[] = [];
  const visit = (folder: string, ancestors: readonly string[]): void => {
    // Mods are often linked into the game's folder; a link back up must not loop.
    const real = realpathSync(join(root, folder));
    if (ancestors.includes(real)) return;
    for (const entry of readdirSync(real, { withFileTypes: true })) {
      if (/^(\.|~\$|node_modules$)/.test(entry.name)) continue;
      const path = folder + entry.name;
      const descend = entry.isSymbolicLink() ? isFolder(join(root, path)) : entry.isDirectory();
      if (descend) visit(`${path}/`, [...ancestors, real]);
      else paths.push(path);
    }
  };
  try {
    visit("", []);
  } catch (error) {
    throw diskError(error, "read the folder", (error as NodeJS.ErrnoException).path ?? root);
  }
  return { paths: paths.sort(), read: (path) => readFile(join(root, path)) };
}
