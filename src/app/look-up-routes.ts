import { InputError } from "../errors.js";
import type { DropOptions } from "../operations/drops.js";
import { restore } from "../operations/rows/restore.js";
import { LookUp, type RowAddress } from "../operations/window/look-up.js";
import { runJob } from "./job-process.js";
import type { OpenMod } from "./open-mod.js";
import type { Call, Routes } from "./server/serve.js";

export const lookUpRoutes = (mod: OpenMod) => {
  const lookUp = mod.cached((root) => new LookUp(root, mod.tooltips()));
  return {
    findRows: ({ text }: { text: string }) => (text.trim() === "" ? [] : lookUp().find(text)),
    row: ({ level, ...address }: RowAddress & { level: number }) => lookUp().show(address, level),
    uses: (address: RowAddress) => lookUp().uses(address),
    againstGame: (address: RowAddress) => lookUp().againstGame(address),
    drops: (request: RowAddress & DropOptions) => lookUp().drops(request, request),
    rowHistory(address: RowAddress, call: Call) {
      const { owner, index } = lookUp().rowAt(address);
      const committed = mod.edits().inLastCommit(owner.path, index);
      if (!committed) throw new InputError("this row is new, so no commit has it yet");
      return runJob("story", mod.root, { table: committed.path, row: committed.index }, call);
    },
    restoreRow: ({ commit, subject, ...address }: RowAddress & { commit: string; subject: string }) =>
      mod.write(async (root) => {
        const { owner, index } = new LookUp(root, mod.tooltips()).rowAt(address);
        const { done } = await mod
          .history()
          .record(`Restored ${address.name} as in "${subject}"`, (beforeWrite) =>
            restore(root, { path: owner.path, from: commit, rows: [{ to: index }], beforeWrite }),
          );
        if (done.length === 0) throw new InputError("the row is that already");
      }),
  } satisfies Routes;
};
