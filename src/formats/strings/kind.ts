import { checkFileSize } from "../../limits.js";
import { once } from "../../util/remember.js";
import { DIFF_AND_MERGE, inAnyCase, type KindOfFile } from "../file-kind.js";
import { isJson } from "../json/kind.js";
import { decodeText } from "../table/encoding.js";
import { editStringFile } from "./edit.js";
import { layoutOf } from "./layout.js";
import { skimStrings } from "./skim.js";
import { parseStringFile, stringsAsGrid } from "./string-file.js";

export const isStringsPath = (path: string): boolean => /(^|\/)strings(-legacy)?\/[^/]*\.json$/i.test(path);

const HEAD_BYTES = 4096;

const startsLikeStrings = (bytes: Uint8Array | undefined): boolean =>
  bytes !== undefined && /^[^{]*\[[^]*"Key"\s*:/.test(decodeText(bytes.subarray(0, HEAD_BYTES)).text);

/** Resurrected's JSON string tables. */
export const STRINGS_FILE: KindOfFile = {
  isAt: isStringsPath,
  recognizes: (path, versions) => isJson(path) && versions.some(startsLikeStrings),
  holds: "strings",
  attributes: [
    {
      comment: "String tables.",
      patterns: ["**/strings/*.json", "**/strings-legacy/*.json"].map(inAnyCase),
      settings: DIFF_AND_MERGE,
    },
  ],
  readSheet(bytes) {
    const { entries, text } = parseStringFile(bytes);
    const layout = once(() => layoutOf(text));
    const lineOf = (row: number): number => layout().entries[row]!.line;
    return { ...stringsAsGrid(entries), kind: "strings", unit: "line", lineOf, source: { text, layout } };
  },
  editStrings: editStringFile,
  outline(bytes, path) {
    checkFileSize(bytes.length, path);
    const skimmed = skimStrings(bytes);
    if (skimmed) return { keys: skimmed.keys, ids: skimmed.ids, skimmed };
    const { entries } = parseStringFile(bytes, path);
    return { keys: entries.map(({ Key }) => String(Key ?? "")), ids: entries.map(({ id }) => String(id ?? "")) };
  },
};
