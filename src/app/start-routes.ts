import { basename } from "node:path";
import { InputError } from "../errors.js";
import { doctor } from "../operations/setup/doctor.js";
import { install } from "../operations/setup/install.js";
import { fallbackOf, recordFallback } from "../operations/window/fallback.js";
import { modRootOf, modStatus } from "../operations/window/mod-status.js";
import { recentFolders } from "../operations/window/recent-folders.js";
import { listFolders, typedFolder } from "../platform/list-folders.js";
import type { OpenMod } from "./open-mod.js";
import type { Routes } from "./server/serve.js";

export const startRoutes = (mod: OpenMod, isForMergetool: boolean) =>
  ({
    status: () => ({ mod: mod.isChosen ? modStatus(mod.root) : undefined, isForMergetool }),
    folders: ({ folder }: { folder: string | undefined }) => listFolders(folder),
    recentMods: () =>
      recentFolders()
        .filter((root) => !mod.isChosen || root !== mod.root)
        .map((root) => ({ root, name: basename(root) })),
    openMod({ folder }: { folder: string }) {
      if (isForMergetool) throw new InputError("git is waiting for this mod; settle its file first");
      mod.choose(modRootOf(typedFolder(folder)));
    },
    setUp: () =>
      mod.write(async (root) => {
        const installed = await install(root);
        const { verdicts, notices } = await doctor(root);
        return { verdicts, toCommit: installed.toCommit, notices: [...installed.notices, ...notices] };
      }),
    fallback: () => fallbackOf(mod.root),
    recordFallback: ({ folder }: { folder: string }) => mod.write((root) => recordFallback(root, typedFolder(folder))),
  }) satisfies Routes;
