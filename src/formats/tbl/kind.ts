import type { KindOfFile } from "../file-kind.js";
import { stringsAsGrid } from "../strings/string-file.js";
import { editTbl } from "./edit.js";
import { parseTbl } from "./read.js";

/** The game's fonts have .tbl files too, which hold the widths of letters. */
export const isTblPath = (path: string): boolean => /\.tbl$/i.test(path) && !/(^|\/)font(\/|[^/]*$)/i.test(path);

/** The classic game's string tables. */
export const TBL_FILE: KindOfFile = {
  isAt: isTblPath,
  holds: "strings",
  isBinary: true,
  editStrings: editTbl,
  readSheet(bytes) {
    const entries = parseTbl(bytes).map(({ key, text }) => ({ Key: key, text }));
    return { ...stringsAsGrid(entries, ["Key", "text"]), kind: "strings", unit: "entry", lineOf: (row) => row + 1 };
  },
  outline: (bytes, path) => ({ keys: parseTbl(bytes, path).map(({ key }) => key) }),
};
