// The orders of rows that references have been mended for since the last commit, so that they can follow a further shift.
import { tableNameOf } from "../../formats/paths.js";
import type { FileSource } from "../../mod/files/source.js";
import { NUMBERED_TABLES } from "../../mod/references/numbered.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { gitFolderOf } from "../../platform/git/merge-heads.js";
import { forgetRecord, readRecord, writeRecord } from "../../platform/git/records.js";
import { askGit, resolveCommit } from "../../platform/git/run.js";
import { amendedSource, indexSource } from "../../platform/git/sources.js";
import { withUnstagedEdits } from "./unstaged.js";

const MOST_ORDERS = 4;

/** By path, the blobs of the tables whose rows have numbers. */
type Order = Record<string, string>;

interface RowOrders {
  head: string;
  orders: Order[];
}

function ordersSince(gitFolder: string, head: string | undefined): Order[] {
  const record = readRecord<RowOrders>(gitFolder, "rowOrders");
  if (record && record.head !== head) forgetRecord(gitFolder, "rowOrders");
  return record && record.head === head ? record.orders : [];
}

/** To be called whenever d2git has rewritten a number, or has told a person which one to write. */
export function noteRowOrder(root: string, on: "staged" | "work-tree"): void {
  const [gitFolder, head, store] = [gitFolderOf(root), resolveCommit("HEAD", root), new BlobStore(root)];
  if (!head) return;
  const source = on === "staged" ? indexSource(store) : withUnstagedEdits(store, indexSource(store));
  const tables = source.paths.filter((path) => NUMBERED_TABLES.includes(tableNameOf(path)));
  const order = Object.fromEntries(tables.map((path) => [path, source.contentId!(path)!]));
  const others = ordersSince(gitFolder, head).filter((other) => JSON.stringify(other) !== JSON.stringify(order));
  writeRecord(gitFolder, "rowOrders", { head, orders: [...others, order].slice(-MOST_ORDERS) } satisfies RowOrders);
}

/** `result` with the tables of each earlier order that differs from its own. */
export function earlierOrders(store: BlobStore, gitFolder: string, head: string, result: FileSource): FileSource[] {
  return ordersSince(gitFolder, head).flatMap((order) => {
    const changed = Object.entries(order).filter(([path, id]) => result.contentId!(path) !== id);
    // Git prunes in time what no commit holds.
    const isAtHand = changed.every(([, id]) => askGit(["cat-file", "-e", id], { cwd: store.root }) !== undefined);
    return changed.length > 0 && isAtHand ? amendedSource(store, result, new Map(changed)) : [];
  });
}
