import { preload, type ModFile } from "../files/mod-file.js";
import type { Mod } from "../mod.js";
import { STRINGS } from "./files.js";

export interface Entry {
  file: ModFile;
  index: number;
  id: string;
  key: string;
}

const filesOf = (mod: Mod): ModFile[] => mod.files(STRINGS).filter(({ kind }) => kind === "strings");

/** Reads nothing. */
export function haveSameStrings(a: Mod, b: Mod): boolean {
  const [first, second] = [a, b].map((mod) => filesOf(mod).map(({ id }) => id));
  return first!.join() === second!.join();
}

/** Every string with an id in the JSON string files of a mod and its fallback. */
export function entriesOf(mod: Mod): Entry[] {
  preload(filesOf(mod));
  return filesOf(mod).flatMap((file) => {
    const { ids = [], keys = [] } = file.content;
    return ids.flatMap((id, index) => (/^\d+$/.test(id) ? { file, index, id, key: keys[index]! } : []));
  });
}
