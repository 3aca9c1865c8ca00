import { InputError } from "../../errors.js";
import { entryIn, inOrderOfMaking, type StringEdit } from "../string-edit.js";
import type { TblString } from "./layout.js";
import { readTbl } from "./read.js";
import { decodeString, encodeString, encodingOf, isPlain } from "./text.js";
import { writeTbl } from "./write.js";

/** Every other string keeps its bytes. The hash table is made anew. */
export function editTbl(bytes: Uint8Array, edits: readonly StringEdit[], file: string): Uint8Array {
  const tbl = readTbl(bytes, file);
  const { strings } = tbl;
  const usual = encodingOf(strings);
  const isAscii = strings.every(isPlain);

  function change(entry: number, values: Readonly<Record<string, unknown>>): void {
    const other = Object.keys(values).find((name) => name !== "Key" && name !== "text");
    if (other) throw new InputError(`a string of a .tbl file has a Key and a text, but no ${other}`, { file });
    const old = decodeString(entryIn(strings, entry, file), usual);
    const { Key = old.key, text = old.text } = values;
    strings[entry] = encodeString({ key: String(Key), text: String(text) }, old.encoding, file);
  }

  /** Its own bytes, unless the file has gone to or from UTF-8 since. Two guesses at a code page prove nothing. */
  function formerString(from: Uint8Array, entry: number): TblString {
    const former = readTbl(from, file).strings;
    const raw = entryIn(former, entry, file);
    const encoding = encodingOf(former);
    const isConverted = !isAscii && (encoding === "utf-8") !== (usual === "utf-8");
    return isConverted ? encodeString(decodeString(raw, encoding), usual, file) : raw;
  }

  for (const edit of inOrderOfMaking(edits, strings.length)) {
    if (edit.kind === "set") change(edit.at, edit.values);
    else if (edit.kind === "add") strings.splice(edit.at, 0, encodeString(edit, usual, file));
    else if (edit.kind === "bring-back") strings.splice(edit.at, 0, formerString(edit.from, edit.entry));
    else if (edit.kind === "remove") entryIn(strings.splice(edit.at, 1), 0, file);
    else {
      const { key, text } = formerString(edit.from, edit.entry);
      const wanted = { ...(edit.members.includes("Key") && { key }), ...(edit.members.includes("text") && { text }) };
      strings[edit.at] = { ...entryIn(strings, edit.at, file), ...wanted };
    }
  }
  return writeTbl(tbl, file);
}
