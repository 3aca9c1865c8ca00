// The work that runs in a process of its own. Each takes the repository, what the page asked for, and a listener.
import { log } from "../operations/compare/log.js";
import type { Progress } from "../operations/outcome.js";
import { writeSite } from "../operations/site/write-site.js";
import { previewUpgrade, upgrade } from "../operations/upgrade/upgrade.js";
import { writeNotes } from "../operations/window/patch-notes.js";
import { readProblems } from "../operations/window/verdict.js";

type Job<Input, Result> = (root: string, input: Input, onProgress: Progress) => Result;

const withProgress =
  <Options, Result>(work: (root: string, options: Options) => Result): Job<Options, Result> =>
  (root, options, onProgress) =>
    work(root, { ...options, onProgress });

export const JOBS = {
  story: withProgress(log),
  problems: (root: string, _: object, onProgress: Progress) => readProblems(root, onProgress),
  patchNotes: writeNotes,
  site: (folder: string, _: object, onProgress: Progress) => writeSite({ folder, onProgress }),
  previewUpgrade: withProgress(previewUpgrade),
  upgrade: withProgress(upgrade),
};
