import { tableNameOf } from "../../formats/paths.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import type { MergeOptions } from "../../merge/file-merge.js";

import type { Side } from "../../merge/versions.js";

/** The mod is ours and the patch theirs. */
export function orderInUpgrade(
  path: string,
  _patch?: unknown,
): Pick<MergeOptions, "pinned" | "keepsSwaps"> & { first: Side } {
  const table = tableNameOf(path);
  if (SAVED_BY_NUMBER.includes(table)) return { first: "ours", pinned: "ours" };
  return NUMBERED_BY_ENGINE.includes(table)
    ? { first: "theirs", pinned: "theirs", keepsSwaps: true }
    : { first: "theirs" };
}
