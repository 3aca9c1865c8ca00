import { InputError } from "../errors.js";
import { describeAllowance, type Allowance } from "../formats/config/allowance.js";
import { allowFindings, listAllowances, removeAllowance } from "../operations/lint/allow.js";
import { repairFindings } from "../operations/lint/repair.js";
import { Edits, type ShownEdit } from "../operations/window/edits.js";
import { hasConflicts } from "../operations/window/mod-status.js";
import { nextStepOf, stageEdits } from "../operations/window/next-step.js";
import type { Scope } from "../operations/window/shown-causes.js";
import { runJob } from "./job-process.js";
import type { OpenMod } from "./open-mod.js";
import type { Call, Routes } from "./server/serve.js";

/** A cause as its card showed it, and the words for the history. */
interface AtCause {
  on: Scope;
  id: string;
  deed: string;
}

/** No button stages anything by itself. */
const scopeOf = (on: Scope): Scope => (on === "whole" ? on : "work-tree");
const GONE = "this has changed since it was shown, so nothing was written. Look again, and repeat";

export const changesRoutes = (mod: OpenMod) =>
  ({
    nextStep: mod.cached(() => nextStepOf(mod.status(), mod.verdict)),
    stageEdits: () =>
      mod.write((root) => {
        if (hasConflicts(root)) throw new InputError("settle the conflicts first");
        stageEdits(root);
      }),

    changes: () => mod.edits().overview(),
    editEntries: ({ path, count }: { path: string; count: number }) => mod.edits().firstEntries(path, count),
    cellHistory: ({ path, row, column }: { path: string; row: number; column: number }, call: Call) =>
      runJob("story", mod.root, { table: path, row, column }, call),
    putBack: (edit: ShownEdit) => mod.write((root) => new Edits(root, mod.tooltips()).putBack(edit, mod.history())),

    verdict: () => mod.verdict(),
    problems: (_: object, call: Call) => runJob("problems", mod.root, {}, call),
    repair: ({ on, id, way, deed }: AtCause & { way: number }) =>
      mod.write(async (root) => {
        const { done, notices } = await mod
          .history()
          .record(deed, (beforeWrite) => repairFindings(root, { on: scopeOf(on), ids: [id], way, beforeWrite }));
        if (done.length === 0) throw new InputError([GONE, ...notices].join("\n"));
      }),
    allow: ({ on, id, deed }: AtCause) =>
      mod.write(async (root) => {
        const { allowed } = await mod
          .history()
          .record(deed, (beforeWrite) => allowFindings(root, { on: scopeOf(on), ids: [id], beforeWrite }));
        if (allowed.length === 0) throw new InputError(GONE);
      }),
    allowances: () => listAllowances(mod.root),
    removeAllowance: ({ allowance }: { allowance: Allowance }) =>
      mod.write(async (root) => {
        const deed = `No longer deliberate: ${describeAllowance(allowance)}`;
        await mod.history().record(deed, (beforeWrite) => removeAllowance(root, allowance, { beforeWrite }));
      }),
  }) satisfies Routes;
