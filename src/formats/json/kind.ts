import { checkFileSize } from "../../limits.js";
import { DIFF_AND_MERGE, inAnyCase, type KindOfFile } from "../file-kind.js";
import { decodeText } from "../table/encoding.js";
import { parseJson } from "./parse.js";

export const isJson = (path: string): boolean => /\.json$/i.test(path);

/** The folders that the game has in `data`, which itself is the top of some repositories. */
const IN_DATA_FOLDER = /(^|\/)data\/(global|hd|local)\/|^(global|hd|local)\/|(^|\/)hd\/(items|missiles)\//i;

const FOLDERS = "**/data/global **/data/hd **/data/local /global /hd /local **/hd/items **/hd/missiles".split(" ");

export const JSON_FILE: KindOfFile = {
  isAt: (path) => isJson(path) && IN_DATA_FOLDER.test(path),
  recognizes: isJson,
  holds: "tree",
  attributes: [
    {
      comment: "The game's other JSON files, such as layouts and lists of graphics.",
      patterns: FOLDERS.map((folder) => inAnyCase(`${folder}/**/*.json`)),
      settings: DIFF_AND_MERGE,
    },
  ],
  outline(bytes, path) {
    checkFileSize(bytes.length, path);
    const { text } = decodeText(bytes);
    // An empty file is how a mod blanks one of the game's out.
    if (text.trim() !== "") parseJson(text, path);
    return {};
  },
};
