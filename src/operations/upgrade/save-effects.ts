// What existing characters and stashes will feel of an upgrade. Saves store numbers, which no merge can rewrite.
import { tableNameOf } from "../../formats/paths.js";
import { savesFeel, TABLES_IN_SAVES } from "../../merge/references/saves.js";
import type { FileSource } from "../../mod/files/source.js";
import type { MergeSetting } from "../resolve/merge-setting.js";
import { modsOf } from "../resolve/references.js";
import type { MergedFile } from "./merged-files.js";

/** A sentence each. It takes every question to go the mod's way. */
export function effectsOnSaves(setting: MergeSetting, files: readonly MergedFile[]): string[] {
  const inSaves = files.filter(({ path, merge }) => merge && TABLES_IN_SAVES.includes(tableNameOf(path)));
  const merged = new Map(inSaves.map(({ path, merge }) => [path, merge!.settle(() => "ours")]));
  const own = setting.sourceOf("ours")!;
  const source: FileSource = {
    ...own,
    read: (path) => merged.get(path) ?? own.read(path),
    contentId: (path) => (merged.has(path) ? `merged ${path}` : own.contentId!(path)),
  };
  const workspaces = modsOf(setting)!.withResult(setting.treeOf(source, "result"));
  return [...new Set(workspaces.flatMap(({ states, result }) => savesFeel(states, result)))];
}
