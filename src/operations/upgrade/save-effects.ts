// What existing characters and stashes will feel of an upgrade. Saves store numbers, which no merge can rewrite.
import { InputError } from "../../errors.js";
import { tableNameOf } from "../../formats/paths.js";
import { savesFeel, TABLES_IN_SAVES } from "../../merge/references/saves.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { amendedSource } from "../../platform/git/sources.js";
import { storeBytes } from "../../platform/git/staging.js";
import type { MergeSetting } from "../resolve/merge-setting.js";
import { modsOf } from "../resolve/references.js";

/** A sentence each. It takes every dispute to go the mod's way. */
export function effectsOnSaves(setting: MergeSetting, files: readonly UnmergedFile[]): string[] {
  const merged = files
    .filter(({ path }) => TABLES_IN_SAVES.includes(tableNameOf(path)))
    .flatMap((file): [string, string][] => {
      try {
        return [
          [
            file.path,
            storeBytes(
              setting.root,
              setting.merge(file).settle(() => "ours"),
            ),
          ],
        ];
      } catch (error) {
        // The upgrade itself reports the file.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
  const source = amendedSource(setting.store, setting.sourceOf("ours"), new Map(merged));
  const workspaces = modsOf(setting)!.withResult(setting.treeOf(source, "result"));
  return [...new Set(workspaces.flatMap(({ states, result }) => savesFeel(states, result)))];
}
