// Between the bytes of a .tbl string and its letters. No file names its encoding, and editors leave mixtures.
import { Buffer, isUtf8 } from "node:buffer";
import { InputError } from "../../errors.js";
import { guessCodePage, iconv, type CodePage } from "../table/code-pages.js";
import { MOST, type TblString } from "./layout.js";

export type TblEncoding = "utf-8" | CodePage;

const NON_ASCII = /[^\0-\x7f]/;
/** A colour code starts with the bytes FF 63, whatever the code page makes of them. */
const COLOUR_CODE = /(ÿc)/g;
const WESTERN = "windows-1252";
/** Windows-1252 has no letters for these, and Windows reads each as the control character of its number. */
const WESTERN_GAP = /([\x81\x8d\x8f\x90\x9d])/;

const bytesOf = (raw: string): Buffer => Buffer.from(raw, "latin1");
export const isPlain = ({ key, text }: TblString): boolean => !NON_ASCII.test(key) && !NON_ASCII.test(text);

/** What most of the strings are in. The game's own files are UTF-8. */
export function encodingOf(strings: readonly TblString[]): TblEncoding {
  const unusual = strings.filter((string) => !isPlain(string)).map(({ key, text }) => `${key}\0${text}`);
  if (isUtf8(bytesOf(unusual.join("\0")))) return "utf-8";
  const legacy = unusual.filter((raw) => !isUtf8(bytesOf(raw)));
  if (legacy.length * 2 <= unusual.length) return "utf-8";
  return guessCodePage(bytesOf(legacy.join("\0").replaceAll(COLOUR_CODE, " ")));
}

/** Any bytes decode, and `encodeString` in the encoding that this names gives them back. */
export function decodeString(raw: TblString, usual: TblEncoding): TblString & { encoding: TblEncoding } {
  if (isPlain(raw)) return { key: raw.key, text: raw.text, encoding: usual };
  // Western or Russian text is hardly ever valid UTF-8 by chance, but a few Korean or Chinese letters may be.
  const candidates: TblEncoding[] = usual.startsWith("windows") ? ["utf-8", usual] : [usual, "utf-8"];
  for (const encoding of candidates) {
    const [key, text] = [decode(raw.key, encoding), decode(raw.text, encoding)];
    const isExact =
      (encoding === "utf-8" && !(key + text).includes("\ufffd")) ||
      (encode(key, encoding) === raw.key && encode(text, encoding) === raw.text);
    if (isExact) return { key, text, encoding };
  }
  return { key: decode(raw.key, WESTERN), text: decode(raw.text, WESTERN), encoding: WESTERN };
}

export const encodeString = ({ key, text }: TblString, encoding: TblEncoding, file?: string): TblString => ({
  key: encodeValue(key, encoding, file),
  text: encodeValue(text, encoding, file),
});

/** The bytes of a key or text. Throws where a .tbl file cannot hold it. */
export function encodeValue(text: string, encoding: TblEncoding, file?: string): string {
  const fail = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  if (text.includes("\0")) fail("a string cannot hold the character 0, which ends it");
  const fits = (part: string): boolean => decode(encode(part, encoding), encoding) === part;
  if (!fits(text)) {
    const letters = [...text.replaceAll(COLOUR_CODE, "")];
    fail(`${JSON.stringify(letters.find((letter) => !fits(letter)) ?? text)} cannot be written in ${encoding}`);
  }
  const raw = encode(text, encoding);
  return raw.length < MOST ? raw : fail(`a string holds ${MOST - 1} bytes at most, not ${raw.length}`);
}

const decode = (raw: string, encoding: TblEncoding): string =>
  convert(raw, encoding, (part) =>
    encoding === "utf-8" ? bytesOf(part).toString() : iconv().decode(bytesOf(part), encoding),
  );

const encode = (text: string, encoding: TblEncoding): string =>
  convert(text, encoding, (part) =>
    (encoding === "utf-8" ? Buffer.from(part) : iconv().encode(part, encoding)).toString("latin1"),
  );

/** Leaves alone what is the same as a byte and as a letter. */
function convert(text: string, encoding: TblEncoding, part: (text: string) => string): string {
  if (!NON_ASCII.test(text)) return text;
  if (encoding === "utf-8") return part(text);
  const pieces = text.split(encoding === WESTERN ? WESTERN_GAP : COLOUR_CODE);
  return pieces.map((piece, nth) => (nth % 2 ? piece : part(piece))).join("");
}
