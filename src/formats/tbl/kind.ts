import { DIFF_AND_MERGE, inAnyCase, type KindOfFile } from "../file-kind.js";
import { stringsAsGrid } from "../strings/string-file.js";
import type { Grid } from "../table/table.js";
import { checkTblRoundTrip, flawOfTbl } from "./check.js";
import { editTbl } from "./edit.js";
import type { TblString } from "./layout.js";
import { isTblToml, tblFromToml } from "./read-toml.js";
import { parseTbl } from "./read.js";
import { tblToToml } from "./toml.js";

/** The game's fonts have .tbl files too, which hold the widths of letters. */
export const isTblPath = (path: string): boolean => /\.tbl$/i.test(path) && !/(^|\/)font(\/|[^/]*$)/i.test(path);

export const tblAsGrid = (strings: readonly TblString[]): Grid =>
  stringsAsGrid(
    strings.map(({ key, text }) => ({ Key: key, text })),
    ["Key", "text"],
  );

/** The classic game's string tables. */
export const TBL_FILE: KindOfFile = {
  isAt: isTblPath,
  holds: "strings",
  isBinary: true,
  attributes: [
    {
      comment: "The classic game's string tables.",
      patterns: [inAnyCase("*.tbl")],
      // With the usual size, a longer one tells the driver that git is merging two bases.
      settings: `${DIFF_AND_MERGE} -text !conflict-marker-size`,
    },
    {
      comment: "Those of fonts hold no strings.",
      patterns: ["**/font/**/*.tbl", "font*.tbl"].map(inAnyCase),
      settings: "!diff !merge",
    },
  ],
  readSheet: (bytes) => ({ ...tblAsGrid(parseTbl(bytes)), kind: "strings", unit: "entry", lineOf: (row) => row + 1 }),
  outline: (bytes, path) => ({ keys: parseTbl(bytes, path).map(({ key }) => key) }),
  flawOf: flawOfTbl,
  editStrings: editTbl,
  toml: { ending: ".tbl", isToml: isTblToml, write: tblToToml, read: tblFromToml, checkRoundTrip: checkTblRoundTrip },
};
