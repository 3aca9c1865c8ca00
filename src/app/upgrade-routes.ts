import { InputError } from "../errors.js";
import type { UpgradeOptions } from "../operations/upgrade/types.js";
import { abortUpgrade, upgradeUnderWay } from "../operations/upgrade/upgrade.js";
import { requireGameFolder } from "../operations/window/fallback.js";
import { takeUpgradeBack } from "../operations/window/upgrading.js";
import { isFolder } from "../platform/disk.js";
import { typedFolder } from "../platform/list-folders.js";
import { runJob } from "./job-process.js";
import type { OpenMod } from "./open-mod.js";
import type { Call, Routes } from "./server/serve.js";

type Request = Omit<UpgradeOptions, "onProgress">;

export const upgradeRoutes = (mod: OpenMod) =>
  ({
    /** A typed FOLDER@REVISION is checked by the preview. */
    gameFolder({ folder }: { folder: string }) {
      const [, start, revision] = /^(.+)(@[^@]+)$/.exec(folder.trim()) ?? [];
      if (start && !isFolder(folder)) return typedFolder(start) + revision;
      requireGameFolder(mod.root, typedFolder(folder));
      return typedFolder(folder);
    },
    previewUpgrade: (request: Request, call: Call) => runJob("previewUpgrade", mod.root, request, call),
    startUpgrade: (request: Request, call: Call) =>
      mod.write(async (root) => {
        const wasIdle = !mod.status().merge;
        try {
          const {
            isUnchanged,
            notices,
            new: patch,
          } = await mod.withoutWatching(() => runJob("upgrade", root, request, call));
          const { merge } = mod.status();
          if (merge) mod.history().note(`Started the upgrade to ${patch}`, { kind: "upgrade", merge: merge.id });
          return { isUnchanged, notices };
        } catch (error) {
          if (call.signal.aborted && wasIdle) abortUpgrade(root);
          throw error;
        }
      }),
    upgradeUnderWay: mod.cached((root) => upgradeUnderWay(root) ?? null),
    takeUpgradeBack: () =>
      mod.write((root) => {
        mod.changed();
        if (mod.status().merge?.kind !== "upgrade") throw new InputError("no upgrade is under way");
        return takeUpgradeBack(root, mod.history());
      }),
  }) satisfies Routes;
