import { InputError } from "../../errors.js";
import type { Flaw } from "../file-kind.js";
import { asBuffer } from "../table/encoding.js";
import { flawOf } from "./flaws.js";
import type { TblString } from "./layout.js";
import { tblFromToml } from "./read-toml.js";
import { readTbl } from "./read.js";
import { encodingOf } from "./text.js";
import { stringsToToml } from "./toml.js";
import { writeTbl } from "./write.js";

export const flawOfTbl = (bytes: Uint8Array): Flaw | undefined => flawOf(bytes, readTbl(bytes));

const idOf = ({ key, text }: TblString): string => `${key}\0${text}`;

/** Each string is converted on its own, so those that `previous` has need not be converted again. */
export function checkTblRoundTrip(bytes: Uint8Array, file: string, previous?: Uint8Array): InputError | undefined {
  try {
    const tbl = readTbl(bytes);
    const proven = new Set(previous && readTbl(previous).strings.map(idOf));
    const fresh = { ...tbl, strings: tbl.strings.filter((string) => !proven.has(idOf(string))) };
    if (asBuffer(tblFromToml(stringsToToml(fresh, encodingOf(tbl.strings)))).equals(writeTbl(fresh))) return undefined;
    return new InputError("the strings change when converted to TOML and back", { file });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new InputError(`the strings cannot be converted to TOML and back: ${error.reason}`, { file });
  }
}
