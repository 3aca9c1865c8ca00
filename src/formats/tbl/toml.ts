// A .tbl file as TOML, one line for each string. Stored TOML depends on what is written here: add, but never change.
import { asBuffer } from "../table/encoding.js";
import { printString } from "../toml/print-value.js";
import { flawOf } from "./flaws.js";
import type { Tbl } from "./layout.js";
import { readTbl } from "./read.js";
import { decodeString, encodingOf } from "./text.js";
import { writeTbl } from "./write.js";
import { digestOf } from "../digest.js";

export const FORMAT_KEY = "d2git-tbl";
export const FORMAT = 1;

export function tblToToml(bytes: Uint8Array, file?: string): string {
  const tbl = readTbl(bytes, file);
  if (writeTbl(tbl, file).equals(bytes)) return stringsToToml(tbl);
  const lines = asBuffer(bytes)
    .toString("base64")
    .replace(/.{1,120}/g, "$&\n");
  const why =
    "# The file is not laid out in the usual way, so here it is whole. It counts until you edit anything above.";
  return `${stringsToToml(tbl)}\n${why}\noriginal = '''\n${lines}'''\n`;
}

/** For diffs, where one line stands for an unusual layout. */
export function tblToText(bytes: Uint8Array): string {
  const tbl = readTbl(bytes);
  if (writeTbl(tbl).equals(bytes)) return stringsToToml(tbl);
  return `${stringsToToml(tbl)}# Not laid out as usual: ${flawOf(bytes, tbl)?.reason ?? "no harm"} (${digestOf(bytes)})\n`;
}

export function stringsToToml({ version, spareSlots, strings }: Tbl, usual = encodingOf(strings)): string {
  const lines = strings.map((raw) => {
    const { key, text, encoding } = decodeString(raw, usual);
    const own = encoding === usual ? "" : `, encoding = '${encoding}'`;
    return `  { key = ${printLines(key)}, text = ${printLines(text)}${own} },\n`;
  });
  return (
    `${FORMAT_KEY} = ${FORMAT}\nencoding = '${usual}'\nversion = ${version}\n` +
    (spareSlots > 0 ? `spare_slots = ${spareSlots}\n` : "") +
    `strings = [\n${lines.join("")}]\n`
  );
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\\u000A": "\\n", "\\u000D": "\\r", "\\u0009": "\\t" };

function printLines(text: string): string {
  const printed = printString(text);
  if (printed[0] === "'") return printed;
  return printed.replace(/\\u000[9AD]|\\./g, (escape) => SHORT_ESCAPES[escape] ?? escape);
}
