import { isGameData } from "../../formats/kind.js";
import { blobsIn } from "../../platform/git/merge-state.js";
import { checkOut } from "../../platform/git/staging.js";
import { abortUpgrade } from "../upgrade/upgrade.js";
import type { History } from "./history/history.js";
import { pendingFiles } from "./next-step.js";

/** With what was mended for it in other tables. All that goes stays in the history. */
export async function takeUpgradeBack(root: string, history: History): Promise<void> {
  const paths = pendingFiles(root).map(({ path }) => path);
  await history.recordAround(
    "Took the upgrade back",
    () => paths,
    () => {
      abortUpgrade(root);
      const committed = blobsIn(root, "HEAD");
      for (const { path } of pendingFiles(root)) {
        if (isGameData(path) && committed.has(path)) checkOut(root, path, committed.get(path)!.id);
      }
    },
  );
}
