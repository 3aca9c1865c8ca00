import { InputError } from "../errors.js";
import { openStoppedMerge } from "../operations/resolve/stopped-merge.js";
import type { Unfinished } from "../operations/resolve/types.js";
import type { GivenAnswer, Place } from "../operations/window/settlement.js";
import type { OpenMod } from "./open-mod.js";
import type { Call, Routes } from "./server/serve.js";

interface Shown {
  version: number;
}

function throwFailures(failures: readonly Unfinished[]): void {
  if (failures.length > 0) throw new InputError(failures.map(({ path, reason }) => `${path}: ${reason}`).join("\n"));
}

export const conflictRoutes = (mod: OpenMod) => {
  const { settlement } = mod;
  const refresh = mod.cached(() => settlement().refresh(mod.status().merge?.id));
  /** What only the answers or the reading changed needs no file to be looked at again. */
  function thenRefreshPages<Result>(work: () => Result): Result {
    try {
      return work();
    } finally {
      mod.refreshPages();
    }
  }
  return {
    conflicts(place: Partial<Place>) {
      refresh();
      return settlement().screen(place);
    },
    readMoreConflicts: () => thenRefreshPages(() => settlement().readMore()),
    questions: ({ path }: { path: string }) => settlement().questionsIn(path).list(),
    disputeRow: (place: Place) => settlement().rowOf(place),
    mergeNotes: () => settlement().unasked(),

    resumePick: () => mod.write((root) => void openStoppedMerge(root, { resume: true })),
    answer: (given: GivenAnswer) => thenRefreshPages(() => settlement().answer(given)),
    applyAnswers: ({ version }: Shown, { onProgress, signal }: Call) =>
      mod.withoutWatching(() => settlement().apply(version, onProgress, signal)).then(throwFailures),
    replaceByAnswers: ({ version, path }: Shown & { path: string }) =>
      mod.write(() => settlement().replace(version, path)).then(throwFailures),
    keepAsItIs: ({ version, path }: Shown & { path: string }) =>
      mod.write(() => settlement().keepAsItIs(version, path)),
  } satisfies Routes;
};
