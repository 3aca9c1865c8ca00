import { Buffer } from "node:buffer";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../text/suggest.js";
import { CODE_PAGES } from "../table/code-pages.js";
import { TomlDocument } from "../toml/document.js";
import { BadValue, checkFormat, isTomlTable, readArray, readChoice } from "../toml/read-value.js";
import { MOST, type Tbl, type TblString } from "./layout.js";
import { readTbl } from "./read.js";
import { encodeString, type TblEncoding } from "./text.js";
import { FORMAT, FORMAT_KEY } from "./toml.js";
import { writeTbl } from "./write.js";

const TOP_KEYS = [FORMAT_KEY, "encoding", "version", "spare_slots", "strings", "original"];
const STRING_KEYS = ["key", "text", "encoding"];
const ENCODING_NAMES = new Map((["utf-8", ...CODE_PAGES] as const).map((encoding) => [encoding, encoding]));

export const isTblToml = (text: string): boolean =>
  /^\s*["']?d2git-tbl["']?\s*=/m.test(text.split(/^[ \t]*\[/m, 1)[0]!);

export function tblFromToml(text: string, file?: string): Uint8Array {
  const document = new TomlDocument(text, file);
  const written = writeTbl(stringsFromToml(document, text, file), file);
  const original = document.setting("original", (value) => {
    try {
      const bytes = Buffer.from(String(value), "base64");
      return writeTbl(readTbl(bytes)).equals(written) ? bytes : undefined;
    } catch (error) {
      throw error instanceof InputError ? new BadValue("this is no whole .tbl file; delete the setting") : error;
    }
  });
  return original ?? written;
}

function stringsFromToml(document: TomlDocument, text: string, file: string | undefined): Tbl {
  document.setting(FORMAT_KEY, (format) => checkFormat(format, FORMAT));
  const unknown = Object.keys(document.root).find((key) => !TOP_KEYS.includes(key));
  if (unknown !== undefined) {
    throw document.error("top", unknown, `this is not a setting.${didYouMean(unknown, TOP_KEYS)}`);
  }
  const usual = document.setting("encoding", (value) => readChoice(value, ENCODING_NAMES)) ?? "utf-8";
  const entries = document.setting("strings", readArray);
  if (!entries) throw new InputError('there is no "strings = [...]"', { file, line: 1 });
  const strings = entries.map((entry, index) => {
    try {
      return readString(entry, usual);
    } catch (error) {
      if (!(error instanceof BadValue || error instanceof InputError)) throw error;
      throw new InputError(`string ${index + 1}: ${error.message}`, {
        file,
        line: lineOf(text, index, entries.length),
      });
    }
  });
  return {
    version: document.setting("version", (value) => readCount(value, 0xff)) ?? 1,
    spareSlots: document.setting("spare_slots", (value) => readCount(value, MOST)) ?? 0,
    strings,
  };
}

function readString(entry: unknown, usual: TblEncoding): TblString {
  const form = "write it as { key = 'name', text = 'What the game shows' }";
  if (!isTomlTable(entry)) throw new BadValue(form);
  const unknown = Object.keys(entry).find((key) => !STRING_KEYS.includes(key));
  if (unknown !== undefined) throw new BadValue(`"${unknown}" has no meaning here; ${form}`);
  const { key, text, encoding } = entry;
  if (typeof key !== "string" || typeof text !== "string") throw new BadValue(form);
  return encodeString({ key, text }, encoding === undefined ? usual : readChoice(encoding, ENCODING_NAMES));
}

function readCount(value: unknown, most: number): number {
  if (typeof value !== "bigint" || value < 0 || value > most) throw new BadValue(`must be from 0 to ${most}`);
  return Number(value);
}

/** Known only while each string starts a line. */
function lineOf(text: string, index: number, count: number): number | undefined {
  const starts = text.split("\n").flatMap((line, at) => (/^\s*\{/.test(line) ? at + 1 : []));
  return starts.length === count ? starts[index] : undefined;
}
