// What existing characters and stashes will feel of an upgrade. Saves store numbers, which no merge can rewrite.
import { InputError } from "../../errors.js";
import { tableNameOf } from "../../formats/paths.js";
import { savesFeel, TABLES_IN_SAVES } from "../../merge/references/saves.js";
import type { FileSource } from "../../mod/files/source.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import type { MergeSetting } from "../resolve/merge-setting.js";
import { modsOf } from "../resolve/references.js";

/** A sentence each. It takes every question to go the mod's way. */
export function effectsOnSaves(setting: MergeSetting, files: readonly UnmergedFile[]): string[] {
  const merged = new Map<string, Uint8Array>();
  for (const file of files.filter(({ path }) => TABLES_IN_SAVES.includes(tableNameOf(path)))) {
    try {
      merged.set(
        file.path,
        setting.merge(file).settle(() => "ours"),
      );
    } catch (error) {
      // The upgrade itself reports the file.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const own = setting.sourceOf("ours")!;
  const source: FileSource = {
    ...own,
    read: (path) => merged.get(path) ?? own.read(path),
    contentId: (path) => (merged.has(path) ? `merged ${path}` : own.contentId!(path)),
  };
  const workspaces = modsOf(setting)!.withResult(setting.treeOf(source, "result"));
  return [...new Set(workspaces.flatMap(({ states, result }) => savesFeel(states, result)))];
}
