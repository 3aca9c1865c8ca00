import { basename } from "node:path";
import { InputError } from "../errors.js";
import { doctor } from "../operations/setup/doctor.js";
import { install } from "../operations/setup/install.js";
import { keepDraft, readDrafts, type Draft } from "../operations/window/drafts.js";
import { fallbackOf, recordFallback } from "../operations/window/fallback.js";
import { modRootOf } from "../operations/window/mod-status.js";
import { recentFolders } from "../operations/window/recent-folders.js";
import { listFolders, typedFolder } from "../platform/list-folders.js";
import type { OpenMod } from "./open-mod.js";
import type { Routes } from "./server/serve.js";

export const startRoutes = (mod: OpenMod) =>
  ({
    status: () => ({ mod: mod.isChosen ? mod.status() : undefined }),
    folders: ({ folder }: { folder: string | undefined }) => listFolders(folder),
    recentMods: () =>
      recentFolders()
        .filter((root) => !mod.isChosen || root !== mod.root)
        .map((root) => ({ root, name: basename(root) })),
    openMod({ folder }: { folder: string }) {
      if (mod.mergetoolFile !== undefined) throw new InputError("git is waiting for this mod; settle its file first");
      mod.choose(modRootOf(typedFolder(folder)));
    },
    setUp: () =>
      mod.write(async (root) => {
        const isFirst = mod.status().setup === "none";
        const installed = await install(root);
        if (isFirst) mod.history().note("Ran the setup", { kind: "setup" });
        const { verdicts, notices } = await doctor(root);
        return { verdicts, uncovered: installed.uncovered, notices: [...installed.notices, ...notices] };
      }),
    fallback: () => fallbackOf(mod.root),
    recordFallback: ({ folder }: { folder: string | undefined }) =>
      mod.write((root) => recordFallback(root, folder === undefined ? folder : typedFolder(folder), mod.history())),
    drafts: readDrafts,
    keepDraft: ({ key, text, time }: Draft & { key: string }) => keepDraft(key, { text, time }),
  }) satisfies Routes;
