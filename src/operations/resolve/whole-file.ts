import { InputError } from "../../errors.js";
import { isCompiledPath, neitherCompiled } from "../../formats/table/compiled.js";
import { eachSide, otherSide, SIDES, type Side } from "../../merge/versions.js";
import type { UnmergedFile } from "../../platform/git/merge-state.js";
import { stageBlob, storeContent } from "../../platform/git/staging.js";
import { mergeConfig } from "./config-merge.js";
import type { Conflict } from "./conflict.js";
import { fingerprintOf, type MergeSetting } from "./merge-setting.js";
import { WorkFile } from "./work-file.js";

const QUESTION = "file";

/** d2git.toml, where only its allowances collide. */
export function mergedConfig(setting: MergeSetting, file: UnmergedFile): Conflict | undefined {
  const bytes = file.ours && file.theirs ? mergeConfig(setting.versionsOf(file)) : undefined;
  if (!bytes) return undefined;
  const conflict = wholeFile(setting, file);
  return {
    ...conflict,
    state: "clean",
    reason: undefined,
    disputes: [],
    isEdited: () => conflict.isEdited() && !conflict.workFile.holds(bytes),
    settle() {
      const id = storeContent(setting.root, file.path, bytes);
      conflict.workFile.replace(id);
      stageBlob(setting.root, file, id);
      return { id, notes: ["kept the allowances of both sides"] };
    },
  };
}

/** A conflict that cannot be taken apart, so one side's file is the only answer. `failure` is why merging it failed. */
export function wholeFile(setting: MergeSetting, file: UnmergedFile, failure?: string): Conflict {
  const { root, store } = setting;
  const { path } = file;
  const deleter = SIDES.find((side) => !file[side]);
  const reason =
    failure ??
    (deleter
      ? `${deleter} deleted or renamed this file, and ${otherSide(deleter)} changed it`
      : isCompiledPath(path)
        ? neitherCompiled(path)
        : "not a table, so it cannot be merged cell by cell");
  const values = { base: undefined, ...eachSide((side) => (file[side] ? "the whole file" : "deleted")) };
  const workFile = new WorkFile(root, path);
  const isSomeSide = (): boolean => SIDES.some((side) => file[side] && workFile.holds(store.read(file[side], path)));
  return {
    path,
    // Either side's compiled table will do, so an answer for all the rest may take it.
    state: failure ? "unreadable" : isCompiledPath(path) ? "disputed" : "whole",
    reason,
    disputes: [{ id: QUESTION, kind: "row", row: path, reason, values }],
    fingerprint: fingerprintOf(file),
    workFile,
    isEdited() {
      try {
        return workFile.found !== undefined && !workFile.holds(workFile.asGitLeftIt()) && !isSomeSide();
      } catch (error) {
        // Content that Git LFS cannot give is not known to be the same.
        if (error instanceof InputError) return true;
        throw error;
      }
    },
    settle(answers) {
      if (!file.mode.startsWith("100"))
        throw new InputError("a link or submodule is for git to settle", { file: path });
      const id = file[answers.get(QUESTION) as Side];
      workFile.replace(id);
      stageBlob(root, file, id);
      return { id, notes: [] };
    },
  };
}
