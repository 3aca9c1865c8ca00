// What git compares in a file's place. This is no part of `KindOfFile`, since git starts textconv twice for each file
// of each commit, and the registry would bring every parser along.
import { messageOf } from "../errors.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { digestOf } from "./digest.js";
import { isLfsPointer } from "./lfs-pointer.js";
import { tblToText } from "./tbl/toml.js";
import { readableText } from "./toml/textconv.js";

const BINARY_FORMATS = [{ name: /\.tbl$/i, toText: tblToText }];

/** Undefined where the file reads best as it is. Every difference shows. It never throws, which would end `git log -p`. */
export function textconv(path: string, bytes: Uint8Array): string | undefined {
  const binary = BINARY_FORMATS.find(({ name }) => name.test(path));
  if (bytes.length === 0 && binary) return undefined;
  try {
    if (binary) return isLfsPointer(bytes) ? undefined : binary.toText(bytes);
    return bytes.length > MAX_FILE_BYTES ? undefined : readableText(bytes);
  } catch (error) {
    // Git takes whatever it gets for text, so it cannot say this itself.
    return binary && `Binary file (${digestOf(bytes)}): ${messageOf(error)}\n`;
  }
}
