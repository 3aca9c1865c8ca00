import type { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ConflictStyle } from "../../merge/markers.js";
import { VERSIONS, type Versions } from "../../merge/versions.js";
import { deleteFolder, makeTemporaryFolder } from "../disk.js";
import { askGit, spawnGit } from "./run.js";

/** `merge-file` exits with the number of conflicts, up to this; anything higher is a failure. */
const MOST_CONFLICTS = 127;

export interface LineMerge {
  bytes: Buffer;
  isClean: boolean;
}

/** How the user wants conflicts written. */
export function conflictStyle(cwd?: string): ConflictStyle {
  const style = askGit(["config", "merge.conflictStyle"], { cwd });
  return style === "diff3" || style === "zdiff3" ? style : "merge";
}

/** Git's own merge, which reads `merge.conflictStyle` itself. Undefined where git declines, as it does for UTF-16. */
export function lineMergeOf(versions: Versions<Uint8Array>, markerSize: number): LineMerge | undefined {
  const folder = makeTemporaryFolder("d2git-");
  try {
    for (const version of VERSIONS) writeFileSync(join(folder, version), versions[version]);
    const order = ["ours", "base", "theirs"];
    const { status, stdout } = spawnGit([
      ...["merge-file", "--stdout", `--marker-size=${markerSize}`, ...order.flatMap((label) => ["-L", label])],
      ...["--", ...order.map((version) => join(folder, version))],
    ]);
    return status === null || status > MOST_CONFLICTS ? undefined : { bytes: stdout, isClean: status === 0 };
  } finally {
    deleteFolder(folder);
  }
}

/** The hunks of git's own diff of two files; none where it calls them binary. */
export function lineHunks(oldFile: string, newFile: string): string[] {
  const plain = ["--no-index", "--no-ext-diff", "--no-textconv", "--no-color"];
  const lines = spawnGit(["diff", ...plain, "--", oldFile, newFile])
    .stdout.toString()
    .split(/\r?\n/)
    .slice(0, -1);
  const first = lines.findIndex((line) => line.startsWith("@@"));
  return first < 0 ? [] : lines.slice(first);
}
