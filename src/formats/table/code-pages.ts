import type Iconv from "iconv-lite";
import { requireBundle } from "../../util/embedded.js";

export type CodePage = "windows-1252" | "cp949" | "gbk" | "windows-1251";
export const CODE_PAGES: readonly CodePage[] = ["windows-1252", "cp949", "gbk", "windows-1251"];

let loaded: typeof Iconv | undefined;

/** A bundle of its own, loaded on first use: nearly every table is plain ASCII. */
export function iconv(): typeof Iconv {
  return (loaded ??= requireBundle("#iconv-lite") as typeof Iconv);
}

const inRange = (byte: number | undefined, low: number, high: number): boolean =>
  byte !== undefined && byte >= low && byte <= high;
const isLetter = (byte: number | undefined): boolean => inRange((byte ?? 0) | 0x20, 0x61, 0x7a) && (byte ?? 0) < 0x80;

/**
 * Nothing in a file names its code page. A wrong guess shows the wrong letters but keeps every byte.
 *
 * Everyday Korean and Chinese are pairs of high bytes. Hangul's first bytes end at C8, and those of
 * common hanzi run on to D7. Accented letters stand alone or inside a Latin word. Russian is whole
 * words of small letters, which lie above DF.
 */
export function guessCodePage(bytes: Uint8Array): CodePage {
  let either = 0;
  let chinese = 0;
  let western = 0;
  let russian = 0;
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at]!;
    if (lead < 0x80) continue;
    const isPair = inRange(bytes[at + 1], 0xa1, 0xfe) && !(isLetter(bytes[at - 1]) && isLetter(bytes[at + 2]));
    if (isPair && (inRange(lead, 0xb0, 0xc8) || inRange(lead, 0xa1, 0xa4))) either++;
    else if (isPair && inRange(lead, 0xc9, 0xd7)) chinese++;
    else if (isPair && lead >= 0xe0 && bytes[at + 1]! >= 0xe0 && !isLetter(bytes[at - 1])) russian++;
    else western++;
    if (isPair) at++;
  }
  if (russian * 2 > either + chinese + western) return "windows-1251";
  if (either + chinese <= western) return "windows-1252";
  return chinese * 10 > either ? "gbk" : "cp949";
}
