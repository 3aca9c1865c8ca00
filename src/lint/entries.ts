import { layoutOf, type Layout } from "../strings/layout.js";
import type { ModFile } from "./files.js";
import type { Place } from "./problem.js";

const layouts = new WeakMap<ModFile, Layout>();

/** A member of one entry of a JSON string table. */
export function atMember(file: ModFile, index: number, column: string, value: string): Place {
  const line = (): number | undefined => {
    if (!layouts.has(file)) layouts.set(file, layoutOf(file.strings!.text));
    const entry = layouts.get(file)!.entries[index];
    return (entry?.members.find(({ name }) => name === column) ?? entry)?.line;
  };
  return { file: file.name, path: file.path, row: index, line, column, value };
}
