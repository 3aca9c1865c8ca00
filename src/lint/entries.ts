import { layoutOf, type Layout } from "../strings/layout.js";
import type { StringEntry, StringFile } from "../strings/string-file.js";
import type { ModFile } from "./files.js";
import type { Place } from "./problem.js";

/** One entry of a JSON string table. */
export interface Entry {
  file: ModFile;
  index: number;
  members: StringEntry;
}

export const entriesOf = (file: ModFile): Entry[] =>
  file.strings?.entries.map((members, index) => ({ file, index, members })) ?? [];

export const keyOfEntry = ({ members }: Entry): string => String(members["Key"] ?? "");

export function atMember({ file, index, members }: Entry, column: string): Place {
  const line = (): number | undefined => {
    const entry = cachedLayout(file.strings!).entries[index];
    return (entry?.members.find(({ name }) => name === column) ?? entry)?.line;
  };
  return { file: file.name, path: file.path, row: index, line, column, value: String(members[column] ?? "") };
}

const layouts = new WeakMap<StringFile, Layout>();

function cachedLayout(strings: StringFile): Layout {
  if (!layouts.has(strings)) layouts.set(strings, layoutOf(strings.text));
  return layouts.get(strings)!;
}
