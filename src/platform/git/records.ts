// Word that one of d2git's programs leaves in the git folder for the next, where git itself keeps none.
import { join } from "node:path";
import { deleteFile, readFileIfPresent, writeFileAtomically } from "../disk.js";

export const RECORDS = {
  upgrade: "d2git-upgrade.json",
  /** Uncommitted work that git has put on top of other commits than it was written on. */
  stash: "d2git-stash.json",
  /** The cherry-pick that a hook stopped, in case a git client aborts it. */
  refusedPick: "d2git-refused-pick.json",
  /** The orders of rows that references were mended for since the last commit. */
  rowOrders: "d2git-row-orders.json",
} as const;
type RecordName = keyof typeof RECORDS;

/** Empty if there is no such file. */
export const readText = (...path: string[]): string => String(readFileIfPresent(join(...path)) ?? "");

export function readRecord<Content>(gitFolder: string, name: RecordName): Content | undefined {
  try {
    return JSON.parse(readText(gitFolder, RECORDS[name])) as Content;
  } catch {
    return undefined;
  }
}

export const writeRecord = (gitFolder: string, name: RecordName, content: object): void =>
  writeFileAtomically(join(gitFolder, RECORDS[name]), JSON.stringify(content));

export const forgetRecord = (gitFolder: string, name: RecordName): void => deleteFile(join(gitFolder, RECORDS[name]));
