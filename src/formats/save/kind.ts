import { inAnyCase, type KindOfFile } from "../file-kind.js";

export const isSavePath = (path: string): boolean => /\.(d2s|d2x|d2i|sss|stash)$/i.test(path);

/** Reading one takes a mod's tables, so `saves/` does that. */
export const SAVE_FILE: KindOfFile = {
  isAt: isSavePath,
  attributes: [
    {
      comment: "Characters and stashes are shown as text, but never merged or converted.",
      patterns: ["*.[Dd]2[SsXxIi]", ...["*.sss", "*.stash"].map(inAnyCase)],
      settings: "diff=d2git-save -merge -text",
    },
  ],
};
