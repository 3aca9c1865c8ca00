import { tableNameOf } from "../../formats/paths.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import type { MergeOptions } from "../../merge/file-merge.js";
import type { Side } from "../../merge/versions.js";
import type { UpgradeRules } from "../../merge/upgrade-rules.js";

/** The mod is ours and the patch theirs. */
export function orderInUpgrade(
  path: string,
  patch?: { rules?: Record<string, UpgradeRules> | undefined },
): Pick<MergeOptions, "pinned" | "upgrade"> & { first: Side } {
  const table = tableNameOf(path);
  const pinned = SAVED_BY_NUMBER.includes(table) ? "ours" : NUMBERED_BY_ENGINE.includes(table) ? "theirs" : undefined;
  return { first: pinned ?? "theirs", pinned, upgrade: patch?.rules?.[path] ?? {} };
}
