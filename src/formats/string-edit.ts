// Edits of a string file, the same for JSON and .tbl. `editStrings` in kind.ts makes them.
import { InputError } from "../errors.js";

/**
 * `at` counts the entries of the file as it was before any of the edits, from 0. Members are named as the columns of
 * its `Sheet`: "Key", "id" and languages in JSON, "Key" and "text" in a .tbl file. `from` is another version of the
 * file, and `entry` counts in that.
 */
export type StringEdit =
  /** Sets a text, renames a key or changes an id. */
  | { kind: "set"; at: number; values: Readonly<Record<string, string | number>> }
  /** At the end, with the text in each of the file's languages. In a .tbl file, the id is the place. */
  | { kind: "add"; key: string; text: string; id?: number | undefined }
  /** In a .tbl file this and "bring-back" change the ids of the strings below. */
  | { kind: "remove"; at: number }
  /** Inserts an entry above `at`, as the other version has it written. */
  | { kind: "bring-back"; at: number; from: Uint8Array; entry: number }
  /** Makes those members what the other version has, present or not. */
  | { kind: "put-back"; at: number; from: Uint8Array; entry: number; members: readonly string[] };

/** From the end of the file upwards, so that no edit disturbs the place of the next. */
export function inOrderOfMaking(edits: readonly StringEdit[], count: number): (StringEdit & { at: number })[] {
  const placed = edits.map((edit) => ({ at: count, ...edit }));
  const inserts = placed.filter(({ kind }) => kind === "add" || kind === "bring-back").reverse();
  const changes = placed.filter(({ kind }) => kind === "set" || kind === "put-back");
  const removals = new Map(placed.filter(({ kind }) => kind === "remove").map((edit) => [edit.at, edit]));
  const kept = changes.filter(({ at }) => !removals.has(at));
  return [...kept, ...removals.values(), ...inserts].sort((a, b) => b.at - a.at);
}

export function entryIn<T>(entries: readonly T[], at: number, file: string): T {
  if (entries[at] === undefined) throw new InputError("the file changed while it was being edited", { file });
  return entries[at];
}
